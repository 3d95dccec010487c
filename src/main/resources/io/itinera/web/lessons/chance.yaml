format: 1
lesson: Chance and extinction
question: Each case infects two others, on average. Is an epidemic certain?
try: Press New seed a few times. Then begin with five cases.
notice: >-
  The equation always gives an epidemic. With one first case, about half the runs die out, since the chance is 1 / R0.
  The others have the equation's shape, but come early or late.
sliders:
  R0: { from: 0.5, to: 5, step: 0.1 }
  firstCases: { label: First cases, from: 1, to: 20, step: 1 }
curves: [infectious]
runs: 29
meanField: true
scenario:
  name: A village
  description: All the numbers are made up.
  start: 2021-01-04
  seed: 3 # one in which the outbreak takes off
  days: 100
  regions: [{ id: village, name: The village, population: 1000 }]
  disease:
    states: [susceptible, infectious, recovered]
    infection: { from: susceptible, to: infectious, by: { infectious: R0 / 5 } }
    transitions: [{ from: infectious, to: recovered, rate: 1/5 }]
  parameters: { R0: 2, firstCases: 1 }
  initial: [{ state: infectious, count: firstCases }]
