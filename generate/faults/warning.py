"""For each rule of the warning bulletin, the edit that breaks it. plant.py says how to read them.

A bulletin (notices 45 and 185) has a heading, its time as DDHHMM, code lines such as `6400 05 15`
(an area, then its kinds), a date line, title lines such as `奈良県」強風注意報」`, a headline in
（（ ））, and a body. The edits that need a certain place, time or body bring their own bulletin.
"""

import re
from collections.abc import Callable
from datetime import datetime

from denbun.codec import Telegram, WarningBulletin, compose
from denbun.codec.warning import Amount, Details, Entry, Forecast, Heading, Period, Place, When

from .plant import Plant

_NARA = "奈良地方気象台"
_NOON = datetime.fromisoformat("2011-09-03T12:00+09:00")


def _gale_advisory(office: str, time_jst: str, area: str) -> Callable[[], Telegram]:
    """A maker of the bulletin that issues a gale advisory, code 15, for one area."""

    def make() -> Telegram:
        issued = datetime.fromisoformat(time_jst + "+09:00")
        return compose(office, issued, {area: ["15"]})[0]

    return make


def _with_details() -> Telegram:
    """A gale advisory for northwestern Nara, whose body forecasts 15 m/s until dawn on the 4th."""
    wind = Forecast(
        element="wind",
        period=Period(end=When(day=4, part="dawn")),
        amounts=(Amount(quantity="wind_speed_m_s", value=15),),
    )
    details = Details(places=(Place(name="奈良県", forecasts=(wind,)),))
    return compose(_NARA, _NOON, {"北西部": ["強風注意報"]}, details=details)[0]


def _by_municipality() -> Telegram:
    """A bulletin of series 11, which lists municipalities."""
    town = Place(name="奈良市", kinds=(Entry(kind="強風注意報"),))
    return WarningBulletin(
        heading=Heading(type="advisory", series=11, call_name="ﾅﾗ"),
        issued=_NOON,
        office=_NARA,
        details=Details(layout="municipalities", places=(town,)),
    )


def _another_digit(match: re.Match[str]) -> str:
    return str((int(match[0]) + 1) % 10)


# The blank after the area of a code line, if the line has kinds in force. 00 would lift them all.
_BEFORE_KINDS = r"(?<=^\d{4}) (?!00)"

PLANTS = {
    # The heading gets a word too many.
    "warning/heading": Plant(r"$", " 123456"),
    # The minute of DDHHMM differs from that of the date line.
    "warning/time": Plant(r"(?<=^\d{5})\d$", _another_digit),
    # The code of a kind loses a digit.
    "warning/code-line": Plant(r"(?<=^\d{4} )\d", ""),
    # A word follows the last ｣ of a title line.
    "warning/title-line": Plant("^[^」\n]+」(?<!報」)(?=.*報」\n（（)(.*)」", r"\g<0>雷"),
    # A code line gets a kind that its title line lacks.
    "warning/codes-titles": Plant(rf"{_BEFORE_KINDS}.*", r"\g<0> 27"),
    # The headline loses its closing brackets.
    "warning/headline": Plant(r"^(（（[\s\S]*)）\n?）", r"\1"),
    # The code 00, which is for a whole district, is given to a part of one.
    "warning/cancelled-district": Plant(r"(?<=^\d\d)00(?= 00$)", "10"),
    # A code line comes twice.
    "warning/overlap": Plant(r"^\d{4} .*\n(?P<at>)", r"\g<0>\g<0>"),
    # An area of Gifu is used a minute before it came into being.
    "warning/area-date": Plant(
        r"031500(\n(?P<at>).*\n.*)１５時００分",
        r"031459\1１４時５９分",
        base=_gale_advisory("岐阜地方気象台", "1999-03-03T15:00", "5211"),
    ),
    # Matsue issues for Oki (0600) a minute before it took over from Saigo.
    "warning/area-office": Plant(
        r"311300(\n(?P<at>).*\n.*)１３時００分",
        r"311259\1１２時５９分",
        base=_gale_advisory("松江地方気象台", "2005-03-31T13:00", "0600"),
    ),
    # The heading is removed.
    "warning/no-heading": Plant(r"\A.*\n", ""),
    # Advisories alone stand under the heading of a warning.
    "warning/heading-type": Plant(r"\Aﾁﾕｳｲﾎｳ", "ｹｲﾎｳ"),
    # A code line gets the kind 99.
    "warning/unknown-kind": Plant(rf"{_BEFORE_KINDS}.*", r"\g<0> 99"),
    # A storm warning is in force beside the gale advisory that it would replace.
    "warning/two-levels": Plant(
        r"(?s)ﾁﾕｳｲﾎｳ(.*)6400 15(.*\n)(?P<at>奈良県」)",
        r"ｹｲﾎｳ\g<1>6400 05 15\2奈良県」暴風警報」",
        base=_gale_advisory("奈良地方気象台", "2011-09-03T12:00", "6400"),
    ),
    # An area's code starts with 99.
    "warning/area-unknown": Plant(r"^\d\d(?=\d\d (?!00).*\n\D)", "99"),
    # Two kinds of a code line change places.
    "warning/order": Plant(rf"{_BEFORE_KINDS}(\d\d) (\d\d)", r" \2 \1"),
    # An hour later, a thunder advisory is lifted that was never in force.
    "warning/cancellation": Plant(
        r"031200\n6400 15\n(.*)１２時(.*\n)(?P<at>).*",
        r"031300\n6400 00\n\1１３時\2奈良県」雷注意報」解除」=",
        follows_original=True,
        base=_gale_advisory("奈良地方気象台", "2011-09-03T12:00", "6400"),
    ),
    # The body lists a thunder advisory that the title line lacks.
    "warning/details-titles": Plant("(?<=］)強風", "雷，強風", base=_with_details),
    # The forecast of wind is headed 雪 (snow).
    "warning/details": Plant("(?<=^　)風", "雪", base=_with_details),
    # A body by municipality gets the heading of series 13.
    "warning/series": Plant("11", "13", base=_by_municipality),
    # The forecast ends before the bulletin was issued.
    "warning/period": Plant("４日明け方", "３日明け方", base=_with_details),
    # The wind becomes 150 m/s.
    "warning/amount": Plant("１５(?=メートル)", "１５０", base=_with_details),
    # An hour later, the same advisory is announced as new again.
    "warning/status": Plant(
        r"031200(\n.*\n.*)１２時(.*\n.*\n\n)(?P<at>)",
        r"031300\1１３時\2",
        follows_original=True,
        base=_with_details,
    ),
    # The text stops in the middle of a word of the body.
    "warning/cut": Plant(r"ートル[^=]*=", "", base=_with_details),
    # A digit of the wind speed is lost.
    "figure/garbled": Plant("(?<=１)５(?=メートル)", "*", base=_with_details),
    # A sentence of free text is added that has what may be a garbled figure.
    "figure/doubtful": Plant("^(?=北西部　)", "雨量は１*ミリです。\n", base=_with_details),
    # A sentence is added which says that the bulletin covers only some kinds.
    "warning/partial": Plant(
        "^北西部　",
        r"この電文は、暴風に関する種類のみを記載しています。\n\g<0>",
        base=_with_details,
    ),
}
