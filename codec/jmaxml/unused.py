"""Reports whatever a reader neither used nor passed over, so that nothing is lost in silence."""

from xml.etree.ElementTree import Element

from ..core import rules
from .origins import Origin
from .report import Report
from .tree import children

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


def report_unused(xml: Report) -> None:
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


def _unused_content(xml: Report) -> dict[Element, dict[str, str]]:
    """The unused attributes of each element that has any, and under "" its unused text."""
    unused: dict[Element, dict[str, str]] = {}
    for element in xml.tree.elements:
        if element in xml.passed_over:
            continue
        for name, value in element.items():
            is_accounted_for = name in _LABELS or (element, name) in xml.used_attributes
            if not is_accounted_for and value.strip() and not _says_nothing_new(element, name):
                unused.setdefault(element, {})[name] = value.strip()
        if element not in xml.used_texts and element.text and not element.text.isspace():
            unused.setdefault(element, {})[""] = element.text.strip()
    return unused


def _says_nothing_new(element: Element, attribute: str) -> bool:
    if attribute == "description":
        # It puts the element's value in words, if the element has one.
        return bool((element.text or "").strip() or element.get("condition", "").strip())
    # An attribute with a namespace is XML's own, such as xsi:nil.
    return "}" in attribute
