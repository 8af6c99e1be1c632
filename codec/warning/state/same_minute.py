"""Weighs a copy against the report on one group that bears the same minute.

The two nearly always say the same, and then the report counts, since it is the finer. But a level
may change twice within a minute, and the input may lack one of the reports.

Kinds are compared by `rank`, in which 0 is the gravest.
"""

from typing import NamedTuple

from .copies import LANDSLIDE, RAIN, overlapping
from .digest import KindInForce, ReportDigest, TelegramRef
from .report import WarningReport, reaches


class Weighed(NamedTuple):
    """What is in force in the report's group."""

    kinds: list[KindInForce]
    # If the two disagree and the graver counts only for being graver: the telegram that has it.
    disputed: TelegramRef | None = None


def weigh(
    report: ReportDigest,
    copy: ReportDigest,
    *,
    reported: list[KindInForce],
    copied: list[KindInForce],
    known: list[KindInForce],
) -> Weighed:
    """Each place gets the graver of the two, unless the copy was made first.

    `reported` and `copied` are what each has in force in the report's group, the latter as
    `reconcile` gives it. `known` is what is in force in all groups, were there no copy.
    """
    if is_made_after(report.report, copy.report):
        return Weighed(reported)
    graver = [
        held
        for held in copied
        if not _is_reached(held, reported) and not _is_the_other_risk(held, known)
    ]
    # A legacy text leaves too much out for its silence to be a disagreement.
    is_milder = copy.report.is_copy and not all(_is_reached(held, copied) for held in reported)
    disputed = None
    if graver and not is_made_after(copy.report, report.report):
        disputed = copy.source
    elif is_milder:
        disputed = report.source
    kept = [old for old in reported if not any(_replaces(new, old) for new in graver)]
    return Weighed(graver + kept, disputed)


def is_made_after(one: WarningReport, other: WarningReport) -> bool:
    """Whether one report is known to be later than the other."""
    if one.issued != other.issued:
        return one.issued > other.issued
    if one.sent and other.sent and one.sent != other.sent:
        return one.sent > other.sent
    return one.is_correction and not other.is_correction


def _is_reached(held: KindInForce, others: list[KindInForce]) -> bool:
    """Whether the others have its hazard in its place, at its level or above."""
    return reaches((other.kind for other in overlapping(held, others)), held.kind.hazard)


def _is_the_other_risk(held: KindInForce, known: list[KindInForce]) -> bool:
    """A legacy text's 大雨特別警報 does not say whether it is for rain or landslides."""
    hazard = held.kind.hazard
    if held.from_copy or hazard.level != "emergency warning":
        return False
    risks = (RAIN, LANDSLIDE)
    there = [other.kind.hazard for other in overlapping(held, known)]
    return hazard.kanji in risks and any(
        other.kanji in risks and other.level == hazard.level for other in there
    )


def _replaces(new: KindInForce, old: KindInForce) -> bool:
    return new.kind.hazard.family == old.kind.hazard.family and new.place.holds(old.place)
