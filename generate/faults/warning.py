"""For each rule of the warning bulletin, the edit that breaks it."""

from collections.abc import Callable
from datetime import datetime

from denbun.codec import Telegram, WarningBulletin, compose
from denbun.codec.warning import Amount, Details, Entry, Forecast, Heading, Period, Place, When

from .plant import Plant

_NARA, _NOON = "奈良地方気象台", datetime.fromisoformat("2011-09-03T12:00+09:00")


def _composed(office: str, time: str, area: str) -> Callable[[], Telegram]:
    return lambda: compose(office, datetime.fromisoformat(time + "+09:00"), {area: ["15"]})[0]


def _detailed() -> Telegram:
    wind = Forecast(
        element="wind",
        period=Period(end=When(day=4, part="dawn")),
        amounts=(Amount(quantity="wind_speed_m_s", value=15),),
    )
    details = Details(places=(Place(name="奈良県", forecasts=(wind,)),))
    return compose(_NARA, _NOON, {"北西部": ["強風注意報"]}, details=details)[0]


def _by_municipality() -> Telegram:
    town = Place(name="奈良市", kinds=(Entry(kind="強風注意報"),))
    return WarningBulletin(
        heading=Heading(type="advisory", series=11, call_name="ﾅﾗ"),
        issued=_NOON,
        office=_NARA,
        details=Details(layout="municipalities", places=(town,)),
    )


_CODES = r"(?<=^\d{4}) (?!00)"
PLANTS = {
    "warning/heading": Plant(r"$", " 123456"),
    "warning/time": Plant(r"(?<=^\d{5})\d$", lambda m: str((int(m[0]) + 1) % 10)),
    "warning/code-line": Plant(r"(?<=^\d{4} )\d", ""),
    "warning/title-line": Plant("^[^」\n]+」(?<!報」)(?=.*報」\n（（)(.*)」", r"\g<0>雷"),
    "warning/codes-titles": Plant(rf"{_CODES}.*", r"\g<0> 27"),
    "warning/headline": Plant(r"^(（（[\s\S]*)）\n?）", r"\1"),
    "warning/cancelled-district": Plant(r"(?<=^\d\d)00(?= 00$)", "10"),
    "warning/overlap": Plant(r"^\d{4} .*\n(?P<at>)", r"\g<0>\g<0>"),
    "warning/area-date": Plant(
        r"031500(\n(?P<at>).*\n.*)１５時００分",
        r"031459\1１４時５９分",
        base=_composed("岐阜地方気象台", "1999-03-03T15:00", "5211"),
    ),
    "warning/area-office": Plant(
        r"311300(\n(?P<at>).*\n.*)１３時００分",
        r"311259\1１２時５９分",
        base=_composed("松江地方気象台", "2005-03-31T13:00", "0600"),
    ),
    "warning/no-heading": Plant(r"\A.*\n", ""),
    "warning/heading-type": Plant(r"\Aﾁﾕｳｲﾎｳ", "ｹｲﾎｳ"),
    "warning/unknown-kind": Plant(rf"{_CODES}.*", r"\g<0> 99"),
    "warning/two-levels": Plant(
        r"(?s)ﾁﾕｳｲﾎｳ(.*)6400 15(.*\n)(?P<at>奈良県」)",
        r"ｹｲﾎｳ\g<1>6400 05 15\2奈良県」暴風警報」",
        base=_composed("奈良地方気象台", "2011-09-03T12:00", "6400"),
    ),
    "warning/area-unknown": Plant(r"^\d\d(?=\d\d (?!00).*\n\D)", "99"),
    "warning/order": Plant(rf"{_CODES}(\d\d) (\d\d)", r" \2 \1"),
    "warning/cancellation": Plant(
        r"031200\n6400 15\n(.*)１２時(.*\n)(?P<at>).*",
        r"031300\n6400 00\n\1１３時\2奈良県」雷注意報」解除」=",
        follows_original=True,
        base=_composed("奈良地方気象台", "2011-09-03T12:00", "6400"),
    ),
    "warning/details-titles": Plant("(?<=］)強風", "雷，強風", base=_detailed),
    "warning/details": Plant("(?<=^　)風", "雪", base=_detailed),
    "warning/series": Plant("11", "13", base=_by_municipality),
    "warning/period": Plant("４日明け方", "３日明け方", base=_detailed),
    "warning/amount": Plant("１５(?=メートル)", "１５０", base=_detailed),
    "warning/status": Plant(
        r"031200(\n.*\n.*)１２時(.*\n.*\n\n)(?P<at>)",
        r"031300\1１３時\2",
        follows_original=True,
        base=_detailed,
    ),
    "warning/cut": Plant(r"ートル[^=]*=", "", base=_detailed),
    "figure/garbled": Plant("(?<=１)５(?=メートル)", "*", base=_detailed),
    "figure/doubtful": Plant("^(?=北西部　)", "雨量は１*ミリです。\n", base=_detailed),
    "warning/partial": Plant(
        "^北西部　", r"この電文は、暴風に関する種類のみを記載しています。\n\g<0>", base=_detailed
    ),
}
