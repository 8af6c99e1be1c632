"""Each line of a copy's notice is read, or else is doubted and lowers nothing."""

import pytest
from matsue import copy, group
from samples import records, rules

from denbun.codec import in_force

WARNED = dict.fromkeys(["松江市", "出雲市"], "大雨警報/浸水害/浸水警戒")
RAIN = "〈レベル４大雨危険警報〉"
RIVER = "〈レベル４氾濫危険警報〉高津川＊"


def state(*texts):
    return in_force([record for text in texts for record in records(text)], by="municipality")


def above_3(*texts):
    rows = state(*texts).rows
    return {row.place.name: row.kind.alert_level for row in rows if row.kind.alert_level != 3}


@pytest.mark.parametrize(
    "names",
    [
        "松江市・出雲市", "松江市／出雲市", "松江市　出雲市＊", "出雲市、\n松江市。",
        "松江市（＊）、出雲市", "松江市\n＊出雲市", "島根県松江市、島根県出雲市",
        "\n松江市\n\n出雲市", "：松江市及び出雲市", "松江市、出雲市\n＊印は新たに発表した市町村",
    ],
    ids=range(10),
)  # fmt: skip
def test_a_list_of_towns_is_read(names):
    text = copy("11:00", RAIN + names, **WARNED)
    assert (above_3(text), rules(text)) == ({"松江市": 4, "出雲市": 4}, [])


@pytest.mark.parametrize(
    "line",
    [
        "【レベル５氾濫特別警報】斐伊川", "レベル５氾濫特別警報　斐伊川", "［氾濫特別警報］斐伊川",
        "〈レベル５氾濫特別警報（氾濫発生）〉斐伊川",
        "〈レベル５氾濫特別警報／氾濫発生情報〉斐伊川",
        "（＊は水位周知河川）\n〈レベル５氾濫特別警報〉斐伊川（＊は水位周知河川）",
    ],
    ids=range(6),
)  # fmt: skip
def test_a_kind_is_read_in_any_brackets(line):
    text = copy("11:00", f"{RIVER}\n{line}", **WARNED)
    assert (above_3(text), rules(text)) == ({"高津川": 4, "斐伊川": 5}, [])


@pytest.mark.parametrize(
    "lines",
    [
        "〈レベル５高潮氾濫発生〉中海", "〈レベル５高潮氾濫発生〉\n中海",
        "〈レベル５大雨危険警報〉松江市", f"{RIVER}　ほか２",
        "松江市にレベル４大雨危険警報を発表しています。", "松江市も同様です。", RAIN,
        "斐伊川も同様です。", "（＊は水位周知河川）\n斐伊川", "〈新しい種類〉斐伊川",
        f"{RAIN}松江市は解除しました。",
    ],
    ids=range(11),
)  # fmt: skip
def test_what_cannot_be_read_is_doubted_and_lowers_nothing(lines):
    before = copy("10:00", f"{RAIN}松江市\n〈レベル５氾濫特別警報〉斐伊川", **WARNED)
    text = copy("11:00", f"{RIVER}\n{lines}", **WARNED)
    assert set(rules(text)) == {"xml/doubt"}
    assert above_3(text) == {"高津川": 4}
    assert above_3(before, text) == {"高津川": 4, "斐伊川": 5, "松江市": 4}
    assert "unread-lines" in [gap.reason for gap in state(text).gaps]


def test_an_announcement_is_no_doubt():
    notice = (
        "なし\n【大雨警報】基準の変更\n地震のため、松江市では大雨警報の基準を引き下げています。"
    )
    text = copy("11:00", notice, **WARNED)
    assert (above_3(group("大雨", "10:00", 松江市=4), text), rules(text)) == ({}, [])


def test_a_towns_own_name_may_hold_a_separator():
    text = copy("11:00", f"{RAIN}美馬市脇・美馬・穴吹・出雲市", **WARNED)
    text = text.replace("<Name>松江市<", "<Name>美馬市脇・美馬・穴吹<")
    assert (above_3(text), rules(text)) == ({"美馬市脇・美馬・穴吹": 4, "出雲市": 4}, [])
