"""The model of the katakana marine warning.

The content comes from ../marine/content.py. This adds the heading and the preamble, and refuses
the names that the text could not spell.
"""

from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from ..core.days import month_length
from ..core.kana import is_word, narrow
from ..core.messages import Wording
from ..core.model import Day, Edition, Hour, Kana, Minute, Refusal, Undated, fields_of
from ..marine import dictionary
from ..marine.content import WARNING_HOURS, Content, Disturbance, Extra

Hours = Annotated[int, Field(gt=0, le=240)]
# A regular warning says that it is updated this often.
UPDATE_HOURS = 6
_REFUSAL = Wording("marine-text/refusal")


class Stamp(NamedTuple):
    """A time as the text gives it: in UTC, and without a month."""

    day: int
    hour: int
    minute: int


class MarineText(Content, Undated):
    """The general marine warning in katakana. The day and time, in UTC, are the analysis's.

    `days_in_month` matters only when a time in the text falls in the next month, and `edition`
    only when a phrase differs between the two. Otherwise they are reset to their defaults.
    """

    kind: Literal["marine-text"] = "marine-text"
    day: Day
    hour: Hour
    minute: Minute = 0
    days_in_month: Annotated[int, Field(ge=28, le=31)] | None = None
    # Whether this is an extra warning (臨時警報). It has nothing to do with `extras` below.
    extra: bool = False
    correction: bool = False
    office: Kana = "ｷｼﾖｳ"
    edition: Edition = 2008
    valid_hours: Hours = WARNING_HOURS
    update_hours: Hours = UPDATE_HOURS
    # The unknown sentences that stand before the first warning.
    extras: tuple[Extra, ...] = ()

    # pydantic would give this class a hash of its own, in which the month counts.
    __hash__ = Undated.__hash__

    def model_post_init(self, context: object) -> None:
        """Reset the two fields that the text may not show, so that it reads back as equal."""
        systems: list[Disturbance] = []
        for _, section in self.sections():
            systems += section.disturbances

        furthest_hours = self.valid_hours
        for system in systems:
            for forecast in system.forecasts:
                furthest_hours = max(furthest_hours, forecast.hours or 0)
        last_day = self.day + (self.hour + furthest_hours) // 24
        length = self.days_in_month or (month_length(self.month) if self.month else 31)
        # The model is frozen, so its fields are set in its dictionary.
        self.__dict__["days_in_month"] = length if last_day > length else None

        causes = [warning.cause for warning in self.warnings]
        if "tropical-depression" not in causes and not any(map(_shows_edition, systems)):
            self.__dict__["edition"] = 2008

    def stamp(self, hours: int) -> Stamp:
        """The day and time so many hours after the analysis."""
        days, hour = divmod(self.hour + hours, 24)
        day = (self.day + days - 1) % (self.days_in_month or 31) + 1
        return Stamp(day, hour, self.minute)

    def _refusals(self) -> Iterator[Refusal]:
        """Each name of a place or a storm that is neither in the dictionary nor in wire kana."""
        for path, name in fields_of(self):
            if path[-1] != "name" or not isinstance(name, str) or is_word(name):
                continue
            family = dictionary.family_of_name(path)
            if name not in dictionary.FAMILIES[family]:
                half_width = narrow(name)
                key = f"{family}-nearest" if is_word(half_width) else family
                yield Refusal(path, _REFUSAL(key, found=name, nearest=half_width))


def _shows_edition(system: Disturbance) -> bool:
    """Whether the text for a system has a phrase that differs between the editions.

    Those are the tropical depression, the forecast circle, and the heading of late forecasts.
    """
    former_type = system.former.type if system.former else None
    if "tropical-depression" in (system.type, former_type, system.becoming):
        return True
    for forecast in system.forecasts:
        has_circle = forecast.position and forecast.circle_radius_nm
        is_late = (forecast.hours or 0) > WARNING_HOURS
        if has_circle or is_late or forecast.becoming == "tropical-depression":
            return True
    return False
