"""Finds the text of a function, in a notebook's cell or in a file, and edits it with its lines kept in place."""
from __future__ import annotations

import ast
import dis
import functools
import linecache
import os
import sys
import sysconfig
import types
from collections.abc import Iterator
from pathlib import Path

Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
GLOBAL_ACCESS = ("LOAD_GLOBAL", "LOAD_NAME", "STORE_GLOBAL", "DELETE_GLOBAL")


class Uncapturable(Exception):
    """Says what is wrong with a value, and how to mend it."""


def is_installed(module: str | None) -> bool:
    """Whether a worker can import the module. All other code is the user's own, and has to travel."""
    top = (module or "").partition(".")[0]
    found = sys.modules.get(top)
    if found is None or top == "__main__":
        return False
    location = getattr(found, "__file__", None) or next(iter(getattr(found, "__path__", [])), None)
    return is_library(location) if location else top in sys.stdlib_module_names


@functools.cache
def is_library(location: str) -> bool:
    path = Path(location)
    if {"site-packages", "dist-packages"} & set(path.parts) or path.is_relative_to(sysconfig.get_path("stdlib")):
        return True
    return path.stem == "__init__" and any(path.parent.parent.glob("*.dist-info"))


def is_own(function: object) -> bool:
    """By where its code is, since a library's wrapper takes the `__module__` of what it wraps."""
    return isinstance(function, types.FunctionType) and not is_installed(function.__globals__.get("__name__"))


def nested(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from nested(constant)


@functools.lru_cache(maxsize=64)
def parsed(text: str) -> ast.Module | None:
    try:
        return ast.parse(text)
    except SyntaxError:
        return None


class Source:
    """The definition of one function."""

    def __init__(self, code: types.CodeType, text: str, node: Definition) -> None:
        self.code, self.node = code, node
        self.lines = text.encode().splitlines(keepends=True)  # The columns of a node count bytes.
        self.edits: list[tuple[int, int, str]] = []
        body = node.body if isinstance(node.body, list) else [node.body]
        # Annotations become texts, since they may name what only a type checker has.
        annotations = [each for inner in ast.walk(node)
                       for each in (getattr(inner, "annotation", None), getattr(inner, "returns", None))
                       if each and not isinstance(each, ast.Constant)]
        for annotation in annotations:
            self.replace(annotation, repr(ast.unparse(annotation)))
        quoted = {inner for annotation in annotations for inner in ast.walk(annotation)}
        self.body = [inner for statement in body for inner in ast.walk(statement) if inner not in quoted]

    @staticmethod
    def of(function: types.FunctionType) -> Source | None:
        """None if Python has kept no text, as for `exec` or under `%%time`."""
        code = function.__code__
        linecache.checkcache(code.co_filename)
        text = "".join(linecache.getlines(code.co_filename))
        tree = parsed(text)
        if not text or tree is None:
            return None
        if os.path.exists(code.co_filename) and has_changed(code, text):
            raise Uncapturable(f"{code.co_filename} has changed since it was imported. Reload it")
        nodes: list[Definition] = [node for node in ast.walk(tree)
                                   if isinstance(node, Definition) and defines(node, code)]
        if len(nodes) > 1:
            nodes = [node for node in nodes if isinstance(node, ast.Lambda) and is_body(node.body, code)]
            if not nodes:
                raise Uncapturable("it is one of several lambdas on a line. Give each a line of its own")
        return Source(code, text, nodes[-1]) if nodes else None

    def global_names(self) -> list[str]:
        """Those that its body reads or writes, in the order of their names."""
        written = {node.id for node in self.body if isinstance(node, ast.Name)}
        return sorted(written & {step.argval for code in nested(self.code) for step in dis.get_instructions(code)
                                 if step.opname in GLOBAL_ACCESS})

    def assigned_names(self) -> set[str]:
        """Those that it gives a value itself: with `global`, or in the body of a class."""
        return {step.argval for code in nested(self.code) for step in dis.get_instructions(code)
                if step.opname in ("STORE_GLOBAL", "STORE_NAME")}

    def imports(self) -> Iterator[str]:
        for node in self.body:
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield "." * node.level + (node.module or "")

    def attributes(self, name: str) -> list[tuple[str, ...]]:
        """For each use of a name, the attributes that follow it: `("linalg", "norm")` for `np.linalg.norm`."""
        outer = {id(node.value): node for node in self.body if isinstance(node, ast.Attribute)}
        chains = set()
        for node in self.body:
            if isinstance(node, ast.Name) and node.id == name:
                chain: list[str] = []
                while id(node) in outer:
                    node = outer[id(node)]
                    chain.append(node.attr)
                chains.add(tuple(chain))
        return sorted(chains)

    def rename(self, names: dict[str, str]) -> None:
        """Points its globals and the variables of its closure at top-level names."""
        changed = {old: new for old, new in names.items() if old != new}
        inner_variables = {name for code in nested(self.code) for name in code.co_cellvars}
        for node in self.body:
            if isinstance(node, ast.Name) and node.id in changed:
                self.replace(node, changed[node.id])
            elif isinstance(node, (ast.Global, ast.Nonlocal)) and set(node.names) & set(names):
                if isinstance(node, ast.Nonlocal) and set(node.names) & inner_variables:
                    raise Uncapturable(f"its `nonlocal {', '.join(node.names)}` is ambiguous. Use a class")
                self.replace(node, "global " + ", ".join(names.get(name, name) for name in node.names))
            else:
                for field in "asname", "name", "arg":
                    if getattr(node, field, None) in changed and not isinstance(node, ast.keyword):
                        raise Uncapturable(f"`{getattr(node, field)}` is both an outer and an inner name. Rename one")

    def replace(self, node: ast.expr | ast.stmt, text: str) -> None:
        start, end = self.span(node)
        breaks = (node.end_lineno or node.lineno) - node.lineno
        self.edits.append((start, end, "(" + text + "\n" * breaks + ")" if breaks and isinstance(node, ast.expr)
                           else text + "\n" * breaks))

    def span(self, node: ast.expr | ast.stmt) -> tuple[int, int]:
        """In bytes from the start of the definition's first line."""
        def offset(line: int, column: int) -> int:
            return sum(map(len, self.lines[self.node.lineno - 1:line - 1])) + column

        return offset(node.lineno, node.col_offset), offset(node.end_lineno or 0, node.end_col_offset or 0)

    def edited(self, name: str, indent: str) -> list[str]:
        """Its lines as the definition of a name, without its decorators."""
        start, end = self.span(self.node)
        data = b"".join(self.lines[self.node.lineno - 1:self.node.end_lineno])[:end]
        for first, last, text in sorted(self.edits, reverse=True):
            data = data[:first] + text.encode() + data[last:]
        head, *rest = data[start:].decode().replace("\r\n", "\n").split("\n")
        if isinstance(self.node, ast.Lambda):
            whole = "\n".join([head, *rest])
            return (f"{indent}{name} = " + (f"({whole})" if rest else whole)).split("\n")
        before, keyword, after = head.partition("def")
        head = before + keyword + after.replace(self.node.name, name, 1)
        margin = data[:start].decode()
        in_text = {line for node in ast.walk(self.node) if isinstance(node, (ast.Constant, ast.JoinedStr))
                   for line in range(node.lineno + 1, (node.end_lineno or 0) + 1)}
        return [indent + head] + [line if number in in_text or not line.strip() else indent + line.removeprefix(margin)
                                  for number, line in enumerate(rest, self.node.lineno + 1)]

    def place(self) -> str:
        """What goes before a line's number: `mine.py:` or `Cell In[3], line `."""
        shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
        cell = getattr(getattr(shell, "compile", None), "format_code_name", lambda _: None)(self.code.co_filename)
        return f"{' '.join(cell)}, line " if cell else f"{self.code.co_filename}:"


def defines(node: Definition, code: types.CodeType) -> bool:
    if isinstance(node, ast.Lambda):
        return code.co_name == "<lambda>" and node.lineno == code.co_firstlineno
    return node.name == code.co_name and code.co_firstlineno == [*node.decorator_list, node][0].lineno


def is_body(body: ast.expr, code: types.CodeType) -> bool:
    """Whether all of the code lies in an expression. Python 3.10 has no columns to tell by."""
    spans = [((line, column), (last, end)) for line, last, column, end in getattr(code, "co_positions", tuple)()
             if column or end]
    return bool(spans) and all((body.lineno, body.col_offset) <= start and end <= (body.end_lineno, body.end_col_offset)
                               for start, end in spans)


@functools.lru_cache(maxsize=64)
def fingerprints(text: str) -> set[object]:
    flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    return {fingerprint(code) for code in nested(compile(text, "", "exec", flags, dont_inherit=True))}


def fingerprint(code: types.CodeType) -> object:
    """What an edit would change, and the options of a compiler would not."""
    steps = list(dis.get_instructions(code))
    numbers = tuple(step.argrepr for step in steps if "CONST" in step.opname and type(step.argval) in (int, float))
    operators = tuple(step.argrepr for step in steps if step.opname in ("BINARY_OP", "COMPARE_OP"))
    return code.co_name, code.co_firstlineno, numbers, operators, code.co_names


def has_changed(code: types.CodeType, text: str) -> bool:
    # pytest rewrites assertions, and -O drops them.
    recompiled = sys.flags.optimize or any(name.startswith("@") for name in code.co_names)
    return not recompiled and fingerprint(code) not in fingerprints(text)
