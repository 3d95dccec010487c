# What would less commuting from 19 October 2020 have done to Belgium's second wave?
#
# Everybody has a household, and commuters meet the people of other municipalities at work. Somebody who
# stops commuting loses those contacts. The sizes of workplaces and each setting's weight are assumed.
# calibration/belgium-households.yaml filters the drift.
format: 1
extends: belgium.yaml
name: Belgium with households and workplaces
days: 154
mobility: null
settings:
  # Eurostat, ilc_lvph03, 2019. Six stands for six or more.
  home: {kind: household, sizes: {1: 34.6, 2: 31.9, 3: 14.2, 4: 12.4, 5: 4.8, 6: 2.1}, weight: 0.7}
  work:
    kind: group
    sizes: {5: 6, 20: 3}
    share: 0.42 # the census of 2011 has 38% at work, but up to 41% commute out of some municipalities
    commuters: ${data}/belgium/mobility.csv.gz
    weight: 1.2
    weekdays: [1, 1, 1, 1, 1, 0, 0]
parameters:
  beta: 0.23 * wander # so that wander is about R0
