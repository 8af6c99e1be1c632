"""The words and times that the strategies of several kinds draw."""

from datetime import datetime, timedelta
from typing import Any

from hypothesis import strategies as st

from denbun.codec.core import JST

KANA = st.text("ｱｲｳｶｷｸｻｼﾀﾂﾅﾊﾏﾔﾗﾜﾝ", min_size=1, max_size=5).flatmap(
    lambda word: st.sampled_from([word, word + "ﾄﾞ", word + "-ﾊﾟﾝ"])
)
NAMES = st.text("東西南北山川市町区島ヶ崎のつくばアルプス・（）<&*号", min_size=1, max_size=8).map(
    "大{}".format
)
# Free text that looks like a number garbled in transit, or like the writer's mark on one.
GARBLED = st.lists(
    st.sampled_from(["１*ミリ", "*５メートル", "１？日", "２X時", "〓", "３", "（ママ）"]),
    min_size=1,
    max_size=4,
).map("".join)
PROSE = st.text("雨風に注意。、　（）［］」ｱｲ1１aA<&,", min_size=1, max_size=80).map(
    "大{}。".format
)


def times(first: datetime, last: datetime) -> st.SearchStrategy[datetime]:
    minutes = st.integers(0, (last - first) // timedelta(minutes=1))
    return minutes.map(lambda count: first + timedelta(minutes=count))


ISSUED = times(datetime(1927, 1, 1, tzinfo=JST), datetime(2117, 12, 31, tzinfo=JST))


def fields(required: Any, **optional: st.SearchStrategy[object]) -> st.SearchStrategy[Any]:
    return st.fixed_dictionaries(required, optional=optional)
