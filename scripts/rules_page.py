"""Writes docs/rules.md from the catalogue: `make docs`."""

import sys
from itertools import groupby

from denbun.codec.reading import RuleEntry, catalogue

INTRODUCTION = """# Rules

Every finding names the rule that gave it. This page lists all the rules, and their names do not
change between releases. `denbun rules RULE` also gives the clause of JMA's notice, or the other
source, on which a rule rests. Add `--lang ja` for Japanese.

```console
$ denbun rules tide/datum
…
  clause: notice 18 別紙2
```

Each rule has one of three severities:

- An **error** means that the telegram breaks its notice, or that its meaning is in doubt. denbun
  refuses the telegram.
- A **warning** means that the telegram can be read, but says something contradictory, implausible
  or unknown.
- A **note** only informs you, for example of a harmless repair.

Some rules compare a telegram with earlier ones. They are `wwjp60/correction-order`,
`marine/typhoon-jump`, `marine/low-jump`, `tide/datum`, `tide/duration-clock`,
`tide/high-tide-change`, `tide/level-jump`, `record-rain/number`, `warning/cancellation` and
`warning/status`. `validate` is the only command that applies them. They are never errors, because
an archive may have gaps.

[The glossary](glossary.md) explains the terms, and [Damage](damage.md) gives some thresholds.
"""


def prefix_of(rule: RuleEntry) -> str:
    """The first part of a rule's name, such as tide in tide/group."""
    return rule.name.partition("/")[0]


def page() -> str:
    """The introduction, and a list of the rules under each prefix."""
    lines = [INTRODUCTION]
    for prefix, rules in groupby(sorted(catalogue(), key=prefix_of), key=prefix_of):
        lines.append(f"## {prefix}\n")
        for rule in rules:
            lines.append(f"- `{rule.name}` ({rule.severity}): {rule.summary}")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
