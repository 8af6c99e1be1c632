"""All wording and markup: the one jinja2 environment, and the catalogues of messages.

Layouts are the *.j2 files in this package's folders. Messages and labels are in a pair of
catalogues for each folder, messages.en.toml and messages.ja.toml, whose syntax
codec/core/messages.py gives. Each is loaded when it is first needed.
"""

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


@cache
def messages(section: str, language: Language) -> Mapping[str, str]:
    """The entries of a section of the catalogues, by key.

    A section such as tide/group is in the folder of its prefix. If that has no catalogue, it is in
    the common one at the top.
    """
    prefix, _, _ = section.partition("/")
    catalogue = _catalogue(prefix.replace("-", "_"), language) or _catalogue("", language)
    return catalogue[section]


@cache
def _catalogue(folder: str, language: Language) -> Mapping[str, Mapping[str, str]]:
    """A folder's catalogue, which is empty if the folder has none."""
    import tomllib  # Imported late, since a run without findings needs no message.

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
    import jinja2  # Imported late, since the kinds that have only figures need no template.

    folders = [overrides, _HERE] if overrides else [_HERE]
    env = jinja2.Environment(
        # An editor may have put a byte-order mark at the start of a user's template.
        loader=jinja2.FileSystemLoader(folders, encoding="utf-8-sig"),
        autoescape=jinja2.select_autoescape(["html.j2", "svg.j2"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        # Folding constants takes longer than it saves in templates that are loaded for one run.
        optimized=False,
        # Only a user's templates can change while a program runs.
        auto_reload=overrides is not None,
    )
    env.filters["wide"] = _wide
    return env


def _wide(value: object, spec: str = "") -> str:
    """The filter for figures in kanji text: `9 | wide("02")` gives ０９."""
    return format(value, spec).translate(_WIDE)
