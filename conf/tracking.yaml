# The controllers of `limits` follow a reference, with and without ten steps' notice of it and of the noise.
seeds: 40
horizon: 4000
system: {type: random, states: 3, controls: 3, margin: 0.05, control_scale: 0.3}
disturbance: {type: gaussian, scale: 0.1}
reference: [{type: sinusoid, period: 100}, {type: square, period: 400}]
forecast: [none, {type: exact, steps: 10}]
controllers:
  - {type: osc, gamma: tune, h: tune, m: tune, eta: tune}
  - {type: gpc, m: tune, eta: tune}
  - lqr
  - mpc
  - regret-optimal
  - competitive
  - hinf
comparators: [lqr, offline]
