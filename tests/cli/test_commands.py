import gzip
import json

import pytest
from samples import CODE, EXAMPLES, KANA, ONE_OF_EACH, RAIN, TIDE, WARNING, edit, example

from denbun.codec import decode
from denbun.codec.reading import KINDS

BROKEN = edit(CODE, "00955", "0955")
REQUEST = {"office": "松江地方気象台", "issued": "2005-04-13T18:00+09:00", "in_force": {}}


def test_the_main_job_in_any_locale(shell):
    line = f"denbun decode {EXAMPLES}/wwjp60.txt | denbun encode | denbun render --as kana"
    assert shell(line, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0").stdout == KANA.encode()


def test_a_finding_shows_its_line_with_a_caret(run):
    result = run("validate", stdin=edit(RAIN, "平成１７年", "平成３３年"))
    assert result.stdout.splitlines()[1:] == [
        "  3 | 平成３３年７月９日１７時１５分　福井地方気象台発表",
        "    | ^^^^",
    ]
    assert (result.exit_code, result.stderr) == (0, "1 telegram: 0 errors, 1 warning, 0 notes\n")


def test_findings_as_json(run):
    result = run("validate", "--format", "json", stdin=BROKEN)
    finding = json.loads(result.stdout)
    assert (result.exit_code, finding.pop("message")) == (1, "found '0955'; expected five digits")
    assert finding == {
        "file": "<stdin>", "line": 5, "column": 21, "severity": "error",
        "rule": "wwjp60/group-form", "clause": "notice 17 ①",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([], 0),
        (["--strict"], 1),
        (["--strict", "--ignore", "marine/pressure"], 0),
        (["--strict", "--ignore", "marine"], 0),
        (["--ignore", "nonsense"], 2),
    ],
)
def test_strict_and_ignore(run, arguments, status):
    assert run("validate", *arguments, stdin=edit(CODE, "01036", "00136")).exit_code == status


@pytest.mark.parametrize(
    "arguments",
    [
        "decode nowhere.txt",
        "decode --month 1997-13",
        "decode --input-encoding rot13",
        "encode --encoding utf-16 --framing gts",
        "generate tide --fault wwjp60/index",
        "generate tide --corners --fault tide/time",
        "generate tide --storm 9617",
        "generate tide --start tomorrow",
        "generate suite",
        "rules tide/tim",
        "schema synop",
        "compose",
    ],
)
def test_wrong_use_exits_with_2(run, arguments):
    result = run(*arguments.split(), stdin=WARNING)
    assert (result.exit_code, result.stdout, bool(result.stderr)) == (2, "", True)


def test_folders_are_read_in_order_and_an_unreadable_file_costs_only_itself(run, tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "b/1.gz").write_bytes(gzip.compress(RAIN.encode("cp932")))
    (tmp_path / "c.json").write_text(decode(TIDE).to_json(), "utf-8")
    (tmp_path / "a.txt").write_text(CODE)
    (tmp_path / ".hidden").write_text("x")
    result = run("encode", tmp_path / "absent", tmp_path)
    assert (result.stdout, result.exit_code) == (CODE + RAIN + TIDE, 2)


def test_output_is_whole_or_absent_and_spares_the_input(run, tmp_path):
    source, target = tmp_path / "in.txt", tmp_path / "out.txt"
    source.write_text(CODE)
    (tmp_path / "link").symlink_to(source)
    for arguments in (
        [source, "-o", source],
        [source, "-o", tmp_path / "link"],
        [tmp_path, "-o", source],
    ):
        assert (run("decode", *arguments).exit_code, source.read_text()) == (2, CODE)
    assert run("encode", source, "-o", target).exit_code == 0
    assert run("encode", "-o", target, stdin=BROKEN).exit_code == 1
    assert target.read_text() == CODE
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.txt", "link", "out.txt"]


def test_failures_outside_the_program_end_without_a_traceback(shell, tmp_path):
    assert shell("denbun generate tide --count 100000 | head -1").stderr == b""
    (tmp_path / "in.txt").write_text(CODE)
    for line in (
        "denbun decode -o in.txt < in.txt",
        "denbun decode in.txt -o no/such",
        "denbun decode in.txt > /dev/full",
    ):
        result = shell(line)
        assert (result.returncode, b"Traceback" in result.stderr) == (2, False)


def test_control_characters_never_reach_the_terminal(run, tmp_path):
    (tmp_path / "\x1b[2J.txt").write_text(edit(RAIN, "鯖江", "\x1b]0;x\x07\u009b\u202e"), "utf-8")
    for command in (["validate"], ["validate", "--format", "json"], ["render"], ["explain"]):
        result = run(*command, tmp_path)
        assert (result.exit_code, set(result.output) & set("\x1b\x07\u009b\u202e")) == (1, set())


def test_encode_writes_one_byte_order_mark_and_numbers_its_frames(run):
    assert run("encode", "--encoding", "utf-16", stdin=RAIN * 2).stdout_bytes == (RAIN * 2).encode(
        "utf-16"
    )
    framed = run("encode", "--framing", "zczc", stdin=RAIN * 2).stdout_bytes
    assert [line for line in framed.split(b"\r\r\n") if b"ZCZC" in line] == [
        b"ZCZC 001",
        b"ZCZC 002",
    ]
    result = run("encode", "--encoding", "ascii", stdin=RAIN + CODE)
    assert (result.stdout, result.exit_code, "U+FF77" in result.stderr) == (CODE, 1, True)


def test_encode_converts_and_strict_refuses(run):
    result = run("encode", "--as", "marine-text", stdin=CODE)
    assert (result.stdout, result.exit_code, "convert/dropped" in result.stderr) == (KANA, 0, True)
    result = run("encode", "--as", "marine-text", "--strict", stdin=CODE)
    assert (result.stdout, result.exit_code) == ("", 1)
    assert run("encode", "--as", "wwjp60", "--month", "1996-09", stdin=KANA).stdout.startswith(
        CODE[:50]
    )


def test_render_passes_over_other_kinds_only_when_told(run):
    assert run("render", "--as", "csv", stdin=TIDE + RAIN).exit_code == 1
    result = run("render", "--as", "csv", "--kind", "record-rain", stdin=TIDE + RAIN)
    assert (result.exit_code, len(result.stdout.splitlines())) == (0, 5)


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("wwjp60", "10002 00490 01930 centred at 49°N 167°W"),
        ("marine-text", "within 100 nautical miles of the centre"),
        ("tide", "411 2 next high tide at 11:02"),
        ("record-rain", "福井で７５ミリ 75 mm at the gauge"),
        ("warning", "16 high wave advisory (波浪注意報)"),
    ],
)
def test_explain(run, kind, words):
    assert words in " ".join(run("explain", stdin=ONE_OF_EACH[kind]).stdout.split())


def test_compose_takes_requests_and_bulletins_in_any_order(run, tmp_path):
    (tmp_path / "request.json").write_text(json.dumps(REQUEST))
    (tmp_path / "last.json").write_text(decode(WARNING).to_json(), "utf-8")
    for last in (EXAMPLES / "warning-shimane-4.txt", tmp_path / "last.json"):
        assert run("compose", tmp_path / "request.json", last).stdout == example(
            "warning-shimane-5"
        )
    first = REQUEST | {"issued": "2005-04-13T13:00+09:00", "in_force": {"隠岐": ["15", "16"]}}
    assert run("compose", stdin=json.dumps([first, REQUEST])).stdout.endswith(
        example("warning-shimane-5")
    )


@pytest.mark.parametrize(
    ("stdin", "rule"),
    [
        (json.dumps(REQUEST), "output/request"),
        (json.dumps(REQUEST | {"in_force": {"隠岐": ["15"]}, "body": "a=\nb"}), "output/request"),
        (json.dumps(REQUEST | {"issued": "today"}), "json/value"),
        ("[" * 99, "limit/nesting"),
        (b"\x1f\x8b" + b"x" * 40, "input/packing"),
        (TIDE, "output/request"),
    ],
    ids=range(6),
)
def test_compose_says_why_not(run, stdin, rule):
    result = run("compose", stdin=stdin)
    assert (result.exit_code, result.stdout, rule in result.stderr) == (1, "", True)


@pytest.mark.parametrize("kind", KINDS)
def test_a_schema_is_closed_and_names_its_kind(run, kind):
    schema = json.loads(run("schema", kind).stdout)
    assert (schema["properties"]["kind"]["const"], schema["additionalProperties"]) == (kind, False)


def test_rules_as_json(run):
    assert json.loads(run("rules", "wwjp60/group-count", "--format", "json").stdout)["kinds"] == [
        "wwjp60"
    ]


def test_a_missing_extra_is_named(shell, tmp_path):
    (tmp_path / "shapely.py").write_text("raise ImportError('absent')")
    result = shell(f"denbun render {EXAMPLES}/wwjp60.txt --as geojson", PYTHONPATH=str(tmp_path))
    assert (result.returncode, result.stdout, b"'.[geo]'" in result.stderr) == (2, b"", True)
