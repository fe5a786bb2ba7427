# The same controllers against a disturbance that answers the state and the control. Cost is the measure, not regret.
seeds: 40
horizon: 4000
system: {type: random, states: 4, controls: 2, margin: 0.05, control_scale: 0.3}
disturbance: adversary
controllers:
  - {type: osc, gamma: tune, h: tune, m: tune, eta: tune}
  - {type: gpc, m: tune, eta: tune}
  - lqr
  - mpc
  - regret-optimal
  - competitive
  - hinf
comparators: [offline]
