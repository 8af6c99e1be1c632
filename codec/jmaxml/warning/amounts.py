"""The winds and the amounts in a Property of a warning report.

Each quantity has a part of its own, such as WindSpeedPart. That holds a phase (Base, Becoming) for
each stretch of time, and a phase holds its values directly, or in a Local for each locality.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...warning import rules
from ...warning.details.model import Amount, Wind
from ...warning.details.terms import BOUNDS, DIRECTIONS, QUANTITIES, Quantity
from ..origins import Origin
from ..xml_report import XmlReport
from .notes import amount_note
from .words import SAY, drop

# As the condition of a wind, this says that snow comes with it.
WITH_SNOW = "風雪"
# The tags of the amounts, by the tag of their part. A forecast has its amounts in this order.
_AMOUNT_TAGS = {
    "PrecipitationPart": "Precipitation",
    "SnowfallDepthPart": "SnowfallDepth",
    "WindSpeedPart": "WindSpeed",
    "WaveHeightPart": "WaveHeight",
    "TidalLevelPart": "TidalLevel",
    "VisibilityPart": "Visibility",
    "HumidityPart": "Humidity",
}
# The type of an amount: １時間最大雨量, or 波高.
_TYPE = re.compile("(?:(?P<hours>[０-９0-9]{1,2})時間)?(?P<label>.*)", re.DOTALL)
# What the legacy text has room for.
_FIGURES = re.compile(r"[0-9]{1,4}(?:\.[0-9]{1,2})?")
# The one legacy text that has a tide (sample 15_03_01) calls it 最大潮位, and its 標高 ＴＰ上.
_TIDE_LABELS = ("最高潮位", "潮位")
_LEGACY_TIDE_LABEL = "最大潮位"


class _Value(NamedTuple):
    """An element that has a value, and the phase or the Local that holds it."""

    text: str
    element: Element
    holder: Element
    locality: str | None


def _values(xml: XmlReport, prop: Element, tag: str) -> Iterator[_Value]:
    """The values of one quantity, in the order of the report, and so of time."""
    holders = []
    for part in prop.findall(f"{tag}Part"):
        for phase in part:
            holders += [phase, *phase.findall("Local")]
    for holder in holders:
        elements = holder.findall(tag)
        for sequence in holder.findall("Sequence"):
            elements += sequence.findall(tag)
        for element in elements:
            locality = xml.bare(holder.find("AreaName")) or None
            if text := xml.bare(element):
                yield _Value(text, element, holder, locality)
            else:
                _drop_words(xml, element)


def _drop_words(xml: XmlReport, element: Element) -> None:
    """An element without a value may have words in its place, which are lost unless 値なし."""
    condition = xml.value(element, "condition")
    words = xml.value(element, "description") or condition
    if words and "値なし" not in (words, condition):
        drop(xml, element.tag, words, element)


def winds(xml: XmlReport, prop: Element) -> list[Wind]:
    """The wind in each locality."""
    if prop.find("WindDirectionPart") is None:
        return []
    directions_by_locality: dict[str | None, list[str]] = {}
    for value in _values(xml, prop, "WindDirection"):
        if "condition" in value.element.attrib:
            xml.accept(value.element, "condition", WITH_SNOW)
        if value.text in DIRECTIONS.by_kanji:
            directions_by_locality.setdefault(value.locality, []).append(value.text)
        else:
            drop(xml, "WindDirection", value.text, value.element)
    found = []
    for locality, directions in directions_by_locality.items():
        # The text has room for one change: to the last direction that differs from the first.
        first = directions[0]
        others = [direction for direction in directions if direction != first]
        found.append(Wind(locality=locality, direction=first, later=others[-1] if others else None))
    return found


def snow_with_wind(kinds: list[Element]) -> list[str]:
    """The localities whose wind has the condition 風雪, with "" for the whole place."""
    localities = []
    for kind in kinds:
        for part in kind.iter("WindSpeedPart"):
            for holder in part.iter():
                if holder.find("WindSpeed") is not None and _has_snow(holder):
                    localities.append(holder.findtext("AreaName", ""))
    return localities


def _has_snow(holder: Element) -> bool:
    return WITH_SNOW in [value.get("condition") for value in holder]


def amounts(xml: XmlReport, prop: Element) -> list[Amount]:
    """The amounts of a property. One that the legacy text has no word for is kept as a note."""
    found = []
    parts = {child.tag for child in prop}
    for part_tag, tag in _AMOUNT_TAGS.items():
        if part_tag not in parts:
            continue
        for value in _values(xml, prop, tag):
            if amount := _amount(xml, prop, value):
                found.append(amount)
    return found


def tides_as_notes(xml: XmlReport, prop: Element) -> list[str]:
    return [_as_note(prop, value) for value in _values(xml, prop, "TidalLevel")]


def _amount(xml: XmlReport, prop: Element, value: _Value) -> Amount | None:
    element = value.element
    type_name = element.get("type", "")
    match = _TYPE.fullmatch(type_name)
    assert match, "the pattern fits any text"
    is_tide = match["label"] in _TIDE_LABELS
    label = _LEGACY_TIDE_LABEL if is_tide else match["label"]
    quantity = QUANTITIES.get(QUANTITIES.by_kanji.get(label, ""))
    if quantity is None or quantity.timed != bool(match["hours"]):
        words = f"{value.locality or ''} {type_name} {value.text} {_unit_of(element)}".strip()
        drop(xml, element.tag, words, element, _as_note(prop, value))
        return None
    _check_amount(xml, value, quantity)
    return Amount(
        quantity=quantity.value,
        hours=int(match["hours"]) if match["hours"] else None,
        locality=value.locality,
        value=float(value.text),
        bound=BOUNDS.by_kanji.get(element.get("condition", "")),
        datum="tp" if is_tide else None,
    )


def _check_amount(xml: XmlReport, value: _Value, quantity: Quantity) -> None:
    element = value.element
    unit = _unit_of(element)
    if unit != quantity.unit or not _FIGURES.fullmatch(value.text):
        xml.refuse(SAY("amount", found=f"{value.text} {unit}", quantity=quantity), Origin(element))
    if "condition" in element.attrib:
        xml.accept(element, "condition", WITH_SNOW, *BOUNDS.by_kanji)
    number = float(value.text)
    if number > quantity.most:
        shown = int(number) if number.is_integer() else number
        xml.note(rules.AMOUNT(found=shown, quantity=quantity), Origin(element))


def _as_note(prop: Element, value: _Value) -> str:
    return amount_note(
        value.locality,
        name=value.element.get("type", ""),
        amount=f"{value.text} {_unit_of(value.element)}".strip(),
        stage=prop.findtext("Type", ""),
        time=value.holder.findtext("Time", "").strip(),
    )


def _unit_of(element: Element) -> str:
    return element.get("unit", "").replace("㎜", "mm")
