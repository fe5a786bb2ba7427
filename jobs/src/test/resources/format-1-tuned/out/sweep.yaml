# The sweep of this folder's tables. regretlab rewrites it at each run, unless it was edited. CRC-32: 141942c1
name: sweep
seeds: [0, 1]
horizon: [24]
system: {type: matrices, A: {path: inputs/da7e717f0c94ed7e5391.npy, label: A.csv}, B: [[0], [1]], x0: zero}
signal: {type: linear}
disturbance: {type: file, path: {path: inputs/bb89e9d73392f2530598.npy, label: w.csv}, repeat: true, scale: 1, standardize: false}
cost: {type: quadratic, Q: 1, R: 1}
stabilizer: {type: auto}
model: {type: perturbed, error: 0.05}
sensor: {type: random, noise: 0.1, outputs: 1}
controllers:
  - {type: dsc, convolution: auto, eta: 0.05, gamma: auto, h: 2, h2: 1, m: 4, m2: 3, observer: auto, optimizer: adagrad-norm, radius: none}
  - {type: grc, eta: tune, m: tune, observer: auto, optimizer: adagrad-norm, radius: none}
  - {type: grc, label: wild, eta: 1000000000, m: 2, observer: auto, optimizer: ogd, radius: none}
  - {type: lqg}
comparators:
  - {type: lqr}
  - {type: offline}
tuning: {seeds: 2, budget: 8}
