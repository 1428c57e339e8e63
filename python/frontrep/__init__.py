"""A few nondominated points that stand for the whole front of a multi-objective integer program.

The functions are the commands of the same names. Their keywords are the commands' options, and the
attributes of their results are the keys of --json.

    >>> result = frontrep.represent("model.lp", gap=0.1)
    >>> result.to_frame()
"""

from . import _core
from ._calls import InputError, InputWarning, Progress
from ._fronts import Front, Representation
from ._known_front import Densities, Evaluation, Selection, density, evaluate, select
from ._model import Model, from_pulp, generate, read_model
from ._solving import enumerate, represent

__version__ = _core.version
__all__ = ["Densities", "Evaluation", "Front", "InputError", "InputWarning", "Model", "Progress",
           "Representation", "Selection", "density", "enumerate", "evaluate", "from_pulp",
           "generate", "read_model", "represent", "select"]
