# Small stability margins. Control weakens with the margin, so that no gain can shorten the plant's memory much.
seeds: 10
horizon: 100000
system:
  - &plant {type: random, states: 6, controls: 3, margin: 0.1, control_scale: 0.2}
  - {<<: *plant, margin: 0.03, control_scale: 0.06}
  - {<<: *plant, margin: 0.01, control_scale: 0.02}
  - {<<: *plant, margin: 0.003, control_scale: 0.006}
  - {<<: *plant, margin: 0.001, control_scale: 0.002}
controllers:
  - {type: osc, h: 6, eta: &steps [0.05, 0.1, 0.2, 0.5, 1]}
  - {type: gpc, eta: *steps}
  - {type: gpc, label: gpc-mid, m: [15, 50, 150, 500], eta: [0.1, 0.2, 0.5, 1, 2]}
  - {type: gpc, label: gpc-short, m: 6, eta: *steps}
comparators: [best-linear, lqr]
