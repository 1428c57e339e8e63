"""Models, and the ways to make one."""

import os
from pathlib import Path
from typing import Any, Literal, Mapping, Sequence

from . import _core
from ._arrays import model_arrays
from ._calls import InputError, run, warn_of
from ._options import FilePath, Members, Objectives, Senses, objective_list, sense_list
from ._pulp import pulp_arrays

FORMATS_BY_SUFFIX = {"": "lp", ".lp": "lp", ".mps": "mps", ".mop": "mps"}


class Model:
    """A mixed-integer linear program with two or more objectives. It does not change once made.

    Make one with `Model.from_arrays`, `from_pulp`, `read_model` or `generate`.
    """

    def __init__(self, arrays: Members, name: str = "Model",
                 pulp_variables: Sequence[Any] | None = None) -> None:
        self._arrays = arrays
        self._pulp_variables = pulp_variables
        self.name = name
        """The title of its report."""

    @staticmethod
    def from_arrays(objectives: Any, senses: Senses, constraints: Any = None,
                    integrality: Any = None, bounds: Any = None, *,
                    variable_names: Sequence[str] | None = None,
                    objective_names: Sequence[str] | None = None, constants: Any = 0) -> "Model":
        """A model from dense or sparse matrices.

        Args:
            objectives: A matrix, with a row for each objective.
            senses: "min" or "max", for all objectives or in a list with one for each.
            constraints: As in scipy.optimize.milp: a LinearConstraint, a tuple (A, lower, upper),
                or a sequence of those.
            integrality: As there: 0 for a continuous variable, which is the default, 1 for an
                integer, 2 for a semi-continuous and 3 for a semi-integer one.
            bounds: As there: a Bounds, or a tuple (lower, upper). The default is 0 to infinity.
            variable_names: x1, x2 and so on, unless given.
            objective_names: z1, z2 and so on, unless given.
            constants: What is added to each objective.
        """
        arrays, semi_continuous = model_arrays(objectives, senses, constraints, integrality, bounds,
                                               variable_names, objective_names, constants)
        return Model(run(lambda control: _core.checked_model(arrays, semi_continuous, control)))

    @staticmethod
    def from_pulp(problem: Any, objectives: Mapping[str, tuple[Any, str | int]]) -> "Model":
        """A model from a PuLP problem's variables and constraints, as they are now.

        `objectives` maps each name to an expression and a direction, as in
        {"cost": (3 * x + y, "min"), "jobs": (x, pulp.LpMaximize)}. The problem's own objective is
        not used, unless it is among them. A result's `write_back` sets the variables' values.
        """
        arrays, variables = pulp_arrays(problem, objectives)
        return Model(run(lambda control: _core.checked_model(arrays, [], control)),
                     str(problem.name), variables)

    @property
    def variable_names(self) -> list[str]:
        """Without the helper variables of logical constraints."""
        return [name for name, is_helper in zip(self._arrays["variable_names"],
                                                self._arrays["is_helper"]) if not is_helper]

    @property
    def objectives(self) -> list[dict[str, str]]:
        """A `name` and a `sense` for each."""
        return [{"name": name, "sense": sense}
                for name, sense in zip(self._arrays["objective_names"], self._arrays["senses"])]

    def write(self, path: FilePath,
              to: Literal["lp", "mps", "cplex-lp", "plain-mps"] | None = None) -> None:
        """Writes the model as `frontrep convert` does: as `to` says, or else the path's suffix."""
        suffix = Path(path).suffix.lower()
        if to is None and suffix not in FORMATS_BY_SUFFIX:
            raise InputError(f"the path must end in .lp or .mps, not {suffix!r}, unless `to` "
                             "gives the format")
        text, notes = run(lambda control: _core.model_text(
            self._arrays, to or FORMATS_BY_SUFFIX[suffix], control))
        Path(path).write_bytes(text)
        warn_of(notes)

    def __repr__(self) -> str:
        objectives = ", ".join(f"{each['name']} ({each['sense']})" for each in self.objectives)
        return (f"<frontrep.Model: {len(self.variable_names)} variables, "
                f"{len(self._arrays['row_names'])} constraints; {objectives}>")


from_pulp = Model.from_pulp


def read_model(path: FilePath, *, format: str = "auto", objective: Objectives | None = None,
               sense: Senses | None = None) -> Model:
    """Reads a model file of any format. What has to be assumed is told in an InputWarning.

    Args:
        format: "auto" goes by the content.
        objective: Objectives in place of the file's, as ["cost:min", "jobs:max"] or
            {"cost": "min", "jobs": "max"}. Each is one of the file's, a variable, or a row, which
            is then no longer a constraint.
        sense: Directions in place of the file's: one for all objectives, or one each.
    """
    options = {"format": format, "objective": objective_list(objective), "sense": sense_list(sense)}
    arrays, notes = run(lambda control: _core.read_model(os.fsencode(path), options, control))
    warn_of(notes)
    return Model(arrays, os.fsencode(Path(path).name).decode(errors="replace"))


def generate(problem_class: Literal["knapsack", "assignment", "path", "tree"], size: int = 10, *,
             objectives: int = 3, constraints: int = 1, seed: int = 1) -> Model:
    """A random instance. The same seed gives the same one on every platform.

    Args:
        size: Items, jobs or nodes.
        constraints: Only a knapsack can have more than one.
    """
    recipe = {"problem_class": problem_class, "size": size, "objectives": objectives,
              "constraints": constraints, "seed": seed}
    return Model(run(lambda control: _core.generate(recipe, control)), problem_class)
