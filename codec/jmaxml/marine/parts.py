"""The parts of a marine report: positions, places, centres, winds and radii.

items.py calls these, and puts the drafts that they give into a warning or the summary.
"""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.kana import narrow
from ...marine.content import GALE_KT
from ...marine.dictionary import FAMILIES, nearest_point, opposite
from ...marine.drafts import (
    ExtentDraft,
    MotionDraft,
    PlaceDraft,
    PositionDraft,
    StateDraft,
    WindDraft,
    given,
)
from ...marine_text.places import read_place
from ..origins import Origin, derived, origin_of
from ..xml_report import WHY, XmlReport

# Latitude and longitude in degrees: +31.0+120.0.
_POINT = re.compile(r"([+-][0-9]{1,2}(?:\.[0-9]+)?)([+-][0-9]{1,3}(?:\.[0-9]+)?)")
# ７０パーセント is 70 per cent.
_PERCENT = re.compile(r"(\d{1,3})パーセント")
_WHERE = {
    "中心付近": "near-centre",
    "中心付近を除く": "except-near-centre",
    "中心付近を除いて": "except-near-centre",
}
_NOTHING = ("なし", "不定", "不明")
_ALL_AROUND = "全域"
# JMA's dictionary has two spellings of these units, and directions in kanji or in English letters.
_SPELLINGS = {"hPa": ["hPa", "ヘクトパスカル"], "ノット": ["ノット", "kt"]}
_LETTERS = str.maketrans("NESWＮＥＳＷ", "北東南西北東南西")


class _Axis(NamedTuple):
    towards: str
    radius_nm: int


@cache
def by_kanji(family: str) -> Mapping[str, str]:
    """The values of one family of the marine dictionary, by their kanji."""
    return {term.kanji: value for value, term in FAMILIES[family].items()}


def points(xml: XmlReport, text: str) -> list[PositionDraft]:
    """The positions in a text such as +31.0+120.0/+32.5+125.0/."""
    found = []
    for part in map(str.strip, text.split("/")):
        if not part:
            continue
        match = _POINT.fullmatch(part)
        if match is None:
            xml.refuse(WHY("position", found=part), origin_of(text))
        north, east = float(match[1]), float(match[2])
        # The text has the date line as 180° east only.
        if east == -180:
            east = 180
        found.append(PositionDraft(latitude_deg=derived(north, text), longitude_deg=east))
    if not found:
        xml.refuse(WHY("empty-position"))
    return found


def _spelling(kanji: str) -> str:
    """A name in one spelling, whatever its width and whether it has の or ノ."""
    return narrow(kanji).replace("の", "ﾉ")


@cache
def _place_kana() -> dict[str, str]:
    """The reading of every place of the dictionary, alone and with each qualifier."""
    readings = {}
    for name in FAMILIES["place"].values():
        readings[_spelling(name.kanji)] = name.kana
        for qualifier in FAMILIES["qualifier"].values():
            readings[_spelling(name.kanji + qualifier.kanji)] = name.kana + qualifier.kana
    return readings


def place(kanji: str) -> PlaceDraft | None:
    """The place with this name, such as 八丈島の南西. None if its reading is not known."""
    kana = _place_kana().get(_spelling(kanji))
    if kana is None:
        return None
    found = read_place(kana)
    return found | {"name": derived(found["name"], kanji)}


def measure(xml: XmlReport, under: Element, path: str, unit: str) -> Element | None:
    """Of the elements that give one value in several units, the one in this unit.

    None if there are none at all. A value that is given only in other units is refused.
    """
    found = under.findall(path)
    ours = [element for element in found if element.get("unit") in _SPELLINGS.get(unit, [unit])]
    if found and len(ours) != 1:
        xml.refuse(WHY("unit", path=path, unit=unit), Origin(found[-1], "unit"))
    xml.pass_over(element for element in found if element not in ours)
    return ours[0] if ours else None


def amount(xml: XmlReport, element: Element | None) -> int | None:
    """The whole number in an element. None if the element is absent or empty."""
    if xml.value(element):
        return xml.number(".", element)
    xml.accept(element, "condition", *_NOTHING)
    return None


def _word(xml: XmlReport, element: Element | None) -> str:
    """A value in words, which JMA puts in an attribute as often as in the text."""
    word = xml.value(element) or xml.value(element, "condition")
    word = word or xml.value(element, "description")
    xml.accept(element, "condition", word)
    return "" if word in _NOTHING else word


def _direction(xml: XmlReport, element: Element | None) -> str:
    word = _word(xml, element)
    return derived(word.translate(_LETTERS), word)


def _in_degrees(xml: XmlReport, under: Element, tag: str) -> Element:
    """The element with a position in degrees, such as 中心位置（度） or 実況位置（度）."""
    in_degrees = []
    for element in under.findall(tag):
        label = element.get("type", "")
        if label.endswith("（度）"):
            in_degrees.append(element)
        elif label.endswith("（度分）"):
            xml.pass_over([element])
    if not in_degrees:
        xml.refuse(WHY("no-position"), Origin(under))
    return in_degrees[0]


def _position(xml: XmlReport, element: Element) -> PositionDraft:
    text = xml.value(element)
    found = points(xml, text)
    if len(found) > 1:
        xml.refuse(WHY("position", found=text))
    return found[0]


def _probability_circle(xml: XmlReport, circle: Element) -> StateDraft:
    """A forecast's position, its circle (予報円), and the chance that the centre is within it."""
    data = StateDraft(position=_position(xml, _in_degrees(xml, circle, "BasePoint")))
    radius = measure(xml, circle, "Axes/Axis/Radius", "海里")
    data["circle_radius_nm"] = amount(xml, radius)
    label = xml.value(radius, "type")
    if percent := _PERCENT.match(label):
        data["probability_percent"] = derived(int(percent[1]), label)
    for towards in circle.iterfind("Axes/Axis/Direction"):
        for attribute in ("", "condition", "description"):
            xml.accept(towards, attribute, _ALL_AROUND)
    return data


def centre(xml: XmlReport, part: Element, *, is_forecast: bool) -> StateDraft:
    """A CenterPart. The text has no place for the accuracy and the place of a forecast."""
    data = StateDraft(pressure_hpa=amount(xml, measure(xml, part, "Pressure", "hPa")))
    circle = part.find("ProbabilityCircle")
    if circle is not None:
        data |= _probability_circle(xml, circle)
    else:
        point = _in_degrees(xml, part, "Coordinate")
        data["position"] = _position(xml, point)
        if is_forecast:
            data["circle_radius_nm"] = amount(xml, measure(xml, part, "Radius", "海里"))
        elif condition := xml.value(point, "condition"):
            data["accuracy"] = xml.choice(condition, by_kanji("accuracy"), "accuracy")
    if location := xml.optional("Location", part):
        if is_forecast:
            xml.leave_out(rules.XML_LEFT_OUT("forecast-place", found=location))
        elif known := place(location):
            data["place"] = known
        else:
            xml.lose(rules.DROPPED("place", found=location))
    return given(data | {"motion": _motion(xml, part) or None})


def _motion(xml: XmlReport, part: Element) -> MotionDraft:
    speed = measure(xml, part, "Speed", "ノット")
    motion = given(MotionDraft(speed_kt=amount(xml, speed)))
    pace = "" if motion else _word(xml, speed)
    if pace:
        motion["pace"] = xml.choice(pace, by_kanji("pace"), "speed")
    towards = _direction(xml, part.find("Direction"))
    if towards and "stationary" in (motion.get("pace") or ""):
        xml.lose(rules.DROPPED("heading", found=towards))
    elif towards:
        bearing = xml.choice(towards, by_kanji("bearing"), "direction")
        motion["bearing_deg"] = derived(nearest_point(int(bearing)), towards)
    return motion


def wind(xml: XmlReport, part: Element) -> WindDraft:
    """A WindPart, or the Base or a Becoming in one."""
    most = measure(xml, part, "WindSpeed[@type='最大風速']", "ノット")
    least = least_wind(xml, part, "WindSpeed[@type='風速']")
    if most is None:
        most = measure(xml, part, "WindSpeed[@type='最大風速（範囲の上端）']", "ノット")
    if least is None:
        least = least_wind(xml, part, "WindSpeed[@type='最大風速（範囲の下端）']")
    data = given(WindDraft(max_kt=amount(xml, most)))
    # A range that starts at gale force or at its own maximum is not spelt out.
    if data and least not in (None, GALE_KT, data["max_kt"]):
        data["from_kt"] = least
    elif not data and least:
        data = {"max_kt": least, "or_more": True}
    condition = xml.value(most, "condition")
    if condition == "以上":
        data["or_more"] = True
    elif condition not in ("", *_NOTHING):
        data["where"] = xml.choice(condition, _WHERE, "where")
    names = [_direction(xml, element) for element in part.iterfind("WindDirection")]
    # The dictionary has two directions with the shorter name first: 北又は北東.
    names = sorted(filter(None, names), key=len)
    if names:
        either = derived("又は".join(map(str, names)), names[0])
        data["direction"] = xml.choice(either, by_kanji("wind-direction"), "wind-direction")
    return data


def least_wind(xml: XmlReport, part: Element, path: str) -> int | None:
    """A speed in knots that is a lower limit, so that its 以上 says nothing more."""
    element = measure(xml, part, path, "ノット")
    knots = amount(xml, element)
    if knots is not None:
        xml.accept(element, "condition", "以上")
    return knots


def extent(xml: XmlReport, part: Element) -> ExtentDraft | None:
    """A WarningAreaPart; None if it says that there is no such area."""
    axes = []
    for axis in part.iterfind("Circle/Axes/*"):  # Axis, LongAxis or ShortAxis
        towards = _direction(xml, axis.find("Direction"))
        if radius := amount(xml, measure(xml, axis, "Radius", "海里")):
            axes.append(_Axis(towards, radius))
    # JMA's texts give the wider side first, whatever the order in the XML.
    axes.sort(key=lambda axis: -axis.radius_nm)
    if not axes:
        return None
    if len(axes) == 1 and axes[0].towards in ("", _ALL_AROUND):
        return {"radius_nm": axes[0].radius_nm}
    names = [derived(axis.towards + "側", axis.towards) for axis in axes]
    sides = [xml.choice(name, by_kanji("side"), "side") for name in names]
    if len(sides) != 2 or sides[1] != opposite(sides[0]):
        xml.refuse(WHY("halves"), Origin(part))
    wider, other = axes
    return {"side": sides[0], "radius_nm": wider.radius_nm, "opposite_radius_nm": other.radius_nm}
