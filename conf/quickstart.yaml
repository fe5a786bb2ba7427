# OSC against GPC on a slow plant with weak controls. Both are tuned, and every controller meets the same worlds.
seeds: 20
horizon: 2000
system: {type: random, states: 4, controls: 2, margin: 0.05, control_scale: 0.1}
disturbance: [gaussian, sinusoid]  # LQR is optimal for the first, and the second can be learnt
controllers:
  - {type: osc, gamma: tune, h: tune, m: tune, eta: tune}
  - {type: gpc, m: tune, eta: tune}
  - lqr
# For speed. Delete this line in a study of your own: a doubtful choice is then played off on up to 125 seeds.
tuning: {seeds: 5}
# Without a margin, the best gain for a sinusoid can run to the edge of stability.
comparators: [{type: best-linear, margin: 0.01}, lqr, offline]
