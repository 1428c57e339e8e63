"""A model's arrays, from arguments like those of scipy.optimize.milp. SciPy is not needed."""

from collections import Counter
from typing import Any, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from ._calls import InputError
from ._options import Members, Senses, sense_list

Floats = NDArray[np.float64]
# Where each row starts, then its variables and values.
SparseRows = tuple[NDArray[np.int64], NDArray[np.int64], Floats]

INTEGER = 1
SEMI_CONTINUOUS = 2


def floats(values: Any, what: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
            raise TypeError("some are masked")
        return np.array(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} must be an array of numbers: {error}") from None


def one_each(values: Any, count: int, what: str) -> Floats:
    array = floats(values, what)
    if array.ndim > 1 or array.size not in (1, count):
        raise InputError(f"{what} must be one number or {count}, but have the shape {array.shape}")
    return np.broadcast_to(array, count).copy()


def ends(values: Any, count: int, none: float, what: str) -> Floats:
    """Bounds or sides, for which None is no bound."""
    if isinstance(values, (tuple, list)):
        values = [none if value is None else value for value in values]
    return one_each(none if values is None else values, count, what)


def sparse_rows(matrix: Any, what: str) -> tuple[SparseRows, int]:
    """Also the number of columns."""
    if hasattr(matrix, "tocsr"):
        rows = matrix.reshape(1, -1).tocsr() if len(matrix.shape) == 1 else matrix.tocsr()
        return ((rows.indptr.astype(np.int64), rows.indices.astype(np.int64),
                 floats(rows.data, what)), rows.shape[1])
    dense = np.atleast_2d(floats(matrix, what))
    if dense.ndim > 2:
        raise InputError(f"{what} must be a matrix, but have the shape {dense.shape}")
    starts = np.concatenate([[0], np.cumsum(np.count_nonzero(dense, axis=1))])
    return (starts, np.nonzero(dense)[1], dense[dense != 0]), dense.shape[1]


def stacked(blocks: Iterable[SparseRows]) -> SparseRows:
    starts = [np.zeros(1, np.int64)]
    variables = [np.zeros(0, np.int64)]
    values = [np.zeros(0)]
    entries = 0
    for block in blocks:
        starts.append(block[0][1:] + entries)
        variables.append(block[1])
        values.append(block[2])
        entries += len(block[2])
    return np.concatenate(starts), np.concatenate(variables), np.concatenate(values)


def constraint_blocks(constraints: Any) -> list[tuple[Any, Any, Any]]:
    """Each is a matrix and its two sides."""
    def is_block(value: Any) -> bool:
        return hasattr(value, "A") and hasattr(value, "lb")

    def is_matrix(value: Any) -> bool:
        try:
            return hasattr(value, "tocsr") or floats(value, "").ndim in (1, 2)
        except InputError:
            return False

    def block(value: Any) -> tuple[Any, Any, Any]:
        if is_block(value):
            return value.A, value.lb, value.ub
        if not isinstance(value, (tuple, list)) or not 1 <= len(value) <= 3:
            raise InputError("constraints must be a LinearConstraint, a tuple (A, lower, upper), "
                             "or a sequence of those")
        sides = [*value[1:], *[-np.inf, np.inf][len(value) - 1:]]
        return value[0], sides[0], sides[1]

    if constraints is None:
        return []
    if is_block(constraints) or not isinstance(constraints, Iterable) or hasattr(
            constraints, "shape"):
        return [block(constraints)]
    constraints = list(constraints)
    if len(constraints) == 3 and is_matrix(constraints[0]) and all(
            not is_block(side) and is_side(side) for side in constraints[1:]):
        return [block(constraints)]
    return [block(each) for each in constraints]


def is_side(value: Any) -> bool:
    """A number or a list of them, which a constraint of its own cannot be."""
    return not isinstance(value, (tuple, list)) or all(
        item is None or np.isscalar(item) for item in value)


def distinct_names(names: Iterable[object] | None, count: int, letter: str, what: str) -> list[str]:
    given = [f"{letter}{k + 1}" for k in range(count)] if names is None else list(map(str, names))
    if len(given) != count:
        raise InputError(f"there are {len(given)} names for {count} {what}")
    for name, uses in Counter(given).most_common(1):
        if uses > 1:
            raise InputError(f"{uses} {what} are named {name!r}")
    return given


def model_arrays(objectives: Any, senses: Senses, constraints: Any, integrality: Any, bounds: Any,
                 variable_names: Sequence[str] | None, objective_names: Sequence[str] | None,
                 constants: Any) -> tuple[Members, list[int]]:
    """Also the variables that are semi-continuous."""
    costs, width = sparse_rows(objectives, "the objectives")
    count = len(costs[0]) - 1
    blocks, row_lower, row_upper = [], [np.zeros(0)], [np.zeros(0)]
    for matrix, lower, upper in constraint_blocks(constraints):
        rows, columns = sparse_rows(matrix, "the constraints")
        if columns != width:
            raise InputError(f"the constraints have {columns} columns, but the objectives have "
                             f"{width}; each objective is a row")
        blocks.append(rows)
        row_lower.append(ends(lower, len(rows[0]) - 1, -np.inf, "the constraints' lower sides"))
        row_upper.append(ends(upper, len(rows[0]) - 1, np.inf, "the constraints' upper sides"))

    given_kinds = one_each(0 if integrality is None else integrality, width, "the integrality")
    if not np.isin(given_kinds, range(4)).all():
        raise InputError("each integrality must be 0, 1, 2 or 3")
    kinds = given_kinds.astype(int)
    sides = (0, np.inf) if bounds is None else (
        (bounds.lb, bounds.ub) if hasattr(bounds, "lb") else bounds)
    if not hasattr(sides, "__len__") or len(sides) not in (1, 2):
        raise InputError("bounds must be a Bounds, or a tuple (lower, upper)")
    return {"variable_names": distinct_names(variable_names, width, "x", "variables"),
            "lower": ends(sides[0], width, -np.inf, "the lower bounds"),
            "upper": ends([*sides, None][1], width, np.inf, "the upper bounds"),
            "is_integer": kinds & INTEGER != 0, "is_helper": np.zeros(width, bool),
            "row_names": distinct_names(None, sum(map(len, row_lower)), "c", "rows"),
            "row_lower": np.concatenate(row_lower), "row_upper": np.concatenate(row_upper),
            "rows": stacked(blocks),
            "objective_names": distinct_names(objective_names, count, "z", "objectives"),
            "senses": sense_list(senses, count), "costs": costs,
            "constants": one_each(constants, count, "the constants"),
            }, np.flatnonzero(kinds & SEMI_CONTINUOUS).tolist()
