"""Converts a marine warning from the katakana text to WWJP60.

The text can say more than the codes of notice 17: any wind or radius, places and storm names that
came later, and winds expected within some hours. Each such value is dropped or rounded, with a
finding. Winds, speeds and radii only ever round up, so that no warning becomes weaker. Where a
loss would change the warning itself, as with a sea that has no code, the finding is an error.
"""

from datetime import UTC
from math import floor
from typing import cast

from ..core import rules
from ..core.days import in_month
from ..core.findings import Path
from ..marine import dictionary
from ..marine.content import TROPICAL, grade_of
from ..marine.drafts import (
    ContentDraft,
    ExtentDraft,
    MotionDraft,
    PlaceDraft,
    SectionDraft,
    StateDraft,
)
from ..marine_text import MarineText
from ..wwjp60.model import SCALES
from .editing import Changes, disturbances, forecasts, implied_cause, sections, with_paths

# JMA's later names for places of the dictionary, each with its name in notice 17.
_OLDER_NAMES = {"truk-islands": "truk-island", "midway-islands": "midway-island"}
# The grade of typhoon whose winds match each class of warning.
_CLASS_GRADES = {"typhoon": "typhoon", "storm": "severe-tropical-storm", "gale": "tropical-storm"}
_LOWEST_GRADE = "tropical-storm"
# The fields whose names end so are rounded up to the next figure that has a code.
_ROUNDED_UP = ("radius_nm", "max_kt", "speed_kt")


def to_code(text: MarineText, changes: Changes) -> dict[str, object]:
    """The data for a `Wwjp60`. What was changed on the way is added to `changes`."""
    source = text._data()
    # The data has these only if they differ from their defaults, which WWJP60 takes for granted.
    changes.drop((), source, "extras", "valid_hours", "update_hours", "office")
    data: dict[str, object] = {key: source[key] for key in ("warnings", "summary") if key in source}
    # The title of WWJP60 has the year and month, which the text does not give.
    if text.month is None:
        changes.report(rules.IMPOSSIBLE("month"), "month")
        return data
    data["time"] = in_month(text, text.month, UTC)
    if text.correction:
        # The text does not count its corrections, so this passes for the first.
        changes.replace((), source, "correction", "CCA")
        data["correction"] = "CCA"

    for path, section in sections(cast(ContentDraft, data)):
        _convert_section(path, section, changes)
    _round_up((), data, changes)
    return data


def _convert_section(path: Path, section: SectionDraft, changes: Changes) -> None:
    is_warning = path[0] == "warnings"
    warning_class = section.get("warning_class")
    changes.drop(path, section, "extras")
    class_term = dictionary.term("class", warning_class)
    if is_warning and not class_term.code:
        key = "class" if warning_class else "unknown-class"
        changes.report(rules.IMPOSSIBLE(key, named=class_term), *path)
    if "expected" in section:
        _merge_expected_winds(path, section, changes)
    changes.drop((*path, "wind"), section.get("wind"), "from_kt")

    for at, disturbance in disturbances(path, section):
        _convert_disturbance(at, disturbance, warning_class, changes)
    for area_path, area in with_paths(path, "areas", section.get("areas")):
        for at, place in with_paths(area_path, "places", area.get("places")):
            sea = _convert_place(at, place, changes)
            if not sea.code:
                changes.report(rules.IMPOSSIBLE("area", place=sea), *at)

    if is_warning:
        if section.get("cause") == "tropical-cyclone":
            changes.replace(path, section, "cause", _grade(None, warning_class))
        # WWJP60 codes the cause that the text leaves implied. That is no change to report.
        if cause := section.get("cause") or implied_cause(section):
            section["cause"] = cause


def _merge_expected_winds(path: Path, warning: SectionDraft, changes: Changes) -> None:
    """WWJP60 cannot say "within so many hours", so it gets the worse of now and then."""
    expected = warning.pop("expected")
    hours = expected["within_hours"]

    holder = _holder_of_expected_wind(warning, hours)
    wind = holder.get("wind") or {}
    expected_wind = expected.get("wind") or {}
    if (expected_wind.get("max_kt") or 0) > (wind.get("max_kt") or 0):
        wind = wind | expected_wind
        holder["wind"] = wind
    gale_area = _covering(warning.get("gale_area"), expected.get("gale_area"))
    if gale_area:
        warning["gale_area"] = gale_area

    key = "expected"
    if "max_kt" in wind:
        key += "-wind"
    if "gale_area" in expected:
        key += "-area"
    changes.report(rules.ROUNDED(key, hours=hours, knots=wind.get("max_kt")), *path, "expected")


def _holder_of_expected_wind(warning: SectionDraft, hours: int) -> SectionDraft | StateDraft:
    """A tropical cyclone's forecast for that hour; or else the system; or else the warning."""
    system = warning.get("disturbance")
    if system is None:
        return warning
    if system.get("type") in TROPICAL:
        for forecast in system.get("forecasts", []):
            if forecast.get("hours") == hours:
                return forecast
    return system


def _covering(a: ExtentDraft | None, b: ExtentDraft | None) -> ExtentDraft | None:
    """The least extent that holds both. A draft without a side is the same all around."""
    if a is None or b is None:
        return a or b
    side = a.get("side") or b.get("side")
    if side is None:
        return {"radius_nm": max(a["radius_nm"] or 0, b["radius_nm"] or 0)}
    a_towards, a_away = _radii_along(a, side)
    b_towards, b_away = _radii_along(b, side)
    return {
        "side": side,
        "radius_nm": max(a_towards, b_towards),
        "opposite_radius_nm": max(a_away, b_away),
    }


def _radii_along(extent: ExtentDraft, side: str) -> tuple[int, int]:
    """The most that an extent may reach towards a side, and away from it."""
    radius = extent["radius_nm"] or 0
    opposite_radius = extent.get("opposite_radius_nm") or radius
    own_side = extent.get("side", side)
    if own_side == side:
        return radius, opposite_radius
    if own_side == dictionary.opposite(side):
        return opposite_radius, radius
    larger = max(radius, opposite_radius)
    return larger, larger


def _convert_disturbance(
    path: Path, system: StateDraft, warning_class: str | None, changes: Changes
) -> None:
    if system.get("type") == "tropical-cyclone":
        wind = system.get("wind") or {}
        changes.replace(path, system, "type", _grade(wind.get("max_kt"), warning_class))
    if "name" in system and not dictionary.term("name", system["name"]).code:
        changes.drop(path, system, "name")
        system.pop("latin_name", None)
    former = system.get("former")
    if former and former.get("type") == "tropical-cyclone":
        del former["type"]  # Its grade is unknown, and its number says that it was a typhoon.
    if system.get("accuracy") == "near":
        changes.drop(path, system, "accuracy")
    # Unlike a sea under warning, this place can be spared, since the position says the same.
    place = system.get("place")
    if place and not _convert_place((*path, "place"), place, changes).code:
        changes.drop(path, system, "place")

    kept = []
    for at, forecast in forecasts(path, system):
        if forecast.get("hours") in dictionary.HOURS:
            changes.drop(at, forecast, "probability_percent")
            kept.append((at, forecast))
        else:
            changes.report_dropped(at, forecast)
    system["forecasts"] = [forecast for _, forecast in kept]

    for at, state in [(path, system), *kept]:
        changes.drop((*at, "wind"), state.get("wind"), "from_kt")
        if motion := state.get("motion"):
            _convert_motion((*at, "motion"), motion, changes)


def _grade(knots: int | None, warning_class: str | None) -> str:
    """The text calls three grades 台風. The wind tells them apart, or failing that the class."""
    if knots:
        return grade_of(knots) or _LOWEST_GRADE
    return _CLASS_GRADES.get(warning_class or "", _LOWEST_GRADE)


def _convert_place(path: Path, place: PlaceDraft, changes: Changes) -> dictionary.Term:
    """Give a place the name that it has in notice 17. Returns its term, which may lack a code."""
    if place["name"] in _OLDER_NAMES:
        changes.replace(path, place, "name", _OLDER_NAMES[place["name"]])
    return dictionary.term("place", place["name"])


def _convert_motion(path: Path, motion: MotionDraft, changes: Changes) -> None:
    """WWJP60 has bearings in tens of degrees, and a speed where the text says ゆっくり."""
    if bearing := motion.get("bearing_deg"):
        tens = floor(bearing / 10 + 0.5)  # Python's round would take a half to the even ten.
        changes.replace(path, motion, "bearing_deg", tens * 10)
    if motion.get("pace") == "slow":
        del motion["pace"]
        motion["speed_kt"] = dictionary.SLOW_KT
        changes.report(rules.ROUNDED("from-slow", knots=dictionary.SLOW_KT), *path, "pace")


def _round_up(path: Path, part: object, changes: Changes) -> None:
    """Round up every wind, speed and radius in a draft, at any depth."""
    if isinstance(part, list):
        for index, item in enumerate(part):
            _round_up((*path, index), item, changes)
    elif isinstance(part, dict):
        for key, value in part.items():
            if not key.endswith(_ROUNDED_UP):
                _round_up((*path, key), value, changes)
                continue
            scale = SCALES[key]
            if value > scale[-1]:
                changes.report(rules.IMPOSSIBLE("beyond", found=value, most=scale[-1]), *path, key)
            else:
                changes.replace(path, part, key, min(step for step in scale if step >= value))
