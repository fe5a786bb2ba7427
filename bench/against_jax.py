#!/usr/bin/env python3
"""Times regretlab against JAX on one core, back to back by the wall clock. Needs an idle machine.

    bench/against_jax.py [WORKLOAD ...]     those of workloads/wide as they are, and the others with 32 step sizes

Run it with an interpreter that has JAX, NumPy, SciPy and PyYAML. The peer is the fastest of compiled_wide.py, or of
compiled.py and batched.py. regretlab is timed as in lockstep.py, with the processor's widest vectors and each narrower
width, while the peer keeps the widest. ROUNDS in the environment sets the rounds (3), of which the median is shown.
"""
from __future__ import annotations

import os
import subprocess
import sys
from statistics import median

from lockstep import ROUNDS, SEEDS, Case, spread, swept, timed
from speed import HERE, json_lines, line, table

# Longer horizons than the files have, so that the steps outweigh the noise in Java's start.
WIDE = {"tiny-seeds": 500_000, "filter-grid": 200_000}
FORMS = ("vmap", "cascade", "lockstep", "autodiff", "batched")


def peer(workload: str) -> float:
    scripts = ["compiled_wide.py"] if workload in WIDE else ["compiled.py", "batched.py"]
    rows = [json_lines([sys.executable, str(HERE / script), workload], dict(os.environ))[0] for script in scripts]
    return float(min(row[form] for row in rows for form in FORMS if form in row))


def ours(workload: str, bits: int) -> float:
    given = os.environ.get("JAVA_OPTS", "")
    os.environ["JAVA_OPTS"] = f"{given} -XX:MaxVectorSize={bits // 8}"
    try:
        if workload in WIDE:
            return timed(HERE.parent, f"wide/{workload}", horizon=WIDE[workload]).steps
        return swept(HERE.parent, Case(workload, 32, seeds=SEEDS[workload])).steps
    finally:
        os.environ["JAVA_OPTS"] = given


def main(workloads: list[str]) -> None:
    flags = subprocess.check_output(["java", "-XX:+PrintFlagsFinal", "--version"], text=True).split()
    widest = 8 * int(flags[flags.index("MaxVectorSize") + 2])
    widths = [bits for bits in (512, 256, 128) if bits <= widest]
    table("workload", "vectors, bits", "the peer, µs", "regretlab, µs", "times as fast")
    for workload in workloads:
        rounds = [(peer(workload), {bits: ours(workload, bits) for bits in widths}) for _ in range(ROUNDS)]
        for bits in widths:
            line(workload, bits, f"{median(theirs for theirs, _ in rounds):.3f}",
                 f"{median(own[bits] for _, own in rounds):.3f}",
                 spread([theirs / own[bits] for theirs, own in rounds]))


if __name__ == "__main__":
    known = [*WIDE, *SEEDS]
    if not set(sys.argv[1:]) <= set(known):
        sys.exit(f"{__doc__}\nThe workloads are {', '.join(known)}.")
    main(sys.argv[1:] or known)
