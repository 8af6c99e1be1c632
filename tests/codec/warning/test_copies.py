"""A copy beside the reports of 2026: the same minute, its headline, and kinds that it lacks."""

from itertools import permutations

import pytest
from matsue import copy, group, xml
from samples import edit, records

from denbun.codec import decode, encode, in_force
from denbun.render import render

RAIN_WARNING = "大雨警報/浸水害/浸水警戒"
RAIN_EMERGENCY = "大雨特別警報/浸水害/浸水警戒"
SLIDE_WARNING = "大雨警報/土砂災害/土砂災害警戒"
SLIDE_EMERGENCY = "大雨特別警報/土砂災害/土砂災害警戒/浸水警戒"
URGENT = "〈レベル４大雨危険警報〉松江市"
WIND = "気象警報・注意報（Ｒ０６）（暴風）"


def state(*texts):
    return in_force([record for text in texts for record in records(text)], by="municipality")


def answer(*texts):
    """The rows and the gaps, which are the same in every order. Unheard groups are left out."""
    found = set()
    for order in permutations(texts):
        warnings = state(*order)
        rows = sorted(f"{row.place.name} {row.kind.name}" for row in warnings.rows)
        reasons = [gap.reason for gap in warnings.gaps if gap.reason != "unheard"]
        found.add((tuple(rows), tuple(reasons)))
    [(rows, reasons)] = found
    return list(rows), list(reasons)


def made(second, text):
    if second is None:
        return text
    return edit(text, "</Control>", f"<DateTime>2026-07-01T02:00:{second:02}Z</DateTime></Control>")


def with_headline(words, text):
    return edit(text, "</Head>", f"<Headline><Text>{words}</Text></Headline></Head>")


@pytest.mark.parametrize(
    ("notice", "kind", "graver"),
    [
        ("なし", RAIN_EMERGENCY, "レベル５大雨特別警報"),
        (URGENT, RAIN_WARNING, "レベル４大雨危険警報"),
    ],
    ids=["5", "4"],
)
@pytest.mark.parametrize(
    ("second", "copy_counts", "gaps"),
    [(50, True, []), (20, True, ["disputed"]), (None, True, ["disputed"]), (5, False, [])],
)
def test_a_graver_copy_of_one_minute_counts_unless_it_was_made_first(
    notice, kind, graver, second, copy_counts, gaps
):
    report = made(20, group("大雨", "11:00", 松江市=3))
    due = graver if copy_counts else "レベル３大雨警報"
    rival = made(second, copy("11:00", notice, 松江市=kind))
    assert answer(report, rival) == ([f"松江市 {due}"], gaps)


def test_a_later_copy_of_one_minute_adds_a_town_and_lowers_none():
    report = made(0, group("高潮", "11:00", 松江市=3))
    rival = made(50, copy("11:00", 松江市="高潮注意報", 海士町="高潮警報"))
    rows = ["松江市 レベル３高潮警報", "海士町 レベル３高潮警報"]
    assert answer(report, rival) == (rows, ["disputed"])
    assert answer(report, rival, group("高潮", "11:10")) == ([], [])
    assert answer(report, rival, copy("11:10")) == ([], [])


def test_of_two_copies_of_one_minute_the_later_counts_or_else_the_graver():
    graver = copy("11:00", 松江市=RAIN_EMERGENCY)
    milder = copy("11:00", title="気象警報・注意報（Ｈ２７）", 松江市=RAIN_WARNING)
    assert answer(made(0, graver), made(50, milder)) == (["松江市 レベル３大雨警報"], [])
    assert answer(graver, milder) == (["松江市 レベル５大雨特別警報"], ["disputed"])


def test_a_correction_is_later_than_the_copy_of_its_original():
    correction = edit(group("大雨", "11:00", 松江市=2), "<InfoType>発表", "<InfoType>訂正")
    rival = copy("11:00", 松江市=RAIN_WARNING)
    assert answer(correction, rival) == (["松江市 レベル２大雨注意報"], [])


def test_what_is_only_less_detailed_does_not_disagree():
    reports = group("大雨", "11:00", 松江市=4, 安来市=2), group("土砂災害", "11:00", 松江市=5)
    both = copy("11:00", URGENT, 松江市=SLIDE_EMERGENCY, 安来市="大雨注意報/浸水注意")
    for rival in (both, encode(decode(both))):
        assert answer(*reports, rival) == answer(*reports)


def test_a_later_copy_cannot_tell_that_a_landslide_has_risen_to_level_4():
    first = group("土砂災害", "09:30", 松江市=3)
    rows = ["松江市 レベル３土砂災害警報"]
    assert answer(first, copy("09:30", 松江市=SLIDE_WARNING)) == (rows, [])
    later = copy("10:00", 松江市=SLIDE_WARNING)
    assert answer(first, later) == (rows, ["landslide-rise"])
    assert [row.may_be_urgent for row in state(first, later).rows] == [True]
    assert answer(first, later, group("土砂災害", "10:10", 松江市=3)) == (rows, [])


@pytest.mark.parametrize(
    ("lang", "said"), [("en", "level 4 landslide"), ("ja", "レベル４土砂災害危険警報")], ids=[0, 1]
)
def test_a_level_4_that_only_the_headline_names_is_said(run, lang, said):
    later = copy("10:00", URGENT, 松江市=RAIN_WARNING, 出雲市=SLIDE_WARNING)
    later = with_headline("〈危険警報（大雨、土砂災害）〉", later)
    first = group("土砂災害", "09:30", 出雲市=3)
    assert said in run("status", "--lang", lang, stdin=first + later).stdout
    assert "urgent-unplaced" in answer(first, later, group("高潮", "10:10"))[1]
    assert answer(later, group("土砂災害", "10:10", 出雲市=3))[1] == []
    assert answer(later, group("土砂災害", "09:30", 出雲市=4))[1] == []


def test_a_notice_that_lacks_the_level_4_of_the_headline_lowers_nothing():
    later = with_headline("〈危険警報（大雨）〉", copy("11:00", 松江市=RAIN_WARNING))
    assert answer(group("大雨", "10:00", 松江市=4), later)[0] == ["松江市 レベル４大雨危険警報"]


def test_rain_keeps_its_level_4_beside_a_landslide_at_level_5(run):
    text = copy("11:00", URGENT, 松江市=SLIDE_EMERGENCY)
    rows = [(row.kind.alert_level, row.kind.qualifiers) for row in state(text).rows]
    assert rows == [(5, ("landslide",)), (4, ("inundation",))]
    assert answer(group("大雨", "10:00"), text)[0] == [
        "松江市 レベル４大雨危険警報", "松江市 レベル５土砂災害特別警報",
    ]  # fmt: skip
    assert answer(text, group("土砂災害", "12:00"))[0] == ["松江市 レベル４大雨危険警報"]
    for command in (["status"], ["render"], ["render", "--as", "html"]):
        assert "レベル４大雨危険警報" in run(*command, "--lang", "ja", stdin=text).stdout
    assert render(records(text)[0], "ja").count("松江市") == 1


@pytest.mark.parametrize(
    ("listed", "due"),
    [
        ("暴風警報/解除", []),
        ("", []),
        ("暴風警報", ["松江市 暴風危険警報"]),
        ("強風注意報", ["松江市 強風注意報"]),
    ],
    ids=range(4),
)
def test_a_copy_speaks_of_an_unknown_level_of_a_known_hazard(listed, due):
    first = xml(WIND, "10:00", {"松江市": ["暴風危険警報"]})
    assert answer(first, copy("11:00", 松江市=listed)) == (due, [])


def test_an_unknown_hazard_stays_until_a_copy_shows_that_it_can_name_it():
    first = xml("気象警報・注意報（Ｒ０６）（その他注意報）", "10:00", {"松江市": ["竜巻注意報"]})
    assert answer(first, copy("11:00"))[0] == ["松江市 竜巻注意報"]
    assert answer(first, copy("11:00", 松江市="竜巻注意報/解除"))[0] == []


def test_a_text_keeps_the_known_kind_below_an_unknown_one():
    text = encode(decode(xml(WIND, "10:00", {"松江市": ["暴風危険警報"], "安来市": ["暴風警報"]})))
    assert "松江地区」暴風危険警報」暴風警報」" in text
    assert "松江地区　［発表］暴風警報" in text


def test_a_text_does_not_call_an_area_with_an_unknown_kind_quiet():
    text = encode(decode(xml(WIND, "10:00", {"松江市": ["暴風危険警報"]})))
    assert "松江地区」暴風危険警報」" in text
    assert "松江地区　発表注意報・警報はなし" not in text
    assert "隠岐　発表注意報・警報はなし" in text
    assert answer(text)[0] == ["松江地区 暴風危険警報"]
