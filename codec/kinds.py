"""The table of kinds, and what each kind's folder must provide."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from .findings import Remark, Rule

if TYPE_CHECKING:
    from .model import Telegram
    from .source import Source

# Each kind with the pattern of its heading's first word. A kind is imported when first met.
# The patterns are also matched as bytes, so a quantifier may not follow a bare kana.
KINDS = {
    "wwjp60": "WWJP60",
    "marine-text": "ｳﾐｹｲﾎｳ[12]",
    "tide": "ﾁﾖｳｲｶﾝｼ",
    "record-rain": "ｷﾛｸｱﾒ1",
    "warning": "(?:ﾁﾕｳｲﾎｳ|ｹｲﾎｳﾄｸ|ｹｲﾎｳ)(?:11|13|21|1)?",
}
# These are often copied without their heading, and are then found by their `restart` pattern.
HEADLESS = ("record-rain", "warning")
# The wordings of marine-text. They stand here so that an option need not load the kind.
Edition = Literal[1997, 2008]


class Gloss(NamedTuple):
    """A piece of the canonical text with its meaning. The pieces of a telegram come in order."""

    text: str
    meaning: str


_UNITS = {"nm": "nautical miles", "kt": "knots", "deg": "degrees", "hpa": "hPa", "percent": "%"}


def spoken(field: str, value: object) -> str:
    """A field for a gloss, with the unit that its name has: "radius 100 nautical miles"."""
    stem, _, last = field.rpartition("_")
    words = [stem, value, _UNITS[last]] if last in _UNITS else [field, value]
    return " ".join(map(str, words)).replace("_", " ").strip()


class Codec(NamedTuple):
    """A kind's folder exports one of these as `CODEC`."""

    model: type["Telegram"]
    # May return the sound part of a broken telegram, so that `check` can still look at it.
    read: Callable[["Source"], "Telegram | None"]
    write: Callable[[Any], str]
    check: Callable[[Any], Iterable[Remark]]
    # The rules across telegrams, with a dict in which to remember the earlier ones.
    follow: Callable[[Any, dict[Any, Any]], Iterable[Remark]]
    explain: Callable[[Any], Iterable[Gloss]]
    rules: Sequence[Rule]
    # These two see half-width text. `signature` tells this kind's body under a lost heading;
    # `last_line` tells its lines from a title that follows an unclosed telegram.
    signature: re.Pattern[str]
    last_line: re.Pattern[str]
    # Finds where a further telegram starts without a heading.
    restart: re.Pattern[str] | None = None
    # Tells from the text alone that nothing more is due, for kinds without a closing =.
    is_complete: Callable[[str], bool] | None = None
    # Findings on layout, which only `validate` pays for.
    check_layout: Callable[[Any, "Source"], None] | None = None


def folder(kind: str) -> str:
    return kind.replace("-", "_")


@cache
def codec_for(kind: str) -> Codec:
    if kind not in KINDS:
        raise ValueError(f"unknown kind {kind!r}; the kinds are {', '.join(KINDS)}")
    codec: Codec = import_module(f"{__package__}.{folder(kind)}").CODEC
    return codec
