"""`denbun conform` on real processes."""

import os
import re
import signal
import subprocess
import sys
import time

import pytest
from junitparser import JUnitXml
from samples import EXAMPLES

from denbun.codec import validate
from denbun.harness.conform import Receiver

TIDE = "denbun conform --kind tide --count 0"
posix = pytest.mark.skipif(sys.platform != "linux", reason="looks at Linux's processes")


def headings(result):
    return re.findall(r"^== (.*) ==$", result.stdout.decode(), re.MULTILINE)


def is_alive(pid):
    return os.path.exists(f"/proc/{pid}")


def test_the_three_bugs_of_the_example_are_found_shrunk_and_repeated(shell, tmp_path):
    command = f"python {EXAMPLES}/receiver.py"
    result = shell(f"denbun conform --kind tide --compare --junit j.xml -- {command}")
    assert result.returncode == 1
    assert headings(result) == ["Faulty telegram accepted", "Wrong value", "Crash"]
    lines = re.findall(r"To repeat it:\n +(.*)", result.stdout.decode())
    hour, duration, crash = map(shell, lines)
    assert (hour.returncode, b'"hour": 25' in hour.stdout) == (0, True)
    assert b'"duration_hours": 1005' in duration.stdout
    assert b"ValueError" in crash.stderr
    texts = [(tmp_path / line.split()[-1]).read_text("utf-8") for line in lines]
    assert [text.count("\n") for text in texts] == [2, 2, 2]
    assert [[f.rule for f in validate(text)] for text in texts] == [["tide/time"], [], []]
    # Ten days and five hours.
    assert '"duration_hours": 245' in (tmp_path / lines[1].split()[-1]).with_suffix(
        ".json"
    ).read_text("utf-8")

    xml = JUnitXml.fromfile(str(tmp_path / "j.xml"))
    results = [result for suite in xml for case in suite for result in case.result]
    assert {result.type for result in results} == {"accepted", "wrong", "crash"}
    assert f"{xml.tests} cases: {xml.tests - len(results)} passed, {xml.failures} failed" in (
        result.stdout.decode()
    )


def test_denbun_passes_its_own_test(shell, tmp_path):
    result = shell(f"{TIDE} --compare --encoding cp932 --framing wmo -- denbun decode {{}}")
    assert (result.returncode, result.stderr, list(tmp_path.iterdir())) == (0, b"", [])


@pytest.mark.parametrize(
    ("arguments", "heading"),
    [
        ("-- true", "Faulty telegram accepted"),
        ("-- false", "Valid telegram refused"),
        ("--lang ja -- true", "誤りのある電文を受理"),
        ("--lang ja -- false", "正しい電文を不受理"),
    ],
)
def test_true_and_false_fail_for_opposite_reasons(shell, arguments, heading):
    result = shell(f"{TIDE} {arguments}")
    assert (result.returncode, headings(result)) == (1, [heading])


@pytest.mark.parametrize("language", ["en", "ja"])
def test_hostile_output_stays_text(shell, tmp_path, language):
    said = r"\033[2J\000\377\357\277\277]]><a>&\r\342\200\256"
    script = f"printf '{said}'; printf '{said}' >&2; grep -q 290300 && exit 3; exit 0"
    (tmp_path / "r.sh").write_text(script)
    result = shell(f"{TIDE} --compare --junit j.xml -- sh r.sh", DENBUN_LANG=language)
    text = result.stdout.decode()
    assert r"\x1b[2J\x00\xff" in text
    assert not re.search("[\x00-\x09\x0b-\x1f\u202e]", text)
    [suite] = JUnitXml.fromfile(str(tmp_path / "j.xml"))
    assert any("]]><a>&" in result.text for case in suite for result in case.result)


def test_the_repeat_command_survives_the_shell(shell, tmp_path):
    (tmp_path / "my r.sh").write_text('test "$2" = "it\'s\n{} \\$x" && test -s "${1#*=}" && exit 7')
    result = shell(f"{TIDE} --save 'a b' -- sh 'my r.sh' --in={{}} \"it's\n{{}} \\$x\"")
    line = re.search(r"To repeat it:\n(.*\n.*)", result.stdout.decode())[1]
    assert shell(line).returncode == 7


def test_known_failures_do_not_fail_the_run_and_mended_ones_are_told(shell, tmp_path):
    assert shell(f"{TIDE} -- true").returncode == 1
    known = "--known-failures denbun-failures/failures.txt"
    result = shell(f"{TIDE} {known} --junit j.xml -- true")
    assert (result.returncode, headings(result)) == (0, [])
    assert JUnitXml.fromfile(str(tmp_path / "j.xml")).skipped == 10
    before = (tmp_path / "denbun-failures/failures.txt").read_text()
    result = shell(f"{TIDE} {known} -- false")
    assert b"passes now: faulty/tide/tide--time.txt" in result.stdout
    assert (tmp_path / "denbun-failures/failures.txt").read_text() == before
    assert b"denbun-failures/failures.new.txt" in result.stdout
    listed = (tmp_path / "denbun-failures/failures.new.txt").read_text().split()
    assert {name.split("/")[0] for name in listed} == {"valid"}


def test_a_run_that_passes_empties_the_saved_list_but_no_file_of_the_users(shell, tmp_path):
    saved = tmp_path / "denbun-failures/failures.txt"
    (tmp_path / "known.txt").write_text("faulty/*\n")
    assert shell(f"{TIDE} --known-failures known.txt -- true").returncode == 0
    assert not saved.parent.exists()

    assert shell(f"{TIDE} -- false").returncode == 1
    assert "valid/" in saved.read_text()
    assert shell(f"{TIDE} -- denbun validate").returncode == 0
    assert saved.read_text() == ""

    saved.write_text("# my notes\n")
    assert shell(f"{TIDE} --known-failures known.txt -- true").returncode == 0
    assert saved.read_text() == "# my notes\n"


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("-- no-such-program", "cannot run no-such-program: No such file"),
        ("-- .", "cannot run .: Permission denied"),
        ("", "Missing argument"),
        ("--timeout nan -- true", "expected a positive number"),
        ("--encoding ascii -- true", "ascii lacks the character"),
        ("--known-failures none -- true", "cannot read none"),
        ("--junit none/j.xml -- true", "cannot write none/j.xml"),
        ("--save /dev/null/x -- true", "cannot write /dev/null/x"),
    ],
)
def test_wrong_use_is_exit_2(shell, arguments, said):
    result = shell(f"{TIDE} {arguments}")
    assert (result.returncode, said in result.stderr.decode()) == (2, True)


def test_a_hang_costs_only_its_case(shell):
    script = "grep -q '^ｲｼﾞﾖｳ ..25' && sleep 600; exit 0"
    result = shell(f'{TIDE} --timeout 2 --shrink-time 0 -- sh -c "{script}"')
    assert headings(result) == ["Faulty telegram accepted", "Hang"]
    assert "still running after 2 s [notice 18 別紙1]\n  1 case" in result.stdout.decode()


@posix
@pytest.mark.parametrize(
    ("ending", "timeout", "overrun"),
    [("sleep 600", 2, "timeout"), ("yes", 60, "flood"), ("yes >&2", 60, "flood"), ("", 60, None)],
)
def test_no_process_is_left_even_if_the_input_is_never_read(tmp_path, ending, timeout, overrun):
    pids = tmp_path / "pids"
    script = f"""trap '' TERM; echo $$ > {pids}; sleep 600 & echo $! >> {pids}
        setsid sh -c 'sleep 600 & echo $! >> {pids}'; {ending}"""
    with Receiver(["sh", "-c", script], timeout) as receiver:
        assert receiver.run(b"x" * 1_000_000).overrun == overrun
        assert [is_alive(pid) for pid in pids.read_text().split()] == [False] * 3


@posix
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_ends_every_receiver(tmp_path, number):
    pids = tmp_path / "pids"
    pids.touch()
    command = [sys.executable, "-m", "denbun.cli", *TIDE.split()[1:], "--jobs=2", "--timeout=600"]
    command += ["--junit=j.xml", "sh", "-c", "setsid sleep 600 & echo $$ $! >> pids; wait"]
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        while len(pids.read_text().split()) < 4 and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(number)
        assert (process.wait(60), process.stderr.read()) == (128 + number, b"")
    assert not any(map(is_alive, pids.read_text().split()))
    assert list(tmp_path.iterdir()) == [pids]
