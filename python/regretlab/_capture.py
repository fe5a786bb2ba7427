"""Writes a class or a function of the user's as a script that stands alone, with all that it uses and nothing else.

The script is a part's identity. So it depends on the code and the values as they are now, and not on the cell, the file
or the interpreter that holds them.
"""
from __future__ import annotations

import builtins
import collections
import contextlib
import importlib.util
import keyword
import re
import sys
import types
from collections.abc import Callable, Iterator
from typing import Any

from ._classes import class_lines
from ._source import Source, Uncapturable, is_installed, is_library, is_own
from ._values import expression, inline, literal

#: A line of the script, and where the user wrote it, if anywhere.
Line = tuple[str, str]

SHORT_NAMES = {"numpy": "np"}
OPAQUE = ("eval", "exec", "globals", "__import__", "get_ipython")


class Capture:
    """One script. Definitions come as they are needed; what a function reads only when it is called comes later."""

    def __init__(self) -> None:
        self.imports: set[str] = set()
        self.blocks: list[list[Line]] = []
        self.later: collections.deque[tuple[tuple[str, ...], Callable[[], None]]] = collections.deque()
        self.taken = {*dir(builtins), *keyword.kwlist, "_unpickle"}
        self.objects: dict[int, tuple[str, Any]] = {}
        self.variables: dict[tuple[int, str], str] = {}
        self.members: set[str] = set()
        #: The names that lead from the part to what is being written.
        self.trail: tuple[str, ...] = ()

    def lines(self) -> list[Line]:
        while self.later:
            self.trail, step = self.later.popleft()
            step()
        lines = [(line, "") for line in sorted(self.imports, key=lambda line: (line.startswith("from"), line))]
        lines += [(line, "") for line in self.library_settings()]
        short = False
        for block in self.blocks:
            lines += [("", "")] * (0 if short and len(block) == 1 else 2) + block
            short = len(block) == 1
        return lines

    def library_settings(self) -> list[str]:
        """JAX's precision is a setting of the process, and would silently fall to 32 bits in a worker."""
        jax = sys.modules.get("jax")
        used = any(re.match(r"(import|from) jax\b", line) for line in self.imports) or any(
            type(value).__module__.startswith("jax") for _, value in self.objects.values())
        return ['__import__("jax").config.update("jax_enable_x64", True)'] if (
            jax and used and jax.config.jax_enable_x64) else []

    def add(self, text: str) -> None:
        self.blocks.append([(line, "") for line in text.split("\n")])

    def helper(self, text: str) -> None:
        if text not in self.members:
            self.members.add(text)
            self.add(text)

    def fresh(self, wish: str) -> str:
        wish = wish if wish.isidentifier() else "_value"
        name, count = wish, 1
        while name in self.taken:
            count += 1
            name = f"{wish}__{count}"
        self.taken.add(name)
        return name

    def defines(self, value: Any) -> bool:
        if isinstance(value, type):
            return not is_installed(value.__module__)
        return is_own(value) and Source.of(value) is not None

    def name_of(self, value: Any) -> str:
        if id(value) not in self.objects:
            wish = getattr(value, "__name__", None) if callable(value) or isinstance(value, types.ModuleType) else None
            if vars(builtins).get(str(wish)) is value:
                return str(wish)
            wish = wish.rpartition(".")[2] if isinstance(wish, str) else ""
            self.define(self.fresh(SHORT_NAMES.get(wish, wish)), value)
        return self.objects[id(value)][0]

    def define(self, name: str, value: Any) -> None:
        if id(value) in self.objects:
            if self.objects[id(value)][0] != name:
                self.add(f"{name} = {self.objects[id(value)][0]}")
            return
        if literal(value) is None:
            self.objects[id(value)] = name, value
        if line := import_line(name, value):
            self.imports.add(line)
        elif not self.defines(value):
            self.add(f"{name} = {expression(value, self)}")
        elif isinstance(value, type):
            if name != value.__name__ and any(key.startswith(f"_{value.__name__}__") for key in vars(value)):
                raise Uncapturable("it has private members, and shares its name with something else. Rename it")
            with self.inside(value.__name__):
                self.blocks.append(class_lines(value, name, self))
        else:
            self.blocks.append(self.function_lines(value, name, ""))
            for key, member in vars(value).items():
                if not key.startswith("__"):
                    self.set_later(name, key, member)

    def set_later(self, name: str, key: str, value: Any) -> None:
        """Gives a class or a function a member, which may itself need that class or function."""
        def step() -> None:
            if type(value) in (staticmethod, classmethod):
                self.add(f"{name}.{key} = {type(value).__name__}({inline(value.__func__, self)})")
            else:
                self.add(f"{name}.{key} = {inline(value, self)}")

        self.later.append(((*self.trail, key), step))

    def function_lines(self, function: types.FunctionType, name: str, indent: str) -> list[Line]:
        source = Source.of(function)
        assert source
        with self.inside(function.__code__.co_name):
            for module in source.imports():
                refuse_if_own(module)
            self.fix_defaults(function, source)
            names = {key: self.variable(source, key, cell, contents(key, cell))
                     for key, cell in zip(function.__code__.co_freevars, function.__closure__ or ())
                     if key != "__class__" or not indent}
            if "__class__" in names:
                raise Uncapturable("it uses super(), and is wrapped or stands outside its class. Name the base class")
            for key in source.global_names():
                if key in OPAQUE and function.__globals__.get(key) is None or key == "get_ipython":
                    raise Uncapturable(f"it calls {key}(), which hides what it uses. Name those things directly")
                if key in function.__globals__:
                    names[key] = self.variable(source, key, function.__globals__, function.__globals__[key])
                elif key in source.assigned_names():
                    self.taken.add(key)
                elif not hasattr(builtins, key):
                    raise Uncapturable(f"it reads `{key}`, which is not defined. Run the cell that defines it")
            source.rename(names)
        place = source.place()
        return [(line, f"{place}{number}")
                for number, line in enumerate(source.edited(name, indent), source.node.lineno)]

    def fix_defaults(self, function: types.FunctionType, source: Source) -> None:
        """Defaults become their values, since what they were made from may have changed."""
        arguments = source.node.args
        defaults = list(zip(arguments.defaults, function.__defaults__ or ()))
        defaults += [(node, (function.__kwdefaults__ or {})[argument.arg])
                     for argument, node in zip(arguments.kwonlyargs, arguments.kw_defaults) if node]
        for node, value in defaults:
            source.replace(node, inline(value, self))

    def variable(self, source: Source, key: str, holder: object, value: Any) -> str:
        """The script's name for a global, or for a variable of a closure."""
        is_module = isinstance(value, types.ModuleType)
        if (id(holder), key) not in self.variables:
            known = self.objects.get(id(value), ("", None))[0]
            shared = known == key and (is_module or callable(value))
            name = self.variables[id(holder), key] = key if shared else self.fresh(key)
            if is_module and not is_installed(value.__name__):
                self.stand_in(name)
            elif is_module:
                self.objects.setdefault(id(value), (name, value))
                self.imports.add(import_line(name, value))
            else:
                self.later.append(((*self.trail, key), lambda: self.define_variable(name, value)))
        name = self.variables[id(holder), key]
        if is_module:
            for chain in source.attributes(key):
                self.reach(name, value, chain)
        return name

    def define_variable(self, name: str, value: Any) -> None:
        if isinstance(value, type) and self.defines(value) and value.__name__ != name:
            self.name_of(value)  # A class keeps its own name, and this one refers to it.
        self.define(name, value)

    def stand_in(self, name: str) -> None:
        """A module of the user's gets only the members that are used."""
        self.add(f"{name} = {self.name_of(types)}.SimpleNamespace()")

    def reach(self, name: str, module: types.ModuleType, chain: tuple[str, ...]) -> None:
        """Makes `name.a.b` work, for a module and the attributes that follow it."""
        own = not is_installed(module.__name__)
        if own and not (chain and hasattr(module, chain[0])):
            raise Uncapturable(f"your module {module.__name__} has no `{chain[0]}`" if chain else
                               f"it uses your module {module.__name__} as a whole. Import the names that it needs")
        member = getattr(module, chain[0], None) if chain else None
        path = ".".join([name, *chain[:1]])
        inner_own = isinstance(member, types.ModuleType) and not is_installed(member.__name__)
        if own and path not in self.members:
            self.members.add(path)
            if inner_own:
                self.stand_in(path)
            else:
                self.set_later(name, chain[0], member)
        if isinstance(member, types.ModuleType) and (own or not inner_own):
            if not own and member.__name__ == f"{module.__name__}.{chain[0]}":
                self.imports.add(f'import {member.__name__} as _{member.__name__.replace(".", "_")}')
            self.reach(path, member, chain[1:])

    @contextlib.contextmanager
    def inside(self, name: str) -> Iterator[None]:
        """After a fault, the trail stays where it was met."""
        before = self.trail
        self.trail = before if before[-1:] == (name,) else (*before, name)
        yield
        self.trail = before


def contents(key: str, cell: types.CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        raise Uncapturable(f"it reads `{key}`, which has no value yet") from None


def import_line(name: str, value: Any) -> str:
    """The statement that gives an installed module, or a class or a function of one, this name. Or else nothing."""
    if isinstance(value, types.ModuleType):
        line, own_name = f"import {value.__name__}", value.__name__
        module = own_name
    elif callable(value):
        module, own_name = getattr(value, "__module__", None) or "", getattr(value, "__name__", "")
        if not isinstance(own_name, str) or getattr(sys.modules.get(module), own_name, None) is not value:
            return ""
        line = f"from {module} import {own_name}"
    else:
        return ""
    return "" if not is_installed(module) else line if own_name == name else f"{line} as {name}"


def refuse_if_own(module: str) -> None:
    top = module.partition(".")[0]
    if top in sys.modules:
        own = not is_installed(top)
    else:
        spec = importlib.util.find_spec(top) if top else None
        own = not top or bool(spec and spec.has_location and spec.origin and not is_library(spec.origin))
    if own:
        raise Uncapturable(f"it imports your module {module} when it is called. Import it outside the function")
