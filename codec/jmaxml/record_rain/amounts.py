"""An hour's rain at a place, and the typed amounts in the body of VPBS50."""

import re
from collections.abc import Iterator
from datetime import datetime
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

from ...core import rules
from ..origins import Origin, derived, origin_of
from ..xml_report import WHY, XmlReport

MeasuredBy = Literal["gauge", "analysed"]
# The words of JMA's dictionary for an hour's rain, and for its unit.
_SOURCES: dict[str, MeasuredBy] = {
    "前１時間降水量": "gauge",
    "１時間降水量": "gauge",
    "前１時間解析雨量": "analysed",
    "１時間解析雨量": "analysed",
}
_UNITS = ("mm", "ミリ")
# A number of millimetres, in digits of either width.
FIGURE = r"\d{1,5}(?:[.．]\d{1,5})?"


class HourlyRain(NamedTuple):
    """The rain at one place in the hour up to `time`."""

    time: datetime
    place: str
    amount_mm: int
    source: MeasuredBy
    or_more: bool

    def __str__(self) -> str:
        about = "約" if self.source == "analysed" and not self.or_more else ""
        or_more = "以上" if self.or_more else ""
        return f"{self.time:%H:%M} {self.place} {about}{self.amount_mm}ミリ{or_more}"


def amount_of(
    xml: XmlReport, time: datetime, place: str, figure: str, source: MeasuredBy, condition: str
) -> HourlyRain:
    """The amount as the telegram has it: in whole millimetres, and 以上 only if analysed."""
    whole, _, fraction = figure.replace("．", ".").partition(".")
    if int(fraction or 0):
        xml.lose(rules.DROPPED("fraction", found=figure, place=place, kept=int(whole)))
    if source == "gauge" and condition:
        xml.lose(rules.DROPPED("condition", found=condition), origin_of(figure))
    or_more = source == "analysed" and condition == "以上"
    return HourlyRain(time, place, derived(int(whole), figure), source, or_more)


def typed_amounts(xml: XmlReport) -> Iterator[HourlyRain]:
    """The hourly amounts in the body. Those over other spans are left to `report_unused`."""
    for info in xml.root.iterfind("Body/MeteorologicalInfos[@type='観測実況']/MeteorologicalInfo"):
        # This is the time of issue again. Each amount has its own.
        xml.pass_over(info.iterfind("DateTime"))
        for item in info.iterfind("Item"):
            for prop in item.iterfind("Kind/Property"):
                xml.accept(prop.find("Type"), "", "雨の実況")
                for part in prop.iterfind("PrecipitationPart"):
                    yield from _amounts_in(xml, part, item)


def _amounts_in(xml: XmlReport, part: Element, item: Element) -> Iterator[HourlyRain]:
    for holder in (part, *part.iterfind("Base")):
        for element in holder.iterfind("Precipitation"):
            source = _SOURCES.get(element.get("type", ""))
            if source is None:
                continue
            places = _places(xml, item)
            time = xml.time("Time", part if holder.find("Time") is None else holder)
            condition, unit = xml.value(element, "condition"), element.get("unit", "mm")
            figure = xml.value(element)
            is_figure = re.fullmatch(rf"\+?{FIGURE}", figure) and unit in _UNITS
            if not figure and condition == "値なし":
                xml.lose(rules.DROPPED("no-amount", place=places[0]))
            elif not is_figure or condition not in ("", "約", "以上"):
                found = derived(" ".join(filter(None, [figure, unit, condition])), figure)
                xml.doubt(WHY("rain-amount", found=found))
            else:
                for place in places:
                    yield amount_of(xml, time, place, figure, source, condition)


def _places(xml: XmlReport, item: Element) -> list[str]:
    """The names of an item's gauges or, if it has none, of its areas."""
    stations = item.findall("Station") + item.findall("Stations/Station")
    places = stations or item.findall("Area") + item.findall("Areas/Area")
    if not places:
        xml.refuse(WHY("lacks", path="Area"), Origin(item))
    for place in places:
        xml.accept(place.find("Status"), "", "付近", "構内")
        for tag in ("Code", "Location", "Prefecture", "PrefectureCode"):
            xml.pass_over(place.iterfind(tag))
    return [xml.text("Name", place) for place in places]
