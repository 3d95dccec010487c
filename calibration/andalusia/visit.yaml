# The agent fit of ../andalusia.yaml, with travellers who sleep at home.
format: 1
extends: ../andalusia.yaml
name: Deaths in Andalusia, with day visits
set: {mobility.movement: visit, mobility.travellers: null}
