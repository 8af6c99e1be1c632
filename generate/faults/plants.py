"""For each kind and rule, the edit that breaks it."""

import re
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

from denbun.codec import Telegram, compose


class Plant(NamedTuple):
    """The first match of `pattern` in a sound telegram becomes `new`.

    The finding is due on the line where the match starts, or its group `at` if it has one.
    """

    pattern: str
    new: str | Callable[[re.Match[str]], str]
    # For a rule across telegrams: the sound telegram comes first.
    follows_original: bool = False
    # For a fault that needs a certain place and time.
    base: Callable[[], Telegram] | None = None


def _composed(office: str, time: str, area: str) -> Callable[[], Telegram]:
    return lambda: compose(office, datetime.fromisoformat(time + "+09:00"), {area: ["15"]})[0]


_ANY = {"input/control-character": Plant(r"(?<=\n)", "\a")}

_W, _D, _F = (rf"(?<=^{letter} 99\d{{3}} " for letter in "WDF")
_WWJP60 = {
    "wwjp60/heading": Plant(r"(?<=RJTD \d{6})", " CC1"),
    "wwjp60/title": Plant(r"(?<=SUMMARY )\d{6} ", ""),
    "wwjp60/date": Plant(r"(?<=SUMMARY \d{4})\d\d", "13"),
    "wwjp60/heading-time": Plant(r"(?<=RJTD \d{4})00", "30"),
    "wwjp60/group-form": Plant(rf"{_D}\d{{4}})\d", ""),
    "wwjp60/group-count": Plant(rf"{_W})20\d{{3}} ", ""),
    "wwjp60/block-letter": Plant(r"^D(?= 99)", "X"),
    "wwjp60/block-order": Plant(r"^(?=[WS] 99)", "R 99002 45001 29001\n"),
    "wwjp60/index": Plant(r"(?<=^I 99\d{3} )000", "001"),
    "wwjp60/missing-value": Plant(r"^F 99010 44\d{3}", "F 99009"),
    "wwjp60/value-range": Plant(rf"{_F}44\d{{3}} 10002 )00", "01"),
    "wwjp60/conflict": Plant(rf"{_W}2000[1-4] )21\d{{3}}", "20005"),
    "wwjp60/line-length": Plant(r"\n(?=\d{5})", " "),
    "wwjp60/unknown-code": Plant(r"(?<= )29\d{3}(?= 32)", "29099"),
    "wwjp60/wrong-block": Plant(
        r"(?<=^D 99009 27004 10001 \d{5} 10002 \d{5} \d{5} )29\d{3}", "44001"
    ),
    "wwjp60/repeated-code": Plant(rf"{_W})(2000\d) 21\d{{3}}", r"\1 \1"),
    "wwjp60/schedule": Plant(r"\A(.*)00(\n.*)00$", r"\g<1>30\g<2>30"),
    "wwjp60/correction-order": Plant(r"(?<=RJTD \d{6})", " CCB", follows_original=True),
    "marine/class-wind": Plant(rf"{_W})2000[123]", "20004"),
    "marine/grade-wind": Plant(rf"{_D})2100[123](?=[\s\d]*?\s(?P<at>39\d{{3}}))", "21004"),
    "marine/storm-radius": Plant(r"(?<= 22009 )24\d{3}", "24064"),
    "marine/forecast-order": Plant(rf"{_D})46048", "46012"),
    "marine/front-points": Plant(r"^F 99010( 44\d{3} 10002 \d{5} \d{5})[\s\d]*\n", r"F 99004\1\n"),
    "marine/area-closed": Plant(r"(?<= 45003 10002 )\d{5}", "00350"),
    "marine/position": Plant(rf"{_F}44\d{{3}} 10002 )\d{{5}}", "00850"),
    "marine/pressure": Plant(rf"{_D}27004 10001 )\d{{5}}", "00136"),
    "marine/incomplete": Plant(r"^D 99009( 27004 10001 \d{5}) 10002 \d{5} \d{5}", r"D 99006\1"),
    "marine/typhoon-jump": Plant(rf"{_D}2100[123] 10001 \d{{5}} 10002 )\d{{5}}", "00600", True),
}

_HIGH = r"(?<=^ｺｳ\d{4}ﾎ)\d\d"
_MARINE_TEXT = {
    "marine-text/heading": Plant(r"ｳﾐｹｲﾎｳ1(?=.*\n(?P<at>))", "ｳﾐｹｲﾎｳ2"),
    "marine-text/preamble": Plant(r"^ｺﾉｹｲﾎｳﾉ.*\n", ""),
    "marine-text/date": Plant(r"(?<=｣)\d\d(?=ﾋ)", "32"),
    "marine-text/unfinished": Plant(r"(?<=｣\n)(.*)｣=", r"\1="),
    "marine-text/no-warning": Plant(r"^(?=ｶｲｼﾞﾖｳ)", "ｹｲﾎｳﾅｼ｣\n"),
    "marine-text/value-range": Plant(_HIGH, "95"),
    "marine-text/conflict": Plant(r"(?<=ｾｲｶｸ｣\n)", "ｲﾁﾌｶｸｼﾞﾂ｣\n"),
    "marine-text/unknown-sentence": Plant(r"^(?=ｶﾞｲｷﾖｳ｣)", "ｺﾚﾊｼｹﾝﾃﾞｽ｣\n"),
    "marine-text/unknown-place": Plant(r"(ﾀﾃｲ\d+\n)[ｦ-ﾟ-]+?(?=ﾎ\d)", r"\1ｱﾗｽｶﾜﾝ"),
    "marine-text/validity": Plant(r"(?<=ｹｲﾎｳﾊ)6", "3"),
    "marine-text/precision": Plant(_HIGH, r"\g<0>,5"),
    "marine-text/edition": Plant(r"(?<=ｿﾉｺﾞﾉ)(?=ﾐﾄｵｼ)", "ｼﾝﾛ"),
    "marine/class-wind": Plant(r"(?<=^ｶｲｼﾞﾖｳ)(?:ﾀｲ|ﾎﾞｳ|ｷﾖｳ)ﾌｳ", "ｶｾﾞ"),
    "marine/grade-wind": Plant(r"^ﾀｲ(?=\d{4}.*\n.*\nｲﾁ.*\n(?P<at>))", "ﾈﾂﾃｲ"),
    "marine/storm-radius": Plant(r"\d+(?=ｶｲﾘｲﾅｲﾉｶｾﾞ50ﾉﾂﾄｲｼﾞﾖｳ)", "1600"),
    "marine/forecast-order": Plant(
        r"(?<=ﾐﾄｵｼ｣\n)\d\dﾋ\d\dｸﾘ", lambda m: m.string.partition("｣")[2][:7]
    ),
    "marine/front-points": Plant(r"ｶﾗ(?:ﾎ\d+[ﾄｾ]\d+)+ﾆﾉﾋﾞﾙ", ""),
    "marine/area-closed": Plant(r"(?<=ﾉｳﾑｹｲﾎｳ｣\nﾎ)\d\d", "35"),
    "marine/position": Plant(_HIGH, "85"),
    "marine/pressure": Plant(r"(?<=^ｺｳ)\d{4}", "136"),
    "marine/incomplete": Plant(r"^(?=ｶﾞｲｷﾖｳ｣)", "ｶｲｼﾞﾖｳﾉｳﾑｹｲﾎｳ｣\n"),
    "marine/typhoon-jump": Plant(r"^(ﾀｲ\d{4}.*\n[^\d]*ﾎ)\d+", r"\g<1>60", follows_original=True),
}

_ROW = r"^(ｲｼﾞﾖｳ .{29} .{5} )"
_TIDE = {
    "tide/heading": Plant(r"(?<=ｷｼﾖｳ) \d{6}", ""),
    "tide/empty": Plant(r"\n[\s\S]*", "\n"),
    "tide/alert": Plant(r"^ｲｼﾞﾖｳ", "ﾂﾅﾐ  "),
    "tide/group": Plant(r"(?<=^ｲｼﾞﾖｳ \d{5} )1", "7"),
    "tide/time": Plant(r"(?<=^ｲｼﾞﾖｳ \d\d)\d\d", "25"),
    "tide/station": Plant(rf"{_ROW}(6.{{4}}) .*", r"\1\2 ﾄｳｷﾖｳﾜﾝｱｸｱﾗｲﾝ"),
    "tide/high-tide-pair": Plant(r"(?<= 4[ \d]{4} )5[ \d]{4}(?= 6)", "5////"),
    "tide/high-tide-ahead": Plant(r"^(ｲｼﾞﾖｳ \d\d0\d0 .{17} )4[ \d]{4}", r"\g<1>42359"),
    "tide/duration": Plant(rf"{_ROW}6.{{4}}", r"\g<1>6    "),
    "tide/row-time": Plant(r"(?<=^ｲｼﾞﾖｳ )1\d", "01"),
    "tide/narrow-group": Plant(r"^((?:(?!  ).)* 30 \d)\d((?:(?!  ).)*)$", r"\1\2"),
    "tide/repeated-station": Plant(r"(?<=\n)(.*\n)(?P<at>)", r"\1\1"),
    "tide/cut-station": Plant(r"(?<=[ｦ-ﾟ]{3})[ｦ-ﾝ]\n\Z", "\n"),
    "tide/datum": Plant(r"(?<=^ｲｼﾞﾖｳ \d{5} 1).{4}", "0999", follows_original=True),
    "tide/duration-clock": Plant(rf"{_ROW}6.{{4}}", r"\g<1>6 9 9", follows_original=True),
}

_DATE = {
    "date/form": Plant("(?<=[０-９])時(?=[０-９]+分　)", "："),
    "date/unreal": Plant("(?<=年)[　０-９]+月[　０-９]+日", "１１月３１日"),
    "date/era": Plant("^平成([１２])([０-９])年", lambda m: f"昭和{int(m[1] + m[2]) + 63}年"),
    "date/padding": Plant("(?<=年)　?([１-９])月", r"０\1月"),
    "date/call-name": Plant(r"\A(\S+) (?!ﾅﾗ$)\S+$", r"\1 ﾅﾗ"),
}

_RECORD_RAIN = {
    "record-rain/heading": Plant(r"$", " 123456"),
    "record-rain/title": Plant("第[０-９]+号", "第号"),
    "record-rain/line": Plant("ミリ$", "センチ"),
    "record-rain/structure": Plant("^　.*で記録的短時間大雨\n", ""),
    "record-rain/time": Plant("(?<=^　)[０-９]+時", "２５時"),
    "record-rain/amount": Plant("(?<=約)[０-９]+", "９"),
    "record-rain/no-heading": Plant(r"\A.*\n", ""),
    "record-rain/order": Plant("(?<=約)[０-９]+(?=ミリ\n(?P<at>).*約)", "５０"),
    "record-rain/time-lines": Plant("^(　.*大雨\n(?:.*[^雨]\n)+)　.*大雨\n", r"\1"),
    "record-rain/ceiling": Plant("１２０ミリ以上", "約１２０ミリ"),
    "record-rain/near": Plant("(?=で[０-９]+ミリ$)", "付近"),
    "record-rain/padding": Plant("(?<=第)", "０"),
    "record-rain/number": Plant("(?<=第)[０-９]+", "９", follows_original=True),
}

_CODES = r"(?<=^\d{4}) (?!00)"
_WARNING = {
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
}

PLANTS = {
    "wwjp60": _WWJP60 | _ANY,
    "marine-text": _MARINE_TEXT | _ANY,
    "tide": _TIDE | _ANY,
    "record-rain": _RECORD_RAIN | _DATE | _ANY,
    "warning": _WARNING | _DATE | _ANY,
}
