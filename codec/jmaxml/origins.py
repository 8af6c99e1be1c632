"""Where in the XML each value stood, so that a finding can point at it.

A value that is read from the XML is a `str`, `int` or `float` that also has an `origin`. It takes
that along as it is moved about in a draft, and `settle` parts the two before the model is built.
tree.py turns an origin into a line and a column.
"""

from typing import NamedTuple, TypeVar, cast
from xml.etree.ElementTree import Element

from ..core.findings import Path

V = TypeVar("V")


class Origin(NamedTuple):
    """One of an element's attributes or, without one, a line of its text, counted from 0."""

    element: Element
    attribute: str = ""
    row: int = 0


class _Sourced:
    origin: Origin


class SourcedText(str, _Sourced): ...


class _SourcedInt(int, _Sourced): ...


class _SourcedFloat(float, _Sourced): ...


_SOURCED_TYPES: dict[type, type] = {str: SourcedText, int: _SourcedInt, float: _SourcedFloat}
_PLAIN_TYPES = {marked: plain for plain, marked in _SOURCED_TYPES.items()}


def sourced(value: V, origin: Origin | None) -> V:
    """The value with this origin. One that already has an origin, or cannot have one, is kept."""
    if origin is None or type(value) not in _SOURCED_TYPES:
        return value
    marked = _SOURCED_TYPES[type(value)](value)
    marked.origin = origin
    return cast(V, marked)


def origin_of(value: object) -> Origin | None:
    return value.origin if isinstance(value, _Sourced) else None


def derived(value: V, word: object) -> V:
    """A value that was made from `word`, with the origin of that."""
    return sourced(value, origin_of(word))


def settle(draft: object, origins: dict[Path, Origin], path: Path = ()) -> object:
    """The draft with plain values. Their origins go into `origins`, by their path in the draft.

    A list or a dictionary gets the origin of its first value.
    """
    if isinstance(draft, dict):
        return {key: settle(value, origins, (*path, key)) for key, value in draft.items()}
    if isinstance(draft, list):
        return [settle(value, origins, (*path, index)) for index, value in enumerate(draft)]
    if not isinstance(draft, _Sourced):
        return draft
    for depth in range(len(path)):
        origins.setdefault(path[: depth + 1], draft.origin)
    return _PLAIN_TYPES[type(draft)](draft)


def first_origin(draft: object) -> Origin | None:
    """The origin of the first value in a draft that has one."""
    origins: dict[Path, Origin] = {}
    settle([draft], origins)
    return origins.get((0,))
