"""The phrases that the sentences of the katakana text are made of.

Each phrase has a regular expression with named groups, and a function that reads those groups
from a match. grammar.py puts the expressions together into sentences. The comments spell the kana
in kanji. On the wire a comma is the decimal point, and there are no small kana.
"""

import re

from ..core.kana import LETTER
from ..marine.content import GALE_KT
from ..marine.dictionary import FAMILIES, nearest_point, opposite
from ..marine.drafts import (
    ExtentDraft,
    FormerDraft,
    MotionDraft,
    PositionDraft,
    StateDraft,
    WindDraft,
    given,
)
from .model import Stamp
from .places import read_place

Match = re.Match[str]


class Words(dict[str, str]):
    """Maps the kana of a family of the dictionary, and any `more`, to the model's values.

    In an f-string it becomes a regular expression that matches any of those kana.
    """

    def __init__(self, family: str, more: dict[str, str] | None = None) -> None:
        super().__init__({term.kana: value for value, term in FAMILIES[family].items()})
        self.update(more or {})

    def __str__(self) -> str:
        # The longest come first, so that a word is not taken for its own beginning.
        return "(?:" + "|".join(sorted(self, key=len, reverse=True)) + ")"


_MORE_TYPES = {
    "ﾀｲ": "tropical-cyclone",  # 台, for a typhoon of any grade
    "ﾖﾜｲﾈﾂﾃｲ": "tropical-depression",  # 弱い熱低, in the 1997 edition
    "ｼﾞﾖｳﾗﾝ": "",  # じょう乱, a disturbance of unknown type
}
TYPES = Words("type", _MORE_TYPES)
SIDES = Words("side")
_FORMER_TYPES = Words("former-type", _MORE_TYPES)
_CHANGES = Words("change")
_DEVELOPMENTS = Words("development")
_NAMES = Words("name")
_PACES = Words("pace")
_BEARINGS = Words("bearing")
_WHERE = Words("where")
_DIRECTIONS = Words("wind-direction")
_COLD_SURGE = FAMILIES["wind-remark"]["cold-surge"].kana

NUMBER = "[0-9]{1,4}"
# また別の, "and another", before a warning's second system.
ANOTHER = "ﾏﾀﾍﾞﾂﾉ"
# 21ﾋ00ｸﾘ is the 21st (日) at 00 UTC (ｸﾘ). Senders differ in padding. An hour of one digit is read
# only without minutes, since three digits could be read in two ways.
TIME = "(?P<day>[0-9]{1,2})ﾋ(?P<hour>[0-9]{2}|[0-9](?=ｸ))(?P<minute>[0-9]{2})?ｸﾘ"
# ﾎ27,6ﾄ134,2 is 27.6° north (北) and 134.2° east (東). ｾ is west (西).
POSITION = "ﾎ0?[0-9]{1,2}(?:,[0-9])?[ﾄｾ]0?[0-9]{1,3}(?:,[0-9])?"
# The latitude, east or west, and the longitude, once commas have become points: ﾎ27.6ﾄ134.2.
_POSITION_PARTS = re.compile("ﾎ([0-9.]+)([ﾄｾ])([0-9.]+)")
# How a system moves, which may be left out.
MOTION = (
    "(?:"
    # Stationary, almost stationary, or slowly (ゆっくり), which alone may have a bearing.
    f"(?P<pace>{_PACES})(?P<slowly_to>(?<=ﾕﾂｸﾘ){_BEARINGS})?"
    # Or a bearing and perhaps knots. Knots without a bearing follow 速度.
    f"|(?:(?P<to>{_BEARINGS})|ｿｸﾄﾞ(?=[0-9]))(?:(?P<speed>{NUMBER})ﾉﾂﾄ)?"
    ")?"
)
# What a system is.
IDENTITY = (
    # What it was before, as in "changed from typhoon 9617 VIOLET".
    f"(?:(?P<former_type>{_FORMER_TYPES})(?P<former_number>[0-9]{{4}})?"
    f"(?P<former_name>{LETTER}{{1,20}}?)??(?P<change>{_CHANGES}))?"
    # Whether it is developing, and its type.
    f"(?P<development>{_DEVELOPMENTS})?(?P<type>{TYPES})"
)
# A storm's number, YYNN, and its name.
LABEL = f"(?P<number>[0-9]{{4}})?(?P<name>{LETTER}{{1,20}})?"
# A system as analysed.
CENTRE = (
    # A comma parts the label from the pressure. Without a label the pressure may follow at once.
    f"{IDENTITY}(?:{LABEL},|(?=[0-9]))(?P<pressure>[0-9]{{1,5}})?"
    # Any letters before the position are the place, so they are matched as sparingly as can be.
    f"(?P<place>{LETTER}{{1,40}}?)??"
    # The position or 位置不明 (unknown), then perhaps 付近 (near), and the motion.
    f"(?:(?P<position>{POSITION})|ｲﾁﾌﾒｲ)(?P<near>ﾌｷﾝ)?{MOTION}"
)
# How far winds reach from the centre (中心) or the front (前線).
EXTENT = (
    # Either から (from it) or a side, and so many 海里以内 (miles or less).
    f"(?:ﾁﾕｳｼﾝ|ｾﾞﾝｾﾝ)(?:ｶﾗ|ﾉ(?P<side>{SIDES}))(?P<radius>{NUMBER})ｶｲﾘｲﾅｲ"
    # If a side was given, と (and) another side with its radius must follow.
    f"(?(side)ﾄ(?P<other_side>{SIDES})(?P<other_radius>{NUMBER})ｶｲﾘｲﾅｲ)ﾉ"
)
WIND = (
    # Because of a cold surge; near the centre or away from it.
    f"(?P<surge>{_COLD_SURGE})?(?P<where>{_WHERE})?"
    # 風 (wind) and its direction. The word is left out before 最大 (greatest).
    f"(?:(?:(?P<direction>{_DIRECTIONS})ﾉ)?ｶｾﾞ|(?=ｻｲﾀﾞｲ))"
    # 最大風速 (greatest speed) or a range with ないし (to), the knots, and perhaps 以上 (or more).
    f"(?:(?:ｻｲﾀﾞｲﾌｳｿｸ|(?P<least>{NUMBER})ﾅｲｼ)?(?P<most>{NUMBER})ﾉﾂﾄ(?P<or_more>ｲｼﾞﾖｳ)?)?"
)


class UnreadableError(Exception):
    """A sentence fits a pattern, but its parts do not fit together. It then counts as unknown."""


def number(digits: str | None) -> int | None:
    """The value of a group that may not have matched."""
    return None if digits is None else int(digits)


def time(match: Match) -> Stamp:
    """Read TIME."""
    return Stamp(int(match["day"]), int(match["hour"]), int(match["minute"] or 0))


def positions(text: str) -> list[PositionDraft]:
    """Read every POSITION in a text."""
    found = []
    for north, hemisphere, degrees in _POSITION_PARTS.findall(text.replace(",", ".")):
        longitude = float(degrees)
        # 0° and 180° have no sign in the model.
        if hemisphere == "ｾ" and longitude not in (0, 180):
            longitude = -longitude
        found.append(PositionDraft(latitude_deg=float(north), longitude_deg=longitude))
    return found


def position(match: Match) -> PositionDraft | None:
    """Read the group `position`, if it matched."""
    return positions(match["position"])[0] if match["position"] else None


def motion(match: Match) -> MotionDraft | None:
    """Read MOTION, which may be empty."""
    compass_word = match["to"] or match["slowly_to"]
    # The dictionary has the word under tens of degrees, but it means a compass point.
    bearing = nearest_point(int(_BEARINGS[compass_word])) if compass_word else None
    draft = MotionDraft(
        bearing_deg=bearing, speed_kt=number(match["speed"]), pace=_PACES.get(match["pace"])
    )
    return given(draft) or None


def identity(match: Match) -> StateDraft:
    """Read IDENTITY and LABEL. A name that the dictionary lacks stays in kana."""
    # The model has one name, for the system now or for the storm that it was.
    if match["name"] and match["former_name"]:
        raise UnreadableError
    name = match["name"] or match["former_name"]
    former = FormerDraft(
        change=_CHANGES.get(match["change"]),
        type=_FORMER_TYPES.get(match["former_type"]) or None,
        number=match["former_number"],
    )
    draft = StateDraft(
        type=TYPES[match["type"]] or None,
        development=_DEVELOPMENTS.get(match["development"]),
        number=match["number"],
        name=_NAMES.get(name, name),
        former=given(former) or None,
    )
    return given(draft)


def centre(match: Match) -> StateDraft:
    """Read CENTRE."""
    draft = StateDraft(
        pressure_hpa=number(match["pressure"]),
        place=read_place(match["place"]) if match["place"] else None,
        position=position(match),
        accuracy="near" if match["near"] else None,
        motion=motion(match),
    )
    return identity(match) | given(draft)


def extent(match: Match) -> ExtentDraft:
    """Read EXTENT. The model can hold a second side only if it is opposite the first."""
    side = SIDES.get(match["side"])
    other_side = SIDES.get(match["other_side"])
    if other_side and (side is None or side == "all" or other_side != opposite(side)):
        raise UnreadableError
    draft = ExtentDraft(
        side=side,
        radius_nm=number(match["radius"]),
        opposite_radius_nm=number(match["other_radius"]),
    )
    return given(draft)


def wind(match: Match) -> WindDraft:
    """Read WIND. A range must rise, and its usual start of 30 knots is not stored."""
    least, most = number(match["least"]), number(match["most"])
    if least is not None and least >= (most or 0):
        raise UnreadableError
    draft = WindDraft(
        max_kt=most,
        or_more=True if match["or_more"] else None,
        from_kt=None if least == GALE_KT else least,
        direction=_DIRECTIONS.get(match["direction"]),
        where=_WHERE.get(match["where"]),
        cold_surge=True if match["surge"] else None,
    )
    return given(draft)
