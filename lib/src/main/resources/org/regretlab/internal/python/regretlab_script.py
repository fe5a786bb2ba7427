"""A user's file and the modules beside it, run from the text that the JVM sent and never from the disk."""
from __future__ import annotations

import ast
import functools
import importlib.abc
import importlib.machinery
import inspect
import os
import sys
import traceback
import types
from typing import Any, Iterator

MAIN = "regretlab_controllers"


class Refusal(Exception):
    """A fault that was found in a class or a function, and not raised by it."""

    def __init__(self, culprit: Any, message: str) -> None:
        super().__init__(message)
        self.culprit = culprit


@functools.lru_cache(maxsize=64)
def compiled(location: str, content: bytes) -> types.CodeType:
    return compile(content, location, "exec", dont_inherit=True)


class Script(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def __init__(self, files: list[list[str]], skipped: int = 0, only: str = "") -> None:
        """Each file is a module's name, a location, and bytes as Latin-1. The first is the one that was named.

        It may be a section that starts after so many lines of its file, and then declares only one class.
        """
        self.files = {name if i else MAIN: (location, b"\n" * skipped + content.encode("latin-1"))
                      for i, (name, location, content) in enumerate(files)}
        self.only = only

    def imports(self) -> list[str]:
        """The top-level modules that any statement of the first file imports."""
        names = set()
        for node in self.nodes():
            if isinstance(node, ast.Import):
                names.update([alias.name for alias in node.names])
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                names.add(node.module)
        return sorted({name.partition(".")[0] for name in names})

    def publish(self, folder: str) -> None:
        """Lets a new interpreter import the files, as one of joblib or multiprocessing must. They pass on the path."""
        for name, (location, content) in self.files.items():
            with open(os.path.join(folder, name + ".py"), "w", encoding="ascii") as stub:
                stub.write(f"__file__ = {location!a}\nexec(compile({content!a}, __file__, 'exec'))\n")
        if folder not in sys.path:
            sys.path.insert(0, folder)

    def find_spec(self, name: str, path: Any, target: Any = None) -> importlib.machinery.ModuleSpec | None:
        return importlib.machinery.ModuleSpec(name, self) if name in self.files else None

    def exec_module(self, module: types.ModuleType) -> None:
        module.__file__ = self.files[module.__name__][0]
        exec(compiled(*self.files[module.__name__]), vars(module))

    def get_source(self, name: str) -> str:
        """For tracebacks and inspect, on a machine that lacks the file."""
        return self.files[name][1].decode(errors="replace")

    def place(self, culprit: Any) -> str:
        """Where a part, a function, or a class of the first file, is defined."""
        if isinstance(getattr(culprit, "place", None), str) and not isinstance(culprit, type):
            return str(culprit.place)
        code = getattr(inspect.unwrap(culprit), "__code__", None)
        if code and self.owns(code.co_filename):
            return f"{code.co_filename}:{code.co_firstlineno}"
        name = getattr(culprit, "__name__", None)
        lines = [node.lineno for node in self.nodes() if isinstance(node, ast.ClassDef) and node.name == name]
        return self.files[MAIN][0] + (f":{lines[0]}" if lines else "")

    def explain(self, fault: BaseException) -> str:
        """The innermost line of these files that led to a fault, and its message."""
        return ": ".join(self.locate(fault))

    def locate(self, fault: BaseException) -> tuple[str, str]:
        if isinstance(fault, Refusal):
            return self.place(fault.culprit), str(fault)
        kind = type(fault).__name__
        if isinstance(fault, SyntaxError) and self.owns(fault.filename):
            return f"{fault.filename}:{fault.lineno or 1}", f"{kind}: {fault.msg}"
        text = f"{kind}: {fault}" if str(fault) else kind
        if isinstance(fault, ModuleNotFoundError):
            text += f". Install it for {sys.executable}; of your own code, only .py files beside this one are found"
        frames = [(frame.f_code, line) for frame, line in traceback.walk_tb(fault.__traceback__)
                  if self.owns(frame.f_code.co_filename)]
        if not frames:
            return self.files[MAIN][0], text
        code, line = frames[-1]
        return f"{code.co_filename}:{line}", ("" if code.co_name == "<module>" else f"in {code.co_name}, ") + text

    def owns(self, location: str | None) -> bool:
        return any(location == own for own, _ in self.files.values())

    def nodes(self) -> Iterator[ast.AST]:
        return ast.walk(self.tree)

    @functools.cached_property
    def tree(self) -> ast.AST:
        location, content = self.files[MAIN]
        return ast.parse(content, location)
