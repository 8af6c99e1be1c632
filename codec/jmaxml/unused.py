"""Reports whatever a reader neither used nor passed over, so that nothing is lost in silence."""

from xml.etree.ElementTree import Element

from ..core import rules
from .origins import Origin
from .tree import children
from .xml_report import XmlReport

# These attributes say what a value is, and are no value.
_LABELS = {"type", "unit", "codeType", "refID", "datum"}
# What every report says of itself and its issue, by the part that holds it.
_OF_ANY_REPORT = {
    "Control": ["DateTime", "EditorialOffice", "PublishingOffice"],
    "Head": [
        "Title",
        "ReportDateTime",
        "TargetDateTime",
        "EventID",
        "Serial",
        "InfoKind",
        "InfoKindVersion",
    ],
}


def report_unused(xml: XmlReport) -> None:
    """Call this last. It makes a finding for each text and attribute that is not accounted for."""
    for part, tags in _OF_ANY_REPORT.items():
        for tag in tags:
            xml.pass_over(children([xml.root], part, tag))
    unused = _unused_content(xml)
    tails = {element.tail for element in xml.tree.elements}
    has_stray_text = any(tail and not tail.isspace() for tail in tails)
    if not unused and not has_stray_text:
        return

    # An element does not know its parent, which a finding names.
    rule = rules.DROPPED if xml.is_for_legacy else rules.XML_UNREAD
    for parent in xml.tree.elements:
        for element in parent:
            for attribute, found in unused.get(element, {}).items():
                path = f"{parent.tag}/{element.tag}" + (f"/@{attribute}" if attribute else "")
                xml.note(rule("element", path=path, found=found), Origin(element, attribute))
            if stray := (element.tail or "").strip():
                xml.note(rule("text", found=stray), Origin(element))


def _unused_content(xml: XmlReport) -> dict[Element, dict[str, str]]:
    """The unused attributes of each element that has any, and under "" its unused text."""
    unused: dict[Element, dict[str, str]] = {}
    # A report has thousands of elements, so `filter` and the sets sort out most of them in C.
    for element in filter(Element.keys, xml.tree.elements):
        for name, value in element.items():
            if name in _LABELS or (element, name) in xml.used_attributes:
                continue
            if value.strip() and element not in xml.passed_over and _says_more(element, name):
                unused.setdefault(element, {})[name] = value.strip()
    for element in set(xml.tree.elements).difference(xml.used_texts, xml.passed_over):
        if element.text and not element.text.isspace():
            unused.setdefault(element, {})[""] = element.text.strip()
    return unused


def _says_more(element: Element, attribute: str) -> bool:
    if attribute == "description":
        # It only puts the element's value in words, if the element has one.
        return not (element.text or "").strip() and not element.get("condition", "").strip()
    # An attribute with a namespace is XML's own, such as xsi:nil.
    return "}" not in attribute
