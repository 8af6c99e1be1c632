"""The page's own wording, from templates/page/messages.*.toml, and its ways of listing things."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from typing import TypeVar

from denbun.codec.core import Wording

from ..status import Line, Name, both, joined

PAGE = Wording("page/words")

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)


def word(key: str, /, **values: object) -> Name:
    """An entry of the page's catalogue, in both languages."""
    return both(key, PAGE, **values) if values else _fixed_word(key)


@cache
def _fixed_word(key: str) -> Name:
    """An entry without values, such as a level, which a page says thousands of times."""
    return both(key, PAGE)


def first_few(names: Iterable[Name], most: int) -> Name:
    """The first few of the different names, and how many more there are."""
    listed = list(dict.fromkeys(names))
    # "And 1 more" would be no shorter than the name that it hides.
    if len(listed) <= most + 1:
        return joined(listed)
    return word("and-more", names=joined(listed[:most]), count=len(listed) - most)


def level_name(lines: Sequence[Line]) -> Name:
    """The level that the lines share, with its alert level if they all have one."""
    first = lines[0]
    if all(line.alert_level for line in lines):
        return word("with-alert", alert=word(f"alert-{first.alert_level}"), level=word(first.level))
    return word(first.level)


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """The items by their key. Groups and their members keep the order of the input."""
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups
