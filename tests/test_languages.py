"""Every message is there in English and in Japanese, with the same values."""

import json
import re
import tomllib
from string import Formatter

import pytest
from samples import EXAMPLES, ONE_OF_EACH, ROOT, edit

from denbun.codec import validate
from denbun.generate import faults
from denbun.generate.faults import PLANTS

JAPANESE = re.compile("[ぁ-ん]")
CATALOGUES = sorted((ROOT / "templates").rglob("messages.en.toml"))


def values_of_each_message(path):
    """A language may take another attribute of a value, such as `kanji` for `english`."""
    return {
        (section, key): {
            re.match(r"\w*", field)[0] for _, field, *_ in Formatter().parse(text) if field
        }
        for section, entries in tomllib.loads(path.read_text("utf-8")).items()
        if section != "words"
        for key, text in entries.items()
    }


@pytest.mark.parametrize("english", CATALOGUES, ids=lambda path: path.parent.name)
def test_both_languages_have_every_message_with_every_value(english):
    japanese = english.with_name("messages.ja.toml")
    assert values_of_each_message(japanese) == values_of_each_message(english)


@pytest.mark.parametrize(("kind", "rule"), [(k, rule) for k in PLANTS for rule in PLANTS[k]])
def test_every_planted_fault_is_said_in_japanese_at_the_same_place(run, kind, rule):
    [fault] = faults(kind, rule)
    english, japanese = (
        [json.loads(line) for line in result.stdout.splitlines()]
        for lang in ("en", "ja")
        for result in [run("validate", "--format", "json", "--lang", lang, stdin=fault.text)]
    )
    assert rule in [finding["rule"] for finding in japanese]
    for one, other in zip(english, japanese, strict=True):
        assert JAPANESE.search(other["message"]), other
        assert not re.search("[a-z]+ [a-z]+ ", other["message"] + other["clause"]), other
        wording = {"message": "", "clause": ""}
        assert one | wording == other | wording


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.txt")), ids=lambda path: path.name)
def test_explain_leaves_no_english(run, path):
    assert not re.findall("[a-z]{3,}", run("explain", "--lang", "ja", path).stdout)


def test_the_rules_are_listed_in_japanese(run):
    for line in run("rules", "--format", "json", "--lang", "ja").stdout.splitlines():
        assert JAPANESE.search(json.loads(line)["summary"]), line
    assert "根拠: 技術情報第18号 別紙2" in run("rules", "tide/datum", "--lang", "ja").stdout


def test_the_option_beats_the_environment(shell):
    line = f"denbun validate {EXAMPLES}/tide.txt"
    assert shell(line).stderr.decode() == "21 telegrams: 0 errors, 0 warnings, 0 notes\n"
    assert (
        shell(line, DENBUN_LANG="ja_JP.UTF-8").stderr.decode().startswith("電文 21 通: エラー 0 件")
    )
    assert shell(f"{line} --lang en", DENBUN_LANG="ja").stderr.startswith(b"21 telegrams")


def test_a_finding_translates_itself():
    [finding] = validate(edit(ONE_OF_EACH["wwjp60"], " 00955", ""))
    said = finding.translated("ja")
    assert said.message == "99019 は 19 群を示していますが、D ブロックには 18 群あります"
    assert (said.rule, said.line, said.clause) == (finding.rule, 5, "技術情報第17号 ①")


def test_generate_and_a_missing_extra_speak_japanese(shell, tmp_path):
    def said(line, **variables):
        return shell(line, DENBUN_LANG="ja", **variables).stderr.decode()

    track = ROOT / "tests/fixtures/best-track-stray.txt"
    assert "台風0199はありません" in said(
        f"denbun generate wwjp60 --best-track {track} --storm 0199"
    )
    assert "kitに書き込みました" in said("denbun generate suite --count 0 -o kit")
    (tmp_path / "shapely.py").write_text("raise ImportError('absent')")
    line = f"denbun render {EXAMPLES}/wwjp60.txt --as geojson"
    assert "geo が必要です" in said(line, PYTHONPATH=str(tmp_path))


def test_record_rain_names_its_prefecture_in_english(run):
    text = run("render", "--as", "en", EXAMPLES / "record-rain-gauge.txt").stdout
    assert text.count("in Fukui (福井県)") == 2


@pytest.mark.parametrize(
    ("command", "name", "said"),
    [
        ("explain", "wwjp60.txt", "ここから概況"),
        ("explain", "wwjp60.kana.txt", "その後の進路見通し"),
        ("explain", "tide.txt", "継続時間は14時間"),
        ("explain", "warning-shimane-4.txt", "2005年4月13日13時00分（日本時間）"),
        ("status", "wwjp60.txt", "区域・対象"),
    ],
    ids=range(5),
)
def test_japanese_is_worded_for_its_case(run, command, name, said):
    assert said in run(command, "--lang", "ja", EXAMPLES / name).stdout
