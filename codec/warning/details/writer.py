"""From the details to the body: the template gives the lines, and `spacing.py` the rows."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from denbun.templates import environment

from . import terms
from .model import ByKind, Details, Layout, Place
from .spacing import lay_out


class Style(NamedTuple):
    """What the body as a whole decides about the look of one block."""

    layout: Layout
    emergency_column: bool
    # Whether an empty line stands above the block.
    apart: bool


def write_body(details: Details) -> str:
    rows = [_macro("scope")(details.scope)] if details.scope else []
    rows += details.preamble
    for index, block in enumerate(details.blocks()):
        is_list = isinstance(block, ByKind)
        apart = index > 0 and stands_apart(details.layout, details.compact, is_list)
        style = Style(details.layout, details.emergency_column, apart)
        rows += lay_out(regular_text(block, style), block)
    return "\n".join(rows)


def stands_apart(layout: Layout, compact: bool, is_list: bool) -> bool:
    """Whether an empty line parts a block from the one above it."""
    return is_list or (layout == "areas" and not compact)


def regular_text(block: Place | ByKind, style: Style) -> str:
    """A block's lines, unwrapped."""
    if isinstance(block, ByKind):
        text = _macro("by_kind")(block)
    else:
        text = _macro("place")(block, style.layout, style.emergency_column)
    text = text.rstrip("\n")
    return "\n" + text if style.apart else text


@cache
def _macro(name: str) -> Callable[..., str]:
    module = environment().get_template("warning/details.j2").make_module({"terms": terms})
    macro: Callable[..., str] = getattr(module, name)
    return macro
