"""A sweep on Spark, and folders of the first release."""
import json
import shutil

import numpy as np
import pandas as pd
import pytest

import regretlab as rl

pytestmark = pytest.mark.filterwarnings("ignore::regretlab.SweepWarning")

A, B = np.array([[0.9, 0.1], [0, 0.5]]), np.array([[0.0], [1.0]])


class Damper:
    parameters = {"gain": 0.1, "soft": False, "seed": 0}

    def __init__(self, problem, gain, soft, seed):
        self.gain = -gain * problem.B.T / (1 + soft)

    def act(self, state, disturbance):
        return self.gain @ state


SWEEP = dict(seeds=3, horizon=[20, 40], system=dict(type="matrices", A=A, B=B), comparators=["lqr"],
             disturbance=dict(type="sinusoid", period=[5, 20]), tuning=dict(seeds=1, budget=5),
             controllers=[dict(type=Damper, gain=[0.1, 0.3], soft=[True, False]), dict(type="gpc", m=2, eta="tune")])


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return rl.run(SWEEP, out=tmp_path_factory.mktemp("results") / "first try")


def test_run_and_simulate_give_one_table(result):
    assert result.counts["computed"] == 60
    stored, simulated = (runs.drop(columns="cpu_seconds").sort_values("run_id", ignore_index=True)
                         for runs in (result.runs, rl.simulate(SWEEP)))
    pd.testing.assert_frame_equal(stored, simulated, check_exact=True)


def test_every_table_has_typed_columns(result):
    for name in "runs", "scenarios", "curves", "summary", "comparisons", "scaling", "trials":
        table = getattr(result, name)
        assert set(table["disturbance.period"]) == {5, 20}, name
        assert table.columns.is_unique
    row, = result.summary.query("`disturbance.period` == 20 and gain == 0.3 and soft and horizon == 40").itertuples()
    runs = result.runs[(result.runs.config_id == row.config_id) & (result.runs.setting_id == row.setting_id)]
    assert row.regret_mean == pytest.approx(runs.query("horizon == 40").regret.mean())
    assert set(runs.seed) == {0, 1, 2} and set(runs["params.seed"]) == {0}
    for row in result.summary.to_dict("records"):
        assert all(row[key] == number for key, number in row["numbers"].items() if key != "seed")
    ends = result.curves.query("t == horizon").merge(result.runs, on=["run_id", "label", "seed"])
    assert len(ends) == 60 and (ends.cumulative_cost == ends.total_cost).all()


def test_sql(result):
    found = result.sql("select count(*) as n, double('inf') as big, 'x' as text from runs join b_runs using (run_id)",
                       b=result)
    assert found.to_dict("records") == [dict(n=60, big=np.inf, text="x")]
    assert list(result.sql("select label, regret from runs where false")) == ["label", "regret"]
    with pytest.raises(rl.InputError, match="regert"):
        result.sql("select regert from runs")


def test_replay_needs_the_code_and_opening_runs_none(result):
    run = result.runs.query("label == 'damper'").iloc[0]
    replay = result.replay(run.run_id)
    assert replay.cost.sum() == pytest.approx(run.total_cost)
    np.testing.assert_allclose(replay.x[1:], (replay.x @ A.T + replay.u @ B.T + replay.w)[:-1], atol=1e-12)
    assert (replay.matrices["A"] == A).all() and len(replay.figure.data)
    with pytest.raises(rl.InputError, match="^python: .*parts.py"):
        rl.load(result.folder).replay(run.run_id)
    assert (rl.load(result.folder, python=f"{result.folder}/parts.py").replay(run.run_id).u == replay.u).all()


def test_figures_and_the_view(result, tmp_path):
    figure = result.figures["regret-over-time"]
    figure.save(tmp_path / "paper" / "regret.pdf")
    assert (tmp_path / "paper" / "regret.pdf").read_bytes().startswith(b"%PDF")
    assert figure.data.value.dtype == float
    assert "damper" in result.verdict and figure._repr_html_() in result._repr_html_()
    with pytest.raises(KeyError, match="regret-over-time"):
        result.figures["regret"]
    with pytest.raises(rl.InputError, match="^path: "):
        figure.save(tmp_path / "regret.jpg")
    assert set(result.report(label="gpc", width="column")["regret-over-time"].data.series.str[:3]) == {"gpc"}


def test_a_result_outlives_the_next_sweep_in_its_folder(result, tmp_path):
    first = rl.load(shutil.copytree(result.folder, tmp_path / "out"))
    second = rl.run(SWEEP, seeds=2, out=first.folder, report=False)
    assert (second.counts["computed"], len(second.runs), len(first.runs)) == (0, 40, 60)
    with pytest.raises(rl.InputError, match="another sweep"):
        first.sql("select 1")


@pytest.fixture
def released(root, tmp_path):
    return shutil.copytree(root / "jobs/src/test/resources/format-1/out", tmp_path / "old")


def test_a_released_folder_has_typed_columns_too(released):
    old = rl.load(released)
    assert "numbers" not in old.runs and old.trials.empty
    for table in old.runs, old.summary, old.scenarios, old.curves, old.comparisons:
        assert len(table) and table["disturbance.scale"].dtype == float and table["disturbance.scale"].notna().all()
    assert set(old.summary.query("`signal.leak` == 0").signal) == {"relu"}
    assert old.summary["disturbance.repeat"].all()


def test_an_unfinished_later_run_is_a_warning(released):
    (released / "_regretlab/claims").mkdir(exist_ok=True)
    (released / "_regretlab/claims/a").touch()
    with pytest.warns(rl.SweepWarning, match="has not finished"):
        rl.load(released)


def test_a_damaged_or_foreign_folder_is_named(result, tmp_path):
    folder = shutil.copytree(result.folder, tmp_path / "out")
    file = next(folder.glob("summary/*.parquet"))
    file.write_bytes(file.read_bytes().replace(b"regret_mean", b"regret_meen"))
    with pytest.raises(rl.EngineError, match=file.name):
        rl.load(folder).summary
    manifest = json.loads((folder / "manifest.json").read_text())
    for content, message in [(json.dumps({**manifest, "format_version": 2}), "newer"), ("[]", "not a result folder"),
                             ("{", "cannot read")]:
        (folder / "manifest.json").write_text(content)
        with pytest.raises(rl.InputError, match=message):
            rl.load(folder)
    with pytest.raises(rl.InputError, match="does not exist"):
        rl.load(tmp_path / "nothing")
