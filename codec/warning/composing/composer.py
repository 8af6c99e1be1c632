"""Answers a series of requests for bulletins, as `denbun compose` reads them."""

from collections.abc import Iterable

from pydantic import ValidationError

from ...core.findings import DecodeError
from ...core.messages import reason
from ...core.model import refused
from ...core.rules import UNMET
from ..model import WarningBulletin
from ..state import WarningState
from ..tables.areas import areas_of
from .bulletins import Request, advance, check_previous, districts_of, next_bulletins


class Composer:
    """Each bulletin that it writes counts as a previous one for the next request."""

    def __init__(self, earlier: Iterable[WarningBulletin]) -> None:
        self._given = list(earlier)
        self._state = WarningState()
        advance(self._state, self._given)

    def answer(self, request: Request) -> list[WarningBulletin]:
        """The bulletins to send. Raises DecodeError if the request cannot be met."""
        served = areas_of(request.office, request.issued).keys()
        # The input may hold the bulletins of other offices too, which do not concern this request.
        previous = [
            bulletin
            for bulletin in self._given
            if served & districts_of(bulletin) or bulletin.office == request.office
        ]
        try:
            check_previous(previous, request)
            bulletins = next_bulletins(request, self._state)
        except ValidationError as error:
            raise DecodeError(remark.at() for remark in refused(UNMET, error)) from None
        except ValueError as error:
            raise DecodeError([UNMET(why=reason(error)).at()]) from None
        advance(self._state, bulletins)
        return bulletins
