"""The parts of a marine report: positions, places, centres, winds and radii."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.kana import narrow
from ...marine.content import GALE_KT
from ...marine.dictionary import FAMILIES, nearest_point, opposite
from ...marine.drafts import Extent, Motion, Place, Position, State, Wind, given
from ...marine_text.places import read_place
from ..origins import Origin, derived, origin_of
from ..report import WHY, Report

_POINT = re.compile(r"([+-][0-9]{1,2}(?:\.[0-9]+)?)([+-][0-9]{1,3}(?:\.[0-9]+)?)")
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
    return {term.kanji: value for value, term in FAMILIES[family].items()}


def points(report: Report, text: str) -> list[Position]:
    found = []
    for part in filter(None, (part.strip() for part in text.split("/"))):
        match = _POINT.fullmatch(part) or report.refuse(
            WHY("position", found=part), origin_of(text)
        )
        east = 180 if float(match[2]) == -180 else float(match[2])
        found.append(Position(latitude_deg=derived(float(match[1]), text), longitude_deg=east))
    return found or report.refuse(WHY("empty-position"))


def _spelling(kanji: str) -> str:
    return narrow(kanji).replace("の", "ﾉ")


@cache
def _place_kana() -> dict[str, str]:
    endings = [("", ""), *((term.kanji, term.kana) for term in FAMILIES["qualifier"].values())]
    places = FAMILIES["place"].values()
    return {_spelling(p.kanji + kanji): p.kana + kana for p in places for kanji, kana in endings}


def place(kanji: str) -> Place | None:
    kana = _place_kana().get(_spelling(kanji))
    if kana is None:
        return None
    found = read_place(kana)
    return found | {"name": derived(found["name"], kanji)}


def measure(report: Report, under: Element, path: str, unit: str) -> Element | None:
    """The element with this unit. One that is given only in other units is not passed over."""
    found = under.findall(path)
    ours = [element for element in found if element.get("unit") in _SPELLINGS.get(unit, [unit])]
    if found and len(ours) != 1:
        report.refuse(WHY("unit", path=path, unit=unit), Origin(found[-1], "unit"))
    report.pass_over(element for element in found if element not in ours)
    return ours[0] if ours else None


def amount(report: Report, element: Element | None) -> int | None:
    if report.value(element):
        return report.number(".", element)
    report.accept(element, "condition", *_NOTHING)
    return None


def _word(report: Report, element: Element | None) -> str:
    """A value in words, which JMA puts in an attribute as often as in the text."""
    word = report.value(element) or report.value(element, "condition")
    word = word or report.value(element, "description")
    report.accept(element, "condition", word)
    return "" if word in _NOTHING else word


def _direction(report: Report, element: Element | None) -> str:
    word = _word(report, element)
    return derived(word.translate(_LETTERS), word)


def _point(report: Report, under: Element, tag: str) -> tuple[Position, Element]:
    """JMA has several names for a position, such as 中心位置（度） and 実況位置（度）."""
    positions = under.findall(tag)
    element = next((e for e in positions if e.get("type", "").endswith("（度）")), None)
    if element is None:
        report.refuse(WHY("no-position"), Origin(under))
    report.pass_over(e for e in positions if e.get("type", "").endswith("（度分）"))
    first, *others = points(report, text := report.value(element))
    return (first, element) if not others else report.refuse(WHY("position", found=text))


def centre(report: Report, part: Element, *, is_forecast: bool) -> State:
    """A CenterPart. The text has no place for the accuracy and the place of a forecast."""
    data = State(pressure_hpa=amount(report, measure(report, part, "Pressure", "hPa")))
    if (circle := part.find("ProbabilityCircle")) is None:
        data["position"], point = _point(report, part, "Coordinate")
        if not is_forecast and (condition := report.value(point, "condition")):
            data["accuracy"] = report.choice(condition, by_kanji("accuracy"), "accuracy")
        if is_forecast:
            data["circle_radius_nm"] = amount(report, measure(report, part, "Radius", "海里"))
    else:
        data["position"], _ = _point(report, circle, "BasePoint")
        radius = measure(report, circle, "Axes/Axis/Radius", "海里")
        data["circle_radius_nm"] = amount(report, radius)
        if percent := _PERCENT.match(label := report.value(radius, "type")):
            data["probability_percent"] = derived(int(percent[1]), label)
        for towards in circle.iterfind("Axes/Axis/Direction"):
            for attribute in ("", "condition", "description"):
                report.accept(towards, attribute, _ALL_AROUND)
    if location := report.optional("Location", part):
        if is_forecast:
            report.leave_out(rules.XML_LEFT_OUT("forecast-place", found=location))
        elif known := place(location):
            data["place"] = known
        else:
            report.lose(rules.DROPPED("place", found=location))
    return given(data | {"motion": _motion(report, part) or None})


def _motion(report: Report, part: Element) -> Motion:
    speed = measure(report, part, "Speed", "ノット")
    motion = given(Motion(speed_kt=amount(report, speed)))
    if not motion and (pace := _word(report, speed)):
        motion["pace"] = report.choice(pace, by_kanji("pace"), "speed")
    towards = _direction(report, part.find("Direction"))
    if towards and "stationary" in (motion.get("pace") or ""):
        report.lose(rules.DROPPED("heading", found=towards))
    elif towards:
        bearing = report.choice(towards, by_kanji("bearing"), "direction")
        motion["bearing_deg"] = derived(nearest_point(int(bearing)), towards)
    return motion


def wind(report: Report, part: Element) -> Wind:
    """A WindPart, or the Base or a Becoming in one."""
    most = measure(report, part, "WindSpeed[@type='最大風速']", "ノット")
    least = least_wind(report, part, "WindSpeed[@type='風速']")
    if most is None:
        most = measure(report, part, "WindSpeed[@type='最大風速（範囲の上端）']", "ノット")
    if least is None:
        least = least_wind(report, part, "WindSpeed[@type='最大風速（範囲の下端）']")
    data = given(Wind(max_kt=amount(report, most)))
    if data and least not in (None, GALE_KT, data["max_kt"]):
        data["from_kt"] = least
    elif not data and least:
        data = {"max_kt": least, "or_more": True}
    condition = report.value(most, "condition")
    if condition == "以上":
        data["or_more"] = True
    elif condition not in ("", *_NOTHING):
        data["where"] = report.choice(condition, _WHERE, "where")
    names = [_direction(report, element) for element in part.iterfind("WindDirection")]
    if names := sorted(filter(None, names), key=len):
        either = derived("又は".join(map(str, names)), names[0])
        data["direction"] = report.choice(either, by_kanji("wind-direction"), "wind-direction")
    return data


def least_wind(report: Report, part: Element, path: str) -> int | None:
    element = measure(report, part, path, "ノット")
    knots = amount(report, element)
    if knots is not None:
        report.accept(element, "condition", "以上")
    return knots


def extent(report: Report, part: Element) -> Extent | None:
    """A WarningAreaPart; None if it says that there is no such area."""
    axes = []
    for axis in part.iterfind("Circle/Axes/*"):  # Axis, LongAxis or ShortAxis
        towards = _direction(report, axis.find("Direction"))
        if radius := amount(report, measure(report, axis, "Radius", "海里")):
            axes.append(_Axis(towards, radius))
    # JMA's texts give the wider side first, whatever the order in the XML.
    axes.sort(key=lambda axis: -axis.radius_nm)
    if not axes:
        return None
    if len(axes) == 1 and axes[0].towards in ("", _ALL_AROUND):
        return {"radius_nm": axes[0].radius_nm}
    names = [derived(axis.towards + "側", axis.towards) for axis in axes]
    sides = [report.choice(name, by_kanji("side"), "side") for name in names]
    if len(sides) != 2 or sides[1] != opposite(sides[0]):
        report.refuse(WHY("halves"), Origin(part))
    wider, other = axes
    return {"side": sides[0], "radius_nm": wider.radius_nm, "opposite_radius_nm": other.radius_nm}
