"""How a call into the library runs: on a thread of its own, so that the caller can stop it."""

import warnings
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Callable, Iterable, TypeVar

from . import _core

POLL_SECONDS = 0.1

Result = TypeVar("Result")


class InputError(ValueError):
    """A fault in a file, a model or an option. The message is that of the command."""

    __module__ = "frontrep"


class InputWarning(UserWarning):
    """What had to be assumed of a file, or changed in writing one."""

    __module__ = "frontrep"


@dataclass(frozen=True)
class Progress:
    """How far a call has come. `fraction` is the estimated share of its stage that is done."""

    stage: str
    detail: str
    fraction: float | None


OnProgress = Callable[[Progress], object]


def run(call: Callable[[_core.Control], Result], jobs: int | None = 1,
        progress: OnProgress | None = None) -> Result:
    """`jobs` is None for all cores. A KeyboardInterrupt gets what was found as its `result`."""
    control = _core.Control(0 if jobs is None else jobs)
    with ThreadPoolExecutor(1) as thread:
        try:
            future = thread.submit(call, control)
        except BaseException:
            control.stop()
            raise
        try:
            while not wait([future], POLL_SECONDS).done:
                if progress is not None and (latest := control.take_progress()):
                    progress(Progress(**latest))
        except KeyboardInterrupt as interrupt:
            control.stop()
            setattr(interrupt, "result", None if future.exception() else future.result())
            raise
        finally:
            control.stop()
    return future.result()


def warn_of(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=3)
