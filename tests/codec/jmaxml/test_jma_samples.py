"""JMA's own texts and XML are the outside judge."""

import json
import re

import pytest
from samples import edit, records, rules, telegrams

from denbun.codec import DecodeError, convert, decode, encode, validate
from denbun.render import render

# Where JMA's text contradicts its own XML: the text's lines, and what the XML says.
CONTRADICTIONS = {
    "11_03_01": [("ｵﾎ-ﾂｸｶｲﾆﾎﾝｶｲﾃﾞﾊ", "ｵﾎ-ﾂｸｶｲﾃﾞﾊ")],
    "11_04_01": [
        ("\nﾀｲ0908ﾓ-ﾗｺﾂﾄｶﾗｶﾜﾂﾀﾈﾂﾃｲ996", "\nﾈﾂﾃｲ996"),
        ("\nﾃｲ1006ﾎ51", "\nﾀｲ0908ﾓ-ﾗｺﾂﾄｶﾗｶﾜﾂﾀﾈﾂﾃｲ1006ﾎ51"),
    ],
}


def tidy(text):
    """From the heading on, without trailing blanks and the final = or newline."""
    text = text[text.index("ｳﾐｹｲﾎｳ") :] if "ｳﾐｹｲﾎｳ" in text else text
    return re.sub(" +$", "", text, flags=re.MULTILINE).rstrip("=\n")


def pairs(jma, folder):
    for path in sorted((jma / folder).glob("*_kana.txt")):
        if (xml := path.with_name(path.name.replace("_kana.txt", ".xml"))).exists():
            text = tidy(path.read_text("cp932"))
            for old, new in CONTRADICTIONS.get(path.name[:8], []):
                text = edit(text, old, new)
            yield text, tidy(encode(decode(xml.read_bytes())))


def xml(jma, prefix):
    return next(jma.glob(f"*/{prefix}*.xml")).read_text("utf-8")


def test_every_text_comes_back(jma):
    paths = list(jma.glob("*/*_kana.txt"))
    assert len(paths) >= 24
    for path in paths:
        due = {"warning/details-titles"} if path.name.startswith("15_03_01") else set()
        assert set(rules(path.read_bytes())) - {"warning/no-heading"} == due
        assert tidy(encode(decode(decode(path.read_bytes()).to_json()))) == tidy(
            path.read_text("cp932")
        )


def test_issued_rain_bodies_come_back(jma):
    entries = [
        json.loads(line)
        for line in (jma / "record-rain/feed-entries.jsonl").read_text("utf-8").splitlines()
    ]
    assert len(entries) == 18
    for entry in entries:
        title, body = entry["content"][1:].split("】")
        hour = re.match(r"(\d+)時", body)[1].rjust(2, "０")
        head = f"ｷﾛｸｱﾒ1 ｷｼﾖｳ\n{title}　第１号\n令和４年７月１２日{hour}時５９分　気象庁発表\n\n"
        text = head + "".join(f"　{line}\n" for line in body.split("\n")) + "=\n"
        assert encode(decode(text)) == text
        assert set(rules(text)) <= {"record-rain/ceiling", "record-rain/time-lines"}


@pytest.mark.parametrize(("folder", "count"), [("marine", 5), ("record-rain", 2)])
def test_xml_gives_jmas_text(jma, folder, count):
    theirs, ours = zip(*pairs(jma, folder), strict=True)
    assert (ours, len(ours) >= count) == (theirs, True)


def test_every_marine_xml_becomes_a_sound_wwjp60(jma):
    paths = list((jma / "marine").glob("*.xml"))
    assert len(paths) >= 7
    for path in paths:
        assert validate(encode(convert(decode(path.read_bytes()), "wwjp60").telegram)) == []


def test_expected_winds_keep_their_figures(jma):
    text = decode(xml(jma, "11_06"))
    first, forming = text.warnings[0], text.warnings[7]
    assert (first.disturbance.wind.max_kt, first.expected.wind.max_kt) == (45, 50)
    assert (first.gale_area.radii_nm, first.expected.gale_area.radii_nm) == ((700, 300), (850, 400))
    assert (
        forming.disturbance.position,
        forming.disturbance.forecasts[0].position.latitude_deg,
    ) == (None, 43)
    depression = convert(decode(xml(jma, "11_03")), "wwjp60").telegram.warnings[1].disturbance
    assert (depression.wind.max_kt, depression.forecasts[0].wind.max_kt) == (30, 35)


def test_an_emergency_warning_is_never_lowered(jma):
    assert "6400 04 14 15 33\n" in encode(decode(xml(jma, "15_08_01_130412_VPWW53")))


def test_every_sample_renders(jma):
    for path in [*jma.glob("*/*.xml"), *jma.glob("*/*_kana.txt")]:
        for telegram in telegrams(path.read_bytes()):
            for form in ("ja", "en", "csv", "geojson", "html"):
                assert "None" not in render(telegram, form)


def on_writing(data):
    """The rules that `encode` and `decode` report."""
    return [finding.rule for record in records(data) for finding in record.findings]


def test_what_is_left_out_is_said_once(jma):
    report = xml(jma, "18_01")
    assert on_writing(report + report) == ["xml/left-out"]
    assert telegrams(report + report) == telegrams(report.encode("utf-16")) * 2
    assert decode(
        report.replace("utf-8", "Shift_JIS").replace("UTF-8", "Shift_JIS").encode("cp932")
    ) == decode(report)
    assert rules(xml(jma, "11_03")) == ["xml/doubt"]
    assert "convert/dropped" in on_writing(xml(jma, "11_03"))


def test_another_kind_of_telegram_is_named(jma):
    [finding] = validate((jma / "framing/SMJP01_RJTD_270000.txt").read_bytes())
    assert (finding.rule, "SMJP01" in finding.message) == ("input/other-kind", True)


@pytest.mark.parametrize(
    ("sample", "old", "new", "said"),
    [
        ("18_01", "１３０ミリ", "大雨", "expected"),
        ("18_01", "<Title>大阪府記録的短時間大雨情報", "<Title>大阪府気象情報", "does not end in"),
        ("18_01", "<Serial>1", "<Serial>一", "whole number"),
        (
            "18_01",
            "<ReportDateTime>2010-06-02T11:54:00+09:00",
            "<ReportDateTime>2010-06-02T11:54",
            "zone",
        ),
        ("18_01", "<ReportDateTime>2010", "<ReportDateTime>平成", "expected a time"),
        ("18_01", "<PublishingOffice>大阪", "<PublishingOffice>月面", "call name"),
        ("12_02", 'unit="ノット"', 'unit="m/s"', "in ノット"),
        ("12_02", "海上台風警報", "海上津波警報", "no word for the warning"),
        ("12_02", "<Code>23</Code>", "<Code>21</Code>", "code of another"),
        ("12_02", "+20.6+140.5/", "+2036+14030/", "not a position"),
        ("12_02", "+20.6+140.5/", "-20.6+140.5/", "latitude_deg"),
        ("12_02", ">50</", ">64</", "暴風域' of 64 knots"),
        ("12_02", "<Type>呼称", "<Type>雷", "property"),
        (
            "12_02",
            'MeteorologicalInfos type="全般海上警報"',
            'MeteorologicalInfos type="予報"',
            "no section",
        ),
        ("11_01", ">北西<", ">西<", "opposite halves"),
        ("11_01", "南シナ海北部", "地中海", "sea area"),
        ("11_01", "今後２４時間以内に", "明日までに", "no known span"),
        ("15_06_01", "<Code>16</Code>", "<Code>42</Code>", "kind"),
        ("15_06_01", "160011", "999911", "no known legacy code"),
        (
            "15_06_01",
            "<Status>発表</Status>",
            "<Status>発表警報・注意報はなし</Status>",
            "nothing is in force",
        ),
        ("15_06_01", "気象警報・注意報（", "その他（", "no forecast area"),
    ],
)
def test_xml_with_no_faithful_form_is_refused(jma, sample, old, new, said):
    with pytest.raises(DecodeError, match=f"xml/unsupported.*{said}"):
        decode(xml(jma, sample).replace(old, new))


@pytest.mark.parametrize(
    ("sample", "old", "new"),
    [
        ("12_02", "小笠原諸島", "硫黄島の南"),
        ("11_01", "所々濃い霧のため見通しが悪くなっている", "濃霧のおそれ"),
        ("11_01", "発達した", "衰弱中"),
        ("12_02", "<Type>呼称</Type>", "<Type>呼称</Type><WavePart>5</WavePart>"),
    ],
)
def test_what_the_text_cannot_say_is_a_warning(jma, sample, old, new):
    report = xml(jma, sample).replace(old, new)
    assert (on_writing(report).count("convert/dropped"), rules(report)) == (1, [])


def test_a_forecast_class_becomes_a_sentence(jma):
    report = xml(jma, "12_02")
    at = report.rindex("<CenterPart>")
    graded = '<ClassPart><TyphoonClass type="熱帯低気圧階級">温帯低気圧</TyphoonClass></ClassPart>'
    assert encode(decode(report[:at] + graded + report[at:])).endswith("ｵﾝﾀｲﾃｲｷｱﾂﾆｶﾜﾙﾐｺﾐ｣=\n")


def test_an_area_newer_than_the_table_takes_its_parents_code(jma):
    assert "\n5519 05 07\n" in encode(decode(xml(jma, "15_06_03").replace("160012", "160019")))
