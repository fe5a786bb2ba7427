"""The user's classes and functions as one `parts.py`, with a section for each, whose hash is its identity."""
from __future__ import annotations

import hashlib
import inspect
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ._capture import Capture, Line
from ._errors import bad
from ._source import Uncapturable, is_installed, is_own
from ._values import inline

FILE = "parts.py"
HEADER = """\
# Written by regretlab, which may replace it. To run the sweep beside it:
#     regretlab run sweep.yaml --python parts.py
# Each section below stands alone, and its text is in the ids of its part's runs.
"""

#: A line of the file, as the engine names it while the file is in a scratch folder.
PLACE = re.compile(r"\S*/regretlab-\w+/parts\.py:(\d+)")

#: The methods that a plain function can stand for under each key, with their arguments.
METHODS: dict[str, dict[str, tuple[str, ...]]] = {
    "signal": {"move": ("t", "x", "u", "w")},
    "cost": {"value": ("t", "x", "u")},
    "disturbance": {"draw": ("t",), "react": ("t", "x", "u")},
    "actuator": {"apply": ("t", "u")},
}
OPTIONAL_METHODS = ("jacobians", "gradient", "metrics")
DECLARATIONS = ("traits", "batched", "keep_module")


@dataclass
class Part:
    """A class or a function, the key that it stands under, and the first argument that named it."""

    value: Any
    key: str
    argument: str
    name: str = ""


@dataclass
class PartsFile:
    text: str
    #: Where the user wrote each line, by its number from 1.
    places: dict[int, str] = field(default_factory=dict)
    #: The argument that each section came from, by its first line.
    arguments: dict[int, str] = field(default_factory=dict)

    @staticmethod
    def of(parts: Sequence[Part], built_in: Collection[str]) -> PartsFile:
        """Names the parts, and writes them."""
        for part in parts:
            part.name = name_of(part.value, built_in)
        sections = [section(part) for part in parts]
        for index, part in [(index, part) for index, part in enumerate(parts)
                            if sum(other.name == part.name for other in parts) > 1]:
            part.name += "-" + hashlib.sha256(joined(sections[index]).encode()).hexdigest()[:6]
            sections[index] = section(part)
        lines = [(line, "") for line in HEADER.splitlines()]
        arguments = {}
        for part, own in {joined(own): (part, own) for part, own in zip(parts, sections)}.values():
            lines += [("", ""), ("", "")]
            arguments[len(lines) + 1] = part.argument
            lines += own
        places = {number: place for number, (_, place) in enumerate(lines, 1) if place}
        return PartsFile(joined(lines), places, arguments)

    @staticmethod
    def read(folder: Path) -> PartsFile | None:
        """The one that the package wrote there, as text only."""
        try:
            text = (folder / FILE).read_text(encoding="utf-8")
        except (OSError, UnicodeError):
            return None
        return PartsFile(text) if text.startswith(HEADER.partition(".")[0]) else None

    @staticmethod
    def is_foreign(folder: Path) -> bool:
        return (folder / FILE).exists() and PartsFile.read(folder) is None

    def write(self, folder: Path) -> Path:
        (folder / FILE).write_text(self.text, encoding="utf-8")
        return folder / FILE

    def reword(self, message: str) -> str:
        """Puts the user's own cell and line in place of a line of this file."""
        def place(match: re.Match[str]) -> str:
            number = int(match[1])
            code = "".join(self.text.split("\n")[number - 1:number]).strip()
            return f"{self.places.get(number, f'{FILE}:{number}')} (`{code[:100]}`)"

        return PLACE.sub(place, message)

    def argument(self, message: str) -> str | None:
        """The one whose part a message is about."""
        match = PLACE.search(message)
        starts = [start for start in self.arguments if match and start <= int(match[1])]
        return self.arguments[max(starts)] if starts else None


def joined(lines: list[Line]) -> str:
    return "".join(line + "\n" for line, _ in lines)


def name_of(value: Any, built_in: Collection[str]) -> str:
    """Its own `name`, or else one made from that of the class or the function."""
    stated = getattr(value, "__dict__", {}).get("name")
    if isinstance(stated, str):
        return stated
    function = getattr(value, "func", value)
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", getattr(function, "__name__", type(function).__name__))
    name = re.sub(r"[^a-z0-9]+", "-", words.lower()).strip("-")
    return f"my-{name or 'part'}" if name in built_in or not name[:1].isalpha() else name


def section(part: Part) -> list[Line]:
    capture = Capture()
    try:
        kind = captured_class(part, capture) if isinstance(part.value, type) else wrapped_function(part, capture)
        return [(f"# regretlab part: {kind}", ""), *capture.lines()]
    except (Uncapturable, RecursionError) as fault:
        why = fault if isinstance(fault, Uncapturable) else "it contains itself. Make it in __init__"
        *users, culprit = capture.trail or (part.name,)
        used = f", which {' > '.join(users)} uses" if users else ""
        raise bad(part.argument, f"cannot capture `{culprit}`{used}: {why}") from None


def captured_class(part: Part, capture: Capture) -> str:
    kind = capture.name_of(part.value)
    if is_installed(part.value.__module__):
        base, kind = kind, capture.fresh("Part")
        capture.add(f"class {kind}({base}):\n    name = {part.name!r}")
    elif vars(part.value).get("name") != part.name:
        capture.add(f"{kind}.name = {part.name!r}")
    return kind


def wrapped_function(part: Part, capture: Capture) -> str:
    """A class round a function. Its arguments with defaults are parameters, and `problem` is the problem."""
    function = part.value
    method, arguments, others = method_of(part)
    defaults = {each.name: each.default for each in others if each.name != "problem" and is_parameter(each.default)}
    members: dict[str, Any] = {"name": part.name, "parameters": defaults}
    if not is_own(function) and hasattr(function, "__wrapped__"):
        members["keep_module"] = True  # What a library has compiled then serves every run of a worker.
    members.update({key: getattr(function, key) for key in DECLARATIONS if hasattr(function, key)})
    own_name, kind = capture.name_of(function), capture.fresh("Part")
    lines = [f"class {kind}:", *(f"    {key} = {inline(value, capture)}" for key, value in members.items()), "",
             "    def __init__(self, problem, **parameters):",
             "        self.given = dict(parameters, problem=problem)"]
    optional = {key: getattr(function, key) for key in OPTIONAL_METHODS if hasattr(function, key)}
    for key, target in {method: function, **optional}.items():
        taken = inspect.signature(target).parameters
        given = [f'{name}=self.given["{name}"]' for name in [*defaults, "problem"] if name in taken]
        called = own_name if target is function else capture.name_of(target)
        if called in (*arguments, "self"):
            called, hidden = capture.fresh("function"), called
            capture.add(f"{called} = {hidden}")
        lines += ["", f"    def {key}(self, {', '.join(arguments)}):",
                  f"        return {called}({', '.join([*arguments, *given])})"]
    capture.add("\n".join(lines))
    return kind


def method_of(part: Part) -> tuple[str, tuple[str, ...], list[inspect.Parameter]]:
    """The method that a function stands for, that method's arguments, and the function's further ones."""
    if part.key not in METHODS:
        raise bad(part.argument, f"a plain function serves only as a {', '.join(METHODS)}. Write a class")
    needed, others = split_arguments(part.value, part.argument)
    for method, arguments in METHODS[part.key].items():
        if len(arguments) == needed:
            return method, arguments, others
    forms = " or ".join(f"({', '.join(arguments)})" for arguments in METHODS[part.key].values())
    raise bad(part.argument, f"a function for a {part.key} takes {forms}, but this one needs {needed} arguments. "
                             "Give any further one a default")


def split_arguments(function: Any, argument: str) -> tuple[int, list[inspect.Parameter]]:
    """How many arguments a function needs, and those that it takes besides."""
    try:
        every = [each for each in inspect.signature(function).parameters.values()
                 if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
    except (TypeError, ValueError):
        raise bad(argument, f"cannot tell the arguments of {function!r}. Wrap it in a def") from None
    others = [each for each in every if each.default is not each.empty or each.name == "problem"]
    return len(every) - len(others), others


def is_parameter(default: Any) -> bool:
    if isinstance(default, (float, np.floating)):
        return bool(np.isfinite(default))
    return isinstance(default, (int, str, np.integer)) or isinstance(default, np.ndarray) and default.ndim == 2
