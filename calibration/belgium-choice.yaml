# Which lag and which power on the trips suit Belgium's cases best, by AIC?
format: 1
extends: belgium-endemic.yaml
name: Lag and power for Belgium
weights: {power: [0.05, 0.25, 0.5, 1]}
lags: {max: [3, 7, 10]}
forecast: null
