"""The one way to find the date of a bare day. The expected dates are read off a calendar."""

from datetime import date

import pytest

from denbun.codec.core import DayWindow, dates_with_day

EITHER_WAY = DayWindow(back=31, ahead=31)


@pytest.mark.parametrize(
    ("day", "reference", "window", "expected"),
    [
        # The nearest comes first, across the end of a year too.
        (31, "2026-01-01", EITHER_WAY, ["2025-12-31", "2026-01-31"]),
        (1, "2025-12-31", EITHER_WAY, ["2026-01-01", "2025-12-01"]),
        # Both are 15 days away, so the earlier comes first.
        (1, "2026-04-16", EITHER_WAY, ["2026-04-01", "2026-05-01"]),
        # A month that lacks the day is passed over.
        (29, "2026-03-01", EITHER_WAY, ["2026-03-29", "2026-01-29"]),
        (29, "2024-03-01", EITHER_WAY, ["2024-02-29", "2024-03-29"]),
        # Both ends belong to the window.
        (8, "2026-06-10", DayWindow(back=2, ahead=3), ["2026-06-08"]),
        (13, "2026-06-10", DayWindow(back=2, ahead=3), ["2026-06-13"]),
        (7, "2026-06-10", DayWindow(back=2, ahead=3), []),
        (14, "2026-06-10", DayWindow(back=2, ahead=3), []),
        # The window stops where the calendar does.
        (1, "9999-12-31", EITHER_WAY, ["9999-12-01"]),
        # A date 19 days ahead is preferred to one 9 days back.
        (1, "2026-02-10", DayWindow(10, 20, prefers_ahead=True), ["2026-03-01", "2026-02-01"]),
    ],
)
def test_the_dates_with_a_day_come_in_order_of_preference(day, reference, window, expected):
    dates = dates_with_day(day, date.fromisoformat(reference), window)
    assert [found.isoformat() for found in dates] == expected
