#!/usr/bin/env python3
"""Times a whole step of `mpc`, with 10 steps of exact forecast, against one of `lqr`. Run it on an idle machine.

    bench/mpc.py

Each time is the median over five seeds. The two controllers take turns in one process.
"""
from __future__ import annotations

from statistics import mean, median

from speed import Row, line, micros, simulate, table

# States, controls, and the horizons with no limit and under a box.
SIZES = [(4, 2, 2_000_000, 200_000), (10, 4, 1_000_000, 50_000), (100, 40, 50_000, 1_000)]


def of(rows: list[Row], controller: str) -> list[Row]:
    return [row for row in rows if row["controller"] == controller]


def measure(states: int, controls: int, horizon: int, limit: float | None) -> None:
    actuator = "ideal" if limit is None else f"{{type: box, limit: {limit}}}"
    sizes = f"system.states={states}", f"system.controls={controls}", f"horizon={horizon}"
    rows = simulate("mpc", *sizes, f"actuator={actuator}")
    lqr, mpc = (median(micros([row]) for row in of(rows, name)) for name in ("lqr", "mpc"))
    clipped = mean(row["saturated"] or 0 for row in of(rows, "lqr"))
    line(states, controls, limit or "none", f"{clipped:.0%}", f"{lqr:.3f}", f"{mpc:.3f}", f"{mpc / lqr:.1f}")


def main() -> None:
    table("states", "controls", "limit", "steps that clip LQR", "lqr, µs", "mpc, µs", "ratio")
    for states, controls, free, boxed in SIZES:
        measure(states, controls, free, None)
        for limit in (1.5, 0.5):
            measure(states, controls, boxed, limit)


if __name__ == "__main__":
    main()
