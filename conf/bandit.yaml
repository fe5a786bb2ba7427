# Learners that see only the cost that they paid, beside OSC, which knows the cost function, and the plant left alone.
seeds: 40
horizon: 50000
system: {type: random, states: 2, controls: 1, margin: 0.1, control_scale: 0.3}
disturbance: [gaussian, sinusoid]
controllers:
  - {type: bandit-osc, h: tune, eta: tune, delta: tune}
  - {type: bpc, m: tune, eta: tune, delta: tune}
  - {type: osc, h: tune, eta: tune}
  - zero
comparators: [lqr]
