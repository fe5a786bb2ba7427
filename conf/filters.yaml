# How many filters are enough. best-in-class tells what the filters can express from what learning costs.
seeds: 10
horizon: 20000
system:
  - {type: random, states: 6, controls: 3, margin: 0.1, control_scale: 0.2}
  - {type: random, states: 6, controls: 3, margin: 0.01, control_scale: 0.02}
controllers:
  - {type: osc, h: [1, 2, 3, 4, 6, 8, 12, 16], eta: &steps [0.05, 0.1, 0.2, 0.5, 1]}
  - {type: gpc, label: gpc-short, m: [2, 6, 16], eta: *steps}
comparators: [best-linear, best-in-class]
