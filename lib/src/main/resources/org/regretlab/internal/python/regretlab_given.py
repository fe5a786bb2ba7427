"""What a part is given: the problem, a step's cost, and built-in controllers. The last two ask the JVM."""
from __future__ import annotations

import copy
import dataclasses
import math
from typing import Any, ClassVar, Protocol

import numpy as np

from regretlab_wire import QUESTION, Array, encoded, scalar, shaped


class Jvm(Protocol):
    def ask(self, question: bytes) -> Any:
        """Its answer, in the middle of a call."""


@dataclasses.dataclass
class Problem:
    """The model x' = A x + B u, y = C x + noise; the cost's weights on y and u; and the stabiliser u = K0 x.

    What does not exist yet when a part is made is None, as the weights are for a cost.
    """

    A: Array
    B: Array
    C: Any
    Q: Any
    R: Any
    K0: Any
    noise: Any
    horizon: int
    rng: np.random.Generator
    noises: Any = None
    low: Any = None
    high: Any = None
    runs: int = 1

    jvm: ClassVar[Jvm]

    @staticmethod
    def of(fields: list[Any], seed: list[int], runs: int) -> Problem:
        """With arrays of its own, which its part may change."""
        a, b, c, q, r, k0, noise, noises, low, high, horizon = copy.deepcopy(fields)
        if noises is not None:
            noises = noises.diagonal().copy()
        if low is not None:
            low, high = np.array(low), np.array(high)
        return Problem(a, b, c, q, r, k0, noise, horizon, np.random.default_rng(seed), noises, low, high, runs)

    def controller(self, name: str, /, **parameters: Any) -> BuiltIn:
        """A fresh built-in controller for this problem."""
        return BuiltIn(self, name, parameters)


def question(*details: Any) -> Any:
    return Problem.jvm.ask(QUESTION + encoded(details))


class BuiltIn:
    """A controller that plays in the JVM. Give it what this step gave you: first `act`, and then `learn`."""

    def __init__(self, problem: Problem, name: str, parameters: dict[str, Any]) -> None:
        plain = [[key, plain_setting(value)] for key, value in parameters.items()]
        self._number, self._needs_state, outputs, controls = question("controller", name, plain)
        self._states = len(problem.A)
        self._name, self._outputs, self._controls = name, (outputs,), (controls,)

    def act(self, state: Any, disturbance: Any = None) -> Array:
        if disturbance is None and self._needs_state:
            raise TypeError(f"{self._name} needs act(state, disturbance)")
        recovered = np.zeros(0) if disturbance is None else shaped(disturbance, self._outputs, "the disturbance")
        control: Array = question("act", self._number, shaped(state, self._outputs, "the state"), recovered)
        return control

    def applied(self, control: Any) -> None:
        """Tells it the control that the plant got, for a path of your own. In the real run it is told anyway."""
        question("applied", self._number, shaped(control, self._controls, "the control"))

    def foresee(self, forecast: Any) -> None:
        question("foresee", self._number, shaped(forecast, (len(forecast), self._states), "the forecast"))

    def learn(self, cost: Cost) -> None:
        if not isinstance(cost, Cost):
            raise TypeError(f"{self._name} learns only from the cost that your own learn was given")
        cost.require_valid()
        question("learn", self._number)


def plain_setting(value: Any) -> Any:
    if isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) > 0:
        return np.atleast_2d(np.asarray(value, float))
    value = scalar(value)
    if not isinstance(value, (int, float, str)):
        raise TypeError(f"a parameter must be a number, a bool, a str or a matrix, but one is {value!r:.60}")
    return value


class Cost:
    """One step's cost. Given the factors of a quadratic one, it is computed here; any other is asked of the JVM."""

    __slots__ = ("_weights", "_factors", "valid")

    def __init__(self, weights: Weights, factors: tuple[float, float] | None) -> None:
        self._weights = weights
        self._factors = factors
        self.valid = True

    def value(self, x: Any, u: Any) -> Any:
        x, u = self._checked(x, u)
        weights = self._weights
        if not self._factors:
            values = Problem.jvm.ask(weights.value + x.tobytes() + u.tobytes())
            return values if weights.lead else float(values[0])
        a, b = self._factors
        if weights.lead:
            return a * (x.dot(weights.q) * x).sum(axis=1) + b * (u.dot(weights.r) * u).sum(axis=1)
        return float(a * x.dot(weights.q.dot(x)) + b * u.dot(weights.r.dot(u)))

    def gradient(self, x: Any, u: Any) -> tuple[Array, Array]:
        """The gradients, or subgradients, in x and in u."""
        x, u = self._checked(x, u)
        weights = self._weights
        if not self._factors:
            both = Problem.jvm.ask(weights.gradient + x.tobytes() + u.tobytes())
            return both[:x.size].reshape(x.shape), both[x.size:].reshape(u.shape)
        a, b = self._factors
        if weights.lead:
            return x.dot(weights.q) * (2 * a), u.dot(weights.r) * (2 * b)
        return weights.q.dot(x) * (2 * a), weights.r.dot(u) * (2 * b)

    def require_valid(self) -> None:
        if not self.valid:
            raise RuntimeError("a cost is valid only during the call of learn that it was given to")

    def _checked(self, x: Any, u: Any) -> tuple[Array, Array]:
        self.require_valid()
        return shaped(x, self._weights.outputs, "the cost's x"), shaped(u, self._weights.controls, "the cost's u")


class Weights:
    """Q and R, and the shapes that a cost takes, with a batched part's leading axis."""

    def __init__(self, problem: Problem, lead: tuple[int, ...]) -> None:
        self.q, self.r, self.lead = problem.Q, problem.R, lead
        self.outputs, self.controls = (*lead, len(self.q)), (*lead, len(self.r))

        # The two questions, but for the bytes of the point that they end with.
        point = np.zeros(math.prod(self.outputs) + math.prod(self.controls))
        self.value, self.gradient = (QUESTION + encoded([word, point])[:-point.nbytes]
                                     for word in ("value", "gradient"))
