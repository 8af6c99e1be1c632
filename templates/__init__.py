"""The one jinja2 environment. Wording and markup live in the folders beside this file."""

import os
from functools import lru_cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

__all__ = ["environment"]

# A folder of the user's own templates.
Overrides = str | os.PathLike[str] | None

_WIDE = str.maketrans("0123456789 ", "０１２３４５６７８９\u3000")


def _wide(value: object, spec: str = "") -> str:
    return format(value, spec).translate(_WIDE)


def environment(overrides: Overrides = None) -> Environment:
    """Load templates from `overrides` where it has them, and from this package otherwise."""
    return _environment(None if overrides is None else os.path.abspath(overrides))


@lru_cache(maxsize=8)
def _environment(overrides: str | None) -> Environment:
    folders = [Path(__file__).parent]
    if overrides is not None:
        folders.insert(0, Path(overrides))
    env = Environment(
        loader=FileSystemLoader(folders, encoding="utf-8-sig"),
        autoescape=select_autoescape(["html.j2", "svg.j2"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=overrides is not None,
    )
    env.filters["wide"] = _wide
    return env
