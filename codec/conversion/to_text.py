"""Converts a marine warning to the katakana text, from WWJP60 or from the other edition.

The example of notice 17 gives the same warning in both forms, and so shows what the text leaves
out or rounds: serial numbers, the grade of a typhoon, the details of forecasts, and tenths of a
degree in all but tropical cyclones. Each value that is lost gives a finding.
"""

from math import floor
from typing import Any, Literal, cast

from ..core import rules
from ..core.days import month_length
from ..core.findings import Path
from ..core.model import Edition
from ..marine import dictionary
from ..marine.content import GRADES_KT, TROPICAL, WITHOUT_CENTRE
from ..marine.drafts import (
    ContentDraft,
    ExtraDraft,
    MotionDraft,
    PlaceDraft,
    PositionDraft,
    SectionDraft,
    ShapeDraft,
    StateDraft,
)
from ..marine_text.model import MarineText
from ..marine_text.places import read_place, read_places
from ..wwjp60 import Wwjp60
from .editing import Changes, disturbances, forecasts, implied_cause, sections, with_paths

_POSITION_LISTS: list[Literal["points", "polygon", "corners"]] = ["points", "polygon", "corners"]
# 不明なコード, "unknown code". This wording is denbun's own, so that no code is lost in silence.
_UNKNOWN_CODE = "ﾌﾒｲﾅｺ-ﾄﾞ"


def to_text(telegram: Wwjp60 | MarineText, edition: Edition, changes: Changes) -> dict[str, Any]:
    """The data for a `MarineText`. What was changed on the way is added to `changes`."""
    data: dict[str, object] = telegram._data() | {"edition": edition}
    content = cast(ContentDraft, data)
    if isinstance(telegram, Wwjp60):
        _convert_heading(telegram, data, changes)
        for path, section in sections(content):
            _convert_section(path, section, edition, changes)
    elif edition == 1997:
        _drop_later_additions(content, changes)
    return data


def _drop_later_additions(content: ContentDraft, changes: Changes) -> None:
    """The forecasts of the 1997 edition have no probability, pressure or wind."""
    for path, section in sections(content):
        for system_path, system in disturbances(path, section):
            for at, forecast in forecasts(system_path, system):
                changes.drop(at, forecast, "probability_percent", "pressure_hpa", "wind")


def _convert_heading(telegram: Wwjp60, data: dict[str, object], changes: Changes) -> None:
    time = telegram.time
    month = f"{time.year}-{time.month:02}"
    del data["time"]
    data.update(day=time.day, hour=time.hour, minute=time.minute, month=month)
    data.update(days_in_month=month_length(month), extra=telegram.is_extra)
    # The text has one mark, ﾃｲｾｲ, for all that replaces an earlier telegram, and none for a delay.
    changes.drop((), data, "delayed")
    if "amendment" in data:
        data["correction"] = data.pop("amendment")
    if "correction" in data:
        changes.replace((), data, "correction", True)


def _convert_section(path: Path, section: SectionDraft, edition: Edition, changes: Changes) -> None:
    # All the parts that were blocks of WWJP60, and so may have extras.
    blocks: list[SectionDraft | StateDraft | ShapeDraft] = [section]

    for at, system in disturbances(path, section):
        blocks += [system, *system.get("forecasts", [])]
        # The text speaks of an extra warning once for a whole section, not for each system.
        marks = section.get("extra_warning", []) + system.pop("extra_warning", [])
        section["extra_warning"] = list(dict.fromkeys(marks))
        _convert_disturbance(at, system, edition, changes)

    fronts, areas = section.get("fronts", []), section.get("areas", [])
    for at, shape in with_paths(path, "fronts", fronts) + with_paths(path, "areas", areas):
        blocks.append(shape)
        _convert_shape(at, shape, changes)

    # In the text only a section has extras. Each code becomes a sentence of its own there.
    sentences: list[ExtraDraft] = []
    for block in blocks:
        for extra in block.pop("extras", []):
            sentences.append({"text": _UNKNOWN_CODE + extra["text"].replace(" ", ",")})
    section["extras"] = sentences
    # An area that consisted of unknown codes is empty now.
    section["areas"] = [area for area in areas if area]

    if path[0] == "warnings":
        _convert_warning(path, section, changes)


def _convert_shape(path: Path, shape: ShapeDraft, changes: Changes) -> None:
    for key in _POSITION_LISTS:
        for at, position in with_paths(path, key, shape.get(key)):
            _round_to_whole_degrees(at, position, changes)
    if places := shape.get("places"):
        # Take the places as a reader of the text will: 日本 with の東 reads as the place 日本の東.
        shape["places"] = read_places("".join(_kana(place) for place in places))


def _convert_warning(path: Path, warning: SectionDraft, changes: Changes) -> None:
    _dissolve_system_without_centre(warning)
    _convert_wind(path, warning, changes)
    if "near_front" in warning:
        warning["near_front"].setdefault("front", "any")
    if warning.get("cause") in GRADES_KT:
        if implied_cause(warning) == "tropical-cyclone":
            # The loss of the grade has been reported on the system.
            warning["cause"] = "tropical-cyclone"
        else:
            changes.replace(path, warning, "cause", "tropical-cyclone")
    if warning.get("cause") == implied_cause(warning):
        warning.pop("cause", None)


def _dissolve_system_without_centre(warning: SectionDraft) -> None:
    """A D block for fog, a front or a prevailing wind only carries a wind and names the cause.

    The text gives both with the warning itself. The system stays if it has more to say.
    """
    system = warning.get("disturbance", {})
    if system.get("type") not in WITHOUT_CENTRE or "position" in system:
        return
    if "wind" in system and "wind" not in warning:
        warning["wind"] = system.pop("wind")
    says_more = any(value for key, value in system.items() if key != "type")
    if says_more:
        return
    warning.setdefault("cause", system["type"])
    # Other systems can only follow a main one.
    if warning["cause"] == system["type"] and "other_disturbances" not in warning:
        del warning["disturbance"]


def _convert_disturbance(
    path: Path, system: StateDraft, edition: Edition, changes: Changes
) -> None:
    keeps_tenths = path[0] == "warnings" and system.get("type") in TROPICAL
    system.pop("marked_hour_zero", None)  # It has no meaning, so its loss is no finding.
    changes.drop(path, system, "serial", "radius_1000hpa_nm")
    # The text calls all three grades 台風.
    if system.get("type") in GRADES_KT:
        changes.replace(path, system, "type", "tropical-cyclone")
    # Only the main system of a warning has a place name.
    if path[-1] != "disturbance":
        changes.drop(path, system, "place")
    elif place := system.get("place"):
        system["place"] = read_place(_kana(place))
    if former := system.get("former"):
        # The phrase needs a word for the change, and a type before a number.
        former.setdefault("change", "former")
        if "number" in former:
            former.setdefault("type", "tropical-cyclone")
    if motion := system.get("motion"):
        _convert_motion((*path, "motion"), motion, changes)

    for at, forecast in forecasts(path, system):
        changes.drop(at, forecast, "type", "development", "accuracy", "place", "motion")
        changes.drop(at, forecast, "storm_warning_area", "radius_1000hpa_nm")
        if edition == 1997:
            changes.drop(at, forecast, "pressure_hpa", "wind")
    for at, state in [(path, system), *forecasts(path, system)]:
        _convert_wind(at, state, changes)
        position = state.get("position")
        if position and not keeps_tenths:
            _round_to_whole_degrees((*at, "position"), position, changes)


def _convert_motion(path: Path, motion: MotionDraft, changes: Changes) -> None:
    """The text has 16 compass points, ゆっくり for a low speed, and no bearing for a standstill."""
    speed = motion.get("speed_kt")
    if speed is not None and speed <= dictionary.SLOW_KT:
        del motion["speed_kt"]
        motion["pace"] = "slow"
        changes.report(rules.ROUNDED("to-slow", knots=speed), *path, "speed_kt")
    elif "pace" in motion:
        changes.drop(path, motion, "bearing_deg")
    if bearing := motion.get("bearing_deg"):
        changes.replace(path, motion, "bearing_deg", dictionary.nearest_point(bearing))


def _convert_wind(path: Path, holder: SectionDraft | StateDraft, changes: Changes) -> None:
    """The text cannot say "or more" without a figure."""
    wind = holder.get("wind")
    if wind is not None and "max_kt" not in wind:
        changes.drop((*path, "wind"), wind, "or_more")
        if not wind:
            del holder["wind"]


def _round_to_whole_degrees(path: Path, position: PositionDraft, changes: Changes) -> None:
    """A half goes up in the figure as it is written, so 166.5°W becomes 167°W."""
    latitude = floor(position["latitude_deg"] + 0.5)
    longitude = floor(abs(position["longitude_deg"]) + 0.5)
    # 180° counts as east.
    if position["longitude_deg"] < 0 and longitude < 180:
        longitude = -longitude
    changes.replace(path, position, "latitude_deg", latitude)
    changes.replace(path, position, "longitude_deg", longitude)


def _kana(place: PlaceDraft) -> str:
    """A place as the text spells it, with its qualifier."""
    kana = dictionary.term("place", place["name"]).kana
    if "qualifier" in place:
        kana += dictionary.term("qualifier", place["qualifier"]).kana
    return kana
