"""Says what one sentence of the katakana text means, apart from the sentences around it.

This mirrors templates/marine_text/telegram.j2, which writes the sentences. Those without figures
are looked up in a table. The others each have a pattern, built from phrases.py, and a function
that reads a match. docs/marine-text.md says which of them JMA's texts attest.
"""

import re
from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from ..core.kana import LETTER
from ..marine.drafts import (
    NearFrontDraft,
    OutlookDraft,
    SectionDraft,
    ShapeDraft,
    StateDraft,
    given,
)
from . import phrases
from .model import Stamp
from .phrases import (
    ANOTHER,
    CENTRE,
    EXTENT,
    IDENTITY,
    LABEL,
    MOTION,
    NUMBER,
    POSITION,
    SIDES,
    TIME,
    TYPES,
    WIND,
    Match,
    UnreadableError,
    Words,
)
from .places import read_places

# What a sentence does in the text. assembly.py acts on this.
Role = Literal[
    "title",  # This and the next two are the preamble.
    "time",
    "validity",
    "update",  # Says how often the warning is updated.
    "no-warning",  # Says that no warning is in force.
    "warning",  # Opens a warning.
    "summary",  # Opens the summary.
    "centre",  # Opens a system.
    "another",  # Opens a further system of the same warning.
    "forecast",  # Opens a forecast of the latest system.
    "outlook",  # Heads the forecasts beyond 24 hours.
    "state",  # Adds to the latest system or forecast.
    "section",  # Adds to the warning or the summary.
    "gales",  # Gives the warning's gale area and its system's wind.
]


class Meaning(NamedTuple):
    """What a sentence says. `fields` is a draft of the part that it opens or adds to."""

    role: Role
    fields: Mapping[str, object]
    # If there are any, the sentence can stand only under a warning of one of these classes.
    classes: tuple[str | None, ...] = ()
    # A day and time that the sentence gives. dates.py turns it into hours after the analysis.
    time: Stamp | None = None


_Reader = Callable[[Match], Meaning]
_PATTERNS: list[tuple[re.Pattern[str], _Reader]] = []


def meaning_of(sentence: str) -> Meaning | None:
    """What a sentence says, given without its line breaks and its ｣. None if that is unknown."""
    if sentence in _FIXED_SENTENCES:
        return _FIXED_SENTENCES[sentence]
    for pattern, read in _PATTERNS:
        if match := pattern.fullmatch(sentence):
            try:
                return read(match)
            except UnreadableError:
                return None
    return None


def _fixed_sentences() -> dict[str, Meaning]:
    """All the sentences without figures."""
    known = {
        "ｷｼﾖｳｹｲﾎｳﾄｶﾞｲｷﾖｳ": Meaning("title", {"extra": False}),  # 気象警報と概況
        "ﾘﾝｼﾞｷｼﾖｳｹｲﾎｳ": Meaning("title", {"extra": True}),  # 臨時気象警報
        "ｹｲﾎｳﾅｼ": Meaning("no-warning", {}),  # 警報なし
        "ｶｲｼﾞﾖｳｹｲﾎｳ": Meaning("warning", {}),  # 海上警報, without a class
        "ｶﾞｲｷﾖｳ": Meaning("summary", {}),  # 概況
        "ｿﾉｺﾞﾉｼﾝﾛﾐﾄｵｼ": Meaning("outlook", {}),  # その後の進路見通し, in the 1997 edition
        "ｿﾉｺﾞﾉﾐﾄｵｼ": Meaning("outlook", {}),  # その後の見通し, in the 2008 edition
    }
    for kana, value in Words("class").items():
        known[f"ｶｲｼﾞﾖｳ{kana}"] = Meaning("warning", {"warning_class": value})  # 海上…警報
    for kana, value in TYPES.items():
        if value:
            known[f"ｹﾞﾝｲﾝﾊ{kana}"] = Meaning("section", {"cause": value})  # 原因は…
    for kana, value in Words("accuracy").items():
        known[f"ｲﾁ{kana}"] = Meaning("state", {"accuracy": value})  # 位置…
    # The 1997 edition says 弱い熱低に変わる見込み, where the later one drops 弱い.
    for kana, value in Words("becoming", {"ﾖﾜｲﾈﾂﾃｲﾆｶﾜﾙﾐｺﾐ": "tropical-depression"}).items():
        known[kana] = Meaning("state", {"becoming": value})
    for field in ("recurvature", "acceleration"):
        for kana, value in Words(field).items():
            known[kana] = Meaning("state", {"motion": {field: value}})
    for kana, value in Words("extra-warning").items():
        known[kana] = Meaning("section", {"extra_warning": [value]})
    return known


_FIXED_SENTENCES = _fixed_sentences()
_FRONTS = Words("front", {"ｾﾞﾝｾﾝ": ""})  # 前線 alone is a front of unknown type.
_NEAR_FRONTS = Words("near-front")
# What is said of an area when there are no figures, and under which classes of warning.
_CONDITIONS: dict[str, tuple[str | None, ...]] = {
    "ﾄｺﾛﾄﾞｺﾛｺｲｷﾘﾉﾀﾒﾐﾄｵｼｶﾞﾜﾙｲ": ("dense-fog",),  # 所々濃い霧のため見通しが悪い
    "ﾁﾔｸﾋﾖｳﾉｵｿﾚｶﾞｱﾙ": ("ice-accretion",),  # 着氷のおそれがある
    "ｳﾈﾘｶﾞﾀｶｲ": ("swell",),  # うねりが高い
    "ｶｾﾞｶﾞﾂﾖｲ": ("near-gale", "gale", "storm", "typhoon"),  # 風が強い
    "ﾁﾕｳｲｦﾖｳｽﾙ": (None,),  # 注意を要する, in the summary or under an unknown class
}
_WIND = re.compile(WIND)
_NEAR_FRONT = re.compile(
    # Near a front, perhaps on both sides (両側) or on one.
    f"(?P<front>{_NEAR_FRONTS})(?:ﾉ(?:(?P<both>ﾘﾖｳｶﾞﾜ)|(?P<side>{SIDES})))?"
    # Perhaps within so many miles, and then perhaps so many on the other side.
    f"(?:(?P<radius>{NUMBER})ｶｲﾘｲﾅｲ"
    f"(?:ﾄ(?P<other_side>{SIDES})(?P<other_radius>{NUMBER})ｶｲﾘｲﾅｲ)?)?"
)
_POLYGON = re.compile(f"(?:{POSITION})++ﾉｶｸﾃﾝﾃﾞｶｺﾏﾚﾀｶｲｲｷ")  # …の各点で囲まれた海域
_BOX = re.compile(f"(?:{POSITION}){{2}}ｦﾀｲｶｸﾄｽﾙｶｲｲｷ")  # …を対角とする海域
# Names of seas with nothing between them: ｵﾎ-ﾂｸｶｲﾆﾎﾝｶｲ.
_PLACES = re.compile(f"{LETTER}+")
_EXPECTED = re.compile(
    # 今後…時間以内, "within the next so many hours". は instead of に means throughout them.
    f"ｺﾝｺﾞ(?P<hours>{NUMBER})ｼﾞｶﾝｲﾅｲ(?:ﾆ|(?P<continuing>ﾊ))"
    # Perhaps a gale area, of "30 knots or more" or of the range that follows, and a wind.
    f"(?:{EXTENT}(?:ｶｾﾞ0?30ﾉﾂﾄｲｼﾞﾖｳ,?|(?=.*ﾅｲｼ)))?(?P<wind>{WIND})?"
    # が続く見込み (expected to last), or に達する見込み (expected to reach).
    "(?(continuing)ｶﾞﾂﾂﾞｸﾐｺﾐ|ﾆﾀﾂｽﾙﾐｺﾐ)"
)


def _reads(pattern: str) -> Callable[[_Reader], _Reader]:
    """Register a function as the reader of a pattern. They are tried in the order of this file."""

    def register(reader: _Reader) -> _Reader:
        _PATTERNS.append((re.compile(pattern), reader))
        return reader

    return register


@_reads(f"(?P<front>{_FRONTS})(?P<points>{POSITION}(?:ｶﾗ(?:{POSITION})++ﾆﾉﾋﾞﾙ)?)")
def _front(match: Match) -> Meaning:
    """A front runs from (から) one position to (にのびる) the others."""
    points = phrases.positions(match["points"])
    front = ShapeDraft(type=_FRONTS[match["front"]] or None, points=points)
    return Meaning("section", SectionDraft(fronts=[given(front)]))


@_reads(
    # A time, or 時刻不明 (time unknown).
    f"(?:{TIME}|ｼﾞｺｸﾌﾒｲ)ﾉ?"
    # 予報円中心 (centre of the circle) or 予想位置 with a position, or 予想 (forecast) without.
    f"(?:(?:(?P<circle>ﾖﾎｳｴﾝﾁﾕｳｼﾝ)|ﾖｿｳｲﾁ)(?P<position>{POSITION})|ﾖｿｳ)"
    # A circle has a 半径 (radius), and in the 2008 edition a 確率 (probability).
    f"(?(circle)ﾊﾝｹｲ(?P<radius>{NUMBER})ｶｲﾘ(?:ｶｸﾘﾂ(?P<percent>{NUMBER})ﾊﾟ-ｾﾝﾄ)?){MOTION}"
)
def _forecast(match: Match) -> Meaning:
    """Where a system will be at a later time."""
    draft = StateDraft(
        position=phrases.position(match),
        circle_radius_nm=phrases.number(match["radius"]),
        probability_percent=phrases.number(match["percent"]),
        motion=phrases.motion(match),
    )
    return Meaning("forecast", given(draft), time=phrases.time(match) if match["day"] else None)


@_reads(f"(?P<another>{ANOTHER})?{CENTRE}")
def _centre(match: Match) -> Meaning:
    """A system with its pressure, position and motion."""
    return Meaning("another" if match["another"] else "centre", phrases.centre(match))


@_reads(f"(?P<another>{ANOTHER})?{IDENTITY}{LABEL}ｶﾞﾊﾂｾｲｽﾙﾐｺﾐ")
def _forming(match: Match) -> Meaning:
    """A system is expected to form (が発生する見込み)."""
    return Meaning("another" if match["another"] else "centre", phrases.identity(match))


@_reads(f"{EXTENT}ｶｾﾞ0?(?P<knots>30|50)ﾉﾂﾄｲｼﾞﾖｳ")
def _wind_area(match: Match) -> Meaning:
    """Within some radius the wind is 30 knots or more, or 50 or more."""
    field = "gale_area" if match["knots"] == "30" else "storm_area"
    return Meaning("section", {field: phrases.extent(match)})


@_reads(f"{EXTENT}(?=.*ﾅｲｼ){WIND}")
def _gales(match: Match) -> Meaning:
    """Within some radius the wind has a range (ないし). This is how a low's winds are given."""
    draft = SectionDraft(gale_area=phrases.extent(match), wind=phrases.wind(match))
    return Meaning("gales", draft)


@_reads(
    # The comma stands only between a pressure and a wind.
    "(?:ﾁﾕｳｼﾝｷｱﾂ(?P<pressure>[0-9]{1,5})(?:,(?=.)|$))?"
    # Both parts are optional, so the last group refuses an empty sentence.
    f"(?P<wind>{WIND})?(?<=.)"
)
def _intensity(match: Match) -> Meaning:
    """A central pressure (中心気圧), a wind, or both."""
    wind = phrases.wind(match) if match["wind"] else None
    draft = StateDraft(pressure_hpa=phrases.number(match["pressure"]), wind=wind)
    return Meaning("state", given(draft))


@_reads(f"(?P<within>ｺﾝｺﾞ{NUMBER}ｼﾞｶﾝｲﾅｲ[ﾆﾊ])?(?P<subject>.+?)ﾃﾞﾊ(?P<condition>.+)")
def _area(match: Match) -> Meaning:
    """In (では) some area there is fog, ice, swell or wind, or wind is expected."""
    fields = _area_subject(match["subject"])
    # "Within the next so many hours" may stand before the area or after it.
    condition = (match["within"] or "") + match["condition"]
    if condition in _CONDITIONS:
        return Meaning("section", fields, classes=_CONDITIONS[condition])
    if wind := _WIND.fullmatch(condition):
        return Meaning("section", fields | SectionDraft(wind=phrases.wind(wind)))
    if expected := _EXPECTED.fullmatch(condition):
        return Meaning("section", {**fields, **_expected(expected).fields})
    raise UnreadableError


def _area_subject(text: str) -> SectionDraft:
    """The area that stands before では."""
    if text == "ｹｲﾎｳｲｷ":  # 警報域, "the area of this warning", adds nothing.
        return {}
    if _POLYGON.fullmatch(text):
        return {"areas": [{"polygon": phrases.positions(text)}]}
    if _BOX.fullmatch(text):
        return {"areas": [{"corners": phrases.positions(text)}]}
    if near := _NEAR_FRONT.fullmatch(text):
        near_front: NearFrontDraft = {"front": _NEAR_FRONTS[near["front"]], **phrases.extent(near)}
        if near["both"]:
            near_front["side"] = "all"
        return {"near_front": near_front}
    if _PLACES.fullmatch(text):
        return {"areas": [{"places": read_places(text)}]}
    raise UnreadableError


@_reads(_EXPECTED.pattern)
def _expected(match: Match) -> Meaning:
    """Winds are expected within some hours."""
    draft = OutlookDraft(
        within_hours=int(match["hours"]),
        continuing=True if match["continuing"] else None,
        wind=phrases.wind(match) if match["wind"] else None,
        gale_area=phrases.extent(match) if match["radius"] else None,
    )
    return Meaning("section", SectionDraft(expected=given(draft)))


@_reads(TIME)
def _time(match: Match) -> Meaning:
    """A time alone is that of the analysis."""
    return Meaning("time", {}, time=phrases.time(match))


@_reads(f"ｺﾉｹｲﾎｳﾉﾀｲｼﾖｳｷｶﾝﾊ{TIME}ﾏﾃﾞﾃﾞｽ")
def _validity(match: Match) -> Meaning:
    """This warning is valid until some time (この警報の対象期間は…までです)."""
    return Meaning("validity", {}, time=phrases.time(match))


@_reads(f"ｹｲﾎｳﾊ(?P<hours>{NUMBER})ｼﾞｶﾝｺﾞﾄﾆｺｳｼﾝｼﾏｽ")
def _update(match: Match) -> Meaning:
    """The warning is updated every so many hours (警報は…時間ごとに更新します)."""
    return Meaning("update", {"update_hours": int(match["hours"])})
