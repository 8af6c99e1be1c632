"""Record rain in XML: both formats of 2026, and what corrections and cancellations leave."""

import json
from itertools import permutations

import pytest
from reports import RAIN, report
from samples import edit, notes, records, rules

from denbun.codec import decode, encode, validate

EVENT = "JPMT202608030005_202608030005"
OPENING = "２３時５０分、島根県益田市で記録的短時間大雨。\n"
HEADLINE = OPENING + "益田市付近で１時間に約１１０ミリ。"


def _issued(xml, time="00:05"):
    return edit(xml, "2015-04-13T13:00", f"2026-08-03T{time}")


def vpoa50(text=HEADLINE, event=EVENT, number=1, time="00:05"):
    head = (
        f"<Title>島根県記録的短時間大雨情報</Title><EventID>{event}</EventID>"
        f"<Serial>{number}</Serial><Headline><Text>{text}</Text></Headline>"
    )
    return _issued(report("記録的短時間大雨情報", head), time)


def amount(place="益田市", mm=110, kind="前１時間解析雨量", condition="約", time="02T23:50"):
    tag = "Area" if "解析" in kind else "Station"
    return (
        "<Item><Kind><Property><Type>雨の実況</Type><PrecipitationPart>"
        f'<Precipitation type="{kind}" unit="mm" condition="{condition}">{mm}</Precipitation>'
        f"<Time>2026-08-{time}:00+09:00</Time></PrecipitationPart></Property></Kind>"
        f"<{tag}><Name>{place}</Name></{tag}></Item>"
    )


def vpbs50(*items, text=HEADLINE, tag="記録雨"):
    head = (
        f"<Title>島根県気象防災速報（記録的短時間大雨）</Title><EventID>K{EVENT}</EventID>"
        f'<Serial>1</Serial><Headline><Text>{text}</Text><Information type="情報タグ">'
        f"<Item><Kind><Condition>{tag}</Condition></Kind></Item></Information></Headline>"
    )
    body = (
        '<MeteorologicalInfos type="観測実況"><MeteorologicalInfo>'
        f"{''.join(items) or amount()}</MeteorologicalInfo></MeteorologicalInfos>"
    )
    return _issued(report("府県気象防災速報", head, body))


def as_type(xml, info_type, time="00:05"):
    return edit(xml, ">発表<", f">{info_type}<").replace("03T00:05", f"03T{time}", 1)


@pytest.fixture
def listed(run, tmp_path):
    """The places and amounts that `status` lists."""

    def listed(*texts, options=()):
        paths = [tmp_path / f"{number}.txt" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, "utf-8")
        result = run("status", "--format", "json", *paths, *options)
        assert result.exit_code == 0, result.stderr
        rows = map(json.loads, result.stdout.splitlines())
        return sorted((row["area"], row["amount_mm"]) for row in rows)

    return listed


def test_both_formats_give_the_layout_of_the_notice_across_midnight():
    text = (
        "０時、島根県浜田市、江津市で記録的短時間大雨。\n浜田市付近で１時間に約１００ミリ。\n"
        f"江津市付近で１時間に１２０ミリ以上。\n{HEADLINE}高津で１時間に１０３ミリ。"
    )
    typed = vpbs50(
        amount("浜田市", 100, time="03T00:00"),
        amount("江津市", 120, "１時間解析雨量", "以上", "03T00:00"),
        amount(),
        amount("高津", 103, "前１時間降水量", ""),
        text=text,
    )
    for xml in (vpoa50(text), typed):
        assert encode(decode(xml)).split("\n")[4:-2] == [
            "　２３時５０分島根県で記録的短時間大雨",
            "　高津で１０３ミリ",
            "　０時島根県で記録的短時間大雨",
            "　江津市付近で１２０ミリ以上",
            "　浜田市付近で約１００ミリ",
            "　２３時５０分島根県で記録的短時間大雨",
            "　益田市付近で約１１０ミリ",
        ]
        assert [o.time.day for o in decode(xml).observations] == [2, 3, 2]
        assert validate(xml) == []


def test_a_headline_that_contradicts_the_typed_amount_is_a_warning():
    xml = vpbs50(amount(mm=100))
    assert (rules(xml), decode(xml).observations[0].readings[0].amount_mm) == (["xml/doubt"], 100)


@pytest.mark.parametrize(
    "item",
    [
        amount("高津", "103.5", "前１時間降水量", ""),
        amount("高津", 103, "前１時間降水量", "以上"),
        amount("高津", "", "前１時間降水量", "値なし"),
        amount("高津", 203, "前３時間降水量", ""),
    ],
    ids=["fraction", "or-more", "no-value", "three-hours"],
)
def test_what_the_telegram_cannot_say_is_a_loss_but_no_fault(item):
    xml = vpbs50(amount(), item)
    [record] = records(xml)
    assert "convert/dropped" in [finding.rule for finding in record.findings]
    assert (rules(xml), set(notes(xml))) == ([], {"xml/unread"})
    assert "２０３" not in encode(record.telegram)


@pytest.mark.parametrize(
    "xml",
    [
        vpbs50(amount(), amount("浜田市", condition="以下")),
        vpbs50(amount(), amount("浜田市", "百")),
        vpoa50(HEADLINE + "浜田市付近で３時間に約２００ミリ。"),
    ],
    ids=["at-most", "no-figure", "sentence"],
)
def test_an_unreadable_amount_stops_the_text_but_not_the_status(xml, listed):
    assert (records(xml)[0].telegram, rules(xml)) == (None, ["xml/doubt"])
    assert listed(xml) == [("益田市付近", 110)]


@pytest.mark.parametrize("text", [OPENING, HEADLINE.replace("２３時", "２５時"), "大雨。時間に"])
def test_a_headline_without_a_sound_amount_is_refused(text):
    assert rules(vpoa50(text)) == ["xml/unsupported"]


def test_the_ceiling_of_the_notice_binds_only_the_text():
    xml = vpoa50(HEADLINE.replace("１１０", "１３０"))
    assert (rules(xml), rules(encode(decode(xml)))) == ([], ["record-rain/ceiling"])


@pytest.mark.parametrize("xml", [RAIN, vpoa50(), vpbs50()], ids=["older", "vpoa50", "vpbs50"])
def test_a_joint_report_is_filed_under_the_meteorological_office(xml):
    joint = edit(xml, "松江地方気象台", "松江地方気象台 島根県")
    assert (decode(joint), validate(joint)) == (decode(xml), [])


def test_vpbs50_on_another_subject_is_another_type():
    other = vpbs50(tag="線状降水帯発生")
    assert records(other)[0].is_other_xml
    assert records(as_type(other, "取消"))[0].is_other_xml


def test_copies_count_once_and_skip_no_number(listed):
    assert listed(vpoa50(), vpbs50(), encode(decode(vpoa50()))) == [("益田市付近", 110)]
    series = [vpoa50(number=number, time=f"00:{number}5") for number in (1, 2, 3)]
    assert rules("".join(series + series[1:])) == []


@pytest.mark.parametrize("time", ["00:05", "00:30"])
@pytest.mark.parametrize("cancelled", [vpoa50("取り消します。"), vpbs50(text="", tag="")])
def test_a_cancellation_withdraws_every_copy_and_no_other_bulletin(listed, cancelled, time):
    second = vpoa50(HEADLINE.replace("益田", "浜田"), EVENT[:-2] + "15", 2, "00:15")
    texts = [vpbs50(), encode(decode(vpoa50())), second, as_type(cancelled, "取消", time)]
    for order in permutations(texts):
        assert listed(*order) == [("浜田市付近", 110)]


def test_a_cancellation_counts_from_its_time_and_for_its_own_series(listed):
    cancellation = as_type(vpoa50(), "取消", "00:30")
    assert listed(vpoa50(), cancellation, options=["--at", "2026-08-03T00:29"]) != []
    assert listed(encode(decode(vpoa50())), cancellation) == []
    of_another = cancellation.replace(EVENT, "JPMT202608030020_202608030020")
    assert listed(vpoa50(), of_another) == listed(encode(decode(vpoa50())), of_another) != []
    assert listed(RAIN, edit(RAIN, ">発表<", ">取消<")) == []


def test_a_correction_replaces_both_formats_and_can_be_cancelled(listed):
    correction = as_type(vpoa50(HEADLINE.replace("１１０", "１００")), "訂正", "00:10")
    for order in permutations([vpoa50(), vpbs50(), correction]):
        assert listed(*order) == [("益田市付近", 100)]
        assert listed(as_type(vpbs50(), "取消", "00:20"), *order) == []


def test_a_cancellation_is_sound_but_gives_no_telegram(run):
    cancellation = as_type(vpoa50(), "取消")
    assert (rules(cancellation), notes(cancellation)) == ([], ["xml/cancellation"])
    assert rules(edit(cancellation, "通常", "訓練")) == ["xml/not-live"]
    for command in ("encode", "decode"):
        result = run(command, stdin=cancellation)
        assert (result.exit_code, result.stdout, EVENT in result.stderr) == (1, "", True)


def test_jmas_two_formats_give_one_telegram(jma, listed):
    names = ["record-rain/VPOA50_20260727_nagano.xml", "2026/issued/VPBS50_20260727_nagano.xml"]
    older, newer = [(jma / name).read_text("utf-8") for name in names]
    assert decode(older) == decode(newer)
    assert listed(older, newer) == [("伊那付近", 100)]
    sample = (jma / "2026/samples/82_01_02_250630_VPBS50.xml").read_text("utf-8")
    assert listed(sample) == [("美幌", 93), ("美幌町付近", 100)]


def test_jmas_files_of_2026_have_nothing_above_a_note(jma, run):
    folders = [jma / "2026/samples", jma / "2026/issued"]
    files = [path for folder in folders for path in folder.iterdir()]
    assert len(files) >= 16
    for path in [*files, *folders, jma / "2026"]:
        assert run("validate", "--strict", path).exit_code == 0, path


def test_the_status_of_jmas_folder_tells_of_the_record_rain(jma, run):
    result = run("status", jma / "2026")
    assert result.exit_code == 0
    assert "near 伊那, Nagano, about 100 mm in an hour. --at 2026-07-27T19:23" in result.stdout
    then = run("status", "--format", "json", "--at", "2026-07-27T19:23", jma / "2026")
    rows = map(json.loads, then.stdout.splitlines())
    assert [row["area"] for row in rows if row["kind"] == "record-rain"] == ["伊那付近"]


@pytest.mark.parametrize("span", ["１時間に", ""], ids=[0, 1])
def test_one_sentence_may_have_several_amounts(span):
    sentence = f"益田市付近で１時間に１２０ミリ以上、津和野町付近で{span}約１１０ミリ。"
    text = vpoa50(OPENING + sentence)
    [observation] = decode(text).observations
    readings = [(r.place, r.amount_mm, r.or_more) for r in observation.readings]
    assert (readings, rules(text)) == ([("益田市", 120, True), ("津和野町", 110, False)], [])


@pytest.mark.parametrize(
    "more", ["３時間で２００ミリ", "高津で３時間に２００ミリ、匹見で１５０ミリ"], ids=[0, 1]
)
def test_an_amount_over_another_span_is_not_taken_for_an_hours(listed, more):
    text = vpoa50(f"{OPENING}益田市付近で１時間に約１１０ミリ、{more}。")
    assert set(rules(text)) == {"xml/doubt"}
    assert listed(text) == listed(vpoa50())
