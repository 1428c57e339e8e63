"""Results as tables, for a terminal, a notebook and pandas."""

import html
import textwrap
from abc import ABC, abstractmethod
from typing import Any, Sequence

import numpy as np

MOST_ROWS = 20

# Pairs of a heading and its values. Headings may repeat.
Columns = list[tuple[str, Sequence[Any]]]


def point_columns(objectives: Sequence[dict[str, str]], points: Any, headed: bool) -> Columns:
    return [(f"{each['name']} ({each['sense']})" if headed else each["name"], points[:, k])
            for k, each in enumerate(objectives)]


def cell_text(value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    return f"{value:.15g}" if isinstance(value, float) else printable(str(value))


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def data_frame(columns: Columns) -> Any:
    """A heading that is taken gets its column's number, as in the command's table."""
    import pandas
    named: dict[str, Sequence[Any]] = {}
    for number, (name, values) in enumerate(columns, 1):
        while name in named:
            name = f"{name}.{number}"
        named[name] = values
    return pandas.DataFrame(named)


class Shown(ABC):
    """A table, with a few sentences below it."""

    @abstractmethod
    def _columns(self, headed: bool) -> Columns:
        """`headed` adds the directions to the objectives' names."""

    @abstractmethod
    def _sentences(self) -> list[str]:
        """What the result is, and what is proven."""

    def to_frame(self) -> Any:
        """The table as a pandas DataFrame."""
        return data_frame(self._columns(False))

    def _rows(self) -> list[list[str]]:
        """The header, then the first and the last rows with their numbers."""
        columns = self._columns(True)
        count = len(columns[0][1])
        half = MOST_ROWS // 2
        shown = range(count) if count <= MOST_ROWS else [*range(half), *range(count - half, count)]
        rows = [[str(k), *(cell_text(values[k]) for _, values in columns)] for k in shown]
        if count > MOST_ROWS:
            rows.insert(half, ["..."] * (len(columns) + 1))
        return [["", *(printable(name) for name, _ in columns)], *rows] if rows else []

    def __repr__(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows)]
        lines = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths)) for row in rows]
        return "\n".join([*lines, *(textwrap.fill(printable(each), 80)
                                    for each in self._sentences())])

    def _repr_html_(self) -> str:
        rows = ["<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>"
                for k, row in enumerate(self._rows()) for tag in ["td" if k else "th"]]
        sentences = "".join(f"<p>{html.escape(each)}</p>" for each in self._sentences())
        # The classes keep a notebook from typesetting a name between dollar signs.
        return (f'<div class="tex2jax_ignore mathjax_ignore"><table>{"".join(rows)}</table>'
                f"{sentences}</div>")
