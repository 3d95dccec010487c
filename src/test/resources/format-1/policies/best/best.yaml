# Run this with: itinera compare best.yaml
format: 1
extends: ../../scenario.yaml
counterfactuals:
  no masks: null
  best:
    - remove: [masks]
    - name: masks
      from: 2021-01-08
      contacts: {scale: 0.7}
