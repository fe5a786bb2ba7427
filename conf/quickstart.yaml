# OSC against GPC, with 32 configs each, on a slow plant with weak controls. Every controller meets the same worlds.
seeds: 10
horizon: 2000
system: {type: random, states: 4, controls: 2, margin: 0.05, control_scale: 0.1}
signal: [linear, relu, {type: stu, filters: 3}]  # the plant's dynamics
disturbance: [gaussian, sinusoid]                # on a linear plant LQR is optimal for the first, and the second can be learnt
controllers:
  - {type: osc, gamma: [0.02, 0.2], h: [2, 4], m: [10, 40], eta: &steps [0.03, 0.1, 0.3, 1]}
  - {type: gpc, m: [1, 2, 4, 7, 10, 15, 25, 40], eta: *steps}
  - lqr
# Without a margin, the best gain for a sinusoid can run to the edge of stability.
comparators: [{type: best-linear, margin: 0.01}, lqr, offline]
