# When should one short lockdown begin? The published answer is day 14, a few days before the peak.
format: 1
name: When to start one lockdown
description: A textbook epidemic. The place and all the numbers are made up.
scenario: optimal-lockdown.yaml
vary:
  interventions[0].shift: {from: 0, to: 60}
minimise: infections
budget: 150
