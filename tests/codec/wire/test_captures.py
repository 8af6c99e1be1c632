"""Length-prefixed input: captures of both socket protocols, JMA's batch files and WMO files."""

import gzip
import io
import random
import struct
import zipfile

import pytest
from envelopes import (
    GZIP,
    PLAIN_XML,
    ZIP,
    Trickle,
    bch,
    gts,
    jis,
    jma_binary,
    jma_text,
    prefixed,
    zipped,
)
from samples import CODE, ONE_OF_EACH, RAIN, ROOT, TIDE, edit, example, rules, telegrams

from denbun.codec import decode, frame, read, validate
from denbun.codec.wire import PackingError, zip_members

CAPTURES = ROOT / "tests/fixtures/captures"
TEXTS = list(ONE_OF_EACH.values())
SJIS = RAIN.encode("cp932")
CHECK = b"00000003ENchk"
# It holds every mark that a reader could look for.
MARKS = b"\x01\x03\nNNNN\nZCZC\n\x030000001000\x01\nWWJP60 RJTD 210000\n"
BINARY = b"BUFR" + random.Random(2).randbytes(300) + MARKS + b"7777"
FORMS = {
    "wmo": gts,
    "wmo with five digits": lambda data: gts(data, "00001"),
    "wmo file": lambda data: gts(data, letters="00"),
    "jma": jma_text,
    "jma as BI": lambda data: jma_text(data, letters="bI"),
    "jma with addresses": lambda data: jma_text(data, addresses=b"RJTD OSKA\r\nFKOK\r\n"),
    "batch": lambda data: prefixed("00", bch() + b"\n" + data + b"\x03"),
    "batch without ETX": lambda data: prefixed("00", bch() + b"\n" + data),
    "gzip": lambda data: jma_binary(gzip.compress(data, mtime=0), GZIP, b""),
    "zip": lambda data: jma_binary(zipped(data), ZIP, b""),
}


def piped(data, size):
    """The telegrams, and the rules of all findings above a note."""
    records = list(read(Trickle(data, size)))
    findings = [finding for record in records for finding in record.findings]
    return (
        [record.telegram for record in records if record.telegram],
        [finding.rule for finding in findings if finding.severity != "note"],
    )


@pytest.mark.parametrize("size", [1, 7, 10_000])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("tide-capture.jma", example("tide")),
        ("batch.jma", CODE * 2),
        ("binary-among-text.wmo", CODE * 2),
    ],
    ids=["capture", "batch", "binary"],
)
def test_the_sample_files(name, text, size):
    data = (CAPTURES / name).read_bytes()
    assert piped(data, size) == piped(gzip.compress(data), size) == (telegrams(text), [])


@pytest.mark.parametrize("command", ["decode", "encode", "explain", "render"])
def test_a_command_reads_a_capture_as_it_reads_the_text(run, command):
    capture = run(command, stdin=(CAPTURES / "batch.jma").read_bytes())
    assert (capture.exit_code, capture.stdout) == (0, run(command, stdin=CODE * 2).stdout)


@pytest.mark.parametrize("size", [1, 13, 100_000])
@pytest.mark.parametrize("form", FORMS)
def test_every_kind_among_control_and_binary_messages(form, size):
    others = [
        CHECK,
        jma_binary(BINARY, heading=b"IUSC01 RJTD 210000"),
        b"00000033ENACK" + jma_text(SJIS)[:30],
        gts(b"ISXX14 EGRR 210000\r\r\n" + BINARY, letters="00"),
        jma_binary(gzip.compress(BINARY), heading=b""),
    ]
    pairs = zip(others, TEXTS, strict=True)
    data = b"".join(other + FORMS[form](text.encode("cp932")) for other, text in pairs)
    assert piped(data, size) == (list(map(decode, TEXTS)), [])
    assert [finding.rule for finding in validate(data)].count("input/other-kind") == 3


def test_random_binary_bulletins_give_only_their_notes():
    noise = random.Random(3)
    bulletins = [b"ISXX14 EGRR 210000\r\r\nBUFR" + noise.randbytes(n * 7) for n in range(300)]
    data = b"".join(gts(bulletin, letters="00") for bulletin in bulletins)
    assert [finding.rule for finding in validate(data)] == ["input/other-kind"] * 300


def test_binary_data_under_one_of_our_headings_is_an_error():
    assert rules(gts(b"WWJP60 RJTD 210000\r\r\n" + BINARY, letters="BI")) == ["input/binary"]


@pytest.mark.parametrize("form", FORMS)
def test_a_message_is_answered_as_soon_as_it_ends(form):
    message = FORMS[form](SJIS)
    stream = Trickle(message * 2, len(message))
    assert (next(read(stream)).telegram, stream.given) == (decode(RAIN), len(message))


@pytest.mark.parametrize("form", FORMS)
def test_a_message_that_is_cut_anywhere_is_an_error_and_costs_no_other(form):
    message, whole = FORMS[form](TIDE.encode("cp932")), FORMS[form](SJIS)
    for cut in range(1, len(message)):
        found, errors = piped(whole + message[:cut], 50)
        assert (found, bool(errors)) == ([decode(RAIN)], True), cut
        if cut >= 12:  # The prefix is whole.
            found, errors = piped(message[:cut] + whole * 2, 50)
            assert (found, bool(errors)) == ([decode(RAIN)] * 2, True), cut


@pytest.mark.parametrize("form", FORMS)
def test_a_lying_length_costs_only_its_message(form):
    message = FORMS[form](SJIS)
    true = len(message) - 10
    for stated in (1, true - 9, true + 1, true + len(message), 9_999_999, 99_999_999):
        found, errors = piped(b"%08d" % stated + message[8:] + message * 2, 64)
        assert (found[-2:], "framing/length" in errors) == ([decode(RAIN)] * 2, True), stated


def test_a_capture_may_start_within_a_message_or_be_joined_to_text():
    capture = (CAPTURES / "tide-capture.jma").read_bytes()
    assert telegrams(capture[15:])[-20:] == telegrams(example("tide"))[1:]
    assert telegrams(SJIS + capture + SJIS) == telegrams(RAIN + example("tide") + RAIN)


@pytest.mark.parametrize("kana", ["escape", "shift", "eight bits"])
@pytest.mark.parametrize("form", ["wmo", "jma"])
def test_jis(form, kana):
    assert decode(FORMS[form](jis(RAIN, kana))) == decode(RAIN)


def test_addresses_are_noted():
    [note] = validate(FORMS["jma with addresses"](SJIS))
    assert (note.severity, "RJTD OSKA" in note.message) == ("note", True)


def test_a_resent_message_counts_once():
    data = jma_text(SJIS) + jma_text(SJIS, resent=True) + jma_text(SJIS, 2, resent=True)
    assert telegrams(data) == [decode(RAIN)] * 2


@pytest.mark.parametrize("form", ["wmo", "jma", "jma with addresses", "batch"])
def test_a_finding_has_the_line_of_the_file(form):
    faulty = edit(CODE, "00955", "009*5").encode()
    data = CHECK + FORMS[form](SJIS) + jma_binary(BINARY) + FORMS[form](faulty)
    error = next(finding for finding in validate(data) if finding.severity == "error")
    assert b"009*5" in data.split(b"\n")[error.line - 1]


def test_xml_in_a_capture(jma):
    xml = (jma / "marine/11_01_01_091210_VPZU50.xml").read_bytes()
    data = b"".join(
        [
            jma_binary(xml, PLAIN_XML),
            jma_binary(gzip.compress(xml), GZIP),
            jma_binary(zipped(xml, xml), ZIP),
        ]
    )
    assert telegrams(data) == [decode(xml)] * 4


@pytest.mark.parametrize(
    ("message", "rule"),
    [
        (jma_text(SJIS).replace(b"\x35\0\0\1", b"\x35\0\0\2"), "input/packing"),
        (jma_binary(gzip.compress(SJIS)[:-9], GZIP), "input/packing"),
        (jma_binary(zipped(SJIS)[:-9], ZIP), "input/packing"),
        (jma_binary(zipped(SJIS, method=zipfile.ZIP_BZIP2), ZIP), "input/packing"),
        (jma_binary(b"not compressed", GZIP), "input/packing"),
        (jma_binary(b"", GZIP), "input/packing"),
        (jma_text(SJIS + b"=\n" * 2**19), "limit/size"),
        (jma_binary(gzip.compress(bytes(2**20 + 1)), GZIP), "limit/size"),
        (jma_binary(zipped(*[bytes(2**19)] * 3), ZIP), "limit/size"),
        (jma_binary(zipped(*[b"a"] * 101), ZIP), "limit/size"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_message_is_named_and_the_next_is_read(message, rule):
    assert piped(message + jma_text(SJIS), 1000) == ([decode(RAIN)], [rule])


def test_a_zip_that_is_damaged_anywhere_gives_no_wrong_telegram():
    archive = zipped(SJIS)
    for place in range(len(archive)):
        damaged = archive[:place] + bytes([archive[place] ^ 0xFF]) + archive[place + 1 :]
        found, errors = piped(jma_binary(damaged, ZIP, b""), 1000)
        assert found == [decode(RAIN)] or (errors and not found), place


def test_a_zip_with_too_long_a_directory_is_refused_unread():
    size = 9 * 2**20
    end = struct.pack("<4s4H2LH", b"PK\5\6", 0, 0, 1, 1, size, 0, 0)
    with pytest.raises(PackingError) as refusal:
        next(zip_members(io.BytesIO(bytes(size) + end)))
    assert refusal.value.remark.rule.name == "limit/size"


@pytest.mark.parametrize(
    "make", ["cat bomb", "(printf 99999999bI; head -c 900000000 /dev/zero | tr '\\0' 7)"]
)
def test_bombs_and_endless_messages_are_refused_in_little_memory(shell, tmp_path, make):
    (tmp_path / "bomb").write_bytes(jma_binary(gzip.compress(bytes(10**7)) * 200, GZIP))
    result = shell(f"{make} | (ulimit -v 500000; denbun validate)")
    assert (result.returncode, b"limit/" in result.stdout) == (1, True)


@pytest.mark.parametrize(
    ("framing", "start"),
    [
        ("gts", b"\x01\r\r\n01042\r\r\nWW"),
        ("zczc", b"ZCZC 01042\r\r\nWW"),
        ("wmo", b"0000181800\x01\r\r\n01042\r"),
    ],
)
def test_five_digits_are_written_and_read(framing, start):
    data = frame(CODE, framing, sequence=101_042, sequence_digits=5)
    assert (data.startswith(start), validate(data), decode(data)) == (True, [], decode(CODE))


def test_no_other_number_of_digits_is_written():
    with pytest.raises(ValueError, match="3 or 5"):
        frame(CODE, "gts", sequence_digits=4)
