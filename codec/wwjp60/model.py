"""The model of a WWJP60 telegram, and the values that its codes can say.

The content comes from ../marine/content.py, which allows more than WWJP60 has codes for. An object
with a wind of 37 knots is refused when it is built, and the message names the nearest legal values.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import Annotated, Literal

from pydantic import AwareDatetime, Field, field_validator

from ..core.days import whole_minute
from ..core.messages import Wording
from ..core.model import Refusal, Telegram, fields_of
from ..marine import dictionary
from ..marine.content import Content

# For each field that is written as a code, the figures that have one, in rising order.
SCALES: dict[str, Sequence[int]] = {
    "radius_nm": dictionary.RADII_NM,
    "opposite_radius_nm": dictionary.RADII_NM,
    "circle_radius_nm": dictionary.RADII_NM,
    "radius_1000hpa_nm": dictionary.RADII_NM,
    "max_kt": dictionary.WINDS_KT,
    "speed_kt": dictionary.SPEEDS_KT,
    "bearing_deg": dictionary.BEARINGS_DEG,
    "hours": dictionary.HOURS,
}
# A heading may end in an indicator such as CCA, which WMO calls BBB (WMO-No. 386, Part II,
# 2.3.2.2). This gives the model's field for its first two letters.
INDICATORS = {"CC": "correction", "AA": "amendment", "RR": "delayed"}
_REFUSAL = Wording("wwjp60/refusal")
# The title has four digits for the year. Times after the analysis must still fit in a datetime.
FIRST_TIME = datetime(1000, 1, 1, tzinfo=UTC)
LAST_TIME = datetime(9998, 12, 31, 23, 59, tzinfo=UTC)
# Only so much of an unknown name is compared with the dictionary's, to bound the time it takes.
_LONGEST_NAME = 40


class Wwjp60(Content, Telegram):
    """The general marine warning in code form. `time` is that of the analysis."""

    kind: Literal["wwjp60"] = "wwjp60"
    time: AwareDatetime
    correction: Annotated[str, Field(pattern="^CC[A-Z]$")] | None = None
    # A heading has at most one of these three. A delayed telegram replaces none.
    amendment: Annotated[str, Field(pattern="^AA[A-Z]$")] | None = None
    delayed: Annotated[str, Field(pattern="^RR[A-Z]$")] | None = None

    @field_validator("time")
    @classmethod
    def _in_utc(cls, time: datetime) -> datetime:
        return whole_minute(time, UTC, FIRST_TIME, LAST_TIME)

    @property
    def indicator(self) -> str | None:
        """The last word of the heading, if it has one: WMO's BBB."""
        return self.correction or self.amendment or self.delayed

    @property
    def is_extra(self) -> bool:
        """Whether this is an extra warning (臨時警報). Inferred: the wire has no mark for it."""
        # The regular warnings are those of 00, 06, 12 and 18 UTC.
        if self.time.hour % 6 == 0:
            return False
        # At 15 UTC a telegram is made only with an extra warning (notice 17 §1), and the text of
        # an extra warning has no summary.
        if self.time.hour == 15 or not self.summary:
            return True
        marks: list[str] = []
        for warning in self.warnings:
            marks += warning.extra_warning
            for disturbance in warning.disturbances:
                marks += disturbance.extra_warning
        return "subject" in marks

    def _refusals(self) -> Iterator[Refusal]:
        """A second indicator, and each figure or name that has no code."""
        indicator_fields = [name for name in INDICATORS.values() if getattr(self, name)]
        for name in indicator_fields[1:]:
            yield Refusal((name,), _REFUSAL("indicators"))
        for path, value in fields_of(self):
            if isinstance(value, int | float):
                legal = _nearest_legal(str(path[-1]), value)
                if legal:
                    key = "between" if len(legal) > 1 else "nearest"
                    yield Refusal(path, _REFUSAL(key, found=value, low=legal[0], high=legal[-1]))
            elif isinstance(value, str) and path[-1] == "name":
                family = dictionary.family_of_name(path)
                if not dictionary.term(family, value).code:
                    yield Refusal(path, _unknown_name(family, value))


def _nearest_legal(field: str, value: float) -> Sequence[float]:
    """The legal values on either side of a field's value; nothing if it is legal itself."""
    if field in ("latitude_deg", "longitude_deg"):
        # Positions are given in tenths of a degree.
        if round(value, 1) == value:
            return ()
        tenths_below = value * 10 // 1
        return tenths_below / 10, (tenths_below + 1) / 10
    scale = SCALES.get(field)
    if scale is None or value in scale:
        return ()
    above = bisect_left(scale, value)
    # Beyond either end of the scale there is only one neighbour.
    return scale[max(above - 1, 0) : above + 1]


def _unknown_name(family: str, name: str) -> str:
    """The message for a place or typhoon without a code, with the names most like it."""
    from difflib import get_close_matches  # It is seldom needed, and slows the start.

    values_by_spelling = {}
    for term in dictionary.FAMILIES[family].values():
        if term.code:
            for spelling in (term.value, term.kanji, term.kana):
                values_by_spelling[spelling.lower()] = term.value
    close = get_close_matches(name[:_LONGEST_NAME].lower(), values_by_spelling, n=3, cutoff=0)
    # Two spellings of the same name may both be close.
    nearest = list(dict.fromkeys(values_by_spelling[spelling] for spelling in close))
    return _REFUSAL(family, found=name, nearest=nearest)
