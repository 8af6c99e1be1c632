"""`in_force`, the public way to ask what a series of warnings leaves in force.

The work is done in warning/state/. This module takes records and telegrams to it.
"""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple, get_args

from ..core.days import JST
from ..core.model import Telegram
from ..warning import WarningBulletin
from ..warning.state import (
    By,
    Gap,
    InForce,
    TelegramRef,
    WarningReport,
    digest_of,
    fold_reports,
    gaps_of,
    report_of,
    rows_of,
)
from .record import Record


class Warnings(NamedTuple):
    """What is in force, the gravest first, and what the input cannot tell."""

    rows: list[InForce]
    gaps: list[Gap]


def in_force(
    records: Iterable[Record | Telegram], *, at: datetime | None = None, by: By = "area"
) -> Warnings:
    """The warnings that records or telegrams leave in force, in whatever order they come.

    Reports issued after `at`, which is JST unless it has a zone, do not count. Nor do records
    that could not be read, or telegrams of other kinds. `by` is "area" or "municipality".
    """
    if by not in get_args(By):
        raise ValueError(f"by is 'area' or 'municipality', not {by!r}")
    if at and at.tzinfo is None:
        at = at.replace(tzinfo=JST)
    digests = []
    for number, record in enumerate(records):
        content = record.content if isinstance(record, Record) else record
        report = report_of(content) if isinstance(content, WarningBulletin) else content
        if isinstance(report, WarningReport) and (at is None or report.issued <= at):
            digests.append(digest_of(report, TelegramRef(number, "", report.issued)).slim())
    state, _ = fold_reports(digests)
    # Rank 0 is the gravest, so the gravest kinds come first.
    rows = sorted(rows_of(state, by), key=lambda row: row.kind.hazard.rank)
    return Warnings(rows, gaps_of(state))
