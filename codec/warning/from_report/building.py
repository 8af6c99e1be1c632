"""Builds the bulletin of a report, and reads its text back just once.

Built in the ordinary way, a bulletin renders its details twice, and its text is written and read
once for the round trip and again for the reader's warnings. XML has free words, so none of those
checks may be skipped. But one pass can show that they would all find nothing, as they do for nearly
every report. If it does not show that, the ordinary way is taken, and says what is wrong.
"""

from collections.abc import Mapping

from pydantic import ValidationError

from ...core.codec import Codec
from ...core.findings import DecodeError, Remark
from ...core.source import Source
from .. import CODEC, rules
from ..details.model import Details
from ..model import WarningBulletin
from ..trusted import trusted_bulletin


def build(fields: Mapping[str, object], details: Details) -> tuple[WarningBulletin, list[Remark]]:
    """The bulletin, and the warnings that a reader of its text gets. May raise ValidationError."""
    if bulletin := _if_flawless(fields, details):
        return bulletin, []
    bulletin = WarningBulletin.model_validate({**fields, "details": details})
    # The reader of the XML has already pointed at a kind that it does not know.
    warnings = CODEC.reader_warnings(bulletin)
    return bulletin, [remark for remark in warnings if remark.rule.name != rules.UNKNOWN_KIND.name]


def _if_flawless(fields: Mapping[str, object], details: Details) -> WarningBulletin | None:
    """The bulletin, if its details and its text come back unchanged and with no warning."""
    if details.layout != "areas" or not _has_every_status(details):
        return None
    try:
        bulletin = trusted_bulletin(fields, details)
        source = Source(Codec.deliver(bulletin.kind, CODEC.write(bulletin)))
    except (ValidationError, DecodeError):
        return None
    source.is_rewritten = True
    comes_back = CODEC.read(source) == bulletin and bulletin.details == details
    is_quiet = all(finding.severity == "note" for finding in source.findings)
    return bulletin if comes_back and is_quiet else None


def _has_every_status(details: Details) -> bool:
    """The layout by area cannot even be written without them."""
    return all(None not in place.by_status() for place in details.places)
