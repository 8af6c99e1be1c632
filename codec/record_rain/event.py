"""What JMA XML tells of a record-rain bulletin's identity, which the legacy text cannot."""

from datetime import datetime
from typing import NamedTuple


class RainEvent(NamedTuple):
    """Names the bulletin that a report gives, corrects or cancels.

    In JMA's reports an event ID such as JPSP201903281834_201903281953 is an office, the time of
    the first bulletin of a series, and the time of this one. `event_id` is without the leading
    K of VPBS50, so both formats have the same. A cancellation may lack any of the first three.
    """

    event_id: str | None
    region: str | None
    number: int | None
    issued: datetime
    # When the report was made, which orders the corrections of one minute.
    sent: datetime | None = None
    is_cancellation: bool = False
