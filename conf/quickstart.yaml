# OSC against GPC on three kinds of plant. Both get the same step sizes, and every controller meets the same worlds.
seeds: 10
horizon: 2000
system: {type: random, states: 10, controls: 4, margin: 0.1}
signal: [linear, relu, stu]
disturbance: gaussian
controllers:
  - {type: osc, gamma: [0.1, 0.6], h: [1, 2, 4], m: [4, 30], eta: &steps [0.01, 0.03, 0.1, 0.3, 1]}
  - {type: gpc, m: [1, 3, 10, 30], eta: *steps}
  - lqr
