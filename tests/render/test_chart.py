import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from pydantic import BaseModel
from pyproj import Geod
from samples import (
    CODE,
    KANA,
    TIDE,
    code_of,
    example,
    telegrams,
    text_of,
)
from shapely import LineString, Point, Polygon, union_all
from shapely.affinity import scale

from denbun.codec import decode
from denbun.codec.tide import STATIONS
from denbun.generate import corners
from denbun.render import render
from denbun.render.chart import marine_chart, systems
from denbun.render.chart.cones import swept, tangents
from denbun.render.chart.past import history, track
from denbun.render.chart.projection import Projection
from denbun.render.features import features
from denbun.render.forms import Options
from denbun.render.stations import english_station


def test_front_symbols_stand_on_the_advancing_side():
    def angles(front):
        svg = render(decode(code_of("S", front)), "svg", extent="japan").partition(
            '<g class="front'
        )[2]
        found = re.findall(r'class="(warm|cold)".*?rotate\((-?\d+)\)', svg.partition("</g>")[0])
        return {name: round(int(angle) / 90) % 4 * 90 for name, angle in found}

    # Unturned, a symbol points up the page; at 90 degrees it points east.
    assert angles("F 44003 10002 00400 01370 10002 00300 01370") == {"cold": 90}
    assert angles("F 44002 10002 00350 01320 10002 00350 01420") == {"warm": 0}
    assert angles("F 44004 10002 00350 01420 10002 00350 01320") == {"warm": 0, "cold": 180}


def test_what_a_chart_cannot_show_is_listed():
    svg = render(decode(CODE), "svg", extent="japan")
    assert re.search("図に示せないもの.*WILLIE.*990", svg)
    assert "図に示せないもの" not in render(decode(CODE), "svg")


def test_several_charts_make_one_document():
    root = ElementTree.fromstring(render(telegrams(CODE + KANA + example("tide")), "svg"))
    assert len(root.findall("{*}g/{*}svg")) == 3


def test_each_warning_has_one_line_and_the_worst_comes_first():
    def lines(lang):
        return [f"{s.title}: {s.text}" for s in systems(decode(CODE), Options(lang=lang))]

    assert lines("ja")[0] == (
        "海上台風警報: 台風第17号（バイオレット）、955hPa、最大風速75ノット、"
        "八丈島の南西、北東へ12ノット"
    )
    assert lines("en")[1] == (
        "Storm warning: Severe tropical storm 9619 WILLIE, 990 hPa, max wind 50 kt, "
        "Gulf of Tonkin, moving west-southwest 6 kt"
    )
    assert lines("en")[-1] == "Dense fog warning: Sea of Okhotsk"
    backwards = decode(code_of("W 20005 21008", "R 45001 29005", "W 20003 21007", "R 45001 29001"))
    assert [s.title for s in systems(backwards, Options())] == ["海上強風警報", "海上濃霧警報"]


def drawn(telegram, earlier=(), **options):
    return ElementTree.fromstring(marine_chart(telegram, Options(**options), 0, earlier).svg)


def paths(root, name):
    """Each element of a class, as its lists of pixels."""
    return [
        [
            [tuple(map(float, pair.split(","))) for pair in part.rstrip("Z").split()]
            for part in element.get("d").split("M")[1:]
        ]
        for element in root.iterfind(f".//{{*}}path[@class='{name}']")
    ]


def words(root):
    return [text.text for text in root.iterfind(".//{*}text")]


def test_tangents_touch_the_circles_that_they_join():
    root = drawn(decode(CODE))
    circles = [Polygon(ring) for [ring] in paths(root, "forecast-circle")[:3]]
    centre = Point(paths(root, "track")[0][0][0])
    sides = [LineString(side) for side in paths(root, "tangents")[0]]
    assert len(sides) == 6
    for index, side in enumerate(sides):
        longer = scale(side, 3, 3)
        for circle in [centre, *circles][index // 2 :][:2]:
            assert side.distance(circle) < 0.1
            assert not longer.intersects(circle.buffer(-0.4))


def test_a_circle_inside_the_next_has_no_tangents():
    small, large = (list(Point(x, 0).buffer(r).exterior.coords) for x, r in [(0, 2), (1, 9)])
    assert list(tangents([small, large])) == []


def test_the_envelope_holds_the_storm_area_and_every_storm_warning_area():
    [rings] = paths(drawn(decode(CODE)), "storm-warning-area")
    envelope = union_all([Polygon(ring) for ring in rings])
    assert {Polygon(ring).exterior.is_ccw for ring in rings} in ({True}, {False})
    # Violet's centre, forecast circle and storm radius, from the notice's example.
    states = [(27.6, 134.2, 100), (30, 136.5, 40 + 100), (33, 139.5, 100 + 90), (41, 149, 200 + 60)]
    frame = Projection("full", [p for f in features(decode(CODE)) for p in f.outline()], 1000, 52)
    discs = [
        Polygon(frame(Geod(ellps="WGS84").fwd(x, y, b, nm * 1852)[:2]) for b in range(0, 360, 3))
        for y, x, nm in states
    ]
    expected = union_all([(a | b).convex_hull for a, b in pairwise(discs)])
    assert envelope.hausdorff_distance(expected) < 1


def test_no_storm_warning_area_is_made_up():
    assert paths(drawn(decode(KANA)), "storm-warning-area") == []
    a, b = ([(x, 0), (x + 1, 0), (x, 1)] for x in (0, 9))
    assert swept([a, None, b]) == [a, b]


def storm(time, north, *, number="10003 09617", serial=24, month="199609", correction=None):
    centre = f"D 21001 {number} 10005 {serial:05} 10002 {north * 10:05} 01400"
    telegram = decode(code_of("W 20001 21001", centre, time=f"{month} {time}"))
    return telegram.model_copy(update={"correction": correction})


def latitudes(now, others):
    fixes = track(now.warnings[0].disturbance, history(now, others))
    return [fix.position.latitude_deg for fix in fixes]


def test_the_past_track_is_that_storms_earlier_centres_in_any_order():
    now = storm("210000", 25)
    others = [
        storm("200000", 22, correction="CCB"),
        storm("200000", 21, correction="CCA"),
        storm("200000", 20),
        storm("190000", 15, number=""),  # before it was named
        storm("180000", 5, number="", serial=23),
        storm("201200", 6, number="10003 09618"),
        storm("190000", 7, month="199509"),
        storm("220000", 30),
        now,
    ]
    assert latitudes(now, others) == latitudes(now, others[::-1]) == [15, 22]
    root = drawn(now, others)
    [[line]] = paths(root, "past-track")
    assert (len(line), {"19日", "20日"} <= {*words(root)}) == (3, True)
    assert paths(drawn(now), "past-track") == []


def test_a_past_track_without_a_month_crosses_its_end():
    def on(day, north):
        sentences = "ｶｲｼﾞﾖｳﾀｲﾌｳｹｲﾎｳ", f"ﾀｲ9617ﾊﾞｲｵﾚﾂﾄ,955 ﾎ{north},0ﾄ134,2ﾎｸﾄｳ12ﾉﾂﾄ"
        return decode(text_of(*sentences, time=f"{day:02}ﾋ00", valid=f"{day % 31 + 1:02}ﾋ00"))

    series = [on(3, 26), on(31, 23), on(29, 21), on(1, 24), on(30, 22)]
    assert latitudes(on(2, 25), series) == [21, 22, 23, 24]


def test_each_chart_of_a_series_has_the_track_so_far_and_ids_of_its_own():
    series = [storm(f"{day}0000", day) for day in (22, 20, 21)]
    root = ElementTree.fromstring(render([*series, decode(CODE), decode(CODE)], "svg"))
    tracks = [paths(chart, "past-track") for chart in root.iterfind("{*}g/{*}svg")]
    assert [len(found[0][0]) if found else 0 for found in tracks[:3]] == [3, 0, 2]
    ids = [element.get("id") for element in root.iterfind(".//*[@id]")]
    assert len(ids) == len(set(ids)) == 12


def test_a_forecast_is_labelled_with_its_time():
    assert {"21日21時", "22日9時", "23日9時"} <= {*words(drawn(decode(CODE)))}
    assert {"21/12Z", "22/00Z", "23/00Z"} <= {*words(drawn(decode(CODE), lang="en"))}


def test_english_charts_have_no_japanese():
    svg = render([*telegrams(CODE + example("tide")), *corners("wwjp60")[::4]], "svg", lang="en")
    assert re.findall("[\u3001-\uffff]+", svg) == []
    assert all(f">{text}<" in svg for text in ["9617 VIOLET", "max 75 kt", "NE 12 kt", "Ofunato"])


def test_a_chart_is_japanese_unless_asked():
    both = telegrams(CODE + TIDE)
    assert render(both, "svg") == render(both, "svg", lang="ja")
    with pytest.raises(ValueError, match="lang is en or ja"):
        render(both, "svg", lang="fr")


def test_every_station_has_a_latin_name():
    assert [kana for kana in STATIONS if not english_station(kana).isascii()] == []
    assert english_station("ﾄﾞｺｶ") == "ドコカ"


HOSTILE = "</text><script>alert(1)</script>&x;\"'{{7*7}}]]>"


def spoilt(value):
    """Past the models' own checks, which admit only kana here."""
    if isinstance(value, tuple):
        return tuple(map(spoilt, value))
    if not isinstance(value, BaseModel):
        return value
    is_text = {"name", "latin_name", "station", "office", "text"}.__contains__
    fields = {key: HOSTILE if old and is_text(key) else spoilt(old) for key, old in value}
    return value.model_construct(**fields)


@pytest.mark.parametrize("lang", ["ja", "en"])
@pytest.mark.parametrize("text", [CODE, KANA, TIDE], ids=["code", "kana", "tide"])
def test_hostile_text_stays_text(text, lang):
    root = ElementTree.fromstring(render(spoilt(decode(text)), "svg", lang=lang))
    assert root.find(".//{*}script") is None
    assert any("<script>alert(1)</script>&x;" in word for word in words(root))
    assert "<script>" in root.find("{*}desc").text


def test_the_command_takes_the_language_of_a_chart(run, monkeypatch):
    def language(*more):
        svg = run("render", "--as", "svg", *more, stdin=CODE).stdout
        return ElementTree.fromstring(svg).get("lang")

    monkeypatch.delenv("DENBUN_LANG", raising=False)
    assert (language(), language("--lang", "en")) == ("ja", "en")
    monkeypatch.setenv("DENBUN_LANG", "en")
    assert (language(), language("--lang", "ja")) == ("en", "ja")


def test_an_amendment_replaces_a_position_and_a_delayed_telegram_does_not():
    first, now = storm("200000", 20), storm("210000", 25)
    amended = storm("200000", 21).model_copy(update={"amendment": "AAA"})
    delayed = storm("200000", 20).model_copy(update={"delayed": "RRB"})
    assert latitudes(now, [amended, first, delayed]) == [21]
    assert "（修正）" in words(drawn(amended))[0]


def test_a_typhoon_from_xml_has_its_latin_name_in_english(jma):
    [telegram] = telegrams((jma / "marine/11_06_01_180117_VPZU52.xml").read_bytes())
    assert "1724 HAIKUI" in words(drawn(telegram, lang="en"))
    assert "1724 ハイクイ" in words(drawn(telegram))
