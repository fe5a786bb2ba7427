# The same controllers on a plant that changes, while their model stays as it was.
seeds: 40
horizon: 4000
system: {type: matrices, label: oscillator, A: [[0.9, 0.2], [-0.2, 0.9]], B: [0, 0.5]}
signal:
  - {type: switching, A: [[0.9, 0.3], [-0.3, 0.9]], B: [0, 0.25], period: 500}
  - {type: drifting, error: 0.05, period: 1000}
disturbance: [gaussian, sinusoid]
controllers:
  - {type: osc, gamma: tune, h: tune, m: tune, eta: tune}
  - {type: gpc, m: tune, eta: tune}
  - lqr
  - mpc
  - regret-optimal
  - competitive
  - hinf
comparators: [lqr, offline]
