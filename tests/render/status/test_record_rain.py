"""Record rain on the page and in the status: cancellations, and `--area`."""

import re

import pytest
from reports import report
from samples import edit, records

from denbun.render import render

MASUDA = "益田市付近で１時間に約１１０ミリ。"
GAUGE = "高津で１時間に１０３ミリ。"


def record_rain(*amounts, info_type="発表"):
    text = "１２時５０分、島根県益田市で記録的短時間大雨。\n" + "\n".join(amounts)
    head = (
        "<Title>島根県記録的短時間大雨情報</Title><EventID>JPMT201504131300_201504131300</EventID>"
        f"<Serial>1</Serial><Headline><Text>{text}</Text></Headline>"
    )
    return edit(report("記録的短時間大雨情報", head), ">発表<", f">{info_type}<")


@pytest.mark.parametrize("is_cancelled", [False, True])
def test_a_cancellation_withdraws_record_rain_from_the_page(run, is_cancelled):
    text = record_rain(MASUDA)
    if is_cancelled:
        text += record_rain(MASUDA, info_type="取消")
    for html in (run("render", "--as", "html", stdin=text).stdout, render(records(text), "html")):
        assert ("about 110 mm in an hour" in html) != is_cancelled
        assert len(re.findall("<article", html)) == 1


@pytest.mark.parametrize(
    ("area", "expected"),
    [
        ("益田市", {"益田市付近": False, "高津": True}),
        ("益田地区", {"益田市付近": False, "高津": True}),
        ("松江市", {"高津": True}),
        ("島根県", {"益田市付近": False, "高津": False}),
        ("鳥取県", {}),
    ],
)
def test_record_rain_is_narrowed_as_far_as_its_place_is_known(status, area, expected):
    rows = status(record_rain(GAUGE, MASUDA), options=["--area", area])
    assert {row["area"]: "都道府県全体" in row["remark"] for row in rows} == expected
