"""Lines for people on what a report gives and the model has no typed place for.

Each is a `Note` in Japanese. It has English too if all its words, but for the names of places, are
known. The wording is in the section `xml/note` of the catalogue.
"""

import re
from contextlib import suppress
from datetime import datetime
from xml.etree.ElementTree import Element

from ...core.days import JST
from ...core.messages import Message, Wording, translate
from ...warning.details.terms import LOCALITIES
from ...warning.state.report import Note
from ..tree import children
from ..xml_report import XmlReport

_NOTE = Wording("xml/note")
# VPWW57 gives the water twice: when it passes the criterion of the warning, and at its peak.
SURGE_START = "高潮基準超過"
SURGE_PEAK = "高潮ピーク"
_STAGES = {SURGE_START: "at-criterion", SURGE_PEAK: "at-peak"}
_WATER_LEVELS = {"うちあげ高水位": "run-up", "潮位": "tide", "最高潮位": "tide"}
_RISKS = {
    "注意報級未満": "below-advisory",
    "注意報級": "advisory",
    "警報級": "warning",
    "特別警報級": "emergency",
}
# 警戒レベル４相当 is "equal to alert level 4", and 警戒レベル２未満 is "below level 2".
_ALERT_LEVEL = re.compile(r"警戒レベル(?P<level>\d)(?:相当)?(?P<below>未満)?")
# ２３日６時から１２時まで、警戒レベル４相当, as in JMA's sample 15_16_02.
_CRITERION = re.compile(
    r"(?P<day>\d\d?)日(?P<hour>\d\d?)時から(?:(?P<end_day>\d\d?)日)?(?P<end_hour>\d\d?)時まで、"
    r"(?P<risk>.+)"
)
_OTHER_COASTS = "（高潮予報区間以外）"


def amount_note(locality: str | None, name: str, amount: str, stage: str, time: str) -> Note:
    """An amount such as the run-up of waves, with the stage of the surge and its time.

    `stage` is the Type of the amount's property, and `time` the text of its Time, if it has one.
    """
    is_known = name in _WATER_LEVELS
    quantity = _NOTE(_WATER_LEVELS[name]) if is_known else name
    message = _NOTE(_STAGES.get(stage, "amount"), quantity=quantity, amount=amount)
    with suppress(ValueError, OverflowError):
        moment = datetime.fromisoformat(time)
        if moment.tzinfo:
            message = _NOTE("timed", what=message, time=moment.astimezone(JST))
    return _note(locality, translate(message, "ja"), message if is_known else None)


def criteria(xml: XmlReport, kind: Element) -> list[str]:
    """JMA's sentences on when a level will be reached. No legacy line says that."""
    notes: list[str] = []
    for base in children(list(kind.iter("CriteriaPeriod")), "Base"):
        for holder in [base, *base.findall("Local")]:
            if sentence := xml.bare(holder.find("Sentence")):
                notes.append(_criterion_note(xml.bare(holder.find("AreaName")), sentence))
                # These give the same as values.
                for path in ("CriteriaClass/*", "Time", "Duration"):
                    xml.pass_over(holder.iterfind(path))
    return notes


def local_risks(xml: XmlReport, kind: Element) -> list[str]:
    """The degree of risk in each locality, unless the locality's criterion names the same."""
    properties = kind.findall("Property")
    localities = children(properties, "SignificancyPart", "Base", "Local")
    if not localities:
        return []
    already_said = set()
    for local in children(properties, "CriteriaPeriod", "Base", "Local"):
        if local.find("Sentence") is not None:
            already_said.add((local.findtext("AreaName"), local.findtext("CriteriaClass/Name")))
    notes: list[str] = []
    for local in localities:
        name, risk = xml.bare(local.find("AreaName")), xml.optional("Significancy/Name", local)
        if name and risk and (name, risk) not in already_said:
            notes.append(_risk_note(name, risk))
    return notes


def _risk_note(locality: str, risk: str) -> Note:
    """The degree of risk in a locality, such as 陸上　注意報級."""
    message = _risk(risk)
    return _note(locality, risk, _NOTE("risk", risk=message) if message else None)


def _criterion_note(locality: str, sentence: str) -> Note:
    """JMA's sentence on when a level will be reached."""
    match = _CRITERION.fullmatch(sentence)
    risk = _risk(match["risk"]) if match else None
    if match is None or risk is None:
        return _note(locality, sentence, None)
    start = _NOTE("hour", day=int(match["day"]), hour=int(match["hour"]))
    end = _NOTE("hour", day=int(match["end_day"] or match["day"]), hour=int(match["end_hour"]))
    return _note(locality, sentence, _NOTE("criterion", risk=risk, start=start, end=end))


def snow_note(locality: str) -> Note:
    """Says that snow comes with the wind in a locality."""
    message = _NOTE("snow")
    return _note(locality, translate(message, "ja"), message)


def _risk(name: str) -> Message | None:
    if name in _RISKS:
        return _NOTE(_RISKS[name])
    match = _ALERT_LEVEL.fullmatch(name)
    if match is None:
        return None
    return _NOTE("below-level" if match["below"] else "level", level=int(match["level"]))


def _note(locality: str | None, japanese: str, english: str | None) -> Note:
    note = Note(f"{locality}　{japanese}" if locality else japanese)
    if english and locality:
        english = _NOTE("local", what=english, locality=_in_english(locality))
    note.english = str(english) if english else None
    return note


def _in_english(locality: str) -> str:
    if locality in LOCALITIES:
        return LOCALITIES[locality].english
    return _NOTE("other-coasts") if locality == _OTHER_COASTS else locality
