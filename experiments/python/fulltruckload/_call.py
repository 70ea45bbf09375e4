"""Turns a function's arguments into a request, and the reply into a result."""

import html
import os
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from . import _tables
from ._engine import EngineError, InputError, Job

FilePath: TypeAlias = str | os.PathLike[str]
Definition: TypeAlias = FilePath | Mapping[str, Any]


class EngineWarning(UserWarning):
    """A reason to doubt a result. The result's `warnings` has it too."""


class Result:
    """What a command found. A notebook shows its page, and `print` its summary.

    Attributes:
        verdict: The answer in a few sentences.
        warnings: Reasons to doubt it.
        notes: What else a reader should know, such as the columns that were read.
    """

    def __init__(self, job: Job) -> None:
        self._job = job
        self.verdict: str = job.value["verdict"]
        self.warnings: list[str] = job.value["warnings"]
        self.notes: list[str] = job.value["notes"]

    @cached_property
    def items(self) -> pd.DataFrame:
        """The table that ftl gives as CSV."""
        return _tables.from_json(self._ask("rows"))

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Its other tables by name, such as the trucks of an order, and what became of a history's lines."""
        return {table["name"].lower(): _tables.from_json(table) for table in self._ask("tables")["tables"]}

    def save(self, path: FilePath) -> None:
        """Saves it in the format that the path ends in: .xlsx, .csv, .json, .txt, or .html for its page."""
        self._ask("save", path=os.fspath(path))

    def __repr__(self) -> str:
        return str(self._job.value["printed"] or self._ask("text")["text"])

    def _repr_html_(self) -> str | None:
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "page.html")
            try:
                self.save(page)
            except InputError:
                return None  # It has no page, so the notebook shows its text.
            source = html.escape(page.read_text(encoding="utf-8"))
        return f'<iframe srcdoc="{source}" sandbox="allow-scripts" style="width:100%;height:40em;border:0"></iframe>'

    def _ask(self, operation: str, **details: str) -> dict[str, Any]:
        return Job({"do": operation, **details}, about=self._job).value


Table: TypeAlias = FilePath | pd.DataFrame | Result


def call(command: str, argument: str, given: dict[str, Any]) -> Result:
    """Runs a command with a function's local variables, of which the one named `argument` is no option."""
    given = {**given, **given.get("plugin_settings", {}), "plugin_settings": None}
    options = {name: _values(name, value) for name, value in given.items() if value is not None}
    job = Job({"do": "command", "command": command, "arguments": options.pop(argument, []), "options": options})
    if errors := job.value["errors"]:
        raise EngineError("\n".join(errors))
    result = Result(job)
    for warning in result.warnings:
        warnings.warn(warning, EngineWarning, stacklevel=3)
    return result


def _values(name: str, value: object) -> list[object]:
    value = value.tolist() if isinstance(value, np.ndarray) else value
    if isinstance(value, Iterable) and not isinstance(value, str | Mapping | pd.DataFrame):
        return [_value(f"{name} {number}", each) for number, each in enumerate(value, 1)]
    return [_value(name, value)]


def _value(name: str, value: object) -> object:
    match value:
        case Result():
            return _tables.to_json(value.items, f"<{name}>")
        case pd.DataFrame():
            return _tables.to_json(value, f"<{name}>")
        case Mapping():
            return {"definition": _plain(value)}
        case date():
            return f"{value:%Y-%m-%d}"
        case _:
            return str(_plain(value))


def _plain(value: object) -> object:
    """As JSON can hold it. In a definition, a DataFrame is a list of its rows."""
    match value:
        case pd.DataFrame():
            return [
                _plain({key: cell for key, cell in row.items() if pd.notna(cell)}) for row in value.to_dict("records")
            ]
        case Mapping():
            return {str(key): _plain(each) for key, each in value.items()}
        case np.generic() | np.ndarray():
            return value.tolist()
        case os.PathLike():
            return os.fspath(value)
        case Iterable() if not isinstance(value, str):
            return [_plain(each) for each in value]
        case _:
            return value
