"""Gives each of a part's objects its own run of the file, and its own state of the global random generators.

Many objects live in one worker at a time, and what one computes must not depend on which others do.
"""
from __future__ import annotations

import importlib
import random
import sys
import types
from typing import Any, ClassVar

import numpy as np

from regretlab_script import MAIN, Script


class Generators:
    """A state of the global generators of numpy.random and random."""

    def __init__(self) -> None:
        self.numpy: Any = np.random.get_state()
        self.plain = random.getstate()

    def install(self) -> None:
        np.random.set_state(self.numpy)
        random.setstate(self.plain)

    def same(self, other: Generators) -> bool:
        return self.numpy[2:] == other.numpy[2:] and self.numpy[1][0] == other.numpy[1][0] and self.plain == other.plain


class Scope:
    """Exchanging the generators takes longer than most steps, so only a scope that `draws` does it."""

    current: ClassVar[Scope | None] = None
    owner: ClassVar[Scope | None] = None
    unowned: ClassVar[Generators] = Generators()
    strays: ClassVar[int] = 0  # How often the generators were found to have moved while they were nobody's.

    def __init__(self, script: Script, seed: list[int], shared: Scope | None = None) -> None:
        """Enters a new scope, with the generators seeded. It has no modules yet, or those of another."""
        self.script = script
        self.modules: dict[str, types.ModuleType] = shared.modules if shared else {}
        self.keeps = shared is not None
        self.draws = True
        Scope.disown()
        np.random.seed([*seed, 1])
        random.seed(str(seed))
        self.generators = Scope.unowned
        Scope.owner = self
        self.enter()

    def module(self) -> types.ModuleType:
        """Runs the first file, unless this scope has."""
        return importlib.import_module(MAIN)

    def enter(self) -> None:
        if Scope.current is not self:
            Scope.leave()
            sys.modules.update(self.modules)
            Scope.current = self
        if self.draws and Scope.owner is not self:
            Scope.disown()
            self.generators.install()
            Scope.owner = self

    def close(self) -> None:
        if Scope.current is self:
            Scope.leave()
        if Scope.owner is self:
            Scope.disown()
        if not self.keeps:
            for module in self.modules.values():
                vars(module).clear()  # Frees what it holds now, and so closes its files.

    @staticmethod
    def leave() -> None:
        last = Scope.current
        if last:
            for name in last.script.files:
                if name in sys.modules:
                    last.modules[name] = sys.modules.pop(name)
            Scope.current = None

    @staticmethod
    def disown() -> None:
        now = Generators()
        if Scope.owner:
            Scope.owner.generators = now
        elif not now.same(Scope.unowned):
            Scope.strays += 1
        Scope.owner, Scope.unowned = None, now
