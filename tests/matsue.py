"""Warning XML of our own making for three areas of Shimane, in the formats of 2026.

A town's kinds are given by JMA's names, with options after a slash: "大雨警報/浸水害/浸水警戒".
"""

from reports import report

AREAS = {
    ("松江地区", "320011"): {"松江市": "3220100", "安来市": "3220600"},
    ("出雲地区", "320012"): {"出雲市": "3220300"},
    ("隠岐", "320030"): {"海士町": "3252500"},
}
TOWNS = [town for towns in AREAS.values() for town in towns]
LEVELS = {2: "注意報", 3: "警報", 4: "危険警報", 5: "特別警報"}
CODES = {
    "大雨注意報": "10", "大雨警報": "03", "大雨危険警報": "43", "大雨特別警報": "33",
    "土砂災害注意報": "29", "土砂災害警報": "09", "土砂災害危険警報": "49",
    "土砂災害特別警報": "39",
    "高潮注意報": "19", "高潮警報": "08", "高潮危険警報": "48", "高潮特別警報": "38",
    "雷注意報": "14", "洪水警報": "04", "暴風危険警報": "45",
    "暴風警報": "05", "強風注意報": "15", "竜巻注意報": "46",
}  # fmt: skip
GROUPS = {"大雨": "大雨", "土砂災害": "土砂", "高潮": "高潮"}
HEADING = "［危険警報・氾濫特別警報の発表状況］"


def _kind(words):
    name, *options = words.split("/")
    title = name[4:] if name.startswith("レベル") else name
    status = "解除" if "解除" in options else "発表"
    conditions = "、".join(o for o in options if o in ("土砂災害", "浸水害", "氾濫発生"))
    notes = "".join(f"<Note>{o}</Note>" for o in options if o.endswith(("警戒", "注意")))
    return (
        f"<Kind><Name>{name}</Name><Code>{CODES[title]}</Code><Status>{status}</Status>"
        f"<Condition>{conditions}</Condition><Attention>{notes}</Attention></Kind>"
    )


def _item(name, code, kinds):
    said = "".join(map(_kind, kinds)) or "<Kind><Status>発表警報・注意報はなし</Status></Kind>"
    return f"<Item>{said}<Area><Name>{name}</Name><Code>{code}</Code></Area></Item>"


def _gravest(kinds):
    """An area lists each hazard at the highest level of its towns."""
    by_hazard = {}
    for ending in ("注意報", "警報", "危険警報", "特別警報"):
        for name in (kind.split("/")[0] for kind in kinds if "解除" not in kind):
            if name.endswith(ending):
                by_hazard[name.lstrip("レベル２３４５")[:2]] = name
    return by_hazard.values()


def xml(title, time, kinds, notice=None):
    areas, towns = "", ""
    for (name, code), own in AREAS.items():
        areas += _item(name, code, _gravest([k for town in own for k in kinds.get(town, [])]))
        towns += "".join(_item(town, own[town], kinds.get(town, [])) for town in own)
    body = "" if notice is None else f"<Notice>{HEADING}\n{notice}</Notice>"
    body += f'<Warning type="気象警報・注意報（市町村等をまとめた地域等）">{areas}</Warning>'
    body += f'<Warning type="気象警報・注意報（市町村等）">{towns}</Warning>'
    return report(title, "", body).replace("2015-04-13T13:00", f"2026-07-01T{time}")


def group(hazard, time, **levels):
    """VPWW55, VPWW56 or VPWW57, with the alert level of each town."""
    kinds = {
        town: [f"レベル{'０１２３４５'[level]}{hazard}{LEVELS[level]}"]
        for town, level in levels.items()
        if level
    }
    return xml(f"気象警報・注意報（Ｒ０６）（{GROUPS[hazard]}）", time, kinds)


def copy(time, notice="なし", title="気象特別警報・警報・注意報", **kinds):
    return xml(title, time, {town: words.split() for town, words in kinds.items()}, notice)


def copy_of(time, levels, title):
    """The copy that JMA would issue for levels given by hazard and town."""
    kinds = {}
    for town in TOWNS:
        rain, slide, surge = (levels[hazard].get(town, 0) for hazard in GROUPS)
        rain, slide, surge = (3 if level == 4 else level for level in (rain, slide, surge))
        words = [f"高潮{LEVELS[surge]}"] if surge else []
        if top := max(rain, slide):
            options = [f"大雨{LEVELS[top]}"]
            for level, condition, risk in (
                (slide, "土砂災害", "土砂災害"),
                (rain, "浸水害", "浸水"),
            ):
                if level == top > 2:
                    options.append(condition)
                if level:
                    options.append(risk + ("警戒" if level > 2 else "注意"))
            words.append("/".join(options))
        kinds[town] = " ".join(words)
    lines = []
    for hazard in ("大雨", "高潮"):
        if towns := [town for town, level in levels[hazard].items() if level == 4]:
            lines.append(f"〈レベル４{hazard}危険警報〉{'、'.join(towns)}")
    return copy(time, "\n".join(lines) or "なし", title, **kinds)
