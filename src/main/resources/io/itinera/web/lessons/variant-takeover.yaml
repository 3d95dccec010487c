format: 1
lesson: A variant takes over while cases fall
question: Under a lockdown, cases fall for weeks. Why do they then rise, when nobody behaves differently?
try: Watch the new variant's curve while the total falls. Then lower the contacts kept until the rise is gone.
notice: >-
  There are two epidemics. The lockdown puts the old variant's R below 1 and leaves the new one's above it, and the
  total follows whichever is larger. A stricter lockdown can make both shrink, but the new variant's share still
  grows, because the old one shrinks faster.
sliders:
  advantage: { label: The new variant's transmissibility, from: 1, to: 2.2, step: 0.1 }
  contactsKept: { label: Contacts kept, from: 0.2, to: 0.7, step: 0.02 }
curves: [infections, infections_old, infections_new]
scenario:
  name: A city in lockdown
  description: All the numbers are made up.
  start: 2021-01-04
  days: 100
  regions: [{ id: city, name: The city, population: 200000 }]
  disease: seir
  parameters: { beta: 0.5, sigma: 0.5, gamma: 0.25, advantage: 1.7, contactsKept: 0.42 }
  variants:
    old: { arrival: [{ count: 1000 }, { count: 2200, state: I }] }
    new: { transmissibility: advantage, arrival: [{ count: 15 }, { count: 25, state: I }] }
  interventions: [{ contacts: { scale: contactsKept } }]
