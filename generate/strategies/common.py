"""What the strategies of several kinds share: small combinators, words and times.

The alphabets are short, and chosen to hold the characters that could confuse a reader or a writer.
"""

from datetime import datetime, timedelta
from typing import Any, TypeVar

from hypothesis import strategies as st

from denbun.codec.core import JST

T = TypeVar("T")


def maybe(values: st.SearchStrategy[T]) -> st.SearchStrategy[T | None]:
    return st.none() | values


def few(items: st.SearchStrategy[T], least: int = 0, most: int = 2) -> st.SearchStrategy[list[T]]:
    return st.lists(items, min_size=least, max_size=most)


def some_of(**optional: st.SearchStrategy[object]) -> st.SearchStrategy[dict[str, Any]]:
    """Dicts that have any of these keys, each with a value from its strategy."""
    return st.fixed_dictionaries({}, optional=optional)


def times(first: datetime, last: datetime) -> st.SearchStrategy[datetime]:
    """Whole minutes from `first` to `last`."""
    minutes = st.integers(0, (last - first) // timedelta(minutes=1))
    return minutes.map(lambda count: first + timedelta(minutes=count))


# A word in half-width katakana, at times with the marks for voicing and for a long vowel.
KANA = st.text("ｱｲｳｶｷｸｻｼﾀﾂﾅﾊﾏﾔﾗﾜﾝ", min_size=1, max_size=5).flatmap(
    lambda word: st.sampled_from([word, word + "ﾄﾞ", word + "-ﾊﾟﾝ"])
)
# The name of a place or an office. Like the prose below, it starts with an ordinary kanji.
NAMES = st.text("東西南北山川市町区島ヶ崎のつくばアルプス・（）<&*号", min_size=1, max_size=8).map(
    "大{}".format
)
# Free text that looks like a number garbled in transit, or like the writer's mark on one.
GARBLED = st.lists(
    st.sampled_from(["１*ミリ", "*５メートル", "１？日", "２X時", "〓", "３", "（ママ）"]),
    min_size=1,
    max_size=4,
).map("".join)
# A sentence of free text, with the brackets and blanks that mean something elsewhere in a bulletin.
PROSE = st.text("雨風に注意。、　（）［］」ｱｲ1１aA<&,", min_size=1, max_size=80).map(
    "大{}。".format
)
# The whole years that a date line can hold (codec/core/dateline.py).
ISSUED = times(datetime(1927, 1, 1, tzinfo=JST), datetime(2117, 12, 31, tzinfo=JST))
