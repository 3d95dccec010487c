format: 1
lesson: The timing of a lockdown
question: You can afford one lockdown of six weeks. When should it begin?
try: Move its first day from 10 to 60. Watch the peak, and the infections averted by the end.
notice: >-
  An early lockdown mostly postpones the epidemic, since nearly everybody is still susceptible when it ends. One that
  begins shortly before the peak averts the most. Buying time is still worth it if a vaccine is coming.
sliders:
  firstDay: { label: First day of the lockdown, from: 0, to: 90, step: 1 }
  contactsKept: { label: Share of contacts kept, from: 0, to: 1, step: 0.05 }
curves: [infections]
counterfactual: lockdown
scenario:
  name: A city and its neighbours
  description: All the numbers are made up.
  start: 2021-01-04
  days: 240
  regions:
    - { id: city, name: City, population: 60000, latitude: 45.0, longitude: 5.0 }
    - { id: north, name: North, population: 22000, latitude: 45.3, longitude: 5.3 }
    - { id: south, name: South, population: 18000, latitude: 44.75, longitude: 5.4 }
  mobility: { radiation: { tripsPerResident: 0.04 } }
  disease:
    states: [susceptible, exposed, infectious, recovered]
    infection: { from: susceptible, to: exposed, by: { infectious: 0.6 } }
    transitions:
      - { from: exposed, to: infectious, rate: 1/3 }
      - { from: infectious, to: recovered, rate: 1/4 }
  parameters: { firstDay: 20, contactsKept: 0.35 }
  initial: [{ region: city, state: infectious, count: 30 }]
  counterfactuals:
    lockdown:
      [{ from: 2021-01-04, to: 2021-02-14, shift: firstDay, contacts: { scale: contactsKept } }]
