"""DataFrames to and from the JSON of experiments/runner/Embedding/TableJson.cs."""

import base64
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

_MOST_EXACT = 2**53


def to_json(frame: pd.DataFrame, name: str) -> dict[str, Any]:
    """An index that has a name is a column too."""
    named = [level for level in frame.index.names if level is not None and level not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    return {"name": name, "columns": [{"name": _heading(key), **_cells(column)} for key, column in frame.items()]}


def from_json(table: dict[str, Any]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            column["name"]: column["texts"] if "texts" in column else np.frombuffer(base64.b64decode(column["numbers"]))
            for column in table["columns"]
        }
    )


def _heading(key: object) -> str:
    return str(key).removesuffix(" 00:00:00") if isinstance(key, pd.Timestamp) else str(key)


def _cells(column: "pd.Series[Any]") -> dict[str, Any]:
    # Long codes would lose digits as doubles.
    if types.is_float_dtype(column) or (types.is_integer_dtype(column) and not (column.abs() > _MOST_EXACT).any()):
        return {"numbers": base64.b64encode(column.to_numpy(np.float64, na_value=np.nan).tobytes()).decode()}

    # Times are taken as their own clock shows them.
    texts = column.dt.tz_localize(None) if isinstance(column.dtype, pd.DatetimeTZDtype) else column
    return {"texts": np.where(column.notna(), texts.astype(str).to_numpy(object), np.array(None)).tolist()}
