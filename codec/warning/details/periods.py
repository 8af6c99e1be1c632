"""When a hazard is expected, in the forecaster's words and on the clock."""

from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import Annotated, NamedTuple, Self

from pydantic import AfterValidator, Field, WithJsonSchema, model_validator

from ...core.days import JST, DayWindow, dates_with_day
from ...core.model import Day, Model
from .terms import PARTS, REFUSAL

PartOfDay = Annotated[str, AfterValidator(PARTS.value), WithJsonSchema(PARTS.schema)]

# The text gives only the day of the month. A forecast looks ahead, so the date is sought among
# today and the next 20 days first, and only then among the 10 days before.
_FORECAST_DAYS = DayWindow(back=10, ahead=20, prefers_ahead=True)


class Span(NamedTuple):
    start: datetime
    end: datetime


# The bulletins of one day name the same few parts of the next days.
@lru_cache(maxsize=1024)
def _span(day: int, part: str | None, hour: int | None, today: date) -> Span | None:
    dates = dates_with_day(day, today, _FORECAST_DAYS)
    if not dates:
        return None
    if hour is not None:
        first = last = hour
    elif part is not None:
        # For a part of the day, `more` is the hours at which it starts and ends: 15 18 for 夕方.
        first, last = map(int, PARTS[part].more)
    else:
        first, last = 0, 24
    midnight = datetime.combine(dates[0], datetime.min.time(), JST)
    return Span(midnight + timedelta(hours=first), midnight + timedelta(hours=last))


class When(Model):
    """A day (２４日), a part of one (２４日夕方) or an hour (２４日１８時頃), in JST."""

    day: Day | None = None
    part: PartOfDay | None = None
    hour: Annotated[int, Field(ge=0, le=24)] | None = None
    # Whether the hour is written with a leading zero, as ０９時頃. It does not change the time.
    zero_padded: bool = False

    @model_validator(mode="after")
    def _is_one_time(self) -> Self:
        named = (self.part is not None) + (self.hour is not None)
        if named > 1 or not (named or self.day):
            raise ValueError(REFUSAL("when"))
        return self

    @classmethod
    def at(cls, time: datetime) -> Self:
        """The day, and the three-hour part of it, in which a time lies."""
        time = time.astimezone(JST)
        # The first eight rows of PARTS are the three-hour parts, in order from midnight. The other
        # seven, such as 午前中, overlap them and are never chosen here.
        return cls(day=time.day, part=list(PARTS)[time.hour // 3])

    def span(self, issued: datetime) -> Span | None:
        """The hours that the words cover. None without a day, or if no such date is near."""
        if self.day is None:
            return None
        return _span(self.day, self.part, self.hour, issued.astimezone(JST).date())


class Period(Model):
    """Without `start` it has begun. With `continues` it goes on after `end` (以後も続く)."""

    start: When | None = None
    end: When | None = None
    continues: bool = False

    @model_validator(mode="after")
    def _has_a_limit(self) -> Self:
        if not (self.start or self.end):
            raise ValueError(REFUSAL("period"))
        return self

    def span(self, issued: datetime) -> Span | None:
        """From the start, or else the time of issue, to the last hour that is named.

        Without an `end`, that is the end of the start's own hours. `continues` adds nothing.
        It is None if the start or the end cannot be given a date.
        """
        first = self.start.span(issued) if self.start else Span(issued, issued)
        last = self.end.span(issued) if self.end else first
        return Span(first.start, last.end) if first and last else None
