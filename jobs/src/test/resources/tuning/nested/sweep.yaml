seeds: 1
comparators: []
horizon: 40
system: {type: matrices, A: 0.8, B: 0.3, x0: [0]}
disturbance: constant
controllers:
  - {type: gpc, m: 2, eta: 0.01, optimizer: {type: momentum, beta: tune}, label: tuned}
  - {type: gpc, m: 2, eta: 0.01, optimizer: momentum}
tuning: {seeds: 1}
