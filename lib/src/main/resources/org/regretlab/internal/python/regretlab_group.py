"""A part's objects for a group of runs: one for each run, or one for all if it is batched."""
from __future__ import annotations

import contextlib
import dataclasses
import math
import time
from typing import Any, Callable, Iterator, Mapping

import numpy as np

from regretlab_declare import Part
from regretlab_given import Problem, question
from regretlab_process import end_if_forked
from regretlab_scope import Generators, Scope
from regretlab_script import Refusal
from regretlab_wire import DOUBLE, Array, done, scalar, shaped

Shape = tuple[int, ...]
Function = Callable[..., list[Array]]

# So many replies show whether an object draws from the global generators.
WATCHED_CALLS = 4
DRAW_SECONDS = 0.05
STRAY_DRAWS = ("it began to draw from the global generator of numpy.random or random after its first steps, and that "
               "is shared by the runs. Draw from problem.rng")


@dataclasses.dataclass
class Recipe:
    """All that a group is made from."""

    part: Part
    variable: str  # The class's name in its module.
    kept: Scope | None  # Has the module, if that is not run afresh.
    settings: list[dict[str, Any]]  # Each run's.
    fields: list[Any]  # The problem's.
    seed: list[int]
    size: int  # The number of features, or of a disturbance's entries, or of a forecast's steps.
    lasts: bool = False  # It has no memory, so one object serves all runs.
    step_limit: float = 0  # In seconds, where the JVM does not time each step.
    global_seed: list[int] | None = None


class Group:
    def __init__(self, recipe: Recipe) -> None:
        self.recipe, self.part = recipe, recipe.part
        self.runs = len(recipe.settings)
        self.lead: Shape = (self.runs,) if self.part.batched else ()
        self.problem = Problem.of(recipe.fields, recipe.seed, self.runs)
        self.scopes: list[Scope] = []
        self.objects: list[Any] = []
        self.calls: dict[str, Callable[[int, Array], bytes]] = {}
        self.totals: list[dict[str, list[float]]] = [{} for _ in range(self.runs)]
        self.playing: Array = np.ones(self.runs)
        self.watched: list[Generators] = []
        self.unwatched_after = 0 if self.part.main in ("act", "draw") else WATCHED_CALLS
        self.strays = 0

    def open(self) -> Group:
        recipe = self.recipe
        each = [self.batched_settings()] if self.lead else recipe.settings[:1] if recipe.lasts else recipe.settings
        for run, settings in enumerate(each):
            scope = Scope(self.part.script, recipe.global_seed or recipe.seed, recipe.kept)
            self.scopes.append(scope)
            self.objects.append(None)
            try:
                self.objects[run] = self.make(getattr(scope.module(), recipe.variable), settings)
            except BaseException as fault:
                if recipe.lasts:
                    raise
                self.fail(run, fault)
            self.watched.append(Generators())
        if recipe.lasts and not self.lead:
            self.scopes *= self.runs
            self.objects *= self.runs
        self.strays = Scope.strays
        return self

    def make(self, cls: Any, settings: dict[str, Any]) -> Any:
        if cls.__init__ is object.__init__ and cls.__new__ is object.__new__:
            return cls()
        own = {name: np.array(value) if isinstance(value, np.ndarray) else value for name, value in settings.items()}
        if self.part.kind == "optimizer":
            return cls((*self.lead, self.problem.B.shape[1], self.recipe.size), own.pop("eta"), **own)
        return cls(Problem.of(self.recipe.fields, self.recipe.seed, self.runs if self.lead else 1), **own)

    def batched_settings(self) -> dict[str, Any]:
        """The runs of a group share a world, and differ in their controllers' floats alone."""
        each = self.recipe.settings
        differ = self.part.kind in ("controller", "features", "optimizer")
        return {name: np.array([run[name] for run in each]) if differ and isinstance(value, float) else value
                for name, value in each[0].items()}

    def close(self) -> None:
        self.objects.clear()
        self.calls.clear()
        for scope in self.scopes:
            scope.close()

    def require_no_stray_draws(self) -> None:
        Scope.disown()
        if Scope.strays != self.strays and not all(scope.draws for scope in self.scopes):
            raise Refusal(self.part, STRAY_DRAWS)

    def fail(self, run: int, fault: BaseException) -> None:
        """Ends a run, whose neighbours play on."""
        end_if_forked(fault)
        if self.lead or self.runs == 1 or self.recipe.step_limit:
            raise fault
        question("failed", run, self.part.script.explain(fault))

    def reply(self, content: bytes) -> bytes:
        if self.unwatched_after:
            self.watch()
        return done(content)

    def watch(self) -> None:
        self.unwatched_after -= 1
        if not self.unwatched_after:
            for scope, draws in zip(self.scopes, self.drawing()):
                scope.draws = draws

    def drawing(self) -> list[bool]:
        """Which objects have drawn from the global generators since they were made."""
        Scope.disown()
        return [not scope.generators.same(start) for scope, start in zip(self.scopes, self.watched)]

    def signature(self, method: str) -> tuple[list[Shape], list[Shape]]:
        """The shapes that a method takes after t, and those that it gives, for one run."""
        d, n = self.problem.B.shape
        size = self.recipe.size
        signatures: dict[str, tuple[list[Shape], list[Shape]]] = {
            "features": ([(d,)], [(size,)]),
            "step": ([(n, size), (n, size)], [(n, size)]),
            "move": ([(d,), (n,), (d,)], [(d,)]),
            "jacobians": ([(d,), (n,), (d,)], [(d, d), (d, n)]),
            "value": ([(d,), (n,)], [()]),
            "gradient": ([(d,), (n,)], [(d,), (n,)]),
            "metrics": ([(d,), (n,)], []),
            "draw": ([], [(size,)]),
            "react": ([(d,), (n,)], [(size,)]),
            "apply": ([(n,)], [(n,)]),
            "slopes": ([(n,)], [(n, n)]),
        }
        return signatures[method]

    def function(self, run: int, method: str) -> Function:
        """An object's method as a function of t and arrays, with results that are checked."""
        if method == "metrics":
            return self.meter(run)
        if method not in self.part.places:
            return self.differences(run, method)
        bound = getattr(self.objects[run], method)
        shapes = [(*self.lead, *shape) for shape in self.signature(method)[1]]
        first, what, timed = shapes[0], f"what {method} returns", method not in ("features", "step")

        def checked(t: int, *arguments: Array) -> list[Array]:
            result = bound(t, *arguments) if timed else bound(*arguments)
            try:
                if len(shapes) == 1:
                    return [shaped(result, first, what)]
                if not isinstance(result, (tuple, list)) or len(result) != 2:
                    raise ValueError(f"{what} must be a pair, of shapes {first} and {shapes[1]}, but is {result!r:.60}")
                return [shaped(result[0], first, f"the first of {what}"),
                        shaped(result[1], shapes[1], f"the second of {what}")]
            except ValueError as fault:
                raise Refusal(bound, str(fault)) from None

        return checked

    def differences(self, run: int, method: str) -> Function:
        """The derivatives that a method stands for, by central differences of the part's main one."""
        main = self.function(run, self.part.main)
        count = len(self.signature(method)[1])

        def central(t: int, arguments: tuple[Array, ...], step: float) -> tuple[list[Array], Array]:
            slopes, seen = [], []
            for which, point in enumerate(arguments[:count]):
                steps = step * np.maximum(1, np.abs(point))
                ends = []
                for j in range(point.shape[-1]):
                    for sign in (1, -1):
                        moved = [argument.copy() for argument in arguments]
                        moved[which][..., j] += sign * steps[..., j]
                        ends.append(main(t, *moved)[0].copy())
                values = np.stack(ends, axis=-1)
                widths = 2 * (steps if values.ndim == steps.ndim else steps[..., None, :])
                slopes.append((values[..., ::2] - values[..., 1::2]) / widths)
                seen.append(values.ravel())
            return slopes, np.concatenate(seen)

        def estimated(t: int, *arguments: Array) -> list[Array]:
            with np.errstate(over="ignore", invalid="ignore"):
                slopes, values = central(t, arguments, 6e-6)
                return central(t, arguments, 5e-3)[0] if single_precision(values) else slopes

        return estimated

    def meter(self, run: int) -> Function:
        bound = self.objects[run].metrics

        def tally(t: int, x: Array, u: Array) -> list[Array]:
            found = bound(t, x, u)
            for each, totals in enumerate(self.totals if self.lead else [self.totals[run]]):
                if not self.lead or self.playing[each]:
                    for name, value in self.numbers(bound, found, each).items():
                        total = totals.setdefault(name, [0.0, -math.inf])
                        total[0] += value
                        total[1] = value if value > total[1] or value != value else total[1]
            return []

        return tally

    def numbers(self, method: Any, found: Any, run: int) -> dict[str, int | float]:
        """One run's entries of what `facts` or `metrics` returned."""
        if isinstance(found, Mapping):
            plain = {str(name): scalar(value[run] if self.lead and np.shape(value) == self.lead else value)
                     for name, value in found.items()}
            if all(isinstance(value, (int, float)) for value in plain.values()):
                return {name: int(value) if isinstance(value, int) and abs(value) < 2**63 else float(value)
                        for name, value in plain.items()}
        raise Refusal(method, f"{method.__name__} must return a dict of numbers by name, but returned {found!r:.60}")

    def answer(self, method: str, t: int, frame: Array) -> bytes:
        return (self.calls.get(method) or self.calls.setdefault(method, self.call(method)))(t, frame)

    def call(self, method: str) -> Callable[[int, Array], bytes]:
        """Answers a frame: a flag for each run that still plays, and then each argument for all runs."""
        inputs, outputs = self.signature(method)
        runs, scopes = self.runs, self.scopes
        functions: list[Any] = [self.function(run, method) if made is not None else None
                                for run, made in enumerate(self.objects)]
        ends = np.cumsum([runs, *(runs * math.prod(shape) for shape in inputs)]).tolist()
        cuts = [(slice(start, end), (runs, *shape)) for start, end, shape in zip(ends, ends[1:], inputs)]
        blanks = [bytes(DOUBLE.itemsize * math.prod(shape)) for shape in outputs]

        def batched(t: int, frame: Array) -> bytes:
            self.playing = frame[:runs]
            scopes[0].enter()
            results = functions[0](t, *[frame[cut].reshape(shape) for cut, shape in cuts])
            return self.reply(b"".join([result.tobytes() for result in results]))

        def each(t: int, frame: Array) -> bytes:
            rows = []
            for run, playing, *arguments in zip(range(runs), frame[:runs].tolist(),
                                                *[frame[cut].reshape(shape) for cut, shape in cuts]):
                row = blanks
                if playing and functions[run]:
                    try:
                        scopes[run].enter()
                        row = [result.tobytes() for result in functions[run](t, *arguments)]
                    except BaseException as fault:
                        self.fail(run, fault)
                rows.append(row)
            return self.reply(b"".join([content for column in zip(*rows) for content in column]))

        return batched if self.lead else each

    def draws(self, first: int, last: int) -> Array:
        """A row for each step from the first on: as many as take a moment, so that a time limit is one on a step."""
        draw, rows, start = self.function(0, "draw"), [], time.monotonic()
        self.scopes[0].enter()
        for t in range(first, last):
            try:
                rows.append(draw(t)[0].flatten())
                if np.isnan(rows[-1]).any():
                    raise Refusal(self.objects[0].draw, f"draw returned NaN at step {t}")
            except Exception:
                if t < self.problem.horizon:
                    raise
                rows[t - first:] = [np.zeros(self.recipe.size)]  # As a recording is, past its end.
            if time.monotonic() - start > DRAW_SECONDS:
                break
        return np.array(rows)

    def metrics(self, run: int) -> list[Any]:
        return [[f"{name}_{word}", float(value)] for name, total in self.totals[run].items()
                for word, value in zip(("sum", "max"), total)]

    def log(self) -> list[Any]:
        """What the only run's `log` returns, as numbers and lists of them."""
        self.scopes[0].enter()
        log = self.objects[0].log
        found = log()
        try:
            arrays = {str(name): np.asarray(value, float) for name, value in found.items()}
        except (AttributeError, TypeError, ValueError):
            raise Refusal(log, f"log must return a dict of numbers or arrays, but returned {found!r:.60}") from None
        return [[name, (array[0] if self.lead and array.shape[:1] == self.lead else array).tolist()]
                for name, array in arrays.items()]


def single_precision(values: Array) -> bool:
    """Whether these were rounded to 32 bits, as JAX's are by default. Small differences of them are noise."""
    return bool((values.astype(np.float32) == values).all() and (values * 1024 % 1).any())


@contextlib.contextmanager
def opened(group: Group) -> Iterator[Group]:
    with contextlib.closing(group):
        yield group.open()
