#!/usr/bin/env python3
"""Measures the search behind `tune`.

    bench/tuning.py quality [SETTING...]  the choice's regret on the tuning seeds over a dense grid's best, and the
                                          trials that it took. It counts, so the machine need not be idle
    bench/tuning.py contained             each learner's regret over that of tuned learners that it contains. It
                                          counts too, and needs the package regretlab
    bench/tuning.py round                 the fixed cost of a round on local[2]. Run it on an idle machine

The grids take minutes. With --keep DIR their results are kept there, and not computed again.
"""
from __future__ import annotations

import argparse
import csv
import hashlib
import io
import itertools
import json
import random
import re
import shlex
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LAUNCHER = Path(__file__).resolve().parent.parent / "regretlab"
FIRST_TUNING_SEED = 10**12
SEEDS = 3
TUNED = {"osc": ["gamma", "h", "m", "eta"], "gpc": ["m", "eta"]}
# A comparator is dear, and gives only the scale. The gap between two learners needs none.
REGRET_SEEDS = 40
HELD_OUT = (10, 1000)

Keys = dict[str, Any]


@dataclass(frozen=True)
class Setting:
    """Keys of a sweep file. The grid's step sizes lie around `eta`, which the search is not told."""

    keys: Keys
    eta: float = 2**-4
    optimizer: str = "adagrad-norm"


def plant(margin: float, control_scale: float = 1, **keys: Any) -> Keys:
    system = {"type": "random", "states": 4, "controls": 2, "margin": margin, "control_scale": control_scale}
    return {"horizon": 2000, "system": system, **keys}


def in_units(factor: float) -> Keys:
    """The problem `weak-0.01`, with its controls in other units."""
    return plant(0.01, 0.02 * factor, cost={"type": "quadratic", "R": factor**2})


SETTINGS = {
    "strong-0.1": Setting(plant(0.1)),
    "strong-0.01": Setting(plant(0.01)),
    "weak-0.01": Setting(plant(0.01, 0.02)),
    "weak-0.001": Setting(plant(0.001, 0.02)),
    "ar1": Setting(plant(0.01, 0.02, disturbance="ar1")),
    "sinusoid": Setting(plant(0.1, disturbance="sinusoid")),
    "square": Setting(plant(0.01, 0.1, disturbance="square")),
    "relu": Setting(plant(0.1, signal="relu")),
    "stu": Setting(plant(0.03, 0.1, signal="stu", disturbance="uniform")),
    "huber": Setting(plant(0.03, 0.1, cost="huber")),
    "units-large": Setting(in_units(1000), eta=2**-14),
    "units-small": Setting(in_units(0.001), eta=2**6),
    "boeing": Setting({"horizon": 2000, "system": "boeing-747", "disturbance": "ar1"}),
    "ogd": Setting(plant(0.03, 0.1), eta=2**-12, optimizer="ogd"),
}


class Product:
    """Runs the command line on sweeps that are given as keys."""

    def __init__(self, launcher: str, folder: Path) -> None:
        self.launcher = shlex.split(launcher)
        self.folder = folder

    def command(self, name: str, sweep: Keys, *flags: str) -> list[str]:
        text = json.dumps(sweep)
        file = self.folder / f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.yaml"
        file.write_text(text)
        return [*self.launcher, name, str(file), *flags]

    def simulate(self, sweep: Keys, keep: bool = False) -> list[dict[str, str]]:
        command = self.command("simulate", sweep, "--format", "csv")
        kept = Path(command[-3]).with_suffix(".csv")
        if not (keep and kept.exists()):
            kept.write_text(subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout)
        return list(csv.DictReader(io.StringIO(kept.read_text())))


def dense_grid(setting: Setting) -> list[Keys]:
    """3,510 configs of OSC and 143 of GPC."""
    shared = {
        "m": [2**k for k in range(11)],
        "eta": [setting.eta * 2**k for k in range(-6, 7)],
        "optimizer": setting.optimizer,
    }
    spectral = {"gamma": [2.0**-k for k in range(1, 12, 2)], "h": [1, 2, 4, 8, 16]}
    return [{"type": "osc", **spectral, **shared}, {"type": "gpc", **shared}]


def best_of(runs: list[dict[str, str]], controller: str) -> tuple[float, dict[str, str]]:
    """The lowest mean regret of a controller's configs, and a run of that config."""
    configs = defaultdict(list)
    for run in runs:
        if run["controller"] == controller:
            configs[run["config_id"]].append(run)
    means = [(statistics.fmean(float(run["regret"]) for run in own), own[0]) for own in configs.values()]
    return min(means, key=lambda pair: pair[0])


def measure(product: Product, name: str) -> dict[str, tuple[float, int]]:
    """For each controller, the choice's excess as a share of the size of the grid's best regret, and its trials."""
    setting = SETTINGS[name]
    on_tuning_seeds = {
        **setting.keys,
        "seeds": [FIRST_TUNING_SEED + seed for seed in range(SEEDS)],
        "comparators": ["best-linear"],
    }
    grid = product.simulate({**on_tuning_seeds, "controllers": dense_grid(setting)}, keep=True)
    entries = [{"type": kind, "optimizer": setting.optimizer} for kind in TUNED]
    searches = product.simulate({
        **setting.keys,
        "seeds": 1,
        "comparators": [],
        "tuning": {"seeds": SEEDS},
        "controllers": [{**entry, **dict.fromkeys(TUNED[entry["type"]], "tune")} for entry in entries],
    })
    choices = [{**entry, **{key: run[key] for key in TUNED[entry["type"]]}} for entry, run in zip(entries, searches)]
    chosen = product.simulate({**on_tuning_seeds, "controllers": choices}, keep=True)

    found = {}
    for search in searches:
        controller = search["controller"]
        best, leader = best_of(grid, controller)
        if not setting.eta / 64 < float(leader["eta"]) < setting.eta * 64:
            raise SystemExit(f"{name}: the best step size of {controller} is on the grid's edge. Move the grid")
        regret, _ = best_of(chosen, controller)
        found[controller] = (regret - best) / abs(best), int(search["tuning_trials"])
        print(f"{name:12} {controller}  {regret:10.5g} {best:10.5g} {found[controller][0]:+7.1%}"
              f" {search['tuning_trials']:>6}  {search['tuned']:42} {leader['config']}", flush=True)
    return found


def quality(product: Product, names: list[str]) -> None:
    print(f"{'setting':16}  {'choice':>10} {'grid':>10} {'excess':>7} trials  {'chosen':42} best of the grid")
    results = [measure(product, name) for name in names]
    for controller in TUNED:
        excesses, trials = zip(*(result[controller] for result in results))
        print(f"{controller}: excess {statistics.median(excesses):+.1%} at the median and {max(excesses):+.1%} at"
              f" worst; {statistics.median(trials):g} trials at the median and {max(trials)} at most")


def tuned(kind: str, **fixed: Any) -> Keys:
    names = {**TUNED, "dsc": ["gamma", "h", "m", "h2", "m2", "eta"], "grc": ["m", "eta"]}[kind]
    label = kind + "".join(f"-{name}{value}" for name, value in fixed.items())
    return {"type": kind, "label": label, **dict.fromkeys(names, "tune"), **fixed}


def unseen(index: int) -> tuple[Keys, dict[str, list[Keys]]]:
    """A random setting, every fourth with a sensor; and for each of its learners, some that it contains."""
    draw = random.Random(index)
    states = draw.randint(2, 6)
    keys: Keys = {
        "horizon": draw.choice([400, 600, 800]),
        "system": {
            "type": "random",
            "states": states,
            "controls": draw.randint(1, states),
            "margin": draw.choice([0.2, 0.1, 0.05, 0.02]),
            "control_scale": draw.choice([0.1, 0.5, 1, 2, 2, 3]),
        },
        "disturbance": draw.choice(["gaussian", "gaussian", "uniform", "ar1", "sinusoid", "square"]),
    }
    if index % 4 == 3:
        return {**keys, "sensor": {"type": "random", "outputs": 2, "noise": 1}, "comparators": ["lqr"]}, {
            "dsc": [tuned("dsc", h2=0, m2="auto"), tuned("grc", m=1)],
            "grc": [tuned("grc", m=1)],
        }
    return {**keys, "comparators": ["best-linear"]}, {
        "osc": [tuned("gpc", m=1), tuned("osc", h=1), tuned("osc", gamma="auto")],
        "gpc": [tuned("gpc", m=1), tuned("gpc", m=4)],
    }


def contained(indices: range, options: Keys) -> None:
    """An excess is a paired gap in mean cost on seeds that no search played, as a share of the smaller one's regret."""
    import regretlab  # One JVM then serves every setting.

    excesses: dict[tuple[int, str], list[float]] = defaultdict(list)
    trials: dict[str, list[int]] = defaultdict(list)
    for index in indices:
        keys, families = unseen(index)
        entries = {entry["label"]: entry for kind, inner in families.items() for entry in [tuned(kind), *inner]}
        runs = regretlab.simulate(keys, seeds=REGRET_SEEDS, tuning=options, controllers=[*entries.values()])
        regrets = runs.groupby("label").regret.mean()
        choices = []
        for run in runs.drop_duplicates("label").itertuples():
            values = (pair.split("=") for pair in run.tuned.split(", "))
            choices.append({**entries[run.label], **{name: json.loads(value) for name, value in values}})
            trials[run.label].append(run.tuning_trials)
        again = regretlab.simulate(keys, seeds=max(HELD_OUT), comparators=[], controllers=choices)
        costs = again.pivot(index="seed", columns="label", values="total_cost")
        for kind, inner in families.items():
            for label, seeds in itertools.product((entry["label"] for entry in inner), HELD_OUT):
                gaps = (costs[kind] - costs[label]).head(seeds) / abs(regrets[label])
                excess = gaps.mean(skipna=False)
                excesses[seeds, f"{kind} over {label}"].append(excess)
                print(f"{index} {kind} over {label} on {seeds} seeds: {excess:+.1%} ± {gaps.sem():.1%}", flush=True)
    for (seeds, pair), own in sorted(excesses.items()):
        print(f"{pair} on {seeds} seeds: {sum(excess <= 0.01 for excess in own)} of {len(own)} within 1%,"
              f" {statistics.median(own):+.1%} at the median and {max(own):+.1%} at worst")
    for label, counts in trials.items():
        print(f"{label}: {statistics.median(counts):g} trials at the median and {max(counts)} at most")


def round_cost(product: Product) -> None:
    """Times searches whose trials take next to nothing. The first round may be over before its first line."""
    sweep = {
        **plant(0.01, 0.02),
        "horizon": 50,
        "seeds": 1,
        "disturbance": ["gaussian", "ar1", "sinusoid", "square"],
        "comparators": [],
        "controllers": [{"type": kind, **dict.fromkeys(keys, "tune")} for kind, keys in TUNED.items()],
    }
    with tempfile.TemporaryDirectory() as out:
        command = product.command("run", sweep, "--master", "local[2]", "--out", out)
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as run:
            lines = [(time.monotonic(), line) for line in run.stderr or []]
        query = [*product.launcher, "sql", out, "select max(round) from trials", "--format", "csv"]
        rounds = int(subprocess.run(query, check=True, capture_output=True, text=True).stdout.split()[-1])
    first = next(at for at, line in lines if re.match("Tuning: round 1,", line))
    last = next(at for at, line in lines if re.match("Tuned with", line))
    print(f"{rounds} rounds in {last - first:.2f} s: {(last - first) / (rounds - 1):.2f} s a round, trials included")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("what", choices=["quality", "contained", "round"])
    parser.add_argument("settings", nargs="*", metavar="SETTING", help=", ".join(SETTINGS))
    parser.add_argument("--draws", type=int, nargs=2, default=[3000, 3060], metavar=("FROM", "TO"),
                        help="the random settings of `contained`. The search was developed on those below 3000")
    parser.add_argument("--seeds", type=int, help="tuning.seeds for `contained`, which then has no playoff")
    parser.add_argument("--keep", type=Path, metavar="DIR")
    parser.add_argument("--launcher", default=shlex.quote(str(LAUNCHER)), help="the command that starts regretlab")
    arguments = parser.parse_args()
    if unknown := set(arguments.settings) - set(SETTINGS):
        parser.error(f"unknown setting {min(unknown)}. The settings are {', '.join(SETTINGS)}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        product = Product(arguments.launcher, folder)
        if arguments.what == "quality":
            quality(product, arguments.settings or list(SETTINGS))
        elif arguments.what == "contained":
            contained(range(*arguments.draws), {"seeds": arguments.seeds} if arguments.seeds else {})
        else:
            round_cost(product)


if __name__ == "__main__":
    main()
