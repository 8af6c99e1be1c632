import pytest
from reports import DERIVED, RAIN, item, warnings
from samples import edit, notes, records, rules, telegrams

from denbun.codec import decode, encode, frame


def test_a_prefecture_of_two_districts_is_cancelled_by_district():
    items = [item("東部", "320010", "21", "解除"), item("西部", "320020", "21", "解除")]
    assert encode(decode(warnings(*items, item("隠岐", "320030", "15", "継続")))) == (
        "ﾁﾕｳｲﾎｳ1 ﾏﾂｴ\n131300\n6800 00\n0600 15\n"
        "平成２７年　４月１３日１３時００分　松江地方気象台発表\n"
        "島根県（東部・西部）」乾燥注意報」解除」\n隠岐」強風注意報」\n\n"
        "東部　［解除］乾燥注意報\n\n西部　［解除］乾燥注意報\n\n隠岐　［継続］強風注意報=\n"
    )


def test_a_derived_code_is_noted():
    assert "xml/derived" in [finding.rule for finding in records(DERIVED)[0].findings]


@pytest.mark.parametrize("framing", ["plain", "gts", "wmo", "zczc"])
def test_xml_under_a_heading_is_read_and_other_types_are_passed_over(framing):
    reports = [RAIN, edit(RAIN, "<Title>記録的短時間大雨情報", "<Title>震度速報"), DERIVED]
    feed = b"".join(frame(f"VPOA50 JPMT 130400\n{xml}", framing) for xml in reports)
    assert telegrams(feed) == [decode(RAIN), decode(DERIVED)]
    assert ("input/other-kind" in notes(feed), rules(feed)) == (True, [])


def test_a_kind_whose_name_and_code_differ_is_refused():
    assert rules(edit(DERIVED, "<Kind>", "<Kind><Name>大雨警報</Name>")) == ["xml/unsupported"]


def test_a_correction_is_marked():
    assert encode(decode(edit(RAIN, ">発表<", ">訂正<"))).startswith(
        "ｷﾛｸｱﾒ1 ﾏﾂｴ ﾃｲｾｲ\n島根県記録的短時間大雨情報　第２号\n"
    )


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("通常", "訓練", "not-live"),
        ("通常", "試験", "not-live"),
        (">発表<", ">保留<", "not-live"),
        ("<Body>", "<Body><Kind><Status>取消</Status></Kind>", "not-live"),
        ("<Status>通常</Status>", "", "unsupported"),
        ("<Title>記録的短時間大雨情報", "<Title>震度速報", "unsupported"),
        (RAIN, '<?xml version="1.0"?><feed><entry/></feed>', "unsupported"),
        ("</Head>", "", "syntax"),
        ("<Report ", '<!DOCTYPE Report [<!ENTITY a "b">]><Report ', "syntax"),
    ],
)
def test_what_is_no_live_report_is_refused(old, new, rule):
    assert rules(edit(RAIN, old, new) + RAIN) == [f"xml/{rule}"]
