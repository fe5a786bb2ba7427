"""Answers the JVM's requests, one at a time, until it hangs up."""
from __future__ import annotations

import os
import sys
import traceback
from typing import Any, NoReturn

import numpy as np

from regretlab_declare import controllers, declaration
from regretlab_play import Problem, Run
from regretlab_process import Collector, Settings
from regretlab_script import Script
from regretlab_wire import DECLARE, DONE, FAULT, IMPORTS, Wire, encoded


def serve(requests: int, replies: int, folder: str | None) -> None:
    Server(Wire(requests, replies), folder).serve()


class Server:
    def __init__(self, wire: Wire, folder: str | None) -> None:
        self.wire, self.folder, self.pid = wire, folder, os.getpid()
        self.settings: Settings | None = None

    def serve(self) -> None:
        errors, collector = sys.stderr, Collector()
        try:
            while True:
                request, files, *details = self.wire.value()
                script = Script(files)
                with script.importable():
                    try:
                        reply = DONE + encoded(self.answer(request, script, details))
                    except BaseException as fault:  # sys.exit too must end the run, and not the worker.
                        if os.getpid() != self.pid:
                            end_child(fault)
                        reply = FAULT + b"".join(map(encoded, script.explain(fault)))
                if os.getpid() != self.pid:
                    end_child(SystemExit())
                if self.settings:
                    self.settings.restore()
                collector.collect()
                errors.flush()
                self.wire.send(reply)
        except (EOFError, BrokenPipeError):
            pass

    def answer(self, request: int, script: Script, details: list[Any]) -> list[Any]:
        if request == IMPORTS:
            return script.imports()
        if self.folder and not self.settings:
            script.publish(self.folder)
        kinds = controllers(script.run([0] if request == DECLARE else details[3]))
        self.settings = self.settings or Settings()
        if request == DECLARE:
            return [declaration(script, kind) for kind in kinds]
        name, needs_state, settings, seed, (a, b, c, q, r, k0, noise, horizon) = details
        kind = {kind.name: kind for kind in kinds}[name]
        problem = Problem(a, b, c, q, r, k0, noise, horizon, np.random.default_rng(seed))
        return Run(self.wire, problem, needs_state).play(kind(problem, **dict(settings)))


def end_child(fault: BaseException) -> NoReturn:
    """Ends a forked child that has left the user's code, as it would end in a script of its own."""
    code: Any = fault.code if isinstance(fault, SystemExit) else 0 if isinstance(fault, EOFError) else fault
    if isinstance(code, BaseException):
        traceback.print_exc()
    elif not isinstance(code, (int, type(None))):
        print(code, file=sys.stderr)
    sys.stderr.flush()
    os._exit(code or 0 if isinstance(code, (int, type(None))) else 1)
