format: 1
start: 2021-01-04
days: 28
seed: 5
replicates: 3
regions: {people: people.csv}
ages:
  groups: [0-17, 18+]
  contacts: [[3, 2], [1, 3]]
  byRegion: {people: people.csv}
settings:
  home: {kind: household, people: people.csv}
  work: {kind: group, people: people.csv, column: job}
disease: sir
parameters: {beta: 0.3, gamma: 0.3}
initial: [{region: A, state: I, count: 2}]
