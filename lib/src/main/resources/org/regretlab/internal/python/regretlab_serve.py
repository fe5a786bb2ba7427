"""Answers the JVM's frames, one at a time, until it hangs up. It holds one script's objects, by handle."""
from __future__ import annotations

import contextlib
import dataclasses
import sys
import threading
from typing import Any

from regretlab_check import feature_count, findings, soundness
from regretlab_declare import Part, parts
from regretlab_given import Problem
from regretlab_group import Group, Recipe
from regretlab_play import group_for
from regretlab_process import Collector, Settings, end_if_forked
from regretlab_scope import Scope
from regretlab_script import Script
from regretlab_wire import ANSWER, FAULT, FIRST_METHOD, METHODS, REFUSAL, REQUEST, Wire, done, encoded


def serve(requests: int, replies: int, folder: str | None) -> None:
    try:
        Server(Wire(requests, replies), folder).serve()
    except (EOFError, BrokenPipeError) as hung_up:
        end_if_forked(hung_up)


class Server:
    def __init__(self, wire: Wire, folder: str | None) -> None:
        self.wire, self.folder = wire, folder
        self.errors = sys.stderr
        self.script = Script([["", "", ""]])
        self.parts: dict[str, Part] = {}
        self.first: Scope | None = None  # The run of the file that declared them.
        self.settings: Settings | None = None
        self.collector = Collector()
        self.groups: dict[int, Group] = {}
        self.asking = threading.RLock()
        self.depth = 0
        Problem.jvm = self

    def serve(self) -> Any:
        """Returns only when a question that was asked has its answer."""
        wire, groups = self.wire, self.groups
        while True:
            code, handle, t, count = wire.header()
            content = wire.numbers(count) if count >= 0 else wire.value()
            if code == ANSWER:
                return content
            if code == REFUSAL:
                raise RuntimeError(content)
            try:
                if code == REQUEST:
                    reply = self.request(handle, *content)
                else:
                    reply = groups[handle].answer(METHODS[code - FIRST_METHOD], t, content)
            except BaseException as fault:  # sys.exit too must end the run, and not the worker.
                end_if_forked(fault)
                reply = FAULT + encoded(self.script.explain(fault))
            wire.send(reply)

    def ask(self, question: bytes) -> Any:
        """The JVM may call other objects before it answers, such as a cost's."""
        with self.asking:
            asker = Scope.current
            self.depth += 1
            try:
                self.wire.send(question)
                return self.serve()
            finally:
                self.depth -= 1
                if asker:
                    asker.enter()

    def request(self, handle: int, name: str, *details: Any) -> bytes:
        try:
            if name == "imports":
                return self.imports(Script(details[0]))
            if name == "open":
                return self.open(handle, *details)
            if name == "close":
                with contextlib.closing(self.groups.pop(handle)) as group:
                    if not group.recipe.lasts:
                        group.require_no_stray_draws()
                return done(encoded(None))
            if name in ("load", "declare", "size", "sound", "check"):
                return done(encoded(getattr(self, name)(*details)))
            return done(encoded(getattr(self.groups[handle], name)(*details)))
        finally:
            if not self.depth and all(group.recipe.lasts for group in self.groups.values()):
                if self.settings:
                    self.settings.restore()
                self.collector.collect()
            self.errors.flush()

    @staticmethod
    def imports(script: Script) -> bytes:
        try:
            return done(encoded(script.imports()))
        except (SyntaxError, ValueError) as fault:
            return FAULT + encoded(script.explain(fault))

    def load(self, files: list[list[str]], skipped: int, only: str) -> None:
        """Takes the script that the requests from now on are about: always the same text, but perhaps a copy of it."""
        Scope.leave()
        with contextlib.suppress(ValueError):
            sys.meta_path.remove(self.script)
        self.script, self.parts = Script(files, skipped, only), {}
        sys.meta_path.insert(0, self.script)
        for name in self.script.files:
            sys.modules.pop(name, None)  # A file hides an installed module of its name.
        if self.folder:
            self.script.publish(self.folder)

    def declare(self) -> list[Any]:
        if not self.parts:
            scope = Scope(self.script, [0])
            try:
                self.parts = parts(self.script, scope.module())
                self.settings = self.settings or Settings()
                scope.keeps = any(part.keeps_module for part in self.parts.values())
                self.first = scope
            finally:
                scope.close()
        return [part.declaration() for part in self.parts.values()]

    def recipe(self, kind: str, name: str, settings: list[Any], fields: list[Any], seed: list[int],
               size: int) -> Recipe:
        if not self.parts:
            self.declare()
        variable, part = next(pair for pair in self.parts.items() if (pair[1].kind, pair[1].name) == (kind, name))
        return Recipe(part, variable, self.first if part.keeps_module else None, list(map(dict, settings)), fields,
                      seed, size)

    def open(self, handle: int, lasts: bool, details: list[Any]) -> bytes:
        group = group_for(dataclasses.replace(self.recipe(*details), lasts=lasts))
        try:
            group.open()
        except BaseException:
            group.close()
            raise
        self.groups[handle] = group
        return group.reply(encoded(None))

    def size(self, details: list[Any], limit: float) -> int:
        return feature_count(dataclasses.replace(self.recipe(*details), step_limit=limit))

    def sound(self, details: list[Any], limit: float) -> list[Any]:
        return soundness(dataclasses.replace(self.recipe(*details), step_limit=limit))

    def check(self, details: list[Any], limit: float) -> list[Any]:
        recipe = dataclasses.replace(self.recipe(*details), step_limit=limit)
        if recipe.part.kind == "features":
            recipe = dataclasses.replace(recipe, size=feature_count(recipe))
        return list(findings(recipe))
