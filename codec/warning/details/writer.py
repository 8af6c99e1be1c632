"""From the details to the body."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from denbun.templates import environment

from . import terms
from .model import ByKind, Details, Layout, Place
from .spacing import lay_out


class Style(NamedTuple):
    layout: Layout
    emergency_column: bool
    # Whether an empty line stands above the block.
    apart: bool


def write_body(details: Details) -> str:
    rows = [_macro("scope")(details.scope)] if details.scope else []
    rows += details.preamble
    for index, block in enumerate(details.blocks()):
        apart = index > 0 and stands_apart(details.layout, details.compact, type(block) is ByKind)
        style = Style(details.layout, details.emergency_column, apart)
        rows += lay_out(regular_text(block, style), block)
    return "\n".join(rows)


def stands_apart(layout: Layout, compact: bool, is_list: bool) -> bool:
    return is_list or (layout == "areas" and not compact)


def regular_text(block: Place | ByKind, style: Style) -> str:
    """A block's lines, unwrapped."""
    if isinstance(block, ByKind):
        text = _macro("by_kind")(block)
    else:
        text = _macro("place")(block, style.layout, style.emergency_column)
    return "\n" * style.apart + text.rstrip("\n")


@cache
def _macro(name: str) -> Callable[..., str]:
    module = environment().get_template("warning/details.j2").make_module({"terms": terms})
    macro: Callable[..., str] = getattr(module, name)
    return macro
