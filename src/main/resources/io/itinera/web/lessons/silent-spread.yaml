format: 1
lesson: Silent spread
question: Everybody who feels ill stays at home. Does that stop the epidemic?
try: Lower the share who never feel ill to 0.1. Then lengthen the days before symptoms.
notice: >-
  Staying at home only removes contacts made after symptoms. It stops the epidemic when the silent contacts alone
  give fewer than one new case for each case.
sliders:
  silentShare: { label: Share who never feel ill, from: 0, to: 1, step: 0.05 }
  daysBeforeSymptoms: { label: Infectious days before symptoms, from: 0.5, to: 4, step: 0.25 }
curves: [infections]
counterfactual: the ill stay at home
scenario:
  name: Two villages
  description: All the numbers are made up.
  start: 2021-01-04
  days: 120
  regions: [{ id: east, name: East, population: 1100 }, { id: west, name: West, population: 900 }]
  mobility:
    [{ origin: east, destination: west, trips: 20 }, { origin: west, destination: east, trips: 20 }]
  disease:
    states: [susceptible, early, ill, silent, recovered]
    infection: { from: susceptible, to: early, by: { early: 0.42, ill: 0.42, silent: 0.42 } }
    transitions:
      - { from: early, to: ill, rate: (1 - silentShare) / daysBeforeSymptoms }
      - { from: early, to: silent, rate: silentShare / daysBeforeSymptoms }
      - { from: ill, to: recovered, rate: 1 / (7 - daysBeforeSymptoms) }
      - { from: silent, to: recovered, rate: 1 / (7 - daysBeforeSymptoms) }
  parameters: { silentShare: 0.5, daysBeforeSymptoms: 1 }
  initial: [{ region: east, state: early, count: 15 }]
  counterfactuals:
    the ill stay at home: [{ stayHome: { states: [ill] } }]
