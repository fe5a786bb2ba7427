"""The engine's tables as DataFrames, with a typed column for each value in their maps."""
from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

INFINITIES = {"Infinity": np.inf, "-Infinity": -np.inf}
ARROW_TYPES = {
    "text": pa.string(), "boolean": pa.bool_(), "int": pa.int32(), "long": pa.int64(), "double": pa.float64(),
    "map": pa.map_(pa.string(), pa.string()), "number_map": pa.map_(pa.string(), pa.float64()),
}

#: A controller's parameters of these names are columns of `runs` already.
OWN_COLUMNS = frozenset("gamma h m eta radius optimizer parameters filters_used regret_bound".split())


def number(value: Any) -> Any:
    """JSON has the infinities as texts."""
    if isinstance(value, list):
        return [number(item) for item in value]
    if isinstance(value, dict):
        return {key: number(item) for key, item in value.items()}
    return INFINITIES.get(value, value) if isinstance(value, str) else value


def from_rows(rows: Sequence[Mapping[str, Any]], types: Mapping[str, str]) -> pa.Table:
    """Rows of JSON as they would be stored."""
    columns = {}
    for name, kind in types.items():
        values = [row.get(name) if kind in ("text", "map") else number(row.get(name)) for row in rows]
        columns[name] = pa.array([list(value.items()) if isinstance(value, dict) else value for value in values],
                                 ARROW_TYPES.get(kind))
    return pa.table(columns)


def from_query(rows: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    """A query's columns have no declared types, so a text is an infinity where no other text is beside it."""
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    return pd.DataFrame({name: values if any(isinstance(number(value), str) for value in values) else number(values)
                         for name, values in columns.items()})


def frame(table: pa.Table) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A table with dicts for its maps, and beside it the typed columns that they give."""
    maps = {field.name: distinct(table[field.name]) for field in table.schema if pa.types.is_map(field.type)}
    plain = table.drop_columns(list(maps)).to_pandas(types_mapper={pa.bool_(): pd.BooleanDtype()}.get)
    spread = [pd.DataFrame(index=plain.index)]
    for name, (dicts, codes) in maps.items():
        plain[name] = pd.Series(dicts, dtype=object).to_numpy()[codes]
        if name == "numbers":
            continue  # `params` has these and more, in the folders of every release.
        keys = sorted({key for each in dicts for key in each}, key=lambda key: ("." in key, key))
        columns = {column_name(name, key, table.column_names): typed([each.get(key) for each in dicts]) for key in keys}
        spread.append(pd.DataFrame(columns, index=range(len(dicts))).take(codes).reset_index(drop=True))
    return plain[table.column_names], pd.concat(spread, axis=1)


def column_name(map_name: str, key: str, taken: Iterable[str]) -> str:
    if map_name != "params":
        return f"{map_name}.{key}"
    return f"params.{key}" if key in taken and key not in OWN_COLUMNS else key


def distinct(column: pa.ChunkedArray) -> tuple[list[dict[str, Any]], np.ndarray]:
    """A column's different maps, and each row's place among them. Seeds share theirs, so few are made."""
    places: dict[str | None, int] = {}
    dicts: list[dict[str, Any]] = []
    codes = [np.empty(0, int)]
    for chunk in column.chunks:
        items = chunk.items.cast(pa.string()).fill_null("")
        pairs = pc.call_function("binary_join_element_wise", [chunk.keys, items, "\0"])
        rows = pa.ListArray.from_arrays(chunk.offsets, pairs)
        texts = pc.call_function("binary_join", [rows, "\0"]).dictionary_encode()
        _, firsts, inverse = np.unique(texts.indices.to_numpy(), return_index=True, return_inverse=True)
        own = []
        for text, pairs_of_one in zip(texts.take(firsts).to_pylist(), chunk.take(firsts).to_pylist()):
            if places.setdefault(text, len(dicts)) == len(dicts):
                dicts.append(dict(pairs_of_one or ()))
            own.append(places[text])
        codes.append(np.array(own, int)[inverse])
    return dicts, np.concatenate(codes)


def typed(values: Sequence[Any]) -> pd.Series:
    """Numbers if any value is one, so that a word such as `auto` among them is NaN. Or else flags, or else texts."""
    given = {value for value in values if value is not None}
    if given and given <= {"true", "false"}:
        return pd.Series([value and value == "true" for value in values], dtype="boolean")
    numbers = {value: as_float(value) for value in given}
    if given and all(np.isnan(each) for each in numbers.values()):
        return pd.Series(values)
    return pd.Series([numbers.get(value, np.nan) for value in values], dtype=float)


def as_float(value: Any) -> float:
    try:
        return float(value)
    except ValueError:
        return np.nan


def beside(plain: pd.DataFrame, spread: pd.DataFrame) -> pd.DataFrame:
    return pd.concat([plain, spread.drop(columns=plain.columns, errors="ignore")], axis=1)


def shared_values(table: pd.DataFrame, runs: pd.DataFrame, values: pd.DataFrame) -> pd.DataFrame:
    """For each row of a table, the typed values on which all of its runs agree."""
    of_setting = [name for name in values if "." in name and name.partition(".")[0] in table
                  and not name.startswith(("optimizer.", "params.", "metrics."))]
    found = [agreed(table, runs, values[of_setting], ["setting_id"])]
    if "config_id" in table:
        of_config = [name for name in values if name not in of_setting and not name.startswith("metrics.")]
        keys = [key for key in ("setting_id", "horizon", "config_id") if key in table]
        found.insert(0, agreed(table, runs, values[of_config], keys))
    return pd.concat(found, axis=1)


def agreed(table: pd.DataFrame, runs: pd.DataFrame, values: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    groups = pd.concat([runs[keys], values], axis=1).groupby(keys)
    common = groups.first().where(groups.nunique() == 1).reset_index()
    return table[keys].merge(common, on=keys, how="left").drop(columns=keys)
