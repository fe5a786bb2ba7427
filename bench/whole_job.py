#!/usr/bin/env python3
"""Times whole commands back to back with another built checkout's. Run it on an idle machine.

    bench/whole_job.py CHECKOUT [CASE ...]    the cases are quickstart, sql, small, no-report and simulate

Both run the other checkout's quick start. ROUNDS in the environment sets the rounds (3), of which the median is shown.
A first command of each, which may build and archive, is not timed.
"""
from __future__ import annotations

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

OURS = Path(__file__).resolve().parent.parent
ROUNDS = int(os.environ.get("ROUNDS", "3"))
CASES = ["quickstart", "sql", "small", "no-report", "simulate"]
SMALL = ["--set", "seeds=2", "--set", "horizon=200", "--set", "controllers=[osc, gpc, lqr]"]  # 36 runs


def timed(checkout: Path, arguments: list[str]) -> tuple[float, float]:
    """The seconds that a command takes by the clock, and on processors."""
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start, before = time.perf_counter(), used()
    done = subprocess.run([str(checkout / "regretlab"), *arguments], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{checkout}: {' '.join(arguments)} ended with {done.returncode}:\n{done.stderr}")
    return time.perf_counter() - start, used() - before


def command(case: str, checkout: Path, sweep: str, scratch: Path, queried: str) -> list[str]:
    run = ["run", sweep, "--out", tempfile.mkdtemp(dir=scratch)]
    return {
        "quickstart": run,
        "sql": ["sql", queried, "select sum(regret) from runs"],
        "small": run + SMALL,
        "no-report": run + SMALL + (["--no-report"] if checkout == OURS else []),
        "simulate": ["simulate", sweep, "--format", "csv"],
    }[case]


def main(other: Path, cases: list[str]) -> None:
    sweep = str(other / "conf" / "quickstart.yaml")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        queried = str(scratch / "queried")
        timed(OURS, command("small", OURS, sweep, scratch, queried))
        timed(other, ["run", sweep, "--out", queried])
        print("| case | other: seconds | processor | ours: seconds | processor | times as fast | by processor |")
        print("|---|---|---|---|---|---|---|")
        for case in cases:
            rounds = [[seconds for checkout in (other, OURS)
                       for seconds in timed(checkout, command(case, checkout, sweep, scratch, queried))]
                      for _ in range(ROUNDS)]
            cells = [f"{median(column):.1f}" for column in zip(*rounds)]
            ratios = [f"{median(times[i] / times[i + 2] for times in rounds):.2f}" for i in (0, 1)]
            print("|", " | ".join([case, *cells, *ratios]), "|", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(CASES):
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), sys.argv[2:] or CASES)
