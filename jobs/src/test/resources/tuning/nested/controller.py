class Momentum:
    name = "momentum"
    parameters = {"beta": 0.9}

    def __init__(self, shape, eta, beta):
        self.eta, self.beta, self.mean = eta, beta, 0.0

    def step(self, weights, gradient):
        self.mean = self.beta * self.mean + (1 - self.beta) * gradient
        return weights - self.eta * self.mean
