"""The body of a warning bulletin as values."""

import json
from datetime import datetime

import pytest
from bulletins import BY_AREA, BY_MUNICIPALITY, BY_TITLE, with_body
from pydantic import ValidationError
from samples import WARNING, edit, from_data, notes, rules

from denbun.codec import DecodeError, compose, decode, encode, validate
from denbun.codec.core import translate
from denbun.codec.reading import explain
from denbun.codec.warning import Period, When, terms
from denbun.generate import corners

LAYOUTS = pytest.mark.parametrize(
    "text", [BY_AREA, BY_MUNICIPALITY, BY_TITLE], ids=["areas", "municipalities", "titles"]
)


def jst(time):
    return datetime.fromisoformat(time + "+09:00")


def detailed(text):
    return json.loads(decode(text).to_json(details=True))


@LAYOUTS
def test_each_layout_is_clean_and_comes_back_through_its_details(text):
    data = detailed(text)
    assert (validate(text), "body" in data, encode(from_data(data))) == ([], False, text)
    assert not {"extras", "spacing", "preamble"} & set(json.dumps(data).split('"'))


def test_an_area_has_its_kinds_remarks_periods_and_amounts():
    place = detailed(BY_AREA)["details"]["places"][0]
    assert [(entry["kind"], entry["status"]) for entry in place["kinds"]] == [
        ("heavy-rain-warning", "issued"),
        ("storm-surge-advisory", "issued"),
        ("gale-advisory", "continued"),
        ("high-wave-advisory", "continued"),
        ("thunderstorm-advisory", "cancelled"),
    ]
    assert place["attention"] == ["landslide-warning", "inundation-warning"]
    assert place["outlooks"] == [{"kind": "storm-warning", "by": {"day": 1, "part": "dawn"}}]
    assert place["additions"] == ["うねり", "突風"]
    assert place["forecasts"][3] == {
        "element": "wind",
        "period": {"end": {"day": 1, "part": "late-afternoon"}, "continues": True},
        "winds": [{"direction": "S", "later": "NW"}],
        "amounts": [
            {"quantity": "wind_speed_m_s", "locality": "陸上", "value": 14},
            {"quantity": "wind_speed_m_s", "locality": "海上", "value": 19},
        ],
    }


def test_a_municipality_has_its_code_and_area_and_so_has_one_of_earlier_years():
    places = decode(BY_MUNICIPALITY).details.places
    assert [(place.name, place.code, place.area) for place in places] == [
        ("海南市", "3020200", "紀北"),
        ("田辺市", "3020600", "田辺・西牟婁"),
        ("北山村", "3042700", "新宮・東牟婁"),
    ]


def test_a_municipality_may_be_given_by_its_code():
    places = [{"code": "2920100", "kinds": [{"kind": "大雨警報", "qualifiers": ["浸水害"]}]}]
    bulletin = with_body(details={"layout": "municipalities", "places": places})
    assert bulletin.body == "奈良市　［警報］大雨（浸水害）　［注意報］なし"


def test_a_name_that_the_table_lacks_is_kept_with_a_note():
    text = edit(BY_MUNICIPALITY, "北山村", "本宮町")
    assert (notes(text), encode(from_data(detailed(text)))) == (["warning/place-unknown"], text)


def test_a_changed_amount_changes_alone_and_its_line_wraps():
    data = detailed(BY_AREA)
    data["details"]["places"][1]["forecasts"][0]["amounts"][1]["value"] = 1000.25
    old, new = "海上　５００メートル以下", "海上　１０００．２５メートル以\n下"
    assert encode(from_data(data)) == edit(BY_AREA, old, new)


def test_the_body_can_be_read_and_set_and_the_details_follow():
    bulletin = decode(BY_AREA)
    assert "details" not in json.loads(bulletin.to_json())
    changed = bulletin.model_copy(update={"body": edit(bulletin.body, "６０ミリ", "８０ミリ")})
    assert changed.details.places[0].forecasts[1].amounts[0].value == 80
    assert changed.model_copy(update={"details": bulletin.details}) == bulletin
    assert decode(WARNING).details.places == ()


@pytest.mark.parametrize(
    ("old", "new", "unread"),
    [
        ("　波　１日朝\n", "　波　１日朝\n　　　周期　１０秒\n", ["　　　周期　１０秒"]),
        ("６０ミリ", "６０センチ", ["　　　　１時間最大雨量　６０センチ"]),
        # The height must not pass to the wind above.
        ("　波　１日朝", "　波　あす朝", ["　波　あす朝", "　　　波高　２．５メートル"]),
        ("\n東部南　", "\nお知らせ\n東部南　", ["お知らせ"]),
    ],
)
def test_a_line_that_the_grammar_does_not_know_stays_in_its_place(old, new, unread):
    text = edit(BY_AREA, old, new)
    assert (decode(text).details.unread(), notes(text)) == (unread, ["warning/unread-line"])
    assert encode(from_data(detailed(text))) == text
    assert decode(text).details.places[0].forecasts[3].amounts[-1].value == 19


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("　　　　１時間", "　　　１時間"),
        ("警戒\n　　　　　　１日明け方までに暴風警報に切り替える可能性が高い", "警戒"),
        ("１日３時頃から", "１日０３時頃から"),
        ("雨のピークは３０日夜遅く", "雨のピークは３０日夜遅く　"),
        ("\n\n東部北", "\n東部北"),
        ("　　［解除］", "　　　［解除］"),
        ("ＴＰ上　１．０メートル", "富山　ＴＰ上　１．０メートル"),
        ("最大潮位　ＴＰ上　１．０メートル", "最高潮位　標高　１．０メートルの高さ"),
        ("南の風のち北西の風", "陸上　南の風　海上　西の風"),
        ("暴風警報に切り替える可能性が高い", "暴風警報に切り替える可能性がある"),
    ],
)
def test_other_spellings_come_back(old, new):
    text = edit(BY_AREA, old, new)
    assert encode(from_data(detailed(text))) == text
    assert decode(text).details.unread() == []


@pytest.mark.parametrize(
    ("place", "said"),
    [
        ({"kinds": [{"kind": "雷注意報"}]}, "places.0.kinds.0.status"),
        ({"kinds": [{"kind": "雷注意報", "status": "続行"}]}, "the legal values are issued"),
        ({"forecasts": [{"element": "雷", "period": {}}]}, "a start or an end"),
        ({"forecasts": [{"element": "雷", "peak": {"part": "朝", "hour": 6}}]}, "not both"),
        ({"forecasts": [{"element": "雷", "peak_of": "雨"}]}, "peak_of"),
        ({"additions": ["竜巻　突風"]}, "additions.0"),
        ({"name": None}, "places.0.name"),
    ],
)
def test_details_that_the_text_cannot_say_are_refused(place, said):
    with pytest.raises(ValidationError, match=said):
        with_body(details={"places": [{"name": "北部"} | place]})


@pytest.mark.parametrize(
    ("amount", "said"),
    [
        ({"quantity": "rainfall_mm", "value": 50}, "needs its hours"),
        ({"quantity": "wave_height_m", "value": 5, "hours": 3}, "has no hours"),
        ({"quantity": "wave_height_m", "value": 2.555}, "nearest legal value is 2.5"),
        ({"quantity": "wave_height_m", "value": -1}, "greater than or equal to 0"),
    ],
)
def test_an_amount_is_never_rounded_or_guessed(amount, said):
    place = {"name": "北部", "forecasts": [{"element": "波", "amounts": [amount]}]}
    with pytest.raises(ValidationError, match=said):
        with_body(details={"places": [place]})


def test_body_and_details_are_not_both_given():
    with pytest.raises(DecodeError, match="not both"):
        from_data(detailed(BY_AREA) | {"body": "雨"})


def test_a_time_is_the_nearest_date_with_its_day():
    issued = jst("2016-12-31T17:10")
    assert When(day=1, part="dawn").span(issued) == (
        jst("2017-01-01T03:00"),
        jst("2017-01-01T06:00"),
    )
    assert When(day=31, hour=24).span(issued).end == jst("2017-01-01T00:00")
    assert When(part="high-tide").span(issued) is None
    assert Period(end=When(day=1)).span(issued) == (issued, jst("2017-01-02T00:00"))
    utc = datetime.fromisoformat("2016-12-31T20:59+00:00")
    assert When.at(utc) == When(day=1, part="明け方")


@pytest.mark.parametrize(
    ("text", "old", "new", "rule", "said"),
    [
        (BY_AREA, "［継続］濃霧", "［継続］雷，濃霧", "details-titles", "東部北 says 濃霧注意報"),
        (BY_AREA, "西部北　［解除］", "西部北　［継続］", "details-titles", "no title line"),
        (BY_TITLE, "雷注意報　奈良県", "雷注意報　南部", "details-titles", "list by kind does not"),
        (BY_TITLE, "）　南東部", "）　南東部　北部", "details-titles", "the titles do not"),
        (BY_AREA, "西部南", "西部北", "details", "twice"),
        (BY_AREA, "［解除］雷", "［解除］強風", "details", "強風注意報 twice"),
        (BY_AREA, "［継続］濃霧", "［特別警報から警報］濃霧", "details", "cannot have the status"),
        (BY_AREA, "　濃霧　", "　特記事項　浸水注意\n　濃霧　", "details", "浸水注意 goes with no"),
        (BY_AREA, "１日昼前", "３０日昼前", "period", "before the time of issue"),
        (BY_AREA, "１日昼前", "１５日昼前", "period", "not within ten days"),
        (BY_AREA, "１日９時頃", "１日１時頃", "period", "starts at 2016-10-01 03:00"),
        (BY_AREA, "２．５メ", "２５．５メ", "amount", "at most 25"),
        (BY_MUNICIPALITY, "ｹｲﾎｳ13", "ｹｲﾎｳ11", "series", "series 13"),
        (BY_MUNICIPALITY, "ｹｲﾎｳ13", "ﾁﾕｳｲﾎｳ13", "heading-type", "a warning is in force"),
        (BY_MUNICIPALITY, "暴風　［注意報］なし", "暴風　［注意報］強風", "two-levels", "暴風警報"),
    ],
    ids=lambda value: value if value.isascii() else "",
)
def test_a_contradiction_is_named(text, old, new, rule, said):
    [finding] = validate(edit(text, old, new))
    assert (finding.rule, said in finding.message) == (f"warning/{rule}", True)
    assert translate(finding.message, "ja") != finding.message


def series(*steps):
    bulletins = []
    for hour, kinds in enumerate(steps, 10):
        issued = jst(f"2026-09-03T{hour}:00")
        bulletins += compose(
            "奈良地方気象台", issued, {"北西部": kinds}, bulletins[-1:], details={}
        )
    return bulletins


@pytest.mark.parametrize(
    ("before", "now", "lines"),
    [
        (["14"], ["10", "14"], "［発表］大雨注意報　［継続］雷注意報"),
        (["10", "14"], ["03"], "［発表］大雨警報\n　　［解除］雷注意報"),
        (["05"], ["15"], "［警報から注意報］強風注意報"),
        (["33"], ["03"], "［特別警報から警報］大雨警報"),
        (["43"], ["10"], "［危険警報から注意報］大雨注意報"),
        (["03", "14"], [], "［解除］大雨警報　雷注意報"),
    ],
)
def test_compose_works_out_the_statuses(before, now, lines):
    bulletins = series(before, now)
    assert bulletins[1].body.startswith(f"北西部　{lines}\n\n北東部　発表注意報・警報はなし\n")
    assert validate("".join(map(encode, bulletins))) == []


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        ((["14"], ["14", "15"], ["14", "15"]), "強風注意報 in 北西部 is 継続; after"),
        ((["14", "15"], ["14"], ["14"]), "強風注意報 in 北西部 is gone without 解除"),
        ((["14"], ["14", "15"], ["14"]), "強風注意報 in 北西部 is 解除, which does not follow"),
    ],
)
def test_a_lost_bulletin_shows_in_the_statuses(steps, said):
    first, _, last = series(*steps)
    [finding] = validate(encode(first) + encode(last))
    assert (finding.rule, said in finding.message) == ("warning/status", True)


def composed(*places):
    in_force = {"北部": ["雷注意報"], "北東部": ["強風注意報"]}
    issued = jst("2026-09-03T10:00")
    return compose("奈良地方気象台", issued, in_force, details={"places": places})[0]


def test_each_part_of_an_area_gets_the_lines_that_fit_its_kinds():
    lines = [{"element": word, "period": {"end": {"day": 4, "part": "朝"}}} for word in "雷風"]
    assert composed({"name": "北部", "forecasts": lines}).body.split("\n\n")[:2] == [
        "北西部　［発表］雷注意報\n　雷　４日朝まで",
        "北東部　［発表］雷，強風注意報\n　雷　４日朝まで\n　風　４日朝まで",
    ]


@pytest.mark.parametrize(
    ("places", "said"),
    [
        ([{"name": "北西部", "forecasts": [{"element": "風"}]}], "goes with wind"),
        ([{"name": "隠岐"}], "no area of this office"),
        ([{"name": "北部"}, {"name": "6410"}], "twice"),
    ],
)
def test_compose_drops_no_detail_unsaid(places, said):
    with pytest.raises(ValueError, match=said):
        composed(*places)


def test_explain_puts_the_times_on_the_clock_in_both_languages():
    meanings = dict(explain(decode(BY_AREA)))
    meaning = meanings["　土砂災害　１日昼前まで"]
    assert meaning == "landslides: until 2016-10-01 12:00 JST"
    assert translate(meaning, "ja") == "土砂災害は、2016年10月1日12時00分（日本時間）まで"
    assert translate(meanings["5511"], "ja") == "対象区域は富山県東部南"


def test_the_corners_use_every_word_and_are_explained_in_japanese():
    bulletins = corners("warning")
    text = "".join(map(encode, bulletins)).replace("\n", "")
    vocabularies = [v for v in vars(terms).values() if isinstance(v, terms.Vocabulary)]
    words = [word for v in vocabularies if v is not terms.SCOPES for word in v.by_kanji]
    assert len(words) > 100
    assert [word for word in words if word not in text] == []
    for _, meaning in (gloss for bulletin in bulletins for gloss in explain(bulletin)):
        assert not translate(meaning, "ja").isascii()


def test_the_command_writes_and_takes_details(run):
    data = run("decode", "--details", stdin=BY_AREA + WARNING).stdout
    assert ["details" in json.loads(line) for line in data.splitlines()] == [True, False]
    assert run("encode", stdin=data).stdout == BY_AREA + WARNING
    request = {"office": "奈良地方気象台", "issued": "2026-09-03T10:00+09:00", "details": {}}
    text = run("compose", stdin=json.dumps(request | {"in_force": {"北部": ["14"]}})).stdout
    assert (rules(text), "北西部　［発表］雷注意報" in text) == ([], True)


def test_a_status_is_not_held_against_a_bulletin_of_days_before():
    first, _, last = series(["14"], ["14", "15"], ["14", "15"])
    later = last.model_copy(update={"issued": jst("2026-09-05T10:01")})
    assert validate(encode(first) + encode(later)) == []


@pytest.mark.parametrize(
    ("text", "old", "new", "path", "line"),
    [
        (BY_AREA, "１９メ", "１９０メ", "places.0.forecasts.3.amounts.1.value", '"value": 190'),
        (BY_AREA, "１日まで", "２０日まで", "places.1.forecasts.0.period.end", '"end": {'),
        (BY_AREA, "西部南", "西部北", "places.3", "{"),
        (BY_AREA, "突風", "突風\n　ほか", "places.0.extras", '"extras": ['),
        (BY_AREA, "\n東部南　", "\nお知らせ\n東部南　", "preamble", '"preamble": ['),
        (BY_TITLE, "）　南東部", "）　南東部　北部", "by_kind", '"by_kind": {'),
    ],
    ids=lambda value: value if value.isascii() else "",
)
def test_a_finding_on_json_points_into_the_details(text, old, new, path, line):
    [finding] = validate(decode(edit(text, old, new)).to_json(details=True, indent=1))
    assert finding.message.startswith(f"details.{path}: ")
    assert (finding.source_line.strip(), finding.line > 1) == (line, True)
