"""--sequence-digits, in each command that writes frames to a file or a program."""

import json
import sys

import pytest
from samples import CODE

REQUEST = {
    "office": "松江地方気象台",
    "issued": "2005-04-13T18:00+09:00",
    "in_force": {"隠岐": ["強風注意報"]},
}
FIVE = ("--framing", "gts", "--sequence-digits", 5)


@pytest.mark.parametrize(
    ("command", "stdin"),
    [("encode", CODE), ("compose", json.dumps(REQUEST)), ("generate tide", None)],
    ids=["encode", "compose", "generate"],
)
def test_three_digits_unless_five_are_asked_for(run, command, stdin):
    three = run(*command.split(), "--framing", "gts", stdin=stdin).stdout_bytes
    five = run(*command.split(), *FIVE, stdin=stdin).stdout_bytes
    assert three.startswith(b"\x01\r\r\n001\r\r\n")
    assert five == three.replace(b"001", b"00001", 1)


def test_the_suite(run, tmp_path):
    run("generate", "suite", "--count", 0, *FIVE, "-o", tmp_path)
    manifest = json.loads((tmp_path / "manifest.json").read_bytes())
    assert manifest["sequence_digits"] == 5
    starts = {(tmp_path / case["file"]).read_bytes()[:12] for case in manifest["cases"]}
    assert starts == {b"\x01\r\r\n00001\r\r\n"}


def test_conform(run, tmp_path):
    receiver = "import sys; open(sys.argv[1], 'ab').write(sys.stdin.buffer.read()[4:10])"
    options = ("--kind", "record-rain", "--count", 0, "--shrink-time", 0, "--save", tmp_path)
    run("conform", *FIVE, *options, "--", sys.executable, "-S", "-c", receiver, tmp_path / "seen")
    assert set((tmp_path / "seen").read_bytes().split()) == {b"00001"}
