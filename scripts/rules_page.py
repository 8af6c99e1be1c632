"""Writes docs/rules.md from the catalogue: `make docs`."""

import sys
from itertools import groupby

from denbun.codec.reading import RuleEntry, catalogue

INTRODUCTION = """# Rules

This page is made from the catalogue that `denbun rules` lists. Rule names are stable.

| severity | meaning |
|---|---|
| error | The telegram breaks its notice, or its meaning is in doubt. There is no object. |
| warning | It has one meaning, but that is contradictory, implausible or unknown. |
| note | It was read after a harmless repair. Each kind of repair is noted once for each input. |

The rules across telegrams (`wwjp60/correction-order`, `marine/typhoon-jump`, `marine/low-jump`,
`tide/datum`, `tide/duration-clock`, `tide/high-tide-change`, `tide/level-jump`,
`record-rain/number`, `warning/cancellation` and `warning/status`) run only in `validate`.
They are warnings, because an archive may have gaps.
"""


def prefix_of(rule: RuleEntry) -> str:
    """The first part of a rule's name, such as tide in tide/group."""
    return rule.name.partition("/")[0]


def page() -> str:
    """The introduction, and a table for each prefix."""
    lines = [INTRODUCTION]
    for prefix, rules in groupby(sorted(catalogue(), key=prefix_of), key=prefix_of):
        lines += [f"## {prefix}\n", "| rule | severity | summary | clause |", "|---|---|---|---|"]
        for rule in rules:
            lines.append(f"| `{rule.name}` | {rule.severity} | {rule.summary} | {rule.clause} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
