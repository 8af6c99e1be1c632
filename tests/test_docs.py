"""The manual's commands and scripts run, and print what it shows."""

import re
import runpy
import sys

import pytest
from samples import CODE, EXAMPLES, ROOT

from denbun.codec import decode
from denbun.render import render

PAGES = [*sorted(ROOT.glob("README*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(pattern.findall(page.read_text("utf-8")))
    ]


@pytest.mark.parametrize("block", blocks("console"))
def test_a_command_prints_what_is_shown(shell, tmp_path, block):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        pattern = re.escape(shown).replace("…\\\n", r"(?:.*\n)*")
        assert re.fullmatch(pattern, shell(f"{{ {command}; }} 2>&1").stdout.decode()), command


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


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
