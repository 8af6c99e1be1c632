"""Reads the lists in the body of a warning report: each Item is a place with its kinds.

A report lists every kind at three levels of area, and again by municipality. The periods and
amounts come with the municipalities, and properties.py reads those.
"""

from datetime import datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element

from pydantic import ValidationError

from ...core import rules
from ...core.findings import DecodeError, Path
from ...core.model import refused
from ...warning import rules as warning_rules
from ...warning.checks.details import check_status_level
from ...warning.details.terms import STATUSES
from ...warning.state.report import KindDetails, KindReport
from ...warning.tables.hazards import Hazard, alert_level, stated_level, two_levels
from ..origins import Origin
from ..tree import children
from ..xml_report import XmlReport
from .amounts import WITH_SNOW, snow_with_wind
from .notes import criteria, local_risks, snow_note
from .properties import expected
from .times import Timed, time_series
from .words import FLOODING, SAY, hazard_of, qualifiers_of, remarks_of

# The Status of the one Kind of a place that has none in force.
_NOTHING = ("発表警報・注意報はなし", "なし")
# JMA's table of kinds has this code for 解除 itself, which lifts all that a place had.
_ALL_LIFTED = ("0", "00")
# A Kind that holds no more than these has no details. Most kinds of areas are so.
_WITHOUT_DETAILS = {"Name", "Code", "Status", "Condition", "LastKind"}


class ListedPlace(NamedTuple):
    """One Item: an area, a municipality or a stretch of coast, with its kinds."""

    name: str
    xml_code: str
    kinds: tuple[KindReport, ...]
    # The name of its list and its index there, by which a later remark finds it.
    path: Path


class ListReader:
    """`has_levels` says that the report is of 2026, so that its kinds have alert levels."""

    def __init__(self, xml: XmlReport, issued: datetime, *, has_levels: bool) -> None:
        self._xml = xml
        self._issued = issued
        self._has_levels = has_levels
        # Each list and each time series is taken out of these as it is read.
        self.unread_lists: dict[str, list[Element]] = {}
        for element in children([xml.root], "Body", "Warning"):
            self.unread_lists.setdefault(element.get("type", ""), []).append(element)
        self.unread_series = time_series(xml)
        self._unknown_kinds: set[Hazard] = set()

    def places(self, list_name: str) -> list[ListedPlace]:
        """The items of a list such as 市町村等. There are none if the report lacks that list."""
        lists = self.unread_lists.pop(f"気象警報・注意報（{list_name}）", [])
        items = children(lists, "Item")
        return [self._place(item, (list_name, index)) for index, item in enumerate(items)]

    def _place(self, item: Element, path: Path) -> ListedPlace:
        xml = self._xml
        name = xml.value(_area_child(item, "Name")) or xml.text("Area/Name", item)
        code = xml.bare(_area_child(item, "Code")) or xml.text("Area/Code", item)
        xml.mark(path, name)
        kinds = []
        for kind in item.findall("Kind"):
            if xml.required(kind, "Status") in _NOTHING or kind.findtext("Code") in _ALL_LIFTED:
                xml.pass_over(kind.findall("Name") + kind.findall("Code"))
            else:
                kinds.append(self._kind(kind, code, path))
        if len(kinds) > 1:
            known = [kind.hazard.value for kind in kinds if kind.in_force and kind.hazard.is_known]
            if remark := two_levels(known):
                xml.note(remark, xml.origins[path])
        return ListedPlace(str(name), str(code), tuple(kinds), path)

    def _kind(self, element: Element, place_code: str, place_path: Path) -> KindReport:
        xml = self._xml
        hazard = hazard_of(xml, element)
        if not hazard.is_known and hazard not in self._unknown_kinds:
            self._unknown_kinds.add(hazard)
            name = xml.optional("Name", element) or xml.text("Code", element)
            xml.note(warning_rules.UNKNOWN_KIND("title", found=name))
        path = (*place_path, "kinds", hazard.value)
        status = self._status(element.findall("Status")[0], hazard, path)
        level = stated_level(element.findtext("Name", "")) or alert_level(hazard, self._has_levels)
        xml.kept_as_text.clear()
        kind = KindReport(hazard, status, qualifiers_of(xml, element), alert_level=level)

        series = []
        if self.unread_series and kind.in_force:
            series = self.unread_series.pop((place_code, hazard.title), [])
        has_details = series or {child.tag for child in element} - _WITHOUT_DETAILS
        if not has_details and not xml.kept_as_text:
            return kind
        try:
            return self._with_details(kind, element, series)
        except DecodeError as error:
            faults = error.findings
        except ValidationError as error:
            faults = xml.locate(each.on(*path) for each in refused(rules.XML_UNSUPPORTED, error))
        # A broken period or amount must not cost the reader the warning itself.
        xml.refusals += faults
        for fault in faults:
            doubt = rules.XML_DOUBT("details", kind=hazard.title, why=fault.message)
            xml.findings.append(doubt.at(fault.line, fault.column, fault.length, fault.source_line))
        for broken in (element, *(timed.element for timed in series)):
            xml.pass_over(broken.iter())
        return kind

    def _status(self, element: Element, hazard: Hazard, path: Path) -> str | None:
        """None for an unknown word. Only 解除 lifts a kind, so it is then taken to be in force."""
        xml = self._xml
        xml.origins[path] = Origin(element)
        status = STATUSES.by_kanji.get(xml.bare(element))
        if status is None:
            xml.doubt(SAY("status", found=xml.value(element)))
        elif remark := check_status_level(hazard, status):
            xml.note(remark, xml.origins[path])
        return status

    def _with_details(self, kind: KindReport, element: Element, series: list[Timed]) -> KindReport:
        xml = self._xml
        sources = [element] + [timed.element for timed in series]
        remarks = remarks_of(xml, sources)
        qualifiers = kind.qualifiers
        if FLOODING in remarks.attention:
            qualifiers = _distinct([*qualifiers, FLOODING])
        attention = _distinct([word for word in remarks.attention if word != FLOODING])
        additions = [str(word) for word in remarks.additions]

        forecasts = expected(xml, kind.hazard, [Timed(element, {}), *series], self._issued)
        sentences = criteria(xml, element)
        notes = local_risks(xml, element)
        # Under 暴風雪 or 風雪, the snow goes without saying.
        snowy_localities = [] if "雪" in kind.hazard.kanji else snow_with_wind(sources)
        if snowy_localities:
            additions.append(WITH_SNOW)
            notes += [snow_note(locality) for locality in snowy_localities if locality]
        details = KindDetails(
            expected=tuple(forecasts),
            outlooks=tuple(remarks.outlooks),
            additions=_distinct(additions),
            criteria=tuple(sentences),
            notes=_distinct(notes + xml.kept_as_text),
        )
        return KindReport(
            kind.hazard, kind.status, qualifiers, attention, kind.alert_level, details=details
        )


def _area_child(item: Element, tag: str) -> Element | None:
    """The same as `item.find("Area/TAG")`, which is slower."""
    area = item.find("Area")
    return None if area is None else area.find(tag)


def _distinct(words: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(words)) if words else ()
