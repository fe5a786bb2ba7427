#!/usr/bin/env python3
"""Times a step of each kind of Python part under regretlab, beside the same calls in a plain loop.

    bench/python_step.py [--steps 20000] [--rounds 3] [--launcher ./regretlab]

This file is also the one that --python is given. A step's overhead is its wall time under regretlab, less the time of
the class's own calls in the plain loop. So it includes the pipes, the checks, and all of Java's step.
"""
from __future__ import annotations

import argparse
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median
from types import SimpleNamespace
from typing import Any, Callable

import numpy as np

Array = np.ndarray
STATES, CONTROLS, GROUP, SEEDS = 10, 5, 32, 3


class Timed:
    """Writes down the seconds a step of the last four fifths of its run."""

    def __init__(self, problem: Any) -> None:
        self.A, self.B = problem.A.T.copy(), problem.B.T.copy()
        self.begin()

    def begin(self) -> None:
        self.last = int(os.environ["STEPS"]) - 1
        self.first, self.t = self.last // 5, 0

    def tick(self, t: int) -> None:
        self.t = t + 1
        if t == self.first:
            self.start = time.perf_counter()
        elif t == self.last and hasattr(self, "start"):
            with open(os.environ["TIMES"], "a") as times:
                print((time.perf_counter() - self.start) / (self.last - self.first), file=times)


class Gain(Timed):
    name = "gain"
    parameters = {"eta": 0.01}

    def __init__(self, problem: Any, eta: Any) -> None:
        super().__init__(problem)
        self.gain = -0.01 * problem.B

    def act(self, state: Array, disturbance: Array) -> Array:
        self.tick(self.t)
        self.state, self.control = state, state @ self.gain
        return self.control


class Descent(Gain):
    name = "descent"

    def learn(self, cost: Any) -> None:
        self.gain -= 1e-9 * np.outer(self.state, cost.gradient(self.state, self.control)[1])


class Last(Timed):
    name = "last"

    def features(self, disturbance: Array) -> Array:
        self.tick(self.t)
        return disturbance


class Sgd(Timed):
    name = "sgd"

    def __init__(self, shape: tuple[int, ...], eta: Any) -> None:
        self.eta = np.asarray(eta)[..., None, None]
        self.begin()

    def step(self, weights: Array, gradient: Array) -> Array:
        self.tick(self.t)
        return weights - self.eta * gradient


class Plant(Timed):
    name = "plant"

    def move(self, t: int, x: Array, u: Array, w: Array) -> Array:
        self.tick(t)
        return np.tanh(x) @ self.A + u @ self.B + w


class Squares(Timed):
    name = "squares"

    def value(self, t: int, x: Array, u: Array) -> Any:
        self.tick(t)
        return (x * x).sum(axis=-1) + (u * u).sum(axis=-1)

    def gradient(self, t: int, x: Array, u: Array) -> tuple[Array, Array]:
        return 2 * x, 2 * u


class Push(Timed):
    name = "push"

    def react(self, t: int, x: Array, u: Array) -> Array:
        self.tick(t)
        return np.cos(x)


class Soft(Timed):
    name = "soft"

    def apply(self, t: int, u: Array) -> Array:
        self.tick(t)
        return np.tanh(u)


for _kind in (Gain, Last, Sgd, Plant, Squares, Push, Soft):
    globals()["Batched" + _kind.__name__] = type("Batched" + _kind.__name__, (_kind,),
                                                 {"name": "batched-" + _kind.name, "batched": True})


def cases(runs: int) -> list[tuple[str, dict[str, Any], Callable[[], Callable[[], Any]]]]:
    """Each has its title, the keys of its sweep, and what makes one step's calls for the plain loop."""
    lead, prefix = ((runs,), "batched-") if runs > 1 else ((), "")
    rng = np.random.default_rng(0)
    x, u, weights = (rng.normal(size=(*lead, *shape)) for shape in [(STATES,), (CONTROLS,), (CONTROLS, STATES)])
    problem = SimpleNamespace(A=np.eye(STATES), B=rng.normal(size=(STATES, CONTROLS)))
    cost = SimpleNamespace(gradient=lambda x, u: (2 * x, 2 * u))
    etas = [1e-5 * (1 + run) for run in range(runs)]
    learner = {"type": "gpc", "m": 1, "eta": etas, "optimizer": "ogd"}
    players = learner if lead else "lqr"

    def case(title: str, keys: dict[str, Any], made: Callable[[], Any], step: Callable[[Any], Any]) -> Any:
        def start() -> Callable[[], Any]:
            part = made()
            return lambda: step(part)
        return title, {"controllers": players, **keys}, start

    def act_and_learn(part: Descent) -> None:
        part.act(x, x)
        part.learn(cost)

    found = [
        case("controller", {"controllers": {"type": prefix + "gain", "eta": etas}}, lambda: Gain(problem, 0),
             lambda part: part.act(x, x)),
        case("features", {"controllers": {"type": prefix + "last", "eta": etas}, "signal": "relu"},
             lambda: Last(problem), lambda part: part.features(x)),
        case("optimizer", {"controllers": {**learner, "optimizer": prefix + "sgd"}},
             lambda: Sgd((), np.ones(lead)), lambda part: part.step(weights, weights)),
        case("signal", {"signal": prefix + "plant"}, lambda: Plant(problem), lambda part: part.move(0, x, u, x)),
        case("cost", {"cost": prefix + "squares"}, lambda: Squares(problem),
             lambda part: (part.value(0, x, u), lead and part.gradient(0, x, u))),
        case("adversary", {"disturbance": prefix + "push"}, lambda: Push(problem), lambda part: part.react(0, x, u)),
        case("actuator", {"actuator": prefix + "soft"}, lambda: Soft(problem), lambda part: part.apply(0, u)),
    ]
    return found if lead else found + [
        case(f"controller that learns, `{name}`", {"controllers": "descent", "cost": name},
             lambda: Descent(problem, 0), act_and_learn) for name in ("quadratic", "huber")]


def plain(step: Callable[[], Any], steps: int) -> float:
    start = time.perf_counter()
    for _ in range(steps):
        step()
    return (time.perf_counter() - start) / steps


def under_regretlab(launcher: str, keys: dict[str, Any], steps: int, folder: Path) -> float:
    """The median seconds of a step, over the seeds."""
    sweep, times = folder / "sweep.json", Path(os.environ["TIMES"])
    sweep.write_text(json.dumps({"seeds": SEEDS, "horizon": steps, "comparators": [],
                                 "system": {"states": STATES, "controls": CONTROLS}, **keys}))
    times.write_text("")
    command = [launcher, "simulate", str(sweep), "--python", __file__, "--format", "json", "--threads", "1"]
    printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    messages = {row["message"] for row in map(json.loads, printed.splitlines()) if row["status"] != "ok"}
    if messages:
        raise SystemExit(f"A run did not reach its horizon: {messages}")
    return median(map(float, times.read_text().split()))


def main() -> None:
    parser = argparse.ArgumentParser(description="Times a step of each kind of Python part, in microseconds a run.")
    parser.add_argument("--steps", type=int, default=20_000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--launcher", default=str(Path(__file__).resolve().parent.parent / "regretlab"))
    options = parser.parse_args()
    print("| part | runs | its own work | overhead (range) |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(STEPS=str(options.steps), TIMES=str(Path(folder, "times")))
        for runs in (1, GROUP):
            for title, keys, start in cases(runs):
                own, whole = np.array([[plain(start(), options.steps),
                                        under_regretlab(options.launcher, keys, options.steps, Path(folder))]
                                       for _ in range(options.rounds)]).T * 1e6 / runs
                over = whole - own
                print(f"| {title} | {runs} | {median(own):.1f} | {median(over):.1f} ({min(over):.1f} to "
                      f"{max(over):.1f}) |", flush=True)


if __name__ == "__main__":
    main()
