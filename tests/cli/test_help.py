"""Help and usage errors are in both languages, fit the terminal, and their examples run."""

import re
import subprocess
import sys
import tomllib

import click
import pytest
from samples import EXAMPLES, ROOT

from denbun.cli.commands import denbun
from denbun.codec.core import display_width

COMMANDS = {"denbun": denbun, **denbun.commands}
CATALOGUES = {
    language: tomllib.loads((ROOT / f"templates/help/messages.{language}.toml").read_text("utf-8"))
    for language in ("en", "ja")
}


def help_of(run, name, *more):
    result = run(*([] if name == "denbun" else [name]), "--help", *more)
    assert result.exit_code == 0
    return result.stdout


def examples(name, language):
    lines = CATALOGUES[language][f"help/{name}"]["examples"].split("\n")
    return [line for line in lines if not line.startswith("#")]


def options_of(command):
    return {max(p.opts, key=len) for p in command.params if isinstance(p, click.Option)}


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_every_option_and_example_and_fits(run, name, language):
    lines = help_of(run, name, "--lang", language).splitlines()
    shown = examples(name, language)
    assert 1 <= len(shown) <= 2
    assert [
        line[2:] for line in lines if line.startswith("  denbun ") and line[2:] in shown
    ] == shown
    for option in options_of(COMMANDS[name]):
        assert any(re.match(f"  (-., )?{option}( |$)", line) for line in lines), option
    for line in lines[1:]:
        assert display_width(line) <= 80 or line[2:] in shown, line
        assert not line.lstrip().startswith(tuple("、。）］")), line


@pytest.mark.parametrize("name", COMMANDS)
def test_japanese_help_has_no_english(run, name):
    text = help_of(run, name, "--lang", "ja")
    assert text.startswith("使い方: denbun")
    prose = [line for line in text.splitlines()[1:] if line[2:] not in examples(name, "ja")]
    assert not re.search("Options|Commands|Examples|default|required|Show| the ", "\n".join(prose))


def test_the_catalogue_describes_no_option_that_is_gone():
    everywhere = {"--help"}.union(*map(options_of, COMMANDS.values()))
    assert set(CATALOGUES["en"]["help/options"]) <= everywhere
    for name, command in COMMANDS.items():
        described = {key for key in CATALOGUES["en"][f"help/{name}"] if key.startswith("--")}
        assert described <= options_of(command)


def test_a_wrapped_line_keeps_its_column_and_its_words(run):
    text = help_of(run, "listen", "--lang", "ja")
    said = CATALOGUES["ja"]["help/options"]["--protocol"]
    assert "".join(said.split()) + "［既定値:wmo］" in "".join(text.split())
    rows = re.search(r"^  --protocol.*\n(?: {9,}.*\n)+", text, re.MULTILINE)[0].splitlines()
    assert {len(re.match("[ -~]*  ", row)[0]) for row in rows} == {rows[0].index("ソ")}


@pytest.mark.parametrize(
    ("variable", "line", "heading"),
    [
        ("ja", "--help", "使い方"),
        ("ja_JP.UTF-8", "generate -h", "使い方"),
        ("ja", "", "使い方"),
        ("", "--lang ja --help", "使い方"),
        ("", "decode --lang=ja_JP.UTF-8 --pretty --help", "使い方"),
        ("ja", "decode --help --lang en", "Usage"),
        ("fr", "decode --help", "Usage"),
        ("", "conform --help -- program --lang ja", "Usage"),
    ],
)
def test_the_language_of_help(run, monkeypatch, variable, line, heading):
    monkeypatch.setenv("DENBUN_LANG", variable)
    assert run(*line.split()).output.startswith(f"{heading}: denbun")


@pytest.mark.parametrize(
    ("line", "english", "japanese"),
    [
        (
            "decode --month 5",
            "found '5'; expected YYYY-MM",
            "--month の値が正しくありません: '5' ではなく",
        ),
        ("rules tide/datun", "the nearest is tide/datum.", "最も近いのは tide/datum です"),
        ("send", "give one of --to HOST:PORT and --wait PORT", "どちらか一方を指定してください"),
        ("generate suite", "the suite needs a folder: -o DIR", "出力先のフォルダが必要です"),
        ("decode --prety", "No such option", "--pretty の誤りではありませんか"),
        ("listen", "Missing option '--port'", "--port の指定が必要です"),
        ("status --by town", "'town' is not one of", "area、municipality のいずれか"),
        ("generate tide --count -1", "not in the range", "0 から 1000000000 までの整数"),
    ],
)
def test_usage_errors(run, monkeypatch, line, english, japanese):
    for language, said, start in (("en", english, "Usage: "), ("ja", japanese, "使い方: ")):
        monkeypatch.setenv("DENBUN_LANG", language)
        result = run(*line.split())
        assert (result.exit_code, result.stdout) == (2, "")
        assert result.stderr.startswith(f"{start}denbun {line.split()[0]} ")
        assert said in result.stderr


def test_an_unknown_command_is_said_in_japanese(run, monkeypatch):
    monkeypatch.setenv("DENBUN_LANG", "ja")
    assert run("decod").stderr.endswith("エラー: 'decod' というコマンドはありません\n")


def test_a_file_that_cannot_be_written_is_said_in_japanese(shell):
    result = shell("denbun schema tide -o nowhere/x.json", DENBUN_LANG="ja")
    said = "denbun: nowhere/x.json に書き込めません: ファイルやフォルダがありません\n"
    assert (result.returncode, result.stderr.decode()) == (2, said)


def test_a_normal_run_reads_no_help(shell):
    script = (
        "import sys; from denbun.cli import main;"
        "sys.addaudithook(lambda event, args: event == 'open' and print(args[0])); main()"
    )
    opened = shell(f'{sys.executable} -c "{script}" validate {EXAMPLES}/tide.txt').stdout.decode()
    assert "command/messages.en.toml" in opened
    assert "help/messages" not in opened


def examples_in_either_language(name):
    return list(dict.fromkeys(examples(name, "en") + examples(name, "ja")))


@pytest.mark.parametrize(
    ("name", "line"),
    [
        (name, line)
        for name in COMMANDS
        if name not in ("send", "listen")
        for line in examples_in_either_language(name)
    ],
)
def test_an_example_runs(shell, tmp_path, name, line):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    result = shell(line)
    # The example receiver has bugs, which conform is there to find.
    assert result.returncode == (1 if name == "conform" else 0), result.stderr.decode()
    if " -o " in line:
        assert (tmp_path / line.split()[-1]).stat().st_size
    else:
        assert result.stdout or b"0 errors" in result.stderr


@pytest.mark.parametrize(
    ("listen", "send"),
    list(zip(*map(examples_in_either_language, ["listen", "send"]), strict=True)),
)
def test_the_examples_of_send_reach_those_of_listen(shell, tmp_path, listen, send):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    # The examples' own port may be in use, so the listener takes a free one.
    command = [sys.executable, "-m", *listen.replace("--port 5000", "--port 0").split()]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, encoding="utf-8", **pipes) as listener:
        try:
            address = re.search(r"127\.0\.0\.1:[0-9]+", listener.stderr.readline())[0]
            assert "127.0.0.1:5000" in send
            assert shell(send.replace("127.0.0.1:5000", address)).returncode == 0
            _, said = listener.communicate(timeout=60)
        finally:
            listener.kill()
    assert (listener.returncode, said.endswith("received, 0 with errors\n")) == (0, True)
