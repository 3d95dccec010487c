# The values are the best of calibration/alpha/denmark-start.yaml. A drift lets the filter of
# calibration/alpha/denmark.yaml move away from them.
format: 1
extends: alpha-denmark.yaml
description: The regions do not infect each other.
drift:
  edge: {sd: 0.02, keep: 0.8}
variants: {alpha: {transmissibility: advantage * edge}}
parameters:
  advantage: 1.509
  alphaShare: {Hovedstaden: 0.001587, Midtjylland: 0.001243, Nordjylland: 0.001041, Sjaelland: 0.002044, Syddanmark: 0.00225}
