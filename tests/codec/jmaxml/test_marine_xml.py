"""Every value of a marine or record-rain report is used, redundant or reported, at its place."""

import re

import pytest
from reports import MARINE, RAIN
from samples import edit, notes, records, rules

from denbun.codec import convert, decode, encode, validate
from denbun.render import render

WEST, KNOTS = '<Direction type="移動方向">西</Direction>', 'unit="ノット">10</Speed>'


def on_writing(xml):
    """The findings that `encode` and `decode` give."""
    [record] = records(xml)
    return record.findings


def lost(xml):
    """The characters that writing reports as dropped. `validate` has only a note on them."""
    [loss] = [finding for finding in on_writing(xml) if finding.rule == "convert/dropped"]
    [finding] = [finding for finding in validate(xml) if finding.rule == "xml/unread"]
    assert (finding.line, finding.column) == (loss.line, loss.column)
    assert "convert/dropped" not in rules(xml)
    line = xml.split("\n")[finding.line - 1]
    return line[finding.column - 1 :][: finding.length]


def test_the_wider_side_goes_first():
    assert encode(decode(MARINE)).split("\n")[3:] == [
        "ｶｲｼﾞﾖｳｷﾖｳﾌｳｹｲﾎｳ｣",
        "ﾀｲ0915ｺﾂﾌﾟ,992",
        "ﾐﾅﾐｼﾅｶｲﾎ19,0ﾄ115,0ﾆｼ10ﾉﾂﾄ｣",
        "ｲﾁｾｲｶｸ｣",
        "ﾁﾕｳｼﾝﾌｷﾝﾉｻｲﾀﾞｲﾌｳｿｸ40ﾉﾂﾄ｣",
        "ﾁﾕｳｼﾝﾉﾐﾅﾐｶﾞﾜ150ｶｲﾘｲﾅｲﾄｷﾀｶﾞﾜ100ｶｲﾘｲﾅｲﾉｶｾﾞ30ﾉﾂﾄｲｼﾞﾖｳ｣",
        "18ﾋ03ｸﾘﾖﾎｳｴﾝﾁﾕｳｼﾝﾎ19,5ﾄ111,0ﾊﾝｹｲ85ｶｲﾘ｣=",
        "",
    ]
    assert (rules(MARINE), notes(MARINE)) == ([], [])
    assert [finding.rule for finding in on_writing(MARINE)] == ["xml/left-out"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (WEST, '<Direction type="移動方向" condition="西" description="西"/>'),
        (WEST, '<Direction type="移動方向" description="西"/>'),
        (">北</Direction>", ' condition="北"/>'),
        (">992<", ">992.0<"),
        (KNOTS, KNOTS + '<Speed type="移動速度" unit="km/h">20</Speed>'),
        ("<Location>", '<Coordinate type="中心位置（度分）">+1900+11500/</Coordinate><Location>'),
        ("</ClassPart>", "<IntensityClass>強い</IntensityClass></ClassPart>"),
        ("<Location>", "<Remark/><Location>"),
        ('unit="hPa"', 'unit="ヘクトパスカル"'),
        ('"最大風速" unit="ノット"', '"最大風速" unit="kt"'),
        ('"最大風速"', '"最大風速（範囲の上端）"'),
        (">西</Direction>", ">W</Direction>"),
        ('<Coordinate type="中心位置（度）"', '<Coordinate type="実況位置（度）"'),
        ('<BasePoint type="中心位置（度）"', '<BasePoint type="予想位置　２４時間後（度）"'),
        ("<Code>21</Code>", "<Code>21</Code><Condition>通常</Condition>"),
        ("松江地方気象台", "海上保安庁 気象庁"),
    ],
)
def test_another_way_to_say_the_same_changes_nothing(old, new):
    xml = edit(MARINE, old, new)
    assert (decode(xml), validate(xml)) == (decode(MARINE), [])


def test_a_wind_may_stand_in_a_base():
    xml = edit(edit(MARINE, "<WindPart>", "<WindPart><Base>"), "</WindPart>", "</Base></WindPart>")
    assert decode(xml) == decode(MARINE)


def test_a_slow_system_keeps_its_direction():
    xml = edit(MARINE, KNOTS, 'unit="ノット" condition="ゆっくり"/>')
    assert "ﾄ115,0ﾕﾂｸﾘﾆｼ｣" in encode(decode(edit(xml, WEST, '<Direction condition="西"/>')))


def test_jmas_low_keeps_a_direction_that_is_only_in_attributes(jma):
    xml = (jma / "marine/11_01_01_091210_VPZU50.xml").read_text("utf-8")
    emptied, count = re.subn(
        '(type="移動方向")[^>]*>東</jmx_eb:Direction>', r'\1 condition="東" description="東"/>', xml
    )
    assert (count > 1, encode(decode(emptied)), rules(emptied)) == (True, encode(decode(xml)), [])


def test_a_latin_name_serves_english_and_is_no_part_of_the_telegram():
    telegram = decode(MARINE)
    assert "0915 KOPPU" in render(decode(telegram.to_json()), "en")
    assert "コツプ" in render(telegram, "ja")
    assert {telegram} == {decode(encode(telegram))}
    assert "KOPPU" not in convert(telegram, "wwjp60").telegram.to_json()


@pytest.mark.parametrize("xml", [MARINE, RAIN], ids=["marine", "rain"])
def test_an_unknown_element_or_attribute_is_reported_wherever_it_stands(xml):
    ends = list(re.finditer(r"</(?:Control|Head|Headline|Body|Item|Kind|Property|\w+Part)>", xml))
    starts = list(re.finditer("<(?:Status|InfoType|Pressure|Radius|WindSpeed|Kind|Text)\\b", xml))
    assert min(len(ends), len(starts)) >= 3
    for at, new in [(m.start(), "<Wave>高い</Wave>") for m in ends] + [
        (m.end(), ' dubious="高い"') for m in starts
    ]:
        assert lost(xml[:at] + new + xml[at:]) == "高い"


@pytest.mark.parametrize(
    ("old", "new", "value"),
    [
        ('unit="hPa"', 'unit="hPa" condition="以下"', "以下"),
        ('unit="hPa">992</Pressure>', 'unit="hPa" description="９９２"/>', "９９２"),
        (KNOTS, 'unit="ノット" condition="ほとんど停滞"/>', "西"),
        (
            "</WindPart>",
            '<WindSpeed type="最大瞬間風速" unit="ノット">60</WindSpeed></WindPart>',
            "60",
        ),
        ("<BasePoint ", '<BasePoint condition="不確実" ', "不確実"),
        ('<Direction condition="全域"/>', "<Direction>北東</Direction>", "北東"),
        ("<Text/>", "<Text>高波に警戒</Text>", "高波に警戒"),
        ("<Name>熱帯低気圧</Name>", "<Name>黄海</Name>", "黄海"),
        (
            "</Area>",
            "<Polygon>+10+110/+20+110/+20+120/</Polygon></Area>",
            "+10+110/+20+110/+20+120/",
        ),
        ("<Code>21</Code>", "<Code>21</Code><Status>訂正</Status>", "訂正"),
        ("</Property></Kind>", "</Property><Property><Type>波</Type></Property></Kind>", "波"),
        ("<NameKana>コップ</NameKana>", "", "Koppu"),
    ],
)
def test_what_the_text_has_no_place_for_is_a_warning_at_the_value(old, new, value):
    assert lost(edit(MARINE, old, new)) == value


@pytest.mark.parametrize(
    ("xml", "old", "new", "rule", "value"),
    [
        (MARINE, ">992<", ">99x<", "xml/unsupported", "99x"),
        (MARINE, ">992<", ">\r\n 299\r\n<", "marine/pressure", "299"),
        (MARINE, ">85<", ">99999<", "xml/unsupported", "99999"),
        (MARINE, "+19.5+111.0/", "-19.5+111.0/", "xml/unsupported", "-19.5+111.0/"),
        (MARINE, '"正確"', "'a>b'", "xml/unsupported", "a>b"),
        (MARINE, '"hPa"', '"Pa"', "xml/unsupported", "Pa"),
        (MARINE, "<Type>風</Type>", "", "xml/unsupported", "<Property"),
        (MARINE, "通常", "訓練", "xml/not-live", "訓練"),
        (MARINE, "e>+19.0+115.0/", "e>+18.0+115.0/", "xml/restated", "+18.0+115.0/"),
        (MARINE, "09-18T12", "09-19T12", "xml/restated", "2009-09-19T12:00:00+09:00"),
        (MARINE, "<Probab", "<Location>トンキン湾</Location><Probab", "xml/left-out", "トンキン湾"),
        (RAIN, "９１ミリ", "大雨", "xml/unsupported", "津和野で大雨"),
        (RAIN, "<Serial>2", "<Serial>二", "xml/unsupported", "二"),
    ],
    ids=lambda value: value[:20],
)
def test_a_finding_points_at_its_value(xml, old, new, rule, value):
    xml = "\n\n" + edit(xml, old, new)
    [marked] = [
        xml.split("\n")[f.line - 1][f.column - 1 :][: f.length]
        for f in on_writing(xml)
        if f.rule == rule and f.source_line
    ]
    assert marked == value


def test_every_sea_area_of_jmas_table_has_a_reading(jma):
    rows = (jma / "tables/AreaMarineA.csv").read_text("utf-8-sig").splitlines()
    assert len(rows) > 50
    for row in rows:
        assert "xml/unread" not in notes(edit(MARINE, "南シナ海", row.split(",")[1]))


def test_jmas_reports_give_no_warning_but_for_the_sea_that_one_body_lacks(jma):
    paths = [*jma.glob("marine/*.xml"), *jma.glob("record-rain/18_*.xml")]
    found = [(path.name[:5], rule) for path in paths for rule in rules(path.read_bytes())]
    assert (len(paths) >= 10, found) == (True, [("11_03", "xml/doubt")])


@pytest.mark.parametrize("tag", ["Condition", "Status"])
@pytest.mark.parametrize(
    ("words", "becoming"),
    [
        ("温帯低気圧に変わる見込み", "extratropical-low"),
        ("熱帯低気圧に変わる見込み", "tropical-depression"),
    ],
)
def test_what_a_system_is_expected_to_become_is_kept(tag, words, becoming):
    said = f"<{tag}>{words}</{tag}>"
    of_forecast = edit(MARINE, '<DateTime type="予報', said + '<DateTime type="予報')
    assert decode(of_forecast).warnings[0].disturbance.forecasts[0].becoming == becoming
    of_system = edit(MARINE, "<Area>", f"<Kind>{said}</Kind><Area>")
    assert decode(of_system).warnings[0].disturbance.becoming == becoming
    assert validate(of_forecast) == validate(of_system) == []


def with_sea(*kinds):
    listed = "".join(f"<Kind>{kind}</Kind>" for kind in kinds)
    return edit(MARINE, "</Item>", f"</Item><Item>{listed}<Area><Name>黄海</Name></Area></Item>")


FOG, ICE = "<Name>海上濃霧警報</Name>", "<Name>海上着氷警報</Name>"


@pytest.mark.parametrize(
    ("kinds", "classes"),
    [
        ([FOG, ICE], ["dense-fog", "ice-accretion"]),
        ([FOG + "<Status>解除</Status>", ICE], ["ice-accretion"]),
        ([FOG + "<Status>解除</Status>"], []),
        (["<Name>海上警報解除</Name><Code>00</Code>"], []),
        (["<Status>海上警報なし</Status>"], []),
    ],
)
def test_a_sea_area_has_the_warnings_that_are_in_force(kinds, classes):
    xml = with_sea(*kinds)
    assert [warning.warning_class for warning in decode(xml).warnings] == ["gale", *classes]
    assert validate(xml) == []
