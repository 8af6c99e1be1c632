"""Warning XML: JMA's own pairs are the judge, and reports of our own reach what they lack."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reports import RAIN as RAIN_XML
from reports import report
from samples import edit, from_data, records, rules

from denbun.codec import decode, encode, validate
from denbun.render import render

# What in JMA's own pair keeps the XML from giving the text: the text's lines, and the XML's.
FOG = "　濃霧　１５日昼前まで\n　　　視程　１００メートル以下\n"
RAIN = "　浸水　１５日昼前まで\n　　　　１時間最大雨量　３０ミリ\n"
CONTRADICTIONS = {
    "15_03_01": [
        ("西部南」大雨，強風，洪水注意報」", "西部南」大雨，強風，洪水，濃霧注意報」"),
        (
            "まで、浸水、土砂災害、河川の増水に警戒して\nく",
            "まで浸水、土砂災害、河川の増水に警戒してく\n",
        ),
        (RAIN + FOG, FOG + RAIN),
        *[("富山　ＴＰ上", "ＴＰ上")] * 3,
    ],
    "15_06_02": [
        (
            "３日夜遅くから４日未明まで　南西の風のち北西の風　ピークは３\n日",
            "３日夜のはじめ頃から４日明け方まで　南西の風のち北西の風　ピー\nクは３日",
        )
    ],
}


def pairs(jma):
    """Each text with its XML, and the series that its layout belongs to."""
    paths = sorted((jma / "warning").rglob("*_kana.txt"))
    assert len(paths) >= 20
    for path in paths:
        text = path.read_text("cp932")
        series = 13 if "［特別警報］" in text else 11 if "［警報］" in text else 1
        for xml in (jma / "warning").rglob(path.name.replace("_kana.txt", ".xml")):
            yield path.name[:8], text, xml.read_text("utf-8"), 21 if "＊＊＊" in text else series


def losses(xml):
    """What `read`, which writes the legacy text, finds above a note."""
    return [finding for finding in records(xml)[0].findings if finding.severity != "note"]


def sample(jma, name):
    return next((jma / "warning").rglob(f"{name}*.xml")).read_text("utf-8")


def made(xml, series=None):
    [record] = records(xml, series=series)
    return record.telegram


def closed(text):
    """Most samples lack the final newline, and two the = before it."""
    return text.rstrip("=\n") + "=\n"


def test_every_text_comes_back_through_its_details_with_no_line_left_as_text(jma):
    for path in (jma / "warning").rglob("*_kana.txt"):
        bulletin = decode(path.read_bytes())
        assert encode(decode(bulletin.to_json(details=True))) == closed(path.read_text("cp932"))
        assert (bulletin.details.unread(), bool(bulletin.details.places)) == ([], True)


def test_any_one_amount_changes_alone(jma):
    count = 0
    for _, text, _, _ in pairs(jma):
        data = json.loads(decode(text).to_json(details=True))
        for forecast in data["details"]["places"][0].get("forecasts", []):
            for amount in forecast.get("amounts", []):
                old, amount["value"] = amount["value"], 1234.56
                changed = encode(from_data(data))
                amount["value"], count = old, count + 1
                before, after = changed.replace("\n", "").split("１２３４．５６")
                whole = closed(text).replace("\n", "")
                figures = whole.removeprefix(before).removesuffix(after)
                assert float(figures.replace("．", ".")) == old
                assert max(map(len, changed[:-2].split("\n"))) <= 34
    assert count >= 30


def test_the_table_of_a_text_has_the_rows_that_its_xml_states(jma):
    for _, text, xml, series in pairs(jma):
        level = "市町村等" if series in (11, 13) else "市町村等をまとめた地域等"
        path = f".//{{*}}Warning[@type='気象警報・注意報（{level}）']/{{*}}Item"
        stated = [
            (item.findtext("{*}Area/{*}Name"), kind.findtext("{*}Name"), status == "解除")
            for item in ElementTree.fromstring(xml).iterfind(path)
            for kind in item.iterfind("{*}Kind[{*}Name]")
            if (status := kind.findtext("{*}Status")) != "解除" or series == 1
        ]
        rows = csv.DictReader(io.StringIO(render(decode(text), "csv")))
        found = [(row["area"], row["title"], row["status"] == "cancelled") for row in rows]
        assert sorted(found) == sorted(stated) != []


def test_xml_gives_jmas_whole_text(jma):
    for name, text, xml, series in pairs(jma):
        for old, new in CONTRADICTIONS.get(name, []):
            text = edit(text, old, new)
        ours = encode(made(xml, series))
        ours = ours[ours.index(text.partition("\n")[0]) :]  # most samples lack their top
        if name == "15_01_01":  # the oldest sample has no empty line between its areas
            head, _, body = ours.partition("\n\n")
            ours = head + "\n\n" + body.replace("\n\n", "\n")
        assert ours == closed(text), name


def test_every_report_is_used_up_and_gives_clean_bulletins(jma):
    for path in (jma / "warning").rglob("*.xml"):
        for series in (1, 11, 13, 21):
            [record] = records(path.read_bytes(), series=series)
            said = [finding.message for finding in record.findings if finding.severity != "note"]
            if record.telegram:
                assert (said, validate(encode(record.telegram))) == ([], [])
            else:
                assert series in (11, 13)
                assert "emergency warning" in said[0]


def test_a_time_series_gives_what_the_periods_of_the_same_issue_do(jma):
    periods, steps = (decode(sample(jma, f"15_14_01_170216_VPWW5{n}")) for n in (3, 4))
    assert steps == periods


def test_the_command_picks_the_series(jma, run):
    xml = sample(jma, "15_09_01_160628_VPWW53")
    assert run("encode", stdin=xml).stdout.startswith("ｹｲﾎｳ1 ﾜｶﾔﾏ\n")
    assert run("encode", "--series", 13, stdin=xml).stdout.startswith("ｹｲﾎｳ13 ﾜｶﾔﾏ\n")
    assert run("encode", "--series", 11, stdin=xml).exit_code == 1
    assert run("encode", "--series", 12, stdin=xml).exit_code == 2


def tag(name, *inside, **attributes):
    given = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{given}>{''.join(inside)}</{name}>"


def oki(code, *inside, title="気象警報・注意報", status="発表", town="海士町", head="", more=""):
    """One kind in 隠岐, with more in the Kind of its one municipality."""

    def listed(level, name, place, *inside):
        kind = tag("Kind", tag("Code", code), tag("Status", status), *inside)
        item = tag("Item", kind, tag("Area", tag("Name", name), tag("Code", place)))
        return tag("Warning", item, type=f"気象警報・注意報（{level}）")

    towns = listed("市町村等", town, "3252500" if town == "海士町" else "3299900", *inside)
    return report(title, head, listed("一次細分区域等", "隠岐", "320030") + towns + more)


def measured(kind, name, value, *more, **attributes):
    part = tag(f"{name}Part", tag("Base", tag(name, value, **attributes), *more))
    return tag("Property", tag("Type", kind), part)


def risk(kind, code, *more):
    degree = tag("Significancy", tag("Name", "級"), tag("Code", code), type=kind)
    return tag("Property", tag("Type", kind), tag("SignificancyPart", tag("Base", degree)), *more)


WAVES = measured("波", "WaveHeight", "3", type="波高", unit="m")
OF_2026 = "気象警報・注意報（Ｒ０６）（{}）".format


def test_a_storm_surge_of_2026_keeps_its_height_its_peak_and_its_criteria():
    def tide(kind, value, hour):
        time = tag("Time", f"2015-04-14T{hour}:00:00+09:00")
        return measured(kind, "TidalLevel", value, time, type="潮位", unit="m")

    sentence = "１４日１７時から２０時まで、警戒レベル４相当"
    criteria = tag("Base", tag("Sentence", sentence), tag("Duration", "PT3H"))
    xml = oki(
        "19",
        tag("Name", "レベル２高潮注意報"),
        risk("高潮危険度", "21", tag("CriteriaPeriod", criteria)),
        tide("高潮基準超過", "1.8", 17),
        tide("高潮ピーク", "2.0", 19),
        title=OF_2026("高潮"),
    )
    assert decode(xml).body.split("\n") == [
        "この電文は、高潮に関する種類のみを記載しています。",
        "隠岐　［発表］高潮注意報",
        "　高潮　ピークは１４日１９時頃",
        "　　　最大潮位　ＴＰ上　２．０メートル",
        f"　海士町　{sentence}",
    ]
    assert rules(xml) == []
    assert [f.rule for f in losses(xml)] == rules(encode(decode(xml))) == ["warning/partial"]


def test_an_urgent_warning_of_2026_keeps_its_level_and_status():
    xml = oki(
        "43", risk("大雨浸水危険度", "41"), title=OF_2026("大雨"), status="特別警報から危険警報"
    )
    assert "\n0600 43\n" in encode(decode(xml))
    assert decode(xml).body.endswith("\n隠岐　［特別警報から危険警報］大雨危険警報")
    assert [finding.rule for finding in losses(xml)] == ["warning/partial"]


@pytest.mark.parametrize("title", [OF_2026("集約通報"), "気象警報・注意報時系列情報（Ｒ０６）"])
def test_the_other_reports_of_2026_are_refused_by_name(title):
    [finding] = validate(oki("16", title=title))
    assert (finding.rule, title in finding.message) == ("xml/unsupported", True)


def test_what_only_a_municipality_remarks_reaches_its_area():
    sentence = "１３日夕方までに波浪警報に切り替える可能性が高い"
    later = tag("NextKinds", tag("NextKind", tag("Code", "07"), tag("Sentence", sentence)))
    xml = oki("16", later, tag("Addition", tag("Note", "うねり")), WAVES, town="新町")
    assert rules(xml) == []
    assert decode(xml).body.split("\n")[1:] == [
        f"　特記事項　{sentence}", "　波", "　　　波高　３メートル", "　付加事項　うねり",
    ]  # fmt: skip


AREA = tag("Areas", tag("Area", tag("Name", "隠岐"), tag("Code", "320030")))
HEAD = tag("Headline", tag("Information", tag("Item", tag("Kind", tag("Code", "07")), AREA)))
PEAKS = "".join(
    tag("PeakTime", tag("Date", "１４日"), tag("Term", term)) for term in ("朝", "夕方")
)


@pytest.mark.parametrize(
    ("xml", "said"),
    [
        (oki("16", tag("Remark", "高い")), "Kind/Remark"),
        (oki("16", tag("Note", "高い")), "Kind/Note"),
        (oki("16", edit(WAVES, "<Base>", "<Base><Sentence>高い</Sentence>")), "Base/Sentence"),
        (oki("16", edit(WAVES, 'unit="m"', 'unit="m" condition="約"')), "@condition"),
        (oki("16", edit(WAVES, 'unit="m"', 'unit="m" period="9"')), "@period"),
        (oki("16", edit(WAVES, ">3<", ' description="高い"><')), "高い"),
        (oki("16", edit(WAVES, '"波高"', '"うちあげ高水位"')), "うちあげ高水位 3"),
        (oki("16", edit(WAVES, ">波<", ">観測<")), "観測"),
        (oki("16", edit(WAVES, "</Type>", "</Type>" + PEAKS)), "peaks of waves"),
        (oki("16", tag("Attention", tag("Note", "高波警戒"))), "高波警戒"),
        (oki("16", tag("Condition", "うねり")), "うねり"),
        (oki("16", tag("NextKinds", tag("NextKind", tag("Code", "07")))), "NextKind/Code"),
        (oki("16", more=tag("Comment", tag("Text", "補足"))), "補足"),
        (oki("16", more=tag("Warning", tag("Item", "甲"), type="高潮予報区間")), "高潮予報区間"),
        (oki("16", head=HEAD), "波浪警報 in 隠岐, which only the report's head has"),
        (re.sub("(?s)(.*)>16<", r"\1>07<", oki("16")), "波浪警報 in 海士町, which its area"),
    ],
    ids=lambda value: "" if value.startswith("<") or not value.isascii() else value,
)
def test_nothing_is_dropped_in_silence(xml, said):
    assert rules(xml) == []
    [finding] = losses(xml)
    assert (finding.rule, said in finding.message) == ("convert/dropped", True)
    assert finding.source_line, "it has a place in the file"


@pytest.mark.parametrize(
    ("xml", "series", "said"),
    [
        (oki("16", edit(WAVES, '"m"', '"ft"')), 1, "expected a number in m"),
        (oki("16", edit(WAVES, ">3<", ">-3<")), 1, "expected a number in m"),
        (oki("16", edit(WAVES, "</Type>", "</Type>" + PEAKS.replace("朝", "頃"))), 1, "the time"),
        (oki("16", tag("Name", "波浪警報")), 1, "has the code of 波浪注意報"),
        (oki("16", status="保留"), 1, "the status"),
        (oki("33"), 11, "series 13 has"),
        (oki("16").replace("（市町村等）", "（その他）"), 13, "no municipality"),
        (oki("16"), 12, "no series 12"),
    ],
    ids=lambda value: value if str(value).isascii() else "",
)
def test_what_would_mislead_is_refused(xml, series, said):
    [record] = records(xml, series=series)
    assert (record.telegram, said in record.findings[0].message) == (None, True)


@pytest.mark.parametrize("series", [1, 13])
def test_every_district_and_municipality_of_jmas_table_gives_a_clean_bulletin(jma, series):
    table = json.loads((jma / "tables/area_2021.json").read_bytes())
    levels = {
        "offices": "府県予報区等",
        "class10s": "一次細分区域等",
        "class15s": "市町村等をまとめた地域等",
        "class20s": "市町村等",
    }
    for code, district in table["offices"].items():
        lists, codes = [], [code]
        for key, level in levels.items():
            kind = tag(
                "Kind", tag("Code", "16"), tag("Status", "発表"), WAVES * (key == "class20s")
            )
            areas = (tag("Area", tag("Name", table[key][c]["name"]), tag("Code", c)) for c in codes)
            items = (tag("Item", kind, area) for area in areas)
            lists.append(tag("Warning", *items, type=f"気象警報・注意報（{level}）"))
            codes = [child for c in codes for child in table[key][c].get("children", [])]
        xml = report("気象警報・注意報", tag("Headline", tag("Text", "高波。")), "".join(lists))
        [record] = records(xml.replace("松江地方気象台", district["officeName"]), series=series)
        assert [f.message for f in record.findings if f.severity != "note"] == []
        assert validate(encode(record.telegram)) == []
        assert all(said.place.english for said in record.telegram.statements())


# The risks that JMA's dictionary has for the formats of 2026, each with an advisory that it is for.
RISKS = {
    "土砂災害": "29", "大雨浸水": "10", "風": "15", "波": "16", "雪": "12", "高潮": "19",
    "融雪": "17", "着雪": "26", "着氷": "25", "なだれ": "22", "濃霧": "20", "乾燥": "21",
    "雷": "14", "霜": "24", "低温": "23", "洪水害": "18",
}  # fmt: skip


def test_every_risk_of_the_dictionary_is_read():
    for name, code in RISKS.items():
        assert losses(oki(code, risk(f"{name}危険度", "20"))) == [], name


def test_a_report_on_snow_keeps_its_amount():
    snow = measured("雪", "SnowfallDepth", "30", type="１２時間最大降雪量", unit="cm")
    xml = oki("06", risk("雪危険度", "30"), snow, title=OF_2026("大雪"))
    assert "１２時間最大降雪量　３０センチ" in decode(xml).body
    assert "snowfall in 12 h: 30 cm" in render(records(xml), "en")


def sample_of_2026(jma, name):
    return next((jma / "2026/samples").glob(name)).read_text("utf-8")


def test_the_water_levels_of_a_surge_say_their_stage_and_time(jma):
    [record] = records(sample_of_2026(jma, "15_16_02*"))
    shown = render([record], "ja")
    assert "舞鶴湾　基準超過時のうちあげ高水位 2 m（23日06:00）" in shown
    assert "舞鶴湾　ピーク時のうちあげ高水位 5 m（23日08:00）" in shown
    assert "　警戒レベル４相当\n" not in shown
    [town] = [town for town in record.report.municipalities if town.place.name == "舞鶴市"]
    details = town.kinds[0].details
    english = [note.english for note in details.criteria + details.notes]
    assert all(english)
    assert "Wave run-up at the peak of the surge: 5 m, at 2020-06-23 08:00 (舞鶴湾)" in english
    assert english[0] == (
        "Risk: equivalent to alert level 4, from 06:00 of day 23 until 12:00 of day 23 (舞鶴湾)"
    )


def test_each_loss_of_a_run_up_points_at_its_value(jma):
    found = [f for f in losses(sample_of_2026(jma, "15_16_02*")) if "WaveHeight" in f.message]
    assert [f.source_line[f.column - 1 :][: f.length] for f in found] == ["2", "5", "2", "5"]


@pytest.mark.parametrize(
    ("old", "new", "may_be_listed"),
    [
        ("通常", "訓練", False),
        ("<InfoType>発表", "<InfoType>取消", True),
        ("<Status>発表", "<Status>取消", True),
    ],
)
def test_what_is_not_live_is_worded_for_every_command(old, new, may_be_listed):
    [finding] = validate(oki("16").replace(old, new))
    assert (finding.rule, "legacy" in finding.message) == ("xml/not-live", False)
    assert ("may still be listed" in finding.message) == may_be_listed


def test_an_unknown_kind_is_quoted_whole_and_at_its_name():
    name = "レベル４噴煙危険警報"
    finding = validate(oki("77").replace("<Code>77", f"<Name>{name}</Name><Code>77"))[0]
    assert (finding.rule, name in finding.message) == ("warning/unknown-kind", True)
    assert finding.source_line[finding.column - 1 :][: finding.length] == name


def test_validate_speaks_of_no_writing(jma):
    findings = validate(sample_of_2026(jma, "15_17_01*VPWW54.xml"))
    assert [finding.rule for finding in findings] == ["xml/restated"] * 3
    findings += validate(edit(RAIN_XML, "<Body>", "<Body><Notice>試行中</Notice>"))
    assert findings[-1].message == "did not read the notice '試行中'"
    assert not any("left out" in finding.message for finding in findings)


# Pieces that give a line or a telegram its form, beside harmless ones.
PIECES = [
    "陸上",
    "海",
    "　",
    "\n",
    "＝",
    "（（",
    "））",
    "警報",
    "の風",
    "３メートル",
    "ｹｲﾎｳ1 ﾏﾂｴ",
    "」",
]
FREE_WORDS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map("".join)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.sampled_from(["locality", "addition", "sentence", "headline"]), FREE_WORDS)
def test_a_bulletin_from_xml_with_free_words_comes_back_from_its_text(where, words):
    said = {"locality": "海上", "addition": "うねり", "sentence": "高い。", "headline": "高波。"}
    said[where] = words
    height = tag("WaveHeight", "3", type="波高", unit="m")
    local = tag("Local", tag("AreaName", said["locality"]), height)
    criteria = tag("CriteriaPeriod", tag("Base", tag("Sentence", said["sentence"])))
    waves = tag("Property", tag("Type", "波"), tag("WaveHeightPart", tag("Base", local)), criteria)
    addition = tag("Addition", tag("Note", said["addition"]))
    [record] = records(
        oki("16", waves, addition, head=tag("Headline", tag("Text", said["headline"])))
    )
    if record.telegram is None:
        assert [finding for finding in record.findings if finding.severity == "error"]
    else:
        assert decode(encode(record.telegram)) == record.telegram
        assert decode(record.telegram.to_json(details=True)) == record.telegram


def test_a_finding_is_placed_past_comments_and_cdata_that_hold_tags():
    markup = "<!-- <Kind> -->\n<?note <Kind> ?><Name><![CDATA[波浪注意報]]></Name>\n"
    [finding] = losses(oki("16", markup, tag("Remark", "高い")))
    assert finding.source_line.startswith("<Remark>高い")
    assert (finding.column, finding.length) == (9, 2)


def test_the_lines_of_a_surge_are_in_english(jma):
    shown = render(records(sample_of_2026(jma, "15_16_02*")), "en")
    assert (
        "\n    Wave run-up at the peak of the surge: 5 m, at 2020-06-23 08:00 (舞鶴湾)\n" in shown
    )
    assert "うちあげ" not in shown
    assert "警戒レベル４相当" not in shown
