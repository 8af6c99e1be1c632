"""Small inputs that a release got wrong, each through the command."""

import json
import re

import pytest
from samples import CODE, ROOT, example, telegrams

from denbun.codec import decode

FIXTURES = ROOT / "tests" / "fixtures"
CASES = FIXTURES / "cases"


@pytest.fixture
def findings(run):
    def findings(path, stdin=None):
        result = run("validate", "--format", "json", path, stdin=stdin)
        return [json.loads(line) for line in result.stdout.splitlines()]

    return findings


def above_a_note(found):
    return [finding for finding in found if finding["severity"] != "note"]


def test_a_day_of_one_digit(run, findings):
    path = CASES / "one-digit-days.txt"
    assert above_a_note(findings(path)) == []
    assert "04ﾋ00ｸﾘ" in run("encode", path).stdout
    assert decode(path.read_bytes()).day == 4


def test_a_delayed_telegram_is_no_correction(run):
    path = CASES / "delayed.txt"
    assert run("encode", path).stdout_bytes == path.read_bytes()
    assert decode(path.read_bytes()).correction is None


def test_a_wave_dash_in_cp932(run):
    result = run("encode", "--encoding", "cp932", CASES / "wave-dash.txt")
    assert result.exit_code == 0
    assert b"\x81\x60" in result.stdout_bytes


def test_a_weather_summary_is_another_kind(run, findings):
    assert run("decode", CASES / "summary.txt").stdout == ""
    [note] = findings(CASES / "summary.txt")
    assert (note["severity"], note["rule"]) == ("note", "input/other-kind")


@pytest.mark.parametrize(
    ("name", "severity", "line", "words"),
    [
        ("garbled-pressure", "error", 6, "*"),
        ("forecast-jumps", "warning", 13, "13°N"),
        ("wind-line-lost", "warning", None, "wind"),
        ("far-from-place", "warning", 7, "Hachijojima"),
        ("motion-against-track", "warning", None, ""),
    ],
)
def test_damage_is_named(findings, name, severity, line, words):
    found = above_a_note(findings(CASES / f"{name}.txt"))
    assert {finding["severity"] for finding in found} == {severity}
    assert any(line in (None, f["line"]) and words in f["message"] for f in found)


def test_a_star_in_the_headline_comes_back(run, findings):
    path = CASES / "star-in-headline.json"
    text = run("encode", path).stdout
    assert "（（雨量は１*ミリです。））" in text
    assert json.loads(run("decode", stdin=text).stdout) == json.loads(path.read_bytes())
    assert [f["severity"] for f in findings("-", stdin=text)] == ["warning"]


def test_a_stray_character_in_the_best_track(run):
    path = FIXTURES / "best-track-stray.txt"
    result = run("generate", "wwjp60", "--best-track", path)
    assert (result.exit_code, len(telegrams(result.stdout))) == (0, 3)
    assert re.search(r"stray.txt:3:\d+: warning", result.stderr)


@pytest.mark.parametrize(
    "name", ["cases/nul-padding.txt", "captures/binary-among-text.wmo", "captures/batch.jma"]
)
def test_two_telegrams_in_their_envelopes(run, findings, name):
    assert len(run("decode", FIXTURES / name).stdout.splitlines()) == 2
    assert above_a_note(findings(FIXTURES / name)) == []


def test_a_batch_file_and_a_capture_give_what_was_sent(run):
    assert run("encode", FIXTURES / "captures/batch.jma").stdout == CODE * 2
    assert run("encode", FIXTURES / "captures/tide-capture.jma").stdout == example("tide")
