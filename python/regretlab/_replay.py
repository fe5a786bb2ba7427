"""One run, played again."""
from __future__ import annotations

import functools
from typing import Any

import numpy as np

from ._figures import Figure
from ._sweep import Code, scratch


class Replay:
    """A run's steps, as arrays with a row a step: `t`, `cost`, `x`, `u`, `w`, and any other column of `replay`.

    `log` has what the user's parts logged, by name. A step that logged nothing under a name has NaN there.
    """

    __module__ = "regretlab"

    t: np.ndarray
    cost: np.ndarray
    x: np.ndarray
    u: np.ndarray
    w: np.ndarray

    def __init__(self, folder: str, run_id: str, code: Code) -> None:
        self.run_id = run_id
        self._ask = lambda *flags: code.command("replay", *flags, "--", folder, run_id)
        rows = self._ask("--format=json").rows()
        logs = [row.pop("log", None) or {} for row in rows]
        self._columns = list(rows[0] if rows else ["t", "cost", "x", "u", "w"])
        for name in self._columns:
            setattr(self, name, np.array([row[name] for row in rows], int if name == "t" else float))
        names = dict.fromkeys(name for log in logs for name in log)
        self.log = {name: stacked([log.get(name) for log in logs]) for name in names}

    @functools.cached_property
    def matrices(self) -> dict[str, Any]:
        """A, B, K0, the final K or M, and the comparators' gains, which are solved again."""
        def arrays(value: Any) -> Any:
            if isinstance(value, dict):
                return {key: arrays(item) for key, item in value.items()}
            return np.array(value, float) if isinstance(value, list) else value

        return arrays(self._ask("--matrices").rows()[0])

    @functools.cached_property
    def figure(self) -> Figure:
        """The run beside its comparator."""
        @functools.cache
        def content(ending: str) -> bytes:
            with scratch() as folder:
                self._ask(f"--plot={folder}/run{ending}")
                return (folder / f"run{ending}").read_bytes()

        return Figure(self.run_id, content)

    def __repr__(self) -> str:
        logged = [f"log[{name!r}]" for name in self.log]
        return f"<Replay of {self.run_id}, {len(self.t)} steps: {', '.join(self._columns + logged)}>"


def stacked(values: list[Any]) -> Any:
    """One array, or a list of them if their shapes differ."""
    arrays = [None if value is None else np.array(value, float) for value in values]
    shapes = {array.shape for array in arrays if array is not None} or {()}
    if len(shapes) > 1:
        return arrays
    gap = np.full(shapes.pop(), np.nan)
    return np.array([gap if array is None else array for array in arrays])
