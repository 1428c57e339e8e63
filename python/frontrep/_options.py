"""The forms in which keywords may be given, and their plain forms for the library."""

import os
from pathlib import Path
from typing import Any, Literal, Mapping, Sequence, Union

from ._calls import InputError

FilePath = Union[str, "os.PathLike[str]"]
Members = dict[str, Any]
Senses = Union[str, Sequence[str]]
Objectives = Union[Sequence[str], Mapping[str, Union[str, None]]]
Bounds = Union[str, Sequence[str]]
Shares = Union[Sequence[float], Literal["fitted"]]

SENSE_WORDS = {stem + ending: stem for stem in ("min", "max")
               for ending in ("", "imize", "imise", "imum")}


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def sense_named(word: object) -> str:
    sense = SENSE_WORDS.get(str(word).strip().lower())
    if sense is None:
        raise InputError(f"a sense must be min or max, not {word!r}")
    return sense


def sense_list(senses: Senses | None, count: int | None = None) -> list[str]:
    """With a count, one direction stands for all."""
    if senses is None:
        return []
    given = [sense_named(word) for word in (senses.split(",") if isinstance(senses, str)
                                            else senses)]
    if count is None or len(given) == count:
        return given
    if len(given) != 1:
        raise InputError(f"there are {len(given)} directions for {count} objectives; give one for "
                         "all, or one each")
    return given * count


def objective_list(objectives: Objectives | None) -> list[Members]:
    """From "cost:min" and "cost", or from a mapping of names to directions."""
    if isinstance(objectives, Mapping):
        return [{"name": str(name), "sense": None if sense is None else sense_named(sense)}
                for name, sense in objectives.items()]
    named = []
    for text in [objectives] if isinstance(objectives, str) else objectives or []:
        name, colon, word = str(text).rpartition(":")
        sense = SENSE_WORDS.get(word.strip().lower()) if colon else None
        named.append({"name": (name if sense else str(text)).strip(), "sense": sense})
    return named


def bound_list(bounds: Bounds | None) -> list[str]:
    if bounds is None or isinstance(bounds, str):
        return [] if bounds is None else [bounds]
    if not isinstance(bounds, (list, tuple)):
        raise InputError("bound must be a text such as 'cost<=500', or a list of them")
    return list(bounds)


def surface_options(weights: Sequence[float] | None, edge: float | None,
                    shares: Shares | None) -> Members:
    is_fitted = isinstance(shares, str) and shares == "fitted"
    return {"weights": weights, "edge": edge, "insists_on_edge": edge is not None,
            "shares": None if is_fitted else shares, "fitted_shares": is_fitted}


def refuse_both(gap: float | None, size: int | None) -> None:
    if gap is not None and size is not None:
        raise InputError("size excludes gap; give one of them")


def check_writable(keyword: str, path: FilePath | None, *others: object) -> None:
    """Before a long run, so that no work is lost to a path that cannot take its result."""
    if path is None:
        return
    file = Path(path).resolve()
    if any(isinstance(other, (str, os.PathLike)) and Path(other).resolve() == file
           for other in others):
        cause = "this run has another use for it"
    elif file.is_dir():
        cause = "it is a folder"
    elif not os.access(file if file.exists() else file.parent, os.W_OK):
        cause = "its folder is missing, or does not allow it"
    else:
        return
    raise InputError(f"{keyword}: cannot write {os.fspath(path)}: {cause}")
