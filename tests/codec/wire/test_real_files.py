"""What stands in real folders and feeds beside the five kinds."""

import json
import random

import pytest
from samples import CODE, RAIN, TIDE, edit, example, rules, telegrams

from denbun.codec import decode, frame, validate

WARNING = example("warning-shimane-3")
DATE = "平成２８年　５月１０日１０時４０分　松江地方気象台発表\n"
HEADLINE = "（（隠岐では、夕方まで強風に注意してください。））\n"
PROSE = "　島根県は曇っています。東部に「大雨警報」を発表しています。=\n"
NOISE = random.Random(1).randbytes(200_000)
BUFR = b"\x01\r\r\n002\r\r\nIUSC01 RJTD 210000\r\r\nBUFR\0\1\3\4" + NOISE[:3000] + b"7777\r\r\n\3"


def said(data):
    return [(finding.severity, finding.rule) for finding in validate(data)]


@pytest.mark.parametrize(
    "other",
    [
        "天気概況\n" + DATE + HEADLINE + PROSE,
        "天気概況\n" + DATE + HEADLINE[:-1] + "=\n",
        DATE + HEADLINE + PROSE,
        DATE + PROSE,
        "府県天気予報\n" + DATE.replace("４０分", "") + PROSE,
        "天気概況\n" + DATE.replace("４０分", "") + HEADLINE + PROSE,
        "大雨に関する島根県気象情報　第２号\n" + DATE + "（見出し）\n" + PROSE,
        "ﾌｹﾝｶﾞｲｷﾖｳ1 ﾏﾂｴ\n" + DATE + HEADLINE + PROSE,
    ],
)
def test_another_bulletin_with_a_date_line_is_named_and_passed_over(other):
    [finding] = validate(other)
    assert (finding.severity, finding.rule, finding.line) == ("note", "input/other-kind", 1)
    assert other[:4] in finding.message
    assert telegrams(RAIN + other + WARNING) == [decode(RAIN), decode(WARNING)]


def test_a_warning_under_a_title_and_without_its_heading_is_still_read():
    bare = WARNING[WARNING.index("平成") :]
    assert decode("気象情報\n" + bare).areas == decode(bare).areas != ()


@pytest.mark.parametrize("start", [b"%PDF-1.7\n1 0 obj=\n", b"\xff\xd8\xff\xe0", b"{", b""])
def test_a_binary_file_gives_one_finding(start):
    assert said(start + NOISE) == [("error", "input/binary")]


def test_binary_data_costs_no_telegram():
    data = frame(RAIN, "gts") + NOISE + frame(CODE, "gts")
    assert telegrams(data) == [decode(RAIN), decode(CODE)]
    assert rules(data) == ["input/binary"]


def test_a_telegram_without_its_heading_is_not_lost_among_binary_data():
    data = NOISE + frame(CODE.partition("\n")[2], "gts")
    assert rules(data) == ["input/binary", "input/no-telegram"]


@pytest.mark.parametrize("prefix", [False, True])
def test_a_binary_bulletin_in_a_feed_is_another_kind(prefix):
    messages = [BUFR, frame(RAIN, "gts"), BUFR, frame(CODE, "gts")]
    data = b"".join(b"%08d00" % len(message) * prefix + message for message in messages)
    assert telegrams(data) == [decode(RAIN), decode(CODE)]
    assert said(data) == [("note", "input/other-kind")] * 2


@pytest.mark.parametrize("framing", ["plain", "gts", "wmo", "wmo-01", "zczc"])
@pytest.mark.parametrize("count", [1, 24, 100_000])
@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_nul_padding_is_at_most_a_note(framing, count, encoding):
    texts, padding = [RAIN, CODE, TIDE, CODE], b"\0" * count
    data = padding + b"".join(frame(text, framing, encoding=encoding) + padding for text in texts)
    assert telegrams(data) == list(map(decode, texts))
    assert {severity for severity, _ in said(data)} <= {"note"}


@pytest.mark.parametrize("hole", ["\0\0\0\n", "\0"])
def test_nuls_within_a_telegram_are_damage(hole):
    first, second, *rest = TIDE.splitlines(keepends=True)
    assert rules("".join([first, second, hole, *rest])) == ["input/control-character"]


def test_the_variants_of_wmo_files():
    message, bare = frame(CODE, "gts"), CODE.replace("\n", "\r\r\n").encode()
    for data in (
        b"%08d00" % len(message) + message + b"0000000000",
        frame(CODE, "wmo-01") + b"0000000001",
        b"%08d01" % len(bare) + bare,
        b"%08dAN" % len(message) + message,
        message.replace(b"\n001\r", b"\n00001\r"),
    ):
        assert (validate(data), decode(data)) == ([], decode(CODE))


# The codes are those of JIS X 0208, in Shift_JIS and in EUC-JP.
@pytest.mark.parametrize(
    ("twins", "shift_jis", "euc"),
    [
        ("〜～", "8160", "a1c1"),
        ("−－", "817c", "a1dd"),
        ("‖∥", "8161", "a1c2"),
        ("—―", "815c", "a1bd"),
        ("¢￠", "8191", "a1f1"),
        ("£￡", "8192", "a1f2"),
        ("¬￢", "81ca", "a2cc"),
    ],
)
def test_twin_characters_are_written_as_the_charsets_own(twins, shift_jis, euc):
    for encoding, code in [("cp932", shift_jis), ("shift_jis", shift_jis), ("euc-jp", euc)]:
        assert frame(twins, encoding=encoding).hex() == code * 2
    jis = bytes(byte - 0x80 for byte in bytes.fromhex(euc))
    assert frame(twins, encoding="iso-2022-jp") == b"\x1b$B" + jis * 2 + b"\x1b(B"
    assert frame(twins) == twins.encode()


@pytest.mark.parametrize("encoding", ["cp932", "euc-jp"])
@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize("text", [RAIN, WARNING])
def test_json_is_read_in_a_japanese_encoding(text, indent, encoding):
    data = (decode(CODE).to_json() + "\n" + decode(text).to_json(indent=indent)).encode(encoding)
    assert telegrams(data) == [decode(CODE), decode(text)]


def test_json_with_only_half_width_kana_is_read_in_cp932():
    assert decode(decode(TIDE).to_json(indent=2).encode("cp932")) == decode(TIDE)


@pytest.mark.parametrize("version", ["1.5", '"1"', "true"])
def test_a_version_in_another_form_is_told_what_to_write(version):
    [finding] = validate(edit(decode(TIDE).to_json(), '"version": 1', f'"version": {version}'))
    assert f'found {version}; write "version": 1' in finding.message


def test_a_missing_kind_is_told_what_to_write():
    [finding] = validate('{"day": 1}')
    assert 'write "kind"' in finding.message
    assert "record-rain" in finding.message


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize("in_array", [False, True])
@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (CODE, '"radius_nm": 300', '"radius_nm": 305'),
        (CODE, '"pressure_hpa": 955', '"pressure_hpa": 255'),
        (CODE, '"accuracy": "good"', '"accuracy": "exact"'),
        (CODE, '"serial": 24', '"cereal": 24'),
        (CODE, '"kind": "wwjp60"', '"kind": "synop"'),
        (TIDE, '"station": "ﾊﾁﾉﾍ"', '"station": "Hachinohe"'),
        (RAIN, '"call_name": "ﾌｸｲ"', '"call_name": "福井"'),
        (RAIN, '"amount_mm": 75', '"amount_mm": 7'),
    ],
)
def test_a_finding_on_json_points_at_the_value(text, old, new, indent, in_array):
    good, bad = (json.loads(edit(decode(text).to_json(), old, value)) for value in (old, new))
    document = json.dumps([good, bad] if in_array else bad, indent=indent, ensure_ascii=False)
    finding = validate(document, month="1997-01")[0]
    line = document.split("\n")[finding.line - 1]
    key, value = new.split(": ")
    assert line[: finding.column - 1].endswith(f"{key}: ")
    assert line[finding.column - 1 :][: finding.length] == value


def test_a_field_that_takes_any_number_gives_one_finding():
    [finding] = validate(edit(decode(CODE).to_json(), '"bearing_deg": 50', '"bearing_deg": "50"'))
    assert finding.message.startswith("warnings.0.disturbance.motion.bearing_deg: found '50';")


def test_an_unknown_code_in_json_is_pointed_at():
    document = decode(edit(CODE, "31001", "31009")).to_json(indent=1)
    [finding] = validate(document)
    assert '"31009"' in document.split("\n")[finding.line - 1]


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc_jp"])
def test_a_file_cut_within_a_character_is_said_to_be_cut(encoding):
    kept = WARNING[: WARNING.index("発表") + 1]
    [finding] = validate(kept.encode(encoding)[:-1])
    assert (finding.rule, finding.line) == ("input/encoding", kept.count("\n") + 1)
    assert "cut short" in finding.message
