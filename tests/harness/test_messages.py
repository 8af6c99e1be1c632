"""The parts of the line that do no I/O."""

import pytest
from samples import CODE, ONE_OF_EACH, RAIN, TIDE, text_of

from denbun.codec import decode
from denbun.codec.wire import (
    SOCKET_TYPES,
    MessageParser,
    PrefixedMessage,
    ProtocolError,
    unwrap,
    wrap_jma,
    wrap_wmo,
)
from denbun.codec.wire import text_of as decoded
from denbun.harness import sockets
from denbun.harness.sockets.cuts import pieces
from denbun.harness.sockets.sequence import find_jump

STREAM = b"00000003ENchk00000000AN00000012aN00000002ANxy"
MESSAGES = [
    PrefixedMessage("EN", b"chk"),
    PrefixedMessage("AN", b""),
    PrefixedMessage("aN", b"00000002ANxy"),
]


def test_a_stream_may_be_cut_anywhere():
    assert b"".join(map(bytes, MESSAGES)) == STREAM
    for first in range(len(STREAM)):
        for second in range(first, len(STREAM)):
            parser, parts = (
                MessageParser(SOCKET_TYPES["jma"], 12),
                (STREAM[:first], STREAM[first:second], STREAM[second:]),
            )
            assert [message for part in parts for message in parser.feed(part)] == MESSAGES


@pytest.mark.parametrize("head", [b"00000013AN", b"+0000001AN", b"0000001 AN", b"00000001XX"])
def test_a_bad_head_is_refused_at_once_but_after_what_was_sound(head):
    found = []
    with pytest.raises(ProtocolError):
        found.extend(MessageParser(SOCKET_TYPES["jma"], 12).feed(STREAM + head))
    assert found == MESSAGES


@pytest.mark.parametrize("text", ONE_OF_EACH.values(), ids=ONE_OF_EACH)
@pytest.mark.parametrize(("wrap", "protocol"), [(wrap_wmo, "wmo"), (wrap_jma, "jma")])
def test_an_envelope_gives_its_text_back(text, wrap, protocol):
    contents = unwrap(wrap(text, "cp932", 123_456), protocol, 0)
    assert (decoded(contents.parts[0].data, None), contents.fault) == (text, None)


def test_a_message_is_cut_at_every_kind_of_boundary():
    message = bytes(wrap_wmo(RAIN, "cp932", 1))
    parts = pieces(message)
    assert b"".join(parts) == message
    assert [len(part) for part in parts[:4]] == [4, 4, 1, 1]
    assert {b"\r", b"\n"} <= {part[-1:] for part in parts}
    assert any(part.decode("cp932", "replace").endswith("\ufffd") for part in parts)
    assert parts[-1] == b"\x03"


def tide(time):
    return TIDE.replace("041000", time, 1)


@pytest.mark.parametrize(
    ("texts", "month", "hours"),
    [
        ([tide("041000"), tide("041230"), tide("041100")], None, [0, 2.5, 0]),
        ([tide("312300"), tide("010100")], None, [0, 2]),
        # CODE is of 21 September at 00 UTC, which is 09 JST.
        ([tide("210800"), CODE, text_of("ｹｲﾎｳﾅｼ", time="21ﾋ06", valid="22ﾋ06")], None, [0, 1, 6]),
        ([CODE, tide("302300"), tide("010100")], None, [0, 9 * 24 + 14, 2]),
        ([tide("010000"), tide("250000")], "1996-09", [0, 24 * 24]),
    ],
)
def test_the_pace_is_that_of_the_telegrams(texts, month, hours):
    pace = sockets.Pace()
    assert [pace.seconds_until(decode(text, month=month)) / 3600 for text in texts] == hours


@pytest.mark.parametrize(
    ("previous", "found", "missing"),
    [
        ("001", "002", None), ("999", "000", None), ("999", "001", None), ("000", "001", None),
        ("99999", "00000", None), ("99999", "00001", None), ("00999", "01000", None),
        ("007", "007", None), ("007", "00050", None),
        ("001", "004", 2), ("001", "900", 898), ("998", "001", 1), ("997", "003", 4),
        ("00999", "01002", 2), ("99998", "00002", 2),
        ("417", "000", 0), ("00999", "00000", 0), ("00999", "00001", 0), ("005", "003", 0),
    ],
)  # fmt: skip
def test_sequence_numbers_within_a_connection(previous, found, missing):
    jump = find_jump(previous, found, is_new_connection=False)
    assert (jump.missing if jump else None) == missing


@pytest.mark.parametrize("found", ["000", "001", "901"])
def test_a_new_connection_may_start_again_or_go_on(found):
    assert find_jump("900", found, is_new_connection=True) is None
