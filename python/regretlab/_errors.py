"""What the package raises and warns of."""
from __future__ import annotations

import functools
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


class InputError(ValueError):
    """Bad input, found before any work.

    `problems` has each argument at fault, such as `controllers[0].gamma`, with what is wrong. `argument` is the first.
    """

    __module__ = "regretlab"

    def __init__(self, message: str, problems: Sequence[tuple[str, str]] = ()) -> None:
        super().__init__(message)
        self.problems = list(problems)
        self.argument = self.problems[0][0] if self.problems else None


class EngineError(RuntimeError):
    """A fault that is not the input's, such as a missing JDK, a full disk or a damaged table."""

    __module__ = "regretlab"


class SweepWarning(UserWarning):
    """Results that may mislead, or runs that failed."""

    __module__ = "regretlab"


def bad(argument: str, message: str) -> InputError:
    return InputError(f"{argument}: {message}", [(argument, message)])


def public(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Ends the traceback of bad input at the caller's line, since the package's own frames only bury the message."""
    @functools.wraps(function)
    def call(*arguments: Arguments.args, **keys: Arguments.kwargs) -> Returned:
        try:
            return function(*arguments, **keys)
        except (InputError, EngineError) as fault:
            raise fault.with_traceback(None) from None

    return call


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, SweepWarning, stacklevel=level)
