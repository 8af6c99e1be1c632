"""Whole feeds: one seed of each scenario, or 20 with HYPOTHESIS_PROFILE=long."""

import os
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from itertools import pairwise
from unittest.mock import patch

import pytest
from samples import records

from denbun.codec import compose, encode, validate
from denbun.codec.core import JST
from denbun.codec.marine import Position
from denbun.codec.marine.sphere import distance_nm
from denbun.codec.reading import KINDS
from denbun.codec.tide import STATIONS
from denbun.codec.warning import trusted
from denbun.generate import feed

SCENARIOS = ["typhoon", "winter-storm", "rainy-season"]
SEEDS = range(20 if os.environ.get("HYPOTHESIS_PROFILE") == "long" else 1)
HOUR = timedelta(hours=1)


@lru_cache(maxsize=3)
def _told(scenario, seed):
    return list(feed(scenario, seed=seed))


def told(scenario, seed=0):
    return _told(scenario, seed)


@pytest.fixture(scope="module", params=[(n, s) for n in SCENARIOS for s in SEEDS], ids=str)
def story(request):
    return told(*request.param)


def of(kind, story):
    return [telegram for telegram in story if telegram.kind == kind]


def time_of(telegram):
    if telegram.kind in ("tide", "marine-text"):
        zone = JST if telegram.kind == "tide" else UTC
        return datetime(
            *map(int, telegram.month.split("-")), telegram.day, telegram.hour, tzinfo=zone
        )
    return telegram.time if telegram.kind == "wwjp60" else telegram.issued


def offices_with(title, story):
    return {b.office for b in of("warning", story) if any(title in a.titles for a in b.areas)}


def test_all_five_kinds_in_time_order_with_no_finding(story):
    assert {telegram.kind for telegram in story} == set(KINDS)
    assert all(time_of(a) <= time_of(b) for a, b in pairwise(story))
    texts = list(map(encode, story))
    found = records("".join(texts))
    assert [f for record in found for f in record.findings] == []
    assert [encode(record.telegram) for record in found] == texts
    assert of("warning", [record.telegram for record in found]) == of("warning", story)


def test_the_katakana_texts_would_pass_if_they_were_read_back(story):
    for text in of("marine-text", story):
        assert type(text).model_validate(dict(text)) == text


def test_every_bulletin_is_what_compose_gives_with_all_its_checks():
    previous = None
    for bulletin in feed("typhoon", office="高知", kind="warning"):
        places = [place for place in bulletin.details.places if place.forecasts]
        in_force = {area.code: area.kinds for area in bulletin.areas if not area.cancelled}
        again = compose(
            bulletin.office,
            bulletin.issued,
            in_force,
            previous,
            headline=bulletin.headline,
            details={"places": places},
        )
        assert again == [bulletin]
        previous = bulletin
    assert previous


def test_every_body_is_read_as_the_details_that_it_was_written_from():
    with patch.object(trusted, "write_body", wraps=trusted.write_body) as write_body:
        bulletins = list(feed("typhoon", office="高知", kind="warning"))
    assert bulletins
    assert [call.args[0] for call in write_body.call_args_list] == [b.details for b in bulletins]


def test_a_marine_telegram_has_as_many_warnings_as_jmas(story):
    assert all(4 <= len(t.warnings) <= 11 for t in of("wwjp60", story) + of("marine-text", story))


def test_every_office_ends_with_nothing_in_force(story):
    last = {b.office: b for b in of("warning", story)}
    assert all(area.cancelled for b in last.values() for area in b.areas)


def test_the_statuses_follow_from_the_bulletin_before(story):
    before = {}
    for bulletin in of("warning", story):
        said = [s for s in bulletin.statements() if s.title]
        had = before.get(bulletin.office, set())
        for statement in said:
            was = (statement.place.code, statement.title) in had
            assert was == (statement.status in ("continued", "cancelled"))
            assert bool(statement.forecasts) == statement.in_force
        before[bulletin.office] = {(s.place.code, s.title) for s in said if s.in_force}


def test_record_rain_falls_under_a_heavy_rain_warning(story):
    last = {}
    for telegram in story:
        if telegram.kind == "warning":
            last[telegram.office] = telegram
        elif telegram.kind == "record-rain":
            assert any("大雨警報" in area.titles for area in last[telegram.office].areas)


def test_the_land_follows_the_typhoons_track():
    story = told("typhoon")
    codes = of("wwjp60", story)
    serial = codes[0].warnings[0].disturbance.serial
    track = {
        code.time: w.disturbance
        for code in codes
        for w in code.warnings
        if w.disturbance and w.disturbance.serial == serial
    }
    assert len(track) == len(codes)
    assert (track[codes[0].time].type, track[codes[-1].time].type) == ("tropical-storm", "low")
    assert story[0].kind == "wwjp60"

    def miles(time, station):
        spot = Position(latitude_deg=station.latitude_deg, longitude_deg=station.longitude_deg)
        return distance_nm(track[min(track, key=lambda then: abs(then - time))].position, spot)

    rows = [(time_of(report), row) for report in of("tide", story) for row in report.rows]
    time, highest = max(rows, key=lambda timed: timed[1].anomaly_cm)
    assert highest.anomaly_cm > 60
    assert miles(time, STATIONS[highest.station]) < 150
    assert min(miles(time, s) for time in track for s in STATIONS.values()) < 30
    assert offices_with("暴風警報", story)
    assert not offices_with("大雪注意報", story)


def test_winter_snows_on_one_side_of_the_mountains_and_dries_the_other():
    story = told("winter-storm")
    snowy, dry = offices_with("大雪警報", story), offices_with("乾燥注意報", story)
    assert {"新潟地方気象台", "秋田地方気象台"} <= snowy - dry
    assert {"静岡地方気象台", "横浜地方気象台"} <= dry - snowy
    lows = [w.disturbance for t in of("wwjp60", story) for w in t.warnings if w.disturbance]
    assert min(low.pressure_hpa for low in lows if 140 < low.position.longitude_deg < 155) < 970


def test_the_rainy_season_has_its_front_and_no_storm():
    story = told("rainy-season")
    assert all("stationary" in [f.type for f in t.summary.fronts] for t in of("wwjp60", story))
    assert offices_with("大雨警報", story)
    assert not offices_with("暴風警報", story)


@pytest.mark.parametrize("start", ["2011-09-09", "2011-09-17"])
def test_high_water_keeps_time_with_the_moon(start):
    """Full moon was on 12 September 2011, so the first surge has spring tides, the second neaps."""
    story = feed("typhoon", start=datetime.fromisoformat(start), station="名古屋", kind="tide")
    highs = [row.high_tide for report in story for row in report.rows if row.high_tide]
    is_spring = start.endswith("09")
    assert highs
    assert all((high.level_tp_cm > 80) == is_spring for high in highs)
    assert all((5 <= high.hour % 12 <= 7) == is_spring for high in highs)


def test_narrowing_keeps_the_story_if_it_reaches_the_place():
    whole = told("typhoon")
    narrowed = list(feed("typhoon", office="高知"))
    for kind in ("warning", "record-rain"):
        assert of(kind, narrowed) == [b for b in of(kind, whole) if b.office == "高知地方気象台"]
    assert of("wwjp60", narrowed) == of("wwjp60", whole)
    assert {r.station for t in of("tide", narrowed) for r in t.rows} <= {"ﾑﾛﾄﾐｻｷ", "ｺｳﾁ", "ﾄｻｼﾐｽﾞ"}


def test_a_typhoon_that_would_miss_the_place_gives_way_to_one_that_does_not():
    assert "石垣島地方気象台" not in offices_with("暴風警報", told("typhoon"))
    story = list(feed("typhoon", office="石垣島"))
    assert offices_with("暴風警報", story) == {"石垣島地方気象台"}
    assert of("tide", story)


@pytest.mark.parametrize(
    ("scenario", "start", "office"),
    [
        ("winter-storm", "1999-02-28", ["岐阜", "大阪"]),  # both are divided on 3 March
        ("winter-storm", "1989-01-04", ["隠岐", "館山"]),  # an era ends, and two small offices
        ("winter-storm", "2019-12-29T01:30", ["釧路"]),
        ("rainy-season", "1950-07-29", ["鹿児島"]),
        ("typhoon", "2099-10-28", ["東京"]),
    ],
)
def test_any_year_is_clean(scenario, start, office):
    start = datetime.fromisoformat(start).replace(tzinfo=UTC)
    story = list(feed(scenario, start=start, office=office))
    assert start <= time_of(story[0]) < start + 6 * HOUR
    assert of("warning", story)
    assert validate("".join(map(encode, story))) == []


def test_the_command_gives_the_same_bytes_in_another_process(shell):
    line = "denbun generate feed --scenario rainy-season --seed 3 --office 熊本 --station 大浦"
    story = feed("rainy-season", seed=3, office="熊本", station="大浦")
    assert shell(line, PYTHONHASHSEED="1", TZ="America/Adak").stdout.decode() == "".join(
        map(encode, story)
    )


def test_one_kind_of_a_scenario(run):
    result = run("generate", "record-rain", "--scenario", "typhoon")
    assert result.stdout == "".join(map(encode, of("record-rain", told("typhoon"))))
    with pytest.raises(ValueError, match="there are typhoon, winter-storm, rainy-season"):
        feed("drought")
