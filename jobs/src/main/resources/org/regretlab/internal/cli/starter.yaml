# A regretlab sweep. Check it with `regretlab plan FILE`, and run it with `regretlab run FILE`.
# `regretlab list` prints every type with its parameters and defaults. Only `controllers` is required.
#
# A list or a range is an axis, and every combination is run. A bare name means {type: name}.

# name: my-study               # results go to notebooks-out/<name>; by default this file's name
seeds: 10                      # a count (0 to 9), a list, or {from: 100, to: 119}
horizon: [500, 1000, 2000]     # steps a run; three or more give a growth law

# The plant is x' = A x + B u + w. A random one has 1 - margin as its largest eigenvalue.
system: {type: random, states: 6, controls: 3, margin: 0.1}
# Or your own, as rows or as files beside this one (.csv, .npy, plant.mat#A). Add dt if it is continuous-time.
# system: {type: matrices, A: [[0.9, 0.2], [0, 0.8]], B: [0, 1]}

signal: linear                 # the true dynamics: linear, relu or stu
disturbance:
  - gaussian
  - {type: sinusoid, period: 50}
  # - {type: file, path: weather.csv, columns: [temp, humid], missing: interpolate, standardize: true}
cost: quadratic                # or, say, {type: quadratic, Q: 1, R: 0.1}, varying, absolute, huber
stabilizer: auto               # the gain that learners build on: none if A is stable, else LQR's
model: exact                   # what controllers are told: or {type: perturbed, error: 0.01}, identified, matrices
sensor: state                  # what they see: or {type: random, outputs: 3, noise: 0.1}, with dsc, grc and lqg

# `tune` searches for a parameter's best value, for each setting and horizon, on seeds of its own.
# Or give a value, an axis such as h: [4, 8], or limits such as m: {tune: {from: 1, to: 500}}.
controllers:
  - {type: osc, gamma: tune, h: tune, m: tune, eta: tune}
  - {type: gpc, m: tune, eta: tune}
  - lqr
# tuning: {seeds: 5}           # faster and rougher: a doubtful choice is not played off on more seeds

# Regret is a run's cost minus a comparator's. The first one defines the `regret` column.
comparators: [best-linear, lqr, offline]
