"""Systems keep their distance, and tides fit their sea. The yardsticks here are the tests' own."""

from datetime import datetime
from itertools import combinations, pairwise, permutations
from math import acos, cos, degrees, radians, sin

import pytest

from denbun.codec import encode, validate
from denbun.codec.tide import STATIONS
from denbun.generate import feed, generate


def miles(a, b):
    """By the spherical law of cosines."""
    north, other = radians(a.latitude_deg), radians(b.latitude_deg)
    along = radians(a.longitude_deg - b.longitude_deg)
    return 60 * degrees(
        acos(min(1, sin(north) * sin(other) + cos(north) * cos(other) * cos(along)))
    )


def centres(telegram):
    """Each system, with the longest radius of its gales."""
    found = [(disturbance, 0) for disturbance in telegram.summary.disturbances]
    for warning in telegram.warnings:
        if warning.disturbance:
            gales = max(warning.gale_area.radii_nm) if warning.gale_area else 0
            found.append((warning.disturbance, gales))
    return found


def assert_room(telegram):
    for (one, gales), (other, _) in permutations(centres(telegram), 2):
        assert miles(one.position, other.position) > max(gales, 300), encode(telegram)
    fronts = [*telegram.summary.fronts, *(f for w in telegram.warnings for f in w.fronts)]
    for high in (system for system, _ in centres(telegram) if system.type == "high"):
        for front in fronts:
            for a, b in pairwise(front.points):
                # By way of a point on the front, the way from one end to the other is no longer.
                detour = miles(a, high.position) + miles(high.position, b) - miles(a, b)
                assert detour > 10, encode(telegram)


@pytest.mark.parametrize("kind", ["wwjp60", "marine-text"])
@pytest.mark.parametrize("month", [1, 8, 9])
def test_the_systems_of_a_story_leave_each_other_room(kind, month):
    story = list(generate(kind, seed=month, count=250, start=datetime(1998, month, 1)))
    for telegram in story:
        assert_room(telegram)
    for wanted in ("high", "low"):
        with_one = [t for t in story if any(system.type == wanted for system, _ in centres(t))]
        assert len(with_one) > 0.7 * len(story)


@pytest.mark.parametrize("scenario", ["typhoon", "winter-storm", "rainy-season"])
@pytest.mark.parametrize("seed", [2, 4, 9])
def test_the_systems_of_a_scenario_leave_each_other_room(scenario, seed):
    for kind in ("wwjp60", "marine-text"):
        for telegram in feed(scenario, seed=seed, kind=kind):
            assert_room(telegram)
            assert 4 <= len(telegram.warnings) <= 11


def rows(count=300, **options):
    story = list(generate("tide", count=count, **options))
    assert validate("".join(map(encode, story))) == []
    return [row for report in story for row in report.rows]


def tidal_range_cm(some_rows):
    tides = [row.level_tp_cm - row.anomaly_cm for row in some_rows]
    return max(tides) - min(tides)


@pytest.mark.parametrize(
    ("station", "least_cm", "most_cm"),
    [
        ("舞鶴", 10, 40),  # The spring range is a few tens of centimetres in the Sea of Japan,
        ("深浦", 10, 40),
        ("八戸", 60, 150),  # one to two metres on the Pacific,
        ("高知", 100, 220),
        ("松山", 220, 380),  # about three in the western Seto Inland Sea,
        ("大浦", 380, 550),  # and four to five in the Ariake Sea.
    ],
)
def test_the_tide_of_a_story_fits_the_stations_sea(station, least_cm, most_cm):
    assert least_cm <= tidal_range_cm(rows(station=station)) <= most_cm


def test_stations_that_the_seed_picks_have_their_own_tides_too():
    japan_sea = {"ﾊﾏﾀﾞ", "ｻｶｲ", "ｻｲｺﾞｳ", "ﾏｲﾂﾞﾙ", "ﾉﾄ", "ﾄﾔﾏ", "ｻﾄﾞ", "ﾌｶｳﾗ", "ｵﾀﾙ", "ﾜﾂｶﾅｲ"}
    picked = rows(count=800)
    assert tidal_range_cm(row for row in picked if row.station in japan_sea) <= 40
    assert {row.alert for row in picked} == {"storm-surge", "abnormal-tide"}


def test_a_shallow_bay_has_a_higher_surge_than_an_open_coast():
    both = rows(station=["大阪", "佐渡"])
    osaka, sado = (max(r.anomaly_cm for r in both if r.station == name) for name in ("ｵｵｻｶ", "ｻﾄﾞ"))
    assert sado < 100 < osaka


def test_one_surge_keeps_to_one_stretch_of_coast():
    for seed in range(40):
        for report in generate("tide", seed=seed, count=12):
            for a, b in combinations(report.rows, 2):
                assert miles(STATIONS[a.station], STATIONS[b.station]) < 400
