"""The page's own wording, from templates/page/messages.*.toml, and its ways of listing things."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from denbun.codec.core import Wording

from ..status import CatalogueEntry, StatusLine, Words, joined

PAGE = Wording("page/words")

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)


def word(key: str, /, **values: object) -> Words:
    """An entry of the page's catalogue, to be said in the language of the page."""
    return CatalogueEntry(PAGE.section, key, tuple(values.items()))


def first_few(names: Iterable[Words], most: int) -> Words:
    """The first few of the different names, and how many more there are."""
    listed = list(dict.fromkeys(names))
    # "And 1 more" would be no shorter than the name that it hides.
    if len(listed) <= most + 1:
        return joined(listed)
    return word("and-more", names=joined(listed[:most]), count=len(listed) - most)


def level_name(lines: Sequence[StatusLine]) -> Words:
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
