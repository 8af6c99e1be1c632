"""The stations' readings. Release 1.1.0 wrote the text, and the JSON is named for its release."""

import json

import pytest
from samples import ROOT

from denbun.codec import validate
from denbun.generate import generate

FIXTURES = ROOT / "tests/fixtures/stations"
TEXT = (FIXTURES / "former-readings.txt").read_text("utf-8")


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_json_with_a_former_reading_opens_unchanged(run, release):
    stored = FIXTURES / f"former-readings-{release}.jsonl"
    result = run("encode", stored)
    assert (result.exit_code, result.stdout, result.stderr) == (0, TEXT, "")
    again = run("decode", stdin=TEXT).stdout.splitlines()
    assert list(map(json.loads, again)) == list(map(json.loads, stored.read_bytes().splitlines()))
    rendered = run("render", stored).stdout
    assert "三角" in rendered
    assert "清水港" in rendered


@pytest.mark.parametrize("command", ["explain", "render --as csv"])
def test_text_with_a_former_reading_names_its_station(run, command):
    said = run(*command.split(), stdin=TEXT).stdout
    assert "三角" in said
    assert "清水港" in said


@pytest.mark.parametrize(
    ("names", "kana"),
    [("三角 ﾐｽﾐ ミスミ ｻﾝｶｸ サンカク", "ﾐｽﾐ"), ("清水港 ｼﾐｽﾞﾐﾅﾄ ｼﾐｽﾞｺｳ", "ｼﾐｽﾞﾐﾅﾄ")],
)
def test_any_name_of_a_station_gives_its_true_reading(names, kana):
    for name in names.split():
        assert [row.station for row in next(generate("tide", station=name)).rows] == [kana]


def test_rows_under_two_spellings_are_checked_as_one_station():
    heading = "ﾁﾖｳｲｶﾝｼ ｷｼﾖｳ 160000\n"
    row = "ｲｼﾞﾖｳ 16000 10{} 20103 30 71 4 152 50 55 6 0 6 {}\n"
    twice = heading + row.format(283, "ｻﾝｶｸ") + row.format(283, "ﾐｽﾐ")
    assert [finding.rule for finding in validate(twice)] == ["tide/repeated-station"]
    moved = heading + row.format(283, "ｻﾝｶｸ") + heading + row.format(293, "ﾐｽﾐ")
    assert [finding.rule for finding in validate(moved)] == ["tide/datum"]
