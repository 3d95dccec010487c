format: 1
lesson: What reported cases hide
question: Reported cases are still rising. Are infections?
try: Pause where the reports peak, and look at the infections. Then change the share found, and the delay.
notice: >-
  Reports are a small, late and noisy copy of infections. They peak a week or two after the turn, and their height says
  nothing of the epidemic's size unless the share found is known.
sliders:
  found: { label: Share of cases found, from: 0.05, to: 1, step: 0.05 }
  delay: { label: Days from symptoms to a report, from: 1, to: 20, step: 1 }
curves: [infections, cases.reported]
scenario:
  name: Two towns
  description: All the numbers are made up.
  start: 2021-01-04
  days: 130
  regions:
    [
      { id: lower, name: Lower town, population: 30000 },
      { id: upper, name: Upper town, population: 20000 },
    ]
  mobility:
    [
      { origin: lower, destination: upper, trips: 900 },
      { origin: upper, destination: lower, trips: 900 },
    ]
  disease:
    states: [susceptible, exposed, infectious, recovered]
    infection: { from: susceptible, to: exposed, by: { infectious: 0.55 } }
    transitions:
      - { from: exposed, to: infectious, rate: 1/4, counts: cases }
      - { from: infectious, to: recovered, rate: 1/4 }
  parameters: { found: 0.3, delay: 7 }
  initial: [{ region: lower, state: infectious, count: 30 }]
  reporting:
    cases:
      {
        probability: found,
        delay: { distribution: gamma, mean: delay, shape: 3 },
        weekdays: [1.3, 1.2, 1.1, 1.1, 1, 0.7, 0.6],
      }
