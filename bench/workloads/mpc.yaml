# Ten steps of exact forecast, for bench/mpc.py.
seeds: 5
horizon: 400000
system: {type: random, states: 10, controls: 4}
forecast: {type: exact, steps: 10}
comparators: [lqr]
controllers: [lqr, mpc]
