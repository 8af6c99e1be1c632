"""Reads the items of a report, each with its kinds, and checks each value where it stands."""

from datetime import datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element

from pydantic import ValidationError

from ...core import rules
from ...core.findings import DecodeError, Path
from ...core.model import refused
from ...warning import rules as warning_rules
from ...warning.details.terms import STATUSES
from ...warning.details_checks import check_status_level
from ...warning.hazards import Hazard, alert_level, stated_level, two_levels
from ...warning.state.report import KindDetails, KindReport
from ..report import Report
from ..unused import pass_over
from .amounts import snow_with_wind
from .items import FLOODING, SAY, hazard_of, list_type, qualifiers_of, remarks_of
from .notes import snow_note
from .properties import Series, criteria, expected, local_risks, time_series

_NOTHING = ("発表警報・注意報はなし", "なし")
# JMA's table of kinds has this code for 解除 itself, which lifts all that a place had.
_ALL_LIFTED = ("0", "00")


class Item(NamedTuple):
    name: str
    xml_code: str
    kinds: tuple[KindReport, ...]
    path: Path


class ItemReader:
    def __init__(self, xml: Report, issued: datetime, *, has_levels: bool) -> None:
        self._xml, self._issued, self._has_levels = xml, issued, has_levels
        # The lists and the time series that have not been read yet.
        self.lists: dict[str, list[Element]] = {}
        for element in xml.root.iterfind("Body/Warning"):
            self.lists.setdefault(element.get("type", ""), []).append(element)
        self.time_series = time_series(xml)
        self._unknown: set[Hazard] = set()

    def items(self, level: str) -> list[Item]:
        elements: list[Element] = []
        for whole in self.lists.pop(list_type(level), []):
            elements += whole.findall("Item")
        return [self._item(element, (level, index)) for index, element in enumerate(elements)]

    def _item(self, element: Element, path: Path) -> Item:
        xml = self._xml
        name, code = xml.text("Area/Name", element), str(xml.text("Area/Code", element))
        xml.mark(path, name)
        kinds = []
        for kind in element.iterfind("Kind"):
            word = xml.text("Status", kind)
            if word in _NOTHING or kind.findtext("Code") in _ALL_LIFTED:
                pass_over(xml, [*kind.iterfind("Name"), *kind.iterfind("Code")])
            else:
                kinds.append(self._kind(kind, word, code, path))
        known = (kind.hazard.value for kind in kinds if kind.in_force and kind.hazard.is_known)
        if remark := two_levels(known):
            xml.note(remark, xml.origins[path])
        return Item(str(name), code, tuple(kinds), path)

    def _kind(self, element: Element, word: str, code: str, path: Path) -> KindReport:
        xml = self._xml
        hazard, status = hazard_of(xml, element), STATUSES.by_kanji.get(word)
        at = (*path, "kinds", hazard.value)
        xml.mark(at, word)
        if not hazard.is_known and hazard not in self._unknown:
            self._unknown.add(hazard)
            name = xml.optional("Name", element) or xml.text("Code", element)
            xml.note(warning_rules.UNKNOWN_KIND("title", found=name))
        if status is None:
            # Only 解除 lifts a kind, so under any other word it is taken to be in force.
            xml.doubt(SAY("status", found=word))
        elif remark := check_status_level(hazard, status):
            xml.note(remark, xml.origins[at])
        level = stated_level(element.findtext("Name", "")) or alert_level(hazard, self._has_levels)
        xml.kept_as_text.clear()
        kind = KindReport(hazard, status, qualifiers_of(xml, element), alert_level=level)
        steps = self.time_series.pop((code, hazard.title), []) if kind.in_force else []
        try:
            return self._with_details(kind, element, steps)
        except DecodeError as error:
            faults = error.findings
        except ValidationError as error:
            faults = xml.locate(r.on(*at) for r in refused(rules.XML_UNSUPPORTED, error))
        # A broken period or amount must not cost the reader the warning itself.
        xml.refusals += faults
        for fault in faults:
            doubt = rules.XML_DOUBT("details", kind=hazard.title, why=fault.message)
            xml.findings.append(doubt.at(fault.line, fault.column, fault.length, fault.source_line))
        for broken in (element, *(step.element for step in steps)):
            pass_over(xml, broken.iter())
        return kind

    def _with_details(self, kind: KindReport, element: Element, steps: list[Series]) -> KindReport:
        xml = self._xml
        sources = [element, *(step.element for step in steps)]
        remarks = [remarks_of(xml, source) for source in sources]
        attention = dict.fromkeys(word for own in remarks for word in own.attention)
        additions = [word for own in remarks for word in own.additions]
        qualifiers = kind.qualifiers
        if FLOODING in attention:
            del attention[FLOODING]
            qualifiers = tuple(dict.fromkeys([*qualifiers, FLOODING]))
        forecasts = expected(xml, kind.hazard, element, steps, self._issued)
        sentences = tuple(criteria(xml, element))
        notes = list(local_risks(xml, element))
        if "雪" not in kind.hazard.kanji and (localities := snow_with_wind(sources)):
            additions.append("風雪")
            notes += [snow_note(locality) for locality in localities if locality]
        details = KindDetails(
            expected=tuple(forecasts),
            outlooks=tuple(outlook for own in remarks for outlook in own.outlooks),
            additions=tuple(dict.fromkeys(map(str, additions))),
            criteria=sentences,
            notes=tuple(dict.fromkeys([*notes, *xml.kept_as_text])),
        )
        return kind._replace(qualifiers=qualifiers, attention=tuple(attention), details=details)
