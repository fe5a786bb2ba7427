"""The command that comes with the package, and an export on spark-submit."""
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import regretlab as rl

WEIGHTS = np.random.default_rng(0).normal(size=(30, 30)) / 100


class Wide:
    parameters = {"gain": 1.0}

    def __init__(self, problem, gain):
        self.gain = gain * WEIGHTS[:problem.B.shape[1], :len(problem.A)]

    def act(self, state, disturbance):
        return self.gain @ state


def command():
    installed = shutil.which("regretlab", path=Path(sys.executable).parent)
    return [installed] if installed else [sys.executable, "-m", "regretlab"]


def test_an_export_has_the_same_ids_and_costs_everywhere(root, tmp_path):
    sweep = dict(seeds=2, horizon=30, system=dict(states=2, controls=1), comparators=[],
                 disturbance=[WEIGHTS[:, :2], WEIGHTS[:, 2:4]], controllers=[dict(type=Wide, gain=[1, 2]), "osc"])
    runs = rl.simulate(sweep)
    expected = dict(zip(runs.run_id, runs.total_cost))
    assert len(expected) == 12 and (runs.status == "ok").all()
    rl.export(tmp_path / "here", sweep)
    away = (tmp_path / "here").rename(tmp_path / "away")
    arguments = ["sweep.yaml", "--python", "parts.py"]

    lines = subprocess.check_output([*command(), "simulate", *arguments, "--format", "json"], cwd=away).splitlines()
    assert {row["run_id"]: row["total_cost"] for row in map(json.loads, lines)} == expected

    subprocess.run([root / "scripts/spark-submit", "--master", "local[2]", "--properties-file",
                    root / "conf/spark.properties", rl.jar(), "run", *arguments, "--out", "out", "--no-report"],
                   cwd=away, env={**os.environ, "PYSPARK_PYTHON": sys.executable}, check=True)
    submitted = rl.load(away / "out").runs
    assert dict(zip(submitted.run_id, submitted.total_cost)) == expected


@pytest.mark.parametrize("name", ["parts.py", "sweep.yaml"])
def test_an_export_replaces_no_file_of_the_user(tmp_path, name):
    (tmp_path / name).write_text("# mine")
    with pytest.raises(rl.InputError, match=f"{name} is not from an export"):
        rl.export(tmp_path, controllers=Wide)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(name, "# mine")]


def test_a_missing_jdk_is_named_in_one_sentence(tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    sentence = f"Cannot find {tmp_path}/bin/java: install a JDK, 17 or newer, and put it on PATH or in JAVA_HOME."
    with pytest.raises(rl.EngineError) as fault:
        rl.plan(controllers="lqr")
    assert str(fault.value) == sentence
    assert subprocess.run([*command(), "list"], capture_output=True, text=True).stderr == f"error: {sentence}\n"
