# 2,320,242 agents follow each health zone's weekly cases and deaths.
#   ./itinera backtest calibration/castilla-agents.yaml --from 2020-10-03 --to 2021-01-30
format: 1
scenario: ../scenarios/castilla-agents.yaml
observed:
  - {file: "${data}/castilla/cases.csv", period: week, dated: first}
  - file: ${data}/castilla/raw/castilla_cases_covariates_mar2020toFeb2021.csv
    columns: {region: hzone_code}
    lookup: [{from: 170813, to: 170811}, {from: 170814, to: 170811}] # Soria's zones are one in the trips
    measure: deaths
    dayColumns: {prefix: death_day_, first: 2020-03-01}
    aggregate: week
fit: {from: 2020-07-05}
method: particle-filter
particles: 100
budget: 400
replicates: 100
