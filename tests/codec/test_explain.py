"""`explain` speaks as a forecaster would, and loses no value.

The expected phrases are readings of notice 17's example and its dictionary.
"""

import re

import pytest
from hypothesis import given
from samples import CODE, EXAMPLES, edit

from denbun.codec import decode
from denbun.codec.core import translate
from denbun.codec.marine.dictionary import BY_CODE, compass
from denbun.codec.reading import explain
from denbun.generate import corners, strategies

KANA = (EXAMPLES / "wwjp60.kana.txt").read_text("utf-8")


def meanings(text, piece):
    """The Japanese and English of the first piece of the telegram that holds `piece`."""
    meaning = next(meaning for said, meaning in explain(decode(text)) if piece in said)
    return translate(meaning, "ja"), meaning


@pytest.mark.parametrize(
    ("groups", "japanese", "english"),
    [
        ("20001", "海上台風警報", "typhoon warning"),
        ("30010 29060", "八丈島の南西", "southwest of Hachijojima"),
        (
            "32025 34006",
            "西南西へ6ノット（進行方向250度）",
            "west-southwest at 6 knots (course 250°)",
        ),
        ("32026 34003", "西へゆっくり、3ノット（進行方向260度）", "west slowly, at 3 knots"),
        ("39012 42001", "中心付近の最大風速75ノット", "maximum winds of 75 knots near the centre"),
        ("10003 09617", "台風第17号（9617）", "9617"),
        ("10002 00276 01342", "中心は北緯27.6度東経134.2度", "27.6°N 134.2°E"),
        ("10002 00490 01930", "中心は北緯49度西経167度", "49°N 167°W"),
        ("24020", "暴風域は中心から100海里以内", "storm area within 100 nautical miles"),
        (
            "24052",
            "強風域は中心の北東側700海里以内",
            "700 nautical miles of the centre on the northeast",
        ),
        (
            "24050",
            "強風域は中心の南西側600海里以内",
            "600 nautical miles of the centre on the southwest",
        ),
        ("24008", "予報円の半径は40海里", "circle has a radius of 40 nautical miles"),
        ("24018", "暴風警戒域は予報円の縁から90海里以内", "90 nautical miles of the edge"),
        ("46048", "48時間後の予報", "48 hours ahead"),
    ],
)
def test_the_groups_of_the_notice(groups, japanese, english):
    said_ja, said_en = meanings(CODE, groups)
    assert said_ja == japanese
    assert english in said_en


@pytest.mark.parametrize(
    ("old", "new", "japanese"),
    [
        ("39012 42001", "39006 42002", "中心付近を除いて最大風速45ノット以上"),
        ("39012 42001", "39012 41001", "最大風速75ノット以上"),
        ("39012 42001", "39012 40013", "最大風速75ノットの北西の風"),
        ("32025 34006", "32025 34002", "西南西へ向かったままほとんど停滞（進行方向250度）"),
        ("32025 34006", "33001 35006", "進路は転向した、速さの傾向は加速"),
    ],
)
def test_groups_that_the_example_lacks(old, new, japanese):
    text = re.sub(old.replace(" ", r"\s"), new, CODE, count=1)
    assert meanings(text, new)[0] == japanese


def test_each_bearing_is_said_in_the_word_of_its_code():
    for term in BY_CODE.values():
        if term.family == "bearing":
            assert compass(int(term.value)).kanji == term.kanji


@pytest.mark.parametrize(
    ("piece", "japanese", "english"),
    [
        (
            "ﾀｲ9619",
            "台風第19号（9619）「ウィリー」、中心気圧990hPa、トンキン湾の北緯19.7度東経108.6度、西南西へ6ノット",
            "at 19.7°N 108.6°E, moving west-southwest at 6 knots",
        ),
        (
            "ﾀｲ9617",
            "台風第17号（9617）「バイオレット」、中心気圧955hPa、八丈島の南西の北緯27.6度東経134.2度、北東へ12ノット",
            "9617 VIOLET, central pressure 955 hPa, southwest of Hachijojima",
        ),
        ("75ﾉﾂﾄ", "中心付近の最大風速75ノット", "maximum winds of 75 knots near the centre"),
        (
            "100ｶｲﾘｲﾅｲ",
            "中心から100海里以内は、風速50ノット以上の暴風域",
            "50 knots or more, within 100",
        ),
        (
            "700ｶｲﾘ",
            "中心の北東側700海里以内と南西側600海里以内で風速30〜50ノット",
            "30 to 50 knots",
        ),
        (
            "ｵﾎ-ﾂｸｶｲ",
            "オホーツク海では、所々濃い霧のため見通しが悪い",
            "dense fog over Sea of Okhotsk",
        ),
        (
            "ﾖﾜｲﾈﾂﾃｲ1008",
            "弱い熱帯低気圧、中心気圧1008hPa、北緯11度東経167度、西へゆっくり",
            "west slowly",
        ),
        ("ｵﾝﾀﾞﾝｾﾝ", "温暖前線が北緯38度東経170度から北緯36度東経174度にのびる", "to 36°N 174°E"),
    ],
)
def test_the_sentences_of_the_notice(piece, japanese, english):
    said_ja, said_en = meanings(KANA, piece)
    assert said_ja == japanese
    assert english in said_en


def test_a_depression_is_weak_only_where_the_text_says_so():
    later = edit(KANA, "ﾖﾜｲﾈﾂﾃｲ1008", "ﾈﾂﾃｲ1008").replace("ﾖﾜｲ", "").replace("ｸﾘﾉ", "ｸﾘ")
    assert meanings(later.replace("ｼﾝﾛ", ""), "ﾈﾂﾃｲ1008")[0].startswith("熱帯低気圧、")


def figures(text):
    return {float(figure) for figure in re.findall(r"[0-9]+(?:\.[0-9]+)?", text)}


def check_every_figure_is_said(telegram):
    _, *sentences = explain(telegram)
    for sentence, meaning in sentences:
        if meaning.key == "unknown":
            continue
        # A comma is a decimal point only in a position, and a time runs its minutes on.
        written = re.sub("([ﾎﾄｾ][0-9]+),([0-9])", r"\1.\2", "".join(sentence.split()))
        written = re.sub("([0-9]{2})([0-9]{2})ｸﾘ", r"\1:\2", written)
        for language in ("en", "ja"):
            assert figures(written) <= figures(translate(meaning, language)), sentence


def test_the_corners_lose_no_figure():
    for telegram in [decode(KANA), *corners("marine-text")]:
        check_every_figure_is_said(telegram)


@given(strategies.marine_text())
def test_no_text_loses_a_figure(telegram):
    check_every_figure_is_said(telegram)


def test_jmas_samples_lose_no_figure(jma):
    paths = sorted((jma / "marine").glob("*_kana.txt"))
    assert paths
    for path in paths:
        check_every_figure_is_said(decode(path.read_bytes()))


def check_every_coded_figure_is_said(telegram):
    for groups, meaning in list(explain(telegram))[2:]:
        # These lines are counts, numbers after an indicator, or groups that mean nothing.
        if not re.match("[2-4]", groups) or meaning.key in ("unknown", "misplaced"):
            continue
        coded = figures(" ".join(BY_CODE[code].value for code in groups.split()))
        for language in ("en", "ja"):
            assert coded <= figures(translate(meaning, language)), groups


def test_the_corners_of_wwjp60_lose_no_figure():
    for telegram in corners("wwjp60"):
        check_every_coded_figure_is_said(telegram)


@given(strategies.wwjp60())
def test_no_code_loses_its_figure(telegram):
    check_every_coded_figure_is_said(telegram)


@pytest.mark.parametrize("kind", ["wwjp60", "marine-text", "tide", "record-rain"])
def test_the_corners_leave_no_english(kind):
    for telegram in corners(kind):
        for _, meaning in explain(telegram):
            assert not re.search("[a-z]{3,}", translate(meaning, "ja")), meaning
