# Learners against the planned and the robust controllers, when each control is clipped. Only mpc knows of the limit.
seeds: 40
horizon: 4000
system: {type: random, states: 4, controls: 2, margin: 0.05, control_scale: 0.3}
disturbance: [gaussian, sinusoid]
actuator: {type: box, limit: {values: [0.5, 2]}}
controllers:
  - {type: osc, gamma: tune, h: tune, m: tune, eta: tune}
  - {type: gpc, m: tune, eta: tune}
  - lqr
  - mpc
  - regret-optimal
  - competitive
  - hinf
comparators: [lqr]
