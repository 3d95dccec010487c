format: 1
lesson: Superspreading
question: Two diseases have the same R0. In one, a few people do most of the infecting. Does it matter?
try: Move the evenness between 0.1 and 5. Click a recovered person to see whom they infected.
notice: >-
  With uneven spread most cases infect nobody, so more outbreaks die out, and those that survive begin with a jump.
  R0 is the same throughout: an average hides this.
sliders:
  evenness: { label: "Evenness, k", from: 0.05, to: 5, step: 0.05 }
  firstCases: { label: First cases, from: 1, to: 20, step: 1 }
curves: [infectious]
runs: 29
offspring: true
scenario:
  name: A small town
  description: All the numbers are made up.
  start: 2021-01-04
  seed: 3 # one in which the outbreak takes off
  days: 60
  regions: [{ id: town, name: The town, population: 1500 }]
  disease:
    states: [susceptible, infectious, recovered]
    infection:
      {
        from: susceptible,
        to: infectious,
        by: { infectious: 0.5 },
        infectiousness: { shape: evenness },
      }
    transitions: [{ from: infectious, to: recovered, duration: { distribution: fixed, mean: 5 } }]
  parameters: { evenness: 0.1, firstCases: 4 }
  initial: [{ state: infectious, count: firstCases }]
