# Regret against the horizon, with stochastic and with adversarial disturbances and costs.
seeds: 10
horizon: [1000, 3000, 10000, 30000, 100000]
system:
  - {type: random, states: 6, controls: 3, margin: 0.1, control_scale: 0.2}
  - {type: random, states: 6, controls: 3, margin: 0.01, control_scale: 0.02}
disturbance: [gaussian, worst-case]
cost: [quadratic, varying]
controllers:
  - {type: osc, h: 6, eta: &steps [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2]}
  - {type: gpc, eta: *steps}
  - {type: gpc, label: gpc-short, m: [2, 6], eta: *steps}
comparators: [best-linear, lqr]
