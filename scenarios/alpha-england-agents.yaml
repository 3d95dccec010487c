# The values are the best of calibration/alpha/england-region.yaml. Two drifts let the filter of
# calibration/alpha/england.yaml move away from them.
format: 1
extends: alpha-england.yaml
description: The regions do not infect each other.
drift:
  wander: {sd: 0.04, keep: 0.5}
  edge: {sd: 0.02, keep: 0.8}
disease: {infection: {by: {I: reproduction * wander / 4}}}
variants:
  alpha:
    transmissibility: advantage * edge
    # In four regions the best start has fewer than two people with Alpha, which agents cannot follow.
    # There it arrives five weeks later, in numbers that give the same mean field on 1 December.
    arrival:
      - {count: infected * alphaShare * population}
      - {region: Midlands, date: 2020-10-27, count: 84}
      - {region: North East and Yorkshire, date: 2020-10-27, count: 106}
      - {region: North West, date: 2020-10-27, count: 49}
      - {region: South West, date: 2020-10-27, count: 138}
parameters:
  advantage:
    East of England: 1.665
    London: 1.643
    Midlands: 1.851
    North East and Yorkshire: 1.75
    North West: 1.828
    South East: 1.473
    South West: 1.594
  infected:
    East of England: 0.0004583
    London: 0.0008061
    Midlands: 0.001974
    North East and Yorkshire: 0.004052
    North West: 0.004092
    South East: 0.0004399
    South West: 0.0008922
  dropoutShare:
    East of England: 0.03502
    London: 0.04158
    Midlands: 0.01622
    North East and Yorkshire: 0.01894
    North West: 0.01119
    South East: 0.01547
    South West: 0.04274
  alphaShare:
    East of England: 0.0007033
    London: 0.0009728
    South East: 0.007557
    default: 0
  rAutumn:
    East of England: 1.317
    London: 1.294
    Midlands: 1.146
    North East and Yorkshire: 1.075
    North West: 1.165
    South East: 1.313
    South West: 1.176
  rTiers:
    East of England: 1.116
    London: 1.065
    Midlands: 1.178
    North East and Yorkshire: 1.135
    North West: 0.9944
    South East: 1.151
    South West: 1.195
  rLockdown:
    East of England: 0.923
    London: 0.9344
    Midlands: 0.8567
    North East and Yorkshire: 0.807
    North West: 0.8193
    South East: 0.882
    South West: 0.7841
  rDecember:
    East of England: 1.115
    London: 1.144
    Midlands: 1.087
    North East and Yorkshire: 1.116
    North West: 1.232
    South East: 1.074
    South West: 1.209
  rChristmas:
    East of England: 0.6648
    London: 0.6854
    Midlands: 0.9708
    North East and Yorkshire: 1.061
    North West: 1.163
    South East: 0.8516
    South West: 1.033
