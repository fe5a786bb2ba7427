"""Turns a call's arguments into a command's. The engine checks them, and says which keys take matrices and series."""
from __future__ import annotations

import contextlib
import functools
import hashlib
import io
import json
import numbers
import os
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from . import _engine
from ._errors import bad, warn
from ._parts import Part, PartsFile

Location = str | os.PathLike[str]
Locations = Location | Iterable[Location]

MATRIX_KINDS = ("matrix", "vector", "weight", "series")
MOST_WRITTEN_OUT = 16


def locations(given: Locations) -> list[str]:
    """Absolute paths, and URIs as they are."""
    texts = [os.fspath(each) for each in ([given] if isinstance(given, (str, os.PathLike)) else given)]
    return [text if "://" in text or text.startswith("file:") else os.path.abspath(os.path.expanduser(text))
            for text in texts]


class Code:
    """The user's code that a command needs: jars, Python files, and the parts that were captured."""

    def __init__(self, python: Locations = (), jars: Locations = (), python_timeout: float | None = None) -> None:
        self.python, self.jars, self.timeout = locations(python), locations(jars), python_timeout
        self.parts: PartsFile | None = None

    def command(self, *arguments: str, verbose: bool = False) -> _engine.Answer:
        with scratch() as folder:
            files = [*self.python, *([self.parts.write(folder)] if self.parts else [])]
            flags = [f"--python={file}" for file in files] + ["--verbose"] * verbose
            flags += [] if self.timeout is None else [f"--python-timeout={self.timeout}"]
            return _engine.command([arguments[0], *flags, *arguments[1:]], self.jars, self.reword, self.blame)

    def reword(self, message: str) -> str:
        message = message.replace("--python-timeout", "python_timeout")
        message = re.sub(r"\S*/regretlab-\w+/\w{20}\.(npy|csv)", "the array (counted from 1)", message)
        return self.parts.reword(message) if self.parts else message

    def blame(self, message: str) -> str | None:
        return self.parts.argument(message) if self.parts else None

    def catalog(self) -> dict[str, Any]:
        """What `list` says."""
        plain = not (self.python or self.jars or self.parts)
        return built_in(_engine.home()) if plain else self.command("list", "--format=json").rows()[0]

    def capture(self, parts: Sequence[Part]) -> None:
        if parts:
            known = Code(jars=self.jars).catalog()["keys"].values()
            types = [(name, kind) for key in known for name, kind in key["types"].items()]
            words = [word for _, kind in types for each in kind["parameters"].values() for word in each["words"]]
            self.parts = PartsFile.of(parts, {*(name for name, _ in types), *words})


@functools.cache
def built_in(home: Path) -> dict[str, Any]:
    return _engine.command(["list", "--format=json"]).rows()[0]


@contextlib.contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="regretlab-") as folder:
        yield Path(folder)


class Sweep:
    """A sweep file or a dict, and the keys that override it."""

    def __init__(self, sweep: Mapping[str, Any] | Location | None, keys: Mapping[str, Any], code: Code,
                 further: Sequence[Part] = ()) -> None:
        if not (sweep is None or isinstance(sweep, (Mapping, str, os.PathLike))):
            raise bad("sweep", f"expected a dict or a file's path, but found a {type(sweep).__name__}")
        self.file = locations(sweep) if isinstance(sweep, (str, os.PathLike)) else []
        self.code = code
        self.parts = list(further)
        given = {**(sweep if isinstance(sweep, Mapping) else {}), **keys}
        self.keys = {key: self.with_parts(value, key, key) for key, value in given.items() if value is not None}
        code.capture(self.parts)
        self.labels: dict[str, str] = {}

    def command(self, name: str, *flags: str, verbose: bool = False) -> _engine.Answer:
        with scratch() as self.folder:
            keys = self.keys if self.keys or self.file else {"name": "sweep"}
            overrides = [f"--set={key}={yaml(self.plain(value, key, None))}" for key, value in keys.items()]
            return self.code.command(name, *overrides, *flags, "--", *self.file, verbose=verbose)

    def with_parts(self, value: Any, key: str, argument: str) -> Any:
        """The same, with a `Part` for each class and function, and a list for each other kind of sequence."""
        if isinstance(value, Mapping):
            return {str(name): self.with_parts(item, key, argument if name == "type" else f"{argument}.{name}")
                    for name, item in value.items() if item is not None}
        if isinstance(value, (set, frozenset)):
            value = sorted(value, key=repr)
        if isinstance(value, (list, tuple, Iterator)) or hasattr(value, "mapping") and isinstance(value, Iterable):
            return [self.with_parts(item, key, f"{argument}[{index}]") for index, item in enumerate(value)]
        if not callable(value) or is_state_space(value):
            return value
        key = key.partition(".")[0].partition("[")[0]
        for part in self.parts:
            if part.value is value and (part.key == key or isinstance(value, type)):
                return part
        self.parts.append(Part(value, key, argument))
        return self.parts[-1]

    @functools.cached_property
    def known(self) -> dict[str, Any]:
        return self.code.catalog()["keys"]

    def kind(self, argument: str, entry: Mapping[str, Any] | None) -> str:
        """That of the parameter that an argument names, as the engine declares it."""
        steps = [step.partition("[")[0] for step in argument.split(".")]
        steps = steps[:-1] if steps[-1] == "values" else steps
        key = self.known.get(steps[0])
        if key is None or len(steps) == 1:
            return "entry" if key else ""
        named = (entry or {}).get("type", [])
        names = [str(getattr(each, "name", each)).lower() for each in (named if isinstance(named, list) else [named])]
        others = [other for other in self.known.values() if other is not key]
        types = [each["types"][name] for each in [key, *others] for name in names if name in each["types"]]
        types += [key["types"][name] for name in key["defaults"]] + list(key["types"].values())
        kinds = [kind["parameters"][steps[-1]]["kind"] for kind in types if steps[-1] in kind["parameters"]]
        return kinds[0] if kinds else "series" if steps[-1] == "path" else ""

    def plain(self, value: Any, argument: str, entry: Mapping[str, Any] | None) -> Any:
        """A value as a sweep file would have it. `entry` is the dict that it is a parameter of."""
        if isinstance(value, Part):
            return value.name
        if isinstance(value, np.generic):
            return float(str(value)) if isinstance(value, np.floating) else value.item()
        if value is None or isinstance(value, (str, int, float)):
            return value
        if isinstance(value, numbers.Real):
            return float(value)
        if isinstance(value, os.PathLike):
            return locations(value)[0]
        if isinstance(value, range):
            return {"from": value[0], "to": value[-1], "step": abs(value.step)} if len(value) > 1 else list(value)
        if isinstance(value, list):
            if is_numbers(value) and self.kind(argument, entry) == "series":
                return self.array(value, argument, entry)
            return [self.plain(item, f"{argument}[{index}]", entry) for index, item in enumerate(value)]
        if is_state_space(value):
            value = {"type": value}
        if isinstance(value, dict):
            return self.entry(value, argument, entry)
        if hasattr(value, "__array__") or hasattr(value, "toarray"):
            return self.array(value, argument, entry)
        raise bad(argument, f"cannot use a {type(value).__name__}. Give a number, a text, a list, a dict, an array, "
                            "a StateSpace, or a part's class and not an instance of it")

    def entry(self, value: dict[str, Any], argument: str, outer: Mapping[str, Any] | None) -> dict[str, Any]:
        if is_state_space(value.get("type")):
            value = from_state_space(value, argument)
        entry = outer if "values" in value else value
        if "path" in value and not isinstance(value["path"], (str, os.PathLike, list)) and (
                self.kind(argument, outer) in MATRIX_KINDS):
            # It says how to read an array: `dict(path=frame, columns=[...])`.
            rest = {key: self.plain(item, f"{argument}.{key}", value) for key, item in value.items() if key != "path"}
            return {**self.saved(value["path"], argument, by_name=True), **rest}
        return {key: np.asarray(item).tolist() if key in ("values", "diag") and np.ndim(getattr(item, "T", 0)) == 1
                else self.plain(item, f"{argument}.{key}", entry) for key, item in value.items()}

    def array(self, value: Any, argument: str, entry: Mapping[str, Any] | None) -> Any:
        kind = self.kind(argument, entry)
        values = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
        # A word that takes an array, as `plus` does, is the type of an entry inside another.
        if kind == "entry" and values.dtype.kind not in "US" or kind == "word" and values.ndim == 2:
            return self.recording(value, argument)
        if kind in ("number", "integer") and values.ndim > 1:
            raise bad(argument, f"expected a number, or a 1-D array for an axis, but found the shape {values.shape}")
        if kind not in MATRIX_KINDS or values.ndim == 0 or (kind == "weight" and values.ndim == 1):
            return self.plain(values[()] if values.ndim == 0 else list(values), argument, entry)
        if values.ndim == 3:
            return [self.array(each, f"{argument}[{index}]", entry) for index, each in enumerate(values)]
        if kind != "series" and values.ndim == 2 and 1 < values.size <= MOST_WRITTEN_OUT:
            return floats(values, argument).tolist()
        return self.saved(value, argument, by_name=kind == "series")

    def recording(self, value: Any, argument: str) -> dict[str, Any]:
        """An array in place of an entry is that of the type that needs only a series."""
        for name, kind in self.known[argument.partition("[")[0].partition(".")[0]]["types"].items():
            needed = {key: each["kind"] for key, each in kind["parameters"].items() if each["required"]}
            if list(needed.values()) == ["series"]:
                return {"type": name, next(iter(needed)): self.saved(value, argument, by_name=True)}
        raise bad(argument, "expected a type or a dict, but found an array. Name its type and its parameter, "
                            "as in dict(type='matrices', A=A, B=B)")

    def saved(self, value: Any, argument: str, by_name: bool) -> dict[str, Any]:
        """Writes an array to a file. A DataFrame is CSV where its columns count, and reads as a recording."""
        options = {}
        if by_name and hasattr(value, "columns") and hasattr(value, "to_csv"):
            exact = value.astype({name: float for name in value.select_dtypes(["number", "bool"]).columns})
            data, ending = exact.to_csv(index=False, na_rep="NaN").encode(), "csv"
            options = {"header": True, "decimal": "point"}
        else:
            values = floats(np.asarray(value.toarray() if hasattr(value, "toarray") else value), argument)
            np.save(stream := io.BytesIO(), np.ascontiguousarray(values))
            data, ending = stream.getvalue(), "npy"
        name = f"{hashlib.sha256(data).hexdigest()[:20]}.{ending}"
        (self.folder / name).write_bytes(data)
        label = self.labels.setdefault(name, f"array {len(self.labels) + 1}")
        return {"path": str(self.folder / name), "label": label, **options}


def yaml(value: Any) -> str:
    """JSON is YAML, but for its way to write a letter past the first 65,536."""
    return json.dumps(value, ensure_ascii=False)


def is_numbers(value: Any) -> bool:
    return all(map(is_numbers, value)) and bool(value) if isinstance(value, list) else isinstance(value, numbers.Real)


def floats(values: np.ndarray, argument: str) -> np.ndarray:
    if values.dtype.kind in "biufO" and values.ndim in (1, 2) and values.size:
        with contextlib.suppress(TypeError, ValueError):
            return values.astype(float)
    raise bad(argument, "expected real numbers in one or two dimensions, "
                        f"but found an array of {values.dtype} with shape {values.shape}")


def is_state_space(value: Any) -> bool:
    return not isinstance(value, type) and all(hasattr(value, name) for name in ("A", "B", "C", "D", "dt"))


def from_state_space(entry: dict[str, Any], argument: str) -> dict[str, Any]:
    """SciPy marks continuous time by None, and python-control by 0."""
    system = entry["type"]
    if not system.dt and "dt" not in entry:
        raise bad(argument, "this StateSpace is in continuous time. Give its step, as in dict(type=system, dt=0.1)")
    if system.dt and "dt" in entry:
        raise bad(f"{argument}.dt", "this StateSpace is in discrete time already. Leave dt out")
    if not np.array_equal(system.C, np.eye(len(system.A))) or np.any(system.D):
        warn(f"{argument}: only A and B of the StateSpace are used. Controllers see the whole state, "
             "unless you give sensor=dict(type='matrix', C=C)")
    return {**entry, "type": "matrices", "A": np.asarray(system.A), "B": np.asarray(system.B)}
