"""Writes the next warning bulletin from what is to be in force (notices 45 and 185).

The bulletins before it are folded into a `WarningState`. From that and a `Request`,
`next_bulletins` works out the fewest areas that say it, the districts to cancel, the heading, and
any cancellation that a change of office or areas needs first. details.py adds the body.
"""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta

from pydantic import Field

from ...core.dateline import Issued, Name, call_name, office_place
from ...core.messages import Wording
from ...core.model import Model
from ..checks.bulletin import heading_type
from ..details.model import Details
from ..details.spacing import wrap
from ..model import AreaWarnings, Heading, WarningBulletin
from ..state import DistrictState, TelegramRef, WarningState, digest_of, report_of
from ..tables.areas import AreaRow, area_at, areas_of, contains, district, fold, history, leaves
from ..tables.hazards import BY_VALUE, Kinds, two_levels
from ..tables.places import Gazetteer
from ..trusted import trusted_bulletin
from ..writer import fill
from .details import AreaChange, detailed

_UNMET = Wording("warning/request")
# What is in force in each of an office's districts, by the district's code.
DistrictStates = dict[str, DistrictState]


class Request(Model):
    """What `denbun compose` reads. An area is given by its code or its name."""

    office: Name
    issued: Issued
    in_force: dict[str, Kinds] = Field(default_factory=dict)
    headline: str | None = None
    body: str | None = None
    details: Details | None = None


def compose(
    office: str,
    issued: datetime,
    in_force: Mapping[str, Iterable[str]],
    previous: WarningBulletin | Sequence[WarningBulletin] | None = None,
    *,
    headline: str | None = None,
    body: str | None = None,
    details: Details | Mapping[str, object] | None = None,
) -> list[WarningBulletin]:
    """The bulletins to send, in order: the next one, after any that a handover needs.

    `in_force` maps areas, by code or name, to kinds. What an area has, all its parts have too.
    `previous` is the office's last bulletin and, where it takes over an area, the old office's.
    With `details`, even empty ones, the body gives each area its statuses and what they say of it.
    Raises ValueError for an area that is not the office's then, or if there is nothing to say.
    """
    kinds = {area: tuple(names) for area, names in in_force.items()}
    request = Request(office=office, issued=issued, in_force=kinds, headline=headline, body=body)
    if details is not None:
        request = request.model_copy(update={"details": details})
    earlier = [previous] if isinstance(previous, WarningBulletin) else list(previous or ())
    check_previous(earlier, request)
    state = WarningState()
    advance(state, earlier)
    return next_bulletins(request, state)


def compose_trusted(request: Request, previous: WarningBulletin | None) -> list[WarningBulletin]:
    """Like `compose`, for a request with no body and no word from outside denbun's own tables.

    `previous` must have come from here too, so that its titles tell all that is in force.
    """
    state = WarningState()
    if previous is not None:
        advance(state, [trusted_bulletin({**dict(previous), "body": None})])
    return next_bulletins(request, state, is_trusted=True)


def advance(state: WarningState, bulletins: Iterable[WarningBulletin]) -> None:
    """Move the state on by bulletins. Of two of one minute, the one that is given later counts."""
    for bulletin in sorted(bulletins, key=lambda bulletin: bulletin.issued):
        report = report_of(bulletin, with_forecasts=False)
        source = TelegramRef(number=0, origin="", time=bulletin.issued)
        state.take_without_onsets([digest_of(report, source)])


def _served(request: Request) -> dict[str, AreaRow]:
    """The areas of the request's office. Raises ValueError if it has none at that time."""
    served = areas_of(request.office, request.issued)
    if not served:
        raise ValueError(_UNMET("office", office=request.office, issued=request.issued))
    return served


def next_bulletins(
    request: Request, state: WarningState, *, is_trusted: bool = False
) -> list[WarningBulletin]:
    """Any cancellations for a handover, and then the bulletin that the request asks for.

    The bulletin for a trusted request is not read back: see ../trusted.py.
    """
    served = _served(request)
    standing = {code: state.districts[code] for code in served if code in state.districts}
    for before in standing.values():
        last = before.latest.report
        if last.issued > request.issued:
            raise ValueError(_UNMET("later", office=last.office, issued=last.issued))

    handovers = _handovers(standing, served, request.issued)
    # A district that has been handed over starts afresh.
    standing = {code: before for code, before in standing.items() if code not in handovers}
    bulletins = sorted(handovers.values(), key=lambda bulletin: bulletin.issued)

    wanted = _by_smallest_area(request, served)
    areas = _title_lines(wanted, standing, served)
    if not areas:
        if not bulletins:
            raise ValueError(_UNMET("nothing"))
        return bulletins

    office = _full_name(request.office, served)
    fields = _fields(office, request.issued, areas, had_warning=_has_warning(standing))
    fields |= {"headline": request.headline, "body": request.body}
    bulletin = trusted_bulletin(fields) if is_trusted else WarningBulletin.model_validate(fields)
    if request.details is not None:
        details = detailed(request.details, _changes(wanted, standing, served), served)
        if is_trusted:
            bulletin = trusted_bulletin(fields, details)
        else:
            bulletin = bulletin.model_copy(update={"body": request.body, "details": details})
    return [*bulletins, bulletin]


def _full_name(office: str, served: dict[str, AreaRow]) -> str:
    """A request may name an office by its place alone: 松江 for 松江地方気象台."""
    if office != office_place(office):
        return office
    return next(iter(served.values())).office


def _has_warning(standing: DistrictStates) -> bool:
    titles: list[AreaWarnings] = []
    for before in standing.values():
        titles += _titles(before)
    return any(area.has_warning for area in titles)


def _title_lines(
    wanted: dict[str, tuple[str, ...]], standing: DistrictStates, served: dict[str, AreaRow]
) -> list[AreaWarnings]:
    """For each district, the fewest areas that say what is wanted, or else its cancellation.

    A district that had nothing and has nothing does not appear (notice 185, Shimane's examples).
    """
    folded = fold(wanted)
    areas = []
    for code in dict.fromkeys(map(district, served)):
        parts = [part for part in folded if district(part) == code]
        for part in parts:
            areas.append(AreaWarnings(code=part, name=served[part].name, kinds=folded[part]))
        if not parts and code in standing:
            areas += _cancelled(code, _titles(standing[code]))
    return areas


def _by_smallest_area(request: Request, served: dict[str, AreaRow]) -> dict[str, tuple[str, ...]]:
    """The kinds that the request gives each smallest area, itself or through those above it."""
    given: dict[str, list[str]] = {}
    for area, kinds in request.in_force.items():
        code = _code_of(area, request, served)
        given.setdefault(code, []).extend(kinds)
        if remark := two_levels(given[code]):
            raise ValueError(_UNMET("levels", area=area, why=remark.message))

    wanted = {}
    for part in leaves(served):
        by_phenomenon: dict[str, str] = {}
        # The smaller area comes later, so its level of a hazard replaces the wider one's.
        for code in sorted(given):
            if contains(code, part):
                by_phenomenon |= {BY_VALUE[kind].phenomenon: kind for kind in given[code]}
        wanted[part] = tuple(sorted(by_phenomenon.values()))
    return wanted


def _code_of(area: str, request: Request, served: dict[str, AreaRow]) -> str:
    """The code of an area that is given by its code or its name."""
    # A district comes before its parts, so it wins where one of them bears its name.
    for code, row in served.items():
        if area in (code, row.name):
            return code
    known = [f"{code} {row.name}" for code, row in served.items()]
    raise ValueError(
        _UNMET("area", area=area, office=request.office, issued=request.issued, known=known)
    )


def _changes(
    wanted: dict[str, tuple[str, ...]], standing: DistrictStates, served: dict[str, AreaRow]
) -> list[AreaChange]:
    changes = []
    for code, kinds in wanted.items():
        before = standing.get(district(code))
        kinds_before = before.kinds_in(code) if before else set()
        changes.append(AreaChange(served[code], kinds_before, kinds))
    return changes


def _titles(state: DistrictState) -> list[AreaWarnings]:
    """The title lines of what is in force, which a cancellation repeats."""
    titles = []
    for title in state.titles():
        hazards = [kind.hazard for kind in title.kinds if kind.hazard.level != "unknown"]
        known = tuple(hazard.value for hazard in hazards if hazard.is_known)
        unknown = tuple(hazard.title for hazard in hazards if not hazard.is_known)
        titles.append(AreaWarnings(name=title.place.name, kinds=known, unknown_titles=unknown))
    return titles


def check_previous(earlier: Sequence[WarningBulletin], request: Request) -> None:
    """Raises ValueError for a bulletin that cannot tell what is in force before the request."""
    served, issued = _served(request), request.issued
    for bulletin in sorted(earlier, key=lambda bulletin: bulletin.issued):
        districts = districts_of(bulletin)
        label = {"office": bulletin.office, "issued": bulletin.issued}
        if bulletin.issued > issued:
            raise ValueError(_UNMET("later", **label))
        if bulletin.details.scope:
            raise ValueError(_UNMET("partial", **label))
        if not any(code in served for code in districts):
            raise ValueError(_UNMET("foreign", **label))
        if None in districts:
            raise ValueError(_UNMET("uncoded", **label))


def districts_of(bulletin: WarningBulletin) -> set[str | None]:
    """The districts of a bulletin's areas, with None for an area that has no code or known name."""
    gazetteer = Gazetteer(bulletin.office, bulletin.issued)
    codes = [gazetteer.area(area.name, area.code).code for area in bulletin.areas]
    return {district(code) if code else None for code in codes}


def _handovers(
    standing: DistrictStates, served: dict[str, AreaRow], issued: datetime
) -> dict[str, WarningBulletin]:
    """A cancellation for each district whose office or areas have changed with kinds in force.

    Those are cancelled first and issued again, in a sentence that notice 185 gives. The
    cancellation is dated the minute before the change.
    """
    bulletins = {}
    for code, before in sorted(standing.items()):
        last, areas = before.latest.report, _titles(before)
        change = _first_change(code, served, after=last.issued, until=issued)
        if change is None or not areas:
            continue
        row = area_at(code, change)
        office_changes = row and office_place(row.office) != office_place(last.office)
        body = wrap(fill("handover", office_changes=office_changes).strip())
        time = change - timedelta(minutes=1)
        fields = _fields(last.office, time, _cancelled(code, areas), had_warning=False)
        bulletins[code] = WarningBulletin.model_validate(fields | {"headline": None, "body": body})
    return bulletins


def _first_change(
    code: str, served: dict[str, AreaRow], *, after: datetime, until: datetime
) -> datetime | None:
    """The first time between the two at which the table changes for an area of this district."""
    times = []
    for part in served:
        if district(part) == code:
            times += [row.since for row in history()[part] if after < row.since <= until]
    return min(times, default=None)


def _cancelled(code: str, areas: list[AreaWarnings]) -> list[AreaWarnings]:
    """The title lines with 解除, under the code of their district."""
    update = {"code": code, "cancelled": True, "unknown_codes": ()}
    return [area.model_copy(update=update) for area in areas]


def _fields(
    office: str, issued: datetime, areas: list[AreaWarnings], *, had_warning: bool
) -> dict[str, object]:
    """The fields of a bulletin down to its title lines."""
    heading = Heading(
        type=heading_type(areas, had_warning=had_warning), call_name=call_name(office) or ""
    )
    return {"heading": heading, "issued": issued, "office": office, "areas": tuple(areas)}
