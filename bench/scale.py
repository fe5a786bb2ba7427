#!/usr/bin/env python3
"""Measures `regretlab run` as a whole. Run it on an idle machine.

    bench/scale.py million [RUNS]   RUNS tiny runs (1,000,000) against a tenth of them, in a 2 GB heap
    bench/scale.py share [SECONDS]  the share of core time that a sweep of about SECONDS (120) on local[2]
                                    spends in simulations and comparators
"""
from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LAUNCHER = str(Path(__file__).resolve().parent.parent / "regretlab")
TABLES = ["runs", "scenarios", "curves", "summary", "comparisons", "scaling"]

TINY_CONFIGS = 100
TINY = """
horizon: 20
system: {type: random, states: 2, controls: 1}
controllers:
  - {type: osc, h: 2, m: 4, eta: {from: 0.001, to: 1, count: 50, scale: log}}
  - {type: gpc, m: 2, eta: {from: 0.001, to: 1, count: 50, scale: log}}
"""

CORES = 2
TYPICAL = """
horizon: [2000, 20000]
system: {type: random, states: 20, controls: 8, margin: [0.1, 0.01]}
controllers:
  - {type: osc, h: [4, 8], eta: [0.01, 0.1, 1]}
  - {type: gpc, m: [5, 30], eta: [0.01, 0.1, 1]}
  - lqr
"""
WORK = """select (select sum(cpu_seconds) from runs) as simulations,
  (select sum(best_linear_cpu_seconds + lqr_cpu_seconds + offline_cpu_seconds) from scenarios) as comparators"""


def regretlab(*arguments: object, java: str = "") -> str:
    command = [LAUNCHER, *map(str, arguments)]
    environment = {**os.environ, "JAVA_OPTS": f"{os.environ.get('JAVA_OPTS', '')} {java}"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(command)} ended with {done.returncode}:\n{done.stderr}")
    return done.stdout


def timed_run(folder: Path, sweep: str, seeds: int, java: str = "") -> float:
    """The seconds from the launcher's start to its end, the tables and the report included."""
    folder.mkdir()
    (folder / "sweep.yaml").write_text(f"seeds: {seeds}{sweep}")
    start = time.monotonic()
    regretlab("run", folder / "sweep.yaml", "--out", folder / "out", "--master", f"local[{CORES}]", java=java)
    return time.monotonic() - start


def query(folder: Path, sql: str) -> dict[str, float]:
    return json.loads(regretlab("sql", folder / "out", sql, "--format", "json"))


def million(scratch: Path, runs: int = 1_000_000) -> None:
    print("| runs | seconds | most files in a table | files in all | MB | report, kB |\n|---|---|---|---|---|---|")
    seeds = max(1, runs // 10 // TINY_CONFIGS)
    times = []
    for count in (seeds, 10 * seeds):
        folder = scratch / str(count)
        times.append(timed_run(folder, TINY, count, java="-Xmx2g"))
        out = folder / "out"
        rows = query(folder, "select count(distinct run_id) as runs from runs where status = 'ok'")["runs"]
        if rows != count * TINY_CONFIGS:
            raise RuntimeError(f"expected {count * TINY_CONFIGS} runs, and found {rows}")
        files = [path for path in out.rglob("*") if path.is_file()]
        most = max(len(list((out / table).iterdir())) for table in TABLES)
        size = sum(path.stat().st_size for path in files) / 1e6
        report = (out / "report.html").stat().st_size / 1e3
        print(f"| {rows:,} | {times[-1]:.1f} | {most} | {len(files)} | {size:.0f} | {report:.0f} |", flush=True)
    print(f"\nTen times the runs took {times[1] / times[0]:.1f} times as long (target: at most 12).")


def share(scratch: Path, seconds: int = 120) -> None:
    # Each trial sizes the next, until one takes as long as was asked for, to within 5%.
    seeds = 20
    for trial in range(5):
        folder = scratch / str(trial)
        wall = timed_run(folder, TYPICAL, seeds)
        work = query(folder, WORK)
        useful = work["simulations"] + work["comparators"]
        print(
            f"{seeds} seeds: {wall:.1f} s on {CORES} cores; simulations {work['simulations']:.1f} s, "
            f"comparators {work['comparators']:.1f} s; share {useful / (CORES * wall):.1%}",
            flush=True,
        )
        if abs(wall / seconds - 1) < 0.05:
            break
        seeds = max(1, round(seeds * (1 + CORES * (seconds - wall) / useful)))
    print("The last line counts (target: at least 85% of a two-minute sweep).")


if __name__ == "__main__":
    benchmarks = {"million": million, "share": share}
    if len(sys.argv) not in (2, 3) or sys.argv[1] not in benchmarks:
        sys.exit(__doc__)
    regretlab("--version")  # Builds, if need be, before any clock starts.
    with tempfile.TemporaryDirectory() as temporary:
        benchmarks[sys.argv[1]](Path(temporary), *map(int, sys.argv[2:]))
