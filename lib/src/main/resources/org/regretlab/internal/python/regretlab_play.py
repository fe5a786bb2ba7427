"""Plays one run: what a controller is given, and the loop that calls it."""
from __future__ import annotations

import dataclasses
import time
from typing import Any, Mapping

import numpy as np

from regretlab_script import Refusal
from regretlab_wire import DONE, DOUBLE, END, GRADIENT, NO_COST, QUADRATIC, VALUE, Array, Wire, scalar

HEADER = 4


@dataclasses.dataclass
class Problem:
    """The model x' = A x + B u, y = C x + noise; the cost's weights on y and u; and the stabiliser u = K0 x."""

    A: Array
    B: Array
    C: Array
    Q: Array
    R: Array
    K0: Array
    noise: float
    horizon: int
    rng: np.random.Generator


class Cost:
    """One step's cost. Given the factors of a quadratic one, it is computed here; any other is asked of the JVM."""

    __slots__ = ("_run", "_factors", "_valid")

    def __init__(self, run: Run, factors: tuple[float, float] | None) -> None:
        self._run = run
        self._factors = factors
        self._valid = True

    def value(self, x: Any, u: Any) -> float:
        x, u = self._checked(x, u)
        run = self._run
        if self._factors:
            return float(self._factors[0] * x.dot(run.q.dot(x)) + self._factors[1] * u.dot(run.r.dot(u)))
        run.wire.send(VALUE + x.tobytes() + u.tobytes())
        return float(run.wire.numbers(1)[0])

    def gradient(self, x: Any, u: Any) -> tuple[Array, Array]:
        """The gradients, or subgradients, in x and in u."""
        x, u = self._checked(x, u)
        run = self._run
        if self._factors:
            return run.q.dot(x) * (2 * self._factors[0]), run.r.dot(u) * (2 * self._factors[1])
        run.wire.send(GRADIENT + x.tobytes() + u.tobytes())
        both = run.wire.numbers(len(x) + len(u))
        return both[:len(x)], both[len(x):]

    def _checked(self, x: Any, u: Any) -> tuple[Array, Array]:
        if not self._valid:
            raise RuntimeError("a cost is valid only during the call of learn that it was given to")
        run = self._run
        return vector(x, run.output_shape, "the cost's x"), vector(u, run.control_shape, "the cost's u")


def vector(value: Any, shape: tuple[int], what: str) -> Array:
    if type(value) is np.ndarray and value.shape == shape and value.dtype == DOUBLE:
        return value
    array = np.asarray(value)
    if array.dtype.kind not in "biuf":
        found = f"holds {array.dtype}" if isinstance(value, np.ndarray) else f"is {value!r:.60}"
        raise ValueError(f"{what} must be real numbers of shape {shape}, but {found}")
    if array.shape != shape and (array.shape, shape) != ((), (1,)):
        raise ValueError(f"{what} must have shape {shape}, but has shape {array.shape}")
    return array.astype(DOUBLE).reshape(shape)


class Run:
    def __init__(self, wire: Wire, problem: Problem, needs_state: bool) -> None:
        """It must be made before the controller, which may change the problem's arrays."""
        self.wire = wire
        self.q, self.r = problem.Q.copy(), problem.R.copy()
        self.output_shape, self.control_shape = (len(self.q),), (len(self.r),)
        self.needs_state = needs_state

    def play(self, controller: Any) -> list[Any]:
        """Answers frames until the last, then returns the processor time that they took, and the facts."""
        receive, send, act = self.wire.numbers, self.wire.send, controller.act
        middle = HEADER + len(self.q)
        size = middle + (len(self.q) if self.needs_state else 0)
        send(DONE)
        start = time.process_time()
        while True:
            frame = receive(size)
            order, owed, state_factor, control_factor = frame[:HEADER].tolist()
            if owed != NO_COST:
                cost = Cost(self, (state_factor, control_factor) if owed == QUADRATIC else None)
                controller.learn(cost)
                cost._valid = False
            if order == END:
                return [time.process_time() - start, facts(controller)]
            control = act(frame[HEADER:middle], frame[middle:]) if self.needs_state else act(frame[HEADER:])
            try:
                send(DONE + vector(control, self.control_shape, "what act returns").tobytes())
            except ValueError as fault:
                raise Refusal(act, str(fault)) from None


def facts(controller: Any) -> list[list[Any]]:
    found = controller.facts() if hasattr(controller, "facts") else {}
    plain = {name: scalar(value) for name, value in found.items()} if isinstance(found, Mapping) else {"": found}
    if not isinstance(found, Mapping) or not all(isinstance(value, (int, float)) for value in plain.values()):
        raise Refusal(controller.facts, f"facts must return a dict of numbers by name, but returned {found!r:.60}")
    return [[str(name), int(value) if isinstance(value, int) and abs(value) < 2**63 else float(value)]
            for name, value in plain.items()]
