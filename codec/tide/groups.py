"""Cuts a row into its groups. Blanks stand within groups too, so a row cannot just be split.

Each pattern takes the wire's five columns, and also what is left of them once a PDF or a browser
has made every run of blanks alike. Both have one reading only.
"""

import re
from typing import NamedTuple


class Form(NamedTuple):
    name: str
    wanted: str
    pattern: re.Pattern[str]


def _form(name: str, wanted: str, pattern: str) -> Form:
    return Form(name, wanted, re.compile(f" +({pattern})(?= |$)"))


def _level(group: int) -> str:
    return f"{group}([01])(?:([0-9]{{3}})| +([0-9]{{1,3}}))"


def _pair(group: int) -> str:
    # 41123, 411 2, 4 350, 4 3 3, and the pasted 4 3 50
    first = "([0-9]{2})| +([0-9](?=[0-9]{2})|[0-9]{1,2}(?= ))"
    return f"{group}(?:{first})(?:([0-9]{{2}})| +([0-9]{{1,2}}))"


FORMS = [
    _form("time", "the time, DDHHM", "([0-9]{2})([0-9]{2})([0-9])"),
    _form("level_dl_cm", "group 1, the level above DL", _level(1)),
    _form("level_tp_cm", "group 2, the level above TP", _level(2)),
    _form("anomaly_cm", "group 3, the anomaly", _level(3)),
    _form("high_tide", "group 4, the time of high tide", f"{_pair(4)}|4 ?/{{3,4}}|/{{3,5}}"),
    _form("high_level", "group 5, the level of high tide", f"{_level(5)}|5 ?/{{3,4}}|/{{3,5}}"),
    _form("duration_hours", "group 6, the duration", f"{_pair(6)}|6(?:/{{3,4}})?(?= +[^ 0-9]|$)"),
]


class Group(NamedTuple):
    """`numbers` is empty for a group that is marked as missing."""

    text: str
    column: int
    numbers: list[int]


def read_group(form: Form, line: str, column: int) -> Group | None:
    if match := form.pattern.match(line, column):
        return Group(match[1], match.start(1), [int(n) for n in match.groups()[1:] if n])
    return None
