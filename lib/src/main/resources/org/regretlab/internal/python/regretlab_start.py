"""Makes this process a worker of the JVM that started it. It runs before NumPy is known to be there."""
from __future__ import annotations

import contextlib
import faulthandler
import os
import select
import shutil
import signal
import sys
import tempfile
import types
from typing import NoReturn

GREETING = "regretlab-worker"
GUARD_MILLISECONDS = 200


def main(sources: dict[str, str]) -> None:
    """Greets the JVM with this process's id and any reason that it cannot work, then serves it with these modules."""
    folder = private_folder()
    start_guard(folder)
    requests, replies = take_pipes()
    report_crashes(replies)
    obstacle = ""
    try:
        import numpy.random  # noqa: F401
    except Exception as fault:
        obstacle = " ".join(f"{sys.executable} says {type(fault).__name__}: {fault}".split())
    os.write(replies, f"{GREETING} {os.getpid()} {obstacle}\n".encode(errors="replace"))
    if obstacle:
        return
    for name, source in sources.items():
        sys.modules[name] = types.ModuleType(name)
        exec(compile(source, f"<{name}>", "exec"), vars(sys.modules[name]))
    sys.modules["regretlab_serve"].serve(requests, replies, folder)


def private_folder() -> str | None:
    try:
        return tempfile.mkdtemp(prefix="regretlab-python-")
    except OSError:
        return None


def start_guard(folder: str | None) -> None:
    """Forks a sleeper that ends this process, all that it has started, and its folder, once it or the JVM is gone.

    The system closes the JVM's end of standard input however the JVM ends. A thread could not be relied on to act on
    that, since native code may hold the interpreter's lock for ever.
    """
    with contextlib.suppress(PermissionError):  # It leads a group already.
        os.setsid()
    worker = os.getpid()
    if os.fork():
        return
    try:
        os.close(1)
        os.close(2)
        hang_up = select.poll()
        hang_up.register(0, select.POLLHUP)
        while os.getppid() == worker and not any(event & select.POLLHUP
                                                 for _, event in hang_up.poll(GUARD_MILLISECONDS)):
            pass
        if folder:
            shutil.rmtree(folder, ignore_errors=True)
        os.killpg(worker, signal.SIGKILL)
    finally:
        os._exit(0)


def take_pipes() -> tuple[int, int]:
    """Moves the JVM's pipes out of reach: from here on, standard input is empty and all output is standard error."""
    pipes = os.dup(0), os.dup(1)
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr

    def hide_from_child() -> None:
        nothing = os.open(os.devnull, os.O_RDWR)
        for pipe in pipes:
            os.dup2(nothing, pipe, inheritable=False)
        os.close(nothing)

    os.register_at_fork(after_in_child=hide_from_child)
    return pipes


def report_crashes(replies: int) -> None:
    """Makes the stack this process's last words, when it crashes, exits, or is stopped for taking too long."""
    faulthandler.enable(replies)
    faulthandler.register(signal.SIGTERM, replies, chain=True)
    worker, plain_exit = os.getpid(), os._exit

    def exit_with_stack(status: int) -> NoReturn:
        if os.getpid() == worker:
            faulthandler.dump_traceback(replies)
        plain_exit(status)

    def leave_pipe_alone() -> None:
        faulthandler.disable()
        faulthandler.unregister(signal.SIGTERM)

    os._exit = exit_with_stack
    os.register_at_fork(after_in_child=leave_pipe_alone)
