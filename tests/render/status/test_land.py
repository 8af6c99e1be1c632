from itertools import permutations

import pytest
from samples import as_data, edit, example, from_data
from shimane import OKI_CLEAR, OKI_FOG, OKI_GALE, OKI_STORM, SHIMANE, WARNED, bulletin

from denbun.codec import decode
from denbun.render.status import StatusBuilder


def pairs(rows):
    return {(row["area"], row["warning"]) for row in rows}


def advisories(**areas):
    return {(area, f"{kind}注意報") for area, kinds in areas.items() for kind in kinds.split()}


# What notice 185 says is in force after each of its examples.
AFTER = {
    "2005-04-12T12:00": advisories(**{"島根県（東部・西部）": "雷"}, 隠岐="雷 強風 波浪"),
    "2005-04-12T17:00": set(),
    "2005-04-13T10:00": advisories(東部="乾燥", 西部="強風 乾燥", 隠岐="強風 波浪 乾燥"),
    "2005-04-13T13:00": advisories(隠岐="強風 波浪"),
    "2005-04-13T18:00": set(),
}


@pytest.mark.parametrize(("count", "time"), list(enumerate(AFTER, 1)))
def test_the_examples_of_notice_185_in_every_order(status, count, time):
    for order in permutations(map(decode, SHIMANE[:count])):
        builder = StatusBuilder()
        for telegram in order:
            builder.add(telegram)
        assert {(x.area.ja, x.warning.ja) for x in builder.status().lines} == AFTER[time]
    assert pairs(status(*SHIMANE[:count])) == AFTER[time]
    assert pairs(status(*reversed(SHIMANE), *SHIMANE, at=time)) == AFTER[time]


def test_a_line_says_since_when_and_from_which_telegram(status, tmp_path):
    assert status(SHIMANE[3], SHIMANE[2])[0] == {
        "kind": "warning", "office": "松江地方気象台", "prefecture": "島根県", "area": "隠岐",
        "code": "0600", "warning": "強風注意報", "level": "advisory",
        "since": "2005-04-13T10:00:00+09:00", "or_earlier": False, "until": None,
        "issued": "2005-04-13T13:00:00+09:00", "telegram": f"{tmp_path / '0.txt'}:1", "old": False,
        "from_headline": False, "remark": None, "alert_level": None,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("between", "since"), [(OKI_GALE, "01"), (OKI_CLEAR, "03"), (OKI_FOG, "03")]
)
def test_a_break_starts_the_run_again(status, between, since):
    texts = bulletin("100100", OKI_GALE), bulletin("100200", between), bulletin("100300", OKI_GALE)
    assert [row["since"][11:13] for row in status(*texts)] == [since]


def test_a_run_goes_on_when_an_area_is_divided(status):
    whole = bulletin("100100", "6800 14|島根県（東部・西部）」雷注意報」")
    part = bulletin("100200", "6810 14|東部」雷注意報」")
    assert [(row["area"], row["since"][11:13]) for row in status(whole, part)] == [("東部", "01")]
    again = bulletin("100300", "6800 14|島根県（東部・西部）」雷注意報」")
    assert [row["since"][11:13] for row in status(whole, part, again)] == ["03"]


def test_a_bulletin_says_all_that_its_office_has_in_force(status):
    east = bulletin("100200", "6810 14|東部」雷注意報」")
    assert pairs(status(east, bulletin("100100", OKI_GALE))) == advisories(東部="雷")


def test_a_correction_replaces_its_original_even_if_that_is_graver(status):
    first = bulletin("100100", OKI_STORM, heading=WARNED)
    corrected = bulletin("100100", OKI_FOG, heading="ﾁﾕｳｲﾎｳ1 ﾏﾂｴ ﾃｲｾｲ")
    for order in permutations([first, corrected, first]):
        assert (pairs(status(*order)), "disagree" in status.notes) == (
            {("隠岐", "濃霧注意報")},
            False,
        )


def test_of_two_bulletins_that_disagree_the_graver_is_shown_with_a_note(status):
    for order in permutations(
        [bulletin("100100", OKI_STORM, heading=WARNED), bulletin("100100", OKI_FOG)]
    ):
        assert (pairs(status(*order)), "disagree" in status.notes) == ({("隠岐", "暴風警報")}, True)


def test_an_area_passes_to_another_office(status):
    saigo = example("warning-oki-before-transfer")
    before = bulletin("200100", "6810 14|東部」雷注意報」", month=3)
    assert {row["office"] for row in status(saigo, before)} == {"西郷測候所", "松江地方気象台"}
    after = bulletin("311400", "6810 14|東部」雷注意報」", month=3)
    assert pairs(status(after, saigo)) == advisories(東部="雷")
    taken = bulletin("311400", OKI_FOG, month=3)
    assert [(r["office"], r["warning"]) for r in status(taken, saigo)] == [
        ("松江地方気象台", "濃霧注意報")
    ]


def test_news_is_old_after_a_day(status):
    for at, is_old in [("2005-04-14T13:00", False), ("2005-04-14T04:01Z", True)]:
        assert {row["old"] for row in status(SHIMANE[3], at=at)} == {is_old}


def test_a_time_before_all_telegrams_is_not_taken_for_calm(status):
    assert (status(*SHIMANE, at="2005-04-01"), "first telegram" in status.notes) == ([], True)


def test_a_refused_telegram_is_counted_and_the_rest_still_answers(status):
    rows = status(SHIMANE[3], edit(SHIMANE[4], "\u3000４月", "１３月"), code=1)
    assert (len(rows), "may be incomplete" in status.notes) == (2, True)


def test_a_kind_that_is_not_known_is_still_in_force(status):
    rows = status(bulletin("100100", "0600 15 28|隠岐」強風，竜巻注意報」"))
    assert pairs(rows) == advisories(隠岐="強風 竜巻")


def test_a_bulletin_of_one_scope_leaves_the_other_kinds_standing():
    builder = StatusBuilder()
    for time, area, scope in [("100100", OKI_GALE, "wind"), ("100200", OKI_FOG, "other")]:
        builder.add(from_data(as_data(bulletin(time, area)) | {"details": {"scope": scope}}))
    assert {line.warning.ja for line in builder.status().lines} == {"強風注意報", "濃霧注意報"}


def test_a_change_of_level_is_no_cancellation():
    builder = StatusBuilder()
    builder.add(decode(bulletin("100100", "0600 15 20|隠岐」強風，濃霧注意報」")))
    builder.add(decode(bulletin("100200", OKI_STORM, heading=WARNED)))
    step = builder.status().steps[-1]
    assert [held.kind.title for held in step.issued + step.lifted] == ["暴風警報", "濃霧注意報"]


def test_wakayamas_emergency_warning_in_either_series(status, jma):
    old, new = (
        (jma / f"warning/15_09_01_160628_VPWW{number}_kana.txt").read_bytes() for number in (50, 53)
    )
    for texts in [(new,), (old, new), (new, old)]:
        worst = [row for row in status(*texts) if row["level"] == "emergency-warning"]
        # The prefecture has 30 municipalities.
        assert (len(worst), "disagree" in status.notes) == (30, False)
        assert ("有田川町", "大雨特別警報", "土砂災害") in {
            (row["area"], row["warning"], row["remark"]) for row in worst
        }
    first = status(old)[0]
    assert (first["area"], first["warning"], first["from_headline"]) == (
        "和歌山県", "大雨特別警報", True,
    )  # fmt: skip


def test_no_kind_of_any_sample_is_lost(jma):
    paths = [*jma.glob("warning/**/*.txt"), *jma.glob("warning/**/*.xml")]
    assert len(paths) > 30
    for path in paths:
        telegram, builder = decode(path.read_bytes()), StatusBuilder()
        builder.add(telegram)
        shown = {x.warning.ja for x in builder.status().lines if not x.from_headline}
        assert shown == {s.title for s in telegram.statements() if s.in_force}, path.name
