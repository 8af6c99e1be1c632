"""Rules, and the findings that are made under them.

A finding is made in two steps. Calling a `Rule` gives a `Remark`, which says what is wrong but not
where: `rules.TIME(found="2561")`. Giving that a line and a column makes a `Finding`. A reader knows
the place at once, and passes both to `Source.report`. A check on an object knows only the field, so
it names that with `.on("rows", 0, "time")`, and the pipeline traces the field to its place.
"""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from denbun.templates import Language

from .messages import Message, Wording, translate, translate_clause

Severity = Literal["error", "warning", "note"]
# The way to a field within a model, by names and indices: ("rows", 0, "station").
Path = tuple[str | int, ...]

# The messages that belong to no one rule.
COMMON = Wording("common")
_FIELD = Wording("field")


class Finding(NamedTuple):
    """One thing wrong with, or repaired in, the input. Lines and columns count from 1."""

    rule: str
    severity: Severity
    line: int
    column: int
    message: str
    clause: str
    length: int = 1
    source_line: str = ""

    @property
    def values(self) -> Mapping[str, object]:
        """What the message is made of."""
        return self.message.values if isinstance(self.message, Message) else {}

    def translated(self, language: Language) -> "Finding":
        """The finding with its message and its clause in "ja" or "en"."""
        message = translate(self.message, language)
        clause = translate_clause(self.clause, language)
        return self._replace(message=message, clause=clause)

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.severity} {self.rule}: {self.message}"


class Rule(NamedTuple):
    """One thing that input can get wrong. `clause` is the part of JMA's notice that says so.

    Its summary and its messages are in the section of the catalogue that has its name.
    """

    name: str
    severity: Severity
    clause: str

    def __call__(self, key: str = "message", /, **values: object) -> "Remark":
        """A remark in the words of one of the rule's messages, filled with these values."""
        return Remark(self, Message(self.name, key, values))


class RuleSet(list[Rule]):
    """Declares the rules that share a prefix."""

    def __init__(self, prefix: str, clause: str = "") -> None:
        self.prefix = prefix
        self.clause = clause

    def add(self, name: str, severity: Severity, clause: str = "") -> Rule:
        """Declare a rule. Without a clause of its own, it has that of the set."""
        rule = Rule(f"{self.prefix}/{name}", severity, clause or self.clause)
        self.append(rule)
        return rule


class Remark(NamedTuple):
    """A finding without its place. One about an object has the path of the field instead."""

    rule: Rule
    message: str
    path: Path = ()

    def on(self, *path: str | int) -> "Remark":
        """The remark as one about the field at this path."""
        return Remark(self.rule, self.message, path)

    def named(self) -> "Remark":
        """The remark with its path in front of its message, unless it stands there already."""
        is_named = isinstance(self.message, Message) and self.message.section == _FIELD.section
        if is_named or not self.path:
            return self
        message = _FIELD("message", path=dotted(self.path), message=self.message)
        return Remark(self.rule, message, self.path)

    def at(self, line: int = 1, column: int = 1, length: int = 1, text: str = "") -> Finding:
        """The finding at a place in the input. `text` is the line that stands there."""
        rule = self.rule
        return Finding(
            rule.name, rule.severity, line, column, self.message, rule.clause, length, text
        )


class DecodeError(ValueError):
    """The input gives no telegram. `findings` says why."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = list(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(str(finding) for finding in self.findings if finding.severity == "error")


def has_error(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def dotted(path: Path) -> str:
    """A path as messages show it: rows.0.station."""
    return ".".join(map(str, path))


def corrected(meaning: str, is_correction: bool) -> str:
    """The meaning of a heading, with its mark of a correction if it has one."""
    return COMMON("correction", meaning=meaning) if is_correction else meaning
