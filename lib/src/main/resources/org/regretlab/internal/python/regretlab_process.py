"""What a run may leave behind in its process, and how that is undone before the next."""
from __future__ import annotations

import contextlib
import gc
import os
import sys
import traceback
import warnings
from typing import Any

import numpy as np

WORKER = os.getpid()


class Settings:
    """The settings of the whole process that numerical code is known to change."""

    def __init__(self) -> None:
        self.environment = dict(os.environ)
        self.folder = os.getcwd()
        self.errors = np.geterr()
        self.filters = list(warnings.filters)
        self.streams = sys.stdout, sys.stderr
        wide = os.environ.get("JAX_ENABLE_X64", "").lower() in ("1", "true", "t", "yes", "y", "on")
        jax = sys.modules.get("jax")
        self.jax: dict[str, Any] = dict(jax.config.values) if jax else {"jax_enable_x64": wide}
        self.torch = sys.modules["torch"].get_default_dtype() if "torch" in sys.modules else None

    def restore(self) -> None:
        if dict(os.environ) != self.environment:
            os.environ.clear()
            os.environ.update(self.environment)
        with contextlib.suppress(OSError):  # The folder is gone.
            os.chdir(self.folder)
        np.seterr(**self.errors)
        if warnings.filters != self.filters:
            warnings.resetwarnings()
            warnings.filters[:] = self.filters  # type: ignore[index]
        sys.stdout, sys.stderr = self.streams
        if jax := sys.modules.get("jax"):
            now = jax.config.values
            for name, value in self.jax.items():
                if now[name] != value:
                    jax.config.update(name, value)
        if torch := sys.modules.get("torch"):
            torch.set_default_dtype(self.torch or torch.float32)


class Collector:
    """Frees objects in cycles. Python goes by their number, which says nothing of the arrays that they hold."""

    def __init__(self) -> None:
        self.modules = 0

    def collect(self) -> None:
        gc.collect()
        if len(sys.modules) > self.modules:
            self.modules = len(sys.modules)
            gc.freeze()  # What imports have left stays for ever, and is most of what a collection would visit.


def end_if_forked(fault: BaseException) -> None:
    """Ends a forked child that has left the user's code, as it would end in a script of its own."""
    if os.getpid() == WORKER:
        return
    code = fault.code if isinstance(fault, SystemExit) else 0 if isinstance(fault, EOFError) else fault
    if isinstance(code, BaseException):
        traceback.print_exc()
    elif isinstance(code, str):
        print(code, file=sys.stderr)
    sys.stderr.flush()
    os._exit(code if isinstance(code, int) else int(code is not None))
