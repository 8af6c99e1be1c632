"""Damage to the kanji bulletins, whose free words could hide it."""

import pytest
from samples import RAIN, WARNING, edit, rules

from denbun.codec import decode, encode, validate

DETAILED = WARNING.removesuffix("=\n") + (
    "\n（（隠岐では、１４日朝まで強風に注意してください。））\n\n"
    "隠岐　［継続］強風，波浪注意報\n　風　１４日朝まで\n　　　最大風速　１５メートル=\n"
)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("１５メートル", "１*メートル"),
        ("１５メートル", "*５メートル"),
        ("１５メートル", "*メートル"),
        ("１５メートル", "１？メートル"),
        ("１５メートル", "１Xメートル"),
        ("　１４日朝", "　１*日朝"),
    ],
)
def test_a_garbled_digit_is_an_error(old, new):
    text = edit(DETAILED, old, new)
    [finding] = [finding for finding in validate(text) if finding.severity == "error"]
    assert finding.rule == "figure/garbled"
    assert text.split("\n")[finding.line - 1][finding.column - 1] in "*？X"


def test_a_garbled_digit_in_a_headline_or_a_sentence_is_kept_with_a_warning():
    assert set(rules(edit(DETAILED, "、１４日朝", "、１*日朝"))) - set(rules(DETAILED)) == {
        "figure/doubtful"
    }
    text = edit(DETAILED, "メートル=", "メートル\n　雨量は１*ミリです。=")
    assert set(rules(text)) - set(rules(DETAILED)) == {"figure/doubtful"}
    assert encode(decode(text)) == text


@pytest.mark.parametrize("marks", [0, 1, 2])
def test_an_object_with_a_garbled_line_of_values_comes_back(marks):
    line = "１*メートル" + "（ママ）" * marks
    bulletin = decode(edit(decode(DETAILED).to_json(), "１５メートル", line))
    assert bulletin.body.endswith(line)
    text = encode(bulletin)
    assert text == edit(DETAILED, "１５メートル", line + "（ママ）")
    assert decode(text) == bulletin
    assert set(rules(text)) - set(rules(DETAILED)) == {"figure/doubtful"}
    assert not bulletin.details.places[0].forecasts[0].amounts


def test_the_mark_is_plain_text_on_a_sound_line():
    text = edit(DETAILED, "１５メートル", "１５メートル（ママ）")
    assert decode(text).body.endswith("１５メートル（ママ）")
    assert encode(decode(text)) == text


def test_the_mark_excuses_only_its_own_line():
    text = edit(DETAILED, "１５メートル", "１*メートル（ママ）")
    assert "figure/garbled" in rules(edit(text, "　１４日朝", "　１*日朝"))


@pytest.mark.parametrize("body", ["　晴れています。", "　晴れ（（ママ））", "　１*ミリ", "晴れ="])
def test_an_object_that_reads_like_a_weather_summary_comes_back(body):
    update = {"heading": None, "areas": (), "headline": "強風に注意。", "body": body}
    bulletin = decode(WARNING).model_copy(update=update)
    assert encode(bulletin).endswith("（（ママ））=\n")
    assert decode(encode(bulletin)) == bulletin


def test_a_garbled_minute_does_not_pass_for_the_prefecture():
    text = RAIN.replace("時３０分福井県で", "時*０分福井県で").replace(
        "時福井県で", "時*０分福井県で"
    )
    assert "figure/garbled" in rules(text)


def test_a_prefecture_that_looks_like_a_garbled_minute_comes_back():
    document = decode(RAIN).to_json().replace('"prefecture": "福', '"prefecture": "*０分福')
    bulletin = decode(document)
    assert "時*０分福井県で記録的短時間大雨（ママ）\n" in encode(bulletin)
    assert decode(encode(bulletin)) == bulletin


def test_a_garbled_heading_is_no_title():
    assert "input/no-telegram" in rules(edit(RAIN, "ｷﾛｸｱﾒ1", "ｷﾛｸｱﾒ*"))


def test_a_bulletin_that_stops_within_a_line():
    assert "warning/cut" in rules(DETAILED.removesuffix("５メートル=\n"))
    assert "warning/cut" not in rules(DETAILED.removesuffix("=\n"))
