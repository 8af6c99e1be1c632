"""From a MarineText to its text: the template gives the words, and this breaks the lines."""

from functools import lru_cache
from typing import Any

from jinja2 import Template

from denbun.templates import Overrides, environment

from ..marine import dictionary
from ..marine.content import GALE_KT, NAMED_STORMS, TROPICAL, Extra, Position, Wind
from .model import MarineText, Stamp

COLUMNS = 68
END, BREAK = "｣", "↓"


def write(telegram: MarineText, templates: Overrides = None) -> str:
    return "\n".join(sentences(telegram, templates)) + "=\n"


def sentences(telegram: MarineText, templates: Overrides = None) -> list[str]:
    """The heading, then each sentence in its lines. The title and its time count as one."""
    macros = _macros(environment(templates).get_template("marine_text/telegram.j2"))
    title, time, *rest = _sentences(macros.preamble(telegram))
    found = _with_extras([title + time, *rest], telegram.extras)
    for warning in telegram.warnings:
        said = _sentences(macros.warning(telegram, warning))
        if not warning.warning_class and any(extra.at == 0 for extra in warning.extras):
            del said[0]  # the name of an unknown class is among the extras
        found += _with_extras(said, warning.extras)
    if summary := telegram.summary:
        found += _with_extras(_sentences(macros.summary(telegram, summary)), summary.extras)
    correction = " ﾃｲｾｲ" if telegram.correction else ""
    return [f"ｳﾐｹｲﾎｳ{1 + telegram.extra} {telegram.office}{correction}", *found]


def _with_extras(said: list[str], extras: tuple[Extra, ...]) -> list[str]:
    for extra in extras:
        said.insert(len(said) if extra.at is None else extra.at, extra.text + END)
    return said


def _sentences(text: str) -> list[str]:
    return [_wrap(words) for sentence in text.split(END) if (words := sentence.split())]


def _wrap(words: list[str]) -> str:
    words[-1] += END
    lines = [""]
    for word in words:
        if word == BREAK:
            lines.append("")
        elif lines[-1] and len(lines[-1]) + len(word) > COLUMNS:
            lines.append(word)
        else:
            lines[-1] += word
    return "\n".join(lines)


@lru_cache(maxsize=8)
def _macros(template: Template) -> Any:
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
    minute = f"{stamp.minute:02}" if stamp.minute else ""
    return f"{stamp.day:02}ﾋ{stamp.hour:02}{minute}ｸﾘ"


def _position(position: Position, tenths: bool = False) -> str:
    north, along = abs(position.latitude_deg), abs(position.longitude_deg)
    digits = int(tenths or not (north.is_integer() and along.is_integer()))
    side = "ｾ" if position.longitude_deg < 0 else "ﾄ"
    return f"ﾎ{north:.{digits}f} {side}{along:.{digits}f}".replace(".", ",")


def _is_plain_range(wind: Wind | None) -> bool:
    """Whether "30 to N knots" says all that there is to say."""
    if wind is None or wind.where or wind.cold_surge or wind.or_more:
        return False
    return (wind.max_kt or 0) > (wind.from_kt or GALE_KT)
