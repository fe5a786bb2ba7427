"""Built-in types written again in Python. Each class with a `batched` twin is written for a leading axis or none."""
import numpy as np


class Relu:
    name = "my-relu"
    parameters = {"leak": 0.0}
    traits = {"time-invariant"}

    def __init__(self, problem, leak):
        self.A, self.B, self.leak = problem.A, problem.B, leak

    def move(self, t, x, u, w):
        return np.maximum(x, self.leak * x) @ self.A.T + u @ self.B.T + w

    def jacobians(self, t, x, u, w):
        slopes = np.where(x > 0, 1, self.leak)
        return self.A * slopes[..., None, :], np.broadcast_to(self.B, (*x.shape[:-1], *self.B.shape))


class BatchedRelu(Relu):
    name = "batched-relu"
    batched = True


class Linear:
    name = "my-linear"
    traits = {"linear", "time-invariant"}

    def __init__(self, problem):
        self.A, self.B = problem.A, problem.B

    def move(self, t, x, u, w):
        return self.A @ x + self.B @ u + w


class BareHuber:
    name = "bare-huber"
    parameters = {"delta": 1.0}

    def __init__(self, problem, delta):
        self.delta = delta

    def value(self, t, x, u):
        z = np.concatenate([x, u], axis=-1)
        slope = np.clip(z, -self.delta, self.delta)
        return (slope * (z - slope / 2)).sum(axis=-1)


class Huber(BareHuber):
    name = "my-huber"

    def gradient(self, t, x, u):
        return np.clip(x, -self.delta, self.delta), np.clip(u, -self.delta, self.delta)

    def metrics(self, t, x, u):
        return {"cost": self.value(t, x, u), "time": t}


class BatchedHuber(Huber):
    name = "batched-huber"
    batched = True


class Constant:
    name = "my-constant"

    def __init__(self, problem):
        self.states = len(problem.A)

    def draw(self, t):
        return np.ones(self.states)


class Lags:
    name = "lags"
    parameters = {"m": 4}

    def __init__(self, problem, m):
        self.window = np.zeros((problem.runs, m * len(problem.A)) if self.batched else m * len(problem.A))
        self.steps = 0

    batched = False

    def features(self, disturbance):
        self.steps += 1
        self.window = np.concatenate([disturbance, self.window[..., :-disturbance.shape[-1]]], axis=-1)
        return self.window

    def log(self):
        return {"seen": self.steps}


class BatchedLags(Lags):
    name = "batched-lags"
    batched = True


class Adam:
    name = "my-adam"
    parameters = {"beta": 0.9}

    def __init__(self, shape, eta, beta):
        self.eta, self.beta = np.asarray(eta)[..., None, None], np.asarray(beta)[..., None, None]
        self.first, self.second, self.steps = np.zeros(shape), np.zeros(shape), 0

    def step(self, weights, gradient):
        self.steps += 1
        self.first = self.beta * self.first + (1 - self.beta) * gradient
        self.second = 0.999 * self.second + (1 - 0.999) * gradient**2
        spread = np.sqrt(self.second / (1 - 0.999**self.steps)) + 1e-8
        return weights - self.eta / (1 - self.beta**self.steps) * self.first / spread

    def log(self):
        return {"stepped": self.steps, "first": self.first}


class BatchedAdam(Adam):
    name = "batched-adam"
    batched = True


class Expert:
    name = "expert"
    parameters = {"eta": 0.1}

    def __init__(self, problem, eta):
        self.gpc = problem.controller("gpc", m=4, eta=eta)

    def act(self, state, disturbance):
        return self.gpc.act(state, disturbance)

    def learn(self, cost):
        self.gpc.learn(cost)


class BatchedGpc:
    """GPC by plain gradient descent."""

    name = "batched-gpc"
    parameters = {"m": 4, "eta": 0.1}
    batched = True

    def __init__(self, problem, m, eta):
        states, controls = problem.B.shape
        self.B, self.K0, self.eta = problem.B, problem.K0, eta
        self.loop = problem.A + problem.B @ problem.K0
        self.M = np.zeros((problem.runs, controls, m * states))
        self.f = np.zeros((problem.runs, m * states))
        self.natural = np.zeros((problem.runs, states))
        self.jacobian = np.zeros((problem.runs, states, controls, m * states))

    def act(self, state, disturbance):
        self.natural = self.natural @ self.loop.T + disturbance
        self.jacobian = np.einsum("ij,rjnp->rinp", self.loop, self.jacobian) + np.einsum("in,rp->rinp", self.B, self.f)
        self.f = np.concatenate([disturbance, self.f[:, :-state.shape[1]]], axis=1)
        return state @ self.K0.T + np.einsum("rnp,rp->rn", self.M, self.f)

    def learn(self, cost):
        x = self.natural + np.einsum("rinp,rnp->ri", self.jacobian, self.M)
        in_x, in_u = cost.gradient(x, x @ self.K0.T + np.einsum("rnp,rp->rn", self.M, self.f))
        gradient = np.einsum("ri,rinp->rnp", in_x + in_u @ self.K0, self.jacobian) + in_u[:, :, None] * self.f[:, None]
        self.M -= self.eta[:, None, None] * gradient

    def facts(self):
        return {"group": len(self.eta), "own_eta": self.eta}


class Box:
    name = "my-box"
    parameters = {"limit": 1.0}

    def __init__(self, problem, limit):
        self.limit = limit

    def apply(self, t, u):
        return np.clip(u, -self.limit, self.limit)


class BatchedBox(Box):
    name = "batched-box"
    batched = True


class Adversary:
    name = "my-adversary"
    parameters = {"level": 500.0}

    def __init__(self, problem, level):
        A, B, X, eye = problem.A, problem.B, problem.Q, np.eye(len(problem.A))
        pull = B @ np.linalg.solve(problem.R, B.T) - eye / level**2
        for _ in range(500):
            X = problem.Q + A.T @ X @ np.linalg.solve(eye + pull @ X, A)
        self.A, self.B, self.aim = A, B, np.linalg.solve(level**2 * eye - X, X)

    def react(self, t, x, u):
        v = (x @ self.A.T + u @ self.B.T) @ self.aim.T
        v = np.where(v.any(axis=-1, keepdims=True), v, 1)
        return v / np.linalg.norm(v, axis=-1, keepdims=True)


class BatchedAdversary(Adversary):
    name = "batched-adversary"
    batched = True


class Witness:
    """Counts the forecasts that came true, and the controls that were applied at the limit."""

    name = "witness"

    def __init__(self, problem):
        self.high, self.forecasts, self.witnessed = problem.high, [], 0

    def foresee(self, v):
        self.forecasts.append(v)

    def act(self, state, disturbance):
        if len(self.forecasts) > 1:
            last, now = self.forecasts[-2:]
            self.witnessed += np.allclose(last[0], disturbance) and np.array_equal(last[1], now[0])
        return np.ones(len(self.high))

    def applied(self, u):
        self.witnessed += np.array_equal(u, self.high)

    def facts(self):
        return {"witnessed": self.witnessed}
