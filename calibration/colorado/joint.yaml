# 4,674,545 agents follow each county's weekly cases and deaths.
#   ./itinera backtest calibration/colorado/joint.yaml --from 2020-10-03 --to 2021-01-02
format: 1
scenario: ../../scenarios/colorado.yaml
observed: {file: '${data}/colorado/observed.csv', aggregate: week}
fit: {from: 2020-04-26} # once the deaths of the first infections have come in
method: particle-filter
particles: 200
budget: 800
