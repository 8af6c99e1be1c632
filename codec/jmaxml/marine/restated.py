"""A marine report says much twice. Where the two differ, the one that was not read is named.

JMA's own samples have such differences, so they are notes.
"""

from collections.abc import Iterable
from datetime import datetime
from xml.etree.ElementTree import Element

from ...core import rules
from ..origins import Origin
from ..report import Report

SHAPES = {"BasePoint", "Coordinate", "Line", "Polygon", "Radius", "Direction"}


def check_time(report: Report, element: Element | None, due: datetime) -> None:
    if not (found := report.value(element)):
        return
    try:
        agrees = datetime.fromisoformat(found) == due
    except ValueError:
        agrees = False
    if not agrees:
        report.note(rules.XML_RESTATED("time", found=found, due=due.isoformat()))


def compare(report: Report, repeats: Iterable[Element], originals: Iterable[Element]) -> None:
    known = {"", *(_bare(element) for original in originals for element in original.iter())}
    for element in repeats:
        if (found := _bare(element)) not in known:
            report.note(rules.XML_RESTATED(tag=element.tag, found=found), Origin(element))


def _bare(element: Element) -> str:
    return (element.text or "").strip().strip("/")
