"""All wording and markup: the one jinja2 environment, and the catalogues of messages."""

import os
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from jinja2 import Environment

__all__ = ["Language", "Overrides", "environment", "messages"]

Language = Literal["en", "ja"]
# A folder of the user's own templates.
Overrides = str | os.PathLike[str] | None

_HERE = os.path.dirname(__file__)
_WIDE = str.maketrans("0123456789 ", "０１２３４５６７８９\u3000")


def messages(section: str, language: Language) -> Mapping[str, str]:
    """A section such as tide/group: from the folder of its prefix, or else the common file."""
    folder = section.partition("/")[0].replace("-", "_")
    return (_catalogue(folder, language) or _catalogue("", language))[section]


@cache
def _catalogue(folder: str, language: Language) -> Mapping[str, Mapping[str, str]]:
    import tomllib  # a run without findings needs no message

    try:
        with open(os.path.join(_HERE, folder, f"messages.{language}.toml"), "rb") as file:
            return tomllib.load(file)
    except FileNotFoundError:
        return {}


def environment(overrides: Overrides = None) -> "Environment":
    """Load templates from `overrides` where it has them, and from this package otherwise."""
    return _environment(None if overrides is None else os.path.abspath(overrides))


@lru_cache(maxsize=8)
def _environment(overrides: str | None) -> "Environment":
    import jinja2  # the coded kinds need no template

    env = jinja2.Environment(
        loader=jinja2.FileSystemLoader(list(filter(None, [overrides, _HERE])), "utf-8-sig"),
        autoescape=jinja2.select_autoescape(["html.j2", "svg.j2"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        # Folding constants takes longer than it saves in templates that are loaded for one run.
        optimized=False,
        auto_reload=overrides is not None,
    )
    env.filters["wide"] = lambda value, spec="": format(value, spec).translate(_WIDE)
    return env
