"""The functions of the package. Each is one command of the engine."""
from __future__ import annotations

import copy
import html
import re
from collections.abc import Mapping
from pathlib import Path
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from ._errors import bad, public, warn
from ._parts import FILE, METHODS, Part, PartsFile, split_arguments
from ._result import Result, local_path
from ._sweep import Code, Location, Locations, Sweep, locations

if TYPE_CHECKING:
    import pandas as pd

SweepLike = Mapping[str, Any] | Location | None


@public
def run(sweep: SweepLike = None, *, out: Location | None = None, master: str | None = None,
        partitions: int | None = None, recompute: bool = False, report: bool = True, verbose: bool = False,
        python: Locations = (), python_timeout: float | None = None, jars: Locations = (), **keys: Any) -> Result:
    """Runs a sweep on Spark, into the folder `out`. Called again, it computes only what is missing.

    `sweep` is a dict or a file's path, and `keys` override it. They are the keys of a sweep file. A class of yours may
    stand wherever a type's name does, and an array wherever a matrix or a series does. The other arguments are the
    flags of `regretlab run`. With `report=False`, figures are drawn only when they are asked for.
    """
    request = Sweep(sweep, keys, Code(python, jars, python_timeout))
    folder = None if out is None else locations(out)[0]
    if folder and not request.file and re.fullmatch(r"\w([\w .-]{0,98}\w)?", Path(folder).name):
        request.keys.setdefault("name", Path(folder).name)
    options = {"out": folder, "master": master, "partitions": partitions}
    flags = [f"--{key}={value}" for key, value in options.items() if value is not None]
    flags += ["--recompute"] * recompute + ["--no-report"] * (not report)
    ran = request.command("run", "--format=json", *flags, verbose=verbose).rows()[0]
    folder = folder or locations(ran["folder"])[0]
    if path := local_path(folder):
        keep_parts(request.code.parts, path)
    return Result(folder, request.code, ran)


def keep_parts(parts: PartsFile | None, folder: Path) -> None:
    """Puts the captured code beside the sweep that needs it. A file that the user wrote is left alone."""
    if PartsFile.is_foreign(folder):
        return
    try:
        if parts:
            parts.write(folder)
        else:
            (folder / FILE).unlink(missing_ok=True)
    except OSError as fault:
        warn(f"the tables are whole, but {FILE} was not written: {fault}")


@public
def simulate(sweep: SweepLike = None, *, python: Locations = (), python_timeout: float | None = None,
             jars: Locations = (), **keys: Any) -> pd.DataFrame:
    """The table `runs` of a sweep, computed with no Spark and no folder. The arguments are those of `run`."""
    from . import _tables

    request = Sweep(sweep, keys, Code(python, jars, python_timeout))
    rows = request.command("simulate", "--format=json").rows()
    for row in rows:
        row["message"] = row["message"] and request.code.reword(row["message"])
    columns = Code(jars=jars).catalog()["columns"]
    return _tables.beside(*_tables.frame(_tables.from_rows(rows, columns)))


class Plan(SimpleNamespace):
    """What a sweep will take: `runs`, `scenarios`, `configs`, `searches`, `seconds`, `notes`, `warnings` and more."""

    __module__ = "regretlab"

    def __repr__(self) -> str:
        return str(self.text).rstrip()

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]


@public
def plan(sweep: SweepLike = None, *, python: Locations = (), python_timeout: float | None = None,
         jars: Locations = (), **keys: Any) -> Plan:
    """Checks a sweep, and says what it will take. The arguments are those of `run`."""
    return Plan(**Sweep(sweep, keys, Code(python, jars, python_timeout)).command("plan", "--format=json").rows()[0])


@public
def load(folder: Location, *, python: Locations = (), python_timeout: float | None = None,
         jars: Locations = ()) -> Result:
    """Opens a result folder of any release. It runs no code: to replay a run of your own parts, name their files."""
    result = Result(locations(folder)[0], Code(python, jars, python_timeout))
    path = local_path(result.folder)
    if path and any(path.glob("_regretlab/claims/*")):
        warn(f"a later run in {path} has not finished. These are the tables of the last one that did")
    return result


@public
def export(folder: Location, sweep: SweepLike = None, *, python: Locations = (), jars: Locations = (),
           **keys: Any) -> None:
    """Writes `sweep.yaml`, its arrays and, for your classes and functions, `parts.py`.

    `regretlab run sweep.yaml --python parts.py` and spark-submit then give the ids and the costs that `run` gives.
    """
    request = Sweep(sweep, keys, Code(python, jars))
    target = local_path(locations(folder)[0])
    if target is None:
        raise bad("folder", "an export goes to a folder of this machine. Copy it from there")
    if request.code.parts and PartsFile.is_foreign(target):
        raise bad("folder", f"{target / FILE} is not from an export, so it is not replaced. Name another folder")
    request.command("plan", f"--export={target}")
    keep_parts(request.code.parts, target)


class Findings(list[SimpleNamespace]):
    """What `check` found. Each item has `part`, `kind`, `check`, `ok` and `message`."""

    __module__ = "regretlab"

    @property
    def ok(self) -> bool:
        """Whether every check passed."""
        return not self.failed

    @property
    def failed(self) -> list[SimpleNamespace]:
        return [finding for finding in self if not finding.ok]

    def __bool__(self) -> bool:
        """So that `assert check(part)` means what it says."""
        return self.ok

    def __repr__(self) -> str:
        return "\n".join(f"{'ok    ' if each.ok else 'FAILED'}  {each.part}: {each.check}"
                         + (f": {each.message}" if each.message else "") for each in self)


@public
def check(part: Any, sweep: SweepLike = None, *, kind: str | None = None, python_timeout: float | None = None,
          **keys: Any) -> Findings:
    """Tests a class, a function or a Python file: its shapes, determinism, causality, derivatives and traits.

    The problem is a small random one, unless `sweep` or `keys` say otherwise, as with `system=...`. A function of
    `(t, x, u)` is taken for a cost, unless `kind="disturbance"`.
    """
    is_file = isinstance(part, (str, Path))
    if not (is_file or callable(part)):
        raise bad("part", f"expected a class, a function or a file's path, but found a {type(part).__name__}")
    if kind is None and not is_file and not isinstance(part, type):
        needed, _ = split_arguments(part, "part")
        kind = next((key for key, methods in METHODS.items() if needed in map(len, methods.values())), "cost")
    code = Code(part if is_file else (), (), python_timeout)
    request = Sweep(sweep, keys, code, [] if is_file else [Part(part, kind or "", "part")])
    rows = request.command("check", "--format=json").rows()
    for row in rows:
        row["message"] = code.reword(row["message"] or "")
    return Findings(SimpleNamespace(**row) for row in rows)


class Types(dict[str, dict[str, Any]]):
    """For each key of a sweep, its types by name. Each has a `summary` and its `parameters`."""

    def __repr__(self) -> str:
        lines = []
        for key, kinds in self.items():
            lines.append(key)
            for name, kind in kinds.items():
                lines.append(f"  {name}: {kind['summary']}".rstrip(": "))
                for parameter, about in kind["parameters"].items():
                    default = (" (required)" if about["required"] else " (optional)" if about["default"] is None
                               else f" = {about['default']!r}")
                    lines.append(f"      {parameter + default:28} {about['description']} [{about['accepts']}]")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"


@public
def types(name: str | None = None, *, python: Locations = (), jars: Locations = ()) -> Types:
    """The types that a sweep can name, with their parameters: all, those of a key, or those of one name."""
    keys = Code(python, jars).catalog()["keys"]
    found = {key: {each: kind for each, kind in about["types"].items() if name in (None, key, each)}
             for key, about in keys.items()}
    if not any(found.values()):
        raise bad("name", f"there is no key or type {name!r}. The keys are {', '.join(keys)}")
    return Types(copy.deepcopy({key: kinds for key, kinds in found.items() if kinds}))
