"""Accounts for what a reader did not use: it is known to say nothing more, or it is reported."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from ..core import rules
from ..core.findings import Rule
from .report import Report

# These say what a value is, and are no value.
_LABELS = {"type", "unit", "codeType", "refID", "datum"}
# What every report has about itself and its issue.
_OF_ANY_REPORT = [
    *(f"Control/{tag}" for tag in ("DateTime", "EditorialOffice", "PublishingOffice")),
    *(f"Head/{tag}" for tag in ("Title", "ReportDateTime", "TargetDateTime", "EventID", "Serial")),
    *(f"Head/{tag}" for tag in ("InfoKind", "InfoKindVersion")),
]


def pass_over(report: Report, elements: Iterable[Element]) -> None:
    """These repeat what was read, or are among what the note `xml/left-out` names."""
    for element in elements:
        report.used.update((element, name) for name in ("", *element.attrib))


def report_unused(report: Report, *passed_over: str, rule: Rule | None = None) -> None:
    rule = rule or (rules.DROPPED if report.is_for_legacy else rules.XML_UNREAD)
    for path in (*_OF_ANY_REPORT, *passed_over):
        pass_over(report, report.root.iterfind(path))
    for parent in report.root.iter():
        for element in parent:
            for attribute, found in _content(element):
                if (element, attribute) not in report.used:
                    path = f"{parent.tag}/{element.tag}" + (f"/@{attribute}" if attribute else "")
                    remark = rule("element", path=path, found=found)
                    report.note(remark, report.origin(element, attribute))
            if stray := (element.tail or "").strip():
                report.note(rule("text", found=stray), report.origin(element))


def _content(element: Element) -> Iterator[tuple[str, str]]:
    given = {name: value.strip() for name, value in element.items() if name not in _LABELS}
    given[""] = (element.text or "").strip()
    if given[""] or given.get("condition"):
        given.pop("description", None)  # the same in words
    # An attribute with a namespace is XML's own, such as xsi:nil.
    return ((name, value) for name, value in given.items() if value and "}" not in name)
