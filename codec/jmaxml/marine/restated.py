"""A marine report says much twice. Where the two differ, the one that was not read is named.

JMA's own samples have such differences, so they are notes.
"""

from collections.abc import Iterable
from datetime import datetime
from xml.etree.ElementTree import Element

from ...core import rules
from ..origins import Origin
from ..xml_report import XmlReport

# The elements that give a position or a size, which a report restates to draw its systems.
SHAPES = {"BasePoint", "Coordinate", "Line", "Polygon", "Radius", "Direction"}


def check_time(xml: XmlReport, element: Element | None, due: datetime) -> None:
    """Note a time that is not the one which follows from the time of the analysis."""
    found = xml.value(element)
    if not found:
        return
    try:
        agrees = datetime.fromisoformat(found) == due
    except ValueError:
        agrees = False
    if not agrees:
        xml.note(rules.XML_RESTATED("time", found=found, due=due.isoformat()))


def compare(xml: XmlReport, repeats: Iterable[Element], originals: Iterable[Element]) -> None:
    """Note each of the repeats whose text is nowhere within the originals."""
    known = {""}
    for original in originals:
        known.update(map(_bare, original.iter()))
    for element in repeats:
        found = _bare(element)
        if found not in known:
            xml.note(rules.XML_RESTATED(tag=element.tag, found=found), Origin(element))


def _bare(element: Element) -> str:
    return (element.text or "").strip().strip("/")
