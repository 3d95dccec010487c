# COVID-19 before variants and vaccines, with wards (H) and intensive care (ICU).
# A scenario gives beta, and wardBeds and icuBeds for each region.
# The figures are the defaults of Covasim (Kerr et al. 2021, PLoS Comput Biol 17(7): e1009149), which
# credits the sources named below. Its stays are lognormal. These are gamma, with the same means and
# a whole shape, so that every engine can run them.
format: 1
states: [S, E, I, H, ICU, R, D]
mixing: [S, E, I, R]
dead: [D]
severe: H
sums: {inHospital: [H, ICU]}
capacity: {H: wardBeds, ICU: icuBeds}
infection: {from: S, to: E, by: {I: beta}}
transitions:
  - {from: E, to: I, duration: {distribution: gamma, mean: latentDays, shape: 9}, counts: cases}
  - {from: I, to: R, duration: {distribution: gamma, mean: infectiousDays, shape: 16}}
  - from: I
    to: H
    probability: hospitalShare
    duration: {distribution: gamma, mean: daysToHospital, shape: 2}
    counts: admissions
  - {from: H, to: R, duration: {distribution: gamma, mean: wardDays, shape: 8}}
  - from: H
    to: ICU
    probability: if(hospitalShare > 0, min(1, icuShare / hospitalShare * (1 + (noWardRisk - 1) * withoutWard)), 0)
    duration: {distribution: exponential, mean: daysToIcu}
    counts: icuAdmissions
  - {from: ICU, to: R, duration: {distribution: gamma, mean: icuDays, shape: 8}}
  - from: ICU
    to: D
    probability: if(icuShare > 0, min(1, deathShare / icuShare * (1 + (noIcuRisk - 1) * withoutIcu)), 0)
    duration: {distribution: gamma, mean: daysToDeath, shape: 5}
    counts: deaths
defaults:
  latentDays: 4.5 # Lauer et al. 2020
  infectiousDays: 8 # Woelfel et al. 2020
  daysToHospital: 7.7 # Linton et al. 2020: 1.1 days to symptoms, and 6.6 from then
  daysToIcu: 1.5 # Chen et al. 2020, and Wang et al. 2020
  wardDays: 18.1 # Verity et al. 2020, as are the next two
  icuDays: 18.1
  daysToDeath: 10.7
  # Shares of all infections while there are beds. The first two follow Ferguson et al. 2020 (Report 9,
  # table 1), and the third O'Driscoll et al. 2021 and Brazeau et al. 2020.
  hospitalShare:
    {0-9: 0.0005, 10-19: 0.00165, 20-29: 0.0072, 30-39: 0.0208, 40-49: 0.0343, 50-59: 0.0765,
     60-69: 0.1328, 70-79: 0.20655, 80+: 0.2457}
  icuShare:
    {0-9: 0.00003, 10-19: 0.00008, 20-29: 0.00036, 30-39: 0.00104, 40-49: 0.00216, 50-59: 0.00933,
     60-69: 0.03639, 70-79: 0.08923, 80+: 0.1742}
  deathShare:
    {0-9: 0.00002, 10-19: 0.00002, 20-29: 0.0001, 30-39: 0.00032, 40-49: 0.00098, 50-59: 0.00265,
     60-69: 0.00766, 70-79: 0.02439, 80-89: 0.08292, 90+: 0.1619}
  # How many times as likely the next worse outcome is without a bed. These are Covasim's assumptions.
  noWardRisk: 2
  noIcuRisk: 2
  # The shares of yesterday's patients who had no bed.
  withoutWard: if(last(H) > wardBeds, 1 - wardBeds / last(H), 0)
  withoutIcu: if(last(ICU) > icuBeds, 1 - icuBeds / last(ICU), 0)
