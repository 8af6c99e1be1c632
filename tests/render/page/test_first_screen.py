"""The page in Chromium, on a desk and on a phone: what shows at once, and what axe-core finds."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from matsue import copy, group
from playwright.sync_api import sync_playwright
from samples import CODE, RAIN, TIDE, edit
from shimane import SHIMANE

SCREENS = {"desk": {"width": 1280, "height": 720}, "phone": {"width": 360, "height": 640}}
# The names of levels that take more than one line.
BROKEN_NAMES = """[
  ...document.querySelectorAll(".worst a strong:not(.several), .chip, .kind")
].filter(name => {
  const range = document.createRange();
  range.selectNodeContents(name);
  return new Set([...range.getClientRects()].map(box => Math.round(box.top))).size > 1;
}).map(name => name.textContent)"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def look(browser, run):
    def look(text, options, *phrases, files=()):
        html = run("render", "--as", "html", *options.split(), *files, stdin=text).stdout
        tab = browser.new_page()
        tab.set_content(html)
        for size in SCREENS.values():
            tab.set_viewport_size(size)
            for phrase in phrases:
                box = tab.locator(".summary").get_by_text(phrase).first.bounding_box()
                assert box["y"] + box["height"] <= size["height"], phrase
            assert tab.evaluate(OVERFLOW) == 0
            assert tab.evaluate(BROKEN_NAMES) == []
            assert [found["id"] for found in Axe().run(tab).response["violations"]] == []
        tab.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
        assert tab.evaluate(OVERFLOW) == 0
        tab.close()

    return look


def test_a_typhoon(look, run):
    offices = [word for name in ("高知県", "広島県", "大阪府") for word in ("--office", name)]
    feed = run("generate", "feed", "--scenario", "typhoon", *offices).stdout
    notes = run("render", "--as", "html", stdin=feed).stdout
    peak = notes.partition("<code>--at ")[2].partition("<")[0]
    look(feed, f"--at {peak}", "The worst in force", "Kochi", "hPa", "No fault was detected")


def test_wakayamas_emergency_warning(look, jma):
    text = (jma / "warning/15_09_01_160628_VPWW53_kana.txt").read_bytes()
    look(text, "--lang ja", "大雨特別警報", "和歌山県")


@pytest.mark.parametrize(
    ("lang", "phrases"),
    [
        ("ja", ["レベル４大雨危険警報", "松江市", "雲南市", "高津川"]),
        ("en", ["Level 4 heavy rain urgent warning", "Matsue City", "Unnan City", "高津川"]),
    ],
)
def test_matsues_level_4(look, jma, lang, phrases):
    look(None, f"--lang {lang}", *phrases, files=sorted(jma.glob("2026/samples/15_17_01_*")))


def test_the_longest_name_of_a_level_fits_a_phone(look):
    look(group("高潮", "10:00", 松江市=5), "", "Level 5 storm surge emergency warning", "Matsue")


def test_the_page_for_one_town(look):
    text = copy("10:00", "〈レベル４氾濫危険警報〉高津川", 安来市="雷注意報")
    look(text, "--area 安来市", "Yasugi City", "it may flow elsewhere")


def test_broken_telegrams(look):
    broken = [edit(CODE, "00955", "0O955"), edit(TIDE, "10267", "1x267"), edit(RAIN, "第１号", "")]
    look("".join([*broken, *SHIMANE[:4]]), "", "Gale advisory", "Oki", "3 of 7")
