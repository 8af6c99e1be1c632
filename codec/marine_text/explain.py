"""For `denbun explain`: each sentence of the katakana text beside its meaning.

The telegram is written again, and each sentence is read by grammar.py. The draft that it gives is
then put as a forecaster would say it. The phrases that WWJP60 has too are in marine/explain.py, and
the others in templates/marine_text/messages.*.toml.
"""

import re
from collections.abc import Iterator
from typing import cast

from ..core.codec import Gloss
from ..core.findings import corrected
from ..core.messages import Wording
from ..marine import explain as phrase
from ..marine.content import GALE_KT, NAMED_STORMS, STORM_KT
from ..marine.dictionary import opposite
from ..marine.drafts import (
    ExtentDraft,
    NearFrontDraft,
    OutlookDraft,
    SectionDraft,
    ShapeDraft,
    StateDraft,
    WindDraft,
)
from .grammar import Meaning, meaning_of
from .model import MarineText
from .phrases import EXTENT
from .writer import END, write_sentences

_SAY = Wording("marine-text/explain")

# A draft holds only what the model keeps. These find in a sentence what it says beyond that.
# A range of winds (ないし), whose usual start of 30 knots is not stored.
_RANGE = re.compile("[0-9]ﾅｲｼ[0-9]")
# A radius that is measured from a front (前線), and not from the centre.
_FROM_A_FRONT = re.compile(f"(?=ｾﾞﾝｾﾝ){EXTENT}")
# 風30ノット以上, the wind of a gale area for which no range is given.
_GALES = "ｶｾﾞ30ﾉﾂﾄｲｼﾞﾖｳ"
# 弱い熱低, as the 1997 edition calls a tropical depression.
_WEAK = "ﾖﾜｲﾈﾂﾃｲ"
# が発生する見込み, of a system that is yet to form.
_FORMING = "ｶﾞﾊﾂｾｲｽﾙﾐｺﾐ"
# 進路, "track", which only the 1997 edition has in the heading of the later forecasts.
_TRACK = "ｼﾝﾛ"
# 警報域では, "in the area of this warning".
_IN_THE_WARNING_AREA = "ｹｲﾎｳｲｷﾃﾞﾊ"


def explain(telegram: MarineText) -> Iterator[Gloss]:
    """The heading, and then each sentence."""
    heading, *rest = write_sentences(telegram)
    kind = _SAY("extra-heading" if telegram.extra else "heading")
    yield Gloss(heading, corrected(kind, telegram.correction))
    for written in rest:
        # The title and its time are written together, but are two sentences.
        for lines in written.split(END)[:-1]:
            sentence = "".join(lines.split())
            meaning = meaning_of(sentence)
            yield Gloss(lines + END, _describe(meaning, sentence) if meaning else _SAY("unknown"))


def _describe(meaning: Meaning, sentence: str) -> str:
    fields = meaning.fields
    time = _SAY("clock", time=meaning.time) if meaning.time else _SAY("unknown-time")
    match meaning.role:
        case "title":
            return _SAY("extra-title" if fields["extra"] else "title")
        case "time" | "validity":
            return _SAY(meaning.role, time=time)
        case "update":
            return _SAY("update", hours=fields["update_hours"])
        case "warning" if fields:
            return phrase.warning_class(str(fields["warning_class"]))
        case "centre":
            return _centre(cast(StateDraft, fields), sentence)
        case "another":
            return _SAY("another", system=_centre(cast(StateDraft, fields), sentence))
        case "forecast":
            return _forecast(cast(StateDraft, fields), time)
        case "state":
            return _state(cast(StateDraft, fields), sentence)
        case "section" | "gales":
            return _section(cast(SectionDraft, fields), meaning.classes, sentence)
        case "outlook" if _TRACK in sentence:
            return _SAY("track-outlook")
        case _:
            return _SAY(meaning.role)


def _centre(system: StateDraft, sentence: str) -> str:
    """A system, its pressure, where it is and how it moves."""
    identity = _identity(system, says_weak=_WEAK in sentence)
    if sentence.endswith(_FORMING):
        return _SAY("forming", system=identity)

    phrases = [identity]
    pressure = system.get("pressure_hpa")
    if pressure is not None:
        phrases.append(phrase.pressure(pressure))
    phrases += _whereabouts(system)
    if motion := system.get("motion"):
        phrases.append(phrase.motion(motion))
    return _SAY("phrases", phrases=phrases)


def _identity(system: StateDraft, says_weak: bool) -> str:
    """Such as 台風第17号（9617）「バイオレット」, or 台風第17号（9617）から変わった低気圧."""
    said = phrase.system_type(system.get("type"), says_weak=says_weak)
    if development := system.get("development"):
        said = _SAY(development, system=said)
    said = phrase.numbered(said, system.get("number"))

    former = system.get("former")
    # The name of a system that has no number of its own is that of the storm that it was.
    name_is_former = former and not system.get("number") and system.get("type") not in NAMED_STORMS
    if not name_is_former:
        said = _named(said, system.get("name"))
    if not former:
        return said
    before = phrase.system_type(former.get("type"), says_weak=says_weak)
    before = phrase.numbered(before, former.get("number"))
    if name_is_former:
        before = _named(before, system.get("name"))
    return _SAY(former.get("change") or "former", system=said, before=before)


def _named(system: str, name: str | None) -> str:
    return _SAY("named", system=system, name=phrase.word("name", name)) if name else system


def _whereabouts(system: StateDraft) -> list[str]:
    place = system.get("place")
    point = system.get("position")
    is_near = system.get("accuracy") == "near"
    if point is None:
        unknown = _SAY("no-position")
        return [phrase.place(place), unknown] if place else [unknown]
    said = _SAY("near" if is_near else "at", position=phrase.position(point))
    return [_SAY("in-place", place=phrase.place(place), position=said) if place else said]


def _forecast(forecast: StateDraft, time: str) -> str:
    phrases: list[str] = []
    point = forecast.get("position")
    miles = forecast.get("circle_radius_nm")
    percent = forecast.get("probability_percent")
    if point:
        key = "forecast-position" if miles is None else "circle"
        phrases.append(_SAY(key, position=phrase.position(point), miles=miles))
    if percent is not None:
        phrases.append(_SAY("probability", percent=percent))
    if motion := forecast.get("motion"):
        phrases.append(phrase.motion(motion))
    return _SAY("forecast" if phrases else "bare-forecast", time=time, phrases=phrases)


def _state(state: StateDraft, sentence: str) -> str:
    """A sentence that adds to a system or a forecast."""
    phrases: list[str] = []
    pressure = state.get("pressure_hpa")
    wind = state.get("wind")
    if accuracy := state.get("accuracy"):
        phrases.append(phrase.accuracy(accuracy))
    if "becoming" in state:
        phrases.append(phrase.becoming(state["becoming"], says_weak=_WEAK in sentence))
    # Outside a centre or a forecast, a motion is only a recurvature or a change of speed.
    for change in (state.get("motion") or {}).values():
        phrases.append(phrase.course_change(str(change)))
    if pressure is not None:
        phrases.append(phrase.pressure(pressure))
    if wind is not None:
        phrases.append(_wind(wind, sentence))
    return _SAY("phrases", phrases=phrases)


def _section(section: SectionDraft, classes: tuple[str | None, ...], sentence: str) -> str:
    """A sentence that adds to a warning or the summary."""
    if cause := section.get("cause"):
        return phrase.cause(phrase.system_type(cause, says_weak=_WEAK in sentence))
    if "extra_warning" in section:
        return phrase.extra_warning(section["extra_warning"][0])
    if "fronts" in section:
        return _front(section["fronts"][0])
    if "storm_area" in section:
        return _SAY("storm-area", reach=_reach(section["storm_area"], sentence), knots=STORM_KT)

    wind = section.get("wind")
    if gale_area := section.get("gale_area"):
        reach = _reach(gale_area, sentence)
        if wind is None:
            return _SAY("gale-area", reach=reach, knots=GALE_KT)
        return _SAY("wind-within", reach=reach, wind=_wind(wind, sentence))

    if "expected" in section:
        condition = _expected(section["expected"], sentence)
    elif wind is not None:
        condition = _wind(wind, sentence)
    elif len(classes) > 1:
        # A condition without figures is known by the classes that it can stand under.
        condition = _SAY("strong-winds")
    else:
        condition = _SAY(classes[0] or "caution")
    waters = _waters(section, sentence)
    return _SAY("in-waters", waters=waters, condition=condition) if waters else condition


def _front(front: ShapeDraft) -> str:
    kind = front.get("type")
    name = _SAY("typed-front", term=phrase.word("front", kind)) if kind else _SAY("front")
    start, *rest = map(phrase.position, front["points"])
    return _SAY("front-line" if rest else "front-point", front=name, start=start, rest=rest)


def _waters(section: SectionDraft, sentence: str) -> str | None:
    """The waters that a sentence is about, if it names any."""
    if "near_front" in section:
        return _near_front(section["near_front"])
    if "areas" not in section:
        return _SAY("warning-area") if _IN_THE_WARNING_AREA in sentence else None
    area = section["areas"][0]
    if "corners" in area:
        first, second = map(phrase.position, area["corners"])
        return _SAY("box", first=first, second=second)
    if "polygon" in area:
        return _SAY("polygon", points=[phrase.position(point) for point in area["polygon"]])
    return _SAY("places", places=[phrase.place(place) for place in area["places"]])


def _near_front(near: NearFrontDraft) -> str:
    said = phrase.beside_front(near["front"], near.get("side"), near.get("radius_nm"))
    return _with_opposite_side(said, near)


def _reach(extent: ExtentDraft, sentence: str) -> str:
    """How far winds reach, all around or on two sides."""
    origin: phrase.Origin = "front" if _FROM_A_FRONT.search(sentence) else "centre"
    said = phrase.within(origin, extent.get("side"), extent["radius_nm"] or 0)
    return _with_opposite_side(said, extent)


def _with_opposite_side(said: str, extent: ExtentDraft) -> str:
    side = extent.get("side")
    miles = extent.get("opposite_radius_nm")
    if side is None or miles is None:
        return said
    return _SAY("and-opposite", first=said, side=phrase.word("side", opposite(side)), miles=miles)


def _expected(outlook: OutlookDraft, sentence: str) -> str:
    """Winds that will be reached within some hours, or will last that long."""
    wind = outlook.get("wind")
    gale_area = outlook.get("gale_area")
    phrases: list[str] = []
    if gale_area and wind is not None and _RANGE.search(sentence) and _GALES not in sentence:
        reach = _reach(gale_area, sentence)
        phrases.append(_SAY("wind-within", reach=reach, wind=_wind(wind, sentence)))
    else:
        if gale_area:
            gales = _SAY("gales", knots=GALE_KT)
            phrases.append(_SAY("wind-within", reach=_reach(gale_area, sentence), wind=gales))
        if wind is not None:
            phrases.append(_wind(wind, sentence))
    key = "expected-to-last" if outlook.get("continuing") else "expected-within"
    return _SAY(key, hours=outlook["within_hours"], winds=phrases or _SAY("warning-winds"))


def _wind(wind: WindDraft, sentence: str) -> str:
    if _RANGE.search(sentence) and "from_kt" not in wind:
        wind = wind | WindDraft(from_kt=GALE_KT)
    return phrase.wind(wind)
