"""Writes a `MarineText` as its canonical text.

The macros of templates/marine_text/telegram.j2 give the words, with white space between them. This
module joins the words, breaks the lines, and puts the unknown sentences back in their places.
"""

from functools import lru_cache
from typing import Any

from jinja2 import Template

from denbun.templates import Overrides, environment

from ..marine import dictionary
from ..marine.content import GALE_KT, NAMED_STORMS, TROPICAL, Extra, Position, Wind
from .model import MarineText, Stamp
from .sic import centre_with_sic, extra_with_sic

# No source states the width. This limit fits the example of notice 17 and all of JMA's samples.
COLUMNS = 68
# Ends a sentence, on the wire and in the template.
END = "｣"
# Forces a line break. It is only the template's mark, and is not written.
_BREAK = "↓"


def write(telegram: MarineText, templates: Overrides = None) -> str:
    """The whole text with its closing =. `templates` may hold the user's own layout."""
    return "\n".join(write_sentences(telegram, templates)) + "=\n"


def write_sentences(telegram: MarineText, templates: Overrides = None) -> list[str]:
    """The heading, then each sentence in its lines. The title and its time count as one."""
    macros = _macros(environment(templates).get_template("marine_text/telegram.j2"))
    title, time, *rest = _wrapped_sentences(macros.preamble(telegram))
    written = [_heading(telegram), *_with_extras([title + time, *rest], telegram.extras)]
    for warning in telegram.warnings:
        sentences = _wrapped_sentences(macros.warning(telegram, warning))
        if not warning.warning_class and any(extra.at == 0 for extra in warning.extras):
            # The sentence with the unknown class is among the extras, and opens the warning.
            del sentences[0]
        written += _with_extras(sentences, warning.extras)
    if telegram.summary:
        sentences = _wrapped_sentences(macros.summary(telegram, telegram.summary))
        written += _with_extras(sentences, telegram.summary.extras)
    return written


def _heading(telegram: MarineText) -> str:
    # `extra` marks an extra warning (臨時警報). It has nothing to do with `extras`.
    words = ["ｳﾐｹｲﾎｳ2" if telegram.extra else "ｳﾐｹｲﾎｳ1", telegram.office]
    if telegram.correction:
        words.append("ﾃｲｾｲ")  # 訂正. Inferred from the headings of other kana telegrams.
    return " ".join(words)


def _with_extras(sentences: list[str], extras: tuple[Extra, ...]) -> list[str]:
    """Puts the unknown sentences back. sic.py adds (ﾏﾏ) to one that would look damaged."""
    merged = sentences.copy()
    for extra in extras:
        at = len(merged) if extra.at is None else extra.at
        merged.insert(at, extra_with_sic(extra.text) + END)
    return merged


def _wrapped_sentences(macro_output: str) -> list[str]:
    sentences = []
    for sentence in macro_output.split(END):
        if words := sentence.split():
            words[-1] += END
            sentences.append(centre_with_sic(_wrap(words).removesuffix(END)) + END)
    return sentences


def _wrap(words: list[str]) -> str:
    """Join words with nothing between them, and break the lines only between words."""
    lines = [""]
    for word in words:
        if word == _BREAK:
            lines.append("")
        elif lines[-1] and len(lines[-1]) + len(word) > COLUMNS:
            lines.append(word)
        else:
            lines[-1] += word
    return "\n".join(lines)


@lru_cache(maxsize=8)
def _macros(template: Template) -> Any:
    """The template's macros as Python functions, with the names that they may use."""
    names = {
        "kana": lambda family, value: dictionary.term(family, value).kana,
        "compass": dictionary.compass,
        "opposite": dictionary.opposite,
        "time": _time,
        "position": _position,
        "is_plain_range": _is_plain_range,
        "TROPICAL": TROPICAL,
        "NAMED_STORMS": NAMED_STORMS,
    }
    return template.make_module(names)


def _time(stamp: Stamp) -> str:
    """21ﾋ00ｸﾘ for the 21st at 00 UTC. The minutes are left out on the hour."""
    minute = f"{stamp.minute:02}" if stamp.minute else ""
    return f"{stamp.day:02}ﾋ{stamp.hour:02}{minute}ｸﾘ"


def _position(position: Position, tenths: bool = False) -> str:
    """ﾎ27,6 ﾄ134,2, as two words. With `tenths`, even whole degrees get their decimal."""
    latitude, longitude = abs(position.latitude_deg), abs(position.longitude_deg)
    is_whole = latitude.is_integer() and longitude.is_integer()
    decimals = 0 if is_whole and not tenths else 1
    hemisphere = "ｾ" if position.longitude_deg < 0 else "ﾄ"
    return f"ﾎ{latitude:.{decimals}f} {hemisphere}{longitude:.{decimals}f}".replace(".", ",")


def _is_plain_range(wind: Wind | None) -> bool:
    """Whether "30 to N knots" says all that there is to say of a wind."""
    if wind is None or wind.where or wind.cold_surge or wind.or_more:
        return False
    return (wind.max_kt or 0) > (wind.from_kt or GALE_KT)
