"""Hazards keep to climate, season and coast. The lists here owe nothing to sites.tsv."""

import csv
import json
import os
from datetime import datetime

import pytest

from denbun.codec import encode, validate
from denbun.codec.core import JST
from denbun.codec.tide import STATIONS
from denbun.codec.warning import areas
from denbun.generate import feed, generate
from denbun.generate.places import HARBOURS, SITES, offices_at, sites_of

IS_LONG = os.environ.get("HYPOTHESIS_PROFILE") == "long"
SEEDS = range(200 if IS_LONG else 2)
OKINAWA = ["沖縄気象台", "南大東島地方気象台", "宮古島地方気象台", "石垣島地方気象台"]
LANDLOCKED = ["栃木県", "群馬県", "埼玉県", "山梨県", "長野県", "岐阜県", "滋賀県", "奈良県"]
JANUARY = datetime(2011, 1, 5)


def titles(bulletins):
    return "".join(title for b in bulletins for area in b.areas for title in area.titles)


def has_snow(text):
    return any(word in text for word in ("雪", "なだれ", "着氷"))


def has_sea(text):
    return "波浪" in text or "高潮" in text


@pytest.mark.parametrize("seed", SEEDS)
def test_no_snow_in_okinawa_and_no_sea_inland(seed):
    for story in (
        generate("warning", seed=seed, count=60, start=JANUARY, office=OKINAWA),
        feed("winter-storm", seed=seed, office=OKINAWA, kind="warning"),
    ):
        said = titles(story)
        assert "強風" in said
        assert not has_snow(said)
    scenario = ["typhoon", "winter-storm", "rainy-season"][seed % 3]
    for story in (
        generate("warning", seed=seed, count=20, office=LANDLOCKED),
        feed(scenario, seed=seed, office=LANDLOCKED[seed % 8], kind="warning"),
    ):
        said = titles(story)
        assert said
        assert not has_sea(said)


def test_an_office_that_the_seed_picks_has_no_snow_in_okinawa_either():
    picked = [s for s in range(200) if next(generate("warning", seed=s)).office in OKINAWA]
    assert picked
    for seed in picked if IS_LONG else picked[:3]:
        assert not has_snow(titles(generate("warning", seed=seed, count=30, start=JANUARY)))


def test_tokyo_has_snow_but_not_on_its_southern_islands():
    story = generate("warning", seed=0, count=80, start=JANUARY, office="東京")
    snowy = {area.name for b in story for area in b.areas if has_snow("".join(area.titles))}
    assert snowy
    assert snowy.isdisjoint(["東京都", "小笠原諸島", "伊豆諸島南部", "八丈島"])


def test_no_cloudburst_in_the_snow_country_in_winter():
    north = {"北海道", "青森県", "秋田県", "山形県", "岩手県", "新潟県", "富山県"}
    story = [
        b for seed in range(8) for b in generate("record-rain", seed=seed, count=15, start=JANUARY)
    ]
    assert north.isdisjoint(b.observations[0].prefecture for b in story if b.issued.month < 4)
    assert next(generate("record-rain", start=JANUARY, office="稚内")).issued.month == 6


@pytest.mark.parametrize("year", [1960, 2002, 2030])
def test_every_area_has_a_climate_and_every_station_a_coast(year):
    time = datetime(year, 1, 1, tzinfo=JST)
    served = {code for office in offices_at(time) for code in sites_of(office, time)}
    assert served == set(areas.leaves([c for c in areas.history() if areas.area_at(c, time)]))
    assert [harbour.station for harbour in HARBOURS] == list(dict.fromkeys(STATIONS.values()))
    assert all(harbour.site.coast for harbour in HARBOURS)


def test_the_places_are_jmas(jma):
    with open(jma / "tables/AmedasRainPoint.csv", encoding="utf-8-sig") as file:
        rows = [row for row in csv.reader(file) if len(row) > 10 and row[7].isdigit()]
    table = json.loads((jma / "tables/area_2021.json").read_bytes())
    towns = {town["name"] for town in table["class20s"].values()}
    for site in SITES.values():
        assert site.towns
        # The table lists some cities by their parts.
        assert all(any(town.startswith(name) for town in towns) for name in site.towns)
        for gauge in site.gauges:
            spots = [
                (int(r[7]) + float(r[8]) / 60, int(r[9]) + float(r[10]) / 60)
                for r in rows
                if r[4] == gauge
            ]
            assert any(abs(n - site.north) < 0.7 and abs(e - site.east) < 0.7 for n, e in spots), (
                gauge
            )


@pytest.mark.parametrize(
    "name", ["高知地方気象台", "高知", "高知県", "ｺｳﾁ", "コウチ", "kochi", "7400"]
)
def test_an_office_by_any_of_its_names(name):
    for kind in ("warning", "record-rain"):
        assert {b.office for b in generate(kind, count=3, office=name)} == {"高知地方気象台"}


def test_every_office_and_station_has_a_sound_story():
    for office in offices_at(datetime(2011, 1, 1, tzinfo=JST)):
        story = list(generate("record-rain", count=2, office=office))
        assert ({b.office for b in story}, validate("".join(map(encode, story)))) == ({office}, [])
    story = list(generate("tide", count=40, station=list(STATIONS)))
    assert {row.station for report in story for row in report.rows} == {
        s.kana for s in STATIONS.values()
    }
    assert validate("".join(map(encode, story))) == []


def test_an_office_and_its_stations_stand_for_each_other():
    reports = generate("tide", count=20, office="高知")
    assert {row.station for r in reports for row in r.rows} == {"ﾑﾛﾄﾐｻｷ", "ｺｳﾁ", "ﾄｻｼﾐｽﾞ"}
    assert next(generate("warning", station="トウキョウ")).office == "気象庁"


def test_the_story_of_an_office_ends_when_it_closes():
    story = list(generate("warning", count=None, start=datetime(2005, 3, 20), office="西郷"))
    assert story
    assert story[-1].issued < datetime(2005, 3, 31, 13, tzinfo=JST)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("warning --office Kouchi", "the nearest: 高知地方気象台"),
        ("warning --office 西郷測候所", "no office or forecast district at that time"),
        ("warning --office ?", "the offices are 稚内地方気象台"),
        ("tide --station 八戸港", "the nearest: 八戸"),
        ("tide --office 奈良", "no tide station in the areas of 奈良地方気象台"),
        ("tide --office 奈良 --scenario typhoon", "no tide station"),
        ("wwjp60 --office 高知", "whole ocean"),
        ("wwjp60 --office 高知 --corners", "are for stories and scenarios"),
        ("feed --corners", "only one of"),
        ("feed --scenario winter-storm --start 2011-08-01", "its months are 12, 1, 2"),
    ],
)
def test_what_cannot_be_had_is_refused(run, arguments, message):
    result = run("generate", *arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
