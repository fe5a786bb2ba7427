"""Writes a class as it is now. A notebook keeps the text of its methods, but not always that of the class."""
from __future__ import annotations

import abc
import collections
import dataclasses
import enum
import functools
import inspect
import types
from typing import TYPE_CHECKING, Any

from ._source import Source, Uncapturable, is_own
from ._values import expression, inline, literal

if TYPE_CHECKING:
    from ._capture import Capture, Line

INDENT = "    "

#: Python sets these itself.
AUTOMATIC = frozenset("""__module__ __qualname__ __dict__ __weakref__ __doc__ __annotations__ __annotate_func__
    __annotations_cache__ __firstlineno__ __static_attributes__ __abstractmethods__ _abc_impl __orig_bases__
    __parameters__ __type_params__ __slotnames__ __slots__ _is_protocol""".split())


def class_lines(kind: type, name: str, capture: Capture) -> list[Line]:
    if type(kind) not in (type, abc.ABCMeta, enum.EnumMeta):
        raise Uncapturable(f"its metaclass {type(kind).__name__} builds it in a way that cannot be repeated. "
                           "Put the class in an installed package, or in a file for `python=`")
    head, members, made = generated(kind, name, capture)
    if kind.__doc__ and not made and "__doc__" in vars(kind):
        members.insert(0, repr(kind.__doc__))
    if "__slots__" in vars(kind) and not made:
        members.append(f"__slots__ = {expression(vars(kind)['__slots__'], capture)}")
    body: list[Line] = [(INDENT + member, "") for member in members]
    for key, value in vars(kind).items():
        if key in AUTOMATIC or isinstance(value, types.MemberDescriptorType) or key in (made or ()):
            continue
        if lines := method_lines(kind, key, value, capture):
            body += [("", "")] * bool(body) + lines
        elif made and key.startswith("_") and (key.endswith("_") or issubclass(kind, (tuple, enum.Enum))):
            continue
        elif is_plain(value):
            body.append((f"{INDENT}{key} = {expression(value, capture)}", ""))
        else:
            capture.set_later(name, key, value)
    return [(line, "") for line in head] + (body or [(INDENT + "pass", "")])


def is_plain(value: Any) -> bool:
    if type(value) in (tuple, list, set, frozenset, dict):
        return all(map(is_plain, value.items() if type(value) is dict else value))
    return literal(value) is not None


def generated(kind: Any, name: str, capture: Capture) -> tuple[list[str], list[str], list[str] | None]:
    """A class's head, and for a dataclass, an enum or a named tuple its members, as lines and as names."""
    bases = [capture.name_of(base) for base in kind.__bases__
             if base is not object and (base.__module__, base.__name__) != ("typing", "Generic")]
    if "_fields" in vars(kind) and issubclass(kind, tuple):
        defaults = expression(list(vars(kind)["_field_defaults"].values()), capture)
        fields = vars(kind)["_fields"]
        base = f"{capture.name_of(collections)}.namedtuple({kind.__name__!r}, {fields!r}, defaults={defaults})"
        return [f"class {name}({base}):"], [], ["_fields", *fields]
    if type(kind) is abc.ABCMeta and not any(type(base) is abc.ABCMeta for base in kind.__bases__):
        bases.append(f"metaclass={capture.name_of(abc)}.ABCMeta")
    head = f"class {name}({', '.join(bases)}):" if bases else f"class {name}:"
    if issubclass(kind, enum.Enum):
        members = [f"{key} = {inline(member.value, capture)}" for key, member in kind.__members__.items()]
        return [head], members, ["_member_map_", *kind.__members__]
    if "__dataclass_fields__" not in vars(kind):
        return [head], [], None
    module = capture.name_of(dataclasses)
    options = ", ".join(f"{key}={getattr(kind.__dataclass_params__, key)}"
                        for key in ("init", "repr", "eq", "order", "unsafe_hash", "frozen"))
    own = [kind.__dataclass_fields__[key] for key in inspect.get_annotations(kind) if key in kind.__dataclass_fields__]
    own = [field for field in own if field._field_type.name != "_FIELD_CLASSVAR"]
    members = []
    for field in own:
        given = [f"{key}={inline(getattr(field, key), capture)}"
                 for key in ("default", "default_factory", "init", "compare", "kw_only")
                 if getattr(field, key) is not dataclasses.MISSING]
        annotation = f"{module}.InitVar" if field._field_type.name == "_FIELD_INITVAR" else "object"
        members.append(f"{field.name}: {annotation} = {module}.field({', '.join(given)})")
    return [f"@{module}.dataclass({options})", head], members, ["__dataclass_fields__", *(field.name for field in own)]


def method_lines(kind: type, key: str, value: Any, capture: Capture) -> list[Line]:
    """The definitions behind a member, if it is a method or a property whose text can stand in the class."""
    pieces: list[tuple[Any, Any]] = [("", value)]
    if type(value) in (staticmethod, classmethod):
        pieces = [(type(value).__name__, value.__func__)]
    elif type(value) is functools.cached_property:
        pieces = [(functools.cached_property, value.func)]
    elif type(value) is property:
        pieces = [("property", value.fget), (f"{key}.setter", value.fset), (f"{key}.deleter", value.fdel)]
        pieces = [piece for piece in pieces if piece[1] or piece[0] == "property"]
    if not all(is_own(function) and set(vars(function)) <= {"__wrapped__", "__isabstractmethod__"}
               and function.__code__.co_name != "<lambda>" and owner(function) in (None, kind)
               and Source.of(function) for _, function in pieces):
        return []
    lines: list[Line] = []
    for decorator, function in pieces:
        if decorator:
            lines.append((f"{INDENT}@{decorator if isinstance(decorator, str) else capture.name_of(decorator)}", ""))
        lines += capture.function_lines(function, key, INDENT)
    return lines


def owner(function: types.FunctionType) -> Any:
    """The class that its `super()` starts from, if it has one."""
    cells = dict(zip(function.__code__.co_freevars, function.__closure__ or ()))
    return cells["__class__"].cell_contents if "__class__" in cells else None
