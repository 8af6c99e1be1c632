"""Damage in transit: one digit of the notice's example is changed, and validate must say where."""

import pytest
from samples import CODE, KANA, code_of, edit, rules, text_of

from denbun.codec import encode, validate
from denbun.generate import from_best_track


def only(text):
    [finding] = [finding for finding in validate(text) if finding.severity != "note"]
    assert finding.severity == "warning"
    return finding


@pytest.mark.parametrize(
    ("old", "new", "rule", "line", "words"),
    [
        ("ﾎ27,6ﾄ134,2", "ﾎ27,6ﾄ164,2", "place", 7, ["Hachijojima", "may be 27.6°N 134.2°E"]),
        ("ﾎ33,0ﾄ139,5", "ﾎ13,0ﾄ139,5", "track", 13, ["30°N 136.5°E", "may be 33°N 139.5°E"]),
        ("ﾎｸﾄｳ12", "ﾅﾝﾅﾝｾｲ12", "motion", 7, ["south-southwest", "northeast"]),
        ("ﾎｸﾄｳ12", "ﾎｸﾄｳ92", "motion", 7, ["92 knots", "16 knots"]),
        ("ﾊﾝｹｲ200", "ﾊﾝｹｲ900", "circle", 15, ["900"]),
        ("ﾊﾝｹｲ100", "ﾊﾝｹｲ30", "circle", 13, ["has 30", "has 40"]),
        (",955", ",995", "pressure-wind", 6, ["75 knots", "may be 955"]),
    ],
)
def test_damage_in_the_katakana_text(old, new, rule, line, words):
    finding = only(edit(KANA, old, new))
    assert (finding.rule, finding.line) == (f"marine/{rule}", line)
    assert [word for word in words if word not in finding.message] == []


@pytest.mark.parametrize(
    ("old", "new", "rule", "words"),
    [
        ("32005 34012", "32021 34012", "motion", ["south-southwest", "northeast"]),
        ("10002 00197 01086", "10002 00497 01086", "place", ["Tonkin", "may be 19.7°N"]),
        ("10002 00340 01710", "10002 00540 01710", "front-jump", ["may be 34°N 171°E"]),
        (
            "44002 10002 00380 01700",
            "44002 10002 00380 01740",
            "front-joint",
            ["may be 38°N 170°E"],
        ),
        ("10002 00460 01480", "10002 00460 01080", "outline-jump", ["46°N 108°E"]),
        ("00380 01600", "00680 01600", "outline-jump", ["68°N 160°E"]),
        ("10002 00380 01500", "10002 00480 01500", "outline-jump", ["crosses", "may be 38°N"]),
        ("10002 00450 01460", "10002 00450 01463", "tenths", ["may be 45°N 146°E"]),
        ("10005 00026", "10005 00926", "serial", ["24 to 27", "may be 26"]),
        ("20005 21008", "20005 21005", "cause", ["low", "fog"]),
        ("32009 34015", "32009 34060", "motion", ["60 knots"]),
    ],
)
def test_damage_in_the_code(old, new, rule, words):
    text = edit(CODE, old, new)
    finding = only(text)
    assert finding.rule == f"marine/{rule}"
    assert [word for word in words if word not in finding.message] == []


def test_a_finding_points_at_the_point_that_is_wrong():
    finding = only(edit(KANA, "ﾎ34ﾄ171", "ﾎ54ﾄ171"))
    assert finding.source_line[finding.column - 1 :][: finding.length] == "ﾎ54ﾄ171"
    finding = only(edit(CODE, "10002 00340 01710", "10002 00540 01710"))
    assert finding.source_line[finding.column - 1 :].startswith("10002 00540")


def test_a_low_far_from_its_own_fronts():
    low = "ﾃｲ990ﾎ{}ﾄ150ﾋｶﾞｼ15ﾉﾂﾄ"
    front = "ｶﾝﾚｲｾﾝﾎ40ﾄ150ｶﾗﾎ35ﾄ146ﾆﾉﾋﾞﾙ"
    assert "marine/front-joint" not in rules(text_of("ｶｲｼﾞﾖｳｶｾﾞｹｲﾎｳ", low.format(43), front))
    assert "marine/front-joint" in rules(text_of("ｶｲｼﾞﾖｳｶｾﾞｹｲﾎｳ", low.format(20), front))


def low_at(time, north, hpa=980, serial=""):
    return code_of("S", f"D 27002 10001 {hpa:05} 10002 {north * 10:05} 01500 {serial}", time=time)


@pytest.mark.parametrize(
    ("north", "hpa", "words"),
    [(42, 974, None), (22, 980, "may be 42°N"), (42, 918, "may be 978")],
)
def test_a_low_from_one_telegram_to_the_next(north, hpa, words):
    text = low_at("199701 210000", 41) + low_at("199701 210600", north, hpa)
    if words is None:
        assert rules(text) == []
    else:
        assert (only(text).rule, words in only(text).message) == ("marine/low-jump", True)


def test_a_weak_low_may_appear_from_nothing_unless_it_has_the_same_serial_number():
    for serial, expected in (("", []), ("10005 00007", ["marine/low-jump"])):
        first, second = (
            low_at(time, north, 1008, serial)
            for time, north in (("199701 210000", 51), ("199701 210600", 21))
        )
        assert rules(first + second) == expected


def test_the_best_track_gives_no_alarm(jma):
    track = (jma / "best-track" / "bst_1996-1997.txt").read_text()
    codes = [record.telegram for record in from_best_track(track) if record.telegram]
    assert len(codes) > 1500
    assert rules("".join(map(encode, codes))) == []


def test_a_repeated_point_of_an_outline_is_no_spike():
    assert rules(edit(CODE, "00380 01500", "00380 01600")) == []
