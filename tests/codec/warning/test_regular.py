"""The reader's shortcut for regular places must agree with the template, which it does not run."""

from unittest.mock import patch

import pytest
from bulletins import BY_AREA, BY_MUNICIPALITY
from hypothesis import given, settings
from hypothesis import strategies as st

from denbun.codec.warning.details import blocks
from denbun.codec.warning.details.reader import read_body
from denbun.codec.warning.details.spacing import wrap
from denbun.codec.warning.details.writer import write_body
from denbun.generate.strategies.warning_bulletin import details

OFFICE = "奈良地方気象台"
AREA = """\
北部　［発表］大雨（浸水害），洪水警報　雷注意報　［継続］高潮注意報
　　［解除］濃霧注意報
　特記事項　浸水警戒
　　　　　　５日夕方までに高潮警報に切り替える可能性が高い
　浸水　５日朝から５日夜遅くにかけて　以後も続く
　　　　１時間最大雨量　５０ミリ
　　　　３時間最大雨量　８０ミリ
　高潮　５日夕方
　　　最高潮位　標高　２．０メートルの高さ
　付加事項　竜巻"""
TOWN = "奈良市　［特別警報］なし　［警報］大雨　［注意報］雷"
TOWNS = f"{TOWN}\n{TOWN}\n{TOWN}"

# Each is read by the grammar, and is not what the template writes.
SLIPS = [
    ("（浸水害）", "（inundation）"),
    ("大雨（浸水害），洪水警報", "大雨特別，洪水警報"),
    ("大雨（浸水害），洪水警報", "大雨警報　洪水警報"),
    ("大雨（浸水害），洪水警報　雷注意報", "雷注意報　大雨警報"),
    ("［継続］", "［発表］"),
    ("［継続］", "［解除］"),
    ("　　［解除］", "　　［継続］"),
    ("　　［解除］", "　　　［解除］"),
    ("\n　　［解除］", "　［解除］"),
    ("\n　　　　　　５日", "　５日"),
    ("　　　　　　５日", "　　　　　　特記事項　５日"),
    ("　　　　　　５日", "　　　　　５日"),
    ("　特記事項　浸水警戒", "　特記事項　浸水警戒\n　　　　　　浸水注意"),
    ("　特記事項", "　　特記事項"),
    ("５日朝", "０５日朝"),
    ("にかけて", "まで"),
    ("高潮　５日夕方", "高潮　５日夕方から５日夕方まで"),
    ("　　　　１時間", "　　　１時間"),
    ("１時間", "０１時間"),
    ("３時間", "１時間"),
    ("\n　　　　３時間", "　３時間"),
    ("５０ミリ", "５０．０ミリ"),
    ("５０ミリ", "５０ミリの高さ"),
    ("２．０", "２"),
    ("の高さ", ""),
    ("竜巻", "竜巻　"),
    ("竜巻", "竜巻\n　付加事項　突風"),
    ("竜巻", "竜巻\n　雷　５日夕方まで"),
    ("\n　付加事項　竜巻", "\n　特記事項　浸水注意"),
    ("　［特別警報］なし", ""),
    ("［特別警報］なし", "［特別警報］なし　［危険警報］なし"),
    ("［警報］大雨　［注意報］雷", "［注意報］雷　［警報］大雨"),
    ("［警報］大雨", "［警報］大雨特別"),
]


def read(body):
    return read_body.__wrapped__(body, OFFICE)


def read_by_writing_again(body):
    with patch.object(blocks, "is_regular", return_value=False):
        return read(body)


def wrapped(text, columns=34):
    return "\n".join(wrap(line, columns) for line in text.split("\n"))


def assert_is_never_written(body):
    with patch.object(blocks, "regular_text", side_effect=AssertionError(body)):
        assert read(body).details.places


@pytest.mark.parametrize("text", [AREA, f"{AREA}\n\n{AREA}", TOWNS])
def test_a_regular_body_is_read_without_being_written(text):
    assert_is_never_written(wrapped(text))


@pytest.mark.parametrize(("regular", "irregular"), SLIPS)
def test_no_slip_passes_for_regular(regular, irregular):
    text = AREA if regular in AREA else TOWNS
    assert regular in text
    body = wrapped(text.replace(regular, irregular, 1))
    assert read(body) == read_by_writing_again(body)
    assert write_body(read(body).details) == body


@st.composite
def disturbed_bodies(draw):
    """Changes that mostly leave each line readable, since only such lines reach the shortcut."""
    samples = [text.partition("\n\n")[2][:-2] for text in (BY_AREA, BY_MUNICIPALITY)]
    text = draw(st.sampled_from([AREA, TOWNS, *samples]) | details().map(write_body))
    for regular, irregular in draw(st.lists(st.sampled_from(SLIPS), max_size=2)):
        text = text.replace(regular, irregular, 1)
    lines = text.split("\n")
    for change in draw(st.lists(st.sampled_from(["move", "copy", "indent", "gap"]), max_size=2)):
        row = draw(st.integers(0, len(lines) - 1))
        other_row = draw(st.integers(0, len(lines) - 1))
        if change == "move":
            lines.insert(other_row, lines.pop(row))
        elif change == "copy":
            lines.insert(other_row, lines[row])
        elif change == "indent":
            lines[row] = "　" * draw(st.integers(0, 7)) + lines[row].lstrip("　")
        else:
            lines.insert(row, "")
    return wrapped("\n".join(lines), draw(st.sampled_from([34, 34, 34, 33, 35])))


@settings(max_examples=settings().max_examples * 3)
@given(disturbed_bodies())
def test_the_shortcut_never_changes_what_is_read(body):
    assert read(body) == read_by_writing_again(body)
