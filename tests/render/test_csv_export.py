import csv
import io

import pytest
from samples import (
    CODE,
    KANA,
    RAIN,
    WARNING,
    edit,
    example,
    telegrams,
)

from denbun.codec import decode
from denbun.render import render


def table(telegrams):
    text = render(telegrams, "csv")
    assert text.startswith("\ufeff")
    return list(csv.DictReader(io.StringIO(text[1:])))


def test_a_table_has_a_row_for_each_value():
    rows = table(telegrams(example("tide"), month="1997-03"))
    assert len(rows) == 36
    assert (rows[-1]["time"], rows[-1]["station_kanji"]) == ("1997-03-05T00:00:00+09:00", "花咲")
    assert "-9" in [row["level_tp_cm"] for row in rows]
    assert [row["amount_mm"] for row in table(decode(RAIN))] == ["82", "75", "100", "80"]
    assert [row["code"] for row in table(decode(WARNING))] == ["21", "15", "21", "15", "16"]
    assert {row["kind"] for row in table([decode(CODE), decode(KANA)])} == {"wwjp60", "marine-text"}


@pytest.mark.parametrize("formula", ["=1+1", "+1", "-1+A1", "@SUM(A1)"])
def test_no_cell_is_a_formula(formula):
    assert table(decode(edit(RAIN, "和泉市九頭竜", formula)))[0]["place"] == "'" + formula
