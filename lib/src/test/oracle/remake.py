#!/usr/bin/env python3
"""Remakes expected.json in each golden case from the oracle. Needs NumPy, SciPy, mpmath and PyYAML.

    lib/src/test/oracle/remake.py [CASE...]      every case unless some are named
"""
from __future__ import annotations

import argparse
import json
from pathlib import Path
from typing import Callable, Mapping, TypeVar

import yaml

import oracle
import oracle_sensor
import oracle_world
from oracle import Array, Spec

GOLDEN = Path(__file__).resolve().parents[1] / "resources" / "golden"
World = TypeVar("World")


def answers(sweep: Spec, world: World, run: Callable[[World, Spec], Array],
            comparators: Mapping[str, Callable[[World], float]]) -> Spec:
    costs = {spec["label"]: run(world, spec) for spec in sweep["controllers"]}
    return {"runs": {label: {"total_cost": c.sum(), "first_costs": c[:5].tolist()} for label, c in costs.items()},
            "comparators": {name: comparators[name](world) for name in sweep["comparators"]}}


def evaluate(folder: Path) -> Spec:
    if folder.name.startswith("world-"):
        return oracle_world.evaluate(folder / "sweep.yaml")
    sweep = yaml.safe_load((folder / "sweep.yaml").read_text())
    scenario = oracle.read_scenario(sweep, folder)
    if "sensor" not in sweep:
        return answers(sweep, scenario, oracle.run, oracle.COMPARATORS)
    observed = oracle_sensor.read_observed(scenario, sweep["sensor"], folder)
    return answers(sweep, observed, oracle_sensor.run, oracle_sensor.COMPARATORS)


def main() -> None:
    known = sorted(path.parent.name for path in GOLDEN.glob("*/sweep.yaml"))
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(known))
    cases = parser.parse_args().cases or known
    for unknown in set(cases) - set(known):
        parser.error(f"there is no case {unknown}: use one of {', '.join(known)}")
    for case in cases:
        (GOLDEN / case / "expected.json").write_text(json.dumps(evaluate(GOLDEN / case), indent=1) + "\n")
        print(case)


if __name__ == "__main__":
    main()
