"""Cuts a row into its groups. Blanks stand within groups too, so a row cannot just be split.

Each pattern takes the wire's five columns, and also what is left of them once a PDF or a browser
has made every run of blanks alike. Both have one reading only.
"""

import re
from typing import NamedTuple

# Notice 18 gives each group five columns.
WIDTH = 5


def _level(group: int) -> str:
    """The group's number, 1 for minus or else 0, and centimetres: 20 43, 20043 or 21  9."""
    return f"{group}([01])(?:([0-9]{{3}})| +([0-9]{{1,3}}))"


def _pair(group: int) -> str:
    """The group's number and two numbers: 41123, 411 2, 4 350, 4 3 3, or the pasted 4 3 50."""
    first = "([0-9]{2})| +([0-9](?=[0-9]{2})|[0-9]{1,2}(?= ))"
    second = "([0-9]{2})| +([0-9]{1,2})"
    return f"{group}(?:{first})(?:{second})"


def _missing(group: int) -> str:
    """The example of notice 18 has 4//// for a missing high tide, and its prose has ///."""
    return f"{group} ?/{{3,4}}|/{{3,5}}"


# The groups of a row in their order, under the names by which findings point to them.
_GROUPS = {
    # The day, the hour, and the tens of minutes.
    "time": "([0-9]{2})([0-9]{2})([0-9])",
    "level_dl_cm": _level(1),
    "level_tp_cm": _level(2),
    "anomaly_cm": _level(3),
    # The hour and minute of the next high tide, and then its level.
    "high_tide": f"{_pair(4)}|{_missing(4)}",
    "high_level": f"{_level(5)}|{_missing(5)}",
    # Days and hours. A storm surge has none, and the example gives it a 6 with four blanks.
    "duration_hours": f"{_pair(6)}|6(?:/{{3,4}})?(?= +[^ 0-9]|$)",
}
FORMS = {name: re.compile(f" +({pattern})(?= |$)") for name, pattern in _GROUPS.items()}


class Group(NamedTuple):
    """A group as it stands in its line. `numbers` is empty if it is marked as missing."""

    text: str
    column: int
    numbers: list[int]


def read_group(pattern: re.Pattern[str], line: str, column: int) -> Group | None:
    """The group that follows the blanks at a column, if it has the form of this pattern."""
    match = pattern.match(line, column)
    if match is None:
        return None
    text, *figures = match.groups()
    return Group(text, match.start(1), [int(number) for number in figures if number])
