"""A zip is read as a folder."""

import gzip
import io
import json
import zipfile

import pytest
from samples import CODE, RAIN, TIDE, WARNING, edit, records

from denbun.cli import zips

OTHER_XML = '<?xml version="1.0"?>\n<feed xmlns="http://www.w3.org/2005/Atom"></feed>'
MIB = 2**20


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def errors(run, data):
    result = run("validate", "--format", "json", stdin=data)
    found = map(json.loads, result.stdout.splitlines())
    return [(f["file"], f["rule"]) for f in found if f["severity"] == "error"]


@pytest.mark.parametrize("command", ["decode", "encode", "explain", "render", "validate"])
def test_a_zip_gives_what_its_folder_gives(run, tmp_path, command):
    files = {
        "b.txt": RAIN.encode("cp932"),
        "a.txt": WARNING.encode(),
        "a/z.gz": gzip.compress(CODE.encode()),
        "feed.xml": OTHER_XML.encode(),
        ".hidden/x": b"\0\1",
        "__MACOSX/a.txt": b"\0\1",
        "a/Thumbs.db": b"\0\1",
    }
    for name, data in files.items():
        (tmp_path / "folder" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "folder" / name).write_bytes(data)
    (tmp_path / "outer").mkdir()
    (tmp_path / "outer/all.dat").write_bytes(zipped(files))
    due = run(command, tmp_path / "folder")
    assert due.exit_code == 0
    assert "passed over 1 XML file" in due.stderr
    for path in ("outer", "outer/all.dat"):
        result = run(command, tmp_path / path)
        assert (result.exit_code, result.stdout, result.stderr) == (0, due.stdout, due.stderr)


def test_a_zip_on_a_pipe(shell, tmp_path):
    (tmp_path / "a.zip").write_bytes(zipped({"1": CODE, "2": TIDE}))
    assert shell("cat a.zip | denbun encode").stdout.decode() == CODE + TIDE


def test_a_zip_on_a_pipe_has_a_limit(monkeypatch):
    class Pipe(io.BytesIO):
        def seekable(self):
            return False

    monkeypatch.setattr(zips, "PIPED_ZIP_BYTES", 100)
    [(_, stream)] = zips.files_in("-", io.BufferedReader(Pipe(zipped({"1": CODE}))))
    with pytest.raises(zips.PackingError) as refusal:
        stream.read()
    assert refusal.value.remark.rule.name == "limit/size"


@pytest.mark.parametrize("encoding", ["cp932", "utf-8"])
def test_findings_name_the_member_in_japanese(run, encoding):
    name = "電文\\予報表.txt".encode(encoding)  # In cp932, 予 and 表 end in a backslash's byte.
    stand_in = "x" * len(name)
    data = zipped({stand_in: edit(CODE, "00955", "0955")}).replace(stand_in.encode(), name)
    assert errors(run, data) == [("<stdin>/電文/予報表.txt", "wwjp60/group-form")]


def encrypted(data):
    flags = data.index(b"PK\1\2") + 8
    return data[:flags] + b"\1" + data[flags + 1 :]


@pytest.mark.parametrize(
    ("member", "spoil", "rule"),
    [
        (CODE, encrypted, "input/packing"),
        (CODE, lambda data: data.replace(b"00955", b"00965", 1), "input/packing"),
        (CODE * 50, lambda data: data.replace(b"00955", b"00965", 1), "input/packing"),
        (zipped({"inner": CODE}), bytes, "input/packing"),
        (b"", bytes, "input/no-telegram"),
    ],
    ids=["encrypted", "changed", "changed-and-long", "nested", "empty"],
)
def test_a_bad_member_costs_only_itself(run, member, spoil, rule):
    data = zipped({"bad": member, "good": RAIN}, zipfile.ZIP_STORED)
    data = spoil(data)
    assert errors(run, data) == [("<stdin>/bad", rule)]
    result = run("encode", stdin=data)
    assert (result.exit_code, result.stdout) == (1, RAIN)


def test_bombs_are_refused_unread(run):
    one = zipped({"bomb": b"\n" * 17 * MIB, "good": RAIN})
    assert errors(run, one) == [("<stdin>/bomb", "limit/size")]
    assert run("encode", stdin=one).stdout == RAIN
    many = zipped(dict.fromkeys("abc", b"\n" * 6 * MIB))
    assert errors(run, many) == [("<stdin>", "limit/size")]


def test_a_gzip_bomb_in_a_zip_is_refused(run):
    data = zipped({"bomb": gzip.compress(b"\n" * 2 * MIB), "good": gzip.compress(RAIN.encode())})
    assert errors(run, data) == [("<stdin>/bomb", "limit/size")]
    assert run("encode", stdin=data).stdout == RAIN


def test_a_cut_zip_and_an_empty_one(run):
    assert errors(run, zipped({"a": CODE})[:-30]) == [("<stdin>", "input/packing")]
    result = run("decode", stdin=zipped({}))
    assert (result.exit_code, result.stderr) == (2, "denbun: <stdin>: the zip holds no file\n")


def test_python_reads_one_file_and_so_refuses_a_zip():
    [record] = records(zipped({"a": CODE}))
    assert [finding.rule for finding in record.findings] == ["input/packing"]
