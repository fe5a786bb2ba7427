# What made the folder out/, which every release must open and resume. Never write to that folder again.
seeds: 2
horizon: [12, 24]
system: {type: random, states: 2, controls: 1, x0: gaussian}
signal: [linear, relu]
disturbance: {type: file, path: w.csv, repeat: true}
controllers:
  - {type: osc, h: 2, m: 4, eta: [0.05, 0.2]}
  - {type: gpc, label: wild, m: 2, eta: 1e6, optimizer: ogd}
  - lqr
comparators: [best-linear, lqr, offline, best-in-class]
