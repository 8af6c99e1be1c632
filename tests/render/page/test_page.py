import re
from html.parser import HTMLParser

import pytest
from matsue import copy, group
from samples import CODE, KANA, ONE_OF_EACH, RAIN, TIDE, as_data, edit, from_data, telegrams
from shimane import OKI_CLEAR, OKI_GALE, OKI_STORM, SHIMANE, WARNED, bulletin

from denbun.codec import decode
from denbun.generate import generate
from denbun.render import render
from denbun.render.page import store
from denbun.render.page.regions import where
from denbun.render.status import Name

BROKEN = edit(CODE, "00955", "0O955")


class Page(HTMLParser):
    """`page["h1"]`, `page[".worst"]` and `page["#t0"]` give the text of each such element."""

    def __init__(self, html):
        super().__init__()
        self.elements, self._open = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes), []))
        self._open += [self.elements[-1]] * (tag != "meta")

    def handle_endtag(self, tag):
        assert self._open.pop()[0] == tag

    def handle_data(self, data):
        for *_, texts in self._open:
            texts.append(data)

    def __getitem__(self, name):
        return [
            re.sub("[ \n]+", " ", "".join(texts)).strip()
            for tag, given, texts in self.elements
            if name in (tag, f"#{given.get('id')}")
            or name in [f".{word}" for word in given.get("class", "").split()]
        ]

    def values(self, attribute):
        return [given[attribute] for _, given, _ in self.elements if attribute in given]


@pytest.fixture
def page(run):
    def page(text, *options, code=0):
        result = run("render", "--as", "html", *options, stdin=text)
        assert result.exit_code == code, result.stderr
        return Page(result.stdout)

    return page


@pytest.mark.parametrize(
    ("lang", "worst", "health"),
    [
        ("en", "The worst in force Storm warning Shimane Oki", "left out of this answer: 1 of 3"),
        ("ja", "発表中で最も危険度が高いもの 暴風警報 島根県 隠岐", "3通のうち1通は誤り"),
    ],
)
def test_the_page_opens_with_the_answer(page, lang, worst, health):
    storm = bulletin("131400", "6810 14|東部」雷注意報」", OKI_STORM, heading=WARNED)
    shown = page(storm + SHIMANE[2] + BROKEN, "--lang", lang, code=1)
    assert (shown[".worst"], shown.values("lang")[0]) == ([worst], lang)
    assert health in shown[".health"][0]


def test_at_sea_the_answer_is_the_systems_and_their_strength():
    shown = Page(render(decode(CODE), "html"))
    assert re.search("typhoon warning Typhoon 9617 VIOLET 955 hPa.* 75 kt", shown[".worst"][0])
    assert re.search("WILLIE 990 hPa.*992 hPa.*dense fog", shown[".dangers"][0])
    assert (len(shown["figure"]), shown[".map"]) == (1, [])


def test_when_all_is_lifted_the_page_says_what_was_worst(page):
    text = bulletin("100100", OKI_STORM, heading=WARNED) + bulletin("100500", OKI_GALE)
    text += bulletin("100900", OKI_CLEAR)
    assert "No warning is in force" in page(text)[".worst"][0]
    assert "Warning Shimane storm 2005-04-10 01:00" in page(text)[".earlier"][0]
    assert "Gale advisory" in page(text, "--at", "2005-04-10T06:00")[".worst"][0]


def test_a_typhoon_that_has_lapsed_is_past(page):
    shown = page(CODE, "--at", "1996-09-23")
    assert "No warning" in shown[".worst"][0]
    assert re.search("VIOLET 955 hPa.* --at 1996-09-21T09:00", shown[".earlier"][0])


def test_two_systems_of_one_name_are_both_told():
    data = as_data(CODE)
    low = data["warnings"][2]
    data["warnings"] = [low, low | {"disturbance": low["disturbance"] | {"pressure_hpa": 970}}]
    assert re.search("992 hPa.*970 hPa", Page(render(from_data(data), "html"))[".worst"][0])


def test_many_prefectures_are_counted_by_region():
    names = [
        "島根県",
        "京都府",
        "大阪府",
        "奈良県",
        "徳島県",
        "香川県",
        "愛媛県",
        "高知県",
        "どこか",
    ]
    assert where(Name(name, name) for name in names).ja == "近畿の3府県、四国地方、島根県、どこか"


def test_many_kinds_of_the_worst_level_are_told_together(page):
    text = bulletin("100100", "0600 03 05 07|隠岐」大雨，暴風，波浪警報」", heading=WARNED)
    assert "大雨、暴風、波浪警報 島根県 隠岐" in page(text, "--lang", "ja")[".worst"][0]


def test_the_map_tells_calm_from_silence():
    def tones(text):
        drawing = render(decode(text), "html").partition('<div class="map">')[2].split("</svg>")[0]
        return re.findall('<path class="(?!inset)(\\w+)"', drawing)

    assert tones(SHIMANE[0]) == ["silent"] * 46 + ["advisory"]
    assert tones(SHIMANE[1]) == ["silent"] * 46 + ["clear"]


def test_areas_against_hazards_with_the_level_in_words(page):
    shown = page(SHIMANE[2], "--lang", "ja")
    assert shown["tr"] == [
        "区域乾燥強風波浪",
        "東部 注意報",
        "西部 注意報 注意報",
        "隠岐 注意報 注意報 注意報",
    ]
    assert shown["td"] == ["注意報", "", "", "注意報", "注意報", "", "注意報", "注意報", "注意報"]


def test_the_time_line_has_issues_cancellations_and_periods(page):
    rest = "（（強風に注意してください。））\n\n"
    rest += "隠岐　［発表］強風注意報\n　風　１０日朝から１０日昼過ぎまで"
    text = bulletin("100000", "0600 20|隠岐」濃霧注意報」") + bulletin(
        "100300", OKI_GALE, rest=rest
    )
    shown = page(text)
    assert "Issued gale advisory Oki Lifted dense fog advisory Oki" in shown[".events"][0]
    # 朝 begins at 6 and 昼過ぎ ends at 15, so 1000 stands for the 15 hours from midnight.
    assert "Advisory level from 10 Apr 06:00 to 10 Apr 15:00" in shown[".timeline"][0]
    assert {"M400 8h600.0v8h-600.0z", "M0 8h200.0v8h-200.0z"} <= set(shown.values("d"))


@pytest.mark.parametrize(("lang", "said"), [("en", "line 5, column 21"), ("ja", "5行21桁")])
def test_a_finding_is_marked_at_its_place(page, lang, said):
    shown = page(BROKEN, "--lang", lang, code=1)
    assert (shown["mark"], len(shown[".line"])) == (["0O955"], len(CODE.splitlines()))
    assert said in shown[".finding"][0]
    assert bool(re.search("[ぁ-ん]", shown[".finding"][0])) == (lang == "ja")


def test_of_a_long_broken_input_only_the_place_is_shown(page):
    shown = page('{"kind": "tide",\n' + '"a": 1,\n' * 500 + " " * 5000 + "?" * 5000, code=1)
    assert len(shown[".line"]) < 10
    assert len(shown[".source"][0]) < 2000


def test_every_link_leads_somewhere_and_no_id_comes_twice(page):
    shown = page("".join([*ONE_OF_EACH.values(), BROKEN, KANA]), code=1)
    ids = shown.values("id")
    assert len(ids) == len(set(ids))
    assert {f"#{name}" for name in ids} >= set(shown.values("href")) != set()


def test_hostile_text_stays_text(run, tmp_path):
    attack = "\"'><script>x</script><a/href=//x/onfocus=y>{{7*7}}"
    data = as_data(SHIMANE[3]) | {"headline": attack, "body": attack}
    texts = [
        from_data(data).to_json(),
        bulletin("131400", f"0600 15 28|{attack}」強風，<i>注意報」", office="<b>気象台"),
        edit(RAIN, "和泉市九頭竜", attack),
        edit(KANA, "ｲﾁｾｲｶｸ", attack),
        edit(TIDE, "ﾊﾅｻｷ", attack),
        edit(CODE, "00955", attack + "\u202e\x1b\x00"),
    ]
    for number, text in enumerate(texts):
        (tmp_path / f"{number}<script>'\".txt").write_text(text, "utf-8")
    for inputs in [tmp_path, *tmp_path.iterdir()]:
        html = run("render", "--as", "html", inputs).stdout
        shown = Page(html)
        assert "<script>x</script>" in shown["main"][0]
        assert (shown["script"], shown.values("onfocus")) == ([], [])
        assert all(link.startswith("#") for link in shown.values("href"))
        assert set(html).isdisjoint("\u202e\x1b\x00")


def test_a_long_input_is_summed_up_whole_and_shown_in_part(page):
    times = [f"{day:02}{hour:02}00" for day in range(2, 14) for hour in range(24)]
    first = bulletin(
        "010000", "4520 05|北東部」暴風警報」", heading="ｹｲﾎｳ1 ﾁﾖｳｼ", office="銚子地方気象台"
    )
    shown = page(BROKEN + first + "".join(bulletin(time, OKI_GALE) for time in times), code=1)
    assert len(shown["article"]) == store.MOST_SHOWN
    assert re.search("Storm warning Chiba .*old", shown[".worst"][0])
    assert all(shown[f"#t{number}"] for number in (0, 1, 289))
    assert "all 290 telegrams" in shown["main"][0]


def test_only_a_few_charts_are_drawn():
    assert len(Page(render(generate("wwjp60", count=12), "html"))["figure"]) <= 8


def test_too_many_telegrams_are_refused_and_no_file_is_made(run, tmp_path, monkeypatch):
    monkeypatch.setattr(store, "MOST_TELEGRAMS", 4)
    result = run("render", "--as", "html", "-o", tmp_path / "x.html", stdin="".join(SHIMANE))
    assert (result.exit_code, "at most 4 telegrams" in result.stderr) == (2, True)
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def page_of(run, tmp_path):
    """The Japanese page of several inputs, each in a file of its own."""

    def page_of(texts, *options):
        for number, text in enumerate(texts):
            (tmp_path / f"{number}.txt").write_text(text, "utf-8")
        result = run("render", "--as", "html", "--lang", "ja", *options, tmp_path)
        assert result.exit_code == 0, result.stderr
        return Page(result.stdout)

    return page_of


def test_each_kind_with_an_alert_level_is_named_with_its_own_towns(page_of):
    shown = page_of(
        [
            group("大雨", "10:00", 松江市=4, 出雲市=4, 安来市=3),
            group("土砂災害", "10:00", 出雲市=4),
            group("高潮", "10:00", 海士町=4),
        ]
    )
    # 出雲市 has two kinds at level 4, so it comes before 松江市.
    for entry in (
        "レベル４大雨危険警報 島根県 出雲市、松江市",
        "レベル４土砂災害危険警報 島根県 出雲市",
        "レベル４高潮危険警報 島根県 海士町",
    ):
        assert entry in shown[".worst"][0]
    assert "レベル３大雨警報" in shown[".dangers"][0]


def test_the_table_names_towns_only_where_those_of_an_area_differ(page_of):
    assert page_of([group("大雨", "10:00", 松江市=4, 安来市=2)])["tr"][1:] == [
        "松江地区 松江市 レベル４大雨危険警報",
        "松江地区 安来市 レベル２大雨注意報",
    ]
    alike = page_of([group("大雨", "10:00", 松江市=3, 安来市=3)])
    assert alike["tr"][1:] == ["松江地区 レベル３大雨警報"]


def test_rivers_and_unknown_kinds_are_shown(page_of):
    shown = page_of([copy("10:00", "〈レベル４氾濫危険警報〉高津川", 松江市="暴風危険警報")])
    assert "河川 高津川 レベル４氾濫危険警報" in shown["tr"]
    assert "暴風危険警報 島根県 松江市" in shown[".worst"][0]


@pytest.mark.parametrize(
    ("title", "label"),
    [
        ("6800 05|島根県」暴風警報」", "島根県：暴風警報"),
        ("6810 05|東部」暴風警報」", "島根県の一部：暴風警報"),
    ],
)
def test_the_map_tells_a_part_from_the_whole(page_of, title, label):
    shown = page_of([bulletin("100100", title, OKI_STORM, heading=WARNED)])
    assert label in shown.values("aria-label")
    assert ("fill:url(#part-warning)" in shown.values("style")) == ("一部" in label)
    assert ("斜線" in shown[".legend"][0]) == ("一部" in label)


def test_groups_that_were_not_heard_of_are_not_drawn_as_calm(page_of):
    shown = page_of([group("大雨", "10:00")])
    assert "確認できません" in shown[".worst"][0]
    assert "土砂災害、高潮" in shown[".untold"][0]
    assert "fill:url(#dots)" in shown.values("style")
    assert shown[".clear"] == [""]  # only the legend's swatch


def test_a_page_for_one_town_is_about_that_town(page_of):
    texts = [
        group("大雨", "09:00", 松江市=5),
        group("大雨", "10:00", 松江市=4, 安来市=2),
        CODE,
        RAIN,
    ]
    shown = page_of(texts, "--area", "3220600")
    assert shown["h1"][0].startswith("安来市")
    assert shown[".worst"] == ["発表中で最も危険度が高いもの レベル２大雨注意報 島根県 安来市"]
    assert "松江市" not in "".join(shown[".summary"] + shown["table"] + shown[".events"])
    assert (shown[".earlier"], shown["figure"], shown[".map"]) == ([], [], [])
    assert len(shown["article"]) == 2


def test_a_town_without_a_report_is_not_called_clear(page_of):
    shown = page_of([group("大雨", "10:00", 松江市=4)], "--area", "奈良市")
    assert "確認できません" in shown[".worst"][0]
    assert shown[".untold"] == ["奈良市の警報・注意報の電文は入力にありません。"]


def test_an_area_is_only_for_the_page_and_must_be_known(run):
    result = run("render", "--area", "松江市", stdin=CODE)
    assert (result.exit_code, "--area is for --as html" in result.stderr) == (2, True)
    result = run(
        "render", "--as", "html", "--area", "松絵市", stdin=group("大雨", "10:00", 松江市=4)
    )
    assert (result.exit_code, result.stdout, "松江市" in result.stderr) == (2, "", True)


def test_a_time_is_only_for_the_page(run):
    assert run("render", "--at", "2005-04-13", stdin=CODE).exit_code == 2


def test_a_page_template_written_for_the_first_release_renders(tmp_path):
    (tmp_path / "page.html.j2").write_text(
        "{{ count }} {{ tides.svg[:4] | safe }} {{ tides.height > 0 }}{% for s in sections %}|"
        "{{ s.t.kind }}{{ s['origin'] }} {{ s.chart.svg[:4] | safe if s.chart }} {{ s.ja[:2] }} "
        "{{ s.en | length > 9 }} {{ s.findings | length }} "
        "{% for text, meaning in s.pieces if meaning %}{{ text[:6] if loop.first }}{% endfor %}"
        "{% endfor %}",
        "utf-8",
    )
    head, *parts = render(telegrams(CODE + TIDE), "html", templates=tmp_path).split("|")
    assert head == "2 <svg True"
    assert parts == ["wwjp60 <svg 全般 True 0 WWJP60", "tide  潮位 True 0 ﾁﾖｳｲｶﾝ"]
