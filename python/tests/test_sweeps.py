"""Arguments, errors and the life of the JVM, through the calls that need no Spark."""
import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy.signal
import scipy.sparse

import regretlab as rl
from regretlab import _engine

A, B = np.array([[0.9, 0.1], [0, 1 / 3]]), np.array([[0.0], [1.0]])
W = np.random.default_rng(0).normal(size=(20, 2))
SMALL = dict(seeds=1, horizon=20, system=dict(type="matrices", A=A, B=B), controllers="lqr", comparators=[])


def ids(**keys):
    runs = rl.simulate(SMALL, **keys)
    assert (runs.status == "ok").all(), runs.message.tolist()
    return sorted(zip(runs.run_id, runs.total_cost))


def test_an_array_has_the_id_of_the_same_numbers_in_a_file(tmp_path):
    np.savez(tmp_path / "plant.npz", A=A, B=B)
    np.save(tmp_path / "w.npy", W)
    (tmp_path / "sweep.yaml").write_text("{seeds: 1, horizon: 99, controllers: lqr, disturbance: {type: file, "
                                         "path: w.npy}, system: {type: matrices, A: 'plant.npz#A', B: 'plant.npz#B'}}")
    stored = rl.simulate(tmp_path / "sweep.yaml", horizon=20)
    expected = list(zip(stored.run_id, stored.total_cost))
    weather = pd.DataFrame({"day": pd.date_range("2020", periods=20), "b": W[:, 1], "a": W[:, 0]})
    for disturbance in [W, np.asfortranarray(W), pd.DataFrame(W), dict(type="file", path=W.tolist()),
                        dict(type="file", path=weather, columns=["a", "b"]), dict(type="file", path=tmp_path / "w.npy"),
                        dict(type="file", path=dict(path=weather, columns=["a", "b"])),
                        dict(type="file", path=os.path.relpath(tmp_path / "w.npy"))]:
        assert ids(disturbance=disturbance) == expected
    for system in [scipy.signal.StateSpace(A, B, np.eye(2), np.zeros((2, 1)), dt=1),
                   dict(type="matrices", A=scipy.sparse.csr_matrix(A), B=B[:, 0]),
                   dict(type="matrices", A=pd.DataFrame(A), B=pd.Series(B[:, 0]))]:
        assert ids(system=system, disturbance=W) == expected
    assert ids(disturbance=dict(plus=W)) == ids(disturbance=dict(plus=dict(type="file", path=tmp_path / "w.npy")))


def test_lists_ranges_and_flat_arrays_are_axes_and_typed_columns():
    runs = rl.simulate(SMALL, seeds=range(3, 7, 2), horizon=np.array([5, 10]), comparators=["lqr"],
                       disturbance=dict(type="sinusoid", period=np.linspace(4, 8, 2)),
                       controllers=[dict(type="gpc", m=range(1, 3), eta=(np.float32(0.1),), label="😀 \"x\": #"), "lqr"])
    assert len(runs) == 2 * 2 * 2 * 3
    assert set(runs.seed) == {3, 5} and set(runs.eta.dropna()) == {0.1} and set(runs.label) == {"😀 \"x\": #", "lqr"}
    assert len(runs.query("`disturbance.period` == 4 and m == 2")) == 4
    assert runs.params[0]["disturbance.period"] == "4"
    assert runs.regret_offline.dtype == float
    assert len(ids(system=dict(type="matrices", A=np.stack([A, A / 2]), B=B))) == 2
    assert len(ids(cost=dict(Q=dict(diag=np.array([1, 2])), R=dict(values=np.array([1, 2, 3]))))) == 3


def test_warnings_are_pythons_and_a_diverged_run_is_infinite():
    with pytest.warns(rl.SweepWarning, match="continuous-time") as caught:
        runs = rl.simulate(SMALL, system=dict(type="matrices", A=-3, B=1), controllers=dict(type="linear", K=1e4))
    assert runs.total_cost.tolist() == [np.inf]
    assert caught[0].filename == __file__


def test_a_continuous_system_needs_its_step():
    system = scipy.signal.StateSpace(-A, B, [[1, 0]], 0)
    with pytest.raises(rl.InputError, match="^system: .*continuous time"):
        rl.plan(SMALL, system=system)
    with pytest.warns(rl.SweepWarning, match="only A and B"):
        assert ids(system=dict(type=system, dt=0.1)) == ids(system=dict(type="matrices", A=-A, B=B, dt=0.1))


@pytest.mark.parametrize("keys, argument, message", [
    (dict(controllers=["lqr", dict(type="osc", gamma=1.5)]), "controllers[1].gamma", "expected a number in (0, 1)"),
    (dict(horizn=5), "horizn", "Did you mean 'horizon'"),
    (dict(system=dict(type="matrices", A=A, B=B.T)), "system.B", "transposed"),
    (dict(system=dict(type="matrices", A=A * 1j, B=B)), "system.A", "real numbers"),
    (dict(system=dict(type="matrices", A=A * np.nan, B=B)), "system.A[0][0]", "NaN"),
    (dict(system=(A, B)), "system[0]", "A=A, B=B"),
    (dict(disturbance=W[:5]), "disturbance.path", "5 rows"),
    (dict(disturbance=W * np.nan), "disturbance.path", "missing"),
    (dict(disturbance=dict(scale=W)), "disturbance.scale", "shape (20, 2)"),
    (dict(cost=dict(R=np.array([1, 2]))), "cost.R", "diag"),
    (dict(controllers=[object()]), "controllers[0]", "not an instance"),
    (dict(controllers=[lambda x: x]), "controllers[0]", "Write a class"),
])
def test_bad_input_names_its_argument(keys, argument, message):
    with pytest.raises(rl.InputError) as refusal:
        rl.plan(SMALL, **keys)
    assert refusal.value.argument == argument
    assert str(refusal.value).startswith(argument) and message in str(refusal.value)
    assert "/regretlab-" not in str(refusal.value)


def test_all_faults_come_together_and_a_file_keeps_its_lines(tmp_path):
    (tmp_path / "s.yaml").write_text("controllers: [lqr]\nhorizon: 0\n")
    with pytest.raises(rl.InputError, match="2 problems:\n  seeds: .*\n  .*s.yaml, line 2: horizon: ") as refusal:
        rl.plan(tmp_path / "s.yaml", seeds="many")
    assert [argument for argument, _ in refusal.value.problems] == ["seeds", "horizon"]


def test_plan_and_types():
    plan = rl.plan(SMALL, seeds=3, controllers=[dict(type="gpc", eta="tune"), "lqr"])
    assert (plan.runs, plan.searches, plan.warnings) == (6, 1, []) and plan.seconds > 0
    assert "Runs:" in repr(plan)
    assert rl.types("sinusoid")["disturbance"]["sinusoid"]["parameters"]["period"]["default"] == 100
    assert set(rl.types("lqr")) == {"stabilizer", "controllers", "comparators"}
    assert "period = 100" in repr(rl.types("disturbance"))
    with pytest.raises(rl.InputError, match="^name: "):
        rl.types("nothing")


def test_one_jvm_serves_every_call_and_listens_on_no_port():
    ids()
    pid = _engine._jvm.process.pid
    with pytest.raises(rl.InputError):
        rl.plan(horizon=0)
    ids()
    assert _engine._jvm.process.pid == pid
    sockets = {os.readlink(link)[8:-1] for link in Path(f"/proc/{pid}/fd").iterdir() if link.exists()}
    listening = {line.split()[9] for table in Path("/proc/net").glob("tcp*")
                 for line in table.read_text().splitlines()[1:] if line.split()[3] == "0A"}
    assert not sockets & listening


def test_no_process_outlives_a_killed_interpreter(tmp_path, descendants):
    (tmp_path / "hang.py").write_text("""if True:
        import regretlab as rl, time
        class Hang:
            def __init__(self, problem): pass
            def act(self, output):
                print("hanging")
                time.sleep(600)
        rl.simulate(seeds=1, controllers=Hang, comparators=[])
        """)
    with subprocess.Popen([sys.executable, tmp_path / "hang.py"], stderr=subprocess.PIPE, text=True) as script:
        try:
            assert "hanging\n" in iter(script.stderr.readline, "")
            started = descendants(script.pid)
        finally:
            script.send_signal(signal.SIGKILL)
    assert len(started) >= 2 and not started.left()
