format: 1
lesson: Where people are infected
question: People meet at home, at school, at work and out and about. Which of these keeps an epidemic going?
try: >-
  Click a recovered person to see where they were infected, and follow the chain back. Raise the contacts at home
  to 5 and put them back. Then set those at school and at work to 0.
notice: >-
  A household soon runs out of people to infect, so more than doubling the contacts at home adds only about a
  seventh to the epidemic. Schools and workplaces carry the infection from one household to the next. Closing both
  prevents most infections at home too, though nothing has changed there.
sliders:
  home: { label: Contacts at home, from: 0, to: 5, step: 0.25 }
  school: { label: Contacts at school, from: 0, to: 3, step: 0.25 }
  work: { label: Contacts at work, from: 0, to: 3, step: 0.25 }
curves: [infections.home, infections.school, infections.work, infections.community]
scenario:
  name: A town of households
  description: All the numbers are made up.
  start: 2021-01-04
  days: 90
  regions: [{ id: town, name: The town, population: 2000 }]
  ages:
    groups: { 0-17: 22, 18-64: 60, 65+: 18 }
    contacts: [[1, 3, 1], [1, 3, 1], [1, 3, 1]]
  settings:
    community: { weight: 0.5 }
    home: { kind: household, sizes: { 1: 26, 2: 30, 3: 20, 4: 18, 5: 6 }, weight: home }
    school:
      { kind: group, sizes: 25, ages: [0-17], weight: school, weekdays: [1, 1, 1, 1, 1, 0, 0] }
    work:
      {
        kind: group,
        sizes: 8,
        ages: [18-64],
        share: 0.7,
        weight: work,
        weekdays: [1, 1, 1, 1, 1, 0, 0],
      }
  disease:
    states: [susceptible, infectious, recovered]
    infection: { from: susceptible, to: infectious, by: { infectious: 0.14 } }
    transitions: [{ from: infectious, to: recovered, duration: { distribution: fixed, mean: 6 } }]
  parameters: { home: 2, school: 2, work: 1 }
  initial: [{ state: infectious, count: 10 }]
