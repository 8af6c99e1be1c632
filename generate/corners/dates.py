"""The times at which a bulletin's date line is easiest to get wrong.

The corners of record rain and of the warning bulletin both use them.
"""

from datetime import datetime


def jst(time: str) -> datetime:
    """A time in ISO form without a zone, taken as Japan Standard Time."""
    return datetime.fromisoformat(time + "+09:00")


DATE_LINE_CORNERS = [
    # The last minute of Showa, and the first of Heisei.
    jst("1989-01-07T23:59"),
    jst("1989-01-08T00:00"),
    # The last minute of Heisei, and the first of Reiwa.
    jst("2019-04-30T23:59"),
    jst("2019-05-01T00:00"),
    # The turn of a year, and a leap day.
    jst("2019-12-31T23:59"),
    jst("2020-01-01T00:05"),
    jst("2020-02-29T12:00"),
]
