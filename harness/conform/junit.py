"""Writes the result as JUnit XML, for a CI server: a suite for each kind, a test for each case."""

import re
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from .report import TrialReport
from .verdict import Verdict

# XML 1.0 cannot hold these, not even as references.
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Each attribute of a suite that counts, and the element that it counts.
_COUNTED = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def junit_xml(report: TrialReport) -> bytes:
    """The whole document, in UTF-8. A known failure counts as skipped."""
    # Each failed case carries the report's text on the bug that it belongs to.
    bug_texts = {}
    for bug in report.bugs:
        text = report.bug_text(bug)
        for case in bug.cases:
            bug_texts[case.name] = text

    root = Element("testsuites", name="denbun conform")
    for kind, verdicts in groupby(report.verdicts, lambda verdict: verdict.case.kind):
        suite = SubElement(root, "testsuite", name=kind)
        for verdict in verdicts:
            suite.append(_test_case(report, verdict, bug_texts.get(verdict.case.name)))
        _add_totals(suite)
    _add_totals(root)

    indent(root)
    xml = _ILLEGAL.sub(lambda match: ascii(match[0]).strip("'"), tostring(root, "unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{xml}\n'.encode()


def _test_case(report: TrialReport, verdict: Verdict, bug_text: str | None) -> Element:
    case = verdict.case
    test = Element("testcase", classname=case.kind, name=case.name, time=f"{verdict.seconds:.3f}")
    if verdict.failure:
        tag = "skipped" if case in report.known else "failure"
        message = report.headline(case, verdict.failure)
        failure = SubElement(test, tag, type=verdict.failure.cause, message=message)
        failure.text = bug_text
    return test


def _add_totals(element: Element) -> None:
    """Gives a suite, or the root, the counts and the time of the tests under it."""
    for attribute, tag in _COUNTED.items():
        element.set(attribute, str(len(list(element.iter(tag)))))
    seconds = sum(float(test.attrib["time"]) for test in element.iter("testcase"))
    element.set("time", f"{seconds:.3f}")
