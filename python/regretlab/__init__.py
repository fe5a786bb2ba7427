"""Sweeps of online controllers, and their regret.

    import regretlab as rl

    result = rl.run(seeds=10, horizon=2000, controllers=["osc", "gpc", "lqr"], out="first")
    result.summary

The work is done by a Java engine, which starts at the first call and ends with the interpreter.
"""
from ._api import Findings, Plan, check, export, load, plan, run, simulate, types
from ._engine import jar
from ._errors import EngineError, InputError, SweepWarning
from ._figures import Figure
from ._replay import Replay
from ._result import Result

__all__ = [
    "EngineError", "Figure", "Findings", "InputError", "Plan", "Replay", "Result", "SweepWarning",
    "check", "export", "jar", "load", "plan", "run", "simulate", "types",
]


def __getattr__(name: str) -> str:
    if name == "__version__":
        from importlib.metadata import PackageNotFoundError, version
        try:
            return version(__name__)
        except PackageNotFoundError:
            return "unknown"
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
