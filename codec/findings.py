"""Rules, and the findings that they give."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "note"]
Path = tuple[str | int, ...]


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

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.severity} {self.rule}: {self.message}"


class Rule(NamedTuple):
    """An entry of the catalogue. A rule that is not about a telegram's text lists no kinds."""

    name: str
    severity: Severity
    summary: str
    clause: str
    kinds: tuple[str, ...]

    def at(
        self, message: str, line: int = 1, column: int = 1, length: int = 1, text: str = ""
    ) -> Finding:
        return Finding(self.name, self.severity, line, column, message, self.clause, length, text)


class RuleSet(list[Rule]):
    """Declares the rules that share a prefix, and remembers them for the catalogue."""

    def __init__(self, prefix: str, kinds: tuple[str, ...] = (), clause: str = "") -> None:
        self.prefix, self.kinds, self.clause = prefix, kinds, clause

    def add(self, name: str, severity: Severity, summary: str, clause: str = "") -> Rule:
        rule = Rule(f"{self.prefix}/{name}", severity, summary, clause or self.clause, self.kinds)
        self.append(rule)
        return rule


class Remark(NamedTuple):
    """A finding about an object, before its path is traced to a place in the text."""

    rule: Rule
    path: Path
    message: str


class DecodeError(ValueError):
    """The input gives no telegram. `findings` says why."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = list(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(str(f) for f in self.findings if f.severity == "error")


def has_error(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def dotted(path: Path) -> str:
    return ".".join(map(str, path))


def quote(value: object) -> str:
    """A piece of the input for a message: short, and with control characters escaped."""
    text = repr(value).replace("\\u3000", "\u3000")
    return text if len(text) <= 60 else text[:57] + "..."
