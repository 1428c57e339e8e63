"""The functions that solve a model."""

import time
from typing import Any, Literal, Sequence

from . import _core
from ._calls import InputError, OnProgress, run
from ._fronts import Front, Representation
from ._model import Model, read_model
from ._options import (Bounds, FilePath, Objectives, Senses, Shares, bound_list, check_writable,
                       is_path, refuse_both, surface_options)
from ._points import kept_points

Engine = Literal["auto", "cbc", "branching"]


def model_and_time(model: Model | FilePath, format: str, objective: Objectives | None,
                   sense: Senses | None, time_limit: float | None) -> tuple[Model, float | None]:
    """Reading counts towards the time limit, so this also gives what is left of that."""
    if isinstance(model, Model):
        if format != "auto" or objective is not None or sense is not None:
            raise InputError("format, objective and sense apply to a file, not to a Model")
        return model, time_limit
    if not is_path(model):
        raise InputError(f"the model must be a Model or a path, not a {type(model).__name__}; "
                         "from_pulp and Model.from_arrays make one")
    start = time.monotonic()
    read = read_model(model, format=format, objective=objective, sense=sense)
    if isinstance(time_limit, (int, float)) and time_limit > 0:
        time_limit = max(0.0, time_limit - (time.monotonic() - start))
    return read, time_limit


def represent(model: Model | FilePath, *, gap: float | None = None, size: int | None = None,
              bound: Bounds | None = None, keep: Any = None,
              tolerance: float = 0, method: Literal["certified", "frrp", "greedy"] = "certified",
              weights: Sequence[float] | None = None, edge: float | None = None,
              shares: Shares | None = None, nadir: Literal["auto", "exact", "payoff"] = "auto",
              format: str = "auto", objective: Objectives | None = None,
              sense: Senses | None = None, engine: Engine = "auto",
              time_limit: float | None = None, solutions: FilePath | None = None,
              report: FilePath | None = None, report_time: float = 10, jobs: int | None = None,
              progress: OnProgress | None = None) -> Representation:
    """A few nondominated points that stand for the whole front.

    Args:
        model: A Model, or a file that `read_model` reads with `format`, `objective` and `sense`.
        gap: The weighted gap to reach, as a fraction of the range; 0.1 unless given.
        size: This many points with the smallest gap that can be found, in place of `gap`.
        bound: The worst values that are acceptable, as ["cost<=500", "jobs>=40"]. The scale and the
            gap are those of the part of the front that remains.
        keep: Points that the answer must contain: an earlier result, a file, a DataFrame or an
            array. `size` counts them too.
        tolerance: How far from the front a point may lie, as a fraction of the range. 0.01 is far
            quicker on a large model.
        method: "certified" proves its gap with few points and "greedy" with more. "frrp" only aims
            at it.
        weights: Of the three density categories, densest first; (1, 0.75, 0.5) unless given.
        edge: Of the hypercubes; 0.1, or the finest that fits, unless given.
        shares: Of the surface in the two densest categories, or "fitted"; (0.11, 0.14) unless
            given.
        nadir: "payoff" is a quick estimate. "auto" is exact unless that takes too much work.
        engine: What solves the subproblems.
        time_limit: Seconds, after which the result is what was found, and "incomplete".
        solutions: A file for each point's variables, as by `write_solutions`.
        report: A file for a page with figures, as by `write_report` with `report_time`.
        jobs: The cores to use; all unless given.
        progress: Called with a Progress, at most ten times a second.

    Raises:
        InputError: The model or an option is invalid.
        KeyboardInterrupt: After Ctrl-C. If the search had begun, its `result` is what was found.
    """
    refuse_both(gap, size)
    check_writable("solutions", solutions, model)
    check_writable("report", report, model, solutions)
    read, time_left = model_and_time(model, format, objective, sense, time_limit)
    options = {"gap": gap, "size": size, "tolerance": tolerance, "method": method, "nadir": nadir,
               "bound": bound_list(bound), "keep": kept_points(keep, read.objectives),
               "engine": engine, "time_limit": time_left, **surface_options(weights, edge, shares)}
    result = run(lambda control: Representation(
        read, _core.represent(read._arrays, options, control), options), jobs, progress)
    if solutions is not None:
        result.write_solutions(solutions)
    if report is not None:
        result.write_report(report, report_time=report_time, jobs=jobs, progress=progress)
    return result


def enumerate(model: Model | FilePath, *, bound: Bounds | None = None, format: str = "auto",
              objective: Objectives | None = None,
              sense: Senses | None = None, engine: Engine = "auto",
              time_limit: float | None = None, solutions: FilePath | None = None,
              jobs: int | None = None, progress: OnProgress | None = None) -> Front:
    """The complete front: every nondominated point, each with one solution.

    The arguments and the exceptions are those of `represent`. A model whose objectives hold
    continuous variables, so that its front may be infinite, raises InputError.
    """
    check_writable("solutions", solutions, model)
    read, time_left = model_and_time(model, format, objective, sense, time_limit)
    options = {"bound": bound_list(bound), "engine": engine, "time_limit": time_left}
    result = run(lambda control: Front(read, _core.enumerate(read._arrays, options, control)),
                 jobs, progress)
    if solutions is not None:
        result.write_solutions(solutions)
    return result
