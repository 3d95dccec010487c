format: 1
scenario: scenario.yaml
regression: {model: endemic-epidemic, family: poisson, endemic: {}, within: {}}
surveillance: {period: day}
