"""What is expected under one kind in one place, from its Property elements.

The properties are sorted by the element of the weather that they forecast, such as wind or waves.
Each element then gets one forecast, with its times from times.py and its amounts from amounts.py.
"""

from datetime import datetime
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.findings import Remark
from ...warning.checks.details import check_period
from ...warning.details.model import Amount, Forecast, Wind
from ...warning.details.periods import When
from ...warning.details.terms import ELEMENTS, PARTS
from ...warning.state.report import Expected
from ...warning.tables.hazards import Hazard
from ..origins import Origin
from ..tree import children
from ..xml_report import XmlReport
from .amounts import amounts, tides_as_notes, winds
from .notes import SURGE_PEAK, SURGE_START
from .times import AT_ADVISORY_LEVEL, AT_WARNING_LEVEL, Timed, peaks_of, period_of
from .words import SAY, drop_whole

# The elements that the time series and the formats of 2026 name otherwise than VPWW53 does.
_ALIASES = {
    "浸水害": "浸水",
    "大雨浸水": "浸水",
    "洪水害": "洪水",
    SURGE_START: "高潮",
    SURGE_PEAK: "高潮",
}
# The tag that gives each time of a forecast.
_TIME_TAGS = {"start": "StartTime", "end": "EndTime", "peak": "PeakTime"}


def expected(
    xml: XmlReport, hazard: Hazard, kinds: list[Timed], issued: datetime
) -> list[Expected]:
    """`kinds` are the Kind in the list of places, and the same kind in each time series."""
    found = []
    for element, properties in _properties_by_element(xml, hazard, kinds).items():
        own = _expected(xml, element, properties, is_warning=hazard.level != "advisory")
        for remark in check_period(own.forecast, issued):
            xml.note(remark, _origin_of_time(str(remark.path[-1]), properties))
        found.append(own)
    return found


def _properties_by_element(
    xml: XmlReport, hazard: Hazard, kinds: list[Timed]
) -> dict[str, list[Timed]]:
    found: dict[str, list[Timed]] = {}
    for kind in kinds:
        for prop in kind.element.findall("Property"):
            for word, part in _split_by_risk(prop, xml.required(prop, "Type")).items():
                if element := _element_named(word, hazard):
                    found.setdefault(element, []).append(Timed(part, kind.steps))
                else:
                    drop_whole(xml, prop, word)
                    texts = [text.strip() for text in prop.itertext() if text.strip()]
                    xml.kept_as_text.append(" ".join(texts))
    return found


def _split_by_risk(prop: Element, type_name: str) -> dict[str, Element]:
    """A Property for each risk, since one of heavy rain has both landslides and inundation."""
    if type_name != "危険度" and next(prop.iter("Significancy"), None) is None:
        return {type_name.removesuffix("危険度"): prop}
    parts: dict[str, Element] = {}
    for child in prop:
        risk = next(child.iter("Significancy"), None)
        name = type_name if risk is None else risk.get("type", type_name)
        word = name.removesuffix("危険度")
        if word not in parts:
            parts[word] = Element(prop.tag)
        parts[word].append(child)
    # The Type may be just 危険度. If nothing but the Type is left under that, it says nothing.
    if "" in parts and len(parts[""]) == 1:
        del parts[""]
    return parts


def _element_named(word: str, hazard: Hazard) -> str | None:
    """The legacy text has no element 雨: it puts the rain under the harm that the kind is for."""
    if word == "雨":
        word = "浸水" if hazard.kanji == "大雨" else hazard.kanji
    return ELEMENTS.by_kanji.get(_ALIASES.get(word, word))


def _expected(
    xml: XmlReport, element: str, properties: list[Timed], *, is_warning: bool
) -> Expected:
    warned = period_of(xml, properties, AT_WARNING_LEVEL)
    advised = period_of(xml, properties, AT_ADVISORY_LEVEL)
    exact_peaks = _peaks_to_the_minute(xml, properties)
    xml.kept_as_text += exact_peaks
    peak = _only_peak(xml, element, properties, is_in_notes=bool(exact_peaks))
    all_winds: list[Wind] = []
    for timed in properties:
        all_winds += winds(xml, timed.element)
    forecast = Forecast(
        element=element,
        period=(warned or advised) if is_warning else (advised or warned),
        winds=tuple(all_winds),
        peak=peak,
        peak_of="rain" if peak and element == "inundation" else None,
        amounts=_worst_amounts(xml, [timed.element for timed in properties]),
    )
    stays_at_advisory_level = is_warning and warned is None and advised is not None
    return Expected(
        forecast, at_level=not stays_at_advisory_level, has_peak_in_notes=bool(exact_peaks)
    )


def _peaks_to_the_minute(xml: XmlReport, properties: list[Timed]) -> list[str]:
    """A note for each highest tide with its time, if one whole hour cannot say them."""
    peaks = [timed.element for timed in properties if timed.element.findtext("Type") == SURGE_PEAK]
    times: set[datetime] = set()
    for part in children(peaks, "TidalLevelPart"):
        times.update(xml.time(".", time) for time in part.iter("Time"))
    if len(times) < 2 and not any(time.minute for time in times):
        return []
    notes = []
    for prop in peaks:
        notes += tides_as_notes(xml, prop)
    return notes


def _only_peak(
    xml: XmlReport, element: str, properties: list[Timed], *, is_in_notes: bool
) -> When | None:
    """A forecast has room for one peak. Several are kept as text, and the forecast has none."""
    peaks: list[When] = []
    for timed in properties:
        peaks += peaks_of(xml, timed.element)
    if not peaks:
        return None
    if peaks.count(peaks[0]) == len(peaks):
        return peaks[0]
    if not is_in_notes:
        xml.kept_as_text.append("ピークは" + "、".join(map(_in_words, dict.fromkeys(peaks))))
    if xml.is_for_legacy:
        remark = Remark(rules.DROPPED, SAY("peaks", element=ELEMENTS[element]))
        xml.note_once(remark, _origin_of_time("peak", properties))
    return None


def _in_words(when: When) -> str:
    time = PARTS[when.part].kanji if when.part else ""
    if when.hour is not None:
        time = f"{when.hour}時頃"
    return f"{when.day}日{time}" if when.day else time


def _worst_amounts(xml: XmlReport, properties: list[Element]) -> tuple[Amount, ...]:
    """The amounts. Of the steps of a time series, the worst in each locality is kept."""
    has_surge_peak = SURGE_PEAK in [prop.findtext("Type") for prop in properties]
    worst: dict[tuple[str, int | None, str | None], Amount] = {}
    for prop in properties:
        own = amounts(xml, prop)
        if has_surge_peak and prop.findtext("Type") == SURGE_START:
            # The tide at which a surge passes its criterion is not its highest.
            xml.kept_as_text += tides_as_notes(xml, prop)
            continue
        for amount in own:
            key = amount.quantity, amount.hours, amount.locality
            if key not in worst or amount.severity > worst[key].severity:
                worst[key] = amount
    return tuple(worst.values())


def _origin_of_time(field: str, properties: list[Timed]) -> Origin:
    """Where a forecast got its start, its end or its peak."""
    for timed in properties:
        for tag in (_TIME_TAGS[field], "ZoneTime"):
            date = timed.element.find(f".//{tag}/*")
            if date is not None:
                return Origin(date)
    return Origin(properties[0].element[0])
