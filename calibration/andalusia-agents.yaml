# 8,464,411 agents follow each province's weekly cases and deaths. Weeks run from Friday to Thursday, as the paper's periods do.
#   ./itinera backtest calibration/andalusia-agents.yaml --from 2020-10-01 --to 2020-12-03
format: 1
scenario: ../scenarios/andalusia-agents.yaml
observed: {file: "${data}/andalusia/observed.csv", aggregate: week}
fit: {from: 2020-07-10}
method: particle-filter
particles: 200
budget: 800
