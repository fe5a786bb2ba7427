"""oracle.py for a sweep with `sensor: {type: matrix, C: ..., noise: ..., noise_path: ...}`."""
from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np
import scipy.linalg as sl
import scipy.optimize as so

from oracle import Array, Optimizer, Scenario, Spec, eigenpairs, lqr_gain, read_matrix

Policy = Callable[[int, Array], Array]


@dataclass
class Observed:
    s: Scenario
    c: Array
    noise: float
    errors: Array

    def play(self, policy: Policy) -> Array:
        """Per-step costs of policy(t, y_t)."""
        step, x, costs = self.s.plant(), self.s.x0, []
        for t, w in enumerate(self.s.w):
            y = self.c @ x + self.errors[t]
            u = policy(t, y)
            costs.append(self.s.cost(t, y, u)[0])
            x = step(x, self.s.b @ u + w)
        return np.array(costs)

    def kalman_gain(self, a: Array) -> Array:
        v = self.noise**2 * np.eye(len(self.c))
        p = sl.solve_discrete_are(a.T, self.c.T, np.eye(len(a)), v)
        return p @ self.c.T @ np.linalg.inv(self.c @ p @ self.c.T + v)

    def lqr_gain(self, a: Array, b: Array) -> Array:
        return lqr_gain(a, b, self.c.T @ self.s.q @ self.c, self.s.r)

    def observer_policy(self, a: Array, b: Array, gain: Array, f: Array,
                        extra: Callable[[int, Array], Array] | None = None) -> Policy:
        """u = gain · estimate + extra(t, innovation)."""
        predicted = np.zeros(len(a))

        def policy(t: int, y: Array) -> Array:
            nonlocal predicted
            innovation = y - self.c @ predicted
            estimate = predicted + f @ innovation
            u = gain @ estimate + (extra(t, innovation) if extra else 0)
            predicted = a @ estimate + b @ u
            return u

        return policy

    def lqg(self, a: Array, b: Array) -> Array:
        return self.play(self.observer_policy(a, b, self.lqr_gain(a, b), self.kalman_gain(a)))


def bank(weights: Array) -> Callable[[Array], Array]:
    """Feeds a vector, and returns the window that ends with it, filtered by each column."""
    past: list[Array] = []

    def feed(newest: Array) -> Array:
        past.insert(0, newest)
        window = np.array(past[:len(weights)])
        return (weights[:len(window)].T @ window).ravel()

    return feed


def lift(m: int, h: int, gamma: float, delay: int = 0) -> Callable[[Array], Array]:
    """The newest input itself, and then its h spectral filters, which start `delay` steps back."""
    sigma, phi = eigenpairs(m, h, gamma) if h else (np.zeros(0), np.zeros((m, 0)))
    return bank(np.column_stack([np.eye(m + delay, 1), np.vstack([np.zeros((delay, h)), phi * sigma**0.25])]))


def features_of(spec: Spec) -> tuple[Callable[[Array], Array], int]:
    """The map from e_t to f_t, and how many features each output has."""
    if spec["type"] == "grc":
        return bank(np.eye(spec["m"])), spec["m"]
    first = lift(spec["m"], spec["h"], spec["gamma"])
    second = lift(spec.get("m2", spec["m"]), spec["h2"], spec["gamma"], spec.get("delay2", 1))
    return lambda e: second(first(e)), (spec["h"] + 1) * (spec["h2"] + 1)


def learner(o: Observed, spec: Spec, f: Array) -> Callable[[int, Array], Array]:
    s, (d, n) = o.s, o.s.b.shape
    features, count = features_of(spec)
    size, closed = n * len(o.c) * count, s.model_a + s.model_b @ s.k0
    optimizer = Optimizer(spec, size)
    natural, ds, dv = np.zeros(d), np.zeros((d, size)), np.zeros((n, size))

    def extra(t: int, e: Array) -> Array:
        nonlocal natural, ds, dv
        natural, ds = closed @ natural + f @ e, closed @ ds + s.model_b @ dv
        dv = np.kron(np.eye(n), features(e))
        v, estimate = dv @ optimizer.theta, natural + ds @ optimizer.theta
        _, gy, gu = s.cost(t, o.c @ (estimate - f @ e) + e, s.k0 @ estimate + v)
        dy, du = o.c @ ds, s.k0 @ ds + dv
        optimizer.step(t, dy.T @ gy + du.T @ gu, lambda: s.curvature(t, dy, du))
        return v

    return extra


def run(o: Observed, spec: Spec) -> Array:
    s = o.s
    if spec["type"] == "lqg":
        return o.lqg(s.model_a, s.model_b)
    observer = spec.get("observer", "kalman" if s.k0.any() else "none")
    f = o.kalman_gain(s.model_a) if observer == "kalman" else np.zeros(o.c.T.shape)
    extra = None if spec["type"] == "zero" else learner(o, spec, f)
    return o.play(o.observer_policy(s.model_a, s.model_b, s.k0, f, extra))


def offline_cost(o: Observed) -> float:
    """Clairvoyant optimum, the sensor's errors known too, as one dense least-squares problem."""
    s, (d, n), horizon = o.s, o.s.b.shape, len(o.s.w)
    k = o.lqr_gain(s.a, s.b)  # u = K x + v keeps the problem well scaled
    x = np.hstack([np.zeros((d, n * horizon)), s.x0[:, None]])
    form = np.zeros((n * horizon + 1, n * horizon + 1))
    for t in range(horizon):
        y, u = o.c @ x, k @ x
        y[:, -1] += o.errors[t]
        u[:, n * t:n * t + n] += np.eye(n)
        form += s.curvature(t, y, u)
        x = s.a @ x + s.b @ u
        x[:, -1] += s.w[t]
    return form[-1, -1] - form[-1, :-1] @ np.linalg.solve(form[:-1, :-1], form[:-1, -1])


def best_linear_cost(o: Observed) -> float:
    """Best stable dynamic controller, (u, z') = G (y, z) with d states z, that BFGS finds from LQG."""
    s, (d, n), p = o.s, o.s.b.shape, len(o.c)
    k, f = o.lqr_gain(s.a, s.b), o.kalman_gain(s.a)
    start = np.vstack([k, s.a + s.b @ k]) @ np.hstack([f, np.eye(d) - f @ o.c])

    def total(flat: Array) -> float:
        g, z = flat.reshape(n + d, p + d), np.zeros(d)
        loop = sl.block_diag(s.a, 0 * s.a) + sl.block_diag(s.b, np.eye(d)) @ g @ sl.block_diag(o.c, np.eye(d))
        if max(abs(np.linalg.eigvals(loop))) >= 1:
            return 1e30

        def policy(_: int, y: Array) -> Array:
            nonlocal z
            u, z = np.split(g @ np.append(y, z), [n])
            return u

        return o.play(policy).sum()

    return so.minimize(total, start.ravel(), method="BFGS", options={"maxiter": 300}).fun


COMPARATORS: dict[str, Callable[[Observed], float]] = {
    "lqr": lambda o: o.lqg(o.s.a, o.s.b).sum(),
    "offline": offline_cost,
    "best-linear": best_linear_cost,
}


def read_observed(s: Scenario, sensor: Spec, folder: Path) -> Observed:
    c = read_matrix(sensor["C"], folder)
    errors = read_matrix(sensor["noise_path"], folder) if "noise_path" in sensor else np.zeros((len(s.w), len(c)))
    return Observed(s, c, float(sensor.get("noise", 0)), errors)
