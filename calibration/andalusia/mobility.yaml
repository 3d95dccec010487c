# The same with travel. Commuters go out and come back, so each is a move in both directions.
format: 1
extends: provinces.yaml
name: Andalusia, provinces with mobility
set:
  mobility:
    {file: "${data}/andalusia/mobility_static.csv", symmetrise: true, weekdays: [2, 2, 2, 2, 2, 2, 2], movement: relocate, travellers: [S, E, A, I]}
