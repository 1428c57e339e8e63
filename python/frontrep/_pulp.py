"""A model's arrays, from a PuLP problem. PuLP itself is not imported."""

from numbers import Real
from typing import Any, Iterable, Mapping

import numpy as np

from ._arrays import SparseRows, distinct_names
from ._calls import InputError
from ._options import Members, sense_named

# PuLP's constants LpMinimize and LpMaximize.
PULP_SENSES = {1: "min", -1: "max"}

# Pairs of a variable and its coefficient.
Terms = list[tuple[Any, float]]


def terms_and_constant(name: str, expression: Any) -> tuple[Terms, float]:
    if isinstance(expression, Real):
        return [], float(expression)
    if hasattr(expression, "lowBound"):
        return [(expression, 1.0)], 0.0
    if not hasattr(expression, "constant") or hasattr(expression, "sense"):
        raise InputError(f"objective {name!r} must be a PuLP expression or variable, but is of "
                         f"the type {type(expression).__name__}")
    return list(expression.items()), expression.constant


def rows_of(sums: Iterable[Terms], places: Mapping[int, int]) -> SparseRows:
    starts, variables, values = [0], [], []
    for terms in sums:
        variables += [places[id(variable)] for variable, _ in terms]
        values += [coefficient for _, coefficient in terms]
        starts.append(len(values))
    return np.array(starts), np.array(variables, np.int64), np.array(values, np.float64)


def pulp_arrays(problem: Any,
                objectives: Mapping[str, tuple[Any, str | int]]) -> tuple[Members, list[Any]]:
    """Also PuLP's variables, in the model's order."""
    if not hasattr(problem, "constraints"):
        raise InputError(f"the problem must be an LpProblem, not a {type(problem).__name__}")
    if problem.sos1 or problem.sos2:
        raise InputError("SOS constraints are not supported")
    if not isinstance(objectives, Mapping) or not all(
            isinstance(pair, (tuple, list)) and len(pair) == 2 for pair in objectives.values()):
        raise InputError("objectives must map each name to an expression and a direction, as in "
                         "{'cost': (3 * x + y, 'min')}")
    sums = [terms_and_constant(name, pair[0]) for name, pair in objectives.items()]
    rows = list(problem.constraints.values())
    costs = [terms for terms, _ in sums]
    row_terms = [list(row.items()) for row in rows]
    own = [] if problem.objective is None else list(problem.objective.items())
    # PuLP's variables compare into constraints, so they are told apart by identity.
    found = {id(variable): variable for terms in [*costs, *row_terms, own] for variable, _ in terms}
    variables = sorted(found.values(), key=lambda variable: str(variable.name))
    places = {id(variable): place for place, variable in enumerate(variables)}
    return {"variable_names": distinct_names([each.name for each in variables], len(variables), "",
                                             "variables"),
            "lower": [-np.inf if each.lowBound is None else each.lowBound for each in variables],
            "upper": [np.inf if each.upBound is None else each.upBound for each in variables],
            "is_integer": [each.cat != "Continuous" for each in variables],
            "is_helper": [False] * len(variables),
            "row_names": list(map(str, problem.constraints)),
            "row_lower": [-row.constant if row.sense >= 0 else -np.inf for row in rows],
            "row_upper": [-row.constant if row.sense <= 0 else np.inf for row in rows],
            "rows": rows_of(row_terms, places),
            "objective_names": list(map(str, objectives)),
            "senses": [PULP_SENSES[sense] if isinstance(sense, int) and sense in PULP_SENSES
                       else sense_named(sense) for _, sense in objectives.values()],
            "constants": [constant for _, constant in sums],
            "costs": rows_of(costs, places)}, variables
