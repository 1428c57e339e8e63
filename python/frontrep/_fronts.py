"""The results of `enumerate` and `represent`."""

from pathlib import Path
from typing import Any, Literal, Sequence, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats
from ._calls import InputError, OnProgress, run
from ._display import Columns, Shown, data_frame, point_columns
from ._model import Model
from ._options import FilePath, Members, check_writable

Status = Literal["complete", "incomplete", "infeasible", "unbounded"]

NO_FRONT = {"infeasible": "The model is infeasible: it has no solution.",
            "unbounded": "The model is unbounded: an objective has no best value."}


class Solutions(Sequence[dict[str, float]]):
    """Each is made when it is asked for, since a large front's would fill the memory."""

    def __init__(self, model: Model, nonzeros: Any) -> None:
        self._names = model.variable_names
        self._is_listed = ~model._arrays["is_helper"]
        self._starts, self._variables, self._values = nonzeros

    def __len__(self) -> int:
        return len(self._starts) - 1

    def values(self, index: int) -> Floats:
        if not -len(self) <= index < len(self):
            raise IndexError(f"there is no solution {index}; the result has {len(self)}")
        start, end = self._starts[index % len(self):][:2]
        dense = np.zeros(len(self._is_listed))
        dense[self._variables[start:end]] = self._values[start:end]
        listed: Floats = dense[self._is_listed]
        return listed

    @overload
    def __getitem__(self, index: int) -> dict[str, float]: ...

    @overload
    def __getitem__(self, index: slice) -> list[dict[str, float]]: ...

    def __getitem__(self, index: int | slice) -> dict[str, float] | list[dict[str, float]]:
        if isinstance(index, slice):
            return [self[k] for k in range(len(self))[index]]
        return dict(zip(self._names, self.values(index).tolist()))

    def __eq__(self, other: object) -> bool:
        return (isinstance(other, Sequence) and len(other) == len(self)
                and all(own == each for own, each in zip(self, other)))

    def __repr__(self) -> str:
        return f"<{len(self)} solutions, each a dict of {len(self._names)} variables>"


class Front(Shown):
    """Points of a model, each with a solution. Check `status` before you rely on them."""

    def __init__(self, model: Model, members: Members) -> None:
        self._members = members
        found = members["solutions"]
        self.model = model
        self.status: Status = members["status"]
        """Only "complete" means that all that was asked for is done and proven."""
        self.objectives = model.objectives
        """A `name` and a `sense` for each."""
        self.points: Floats = found["points"].reshape(-1, len(self.objectives)).copy()
        """A row for each point, in the model's own units and directions. They are sorted."""
        self.proven: NDArray[np.bool_] = found["proven"].copy()
        """For each point, whether it is proven nondominated."""
        self.solutions = Solutions(model, found["nonzeros"])
        """For each point, a dict from every variable's name to its value."""
        self.bounds: list[str] = members["bounds"]
        """All else is of the part of the front within these."""
        self.engine: str = members["engine"]
        self.problem_class: str = members["problem_class"]
        self.mip_solves: int = members["mip_solves"]
        self.notes: list[str] = members["notes"]
        """Why the result is not complete, and other remarks."""

    def to_frame(self, variables: bool = False) -> Any:
        """A pandas DataFrame, with a row for each point and a column for each objective.

        A column `proven` follows, unless the result is complete and every point is proven. With
        `variables`, so does a column for each variable.
        """
        columns = self._columns(False)
        if variables:
            names = self.model.variable_names
            rows = [self.solutions.values(k) for k in range(len(self.points))]
            columns += zip(names, np.reshape(rows, (len(rows), len(names))).T)
        return data_frame(columns)

    def write_solutions(self, path: FilePath) -> None:
        """Writes each point's variables: as JSON if the name ends in .json, or else as CSV."""
        to = "json" if Path(path).name.endswith(".json") else "csv"
        Path(path).write_bytes(
            _core.solutions_text(self.model._arrays, self._members["solutions"], to))

    def write_back(self, index: int) -> None:
        """Sets the PuLP variables to this point's solution, so that `pulp.value` gives it."""
        if self.model._pulp_variables is None:
            raise InputError("only a model from from_pulp has variables to write back to")
        for variable, value in zip(self.model._pulp_variables, self.solutions.values(index)):
            variable.varValue = float(value)

    def _columns(self, headed: bool) -> Columns:
        columns = point_columns(self.objectives, self.points, headed)
        if self.status == "incomplete" or not self.proven.all():
            columns.append(("proven", self.proven.tolist()))
        return columns

    def _verdict(self) -> str:
        points = f"{len(self.points)} point{'' if len(self.points) == 1 else 's'}"
        if self.status == "complete":
            return f"Proven: the front has {points}{self._part()}."
        return (f"Incomplete: {points} found, {self.proven.sum()} proven nondominated. The front "
                "may have more.")

    def _part(self) -> str:
        return " with " + " and ".join(self.bounds) if self.bounds else ""

    def _sentences(self) -> list[str]:
        verdict = NO_FRONT.get(self.status) or self._verdict()
        if self.status == "infeasible" and self.bounds:
            verdict = f"Infeasible: there is no solution{self._part()}."
        return [verdict, *(f"Note: {note}" for note in self.notes)]


class Representation(Front):
    """A few points that stand for the whole front, and what is proven of them."""

    def __init__(self, model: Model, members: Members, options: Members) -> None:
        super().__init__(model, members)
        self._options = options

        def point(key: str) -> Floats | None:
            return np.array(members[key]) if members[key] else None

        self.gap_bound: float | None = members["gap_bound"]
        """The proven weighted gap, as a fraction of the range from `ideal` to `nadir`."""
        self.tolerance_bound: float | None = members["tolerance_bound"]
        """The proven distance from the front, on that scale. It is 0 if every point is proven."""
        self.fewest_proven: bool = members["fewest_proven"]
        """Whether it is proven that no smaller set reaches the target."""
        self.guarantee: str = members["guarantee"]
        """What is proven, in words."""
        self.ideal = point("ideal")
        self.nadir = point("nadir")
        self.central_point = point("central_point")
        self.ideal_exact: bool = members["ideal_exact"]
        self.nadir_exact: bool = members["nadir_exact"]
        self.p: float | None = members["p"]
        """Of the fitted surface."""
        self.hypothetical_points: int = members["hypothetical_points"]

    def write_report(self, path: FilePath, *, report_time: float = 10, jobs: int | None = None,
                     progress: OnProgress | None = None) -> None:
        """Writes a page with figures, in HTML. It needs no other file.

        To draw the front behind the points, it tries to list that for `report_time` seconds at
        most. Failing that, it draws the feasible points that the run met.
        """
        check_writable("report", path)
        options = {**self._options, "title": self.model.name, "report_time": report_time,
                   "time_limit": None}

        def write(control: _core.Control) -> Representation:
            Path(path).write_bytes(
                _core.report_page(self.model._arrays, options, self._members, control))
            return self

        run(write, jobs, progress)

    def _verdict(self) -> str:
        return ("Incomplete. " if self.status == "incomplete" else "") + self.guarantee
