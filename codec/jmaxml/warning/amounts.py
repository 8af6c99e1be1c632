"""The winds and the amounts in a property of a warning report."""

import re
from collections import defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...warning import rules
from ...warning.details.model import Amount, Wind
from ...warning.details.terms import BOUNDS, DIRECTIONS, QUANTITIES
from ..report import Report
from .items import SAY, drop
from .notes import amount_note

_MEASURES = (
    "Precipitation",
    "SnowfallDepth",
    "WindSpeed",
    "WaveHeight",
    "TidalLevel",
    "Visibility",
    "Humidity",
)
_TYPE = re.compile("(?:([０-９0-9]{1,2})時間)?(.*)", re.DOTALL)
_NUMBER = re.compile(r"[0-9]{1,4}(?:\.[0-9]{1,2})?").fullmatch
# On a wind, this says that snow comes with it.
_WITH_SNOW = "風雪"


def _by_locality(report: Report, part: Element, tag: str) -> Iterator[tuple[str | None, Element]]:
    """In the order of the report, and so of time."""
    for phase in part.iterfind(f"{tag}Part/*"):
        for holder in [phase, *phase.iterfind("Local")]:
            for value in [*holder.iterfind(tag), *holder.iterfind(f"Sequence/{tag}")]:
                name = report.optional("AreaName", holder)
                if report.optional(".", value):
                    yield name or None, value
                    continue
                condition = report.value(value, "condition")
                words = report.value(value, "description") or condition
                if words and "値なし" not in (words, condition):
                    drop(report, tag, words, value)


def winds(report: Report, part: Element) -> list[Wind]:
    courses: dict[str | None, list[str]] = defaultdict(list)
    for locality, value in _by_locality(report, part, "WindDirection"):
        report.accept(value, "condition", _WITH_SNOW)
        if (word := report.text(".", value)) in DIRECTIONS.by_kanji:
            courses[locality].append(word)
        else:
            drop(report, "WindDirection", word, value)
    # The text has room for one change: to the last direction that differs from the first.
    return [
        Wind(
            locality=locality,
            direction=first,
            later=next((word for word in reversed(others) if word != first), None),
        )
        for locality, (first, *others) in courses.items()
    ]


def snow_with_wind(kinds: list[Element]) -> list[str]:
    """The localities whose wind has the condition 風雪, with "" for the whole place."""
    localities = []
    for kind in kinds:
        for holder in kind.iterfind("Property//*[WindSpeed]"):
            if any(value.get("condition") == _WITH_SNOW for value in holder):
                localities.append(holder.findtext("AreaName", ""))
    return localities


def unit_of(value: Element) -> str:
    return value.get("unit", "").replace("㎜", "mm")


def _plain(value: float) -> float:
    return int(value) if value.is_integer() else value


def _as_note(part: Element, locality: str | None, value: Element) -> str:
    holder = next(element for element in part.iter() if value in element)
    amount = f"{(value.text or '').strip()} {unit_of(value)}".strip()
    stage, time = part.findtext("Type", ""), holder.findtext("Time", "").strip()
    return amount_note(locality, value.get("type", ""), amount, stage, time)


def tides_as_notes(report: Report, part: Element) -> list[str]:
    values = _by_locality(report, part, "TidalLevel")
    return [_as_note(part, locality, value) for locality, value in values]


def amounts(report: Report, part: Element) -> Iterator[Amount]:
    for tag in _MEASURES:
        for locality, value in _by_locality(report, part, tag):
            figures, name = report.text(".", value), value.get("type", "")
            match = _TYPE.fullmatch(name)
            hours, label = match.groups() if match else (None, name)
            # The one text that has a tide calls it 最大潮位, and its 標高 ＴＰ上.
            is_tide = label in ("最高潮位", "潮位")
            quantity = QUANTITIES.get(QUANTITIES.by_kanji.get("最大潮位" if is_tide else label, ""))
            if quantity is None or quantity.timed != bool(hours):
                found = f"{locality or ''} {name} {figures} {unit_of(value)}".strip()
                drop(report, tag, found, value, _as_note(part, locality, value))
                continue
            unit = unit_of(value)
            if unit != quantity.unit or not _NUMBER(figures):
                report.refuse(SAY("amount", found=f"{figures} {unit}", quantity=quantity))
            report.accept(value, "condition", _WITH_SNOW, *BOUNDS.by_kanji)
            if float(figures) > quantity.most:
                remark = rules.AMOUNT(found=_plain(float(figures)), quantity=quantity)
                report.note(remark, report.origin(value))
            yield Amount(
                quantity=quantity.value,
                hours=int(hours) if hours else None,
                locality=locality,
                value=float(figures),
                bound=BOUNDS.by_kanji.get(value.get("condition", "")),
                datum="tp" if is_tide else None,
            )
