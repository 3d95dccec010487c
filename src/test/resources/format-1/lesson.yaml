format: 1
lesson: Stored
question: What do masks do?
try: Remove them.
notice: The peak.
scenario: scenario.yaml
sliders: {beta: {from: 0.2, to: 1}}
