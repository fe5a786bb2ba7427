"""A result folder."""
from __future__ import annotations

import csv
import functools
import html
import json
import urllib.parse
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._errors import EngineError, InputError, bad, public
from ._figures import Figures
from ._parts import PartsFile
from ._replay import Replay
from ._sweep import Code, Location, locations, scratch

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa

FORMAT = 1
MAIN_FIGURES = ("regret-over-time", "cost-over-time", "leaders")

#: Tables up to this size are held from the start, so that they outlive the next sweep in their folder.
MOST_BYTES_HELD = 64 << 20

#: What tells the run of a curve, beside its setting and its swept values.
OF_CURVES = ("scenario_id", "setting_id", "config_id", "horizon", "seed", "controller", "label", "config", "status")


def local_path(location: str) -> Path | None:
    if location.startswith("file:"):
        return Path(urllib.parse.unquote(urllib.parse.urlparse(location).path))
    return None if "://" in location else Path(location)


def table_property(name: str, rows: str) -> Any:
    def read(result: Result) -> pd.DataFrame:
        return result._table(name)

    read.__doc__ = f"A row for each {rows}."
    return functools.cached_property(read)


class Result:
    """The tables and figures of a sweep. In a notebook it shows the verdict and the main figure.

    Each table is a DataFrame, in which every parameter is a typed column, such as `disturbance.period`.
    `counts` says how many runs there are, and after `run` how many were reused and computed.
    """

    __module__ = "regretlab"

    runs: pd.DataFrame = table_property("runs", "config on a scenario")
    scenarios: pd.DataFrame = table_property("scenarios", "setting, horizon and seed")
    curves: pd.DataFrame = table_property("curves", "run and checkpoint, with what tells its run")
    summary: pd.DataFrame = table_property("summary", "setting, horizon and config")
    comparisons: pd.DataFrame = table_property("comparisons", "setting, horizon and pair of labels")
    scaling: pd.DataFrame = table_property("scaling", "setting and config, with its growth in the horizon")
    trials: pd.DataFrame = table_property("trials", "search and config that it tried")

    def __init__(self, folder: str, code: Code, ran: Mapping[str, Any] | None = None) -> None:
        self.folder = folder
        self._code = code
        self._path = local_path(folder)
        self.manifest = read_manifest(self._path) if self._path else {}
        known = {**self.manifest, **(ran or {})}
        self.counts = {key: known[key] for key in ("runs", "reused", "computed", "diverged", "failed", "trials",
                                                   "reused_trials") if key in known}
        self._parts = code.parts or (self._path and PartsFile.read(self._path))
        self._held: dict[Path, bytes] = {}
        files = [file for name in self.manifest.get("tables", {}) for file in self._files(name) if file.is_file()]
        if sum(file.stat().st_size for file in files) <= MOST_BYTES_HELD:
            self._held = {file: file.read_bytes() for file in files}
        # New tables do away with the page, so figures without one are of an earlier sweep.
        reported = self._path and (self._path / "report.html").exists()
        self._stored_figures = Figures(self._path / "figures") if self._path and reported else None

    @public
    def sql(self, query: str, **others: Result | Location) -> pd.DataFrame:
        """Runs Spark SQL on the stored tables. With `old=result`, its tables are `old_runs` and so on."""
        import pandas as pd

        from ._tables import from_query

        flags = [f"--with={name}={other._current() if isinstance(other, Result) else locations(other)[0]}"
                 for name, other in others.items()]
        ask = functools.partial(Code(jars=self._code.jars).command, "sql", *flags)
        if rows := ask("--format=json", "--", self._current(), query).rows():
            return from_query(rows)
        return pd.DataFrame(columns=next(csv.reader(ask("--format=csv", "--", self.folder, query).text.splitlines())))

    @public
    def replay(self, run_id: str) -> Replay:
        """Plays a run again, for its states, controls, disturbances, costs and log. The start of its id will do."""
        if not isinstance(run_id, str):
            raise bad("run_id", f"expected one id, as in result.runs.run_id[0], but found a {type(run_id).__name__}")
        try:
            return Replay(self._current(), run_id, self._code)
        except InputError as fault:
            if self._parts and not (self._code.parts or self._code.python) and "--python" in str(fault):
                raise bad("python", "this run needs the code of its parts, and opening a folder runs none. If you "
                                    f"trust it, use load(folder, python='{self._path}/parts.py')") from None
            raise

    @functools.cached_property
    def figures(self) -> Figures:
        """The report's figures, by name. Each shows itself, and has `data` and `save(path)`."""
        return self._stored_figures or self.report()

    @functools.cached_property
    def verdict(self) -> str:
        """What was run, and who won where."""
        return self.figures.verdict or self.report().verdict

    @public
    def report(self, out: Location | None = None, **options: Any) -> Figures:
        """Draws the figures afresh, with options of the `report` command, such as `label=["osc"], width="column"`.

        With `out`, the page and the figures are also kept in that folder.
        """
        flags = [f"--{key.replace('_', '-')}={each}" for key, value in options.items()
                 for each in (value if isinstance(value, (list, tuple)) else [value]) if each is not None]
        with scratch() as folder:
            target = folder if out is None else Path(locations(out)[0])
            Code(jars=self._code.jars).command("report", *flags, f"--out={target}", "--", self._current())
            return Figures(target / "figures")

    def __repr__(self) -> str:
        counts = [f"{count:,} {key.replace('_', ' ')}" for key, count in self.counts.items()
                  if count or key in ("runs", "computed")]
        return f"<Result in {self.folder}{': ' * bool(counts)}{', '.join(counts)}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("\n\n".join([repr(self), self._stored_figures.verdict if self._stored_figures else ""]).strip())

    def _repr_html_(self) -> str:
        try:
            text = self.verdict
            figure = next((self.figures[name]._repr_html_() for name in MAIN_FIGURES if name in self.figures), "")
        except (EngineError, InputError) as fault:
            text, figure = f"No report: {fault}", ""
        return (f'<pre style="white-space: pre-wrap">{html.escape(text)}</pre>{figure}'
                f"<p><small>{html.escape(repr(self)[1:-1])}</small></p>")

    def _current(self) -> str:
        """The folder, if it still holds this sweep."""
        if self._path and read_manifest(self._path).get("sweep") != self.manifest.get("sweep"):
            raise bad("out", f"another sweep has since been run in {self.folder}. Run this one again, which computes "
                             "nothing, or give each sweep a folder of its own")
        return self.folder

    def _table(self, name: str) -> pd.DataFrame:
        import pandas as pd

        from . import _tables

        runs, values = self._runs
        if name == "runs":
            return _tables.beside(runs, values)
        if self._path and not self._files(name):
            return pd.DataFrame()
        plain, own = _tables.frame(self._arrow(name))
        if name == "curves":
            settings = dict.fromkeys(column.partition(".")[0] for column in values if "." in column)
            keys = [key for key in runs if key in ("run_id", *OF_CURVES, *self.manifest.get("sweep", settings))]
            numbers = [key for key in values if not key.startswith("metrics.")
                       and (values[key].dtype == float or values[key].nunique() > 1)]
            of_runs = _tables.beside(runs[keys], values[numbers])
            return plain.merge(of_runs.drop(columns=plain.columns.drop("run_id"), errors="ignore"), on="run_id")
        table = _tables.beside(plain, own)
        # A trial's config is not the one that its search chose, so it shares only its setting with the runs.
        keys_of_rows = table.drop(columns=["config_id"] * (name == "trials"), errors="ignore")
        return _tables.beside(table, _tables.shared_values(keys_of_rows, runs, values))

    @functools.cached_property
    def _runs(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        from ._tables import frame

        runs, values = frame(self._arrow("runs"))
        if self._parts:
            said = runs["message"].notna()
            runs.loc[said, "message"] = [self._parts.reword(message) for message in runs["message"][said]]
        return runs, values

    def _files(self, name: str) -> list[Path]:
        assert self._path
        return [self._path / Path(name).name / Path(file).name for file in self.manifest["tables"].get(name, [])]

    def _arrow(self, name: str) -> pa.Table:
        """The files that the manifest names, verified as the engine verifies them."""
        import pyarrow as pa
        import pyarrow.parquet as pq

        if not self._path:
            return self._remote(name)
        if not all(file in self._held or file.exists() for file in self._files(name)):
            self._current()
            self.manifest = read_manifest(self._path)
        tables = []
        for file in self._files(name):
            try:
                content = self._held.get(file) or file.read_bytes()
                stated = self.manifest.get("crc32", {}).get(f"{name}/{file.name}")
                if stated and int(stated, 16) != zlib.crc32(content):
                    raise OSError("its checksum is not the manifest's")
                tables.append(pq.ParquetFile(pa.BufferReader(content), page_checksum_verification=True).read())
            except (OSError, pa.ArrowException) as fault:
                raise EngineError(f"Cannot read {file}: {fault}. Run the sweep again, which writes the tables "
                                  "and computes nothing") from None
        return pa.concat_tables(tables)

    def _remote(self, name: str) -> pa.Table:
        """Only the engine can read a folder on HDFS or S3, so it copies a table here."""
        import pyarrow.parquet as pq

        with scratch() as folder:
            target = (folder / name).as_uri()
            self.sql(f"insert overwrite directory '{target}' using parquet select * from {name}")
            return pq.read_table(folder / name)


def read_manifest(folder: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((folder / "manifest.json").read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        why = ("has no tables, since its run did not finish. Run the sweep again" if (folder / "_regretlab").exists()
               else "is not a result folder" if folder.exists() else "does not exist")
        raise bad("folder", f"{folder} {why}") from None
    except (OSError, ValueError) as fault:
        raise bad("folder", f"cannot read {folder}/manifest.json: {fault}") from None
    if not (isinstance(manifest, dict) and manifest.get("product") == "regretlab"
            and isinstance(manifest.get("tables"), dict) and isinstance(manifest.get("format_version"), int)):
        raise bad("folder", f"{folder} is not a result folder: its manifest.json is not regretlab's")
    if manifest["format_version"] > FORMAT:
        raise bad("folder", f"{folder} was written by a newer regretlab, {manifest.get('product_version')}. Upgrade")
    return manifest
