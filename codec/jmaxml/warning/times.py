"""When a kind is expected: its periods and its peaks.

VPWW53 states a period in words. VPWW54 has a time series in its place, with a degree of risk for
each step, and the period is then worked out from the steps.
"""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...warning.details import grammar
from ...warning.details.periods import Period, When
from ..origins import Origin
from ..tree import children
from ..xml_report import XmlReport
from .notes import SURGE_PEAK, SURGE_START
from .words import SAY, drop, hazard_of, time_in_words


class Timed(NamedTuple):
    """A Kind or a Property and, if it is in a time series, the times of the steps by their ID."""

    element: Element
    steps: dict[str, When]


class PeriodLevel(NamedTuple):
    """How the XML gives the period at one level."""

    tag: str
    # The least Code of a Significancy that reaches the level. Codes have two digits.
    least_code: str


AT_WARNING_LEVEL = PeriodLevel("WarningPeriod", least_code="30")
AT_ADVISORY_LEVEL = PeriodLevel("AdvisoryPeriod", least_code="10")


def time_series(xml: XmlReport) -> dict[tuple[str, str], list[Timed]]:
    """The Kinds of all time series, by the code of their municipality and their title."""
    found: dict[tuple[str, str], list[Timed]] = {}
    for info in children([xml.root], "Body", "MeteorologicalInfos", "TimeSeriesInfo"):
        defines = children([info], "TimeDefines", "TimeDefine")
        steps = {xml.value(define, "timeId"): _step_time(xml, define) for define in defines}
        for item in info.findall("Item"):
            code = xml.text("Area/Code", item)
            for kind in item.findall("Kind"):
                title = hazard_of(xml, kind).title
                found.setdefault((code, title), []).append(Timed(kind, steps))
    return found


def _step_time(xml: XmlReport, define: Element) -> When:
    """A step has the name of a time or, if it is a long one, only its start."""
    try:
        return grammar.when(xml.bare(define.find("Name")))
    except ValueError:
        start = xml.time("DateTime", define)
        return When(day=start.day, hour=start.hour)


def period_of(xml: XmlReport, properties: list[Timed], level: PeriodLevel) -> Period | None:
    """The period at a level, from the first of the properties that gives one."""
    for timed in properties:
        stated = timed.element.find(level.tag)
        period = None if stated is None else _stated_period(xml, stated)
        if period is None and timed.steps:
            period = _period_of_steps(xml, timed, level.least_code)
        if period:
            return period
    return None


def _stated_period(xml: XmlReport, period: Element) -> Period | None:
    start = _when(xml, period.find("StartTime"))
    end = _when(xml, period.find("EndTime"))
    # A ZoneTime is a period that starts and ends within one part of a day.
    zone = _when(xml, period.find("ZoneTime"))
    afterwards = xml.value(period.find("OverTime"))
    if afterwards and "以後も続く" not in afterwards:
        drop(xml, "OverTime", afterwards, period)
    if not (start or end or zone):
        return None
    return Period(start=start or zone, end=end or zone, continues="続く" in afterwards)


def _period_of_steps(xml: XmlReport, timed: Timed, least_code: str) -> Period | None:
    """From the first step that reaches a level to the last, in any locality."""
    for local in timed.element.iter("Local"):
        if local.find("Significancy") is not None:
            xml.pass_over(local.findall("AreaName"))
    reaching = set()
    for risk in _risks(timed.element, "SignificancyPart"):
        step = risk.get("refID", "").strip()
        if step not in timed.steps:
            xml.refuse(SAY("step", found=step), Origin(risk, "refID"))
        if xml.required(risk, "Code") >= least_code:
            reaching.add(step)
    later_risks = _risks(timed.element, "SubsequentSignificancyPart")
    later_codes = [xml.required(risk, "Code") for risk in later_risks]
    continues = max(later_codes, default="") >= least_code

    times = [when for step, when in timed.steps.items() if step in reaching]
    if not times:
        return None
    first_step = next(iter(timed.steps))
    has_begun = first_step in reaching and (len(times) > 1 or continues)
    return Period(start=None if has_begun else times[0], end=times[-1], continues=continues)


def _risks(prop: Element, part_tag: str) -> list[Element]:
    risks: list[Element] = []
    for part in prop.findall(part_tag):
        risks += part.iter("Significancy")
    return risks


def peaks_of(xml: XmlReport, prop: Element) -> list[When]:
    """The peaks that a property gives, in words or as the hour of a surge's highest tide."""
    peaks = []
    for stated in prop.iter("PeakTime"):
        if peak := _when(xml, stated):
            peaks.append(peak)
    # The notes on the run-up of waves, and on the tide that passes the criterion, have their times.
    for part in prop.findall("WaveHeightPart"):
        xml.pass_over(part.iter("Time"))
    stage = prop.findtext("Type")
    for part in prop.findall("TidalLevelPart"):
        if stage == SURGE_START:
            xml.pass_over(part.iter("Time"))
        elif stage == SURGE_PEAK:
            times = [xml.time(".", time) for time in part.iter("Time")]
            peaks += [When(day=time.day, hour=time.hour) for time in times]
    return peaks


def _when(xml: XmlReport, time: Element | None) -> When | None:
    if time is None:
        return None
    words = time_in_words(xml, time)
    try:
        return grammar.when(words)
    except ValueError:
        at_fault = time.findall("Term") or time.findall("Date") or [time]
        xml.refuse(SAY("time", found=words), Origin(at_fault[0]))
