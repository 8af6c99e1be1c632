"""The manual's commands and scripts run and print what it shows, and its links lead somewhere."""

import re
import runpy
import shutil
import sys
from collections import Counter
from urllib.parse import unquote

import pytest
from samples import CODE, EXAMPLES, ROOT

from denbun.cli.commands import denbun
from denbun.codec import decode
from denbun.render import render

PAGES = [
    *sorted(ROOT.glob("README*.md")),
    *sorted((ROOT / "docs").rglob("*.md")),
    EXAMPLES / "README.md",
]
FENCED = re.compile(r"^```(?P<language>\w*)\n(?P<block>.*?)^```", re.MULTILINE | re.DOTALL)


def name(page):
    return page.relative_to(ROOT).as_posix()


def fenced(page):
    """The language and the text of each block of code, in the page's order."""
    return FENCED.findall(page.read_text("utf-8"))


def blocks(wanted):
    found = []
    for page in PAGES:
        own = [block for language, block in fenced(page) if language == wanted]
        found += [pytest.param(block, id=f"{name(page)}-{n}") for n, block in enumerate(own)]
    return found


def run_commands(block, shell, environment):
    """Each `$` line prints what stands below it, where a line of `…` is any number of lines."""
    for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        pattern = re.escape(shown).replace("…\\\n", r"(?:.*\n)*")
        printed = shell(f"exec 2>&1\n{command}", **environment).stdout.decode()
        assert re.fullmatch(pattern, printed), f"$ {command}\n{printed}"


def make_edit(block, folder):
    """Do as a reader does with a diff: in the file after `---`, put the `+` lines for the `-`."""
    header, *lines = block.splitlines(keepends=True)
    path = folder / header.removeprefix("--- ").strip()
    old = "".join(line[1:] for line in lines if not line.startswith("+"))
    new = "".join(line[1:] for line in lines if not line.startswith("-"))
    text = path.read_text("utf-8")
    assert text.count(old) == 1, block
    path.write_text(text.replace(old, new), "utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text("utf-8")], ids=name
)
def test_a_page_can_be_followed_from_top_to_bottom(shell, tmp_path, page):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    environment = {}
    for language, block in fenced(page):
        if language == "console":
            run_commands(block, shell, environment)
        elif language == "diff":
            make_edit(block, tmp_path)
        elif language == "sh":
            # These install or set up, and are not run. What they export holds for the page.
            environment.update(re.findall(r"^export (\w+)=(\S+)", block, re.MULTILINE))


def test_the_japanese_guide_shows_every_command():
    guide = (ROOT / "docs/ja/commands.md").read_text("utf-8")
    shown = re.findall(r"^\$ denbun (\w+)", guide, re.MULTILINE)
    assert set(shown) == set(denbun.list_commands(None))


@pytest.mark.parametrize("block", blocks("python"))
def test_python_in_the_manual_runs(monkeypatch, block):
    monkeypatch.chdir(ROOT)
    assert "assert " in block
    exec(block, {})


@pytest.mark.parametrize("block", blocks("json"))
def test_json_in_the_manual_is_a_telegram(block):
    assert f'"kind": "{decode(block).kind}"' in block


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("generate_tests", "expect tide/high-tide-pair on line 2"),
        ("render_warning", "TYPHOON 9617 VIOLET 955 HPA"),
        ("check_archive", "21 sound telegrams"),
    ],
)
def test_the_example_scripts(shell, script, said):
    assert said in shell(f"{sys.executable} {EXAMPLES}/{script}.py").stdout.decode()


def test_the_generated_pages_are_current():
    page = runpy.run_path(str(ROOT / "scripts/rules_page.py"))["page"]()
    assert (ROOT / "docs/rules.md").read_text("utf-8") == page, "run make docs"
    assert (ROOT / "docs/chart.svg").read_text("utf-8") == render(decode(CODE), "svg"), (
        "run make docs"
    )


def prose(page):
    return FENCED.sub("", page.read_text("utf-8"))


def anchors(page):
    """The anchors that GitHub gives to a page's headings. A repeated one gets -1, -2 and so on."""
    seen = Counter()
    for heading in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE):
        words = re.sub(r"\]\([^)]*\)", "", heading)
        anchor = re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-")
        yield f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor
        seen[anchor] += 1


def broken_links(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    assert broken_links(page) == []


def test_a_link_to_a_missing_page_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# 1. `send` と listen\n## Limits\n## Limits\n```sh\n# comment\n```\n"
        "[a](#1-send-と-listen) [b](page.md#limits-1) [c](#comment) [d](page.md#gone) [e](gone.md)",
        "utf-8",
    )
    assert broken_links(page) == ["#comment", "page.md#gone", "gone.md"]
