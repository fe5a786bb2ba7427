"""Finds the controllers of a file, and checks all that can be checked without a problem."""
from __future__ import annotations

import inspect
import math
import types
from typing import Any

import numpy as np

from regretlab_script import Refusal, Script
from regretlab_wire import scalar

RESERVED = ("type", "label", "source_hash")


def controllers(module: types.ModuleType) -> list[Any]:
    """The classes that the file defines with an `act` and a `name` of their own. Others may be their bases."""
    own = [value for value in vars(module).values() if isinstance(value, type) and value.__module__ == module.__name__]
    found = [kind for kind in dict.fromkeys(own) if "name" in vars(kind) and hasattr(kind, "act")]
    if found:
        return found
    for kind in own:
        if hasattr(kind, "act"):
            raise Refusal(kind, f'{kind.__name__} has no name for sweep files. Add a line such as name = "mine"')
    raise Refusal(None, "it defines no controller. Write a class with a `name` and an `act`, as `init --python` does")


def declaration(script: Script, kind: Any) -> list[Any]:
    """What PythonLoader.java reads."""
    if not isinstance(kind.name, str):
        raise Refusal(kind, f'the name of {kind.__name__} must be a text, as in name = "mine"')
    parameters = getattr(kind, "parameters", {})
    if not isinstance(parameters, dict):
        raise Refusal(kind, 'parameters must map names to defaults, as in parameters = {"gain": 0.1}')
    defaults = [[name, default(kind, name, value)] for name, value in parameters.items()]
    try:
        inspect.signature(kind).bind("problem", **parameters)
    except (TypeError, ValueError) as fault:
        raise Refusal(kind, f"cannot call {kind.__name__}({', '.join(['problem', *parameters])}): {fault}. "
                            "__init__ must take the problem, and each key of `parameters` by name") from None
    needs_state = takes(kind, "act", 2)
    if not needs_state and not takes(kind, "act", 1):
        raise Refusal(kind.act, "write act(self, state, disturbance), or act(self, output) to work under a sensor")
    if hasattr(kind, "learn") and not takes(kind, "learn", 1):
        raise Refusal(kind.learn, "write learn(self, cost)")
    if hasattr(kind, "facts") and not takes(kind, "facts", 0):
        raise Refusal(kind.facts, "write facts(self)")
    summary = (kind.__doc__ or "").strip().partition("\n")[0]
    return [kind.name, summary, script.place(kind), needs_state, hasattr(kind, "learn"), defaults]


def takes(kind: type, method: str, count: int) -> bool:
    bound = isinstance(inspect.getattr_static(kind, method), (staticmethod, classmethod))
    try:
        inspect.signature(getattr(kind, method)).bind(*range(count if bound else count + 1))
    except (TypeError, ValueError):
        return False
    return True


def default(kind: type, name: Any, value: Any) -> Any:
    if not isinstance(name, str) or not name.isidentifier() or name in RESERVED:
        raise Refusal(kind, f"{name!r} cannot name a parameter. Use an identifier other than {', '.join(RESERVED)}")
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
    raise Refusal(kind, f"the default of {name} must be a finite float, an int of 32 bits, a bool, a str, a matrix, "
                        f"or None for a number that may be left out, but is {value!r}. Axes belong in the sweep file")
