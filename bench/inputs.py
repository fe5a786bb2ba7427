#!/usr/bin/env python3
"""Measures how starting, reading and setting up grow with the size of the input. Run it on an idle machine.

    bench/inputs.py
"""
from __future__ import annotations

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

LAUNCHER = str(Path(__file__).resolve().parent.parent / "regretlab")


def measure(*arguments: object) -> str:
    """The seconds and the peak resident megabytes of a command in a 512 MB heap, as two cells."""
    start = time.monotonic()
    process = subprocess.Popen([LAUNCHER, *map(str, arguments)], env={**os.environ, "JAVA_OPTS": "-Xmx512m"},
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"regretlab {' '.join(map(str, arguments))} failed")
    return f"{time.monotonic() - start:.1f} | {usage.ru_maxrss / 1024:.0f}"


def plan(folder: Path, sweep: str) -> str:
    (folder / "sweep.yaml").write_text(sweep)
    return measure("plan", folder / "sweep.yaml")


def write_numbers(file: Path, rows: int, columns: int, scale: float = 1) -> None:
    with file.open("w") as out:
        for _ in range(rows):
            print(*(f"{scale * random.gauss(0, 1):.6f}" for _ in range(columns)), sep=",", file=out)


def series(folder: Path, rows: int) -> str:
    write_numbers(folder / "w.csv", rows, 10)
    return plan(folder, "{disturbance: {type: file, path: w.csv}, controllers: [osc]}")


def matrices(folder: Path, entries: int) -> str:
    states = round(entries**0.5)
    write_numbers(folder / "A.csv", states, states, 0.8 / states**0.5)
    write_numbers(folder / "B.csv", states, 4)
    return plan(folder, "{system: {type: matrices, A: A.csv, B: B.csv}, controllers: [osc, lqr]}")


def controllers(folder: Path, count: int) -> str:
    return plan(folder, "controllers:\n" + "".join(f"  - {{type: osc, eta: {i + 1}e-5}}\n" for i in range(count)))


def grid(folder: Path, runs: int) -> str:
    return plan(folder, f"{{seeds: {runs // 100}, controllers: [{{type: osc, eta: {{from: 1, to: 100, step: 1}}}}]}}")


def filters(_: Path, m: int) -> str:
    return measure("filters", "--gamma", 3 / m, "--m", m, "--h", 16, "--format", "json")


CASES: list[tuple[str, Callable[[Path, int], str], int]] = [
    ("rows of a 10-column CSV series", series, 100_000),
    ("entries of A", matrices, 10_000),
    ("controller entries in the file", controllers, 4_000),
    ("runs", grid, 10_000_000),
    ("m, for 16 filters", filters, 10_000),
]

if __name__ == "__main__":
    measure("--version")  # Builds, if need be.
    print("| size of | size | seconds | MB | at ten times: seconds | MB |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        print(f"| nothing: `plan` on one line | | {plan(Path(scratch), 'controllers: [osc]')} | | |")
        for name, case, size in CASES:
            print(f"| {name} | {size:,} | {case(Path(scratch), size)} | {case(Path(scratch), 10 * size)} |", flush=True)
