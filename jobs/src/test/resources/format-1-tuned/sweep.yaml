# What made the folder out/ at commit 88da98b, which every release must open, replay and resume. Never write to that folder again.
seeds: 2
horizon: 24
system: {type: matrices, A: A.csv, B: [[0], [1]]}
disturbance: {type: file, path: w.csv, repeat: true}
sensor: {type: random, outputs: 1, noise: 0.1}
model: {type: perturbed, error: 0.05}
controllers:
  - {type: dsc, h: 2, m: 4, h2: 1, m2: 3, eta: 0.05}
  - {type: grc, m: tune, eta: tune}
  - {type: grc, label: wild, m: 2, eta: 1e9, optimizer: ogd, radius: none}
  - lqg
comparators: [lqr, offline]
tuning: {seeds: 2, budget: 8}
