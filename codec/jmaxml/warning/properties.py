"""A municipality's periods, peaks and amounts: from its properties, or from their time series."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.findings import Path, Remark
from ...warning.details import grammar
from ...warning.details.model import Amount, Forecast
from ...warning.details.periods import Period, When
from ...warning.details.terms import ELEMENTS, PARTS
from ...warning.details_checks import check_period
from ...warning.hazards import Hazard
from ...warning.state.report import Expected
from ..report import Report
from ..unused import pass_over
from .amounts import amounts, tides_as_notes, winds
from .items import SAY, drop, drop_whole, hazard_of, moment
from .notes import criterion_note, risk_note

_SURGE_START, _SURGE_PEAK = "高潮基準超過", "高潮ピーク"
# The elements that the time series and the formats of 2026 name otherwise than VPWW53 does.
_ALIASES = {"浸水害": "浸水", "大雨浸水": "浸水", "洪水害": "洪水"}
_ALIASES |= {_SURGE_START: "高潮", _SURGE_PEAK: "高潮"}
# The least code of a Significancy at each level.
_WARNING, _ADVISORY = "30", "10"


class Series(NamedTuple):
    """A Kind or a property and, if it is in a time series, the times by their ID."""

    element: Element
    times: dict[str, When]


def time_series(report: Report) -> dict[tuple[str, str], list[Series]]:
    """By the code of the municipality and the title of the kind."""
    found = defaultdict(list)
    for info in report.root.iterfind("Body/MeteorologicalInfos/TimeSeriesInfo"):
        times = {
            report.value(define, "timeId"): _slot(report, define)
            for define in info.iterfind("TimeDefines/TimeDefine")
        }
        for item in info.iterfind("Item"):
            code = report.text("Area/Code", item)
            for kind in item.iterfind("Kind"):
                found[code, hazard_of(report, kind).title].append(Series(kind, times))
    return dict(found)


def expected(
    report: Report, hazard: Hazard, stated: Element, series: list[Series], issued: datetime
) -> list[Expected]:
    parts: dict[str, list[Series]] = defaultdict(list)
    for kind, times in [Series(stated, {}), *series]:
        for whole in kind.iterfind("Property"):
            for word, part in _by_risk(whole, report.text("Type", whole)):
                if element := _element(word, hazard):
                    parts[element].append(Series(part, times))
                else:
                    drop_whole(report, whole, word)
                    texts = (text.strip() for text in whole.itertext())
                    report.kept_as_text.append(" ".join(filter(None, texts)))
    is_warning = hazard.level != "advisory"
    found = []
    for element, own in parts.items():
        found.append(_expected(report, element, own, is_warning))
        for remark in check_period(found[-1].forecast, issued):
            report.note(remark, report.origin(_time_at(remark.path, own)))
    return found


def _time_at(path: Path, parts: list[Series]) -> Element:
    """The element that gave a forecast its start, end or peak."""
    for part in parts:
        for tag in (f"{str(path[-1]).capitalize()}Time", "ZoneTime"):
            if (date := part.element.find(f".//{tag}/*")) is not None:
                return date
    return parts[0].element[0]


def local_risks(report: Report, stated: Element) -> Iterator[str]:
    """The degree of risk in each locality, such as 陸上　注意報級."""
    stated_by_criteria = {
        (local.findtext("AreaName"), local.findtext("CriteriaClass/Name"))
        for local in stated.iterfind("Property/CriteriaPeriod/Base/Local[Sentence]")
    }
    for local in stated.iterfind("Property/SignificancyPart/Base/Local"):
        name, risk = report.optional("AreaName", local), report.optional("Significancy/Name", local)
        if name and risk and (name, risk) not in stated_by_criteria:
            yield risk_note(name, risk)


def criteria(report: Report, stated: Element) -> Iterator[str]:
    """JMA's sentences on when a graver level will be reached. No legacy line says that."""
    for base in stated.iterfind("Property/CriteriaPeriod/Base"):
        for holder in [base, *base.iterfind("Local")]:
            if sentence := report.optional("Sentence", holder):
                for path in ("CriteriaClass/*", "Time", "Duration"):
                    pass_over(report, holder.iterfind(path))
                yield criterion_note(report.optional("AreaName", holder), sentence)


def _by_risk(whole: Element, name: str) -> Iterator[tuple[str, Element]]:
    """One property of heavy rain has the risks of both landslides and inundation."""
    parts: dict[str, Element] = {}
    for child in whole:
        risk = child.find(".//Significancy")
        word = (name if risk is None else risk.get("type", name)).removesuffix("危険度")
        parts.setdefault(word, Element(whole.tag)).append(child)
    # What names no risk is then only the Type.
    return ((word, part) for word, part in parts.items() if word or len(part) > 1)


def _element(word: str, hazard: Hazard) -> str | None:
    if word == "雨":
        word = "浸水" if hazard.kanji == "大雨" else hazard.kanji
    return ELEMENTS.by_kanji.get(_ALIASES.get(word, word))


def _expected(report: Report, element: str, parts: list[Series], is_warning: bool) -> Expected:
    warned = _period(report, parts, "WarningPeriod", _WARNING)
    advised = _period(report, parts, "AdvisoryPeriod", _ADVISORY)
    peak, *others = dict.fromkeys(t for part, _ in parts for t in _peaks(report, part)) or [None]
    if others:
        texts = (_in_words(when) for when in (peak, *others) if when)
        report.kept_as_text.append(f"ピークは{'、'.join(texts)}")
    if others and report.is_for_legacy:
        remark = Remark(rules.DROPPED, SAY("peaks", element=ELEMENTS[element]))
        report.note_once(remark, report.origin(_time_at(("peak",), parts)))
    forecast = Forecast(
        element=element,
        period=(warned or advised) if is_warning else (advised or warned),
        winds=tuple(wind for part, _ in parts for wind in winds(report, part)),
        peak=None if others else peak,
        peak_of="rain" if peak and not others and element == "inundation" else None,
        amounts=_amounts(report, parts),
    )
    return Expected(forecast, not is_warning or warned is not None or advised is None)


def _in_words(when: When) -> str:
    time = PARTS[when.part].kanji if when.part else ""
    if when.hour is not None:
        time = f"{when.hour}時頃"
    return f"{when.day}日{time}" if when.day else time


def _amounts(report: Report, parts: list[Series]) -> tuple[Amount, ...]:
    """The tide at which a surge passes its criterion is not its highest, if a peak is given.

    Of the steps of a time series, the worst in each locality is kept.
    """
    has_peak = any(part.element.findtext("Type") == _SURGE_PEAK for part in parts)
    worst: dict[tuple[str, int | None, str | None], Amount] = {}
    for part in parts:
        own = list(amounts(report, part.element))
        if has_peak and part.element.findtext("Type") == _SURGE_START:
            report.kept_as_text += tides_as_notes(report, part.element)
            continue
        for amount in own:
            key = amount.quantity, amount.hours, amount.locality
            if key not in worst or amount.severity > worst[key].severity:
                worst[key] = amount
    return tuple(worst.values())


def _peaks(report: Report, part: Element) -> Iterator[When]:
    yield from (_when(report, time) for time in part.iter("PeakTime"))
    times = list(part.iterfind("TidalLevelPart//Time"))
    pass_over(report, part.iterfind("WaveHeightPart//Time"))  # of the run-up, which is text
    if part.findtext("Type") == _SURGE_START:
        pass_over(report, times)  # the sentence of the criteria has this hour
    elif part.findtext("Type") == _SURGE_PEAK:
        for time in (report.time(".", time) for time in times):
            yield When(day=time.day, hour=time.hour)


def _when(report: Report, time: Element) -> When:
    try:
        return grammar.when(moment(report, time))
    except ValueError:
        report.refuse(SAY("time", found=moment(report, time)))


def _slot(report: Report, define: Element) -> When:
    """A step of a time series has the name of a time or, if it is a long one, only its start."""
    try:
        return grammar.when(report.optional("Name", define))
    except ValueError:
        start = report.time("DateTime", define)
        return When(day=start.day, hour=start.hour)


def _period(report: Report, parts: list[Series], tag: str, least: str) -> Period | None:
    for part, times in parts:
        if (period := part.find(tag)) is not None:
            found = (period.find(f"{name}Time") for name in ("Start", "End", "Zone"))
            start, end, zone = (None if time is None else _when(report, time) for time in found)
            if (over := report.optional("OverTime", period)) and "以後も続く" not in over:
                drop(report, "OverTime", over, period)
            if start or end or zone:
                return Period(start=start or zone, end=end or zone, continues="続く" in over)
        if times and (steps := _steps_reaching(report, Series(part, times), least)):
            return steps
    return None


def _steps_reaching(report: Report, series: Series, least: str) -> Period | None:
    """From the first step at a level to the last, in any locality."""
    part, times = series
    pass_over(report, part.iterfind(".//Local[Significancy]/AreaName"))
    ids = set()
    for risk in part.iterfind("SignificancyPart//Significancy"):
        if (step := report.value(risk, "refID")) not in times:
            report.refuse(SAY("step", found=step))
        if report.text("Code", risk) >= least:
            ids.add(step)
    later = part.iterfind("SubsequentSignificancyPart//Significancy")
    continues = max((report.text("Code", risk) for risk in later), default="") >= least
    if not (steps := [when for step, when in times.items() if step in ids]):
        return None
    has_begun = next(iter(times)) in ids and (len(steps) > 1 or continues)
    return Period(start=None if has_begun else steps[0], end=steps[-1], continues=continues)
