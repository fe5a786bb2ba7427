#!/usr/bin/env python3
"""Times `regretlab.simulate` on a small sweep: the first call, which starts the JVM, the second, and those after it.

Run it with an interpreter that has the package. Each round is a new interpreter, and so a new JVM.
"""
from __future__ import annotations

import json
import statistics
import subprocess
import sys
import time
from typing import Any

ROUNDS = 3
CALLS = 8


class Proportional:
    parameters = {"gain": 0.01}

    def __init__(self, problem: Any, gain: float) -> None:
        self.gain = -gain * problem.B.T

    def act(self, state: Any, disturbance: Any) -> Any:
        return self.gain @ state


SWEEPS: dict[str, list[Any]] = {
    "built-in controllers": [dict(type="osc", eta=[0.03, 0.1]), "gpc", "lqr"],
    "one of them from a cell": [dict(type="osc", eta=[0.03, 0.1]), "gpc", Proportional],
}


def one_round(controllers: list[Any]) -> list[float]:
    import regretlab

    seconds = []
    for call in range(CALLS):
        start = time.perf_counter()
        # Other seeds each time, so that nothing that the engine may keep can answer.
        runs = regretlab.simulate(seeds=range(3 * call, 3 * call + 3), horizon=500, system=dict(states=4, controls=2),
                                  controllers=controllers)
        seconds.append(time.perf_counter() - start)
        assert len(runs) == 12 and (runs.status == "ok").all()
    return seconds


def main() -> None:
    if len(sys.argv) > 1:
        print(json.dumps(one_round(SWEEPS[sys.argv[1]])))
        return
    print("Seconds for 12 runs of 500 steps, with the default comparators: the median of rounds, and their range.\n")
    print("| sweep | first call | second | later |\n|---|---|---|---|")
    for name in SWEEPS:
        rounds = [json.loads(subprocess.check_output([sys.executable, __file__, name])) for _ in range(ROUNDS)]
        columns = zip(*[(first, second, statistics.median(later)) for first, second, *later in rounds])
        cells = [f"{statistics.median(each):.2f} ({min(each):.2f} to {max(each):.2f})" for each in columns]
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
