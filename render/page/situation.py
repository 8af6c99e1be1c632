"""What the page is about: the status, narrowed to the places that were asked for.

The status has a line for each area. The page also needs one for each municipality, and must know
where the input is silent, so that it does not draw silence as calm.
"""

from collections.abc import Sequence
from datetime import datetime

from denbun.codec.warning import areas, places
from denbun.codec.warning.state import (
    AreaFilter,
    DistrictChange,
    DistrictState,
    KindInForce,
    WarnedPlace,
    gaps_of,
    rows_of,
)

from ..status import MarineState, Name, StatusBuilder, StatusLine, includes_all_of
from .store import StoredTelegram

_PREFECTURE_COUNT = 47


class AreaError(ValueError):
    """A place that was asked for is unknown, or several prefectures share its name."""


class Situation:
    def __init__(
        self, status_builder: StatusBuilder, at: datetime | None, area_names: Sequence[str]
    ) -> None:
        self.only: AreaFilter | None
        try:
            self.only = status_builder.area_filter(area_names)
        except ValueError as error:
            raise AreaError(*error.args) from None
        self.asked_for = list(dict.fromkeys(map(_proper_name, area_names)))

        status = status_builder.status(at, "area", self.only)
        self.districts: dict[str, DistrictState] = {}
        for code, district in status.warnings.districts.items():
            if self.only is None or self.only.touches_district(district):
                self.districts[code] = district
        if self.only:
            steps = [self._narrowed(s) for s in status.steps if s.district in self.districts]
            status = status._replace(steps=steps, sea=MarineState())
        self.status = status

        rows = rows_of(status.warnings, "municipality", self.only)
        self._places = {(row.place.name, row.place.code): row.place for row in rows}
        has_towns = any(row.place.type == "municipality" for row in rows)
        finest = status_builder.status(at, "municipality", self.only) if has_towns else status
        # The land warnings, the gravest first, by municipality as far as the source goes.
        self.warnings = [line for line in finest.lines if line.kind == "warning"]

        # By office: the groups of kinds of which the input has no report.
        self.unheard: dict[str, tuple[str, ...]] = {}
        # The offices that may have more in force than the input tells.
        self.incomplete_offices: set[str] = set()
        for gap in gaps_of(status.warnings, self.only):
            if gap.reason == "unheard":
                known = self.unheard.get(gap.office, ())
                self.unheard[gap.office] = tuple(dict.fromkeys(known + gap.groups))
            if gap.reason in ("unheard", "unread", "unread-lines"):
                self.incomplete_offices.add(gap.office)

        # The places that were asked for, but of whose district the input has no report.
        self.unreported: list[Name] = []
        for name in dict.fromkeys(area_names):
            alone = status_builder.area_filter([name])
            if alone and not any(map(alone.touches_district, self.districts.values())):
                self.unreported.append(_proper_name(name))

    def place_of(self, line: StatusLine) -> WarnedPlace | None:
        """The place of one of `warnings`. None for a wider area that stands for its parts."""
        return self._places.get((line.area.ja, line.code))

    def includes(self, place: WarnedPlace) -> bool:
        return self.only is None or self.only.touches(place)

    def includes_all_of(self, prefecture: places.Prefecture | None) -> bool:
        return includes_all_of(self.only, prefecture)

    def relevant(self, telegrams: list[StoredTelegram]) -> list[StoredTelegram]:
        """The telegrams on the page's places. One that could not be read may be on any place."""
        if self.only is None:
            return telegrams
        counted = {line.source.number for line in self.status.lines}
        counted |= {step.source.number for step in self.status.steps}
        found = []
        for telegram in telegrams:
            names_district = not telegram.districts.isdisjoint(self.districts)
            is_unplaced = telegram.kind in (None, "warning") and not telegram.districts
            if names_district or is_unplaced or telegram.number in counted:
                found.append(telegram)
        return found

    def _narrowed(self, step: DistrictChange) -> DistrictChange:
        def included(kinds: list[KindInForce]) -> list[KindInForce]:
            return [held for held in kinds if self.includes(held.place)]

        return step._replace(
            held=included(step.held), issued=included(step.issued), lifted=included(step.lifted)
        )


def _proper_name(typed: str) -> Name:
    """Both names of a place that was given by name or code. One that the tables lack stays so."""
    wanted = typed.casefold()
    for number in range(1, _PREFECTURE_COUNT + 1):
        prefecture = places.prefecture_of(f"{number:02}00000")
        codes = f"{number:02}", f"{number:02}0000"
        if prefecture and wanted in (prefecture.name, prefecture.english.casefold(), *codes):
            return Name(prefecture.name, prefecture.english)
    for town in places.municipalities():
        if wanted in (town.name, town.english.casefold(), town.code, town.code.removesuffix("00")):
            return Name(town.name, town.english)
    for rows in areas.history().values():
        for area in reversed(rows):
            if wanted in (area.name, area.english.casefold(), area.code, area.xml_code):
                return Name(area.name, area.english or area.name)
    return Name(typed, typed)
