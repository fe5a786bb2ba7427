# Regret against the horizon, with stochastic and with adversarial disturbances and costs.
seeds: 10
horizon: [500, 1500, 5000, 15000, 50000]
system:
  - {type: random, states: 6, controls: 3, margin: 0.1, control_scale: 0.2}
  - {type: random, states: 6, controls: 3, margin: 0.01, control_scale: 0.02}
disturbance: [gaussian, worst-case]
cost: [quadratic, varying]
controllers:
  - {type: osc, h: 6, eta: &steps [0.01, 0.03, 0.1, 0.3, 1, 3]}
  - {type: gpc, m: [15, 50], eta: *steps}
  - {type: gpc, label: gpc-short, m: 6, eta: *steps}
comparators: [best-linear, lqr]
