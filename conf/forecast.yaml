# What a forecast is worth, by its length and its noise.
seeds: 40
horizon: 4000
system: {type: random, states: 4, controls: 2, margin: 0.05, control_scale: 0.3}
forecast:
  - none
  - {type: exact, steps: [1, 2, 4, 8]}
  - {type: noisy, steps: 4, noise: [0.5, 1, 2]}
controllers:
  - {type: osc, gamma: tune, h: tune, m: tune, eta: tune}
  - mpc
  - {type: mpc, label: mpc-tuned, trust: tune}
  - regret-optimal
  - lqr
comparators: [offline]
