"""Points without a model: from a file, a result, a DataFrame or an array."""

import os
import re
from dataclasses import dataclass, field
from numbers import Number
from typing import Any, Callable

import numpy as np

from . import _core
from ._arrays import Floats, floats
from ._calls import InputError, run, warn_of
from ._fronts import Front
from ._options import Members, Objectives, Senses, is_path, objective_list, sense_list

OtherColumns = dict[str, list[Any]]

# Columns of numbers that label a point or a run, or that frontrep adds to a table.
NOT_OBJECTIVES = {"id", "index", "unnamed: 0", "no", "nr", "row", "point", "solution", "run",
                  "seed", "trial", "replicate", "replication", "load", "density", "category",
                  "estimated_category"}


@dataclass
class PointTable:
    points: Floats
    names: list[str]
    senses: list[str]
    ids: list[str]
    # The columns that are not objectives, in the given rows.
    others_at: Callable[[list[int]], OtherColumns]
    # Of each point, if they come from a file.
    lines: list[int] = field(default_factory=list)

    @property
    def objectives(self) -> list[dict[str, str]]:
        return [{"name": name, "sense": sense} for name, sense in zip(self.names, self.senses)]

    def members(self) -> Members:
        return {"points": self.points, "senses": self.senses, "names": self.names}


def from_file(path: Any, objective: Objectives | None, sense: Senses | None) -> PointTable:
    options = {"objective": objective_list(objective), "sense": sense_list(sense)}
    table, others_at, lines, notes = run(
        lambda control: _core.read_points(os.fsencode(path), options, control))
    warn_of(notes)
    return PointTable(np.array(table["points"]), table["names"], table["senses"], table["ids"],
                      lambda rows: {each["name"]: each["cells"] for each in others_at(rows)},
                      lines)


def heading_parts(heading: object) -> tuple[str, str | None]:
    """The name and the direction of "cost (min)"."""
    parts = re.fullmatch(r"(.*?) *\((min|max)\)", str(heading), re.S)
    return (parts[1], parts[2]) if parts else (str(heading), None)


def holds_numbers(column: Any) -> bool:
    """Some are enough, so that a column with a gap is refused and not passed over as text."""
    return column.dtype.kind in "iuf" or (column.dtype.kind == "O" and any(
        isinstance(value, Number) and not isinstance(value, bool) and value == value
        for value in column))


def guess_objectives(names: list[str], columns: list[Any], directions: int) -> list[int]:
    """The columns of numbers, but for labels, unless each of those has a direction too."""
    numbers = [k for k, column in enumerate(columns) if holds_numbers(column)]
    labels = [k for k in numbers if names[k].lower() in NOT_OBJECTIVES
              or names[k].lower().endswith(("_id", " id"))]
    if not labels or directions == len(numbers):
        return numbers
    warn_of([f"column {names[labels[0]]!r} is not taken for an objective; `objective` picks them"])
    return [k for k in numbers if k not in labels]


def from_columns(headings: list[Any], columns: list[Any], objective: Objectives | None,
                 sense: Senses | None) -> PointTable:
    """The objectives are those named, or else those with directions, or else a guess."""
    names = [heading_parts(heading)[0] for heading in headings]
    own = [heading_parts(heading)[1] for heading in headings]
    named = objective_list(objective)
    for each in named:
        if each["name"] not in names:
            raise InputError(f"no column is named {each['name']!r}; there are "
                             + ", ".join(map(repr, names[:12])))
    directions = len(sense_list(sense))
    chosen = ([names.index(each["name"]) for each in named]
              or [k for k, direction in enumerate(own) if direction]
              or guess_objectives(names, columns, directions))
    if len(set(chosen)) < max(2, len(chosen)):
        raise InputError("a point needs at least 2 objectives, each a column of numbers")
    if directions not in (0, 1, len(chosen)):
        raise InputError(f"sense gives {directions} directions for {len(chosen)} columns; give one "
                         "for all or one each, or pick the columns with `objective`")
    given = sense_list(sense, len(chosen))
    senses = []
    for place, k in enumerate(chosen):
        direction = (named and named[place]["sense"]) or (given and given[place]) or own[k]
        if not direction:
            raise InputError(f"column {names[k]!r} has no direction; give sense, or pick the "
                             "objectives as in objective=['cost:min', 'jobs:max']")
        senses.append(direction)
    points = np.column_stack([floats(columns[k], f"column {names[k]!r}") for k in chosen])
    for row, place in np.argwhere(~np.isfinite(points))[:1]:
        raise InputError(f"column {names[chosen[place]]!r} holds {points[row, place]} at "
                         f"position {row}, which is not a finite number")
    others = [k for k in range(len(columns)) if k not in chosen]
    return PointTable(points, [names[k] for k in chosen], senses, [], lambda rows: {
        str(headings[k]): columns[k].take(rows).tolist() for k in others})


def from_frame(frame: Any, objective: Objectives | None, sense: Senses | None) -> PointTable:
    """An index other than 0, 1, 2, ... gives the ids."""
    columns = [frame.iloc[:, k] for k in range(frame.shape[1])]
    table = from_columns(list(frame.columns), columns, objective, sense)
    if list(frame.index) != list(range(len(frame))):
        table.ids = list(map(str, frame.index))
    return table


def from_result(result: Any, objective: Objectives | None, sense: Senses | None) -> PointTable:
    headings = [f"{each['name']} ({each['sense']})" for each in result.objectives]
    table = from_columns(headings, list(result.points.T), objective, sense)
    if isinstance(result, Front):
        unchosen = table.others_at

        def others_at(rows: list[int]) -> OtherColumns:
            solutions = [result.solutions[row] for row in rows]
            return {**unchosen(rows),
                    **{name: [solution[name] for solution in solutions]
                       for name in result.model.variable_names}}

        table.others_at = others_at
    return table


def point_table(points: Any, objective: Objectives | None, sense: Senses | None) -> PointTable:
    if is_path(points):
        return from_file(points, objective, sense)
    if hasattr(points, "objectives") and hasattr(points, "points"):
        return from_result(points, objective, sense)
    if hasattr(points, "iloc") and hasattr(points, "columns"):
        return from_frame(points, objective, sense)
    array = floats(points, "the points")
    if array.ndim != 2:
        raise InputError("the points must be a table, with a row for each")
    return from_columns([f"z{k + 1}" for k in range(array.shape[1])], list(array.T), objective,
                        sense)


def known_front(points: Any, objective: Objectives | None, sense: Senses | None) -> PointTable:
    if isinstance(points, Front) and points.status != "complete":
        warn_of([f"the front is {points.status}, so what follows holds for its points alone"])
    return point_table(points, objective, sense)


def points_like(points: Any, objectives: list[dict[str, str]]) -> PointTable:
    """By the names of the objectives where it has them all, and else in their order."""
    try:
        return point_table(points, {each["name"]: each["sense"] for each in objectives}, None)
    except InputError:
        return point_table(points, None, [each["sense"] for each in objectives])


def kept_points(keep: Any, objectives: list[dict[str, str]]) -> list[Members]:
    if keep is None or (not is_path(keep) and len(getattr(keep, "points", keep)) == 0):
        return []
    table = points_like(keep, objectives)
    origins = [f"{os.fspath(keep)}:{line}" for line in table.lines] or [""] * len(table.points)
    return [{"point": point, "origin": origin}
            for point, origin in zip(table.points.tolist(), origins)]
