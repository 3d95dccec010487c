format: 1
scenario: scenario.yaml
vary: {beta: {from: 0.4, to: 0.8, steps: 3}}
replicates: 2
