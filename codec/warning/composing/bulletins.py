"""Writes the next warning bulletin from what is to be in force (notices 45 and 185)."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta

from pydantic import Field

from ...core.dateline import Issued, Name, call_name, office_place
from ...core.messages import Wording
from ...core.model import Model
from ..areas import AreaRow, area_at, areas_of, contains, district, fold, history, leaves
from ..checks import by_district, heading_type
from ..details.model import Details
from ..details.spacing import wrap
from ..hazards import BY_VALUE, Kinds, two_levels
from ..model import AreaWarnings, Heading, WarningBulletin
from ..state import DistrictState, Source, WarningState, digest_of, report_of
from ..trusted import trusted_bulletin
from ..writer import fill
from .details import Change, detailed

_UNMET = Wording("warning/request")
# By the code of the district.
Standing = dict[str, DistrictState]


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
    earlier = [previous] if isinstance(previous, WarningBulletin) else previous or []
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
    """Of two bulletins of one minute, the one that is given later counts."""
    for bulletin in sorted(bulletins, key=lambda bulletin: bulletin.issued):
        report = report_of(bulletin, with_forecasts=False)
        state.take_without_runs([digest_of(report, Source(0, "", bulletin.issued))])


def _served(request: Request) -> dict[str, AreaRow]:
    served = areas_of(request.office, request.issued)
    if not served:
        raise ValueError(_UNMET("office", office=request.office, issued=request.issued))
    return served


def next_bulletins(
    request: Request, state: WarningState, *, is_trusted: bool = False
) -> list[WarningBulletin]:
    """The bulletin for a trusted request is not read back: see trusted.py."""
    office, issued, headline, body = request.office, request.issued, request.headline, request.body
    served = _served(request)
    office = next(iter(served.values())).office if office == office_place(office) else office
    standing = {code: state.districts[code] for code in served if code in state.districts}
    for before in standing.values():
        last = before.latest.report
        if last.issued > issued:
            raise ValueError(_UNMET("later", office=last.office, issued=last.issued))
    bulletins = _handovers(standing, served, issued)
    wanted = _by_smallest_area(request, served)
    folded = fold(wanted)
    areas = []
    for code in dict.fromkeys(map(district, served)):
        now = [
            AreaWarnings(code=part, name=served[part].name, kinds=folded[part])
            for part in folded
            if district(part) == code
        ]
        areas += now or _cancelled(code, _titles(standing[code]) if code in standing else [])
    if areas:
        had_warning = any(a.has_warning for before in standing.values() for a in _titles(before))
        fields = _fields(office, issued, areas, had_warning, headline, body)
        bulletin = (
            trusted_bulletin(fields) if is_trusted else WarningBulletin.model_validate(fields)
        )
        if request.details is not None:
            made = detailed(request.details, _changes(wanted, standing, served), served)
            if is_trusted:
                bulletin = trusted_bulletin(fields, made)
            else:
                bulletin = bulletin.model_copy(update={"body": body, "details": made})
        bulletins.append(bulletin)
    if not bulletins:
        raise ValueError(_UNMET("nothing"))
    return bulletins


def _by_smallest_area(request: Request, served: dict[str, AreaRow]) -> dict[str, tuple[str, ...]]:
    given: dict[str, list[str]] = {}
    for area, kinds in request.in_force.items():
        # A district comes before its parts, so it wins where one of them bears its name.
        code = next((code for code, row in served.items() if area in (code, row.name)), None)
        if code is None:
            known = [f"{code} {row.name}" for code, row in served.items()]
            raise ValueError(
                _UNMET("area", area=area, office=request.office, issued=request.issued, known=known)
            )
        given.setdefault(code, []).extend(kinds)
        if remark := two_levels(given[code]):
            raise ValueError(_UNMET("levels", area=area, why=remark.message))
    wanted = {}
    for part in leaves(served):
        # The smaller area comes later, so its level of a hazard replaces the wider one's.
        inherited = (kind for code in sorted(given) if contains(code, part) for kind in given[code])
        wanted[part] = tuple(
            sorted({BY_VALUE[kind].phenomenon: kind for kind in inherited}.values())
        )
    return wanted


def _changes(
    wanted: dict[str, tuple[str, ...]], standing: Standing, served: dict[str, AreaRow]
) -> list[Change]:
    changes = []
    for code, kinds in wanted.items():
        before = standing.get(district(code))
        changes.append(Change(served[code], before.kinds_in(code) if before else set(), kinds))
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
        districts = by_district(bulletin)
        label = {"office": bulletin.office, "issued": bulletin.issued}
        if bulletin.issued > issued:
            raise ValueError(_UNMET("later", **label))
        if bulletin.details.scope:
            raise ValueError(_UNMET("partial", **label))
        if not districts.keys() & served.keys():
            raise ValueError(_UNMET("foreign", **label))
        if sum(map(len, districts.values())) < len(bulletin.areas):
            raise ValueError(_UNMET("uncoded", **label))


def _handovers(
    standing: Standing, served: dict[str, AreaRow], issued: datetime
) -> list[WarningBulletin]:
    """Cancel what would outlast a change of office or areas, in the minute before the change."""
    bulletins = []
    for code, before in sorted(standing.items()):
        last, areas = before.latest.report, _titles(before)
        hours = [row.since for part in served if district(part) == code for row in history()[part]]
        change = min((hour for hour in hours if last.issued < hour <= issued), default=None)
        if change and areas:
            row = area_at(code, change)
            office_changes = row and office_place(row.office) != office_place(last.office)
            body = wrap(fill("handover", office_changes=office_changes).strip())
            time = change - timedelta(minutes=1)
            fields = _fields(last.office, time, _cancelled(code, areas), False, None, body)
            bulletins.append(WarningBulletin.model_validate(fields))
            del standing[code]
    return sorted(bulletins, key=lambda bulletin: bulletin.issued)


def _cancelled(code: str, areas: list[AreaWarnings]) -> list[AreaWarnings]:
    update = {"code": code, "cancelled": True, "unknown_codes": ()}
    return [area.model_copy(update=update) for area in areas]


def _fields(
    office: str,
    issued: datetime,
    areas: list[AreaWarnings],
    had_warning: bool,
    headline: str | None,
    body: str | None,
) -> dict[str, object]:
    heading = Heading(
        type=heading_type(areas, had_warning=had_warning), call_name=call_name(office) or ""
    )
    return {
        "heading": heading,
        "issued": issued,
        "office": office,
        "areas": tuple(areas),
        "headline": headline,
        "body": body,
    }
