"""Finds the parts of a file, and checks all that can be checked without a problem."""
from __future__ import annotations

import inspect
import math
import sys
import types
from typing import Any

import numpy as np

from regretlab_script import Refusal, Script
from regretlab_wire import scalar

# The first of these methods that a class has tells its kind.
KINDS = {"act": "controller", "features": "features", "move": "signal", "react": "disturbance", "draw": "disturbance",
         "value": "cost", "apply": "actuator", "step": "optimizer"}

# Each kind's methods, with their arguments.
SIGNATURES = {
    "controller": {"act": "state, disturbance", "learn": "cost", "facts": "", "applied": "u", "foresee": "v",
                   "log": ""},
    "features": {"features": "disturbance", "log": ""},
    "optimizer": {"step": "weights, gradient", "log": ""},
    "signal": {"move": "t, x, u, w", "jacobians": "t, x, u, w"},
    "cost": {"value": "t, x, u", "gradient": "t, x, u", "metrics": "t, x, u"},
    "disturbance": {"draw": "t", "react": "t, x, u"},
    "actuator": {"apply": "t, u"},
}
TRAITS = ("linear", "time-invariant", "unlimited", "oblivious", "differentiable")
RESERVED = ("type", "label", "source_hash")
RESERVED_BY_KIND = {
    "features": ("eta", "optimizer", "radius", "kappa"),
    "optimizer": ("eta",),
}


class Part:
    """What a class declares."""

    def __init__(self, script: Script, cls: Any, may_be_helper: bool) -> None:
        self.script, self.name, self.may_be_helper = script, cls.name, may_be_helper
        self.main = main_method(cls)
        self.kind = KINDS[self.main]
        self.place = script.place(cls)
        self.summary = (cls.__doc__ or "").strip().partition("\n")[0]
        self.batched = getattr(cls, "batched", False) is True
        self.keeps_module = getattr(cls, "keep_module", False) is True
        if not isinstance(cls.name, str):
            raise Refusal(cls, f'the name of {cls.__name__} must be a text, as in name = "mine"')
        self.defaults = defaults(cls, self.kind)
        self.traits = traits(cls) if self.kind in ("signal", "disturbance", "actuator") else []
        self.needs_state = self.kind == "controller" and takes(cls, "act", 2)
        self.sees_jacobians = self.kind == "controller" and wants_jacobians(cls)
        self.places = {method: script.place(getattr(cls, method)) for method in SIGNATURES[self.kind]
                       if hasattr(cls, method) and self.fits(cls, method)}

    def fits(self, cls: Any, method: str) -> bool:
        arguments = SIGNATURES[self.kind][method]
        if takes(cls, method, len(arguments.split())) or method == "learn" and self.sees_jacobians:
            return True
        if method == "act":
            if takes(cls, method, 1):
                return True
            raise Refusal(cls.act, "write act(self, state, disturbance), or act(self, output) to work under a sensor")
        refusal = Refusal(getattr(cls, method), f"write {method}({', '.join(['self', arguments]).strip(', ')})")
        if self.kind != "controller" or method in ("learn", "facts"):
            raise refusal
        warn(self.script, refusal, f"{method} is never called")  # The class may mean something else by the name.
        return False

    def declaration(self) -> list[Any]:
        """What PythonLoader.java reads."""
        flags = {"batched": self.batched, "state": self.needs_state, "jacobians": self.sees_jacobians,
                 "helper": self.may_be_helper}
        return [self.kind, self.name, self.summary, self.place, list(self.places.items()),
                [flag for flag, holds in flags.items() if holds], self.traits, self.defaults]


def parts(script: Script, module: types.ModuleType) -> dict[str, Part]:
    """By their names in the module. Beside a controller, a class that is no proper part may be a helper of it."""
    found = classes(script, module)
    has_controller = any(hasattr(cls, "act") for cls in found.values())
    declared = {}
    for variable, cls in found.items():
        may_be_helper = has_controller and not hasattr(cls, "act")
        try:
            declared[variable] = Part(script, cls, may_be_helper)
        except Refusal as refusal:
            if hasattr(cls, "act"):
                raise
            if not may_be_helper:
                method = main_method(cls)
                raise Refusal(refusal.culprit, f"{refusal}. Having {method} and no act makes it a part of the kind "
                                               f"{KINDS[method]}") from None
            warn(script, refusal, f"{cls.__name__} is not taken as a part")
    return declared


def classes(script: Script, module: types.ModuleType) -> dict[str, Any]:
    """Those that the file defines with a part's method and a `name` of their own. Others may be their bases."""
    if script.only:
        cls = vars(module).get(script.only)
        if not isinstance(cls, type):
            raise Refusal(None, f"the section of {script.only} defines no such class")
        own = {cls: script.only}
    else:
        own = {value: variable for variable, value in vars(module).items()
               if isinstance(value, type) and value.__module__ == module.__name__}
    found = {variable: cls for cls, variable in own.items() if "name" in vars(cls) and main_method(cls)}
    if found:
        return found
    for cls in own:
        if main_method(cls):
            raise Refusal(cls, f'{cls.__name__} has no name for sweep files. Add a line such as name = "mine"')
    raise Refusal(None, "it defines no controller, nor any other part. Write a class with a `name` and one of the "
                        f"methods {', '.join(KINDS)}, as `init --python` does")


def main_method(cls: type) -> str:
    return next((method for method in KINDS if callable(getattr(cls, method, None))), "")


def warn(script: Script, refusal: Refusal, outcome: str) -> None:
    print(f"warning: {script.place(refusal.culprit)}: {outcome}: {refusal}", file=sys.stderr)


def defaults(cls: Any, kind: str) -> list[list[Any]]:
    parameters = getattr(cls, "parameters", {})
    if not isinstance(parameters, dict):
        raise Refusal(cls, 'parameters must map names to defaults, as in parameters = {"gain": 0.1}')
    taken = RESERVED + RESERVED_BY_KIND.get(kind, ())
    found = [[name, default(cls, name, value, taken)] for name, value in parameters.items()]
    first = ["shape", "eta"] if kind == "optimizer" else ["problem"]
    if kind == "controller" or parameters or cls.__init__ is not object.__init__:
        try:
            inspect.signature(cls).bind(*first, **parameters)
        except (TypeError, ValueError) as fault:
            raise Refusal(cls, f"cannot call {cls.__name__}({', '.join([*first, *parameters])}): {fault}. __init__ "
                               f"must take the {' and '.join(first)}, and each key of `parameters` by name") from None
    return found


def traits(cls: Any) -> list[str]:
    said = getattr(cls, "traits", ())
    if not isinstance(said, (set, frozenset, list, tuple)) or not all(trait in TRAITS for trait in said):
        raise Refusal(cls, f"traits must be a set among {', '.join(map(repr, TRAITS))}, but is {said!r:.60}")
    return [trait for trait in TRAITS if trait in said]


def wants_jacobians(cls: Any) -> bool:
    return hasattr(cls, "learn") and takes(cls, "learn", 2) and "jacobians" in inspect.signature(cls.learn).parameters


def takes(cls: type, method: str, count: int) -> bool:
    bound = isinstance(inspect.getattr_static(cls, method), (staticmethod, classmethod))
    try:
        inspect.signature(getattr(cls, method)).bind(*range(count if bound else count + 1))
    except (TypeError, ValueError):
        return False
    return True


def default(cls: type, name: Any, value: Any, taken: tuple[str, ...]) -> Any:
    if not isinstance(name, str) or not name.isidentifier() or name in taken:
        raise Refusal(cls, f"{name!r} cannot name a parameter. Use an identifier other than {', '.join(taken)}")
    if getattr(value, "shape", None) == ():
        value = scalar(value)
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, int) and abs(value) < 2**31 or isinstance(value, float) and math.isfinite(value):
        return value
    if isinstance(value, (list, tuple)) or hasattr(value, "__array__"):
        try:
            matrix = np.asarray(value)
            if matrix.ndim == 2 and matrix.size and matrix.dtype.kind in "iuf" and np.isfinite(matrix).all():
                return matrix
        except ValueError:
            pass  # It is ragged.
    raise Refusal(cls, f"the default of {name} must be a finite float, an int of 32 bits, a bool, a str, a matrix, "
                       f"or None for a number that may be left out, but is {value!r}. Axes belong in the sweep file")
