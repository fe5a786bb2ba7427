"""Writes a value as a Python expression that depends on its content alone."""
from __future__ import annotations

import base64
import functools
import io
import math
import pickle
import random
import re
import sys
import types
from typing import Any, Protocol

import cloudpickle
import numpy as np

from ._source import Uncapturable, is_installed

MOST_WRITTEN_OUT = 400
CONTAINERS = (tuple, list, dict, set, frozenset, slice)
GENERATORS = (random.Random, np.random.Generator, np.random.RandomState, np.random.BitGenerator)
CACHED = type(functools.cache(len))

#: A jitted function notes where it was defined, and a cell's file has another name in each kernel.
JAX_PLACE = re.compile(r"(\S+) at .+:\d+")

UNPICKLE = '''def _unpickle(data, *known):
    import base64, io, pickle
    reader = type("Reader", (pickle.Unpickler,), {"persistent_load": lambda self, index: known[index]})
    return reader(io.BytesIO(base64.b64decode(data))).load()'''


class Names(Protocol):
    """The file that an expression goes into."""

    def name_of(self, value: Any) -> str:
        """Defines a value at the top level, once."""

    def defines(self, value: Any) -> bool:
        """Whether a value is code that the file can hold as text."""

    def helper(self, text: str) -> None:
        """Adds a function, once."""


def literal(value: Any) -> str | None:
    """The text of a value that needs no name, or None."""
    kind = type(value)
    if value is None or value is ... or kind in (bool, int, str, bytes, range):
        return repr(value)
    if kind is float:
        return repr(value) if math.isfinite(value) else f'float("{value}")'
    if kind is complex:
        return f"complex({literal(value.real)}, {literal(value.imag)})"
    return None


def inline(value: Any, names: Names) -> str:
    """A value inside another. What could be shared is defined apart, and so stays shared."""
    simple = literal(value) or type(value) in CONTAINERS or isinstance(value, np.generic)
    return expression(value, names) if simple else names.name_of(value)


def expression(value: Any, names: Names) -> str:
    kind = type(value)
    if text := literal(value):
        return text
    if kind in (tuple, list):
        items = ", ".join(inline(item, names) for item in value)
        return f"[{items}]" if kind is list else f"({items}{',' * (len(value) == 1)})"
    if kind is dict:
        return "{" + ", ".join(f"{inline(key, names)}: {inline(item, names)}" for key, item in value.items()) + "}"
    if kind in (set, frozenset):
        return f"{kind.__name__}([{', '.join(sorted(inline(item, names) for item in value))}])"
    if kind is slice:
        return "slice" + expression((value.start, value.stop, value.step), names)
    if (kind is np.ndarray or isinstance(value, np.generic)) and value.dtype.kind in "biufc" and value.itemsize <= 8:
        return array(value, names)
    if kind is CACHED:
        options = ", ".join(f"{key}={option}" for key, option in value.cache_parameters().items())
        return f"{names.name_of(functools)}.lru_cache({options})({names.name_of(value.__wrapped__)})"
    if kind is types.MethodType and getattr(value.__self__, value.__name__, None) == value:
        return f"{names.name_of(value.__self__)}.{value.__name__}"
    if kind is functools.partial:
        arguments = f"{inline(value.func, names)}, *{inline(value.args, names)}, **{inline(value.keywords, names)}"
        return f"{names.name_of(functools)}.partial({arguments})"
    return pickled(value, names)


def array(value: Any, names: Names) -> str:
    numpy = names.name_of(np)
    kind = "" if value.dtype == float else f', "{value.dtype.name}"'
    if isinstance(value, np.generic):
        return f"{numpy}.array({literal(value.item())}{kind})[()]"
    if 0 < value.size <= MOST_WRITTEN_OUT:
        return f"{numpy}.array({expression(value.tolist(), names)}{kind})"
    data = f'{names.name_of(base64)}.b64decode("{base64.b64encode(value.tobytes()).decode()}")'
    return f'{numpy}.frombuffer({data}, "{value.dtype.str}").reshape({value.shape}).copy()'


def pickled(value: Any, names: Names) -> str:
    """Any other object. The user's code in it stays text, outside the pickle."""
    known: list[Any] = []
    modules: set[str] = set()

    class Writer(cloudpickle.Pickler):
        def persistent_id(self, item: Any) -> int | None:
            refuse_if_alive(item, inside=item is not value)
            modules.add(type(item).__module__.partition(".")[0])
            if "jaxlib" in modules and type(item) is str and (place := JAX_PLACE.fullmatch(item)):
                known.append(place[1])
                return len(known) - 1
            # The order of a set's items differs between interpreters.
            if item is not value and (names.defines(item) or type(item) in (set, frozenset)):
                if not any(item is other for other in known):
                    known.append(item)
                return next(index for index, other in enumerate(known) if other is item)
            return None

    class Reader(pickle.Unpickler):
        def persistent_load(self, index: int) -> Any:
            return known[index]

        def find_class(self, module: str, name: str) -> Any:
            if not is_installed(module):
                raise Uncapturable(f"it refers to {module}.{name}, which a worker cannot import. Make it in __init__")
            return super().find_class(module, name)

    data = io.BytesIO()
    try:
        Writer(data, protocol=4).dump(value)
        Reader(io.BytesIO(data.getvalue())).load()
    except Uncapturable:
        raise
    except Exception as fault:
        raise Uncapturable(f"it is a {type(value).__name__}, which cannot be copied to another process ({fault}). "
                           "Make it in __init__") from None
    names.helper(UNPICKLE)
    arguments = [f'"{base64.b64encode(data.getvalue()).decode()}"', *(inline(item, names) for item in known)]
    return f"_unpickle({', '.join(arguments)})"


def refuse_if_alive(item: Any, inside: bool) -> None:
    """Refuses what a copy would not stand for."""
    subject = "it holds" if inside else "it is"
    if isinstance(item, GENERATORS):
        raise Uncapturable(f"{subject} a random generator, whose copies would give every seed the same draws. "
                           "Draw from problem.rng")
    if isinstance(item, io.IOBase) and item not in (sys.stdout, sys.stderr):
        raise Uncapturable(f"{subject} a file. Read its content into an array")
    if isinstance(item, types.ModuleType) and not is_installed(item.__name__):
        raise Uncapturable(f"{subject} your module {item.__name__}. Import from it the names that you use")
