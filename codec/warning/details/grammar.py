"""What one unwrapped line of the body says. templates/warning/details.j2 is its mirror.

There is a function for each sort of line. It raises ValueError or KeyError for a line of another
sort, and `parse` then tries the next. The forms are those of JMA's sample texts.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, NamedTuple

from ...core.dateline import widen_figures
from ..tables.hazards import BY_TITLE, LEVELS
from .model import COLUMNS, WORD, Amount, Entry, Forecast, Layout, Listing, Outlook, Wind
from .periods import Period, When
from .terms import (
    ATTENTION,
    BOUNDS,
    DIRECTIONS,
    ELEMENTS,
    LIKELIHOODS,
    PARTS,
    QUALIFIERS,
    QUANTITIES,
    SCOPES,
    STATUSES,
)

Role = (
    Layout
    | Literal["scope", "kinds", "remarks", "forecast", "amounts", "additions", "stars", "listing"]
)
# No longer line is tried, which bounds the time that a damaged body can take.
LONGEST = 12 * COLUMNS


class Line(NamedTuple):
    """The values of one line. The `role` of a place's first line is the name of its layout."""

    role: Role
    name: str | None = None
    kinds: tuple[Entry, ...] = ()
    attention: tuple[str, ...] = ()
    outlooks: tuple[Outlook, ...] = ()
    forecast: Forecast | None = None
    amounts: tuple[Amount, ...] = ()
    additions: tuple[str, ...] = ()
    listing: Listing | None = None
    scope: str | None = None
    # Whether a line of remarks starts with 特記事項.
    is_labelled: bool = False
    # The number of full-width blanks before the first word.
    indent: int = 0
    # Whether the template would write these values on one line and in these very words. False
    # is always safe, and is what the rare sorts of line have: see regular.py.
    is_regular: bool = False


_LEVEL_WORDS = list(LEVELS.values())
_LEVEL = "|".join(_LEVEL_WORDS)
# ２４日, ２４日夕方 or ２４日１８時頃.
_WHEN = re.compile(f"(?:([０-９]{{1,2}})日)?(?:({PARTS.pattern})|([０-９]{{1,2}})時頃)?")
# 大雨（土砂災害、浸水害）.
_NAMED = re.compile("([^（）]+)(?:（([^（）]+)）)?")
# 大雨，洪水警報.
_GROUP = re.compile(f"(.+?)({_LEVEL})")
# ［警報］大雨，洪水.
_COLUMN = re.compile(f"［({_LEVEL})］(.+)")
# ３日夜遅くまでに暴風警報に切り替える可能性が高い.
_OUTLOOK = re.compile(f"(.+?)までに(.+)に切り替える({LIKELIHOODS.pattern})")
# 風　２５日夕方まで　南の風のち西の風　ピークは２４日夕方.
_FORECAST = re.compile(
    f"({ELEMENTS.pattern})"
    "(?:　(?P<period>(?:[０-９]|満潮)[^　]*(?:　以後も続く)?))?"
    "(?P<winds>(?:　[^　]+)*?)"
    f"(?:　(?:(?P<of>{ELEMENTS.pattern})の)?ピークは(?P<peak>[^　]+))?"
)
# ２４日朝から２５日夕方まで, or ２５日夕方にかけて　以後も続く.
_PERIOD = re.compile(
    "(?:(?P<start>.+?)から)?(?:(?P<end>.+?)(?:まで|にかけて(?=　)))?(?P<on>　以後も続く)?"
)
_DIRECTION = f"({DIRECTIONS.pattern})の風"
# 海上　南の風のち西の風, with or without the locality.
_WIND = re.compile(f"(?:　(?![^　]*の風)({WORD}))?　{_DIRECTION}(?:のち{_DIRECTION})?")
# １時間最大雨量 or 波高.
_LABEL = re.compile(f"(?:^|　)(?:([０-９]{{1,2}})時間)?({QUANTITIES.pattern})(?=　)")
# 陸上　１００メートル以下, or 標高　２．０メートルの高さ. A figure or a datum is never a locality.
_VALUE = re.compile(
    f"(?:　(?![０-９．]+[ァ-ー]|ＴＰ上　|標高　)({WORD}))?(?:　(ＴＰ上|標高))?"
    f"　([０-９]{{1,4}}(?:．[０-９]{{1,2}})?)([ァ-ー]+)(の高さ)?({BOUNDS.pattern})?"
)
# "This telegram lists only the kinds that concern ...", with a scope from terms.tsv.
_SCOPE = re.compile(f"この電文は、({SCOPES.pattern})に関する種類のみを記載しています。")
_DATUMS: dict[str, Literal["tp", "elevation"]] = {"ＴＰ上": "tp", "標高": "elevation"}
_IS_WORD = re.compile(WORD).fullmatch
# These are read, but the template spells them otherwise: ０５日 as ５日, a period that goes on
# with にかけて, and a qualifier in kanji.
_IRREGULAR_SPELLING = re.compile("０[０-９]日|まで　以後も続く|[a-z]")


# The areas of a bulletin share most of their lines, and so do an office's successive bulletins.
@lru_cache(maxsize=4096)
def parse(text: str) -> Line | None:
    """None for a line that the grammar does not know."""
    words = text.strip("　")
    if not 0 < len(words) <= LONGEST:
        return None
    indent = len(text) - len(text.lstrip("　"))
    for read in _BY_INDENT[min(indent, 2)]:
        try:
            line = read(words)
        except (ValueError, KeyError):
            continue
        is_spelt_regularly = not text.endswith("　") and not _IRREGULAR_SPELLING.search(words)
        return line._replace(indent=indent, is_regular=line.is_regular and is_spelt_regularly)
    return None


@lru_cache(maxsize=1024)
def when(text: str) -> When:
    """A time such as ２４日夕方. Raises ValueError for other words."""
    day, part, hour = _whole(_WHEN, text).groups()
    return When(
        day=int(day) if day else None,
        part=PARTS.by_kanji.get(part),
        hour=int(hour) if hour else None,
        zero_padded=bool(hour) and len(hour) > len(str(int(hour))),
    )


def outlook(text: str) -> Outlook:
    by, named, likelihood = _whole(_OUTLOOK, text).groups()
    entry = _entry(named)
    return Outlook(kind=entry.kind, qualifiers=entry.qualifiers, by=when(by), likelihood=likelihood)


def _whole(pattern: re.Pattern[str], text: str) -> re.Match[str]:
    if match := pattern.fullmatch(text):
        return match
    raise ValueError(text)


def _each(pattern: re.Pattern[str], text: str) -> list[re.Match[str]]:
    """The matches, which must make up the whole text."""
    matches = list(pattern.finditer(text))
    if sum(len(match[0]) for match in matches) != len(text):
        raise ValueError(text)
    return matches


def word(text: str) -> str:
    """A free word. One that ends like a kind is a sign that the line has been misread."""
    if not _IS_WORD(text) or text.endswith(("警報", "注意報")):
        raise ValueError(text)
    return text


@lru_cache(maxsize=1024)
def _entry(text: str, level: str = "", status: str | None = None) -> Entry:
    name, qualifiers = _whole(_NAMED, text).groups()
    if name + level not in BY_TITLE:
        raise ValueError(text)
    values = [QUALIFIERS.value(item) for item in qualifiers.split("、")] if qualifiers else []
    return Entry(kind=name + level, qualifiers=tuple(values), status=status)


class _Group(NamedTuple):
    """The kinds that share one word for their level: 大雨，洪水警報."""

    entries: tuple[Entry, ...]
    # The place of that word among the levels, 0 for the gravest.
    rank: int
    # False for 大雨特別，洪水警報, in which a name completes the word to another level.
    is_of_one_level: bool


@lru_cache(maxsize=1024)
def _group(names: str, level: str, status: str | None) -> _Group:
    entries = tuple(_entry(name, level, status) for name in names.split("，"))
    is_of_one_level = all(LEVELS[entry.hazard.level] == level for entry in entries)
    return _Group(entries, _LEVEL_WORDS.index(level), is_of_one_level)


def _group_with_level(text: str, status: str | None) -> _Group:
    names, level = _whole(_GROUP, text).groups()
    return _group(names, level, status)


@lru_cache(maxsize=1024)
def _statuses(text: str) -> Line:
    """［発表］大雨警報　雷注意報　［継続］波浪注意報."""
    entries: list[Entry] = []
    statuses: list[str] = []
    rank_before = -1
    is_regular = True
    for item in text.split("　"):
        if item.startswith("［"):
            kanji, _, item = item[1:].partition("］")
            statuses.append(STATUSES.by_kanji[kanji])
            rank_before = -1
        if not statuses:
            raise ValueError(text)
        group = _group_with_level(item, statuses[-1])
        entries += group.entries
        # Rank 0 is the gravest, so each group must be less grave than the one before.
        if group.rank <= rank_before or not group.is_of_one_level:
            is_regular = False
        rank_before = group.rank
    # The template names each status once, and never puts ［解除］ on a line with another.
    if len(statuses) > 1 and ("cancelled" in statuses or len(set(statuses)) < len(statuses)):
        is_regular = False
    return Line("kinds", kinds=tuple(entries), is_regular=is_regular)


def _area(text: str) -> Line:
    """The first line of an area: its name, and then its kinds by status."""
    name, _, rest = text.partition("　")
    if rest == "発表注意報・警報はなし":
        return Line("areas", word(name), is_regular=True)
    statuses = _statuses(rest)
    return Line("areas", word(name), statuses.kinds, is_regular=statuses.is_regular)


def _municipality(text: str) -> Line:
    """奈良市　［警報］大雨　［注意報］なし."""
    name, *columns = text.split("　")
    names_by_level = {}
    for column in columns:
        level, names = _whole(_COLUMN, column).groups()
        names_by_level[level] = names
    if len(names_by_level) < len(columns) or not names_by_level.keys() >= {"警報", "注意報"}:
        raise ValueError(text)

    entries: list[Entry] = []
    is_gravest_first = list(names_by_level) == sorted(names_by_level, key=_LEVEL_WORDS.index)
    is_regular = is_gravest_first and names_by_level.get("危険警報") != "なし"
    for level, names in names_by_level.items():
        if names != "なし":
            group = _group(names, level, None)
            entries += group.entries
            is_regular = is_regular and group.is_of_one_level
    return Line("municipalities", word(name), tuple(entries), is_regular=is_regular)


def _title(text: str) -> Line:
    """奈良県」大雨，洪水警報」雷注意報」, and 解除」 after that if they are cancelled."""
    name, *groups, rest = text.split("」")
    status = None
    if groups and groups[-1] == "解除":
        groups.pop()
        status = "cancelled"
    if rest or not groups:
        raise ValueError(text)
    entries: list[Entry] = []
    for group in groups:
        entries += _group_with_level(group, status).entries
    return Line("titles", word(name), tuple(entries))


def _scope(text: str) -> Line:
    return Line("scope", scope=SCOPES.by_kanji[_whole(_SCOPE, text)[1]])


def _stars(text: str) -> Line:
    """The line that opens the list by kind."""
    if text != "＊＊＊":
        raise ValueError(text)
    return Line("stars")


def _listing(text: str) -> Line:
    """A line of the list by kind: the kind, and then the places that have it."""
    named, *places = text.split("　")
    entry = _entry(named)
    listing = Listing(kind=entry.kind, qualifiers=entry.qualifiers, places=tuple(places))
    return Line("listing", listing=listing)


def _after(label: str, text: str) -> str:
    if not text.startswith(label + "　"):
        raise ValueError(text)
    return text[len(label) + 1 :]


def _more_remarks(text: str) -> Line:
    """The words of 特記事項, which has its label only on its first line."""
    words = text.split("　")
    attention = [ATTENTION.by_kanji[item] for item in words if item in ATTENTION.by_kanji]
    outlooks = [outlook(item) for item in words if item not in ATTENTION.by_kanji]
    # The words of attention share a line, and each outlook has its own.
    is_regular = not outlooks or len(words) == 1
    return Line(
        "remarks", attention=tuple(attention), outlooks=tuple(outlooks), is_regular=is_regular
    )


def _remarks(text: str) -> Line:
    return _more_remarks(_after("特記事項", text))._replace(is_labelled=True)


def _additions(text: str) -> Line:
    words = _after("付加事項", text).split("　")
    return Line("additions", additions=tuple(map(word, words)), is_regular=True)


@lru_cache(maxsize=1024)
def _period(text: str) -> Period:
    match = _PERIOD.fullmatch(text)
    if match is None:
        # A time alone is a period that starts and ends within it.
        return Period(start=when(text), end=when(text))
    start, end = (when(item) if item else None for item in match.group("start", "end"))
    return Period(start=start, end=end, continues=bool(match["on"]))


def _forecast(text: str) -> Line:
    match = _whole(_FORECAST, text)
    forecast = Forecast(
        element=match[1],
        period=_period(match["period"]) if match["period"] else None,
        winds=tuple(
            Wind(locality=wind[1], direction=wind[2], later=wind[3])
            for wind in _each(_WIND, match["winds"])
        ),
        peak=when(match["peak"]) if match["peak"] else None,
        peak_of=match["of"],
    )
    # A period that starts and ends in one part of a day is written as that part alone.
    period = forecast.period
    is_one_time = period is not None and not period.continues and period.start == period.end
    return Line("forecast", forecast=forecast, is_regular=not (is_one_time and "から" in text))


def _amounts(text: str) -> Line:
    """最大風速　陸上　１２メートル　海上　１８メートル. A line may give several quantities."""
    before, *parts = _LABEL.split(text)
    if before:
        raise ValueError(text)
    # Splitting gives three parts for each label: its hours, its name, and the text after it.
    labels = list(zip(parts[::3], parts[1::3], parts[2::3], strict=True))
    amounts = []
    is_regular = len(labels) == 1 and not text.startswith("０")
    for hours, label, values in labels:
        for match in _each(_VALUE, values):
            locality, datum, figures, unit, height, bound = match.groups()
            if unit != QUANTITIES[QUANTITIES.by_kanji[label]].unit_kanji:
                raise ValueError(text)
            amount = Amount(
                quantity=label,
                hours=int(hours) if hours else None,
                locality=locality,
                value=float(figures.replace("．", ".")),
                bound=bound,
                datum=_DATUMS.get(datum),
            )
            amounts.append(amount)
            due_figures = widen_figures(amount.figures).replace(".", "．")
            if figures != due_figures or bool(height) != (datum == "標高"):
                is_regular = False
    return Line("amounts", amounts=tuple(amounts), is_regular=is_regular)


# The sorts of line that can follow no blank, one blank, and two or more. The second row of a
# wrapped line may start with one blank, so amounts, statuses and remarks without a label need two.
_BY_INDENT: list[list[Callable[[str], Line]]] = [
    [_area, _municipality, _title, _stars, _listing, _scope],
    [_forecast, _remarks, _additions],
    [_amounts, _statuses, _more_remarks, _forecast, _remarks, _additions],
]
