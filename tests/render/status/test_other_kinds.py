"""Marine warnings, tides and record rain, and the table that all kinds share."""

from itertools import permutations

import pytest
from samples import CODE, KANA, RAIN, TIDE, edit, example
from shimane import SHIMANE, bulletin

from denbun.codec.core import display_width


def later(day_hour, indicator="", pressure=955):
    text = edit(CODE, "RJTD 210000", f"RJTD {day_hour}00 {indicator}".strip())
    return edit(edit(text, "199609 210000", f"199609 {day_hour}00"), "00955", f"{pressure:05}")


def test_the_systems_of_the_notices_example(status):
    rows = status(CODE)
    assert [(row["level"], row.get("pressure_hpa"), row.get("max_wind_kt")) for row in rows] == [
        ("typhoon", 955, 75), ("storm", 990, 50), ("storm", 992, 50),
        ("dense-fog", None, None), ("dense-fog", None, None),
    ]  # fmt: skip
    assert (rows[0]["warning"], rows[0]["until"]) == ("海上台風警報", "1996-09-22T09:00:00+09:00")
    assert (rows[0]["area"], rows[-1]["area"]) == ("台風第17号（バイオレット）", "オホーツク海")


@pytest.mark.parametrize("text", [CODE, KANA], ids=["code", "kana"])
def test_marine_warnings_grow_old_and_then_lapse(status, text):
    for at, old in [("1996-09-21T06:00Z", {False}), ("1996-09-21T23:59Z", {True})]:
        assert {row["old"] for row in status(text, at=at)} == old
    assert (status(text, at="1996-09-22T00:00Z"), "lapsed" in status.notes) == ([], True)


def test_a_renewed_warning_keeps_its_start_unless_it_had_lapsed(status):
    assert {row["since"][8:13] for row in status(later("2106"), CODE)} == {"21T09"}
    assert {row["since"][8:13] for row in status(later("2206"), CODE)} == {"22T15"}


@pytest.mark.parametrize(
    ("loser", "winner"), [("", "CCA"), ("CCA", "CCB"), ("", "AAA"), ("RRB", "CCA")]
)
def test_the_last_correction_or_amendment_counts(status, loser, winner):
    for order in permutations([later("2100", loser, 960), later("2100", winner, 950)]):
        rows = status(*order)
        assert (len(rows), rows[0]["pressure_hpa"]) == (5, 950)


def test_the_text_of_the_same_hour_is_not_listed_twice(status):
    assert [row["kind"] for row in status(KANA, CODE)] == ["wwjp60"] * 5


def test_tides_are_listed_for_a_day(status):
    month = ["--month", "1997-07"]
    rows = {row["area"]: row for row in status(TIDE, options=month)}
    assert (rows["東京"]["warning"], rows["東京"]["level_tp_cm"]) == ("高潮", 356)
    # Its group 6 says 0 days 15 hours at 10:00 on the 4th.
    assert rows["八戸"]["since"] == "1997-07-03T19:00:00+09:00"
    assert status(TIDE, at="1997-07-05T10:01", options=month) == []
    fresh = [row["area"] for row in status(example("tide"), options=month) if not row["old"]]
    assert fresh == ["花咲"]


def test_a_station_has_only_its_latest_alert(status):
    after = "ﾁﾖｳｲｶﾝｼ ｷｼﾖｳ 041100\nｲｼﾞﾖｳ 04110 10501 20316 30315 41345 50 47 6 0 6 ﾄｳｷﾖｳ\n"
    rows = [row for row in status(after, TIDE) if row["area"] == "東京"]
    assert [(row["warning"], row["level_tp_cm"]) for row in rows] == [("異常潮位", 316)]


def test_a_month_is_never_made_up(status):
    assert status(TIDE)[0]["issued"] == "---04T10:00:00+09:00"
    near = status(TIDE, bulletin("040900", "0600 15|隠岐」強風注意報」"))
    assert (near[0]["issued"][:10], "month that fits" in status.notes) == ("2005-04-04", True)
    assert (len(status(TIDE, CODE)), "left out" in status.notes) == (5, True)


def test_days_without_a_month_run_over_its_end(status):
    last, first = (TIDE.replace(" 0410", f" {day}10") for day in ("31", "01"))
    assert {row["issued"][:5] for row in status(first, last)} == {"---01"}


def test_record_rain_and_its_correction(status):
    corrected = edit(edit(RAIN, "ﾌｸｲ", "ﾌｸｲ ﾃｲｾｲ"), "８２ミリ", "９２ミリ")
    for order in permutations([RAIN, corrected, RAIN]):
        assert [row["amount_mm"] for row in status(*order)] == [92, 75, 100, 80]
    assert status(RAIN, at="2005-07-11") == []


@pytest.mark.parametrize(
    ("lang", "words"),
    [("en", "Oki (隠岐)|gale advisory|old: last heard"), ("ja", "島根県 隠岐|強風注意報|古い情報")],
)
def test_the_table_has_even_columns_in_either_language(run, lang, words):
    result = run("status", "--lang", lang, "--at", "2005-04-20", stdin=SHIMANE[2])
    rows = [line for line in result.stdout.splitlines() if "<stdin>:1" in line]
    assert len(rows) == 6
    assert len({display_width(row.partition("<stdin>")[0]) for row in rows}) == 1
    assert all(word in rows[3] for word in words.split("|"))


@pytest.mark.parametrize("form", ["text", "json"])
def test_no_input_drives_the_terminal(run, tmp_path, form):
    path = tmp_path / "a\x1b[2J\n.txt"
    path.write_text(edit(RAIN, "和泉市九頭竜", "和泉\u202e市\x9b2J") + SHIMANE[0], "utf-8")
    result = run("status", "--format", form, "--at", "2005-07-09T18:00", path)
    assert "x1b[2J" in result.stdout
    assert set(result.output).isdisjoint("\x1b\x9b\u202e")


@pytest.mark.parametrize("time", ["noon", "2005-13-01", "0001-01-01", "9999-12-31T23:00-12:00"])
def test_a_time_that_is_none_is_refused(run, time):
    result = run("status", "--at", time, stdin=CODE)
    assert (result.exit_code, "2005-04-13T12:00" in result.stderr) == (2, True)


@pytest.mark.parametrize("command", [["status"], ["render", "--as", "html"]])
def test_a_town_is_told_nothing_of_the_sea(run, command):
    text = CODE + TIDE + SHIMANE[0]
    whole = run(*command, stdin=text).stdout
    narrowed = run(*command, "--area", "島根県", stdin=text).stdout
    for note in ("marine warnings lapsed", "give only a day"):
        assert (note in whole, note in narrowed) == (True, False)
