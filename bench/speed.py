#!/usr/bin/env python3
"""Measures `regretlab simulate`, and prints the tables of docs/performance.md. Run it on an idle machine.

    bench/speed.py [ratios] [margins] [horizons] [memory]     all four if none is named

ratios    each workload against the NumPy baseline, back to back; needs NumPy, SciPy and PyYAML
margins   time a step as gamma falls and m = 3/gamma grows
horizons  time, and the smallest heap, at ten times the horizon
memory    a million steps at 100 states, with the default comparators, in a 2 GB heap
"""
from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import mean, median
from typing import Any

HERE = Path(__file__).resolve().parent
ROUNDS = 3
TARGETS = {"paper-osc": 2, "paper-gpc": 2, "small-osc": 8, "marginal-osc": 8}

Row = dict[str, Any]


def json_lines(command: list[str], environment: dict[str, str]) -> list[Row]:
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(command)} ended with {done.returncode}:\n{done.stderr}")
    return [json.loads(line) for line in done.stdout.splitlines()]


def simulate(workload: str, *settings: str, java: str = "") -> list[Row]:
    command = [str(HERE.parent / "regretlab"), "simulate", str(HERE / "workloads" / f"{workload}.yaml"), "--format", "json"]
    command += ["--threads", "1"]
    for setting in settings:
        command += ["--set", setting]
    rows = json_lines(command, {**os.environ, "JAVA_OPTS": f"{os.environ.get('JAVA_OPTS', '')} {java}"})
    if any(row["status"] != "ok" for row in rows):
        raise RuntimeError(f"A run of {workload} did not end well, so its time says nothing")
    return rows


def baseline(workload: str) -> Row:
    environment = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")}
    return json_lines([sys.executable, str(HERE / "baseline.py"), workload], environment)[0]


def micros(rows: list[Row]) -> float:
    """Microseconds a step over all seeds, the first included."""
    return mean(1e6 * row["cpu_seconds"] / row["horizon"] for row in rows)


def table(*header: str) -> None:
    print()
    line(*header)
    print("|" + "---|" * len(header))


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def ratios() -> None:
    table("workload", "rollout, µs", "best NumPy, µs", "regretlab, µs", "times faster than rollout",
          f"times faster than best (range of {ROUNDS})", "target")
    rates = []
    for workload, target in TARGETS.items():
        rounds = [(baseline(workload), micros(simulate(workload))) for _ in range(ROUNDS)]
        best = [min(theirs["cascade"], theirs["deferred"]) for theirs, _ in rounds]
        gains = [numpy / ours for numpy, (_, ours) in zip(best, rounds)]
        rates += [theirs["dgemm_gflops"] for theirs, _ in rounds]
        line(workload, f"{median(theirs['rollout'] for theirs, _ in rounds):.0f}", f"{median(best):.1f}",
             f"{median(ours for _, ours in rounds):.2f}",
             f"{median(theirs['rollout'] / ours for theirs, ours in rounds):.0f}",
             f"{median(gains):.1f} ({min(gains):.1f} to {max(gains):.1f})", target)
    print(f"\nOpenBLAS dgemm on one core: {median(rates):.0f} GFLOP/s")


def margins() -> None:
    table("gamma", "m", "OSC, µs", "against gamma = 0.1", "GPC, µs", "against gamma = 0.1")
    first: list[float] = []
    for gamma, m in [(0.1, 30), (0.01, 300), (0.001, 3000), (0.0001, 30000)]:
        def step(controller: str, horizon: int) -> float:
            return micros(simulate("marginal-osc", f"system.margin={gamma}", f"horizon={horizon}",
                                   f"controllers=[{controller}]", "comparators=[]"))

        osc = step(f"{{type: osc, gamma: {gamma}, h: 16, m: {m}, eta: 0.01}}", 200_000)
        gpc = step(f"{{type: gpc, m: {m}, eta: 0.01}}", 6_000_000 // m * (1 if m < 30000 else 4))
        first = first or [osc, gpc]
        line(gamma, m, f"{osc:.2f}", f"{osc / first[0]:.1f}", f"{gpc:.1f}", f"{gpc / first[1]:.0f}")


def horizons() -> None:
    table("workload", "horizon", "seconds a run", "against the shorter", "smallest heap, MB")
    for workload, shorter in [("small-osc", 100_000), ("paper-osc", 5_000)]:
        first = 0.0
        for horizon in (shorter, 10 * shorter):
            settings = (f"horizon={horizon}", "comparators=[]")
            seconds = median(mean(row["cpu_seconds"] for row in simulate(workload, *settings)) for _ in range(ROUNDS))
            first = first or seconds
            line(workload, horizon, f"{seconds:.2f}", f"{seconds / first:.1f}", smallest_heap(workload, settings))


def smallest_heap(workload: str, settings: tuple[str, ...]) -> int:
    for megabytes in (16, 24, 32, 48, 64, 128, 256):
        try:
            simulate(workload, *settings, "seeds=1", java=f"-Xmx{megabytes}m")
            return megabytes
        except RuntimeError:
            continue
    raise RuntimeError(f"{workload} does not fit in 256 MB")


def memory() -> None:
    start = time.monotonic()
    [row] = simulate("paper-osc", "horizon=1000000", "seeds=1", "comparators=[best-linear, lqr, offline]", java="-Xmx2g")
    table("heap", "seconds in all", "regret_best_linear", "regret_lqr", "regret_offline")
    line("2 GB", f"{time.monotonic() - start:.0f}", *(f"{row[f'regret_{name}']:.0f}" for name in ("best_linear", "lqr", "offline")))


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (ratios, margins, horizons, memory)}
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
