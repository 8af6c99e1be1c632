"""An object's extras come back from its text, even if they look damaged."""

import pytest
from samples import KANA, as_data, from_data, rules

from denbun.codec import decode, encode


@pytest.mark.parametrize("text", ["ﾃｲ9*5", "ｻｲﾀﾞｲﾌｳｿｸ8ｱﾉﾂﾄ", "ﾃｲ1000ﾎ040ﾄ150", "ｱｲｳ(ﾏﾏ)"])
def test_such_an_extra_is_marked_and_comes_back(text):
    telegram = from_data(as_data(KANA) | {"extras": [{"text": text}]})
    assert f"\n{text}(ﾏﾏ)｣\n" in encode(telegram)
    assert decode(encode(telegram)) == telegram


def test_without_the_mark_it_is_damage():
    telegram = from_data(as_data(KANA) | {"extras": [{"text": "ﾃｲ9*5"}]})
    assert "marine-text/damaged" in rules(encode(telegram).replace("(ﾏﾏ)", ""))
