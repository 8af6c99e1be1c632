"""Record rain in XML: VPOA50 in either wording, and VPBS50 with the tag 記録雨.

event.py tells such a report from others, and names its bulletin. reader.py drafts the telegram,
from the sentences that headline.py reads or from the typed values that amounts.py reads.
"""

from .event import VPBS50, is_record_rain, read_event
from .reader import read

__all__ = ["VPBS50", "is_record_rain", "read", "read_event"]
