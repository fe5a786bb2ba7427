# The paper's experiment, with equal starts, shared systems and a tuned step size for every learner.
seeds: 10
horizon: 2000
system: {type: random, states: 100, controls: 40, margin: 0.1, x0: gaussian}
signal: [linear, relu, stu]
disturbance: [gaussian, sinusoid]
controllers:
  - {type: osc, gamma: 0.1, h: [2, 10], m: 20, eta: &steps [0.001, 0.003, 0.01, 0.03, 0.1, 0.3]}
  - {type: gpc, m: 20, eta: *steps}
  - {type: osc, label: osc-short, gamma: 0.6, h: [1, 4], m: 4, eta: *steps}
  - {type: gpc, label: gpc-short, m: [1, 4], eta: *steps}
  - lqr
