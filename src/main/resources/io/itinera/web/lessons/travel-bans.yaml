format: 1
lesson: Why travel bans delay but seldom prevent
question: The island stops nine visits in ten. Is it spared?
try: Raise the share that is stopped to 0.99, and then to 1. Watch the island's curve.
notice: >-
  Cases on the mainland grow tenfold in about two weeks, so each tenfold cut buys only about that long. Once one case
  lands, the island's epidemic is as large as it would have been.
sliders:
  stopped: { label: Share of visits stopped, from: 0, to: 1, step: 0.01 }
curves: [infections]
region: island
counterfactual: travel ban
scenario:
  name: The mainland and the island
  description: All the numbers are made up.
  start: 2021-01-04
  days: 160
  regions:
    [
      { id: island, name: Island, population: 20000 },
      { id: mainland, name: Mainland, population: 80000 },
    ]
  mobility:
    [
      { origin: mainland, destination: island, trips: 500 },
      { origin: island, destination: mainland, trips: 500 },
    ]
  disease:
    states: [susceptible, exposed, infectious, recovered]
    infection: { from: susceptible, to: exposed, by: { infectious: 0.6 } }
    transitions:
      - { from: exposed, to: infectious, rate: 1/3 }
      - { from: infectious, to: recovered, rate: 1/4 }
  parameters: { stopped: 0.9 }
  initial: [{ region: mainland, state: infectious, count: 20 }]
  counterfactuals:
    travel ban: [{ mobility: { cordon: [island], scale: 1 - stopped } }]
