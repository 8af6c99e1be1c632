"""`status`, `render` and `validate` on JMA's XML, and on what it has issued since May 2026."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import pytest
from matsue import copy, group, xml
from samples import edit, records, rules

from denbun.codec import decode, encode
from denbun.render import render

BY_TOWN = ("--by", "municipality")


@pytest.fixture
def of_2026(jma):
    return lambda name: next((jma / "2026").rglob(f"*{name}*.xml")).read_text("utf-8")


def plain_reading(path):
    """The code, kind and stated alert level of each municipality, and the notice's rivers."""
    root, found = ElementTree.parse(path), {}
    for item in root.iterfind(".//{*}Warning[@type='気象警報・注意報（市町村等）']/{*}Item"):
        for kind in item.iterfind("{*}Kind[{*}Name]"):
            if kind.findtext("{*}Status") != "解除":
                level, title = re.fullmatch("(?:レベル(.))?(.*)", kind.findtext("{*}Name")).groups()
                key = item.findtext("{*}Area/{*}Name"), title
                found[key] = item.findtext("{*}Area/{*}Code"), level and int(level)
    for level, title, name in re.findall(
        r"〈レベル(.)(.*)〉([^＊\n]*)", root.findtext(".//{*}Notice") or ""
    ):
        code, _ = found.pop((name, title.replace("危険", "")), (None, None))
        found[name, title] = code, int(level)
    return found


def test_every_warning_xml_agrees_with_a_plain_reading(status, jma):
    paths = list(jma.rglob("*VPWW*.xml"))
    assert len(paths) >= 35
    for path in paths:
        rows, due = status(path.read_bytes(), options=BY_TOWN), plain_reading(path)
        assert "VPWW50" in path.name or not any(row["from_headline"] for row in rows)
        rows = [row for row in rows if not row["from_headline"]]
        assert sorted((row["area"], row["warning"]) for row in rows) == sorted(due), path.name
        for row in rows:
            code, level = due[row["area"], row["warning"]]
            assert (row["code"], level in (None, row["alert_level"])) == (code, True)


def test_jmas_files_are_sound_alone_and_together(run, jma):
    paths = sorted(jma.rglob("*VPWW*.xml"))
    assert run("validate", "--strict", *paths).exit_code == 0
    result = run("status", jma / "2026")
    assert result.exit_code == 0
    assert [line for line in result.stderr.splitlines() if "passed over" not in line] == []


def test_matsue_has_its_level_4_once_beside_the_reports_of_2026(status, of_2026):
    texts = [of_2026(f"15_17_01_*VPWW{number}") for number in (54, 55, 56)]
    rows = status(*texts, options=(*BY_TOWN, "--area", "松江市", "--area", "3220900"))
    rows = [row for row in rows if row["alert_level"]]
    assert sorted((row["area"], row["warning"], row["alert_level"]) for row in rows) == [
        ("松江市", "土砂災害注意報", 2), ("松江市", "大雨危険警報", 4),
        ("雲南市", "土砂災害危険警報", 4), ("雲南市", "大雨警報", 3), ("高津川", "氾濫危険警報", 4),
    ]  # fmt: skip


def test_only_a_notice_that_names_a_level_is_a_loss(of_2026):
    def losses(name):
        return [f.message for f in records(of_2026(name))[0].findings if f.severity != "note"]

    assert losses("asahikawa") == []
    assert any("大雨危険警報 for 松江市" in message for message in losses("VPWW54"))


def test_a_copys_advisory_says_what_it_is_for(status, of_2026):
    [row] = [
        r for r in status(of_2026("asahikawa"), options=BY_TOWN) if r["warning"] == "大雨注意報"
    ]
    assert (row["area"], row["remark"]) == ("上川町", "土砂災害")


def test_two_bodies_may_issue_a_report(status, of_2026):
    text = of_2026("15_16_02")
    assert {(row["office"], row["alert_level"]) for row in status(text)} == {("京都地方気象台", 4)}
    assert "京都地方気象台発表\n北部」高潮危険警報」" in encode(decode(text))


def test_a_town_is_named_where_it_alone_is_affected(status, run, of_2026):
    text = of_2026("abashiri")
    [row] = status(text)
    assert (row["area"], row["municipalities"]) == ("網走南部", ["美幌町"])
    assert "landslides, storm surge, wind" in status.notes
    assert "レベル２大雨注意報" in run("status", "--lang", "ja", stdin=text).stdout
    for form in ("ja", "en", "csv", "html"):
        result = run("render", "--as", form, stdin=text)
        assert ("美幌町" in result.stdout, result.stderr) == (True, "")
        assert "Nothing is in force" not in result.stdout


def test_render_shows_the_level_of_the_notice(of_2026):
    [record] = records(of_2026("VPWW54"))
    assert "【松江市】\n　発表中：レベル４大雨危険警報" in render(record, "ja")
    assert "(松江市)\n  In force: level 4 heavy rain urgent warning" in render(record, "en")
    rows = csv.DictReader(io.StringIO(render(record, "csv")))
    assert {row["area"] for row in rows if row["alert_level"] == "4"} == {"松江市", "高津川"}


def test_amounts_without_a_locality_and_snow_with_wind_are_kept(of_2026):
    wind, tide = (decode(of_2026(name)).details.places for name in ("15_16_04", "15_16_08"))
    assert "風雪" in wind[0].additions
    assert {(a.locality, a.value) for a in wind[1].forecasts[0].amounts} >= {(None, 13)}
    assert {(a.locality, a.value) for a in tide[0].forecasts[0].amounts} >= {(None, 1.8)}
    findings = records(of_2026("15_16_04"))[0].findings
    assert "convert/dropped" not in [finding.rule for finding in findings]


def test_an_earlier_spelling_of_a_title_is_read(status):
    text = edit(group("土砂災害", "10:00", 海士町=4), "（土砂）", "（土砂災害）")
    assert [row["warning"] for row in status(text)] == ["土砂災害危険警報"]


@pytest.mark.parametrize(
    "where", ["<Condition>氾濫発生</Condition>", "<Attention><Note>氾濫発生</Note></Attention>"]
)
def test_flooding_that_has_begun_is_kept(status, where):
    text = group("高潮", "10:00", 海士町=5)
    before, _, after = text.rpartition("<Condition></Condition>")
    text = before + where + after
    assert [row["remark"] for row in status(text)] == ["氾濫発生"]
    assert "［発表］高潮（氾濫発生）特別警報" in encode(decode(text))


def test_an_area_keeps_the_peak_that_only_a_lower_level_gives():
    def rain(period, peak=""):
        end = "<EndTime><Date>１日</Date><Term>夕方</Term></EndTime>"
        return f"<Property><Type>浸水</Type><{period}>{end}</{period}>{peak}</Property></Kind>"

    peak = "<PeakTime><Date>１日</Date><Term>昼過ぎ</Term></PeakTime>"
    text = xml(
        "気象警報・注意報", "10:00", {"松江市": ["大雨警報"], "安来市": ["大雨警報/土砂災害"]}
    )
    for town, more in [("松江市", rain("WarningPeriod")), ("安来市", rain("AdvisoryPeriod", peak))]:
        text = edit(text, f"</Kind><Area><Name>{town}", f"{more}<Area><Name>{town}")
    assert "雨のピークは１日昼過ぎ" in decode(text).body


def test_every_word_of_the_dictionary_for_an_addition_is_read(jma):
    rows = (jma / "tables/xml_dictionary_20250630.txt").read_text("utf-8")
    words = re.findall(r'\*\|"(.*?)"', rows.split("|type.Addition\n")[-1].split("type.Property")[0])
    assert {"地吹雪", "堤防決壊"} <= set(words)
    for word in words:
        addition = f"<Addition><Note>{word}</Note></Addition><Attention>"
        text = group("高潮", "10:00", 海士町=3).replace("<Attention>", addition)
        assert (rules(text), f"付加事項　{word}" in decode(text).body) == ([], True)


@pytest.mark.parametrize(
    ("name", "towns"),
    [
        ("松江市", "松江市"), ("3220600", "安来市"), ("32201", "松江市"), ("matsue city", "松江市"),
        ("松江地区", "松江市 安来市"), ("島根県東部", "松江市 安来市"), ("0600", "海士町"),
        ("島根県", "松江市 安来市 海士町"), ("鳥取県", ""), ("北見市", ""),
        ("Matsue", "松江市"), ("安来", "安来市"), ("Shimane Ama Town", "海士町"),
        ("Kitami City", ""),
    ],
    ids=range(14),
)  # fmt: skip
def test_an_area_narrows_the_status(status, name, towns):
    text = group("大雨", "10:00", 松江市=3, 安来市=3, 海士町=3)
    rows = status(text, options=(*BY_TOWN, "--area", name))
    assert {row["area"] for row in rows} == set(towns.split())


def test_a_town_has_its_own_level_in_its_areas_row(status):
    [row] = status(group("大雨", "10:00", 松江市=4, 安来市=2), options=("--area", "安来市"))
    assert (row["area"], row["alert_level"], row["municipalities"]) == ("松江地区", 2, ["安来市"])
    assert row["remark"] == "安来市"  # not 安来市のみ, since 松江市 has the hazard too


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("松枝市", "松江市"),
        ("府中市", "広島県府中市"),
        ("Matsua City", "the nearest are Matsue City"),
        ("Matsu", "the nearest are Matsue City"),
        ("Fuchu", "Hiroshima Fuchu Town (3430200)"),
        ("広島", "広島県広島市"),
        ("釧路", "北海道釧路町"),
    ],
    ids=range(7),
)
def test_an_unclear_name_is_a_wrong_use(run, name, said):
    result = run("status", "--area", name, stdin=group("大雨", "10:00", 松江市=2))
    assert (result.exit_code, said in result.stderr) == (2, True)


def test_other_xml_in_a_folder_is_counted_but_refused_when_named(run, tmp_path):
    text = group("大雨", "10:00", 海士町=3)
    (tmp_path / "rain.xml").write_text(text, "utf-8")
    (tmp_path / "quake.xml").write_text(re.sub("<Title>.*?<", "<Title>震度速報<", text), "utf-8")
    (tmp_path / "feed.xml").write_text('<?xml version="1.0"?>\n<feed><title>a</title></feed>')
    result = run("status", "--format", "json", tmp_path)
    assert (result.exit_code, json.loads(result.stdout)["area"]) == (0, "隠岐")
    assert "passed over 2 XML files" in result.stderr
    assert run("status", tmp_path / "quake.xml").exit_code == 1


def test_a_users_template_for_warnings_still_gets_a_bulletin(run, tmp_path):
    (tmp_path / "warning").mkdir()
    (tmp_path / "warning/ja.j2").write_text("{{ t.heading.word }} {{ t.areas[0].code }}")
    result = run("render", "--templates", tmp_path, stdin=group("大雨", "10:00", 海士町=3))
    assert result.stdout == "ｹｲﾎｳ1 0600"


@pytest.mark.parametrize(
    ("lang", "said"),
    [("ja", "レベル４大雨危険警報"), ("en", "Level 4 heavy rain urgent warning")],
    ids=["ja", "en"],
)
def test_the_page_opens_with_the_level_of_the_notice(run, lang, said):
    notice = copy("11:00", "〈レベル４大雨危険警報〉松江市", 松江市="大雨警報/浸水害")
    page = run("render", "--as", "html", "--lang", lang, stdin=group("大雨", "10:00") + notice)
    assert re.search(f"<strong[^>]*>{said}</strong>", page.stdout)


def test_a_legacy_text_made_of_a_copy_does_not_hide_its_level_4(status, of_2026):
    assert status(encode(decode(of_2026("VPWW54"))))
    assert "tells of a level 4" in status.notes


@pytest.mark.parametrize(("name", "is_said"), [("那覇市", True), ("松江市", False)])
def test_a_place_of_which_the_input_says_nothing_is_not_called_quiet(run, name, is_said):
    result = run("status", "--area", name, stdin=group("大雨", "10:00", 海士町=3))
    assert ("no warning report for the places" in result.stdout) == is_said


def test_a_towns_own_rows_come_before_the_rivers_of_its_district(status, run):
    text = copy("10:00", "〈レベル４氾濫危険警報〉高津川", 松江市="雷注意報")
    own, river = status(text, options=["--area", "松江市"])
    assert (own["warning"], river["area"]) == ("雷注意報", "高津川")
    assert "府県予報区全体" in river["remark"]
    table = run("status", "--area", "松江市", stdin=text).stdout
    assert re.search("thunderstorm.*\n +高津川.*for the whole forecast district", table)
    for options in ([], ["--area", "島根県"]):
        first = status(text, options=options)[0]
        assert (first["area"], first["remark"]) == ("高津川", None)
