"""The fold, on the formats of 2026 and their copies."""

from datetime import datetime
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from matsue import GROUPS, TOWNS, copy, copy_of, group, xml
from samples import edit, records, rules

from denbun.codec import decode, encode, in_force

RAIN_WARNING = "大雨警報/浸水害/浸水警戒"
SLIDE_WARNING = "大雨警報/土砂災害/土砂災害警戒"


def state(*texts, by="municipality", **options):
    return in_force([record for text in texts for record in records(text)], by=by, **options)


def names(*texts):
    """The same in every order."""
    found = {
        tuple(sorted(f"{row.place.name} {row.kind.name}" for row in state(*order).rows))
        for order in permutations(texts)
    }
    [rows] = found
    return list(rows)


@pytest.mark.parametrize(
    ("later", "due"),
    [
        (
            copy("11:00", "〈レベル４大雨危険警報〉松江市", 松江市=RAIN_WARNING),
            "レベル４大雨危険警報",
        ),
        (copy("11:00", 松江市=RAIN_WARNING), "レベル３大雨警報"),
        (copy("11:00", 松江市="大雨注意報/浸水注意"), "レベル２大雨注意報"),
        (copy("11:00", 松江市="大雨注意報"), "レベル２大雨注意報"),
        (copy("11:00", 松江市="大雨特別警報/浸水害/浸水警戒"), "レベル５大雨特別警報"),
        (copy("11:00", 松江市="大雨警報/解除"), None),
        (copy("11:00", 松江市=SLIDE_WARNING), "レベル３土砂災害警報"),
        # Within one minute the finer report counts, and an earlier copy is superseded.
        (copy("10:00", 松江市=RAIN_WARNING), "レベル４大雨危険警報"),
        (copy("09:59", 松江市=RAIN_WARNING), "レベル４大雨危険警報"),
        # These have no notice, so their warning agrees with a level 4.
        (copy("11:00", None, 松江市=RAIN_WARNING), "レベル４大雨危険警報"),
        (encode(decode(copy("11:00", 松江市=RAIN_WARNING))), "レベル４大雨危険警報"),
    ],
    ids=range(11),
)
def test_a_copy_after_a_level_4(later, due):
    assert names(group("大雨", "10:00", 松江市=4), later) == ([f"松江市 {due}"] if due else [])


def test_a_copy_keeps_a_landslide_at_level_4_until_it_lowers_it():
    first = group("土砂災害", "10:00", 松江市=4)
    agreeing, again = (copy(time, 松江市=SLIDE_WARNING) for time in ("11:00", "13:00"))
    lowered = copy("12:00", 松江市="大雨注意報/土砂災害注意")
    assert names(first, agreeing) == ["松江市 レベル４土砂災害危険警報"]
    assert state(first, agreeing).gaps == []
    assert names(first, agreeing, lowered) == ["松江市 レベル２土砂災害注意報"]
    assert names(first, lowered, again) == ["松江市 レベル３土砂災害警報"]
    assert [gap.reason for gap in state(first, lowered, again).gaps] == ["landslide-level"]


def test_a_report_on_rain_leaves_the_landslides_of_an_earlier_copy():
    both = copy("10:00", 松江市="大雨警報/土砂災害/浸水害/土砂災害警戒/浸水警戒 雷注意報")
    assert names(both, group("大雨", "11:00")) == ["松江市 レベル３土砂災害警報", "松江市 雷注意報"]


def test_what_the_input_cannot_tell_is_said():
    [gap] = state(group("大雨", "10:00", 松江市=3), group("高潮", "10:00")).gaps
    assert (gap.reason, gap.groups) == ("unheard", ("landslide", "wind", "waves", "snow", "other"))
    [row] = state(copy("10:00", 松江市=SLIDE_WARNING)).rows
    assert row.may_be_urgent


@pytest.mark.parametrize(
    "between", ["、", "，", "　", " ", "＊、", "\n", "\n〈レベル４大雨危険警報〉"]
)
def test_a_notice_names_several_towns_and_rivers(between):
    notice = f"〈レベル５氾濫特別警報〉甲川＊、乙川\n〈レベル４大雨危険警報〉松江市{between}海士町"
    text = copy("10:00", notice, 松江市=RAIN_WARNING, 海士町=RAIN_WARNING, 安来市=RAIN_WARNING)
    assert rules(text) == []
    assert names(text) == [
        "乙川 レベル５氾濫特別警報", "安来市 レベル３大雨警報", "松江市 レベル４大雨危険警報",
        "海士町 レベル４大雨危険警報", "甲川 レベル５氾濫特別警報",
    ]  # fmt: skip
    assert names(text, copy("11:00")) == []


def test_a_notice_may_name_a_divided_city_whole():
    text = copy("10:00", "〈レベル４大雨危険警報〉松江市", 松江市=RAIN_WARNING)
    text = text.replace("<Name>松江市<", "<Name>松江市東部<").replace("3220100", "3220101")
    assert names(text) == ["松江市東部 レベル４大雨危険警報"]
    [row] = state(text, by="area").rows
    assert (row.place.name, row.municipalities[0].code) == ("松江地区", "3220101")


def test_a_name_in_the_notice_that_no_item_has_is_shown_and_lowers_nothing():
    text = copy("11:00", "〈レベル４大雨危険警報〉松枝市", 松江市=RAIN_WARNING)
    assert rules(text) == ["xml/doubt"]
    assert names(group("大雨", "10:00", 松江市=4), text) == [
        "松枝市 レベル４大雨危険警報", "松江市 レベル４大雨危険警報",
    ]  # fmt: skip


def test_a_correction_replaces_only_its_own_group():
    correction = edit(group("大雨", "10:00", 松江市=2), "<InfoType>発表", "<InfoType>訂正")
    texts = group("大雨", "10:00", 松江市=4), group("高潮", "10:00", 海士町=3), correction
    assert names(*texts) == ["松江市 レベル２大雨注意報", "海士町 レベル３高潮警報"]


def test_of_two_reports_of_one_minute_the_one_made_later_counts():
    def sent(second, level):
        time = f"<DateTime>2026-07-01T01:00:{second}Z</DateTime></Control>"
        return edit(group("大雨", "10:00", 松江市=level), "</Control>", time)

    assert names(sent("05", 3), sent("40", 2)) == ["松江市 レベル２大雨注意報"]


def test_a_drill_has_no_part_in_the_state():
    drill = edit(group("大雨", "11:00", 松江市=5), "通常", "訓練")
    assert names(group("大雨", "10:00", 松江市=2), drill) == ["松江市 レベル２大雨注意報"]


def test_an_unknown_kind_costs_nothing_else():
    title = "気象警報・注意報（Ｒ０６）（暴風）"
    text = xml(title, "10:00", {"松江市": ["暴風危険警報"], "海士町": ["雷注意報"]})
    assert rules(text) == ["warning/unknown-kind"]
    assert names(text) == ["松江市 暴風危険警報", "海士町 雷注意報"]
    assert "松江地区」暴風危険警報」" in encode(decode(text))


def test_places_that_the_tables_lack_need_no_legacy_text():
    text = (
        group("大雨", "10:00", 海士町=4).replace("320030", "329990").replace("3252500", "3299900")
    )
    [record] = records(text)
    assert (record.telegram, rules(text)) == (None, [])
    [row] = state(text).rows
    assert (row.place.code, row.place.area.name, row.kind.alert_level) == ("3299900", "隠岐", 4)
    assert [row.place.name for row in state(text, by="area").rows] == ["隠岐"]


@pytest.mark.parametrize(("locality", "unit"), [("湾", "ft"), ("湾 内", "m")], ids=[0, 1])
def test_a_broken_amount_does_not_cost_the_warning(locality, unit):
    level = f'<AreaName>{locality}</AreaName><TidalLevel type="潮位" unit="{unit}">2</TidalLevel>'
    part = f"<TidalLevelPart><Base><Local>{level}</Local></Base></TidalLevelPart>"
    broken = f"<Property><Type>高潮</Type>{part}</Property><Attention>"
    text = group("高潮", "10:00", 海士町=4).replace("<Attention>", broken)
    assert set(rules(text)) == {"xml/doubt"}
    assert names(text) == ["海士町 レベル４高潮危険警報"]


def test_an_area_has_its_highest_level_and_names_the_rest():
    [row] = state(group("大雨", "10:00", 松江市=4, 安来市=3), by="area").rows
    [lower] = row.lower
    assert (row.place.name, [town.name for town in row.municipalities]) == ("松江地区", ["松江市"])
    assert (lower.kind.alert_level, [town.name for town in lower.municipalities]) == (3, ["安来市"])


def test_a_time_leaves_out_later_reports():
    texts = group("大雨", "10:00", 松江市=4), group("大雨", "11:00")
    assert (len(state(*texts, at=datetime(2026, 7, 1, 10, 30)).rows), state(*texts).rows) == (1, [])


LEVELS = st.fixed_dictionaries(dict.fromkeys(TOWNS, st.sampled_from([0, 2, 3, 4, 5])))
COPIES = ["気象特別警報・警報・注意報", "気象警報・注意報（Ｈ２７）"]


@given(st.lists(st.tuples(st.sampled_from(list(GROUPS)), LEVELS), max_size=4), st.data())
def test_order_repeats_and_added_copies_do_not_change_the_state(changes, data):
    levels = {hazard: {} for hazard in GROUPS}
    reports, copies = [group(hazard, "09:00") for hazard in GROUPS], []
    for hour, (hazard, towns) in enumerate(changes, 10):
        levels[hazard] = towns
        reports.append(group(hazard, f"{hour}:00", **towns))
        for minute in data.draw(st.sets(st.sampled_from(["00", "01", "30"]))):
            copies.append(copy_of(f"{hour}:{minute}", levels, data.draw(st.sampled_from(COPIES))))
    plain = [records(text)[0] for text in reports]
    repeats = data.draw(st.lists(st.sampled_from(plain), max_size=2))
    mixed = data.draw(st.permutations(plain + repeats + [records(text)[0] for text in copies]))

    due = {(town, hazard, n) for hazard in levels for town, n in levels[hazard].items() if n}
    rows = in_force(mixed, by="municipality").rows
    assert sorted((r.place.name, r.kind.hazard.kanji, r.kind.alert_level) for r in rows) == sorted(
        due
    )

    def summary(given, by):
        rows = in_force(given, by=by).rows
        return sorted((r.place.name, r.kind.name, r.since, r.municipalities) for r in rows)

    for by in ("area", "municipality"):
        assert summary(mixed, by) == summary(plain, by)
