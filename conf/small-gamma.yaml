# The paper's scalar example: x0 = 1, no noise, and the cost max(-x, -1). The best gain with the margin gamma costs
# -(1 - (1 - gamma)^T)/gamma. Here A = 1 - gamma sets the margin, and the search starts far from it, at LQR's gain.
seeds: 1 # nothing is random
horizon: [1000, 100000]
system: {type: matrices, A: [0.7, 0.9, 0.97, 0.99, 0.997, 0.999, 0.9997, 0.9999], B: 1, x0: 1}
disturbance: zero
cost: capped-reward
stabilizer: lqr
controllers:
  - {type: osc, gamma: 0.001, h: 8, m: 1000, eta: &steps [0.01, 0.1, 1, 10, 100]}
  - {type: gpc, m: 1000, eta: *steps}
  - {type: gpc, label: gpc-short, m: 6, eta: *steps}
  - lqr
comparators: [{type: best-linear, margin: system}]
