"""`denbun send` and `denbun listen`, against plain sockets and against each other.

Nothing is imported from denbun: the bytes are those of docs/receiver.md, put together here.
"""

import gzip
import os
import re
import resource
import signal
import socket
import struct
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from envelopes import GZIP, PLAIN_XML, XML_HEADING, ZIP, gts, jis, jma_binary, jma_text, zipped

EXAMPLES = Path(__file__).parents[2] / "examples"
CODE, RAIN, WARNING = TEXTS = [
    (EXAMPLES / f"{name}.txt").read_text("utf-8")
    for name in ("wwjp60", "record-rain-both", "warning-shimane-4")
]
TIDE = "ﾁﾖｳｲｶﾝｼ ｷｼﾖｳ 040100\nﾀｶｼｵ  04010 10150 21  9 30 45 4 3 3 50 60 6     ﾄｳｷﾖｳ\n"
PATIENCE = 120


def wmo(text, number, digits=3):
    data = f"\x01\n{number:0{digits}}\n{text}\x03".replace("\n", "\r\r\n").encode("cp932")
    return b"%08dAN" % len(data) + data


def jma(text, number, letters="aN", *, resent=False):
    attribute = 1 if text in (CODE, TIDE) else 2
    fields = f"35 0{number:05} 10 {attribute}0 2{1 if text == TIDE else 2} 00"
    start = bytes.fromhex(f"{fields} {attribute + 8 * resent:x}6 00")
    checksum = -int.from_bytes(start) % 0xFFFF  # since 0x10000 is 1 modulo 0xFFFF
    body = ("\n" + text.replace("\n", "\n\x02\n", 1) + "\x03").encode("cp932")
    data = start + checksum.to_bytes(2) + bytes(8) + body
    return b"%08d%s" % (len(data), letters.encode()) + data


def ack(message):
    return b"00000033ENACK" + message[:30]


def take(connection, size):
    data = b""
    while len(data) < size and (more := connection.recv(size - len(data))):
        data += more
    return data


def next_message(connection):
    head = take(connection, 10)
    return head and head + take(connection, int(head[:8]))


def is_closed(connection):
    try:
        return connection.recv(1) == b""
    except ConnectionResetError:
        return True


class Bench:
    """Starts denbun and opens sockets on loopback, and clears them all away."""

    def __init__(self, stack, folder):
        self.stack, self.folder = stack, folder

    def start(self, *arguments):
        command = [sys.executable, "-m", "denbun.cli", *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = self.stack.enter_context(subprocess.Popen(command, cwd=self.folder, **pipes))
        self.stack.callback(process.kill)
        return process

    def serving(self, *arguments):
        process = self.start(*arguments)
        host, port = re.search(r"(\S+):(\d+)", process.stderr.readline().decode()).groups()
        assert host == "127.0.0.1"
        return process, int(port)

    def listen(self, *arguments):
        return self.serving("listen", "--port", 0, *arguments)

    def file(self, texts):
        (self.folder / "in.txt").write_text("".join(texts), "utf-8")
        return "in.txt"

    def send(self, texts, *arguments):
        """To a plain socket, whose calls `accept` takes."""
        self.server = self.stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.server.settimeout(PATIENCE)
        to = f"127.0.0.1:{self.server.getsockname()[1]}"
        return self.start("send", self.file(texts), "--to", to, *arguments)

    def accept(self):
        connection = self.stack.enter_context(self.server.accept()[0])
        connection.settimeout(PATIENCE)
        return connection

    def call(self, port):
        return self.stack.enter_context(socket.create_connection(("127.0.0.1", port), PATIENCE))


@pytest.fixture
def bench(tmp_path):
    with ExitStack() as stack:
        yield Bench(stack, tmp_path)


def ending(process):
    out, err = process.communicate(timeout=PATIENCE)
    assert b"Traceback" not in err
    return process.returncode, out.decode(), err.decode()


def test_the_bytes_that_send_writes_in_the_wmo_protocol(bench):
    sender = bench.send(TEXTS)
    with bench.accept() as connection:
        assert take(connection, 10**6) == b"".join(wmo(t, n) for n, t in enumerate(TEXTS, 1))
    assert ending(sender) == (0, "", "3 telegrams sent\n")


def test_the_bytes_that_send_writes_in_jmas_procedure(bench):
    sender = bench.send([CODE, RAIN, TIDE], "--protocol=jma", "--checkpoint=2")
    with bench.accept() as connection:
        assert next_message(connection) == jma(CODE, 1, "AN")
        assert next_message(connection) == jma(RAIN, 2)
        connection.sendall(b"00000003ENchk")
        assert next_message(connection) == b"00000003ENCHK"
        connection.sendall(ack(jma(RAIN, 2)))
        assert next_message(connection) == jma(TIDE, 3)
        connection.sendall(ack(jma(TIDE, 3)))
        assert is_closed(connection)
    assert ending(sender) == (0, "", "3 telegrams sent and acknowledged\n")


def test_what_was_not_acknowledged_is_sent_again_and_marked(bench):
    sender = bench.send([*TEXTS, TIDE], "--protocol=jma", "--checkpoint=2")
    with bench.accept() as connection:
        next_message(connection)
        connection.sendall(ack(next_message(connection)))
        assert [next_message(connection) for _ in "34"] == [jma(WARNING, 3, "AN"), jma(TIDE, 4)]
    with bench.accept() as connection:
        assert next_message(connection) == jma(WARNING, 3, "AN", resent=True)
        assert next_message(connection) == jma(TIDE, 4, resent=True)
        connection.sendall(ack(jma(TIDE, 4, resent=True)))
    assert ending(sender)[0] == 0


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (b"", "no ACK came in 1 s"),
        (ack(bytes(30)), "expected '00000033ENACK"),
        (b"\x1b[2J" * 3, r"\x1b"),
    ],
)
def test_send_says_which_telegrams_were_not_acknowledged(bench, answer, said):
    sender = bench.send(
        [TIDE] * 3, "--protocol=jma", "--checkpoint=2", "--retries=0", "--timeout=1"
    )
    connection = bench.accept()
    assert all([next_message(connection), next_message(connection)])
    connection.sendall(answer)
    status, _, err = ending(sender)
    assert (status, said in err) == (1, True)
    assert "in.txt:1: not acknowledged\nin.txt:3: not acknowledged\n0 telegrams" in err


def test_a_drop_without_checkpoints_is_not_passed_off_as_success(bench):
    sender = bench.send([TIDE])
    with bench.accept() as connection:
        take(connection, 10)
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    status, _, err = ending(sender)
    assert (status, "in.txt:1: may be lost" in err) == (1, True)


def test_a_pause_of_the_replay_has_health_checks(bench):
    later = TIDE.replace("0401", "0402")
    sender = bench.send([TIDE, later], "--protocol=jma", "--speed=1", "--health-check=0.01")
    connection = bench.accept()
    connection.sendall(ack(next_message(connection)))
    for _ in range(2):
        assert next_message(connection) == b"00000003ENchk"
        connection.sendall(b"00000003ENCHK")
    sender.terminate()
    assert ending(sender)[0] == 128 + signal.SIGTERM


def test_send_waits_for_the_receiver_to_call(bench):
    sender, port = bench.serving("send", bench.file([TIDE]), "--wait", 0)
    with bench.call(port) as connection:
        assert take(connection, 10**6) == wmo(TIDE, 1)
    assert ending(sender)[0] == 0


@pytest.mark.parametrize("unchecked", [False, True])
def test_a_faulty_telegram_goes_only_when_asked(bench, unchecked):
    faulty = TIDE.replace("04010 ", "04250 ")
    sender = bench.send([faulty, CODE], *["--unchecked"] * unchecked)
    with bench.accept() as connection:
        assert take(connection, 10**6) == wmo(faulty * unchecked + CODE, 1)
    assert ending(sender)[0] == (0 if unchecked else 1)


def test_a_port_that_takes_no_calls_is_exit_2(bench):
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        to = f"127.0.0.1:{taken.getsockname()[1]}"
        status, _, err = ending(bench.start("send", bench.file([TIDE]), "--to", to, "--retries=1"))
    assert (status, err) == (2, f"denbun: cannot connect to {to}: Connection refused\n")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("send", "give one of --to"),
        ("send --to 5000", "expected HOST:PORT"),
        ("send --to :5000", "expected HOST:PORT"),
        ("send --wait 70000", "expected [HOST:]PORT"),
        ("send --wait 0 --checkpoint 1", "for --protocol jma"),
        ("send --wait 0 --protocol jma --encoding utf-8", "Shift_JIS"),
        ("send --wait 0 --encoding utf-16", "expected an encoding"),
        ("send --wait 0 --speed 0", "expected a positive number"),
        ("listen", "Missing option '--port'"),
        ("listen --port 0 --host=", "expected a host"),
        ("listen --port 0 -o none/out", "cannot write none/out"),
    ],
)
def test_wrong_use_is_exit_2(bench, arguments, said):
    status, _, err = ending(bench.start(*arguments.split()))
    assert (status, said in err) == (2, True)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_listen_writes_each_telegram_as_it_comes_and_ends_on_a_signal(bench, number):
    listener, port = bench.listen()
    connection = bench.call(port)
    for text in TEXTS:
        for byte in wmo(text, 1):
            connection.sendall(bytes([byte]))
        assert listener.stdout.read(len(text.encode())).decode() == text
    listener.send_signal(number)
    assert ending(listener) == (0, "", "3 telegrams received, 0 with errors\n")
    assert is_closed(connection)


def test_the_bytes_that_listen_answers_and_what_it_keeps(bench):
    listener, port = bench.listen("--protocol=jma", "--count=4", "-o", "out.txt")
    connection = bench.call(port)
    connection.sendall(b"00000003ENchk" + jma(CODE, 1, "AN") + jma(RAIN, 2))
    assert take(connection, 13 + 43) == b"00000003ENCHK" + ack(jma(RAIN, 2))
    assert (bench.folder / "out.txt").read_text("utf-8") == CODE + RAIN
    binary = b"00000024bI" + jma(CODE, 9)[10:30] + b"\x00\x01\x02\x03"
    for message in (jma(RAIN, 2, resent=True), binary, jma(RAIN, 2), jma(TIDE, 3, resent=True)):
        connection.sendall(message)
        assert next_message(connection) == ack(message)
    status, _, err = ending(listener)
    assert (status, "passed over a binary message" in err) == (0, True)
    assert err.endswith("4 telegrams received, 0 with errors; 2 passed over\n")
    assert (bench.folder / "out.txt").read_text("utf-8") == CODE + RAIN + RAIN + TIDE


@pytest.mark.parametrize(
    ("protocol", "message", "said"),
    [
        ("wmo", wmo(TIDE.replace("04010 ", "04250 "), 1), "<telegram 1>:2:7: error tide/time"),
        ("wmo", wmo(TIDE, 1)[:-1] + b"\n", "does not end with ETX"),
        ("jma", jma(TIDE, 1).replace(b"\x35\0\0\1", b"\x35\0\0\2"), "checksum of the BCH is wrong"),
        ("jma", wmo(TIDE, 1), "does not start with a BCH"),
    ],
    ids=["telegram", "etx", "checksum", "bch"],
)
def test_listen_reports_a_fault_and_keeps_the_text(bench, protocol, message, said):
    listener, port = bench.listen("--protocol", protocol, "--count=1")
    bench.call(port).sendall(message)
    status, out, err = ending(listener)
    assert (status, out.startswith("ﾁﾖｳｲｶﾝｼ"), said in err) == (1, True, True)


@pytest.mark.parametrize(
    ("option", "data", "said"),
    [
        ("--max-length=200", b"00000201AN", "states 201 bytes; the limit is 200"),
        ("--idle=1", b"00000100AN", "no whole message came in 1 s"),
        ("--protocol=wmo", b"GET / HTTP/1.1\r\n", "expected eight digits and two letters"),
        ("--protocol=wmo", b"00000003ENchk", "the protocol is not jma"),
    ],
)
def test_a_bad_connection_is_closed_and_the_next_is_served(bench, option, data, said):
    listener, port = bench.listen(option, "--count=1")
    connection = bench.call(port)
    connection.sendall(data)
    assert is_closed(connection)
    bench.call(port).sendall(wmo(TIDE, 1))
    _, out, err = ending(listener)
    assert (out, said in err) == (TIDE, True)


def test_connections_are_bounded(bench):
    listener, port = bench.listen("--max-connections=1", "--count=1")
    first, second = bench.call(port), bench.call(port)
    assert is_closed(second)
    first.sendall(wmo(TIDE, 1))
    assert ending(listener)[:2] == (0, TIDE)


@pytest.mark.parametrize(
    ("count", "protocol", "options"),
    [
        (10_000, "wmo", ["--cut"]),
        (10_000, "jma", ["--cut", "--checkpoint=7", "--drop=1000"]),
        (200, "wmo", ["--drop=3"]),
        (200, "jma", ["--drop=1"]),
    ],
)
def test_telegrams_pass_from_send_to_listen_whole_and_in_order(bench, count, protocol, options):
    # Each must be free of findings, which would fill the pipe that nobody reads until the end.
    texts = [
        TEXTS[n // 100 % 3]
        if n % 100 == 0
        else TIDE.replace("10150 21  9", f"10{n // 100:3} 20{n % 100:3}").replace(
            "4 3 3 50 60", "4//// 5////"
        )
        for n in range(count)
    ]
    listener, port = bench.listen("--protocol", protocol, "--count", count, "-o", "out.txt")
    sender = bench.start(
        "send",
        bench.file(texts),
        f"--to=127.0.0.1:{port}",
        "--protocol",
        protocol,
        "--timeout=60",
        *options,
    )
    assert (ending(sender)[0], ending(listener)[0]) == (0, 0)
    assert (bench.folder / "out.txt").read_text("utf-8") == "".join(texts)


XML = '<?xml version="1.0"?>\n<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">試験</Report>\n'.encode()
XML_WRITTEN = (XML_HEADING + b"\n" + XML).decode()


def acknowledged(connection, *messages):
    for message in messages:
        connection.sendall(message)
        assert next_message(connection) == ack(message)


def test_listen_unpacks_and_decodes_what_it_acknowledges(bench):
    sjis = RAIN.encode("cp932")
    written = {
        jma_binary(XML, PLAIN_XML): XML_WRITTEN,
        jma_binary(gzip.compress(XML), GZIP): XML_WRITTEN,
        jma_binary(b"\n" + gzip.compress(XML) + b"\x03"): XML_WRITTEN,
        jma_binary(zipped(XML, XML), ZIP): XML_WRITTEN * 2,
        jma_text(jis(RAIN, "escape"), attribute=3): RAIN,
        jma_text(jis(RAIN, "shift"), attribute=3): RAIN,
        jma_text(jis(RAIN, "eight bits"), attribute=3): RAIN,
        jma_text(sjis, addresses=b"RJTD OSKA\nFKOK\n"): RAIN,
    }
    listener, port = bench.listen("--protocol=jma", "--count=9")
    acknowledged(bench.call(port), *written)
    _, out, err = ending(listener)
    assert out == "".join(written.values())
    assert "passed over the addresses 'RJTD OSKA" in err
    assert "9 telegrams received" in err


@pytest.mark.skipif(sys.platform != "linux", reason="it limits another process")
def test_what_cannot_be_unpacked_is_counted_and_fails_the_run(bench):
    listener, port = bench.listen("--protocol=jma", "--count=1")
    resource.prlimit(listener.pid, resource.RLIMIT_AS, (500 * 10**6,) * 2)
    acknowledged(
        bench.call(port),
        jma_binary(gzip.compress(bytes(10**7)) * 70, GZIP),
        jma_binary(zipped(bytes(2**24 + 1)), ZIP),
        jma_binary(gzip.compress(XML)[:-9], GZIP),
        jma(TIDE, 1),
    )
    status, out, err = ending(listener)
    assert (status, out, err.count("unpacks to more than 16777216 bytes")) == (1, TIDE, 1)
    assert "would unpack to 16777217 bytes" in err
    assert err.endswith("1 telegram received, 0 with errors; 3 passed over\n")


@pytest.mark.parametrize("digits", [3, 5])
def test_gaps_are_reported_within_a_connection_and_across_two(bench, digits):
    listener, port = bench.listen("--count=7")
    highest = 10**digits - 1
    for numbers in ([highest - 1, highest, 0, 3], [5], [1, 2]):
        with bench.call(port) as connection:
            connection.sendall(b"".join(wmo(TIDE, number, digits) for number in numbers))
            connection.shutdown(socket.SHUT_WR)
            assert is_closed(connection)
    status, out, err = ending(listener)
    assert (status, out, err.count("follows")) == (1, TIDE * 7, 2)
    assert f"sequence number {3:0{digits}} follows {0:0{digits}}: 2 missing" in err
    assert err.endswith("7 telegrams received, 0 with errors; 3 missing by the sequence numbers\n")


def test_a_binary_message_has_a_number_too(bench):
    listener, port = bench.listen("--count=2", "--lang=ja")
    binary = gts(b"IUSC01 RJTD 210000\r\r\nBUFR\0\1\3", "002", "BI")
    bench.call(port).sendall(wmo(TIDE, 1) + binary + wmo(TIDE, 3))
    status, _, err = ending(listener)
    assert (status, err.endswith("ほかに 1 通を読み飛ばしました\n")) == (0, True)


def test_send_and_listen_write_five_digits_if_asked(bench):
    sender = bench.send([TIDE], "--sequence-digits=5")
    with bench.accept() as connection:
        assert take(connection, 10**6) == wmo(TIDE, 1, 5)
    assert ending(sender)[0] == 0
    listener, port = bench.listen("--count=1", "--framing=gts", "--sequence-digits=5")
    bench.call(port).sendall(wmo(TIDE, 7))
    assert ending(listener)[1].startswith("\x01\r\r\n00001\r\r\nﾁﾖｳｲｶﾝｼ")


@pytest.mark.skipif(sys.platform != "linux", reason="it limits another process")
def test_a_full_disk_leaves_whole_telegrams_and_acknowledges_no_other(bench):
    """A limit on the size of files fails a write halfway, as a full disk does."""
    output = bench.folder / "out.txt"
    output.write_text(RAIN, "utf-8")
    listener, port = bench.listen("--protocol=jma", "-o", "out.txt")
    room = len((RAIN + TIDE).encode()) + 100
    resource.prlimit(listener.pid, resource.RLIMIT_FSIZE, (room, room))
    connection = bench.call(port)
    acknowledged(connection, jma(TIDE, 1))
    connection.sendall(jma(CODE, 2, "AN") + jma(TIDE, 3))
    assert is_closed(connection)
    assert ending(listener) == (
        2,
        "",
        "denbun: cannot write out.txt: File too large; telegram 2 was neither written nor "
        "acknowledged\n1 telegram received, 0 with errors\n",
    )
    assert output.read_text("utf-8") == RAIN + TIDE


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_full_device_is_named_with_the_cause(bench):
    listener, port = bench.listen("-o", "/dev/full")
    bench.call(port).sendall(wmo(TIDE, 1))
    status, _, err = ending(listener)
    assert (status, "cannot write /dev/full: No space left on device" in err) == (2, True)
