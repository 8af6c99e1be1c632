"""Whether a report is on record rain, and which bulletin it gives, corrects or cancels."""

import re
import unicodedata

from ...record_rain import RainEvent
from ..origins import derived
from ..xml_report import XmlReport

# The Control/Title of each type.
VPOA50 = "記録的短時間大雨情報"
VPBS50 = "府県気象防災速報"
_TAG = "記録雨"
# 福井県記録的短時間大雨情報, or 福井県気象防災速報（記録的短時間大雨）.
_TITLE = re.compile(r"(?P<region>.+?)(?:記録的短時間大雨情報|気象防災速報(?:（(?P<subject>.+)）)?)")
# The issued VPBS50 has a K before the ID of its VPOA50. JMA's sample 82_01_02 has no letter,
# and the issued report on a rainband has a Y.
_OF_RECORD_RAIN = ("KJP", "JP")


def is_record_rain(xml: XmlReport) -> bool:
    """Whether the report is on record rain.

    VPBS50 has other subjects too, which its tags name. A cancellation may have no tag, so then its
    own title decides, and last its event ID.
    """
    title = xml.text("Control/Title")
    if title != VPBS50:
        return title == VPOA50
    tags = xml.root.findall("Head/Headline/Information[@type='情報タグ']/Item/Kind/Condition")
    words = " ".join(tag.text or "" for tag in tags).replace("、", " ").split()
    if subjects := [word for word in words if word != "取消"]:
        return _TAG in subjects
    match = _TITLE.fullmatch(xml.optional("Head/Title"))
    if match and match["subject"]:
        return "記録的短時間大雨" in match["subject"]
    return _is_cancellation(xml) and xml.optional("Head/EventID").startswith(_OF_RECORD_RAIN)


def region_of(xml: XmlReport) -> str | None:
    """The region at the start of the title. None if the title has another form."""
    title = xml.optional("Head/Title")
    match = _TITLE.fullmatch(title)
    return derived(match["region"], title) if match else None


def read_event(xml: XmlReport) -> RainEvent:
    """What names the bulletin, in the same way for its VPOA50 and its VPBS50."""
    event_id = re.sub("^K(?=JP)", "", xml.optional("Head/EventID"))
    region = region_of(xml)
    serial = unicodedata.normalize("NFKC", xml.optional("Head/Serial"))
    return RainEvent(
        event_id=str(event_id) or None,
        region=str(region) if region else None,
        number=int(serial) if re.fullmatch("[0-9]{1,8}", serial) else None,
        issued=xml.time("Head/ReportDateTime"),
        sent=xml.sent,
        is_cancellation=_is_cancellation(xml),
    )


def _is_cancellation(xml: XmlReport) -> bool:
    """Whether the report says 取消 of itself, or of every area that it is for."""
    if xml.text("Head/InfoType") == "取消":
        return True
    statuses = xml.root.findall("Body/Warning/Item/Kind/Status")
    statuses = statuses or xml.root.findall("Head/Headline/Information/Item/Kind/Condition")
    words = {(status.text or "").strip() for status in statuses}
    words.discard("なし")
    return words == {"取消"}
