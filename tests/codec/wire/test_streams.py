"""Archives, pipes, damage and limits."""

import bz2
import gzip
import io
import json
import os
import subprocess
import sys
import tarfile
from itertools import cycle, islice

import pytest
from envelopes import Trickle
from samples import (
    CODE,
    KANA,
    ONE_OF_EACH,
    RAIN,
    TIDE,
    WARNING,
    edit,
    example,
    records,
    rules,
    telegrams,
)

from denbun.codec import DecodeError, decode, frame, read, validate


def test_ten_broken_telegrams_cost_only_themselves(run):
    texts = list(islice(cycle(ONE_OF_EACH.values()), 1000))
    breaks = [
        ("00955 ", ""),
        ("21ﾋ00", "41ﾋ00"),
        ("10267", "1027"),
        ("８２ミリ", "８２"),
        ("15 16", "15"),
    ]
    places = [101 * step for step in range(10)]
    for place in places:
        texts[place] = edit(texts[place], *breaks[place % 5])
    result = run("decode", stdin="".join(texts))
    lines = [int(line.split(":")[1]) for line in result.stderr.splitlines() if " error " in line]
    starts = [1 + "".join(texts[:place]).count("\n") for place in places]
    assert (len(result.stdout.splitlines()), result.exit_code) == (990, 1)
    assert [line - start for line, start in zip(lines, starts, strict=True)] == [4, 1, 1, 5, 3] * 2


@pytest.mark.parametrize("framing", ["plain", "gts", "wmo", "wmo-01", "zczc"])
@pytest.mark.parametrize("size", [1, 7])
def test_chunks_may_end_anywhere(framing, size):
    data = b"".join(frame(text, framing, encoding="cp932") for text in ONE_OF_EACH.values())
    assert [r.telegram for r in read(Trickle(data, size))] == [
        decode(t) for t in ONE_OF_EACH.values()
    ]


@pytest.mark.parametrize(
    "first",
    [
        CODE.encode(),
        KANA.encode(),
        RAIN.encode(),
        frame(TIDE, "gts"),
        frame(TIDE, "wmo-01"),
        decode(TIDE).to_json().encode() + b"\n",
    ],
    ids=["index", "=", "= alone", "ETX", "length", "JSON"],
)
def test_a_telegram_is_answered_as_soon_as_it_ends(first):
    stream = Trickle(first * 2, len(first))
    assert next(read(stream)).telegram is not None
    assert stream.given == len(first)


def test_the_command_answers_while_the_pipe_is_open():
    command = [sys.executable, "-m", "denbun.cli", "decode"]
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
    ) as process:
        process.stdin.write(RAIN.encode())
        process.stdin.flush()
        assert json.loads(process.stdout.readline())["kind"] == "record-rain"


@pytest.mark.parametrize("framing", ["plain", "gts", "wmo", "wmo-01", "zczc"])
@pytest.mark.parametrize("kind", ONE_OF_EACH)
def test_a_cut_telegram_is_refused_and_the_next_is_read(kind, framing):
    whole = frame(ONE_OF_EACH[kind], framing, encoding="cp932")
    data = (
        whole[: -24 if framing != "plain" else -12]
        + (b"\r\r\n" if framing == "zczc" else b"")
        + whole
    )
    assert telegrams(data) == [decode(ONE_OF_EACH[kind])]
    assert any(finding.severity == "error" for finding in validate(data))


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"", ["input/no-telegram"]),
        (b"Dear Sir,\n", ["input/no-telegram"]),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", ["input/binary"]),
        (CODE.partition("\n")[2], ["input/no-telegram"]),
        (CODE + CODE.partition("\n")[2], ["input/no-telegram"]),
        (edit(TIDE, "ﾁﾖｳｲｶﾝｼ", "ﾁﾖｳｲｶﾝ"), ["input/no-telegram"]),
        (RAIN + "以上\n", ["input/stray-text"]),
        (gzip.compress(CODE.encode())[:-20], ["input/packing"]),
        (b"\x1f\x8b" + b"x" * 40, ["input/packing"]),
        (gzip.compress(decode(CODE).to_json().encode())[:-20], ["input/packing"]),
        (bz2.compress(CODE.encode()), ["input/packing"]),
        (gzip.compress(tarfile.TarInfo("a.txt").tobuf() + CODE.encode()), ["input/packing"]),
        ('{"kind": "wwjp60", "version": true, "time": "1996-09-21T00:00Z"}', ["json/value"]),
        (frame(RAIN, "gts")[:-1], ["framing/unclosed"]),
        (frame(RAIN, "wmo").replace("福井で".encode(), b""), ["framing/length"]),
        (edit(RAIN, "鯖江", "x" * 70_000) + CODE, ["limit/line"]),
        (CODE + "10002 00400 01400\n" * 70_000 + RAIN, ["limit/size"]),
        (CODE + "1 2\n" * 4_500_000, ["limit/size"]),
        ('{"kind": "tide", "rows": ' + "[" * 100_000, ["limit/nesting"]),
        ("[" * 100_000, ["limit/nesting"]),
        ('{"kind": "' + "x" * 17_000_000, ["limit/size"]),
        ("<Report>" + "<a/>" * 4_300_000, ["limit/size"]),
        ('{"kind": "tide",}', ["json/syntax"]),
        ('{"kind": "tide", "day": 1, "day": 2}', ["json/syntax"]),
        ('{"kind": "synop"} 12', ["json/value", "json/syntax"]),
        (b'{"kind": "\xff"}', ["input/encoding"]),
        (edit(decode(TIDE).to_json(), '"version": 1', '"version": 2'), ["json/value"]),
    ],
    ids=lambda value: ",".join(value) if isinstance(value, list) else "",
)
def test_bad_input_is_named(data, expected):
    assert rules(data) == expected


def test_json_comes_as_lines_indented_or_in_an_array():
    objects = [decode(text) for text in ONE_OF_EACH.values()]
    lines = [telegram.to_json() for telegram in objects]
    pretty = "\n".join(telegram.to_json(indent=2) for telegram in objects)
    for text in (
        "\n".join(lines),
        pretty,
        f"[{', '.join(lines)}]",
        "\ufeff" + pretty.replace("\n", "\r\n"),
    ):
        assert telegrams(text) == telegrams(text.encode("utf-16")) == objects
    assert telegrams("\n".join([lines[0][:-9], *lines[1:]])) == objects[1:]
    assert telegrams(lines[2], month="1997-04")[0].month == "1997-04"


def test_the_functions_say_what_they_need():
    with pytest.raises(DecodeError, match="no telegram"):
        decode("")
    with pytest.raises(TypeError, match="'rb'"):
        list(read(io.StringIO(CODE)))
    with pytest.raises(ValueError, match="YYYY-MM"):
        decode(TIDE, month="April")
    assert [record.line for record in records(CODE + RAIN)] == [1, 41]


@pytest.mark.parametrize("make", ["head -c 200000000 /dev/zero | tr '\\0' 7", "cat bomb.gz"])
def test_endless_input_is_refused_in_little_memory(shell, tmp_path, make):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b"7" * 20_000_000) * 200)
    result = shell(f"{make} | (ulimit -v 1000000; denbun validate)")
    assert (result.returncode, b"limit/line" in result.stdout) == (1, True)


def corrected(mark):
    return edit(CODE, "RJTD 210000", f"RJTD 210000 {mark}")


def at(time):
    return CODE.replace("199609 210000", time).replace("210000", time[-6:])


def tide(stamp, duration):
    return f"ﾁﾖｳｲｶﾝｼ ｷｼﾖｳ {stamp}\nｲｼﾞﾖｳ {stamp[:5]} 10265 20 96 30 36 4//// 5//// {duration} ﾊﾅｻｷ\n"


@pytest.mark.parametrize(
    ("month", "days", "months", "expected"),
    [
        ("1997-01", ["31", "01", "02"], ["1997-01", "1997-02", "1997-02"], []),
        ("1997-12", ["30", "01"], ["1997-12", "1998-01"], []),
        ("1997-01", ["02", "25"], ["1997-01"] * 2, []),
        ("1997-01", ["25", "03"], ["1997-01"] * 2, ["input/month"]),
        ("1997-01", ["01", "31"], ["1997-01"] * 2, ["input/month"]),
    ],
)
def test_the_given_month_runs_on_or_is_doubted(month, days, months, expected):
    reports = [tide(f"{day}0000", "6 0 6") for day in days]
    for text in ("".join(reports), "\n".join(decode(report).to_json() for report in reports)):
        assert [telegram.month for telegram in telegrams(text, month=month)] == months
        assert rules(text, month=month) == expected


def numbered(number, minute):
    return edit(edit(RAIN, "第１号", f"第{number}号"), "１５分", f"{minute}分")


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        ([CODE, corrected("CCA"), corrected("CCB"), corrected("CCB")], []),
        ([CODE, corrected("CCB"), corrected("CCA")], ["wwjp60/correction-order"] * 2),
        ([at("199612 312100"), edit(at("199701 010000"), "00276 01342", "00281 01348")], []),
        (
            [at("199612 312100"), edit(at("199701 010000"), "00276 01342", "00476 01342")],
            ["marine/place", "marine/typhoon-jump"],
        ),
        ([tide("282300", "6 023"), tide("010000", "6 1 0")], []),
        ([tide("312300", "6 023"), tide("010000", "6 1 0")], []),
        ([tide("312300", "6 023"), tide("010000", "6 1 5")], ["tide/duration-clock"]),
        ([tide("040400", "6 010"), tide("070400", "6 0 6")], []),
        (
            [
                tide("040400", "6 010"),
                TIDE.replace("041", "201").replace("ﾊﾅｻｷ", "ｸｼﾛ"),
                tide("040600", "6 0 6"),
            ],
            [],
        ),
        ([RAIN, numbered("２", "２５"), numbered("１", "４５")], []),
        ([RAIN, numbered("３", "２５")], ["record-rain/number"]),
        ([example(f"warning-shimane-{n}") for n in "12345"], []),
        ([example(f"warning-shimane-{n}") for n in "14"], ["warning/cancellation"]),
        ([example("warning-shimane-2"), WARNING], ["warning/cancellation"]),
    ],
)
def test_rules_across_telegrams(series, expected):
    assert rules("".join(series)) == expected
    assert rules("\n".join(decode(text).to_json() for text in series)) == expected
