"""The functions that work on a known front, and their results."""

from typing import Any, Literal, Sequence

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats
from ._calls import OnProgress, run
from ._display import Columns, Shown, point_columns
from ._fronts import Status
from ._options import (Bounds, Members, Objectives, Senses, Shares, bound_list, refuse_both,
                       surface_options)
from ._points import PointTable, kept_points, known_front, points_like

Integers = NDArray[np.int64]
SubsetModel = Literal["gap", "gap-cap", "rep-gap-dens", "weighted-gap"]
Kernel = Literal["uniform", "triangular", "epanechnikov", "biweight", "gaussian"]


class Selection(Shown):
    """A subset of a front. After a sweep it is the last run's, and `runs` has them all."""

    def __init__(self, front: PointTable, members: Members, subset: Members) -> None:
        chosen = subset.get("chosen", [])
        self.status: Status = members["status"]
        """It is "infeasible" if no point meets the bounds, or the cap is below `smallest_cap`."""
        self.bounds: list[str] = members["bounds"]
        self.smallest_cap: float | None = members["smallest_cap"]
        self.notes: list[str] = members["notes"]
        self.objectives = front.objectives
        self.chosen: Integers = np.array(chosen, np.int64)
        """The rows of the front as it was given, counted from 0."""
        self.points: Floats = front.points[self.chosen]
        self.ids = [front.ids[row] for row in chosen if front.ids]
        self.columns = front.others_at(chosen)
        """The front's other columns in those rows. For a result, they are its variables."""
        self.loads: Integers = np.array(subset.get("loads", []), np.int64)
        """How many points of the front each one represents."""
        self.max_load = int(self.loads.max()) if chosen else None
        self.gap: float | None = subset.get("gap")
        self.proven: bool = subset.get("proven", False)
        """Whether it is optimal. The lower bounds say what is proven if it is not."""
        self.size_lower_bound: int | None = subset.get("size_lower_bound")
        self.gap_lower_bound: float | None = subset.get("gap_lower_bound")
        self.max_load_lower_bound: int | None = subset.get("max_load_lower_bound")
        self.mip_solves: int = subset.get("mip_solves", 0)
        self.runs: list[Selection] = []

    def _columns(self, headed: bool) -> Columns:
        columns = point_columns(self.objectives, self.points, headed)
        columns.append(("load", self.loads.tolist()))
        if self.ids:
            columns.append(("id", self.ids))
        # There may be thousands of others, so only a data frame has them.
        return columns if headed else [*columns, *self.columns.items()]

    def _sentences(self) -> list[str]:
        if self.smallest_cap is not None:
            verdict = f"Infeasible: the smallest cap that works is {self.smallest_cap}."
        elif self.status == "infeasible":
            verdict = f"Infeasible: no point has {' and '.join(self.bounds)}."
        elif self.gap is None:
            verdict = "Incomplete: no subset was found."
        else:
            verdict = (f"The gap is {self.gap:.4g}, and the largest load {self.max_load}. "
                       + ("Proven optimal." if self.proven else "Not proven optimal."))
        return [verdict, *(f"Note: {note}" for note in self.notes)]


class Evaluation(Shown):
    """How well a subset stands for a front. Gaps are fractions of the front's range."""

    def __init__(self, front: PointTable, members: Members) -> None:
        self.status: Status = "complete"
        self.notes: list[str] = members["notes"]
        self.objectives = front.objectives
        self.gap: float = members["gap"]
        self.weighted_gap: float = members["weighted_gap"]
        """Under the estimated categories. This is what `represent` bounds."""
        self.weighted_gap_true: float = members["weighted_gap_true"]
        self.uniformity: float | None = members["uniformity"]
        self.worst_point: Floats = np.array(members["worst_point"])
        self.worst_point_unweighted: Floats = np.array(members["worst_point_unweighted"])
        self.points: Floats = np.array(members["points"])
        """The subset's distinct points, sorted."""
        self.cardinality = len(self.points)
        self.loads: Integers = np.array(members["loads"], np.int64)
        self.max_load = int(self.loads.max())
        self.front_size: int = members["front_size"]

    def _columns(self, headed: bool) -> Columns:
        return [*point_columns(self.objectives, self.points, headed), ("load", self.loads.tolist())]

    def _sentences(self) -> list[str]:
        return [f"On {self.front_size} points, the gap is {self.gap:.4g} and the weighted gap "
                f"{self.weighted_gap:.4g}.", *(f"Note: {note}" for note in self.notes)]


class Densities(Shown):
    """The density and the category at each reference point. Category 1 is the densest."""

    def __init__(self, front: PointTable, members: Members) -> None:
        self.status: Status = "complete"
        self.notes: list[str] = members["notes"]
        self.objectives = front.objectives
        self.reference_points: Floats = np.reshape(members["reference_points"],
                                                   (-1, len(front.names)))
        self.densities: Floats = np.array(members["densities"])
        self.categories: Integers = np.array(members["categories"], np.int64)
        self.estimated_categories: Integers = np.array(members["estimated_categories"], np.int64)
        """Empty on the grid."""
        self.category_sizes: list[int] = members["category_sizes"]
        self.hypothetical_points = len(self.densities)
        self.p: float | None = members["p"]
        self.front_size: int = members["front_size"]

    def _columns(self, headed: bool) -> Columns:
        columns = point_columns(self.objectives, self.reference_points, headed)
        columns += [("density", self.densities.tolist()), ("category", self.categories.tolist())]
        if len(self.estimated_categories):
            columns.append(("estimated_category", self.estimated_categories.tolist()))
        return columns

    def _sentences(self) -> list[str]:
        return ["Reference points in each category, densest first: "
                + ", ".join(map(str, self.category_sizes)) + ".",
                *(f"Note: {note}" for note in self.notes)]


def select(points: Any, *, size: int | None = None, gap: float | None = None,
           bound: Bounds | None = None, keep: Any = None,
           model: SubsetModel | None = None, cap: float | None = None, sweep: int | None = None,
           step: float | None = None, no_balance: bool = False,
           weights: Sequence[float] | None = None, edge: float | None = None,
           shares: Shares | None = None, true_categories: bool = False,
           time_limit: float | None = None, objective: Objectives | None = None,
           sense: Senses | None = None, progress: OnProgress | None = None) -> Selection:
    """An optimal subset of a known front. Its dominated and repeated points are dropped first.

    Args:
        points: A point file's path, a result with points, a DataFrame or an array.
        size: This many points, with the smallest gap.
        gap: The fewest points within this gap, in place of `size`; 0.1 unless given.
        model: Unless given, "gap-cap" with a cap, "rep-gap-dens" with a sweep, and else "gap".
        cap: The largest share of the front that one point may represent.
        sweep: This many runs, each `step` below the last one's gap.
        no_balance: "rep-gap-dens" does not minimise the largest load.
        true_categories: "weighted-gap" weighs by these, and not by estimated ones.
        objective: The columns that are objectives, as ["cost:min", "jobs:max"].
        sense: Directions: one for all objectives, or one each.

    The other arguments are those of `represent`.
    """
    refuse_both(gap, size)
    front = known_front(points, objective, sense)
    options = {"size": size, "gap": gap, "model": model, "cap": cap, "sweep": sweep, "step": step,
               "no_balance": no_balance, "true_categories": true_categories,
               "bound": bound_list(bound), "keep": kept_points(keep, front.objectives),
               "time_limit": time_limit, **surface_options(weights, edge, shares)}

    def call(control: _core.Control) -> Selection:
        members = _core.select(front.members(), options, control)
        result = Selection(front, members, members["runs"][-1] if members["runs"] else {})
        if sweep is not None:
            result.runs = [Selection(front, members, each) for each in members["runs"]]
        return result

    return run(call, progress=progress)


def evaluate(front: Any, subset: Any, *, weights: Sequence[float] | None = None,
             edge: float | None = None, shares: Shares | None = None,
             objective: Objectives | None = None, sense: Senses | None = None) -> Evaluation:
    """How well a subset stands for a known front. Its points need not be on the front.

    Both are given as the points of `select`, whose arguments these are.
    """
    table = known_front(front, objective, sense)
    points = points_like(subset, table.objectives).points
    options = surface_options(weights, edge, shares)
    return run(lambda control: Evaluation(
        table, _core.evaluate(table.members(), points, options, control)))


def density(points: Any, *, on: Literal["surface", "grid"] = "surface", edge: float | None = None,
            window: float = 0.2, kernel: Kernel = "triangular", norm: float | Literal["max"] = 2,
            categories: int = 3, shares: Shares | None = None, objective: Objectives | None = None,
            sense: Senses | None = None, jobs: int | None = None,
            progress: OnProgress | None = None) -> Densities:
    """Parzen densities and categories of a known front.

    Args:
        points: As for `select`, with `objective` and `sense`.
        on: The reference points: hypothetical points, or every hypercube's centre.
        edge: Of the hypercubes; 0.1 on the surface and 0.05 on the grid, unless given.
        window: Twice the kernel's radius.
        norm: The norm that measures distance: a number from 1 up, or "max".
        categories: 3 or 4.
    """
    front = known_front(points, objective, sense)
    options = {"on": on, "window": window, "kernel": kernel, "categories": categories,
               "norm": np.inf if norm == "max" else norm, **surface_options(None, edge, shares)}
    return run(lambda control: Densities(
        front, _core.density(front.members(), options, control)), jobs, progress)
