"""Tests a part against its contract, at random points. Sweeps make the few tests that they rest on."""
from __future__ import annotations

import dataclasses
import math
import signal
from typing import Any, Callable, Iterator

import numpy as np

from regretlab_group import Group, Recipe, opened
from regretlab_play import QUADRATIC, Players, group_for
from regretlab_process import end_if_forked
from regretlab_script import Refusal
from regretlab_wire import DOUBLE, Array, done, shaped

STEPS = 40
DERIVATIVES = {"signal": "jacobians", "cost": "gradient"}
TRAITS = {"signal": ("linear", "time-invariant", "differentiable"), "actuator": ("unlimited", "differentiable"),
          "disturbance": ("oblivious",)}


class Finding(Exception):
    """A test has failed."""


def timed(recipe: Recipe, step: Callable[..., Any], *arguments: Any) -> Any:
    def give_up(*_: Any) -> None:
        raise TimeoutError(f"no answer in {recipe.step_limit:g} s. If it needs longer, raise --python-timeout")

    before = signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, recipe.step_limit)
    try:
        return step(*arguments)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def feature_count(recipe: Recipe) -> int:
    with opened(Group(recipe)) as group:
        method = group.objects[0].features
        first = timed(recipe, method, np.zeros((*group.lead, len(group.problem.A))))
        shape = np.shape(first)
        if len(shape) != len(group.lead) + 1 or not shape[-1]:
            expected = "an array with a row for each run" if group.lead else "a vector with at least one entry"
            raise Refusal(method, f"features must return {expected}, but returned {first!r:.60}")
        try:
            return shaped(first, (*group.lead, shape[-1]), "what features returns").shape[-1]
        except ValueError as fault:
            raise Refusal(method, str(fault)) from None


def soundness(recipe: Recipe) -> list[Any]:
    """Whether a part has no memory, and why its runs would give wrong numbers, if they would.

    A part that fails at a made-up point is left to fail in a run, at a real one.
    """
    checks = Checks(recipe, times=6)
    try:
        remembers = checks.remembers()
        if recipe.part.kind == "cost":
            checks.memory()
        for trait in checks.traits():
            if trait != "differentiable":
                checks.trait(trait)
        return [not remembers, None]
    except Finding as finding:
        return [False, f"{recipe.part.place}: {finding}"]
    except (Exception, SystemExit) as fault:
        end_if_forked(fault)
        return [True, None]


def findings(recipe: Recipe) -> Iterator[list[Any]]:
    """The name of each test that applies, whether the part passed it, and a sentence."""
    checks, part = Checks(recipe, times=500), recipe.part
    tests: dict[str, Callable[[], str]] = {"shapes": checks.shapes, "determinism": checks.determinism,
                                           "causality": checks.causality}
    if part.batched and part.main != "draw":
        tests["batched"] = checks.batched
    if part.kind in ("signal", "cost", "actuator"):
        tests["memory"] = checks.memory
    if part.kind in DERIVATIVES:
        tests["derivatives"] = checks.derivatives
    for trait in checks.traits():
        tests[trait] = lambda trait=trait: checks.trait(trait)  # type: ignore[misc]
    for name, test in tests.items():
        try:
            yield [name, True, test()]
            continue
        except Finding as finding:
            yield [name, False, f"{part.places[checks.blamed]}: {finding}"]
        except (Exception, SystemExit) as fault:
            end_if_forked(fault)
            yield [name, False, part.script.explain(fault)]
        checks.blamed = part.main
        if name in ("shapes", "determinism"):
            return  # The other tests compare results, which takes both.


def gap(found: Array, expected: Array) -> float:
    """The largest difference, relative to the largest entry."""
    both = np.isfinite(found) & np.isfinite(expected)
    if not both.any():
        return 0
    size = max(np.abs(found[both]).max(), np.abs(expected[both]).max())
    return float(np.abs(found[both] - expected[both]).max() / size) if size else 0


def tolerance(*results: Array) -> float:
    """For rounding, which is coarser if a part computes in 32 bits."""
    with np.errstate(over="ignore"):
        return 1e-5 if all((result.astype(np.float32) == result).all() for result in results) else 1e-9


class Checks:
    def __init__(self, recipe: Recipe, times: int) -> None:
        self.recipe, self.part = recipe, recipe.part
        self.blamed = self.part.main
        self.rng = np.random.default_rng(0)
        self.horizon = recipe.fields[-1]
        self.steps = min(STEPS, self.horizon)
        some = self.rng.choice(self.horizon, min(times, self.horizon), replace=False)
        self.times = sorted({self.horizon - 1, *some.tolist()})

    def traits(self) -> list[str]:
        return [trait for trait in self.part.traits if trait in TRAITS[self.part.kind]]

    def play(self, inputs: Callable[[int, int], np.random.Generator], runs: int = 1, **changes: Any) -> Array:
        """What the first run returns at each step, when each run's inputs of a step come from a generator."""
        recipe = dataclasses.replace(self.recipe, settings=self.recipe.settings * runs, **changes)
        with opened(group_for(recipe)) as group:
            group.unwatched_after = 0
            if self.part.main == "draw":
                rows = [timed(recipe, group.draws, t, t + 1)[0] for t in range(self.steps)]
            else:
                call = group.call(self.part.main)
                replies = [timed(recipe, call, t, self.frame(group, t, [inputs(t, run) for run in range(runs)]))
                           for t in range(self.steps)]
                rows = [np.frombuffer(reply[len(done()):], DOUBLE).reshape(runs, -1)[0] for reply in replies]
            self.drew = any(group.drawing())
            self.try_the_rest(group)
            return np.array(rows)

    def frame(self, group: Group, t: int, generators: list[np.random.Generator]) -> Array:
        if not isinstance(group, Players):
            return np.concatenate([np.ones(group.runs), *(generator.normal(size=math.prod(shape)) / 2
                                                          for shape in group.signature(self.part.main)[0]
                                                          for generator in generators)])
        frame = np.ones(group.frame_size)
        frame[group.head.start] = QUADRATIC if t else 0
        for cut in (group.applied, group.seen, group.recovered):
            size = (cut.stop - cut.start) // group.runs
            frame[cut] = np.concatenate([generator.normal(size=size) / 2 for generator in generators])
        return frame

    def try_the_rest(self, group: Group) -> None:
        """Calls the optional methods, whose results are checked as they are in a run."""
        if isinstance(group, Players):
            group.facts()
        if "log" in self.part.places:
            group.log()
        for method in ("jacobians", "gradient", "metrics"):
            if method in self.part.places:
                group.call(method)(0, self.frame(group, 0, [self.rng] * group.runs))

    @staticmethod
    def usual(t: int, run: int) -> np.random.Generator:
        return np.random.default_rng([t, run])

    def shapes(self) -> str:
        finite = np.isfinite(self.play(self.usual)).all(axis=1)
        if not finite.all():
            raise Finding(f"{self.part.main} returned NaN or infinity at step {finite.argmin()}, for inputs of about 1")
        return f"{self.steps} steps gave finite numbers of the right shapes"

    def determinism(self) -> str:
        first = self.play(self.usual)
        drew = self.drew
        if not np.array_equal(first, self.play(self.usual)):
            raise Finding("two objects gave different results for the same seed and inputs. It has hidden randomness, "
                          "such as a generator with no seed or the clock, or keeps something between runs. "
                          "Draw from problem.rng")
        drew = drew or not np.array_equal(first, self.play(self.usual, global_seed=[1]))
        if drew and self.part.kind != "optimizer":  # That has no problem to draw from.
            raise Finding("it has hidden randomness: it draws from the global generator of numpy.random or random, "
                          "which any library may reseed or draw from. Draw from problem.rng")
        return "the same seed and inputs give the same results"

    def causality(self) -> str:
        half = self.steps // 2
        first = self.play(self.usual)
        other = self.play(lambda t, run: self.usual(t, run + (t >= half)))
        if not np.array_equal(first[:half], other[:half]) or not np.array_equal(first, self.play(self.usual)):
            raise Finding("its results depend on inputs that only an earlier run has seen. Keep a run's state in self")
        return "later inputs change no earlier result"

    def batched(self) -> str:
        alone, together = self.play(self.usual), self.play(self.usual, runs=5)
        if gap(together, alone) > 100 * tolerance(alone):
            raise Finding("a run gives other results in a group of 5 than alone. Do not mix the runs along the first "
                          "axis, as a sum or a norm without `axis` does, and draw the same numbers for all")
        return "a run gives the same results in a group as alone"

    def point(self, group: Group, scale: float) -> list[Array]:
        return [scale * self.rng.normal(size=(*group.lead, *shape)) for shape in group.signature(self.part.main)[0]]

    def at(self, group: Group, t: int, point: list[Array]) -> Array:
        group.scopes[0].enter()
        results = timed(self.recipe, group.function(0, self.part.main), t, *[array.copy() for array in point])
        return np.concatenate([result.ravel() for result in results])

    def remembers(self) -> bool:
        with opened(Group(self.recipe)) as group:
            points = [self.point(group, 0.5) for _ in range(min(8, self.horizon))]
            forward = [self.at(group, t, point) for t, point in enumerate(points)]
            again = [self.at(group, t, point) for t, point in reversed(list(enumerate(points)))]
            return not np.array_equal(forward, again[::-1], equal_nan=True)

    def memory(self) -> str:
        if not self.remembers():
            return f"{self.part.main} depends on its arguments alone"
        if self.part.kind == "cost":
            raise Finding("value gave two results for the same t, x and u. Learners and comparators ask at many points "
                          "and in any order, so keep nothing between calls, and draw random numbers in __init__")
        return f"{self.part.main} remembers earlier steps or draws numbers, so no gradient passes back through it"

    def derivatives(self) -> str:
        method = DERIVATIVES[self.part.kind]
        if self.remembers():
            return "none are used"
        if method not in self.part.places:
            return f"there is no {method}, so central differences are used"
        self.blamed = method
        with opened(Group(self.recipe)) as group:
            given, estimated = group.function(0, method), group.differences(0, method)
            wrong = []
            for i, t in enumerate(self.rng.choice(self.times, 30).tolist()):
                point = self.point(group, (0.1, 1, 3)[i % 3])
                value = self.at(group, t, point)
                coarse = tolerance(value) > 1e-9
                noise = (1e-4 if coarse else 1e-9) * np.abs(value).max()
                for name, found, expected in zip("xu", given(t, *map(np.copy, point)), estimated(t, *point)):
                    error = np.abs(found - expected)
                    if not error.max() <= (1e-2 if coarse else 1e-6) * np.abs(expected).max() + noise:
                        worst = np.unravel_index(error.argmax(), error.shape)
                        wrong.append((i, f"at step {t}, entry {list(map(int, worst[len(group.lead):]))} in {name} is "
                                         f"{found[worst]:.6g}, and differences of {self.part.main} give "
                                         f"{expected[worst]:.6g}"))
            if len(dict(wrong)) > (3 if coarse else 0):  # A wide difference may well straddle a kink.
                raise Finding(f"{method} is wrong at {len(dict(wrong))} of 30 points: {wrong[0][1]}")
        self.blamed = self.part.main
        return f"{method} agrees with central differences at 30 points"

    def trait(self, trait: str) -> str:
        if self.part.main != "draw":
            why = self.against(trait)
            if why:
                raise Finding(f"it says that it is {trait}, but {why}. Take that out of its traits")
        return f"it is {trait} at the points that were tried"

    def against(self, trait: str) -> str:
        if trait == "oblivious":
            same = np.array_equal(self.play(self.usual), self.play(lambda t, run: self.usual(t, run + 1)))
            return "" if same else "react depends on x or u"
        if trait != "unlimited" and self.remembers():
            return f"{self.part.main} remembers earlier steps or draws numbers"
        with opened(Group(self.recipe)) as group:
            for i, t in enumerate(self.times * (1 + 5 // len(self.times))):
                scale = (1, 1e-2, 30, 1e4)[i % 4]
                point = self.point(group, scale)
                found = self.at(group, t, point)
                if trait == "unlimited" and gap(found, point[0].ravel()) > tolerance(found):
                    return f"it changed a control of about {scale:g} at step {t}"
                if trait == "time-invariant" and gap(found, self.at(group, 0, point)) > tolerance(found):
                    return f"step {t} differs from step 0"
                if trait == "linear" and gap(found, self.as_linear(group, t, point)) > 10 * tolerance(found):
                    return f"step {t} is not A x + B u + w for entries of about {scale:g}"
        return ""

    def as_linear(self, group: Group, t: int, point: list[Array]) -> Array:
        """Where a linear step would lead, to judge by two other points whose x and u add up to these."""
        x, u, w = point
        other_x, other_u, _ = self.point(group, float(np.abs(x).max()))
        calm = np.zeros_like(w)
        return (2 * self.at(group, t, [other_x / 2, other_u / 2, calm])
                + self.at(group, t, [x - other_x, u - other_u, calm]) + w.ravel())
