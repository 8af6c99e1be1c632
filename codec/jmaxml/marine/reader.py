"""The whole of a marine report: its time, its warnings (全般海上警報) and its summary (概況)."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element

from ...core import rules
from ...marine.drafts import ContentDraft, SectionDraft
from ...marine_text.rules import FIELD
from ..origins import first_origin
from ..unused import report_unused
from ..xml_report import WHY, XmlReport
from .items import ItemReader
from .restated import SHAPES, check_time, compare

# The words of JMA's dictionary, as the name or the status of a kind.
_NONE = ("海上警報なし", "なし", "発表警報・注意報はなし")
_LIFTED = ("海上警報解除", "解除")
# A warning is valid for 24 hours (notice 17).
_VALIDITY = timedelta(hours=24)


def read(xml: XmlReport) -> dict[str, object]:
    """The draft of a `MarineText`."""
    # The head's own times are those of issue. Only the body has the time of the analysis.
    analysed = xml.time("Body/MeteorologicalInfos/MeteorologicalInfo/DateTime")
    check_time(xml, xml.root.find("Head/ValidDateTime"), analysed + _VALIDITY)
    data = ContentDraft(warnings=[])
    for infos in xml.root.iterfind("Body/MeteorologicalInfos"):
        items = list(_items(xml, infos, analysed))
        section = xml.value(infos, "type")
        if section == "概況":
            for item in items:
                _summarise(xml, data.setdefault("summary", {}), item)
        elif section == "全般海上警報":
            data["warnings"] += _joined(items)
        else:
            xml.refuse(WHY("section", found=section))
    _compare_headline(xml)
    xml.leave_out(rules.XML_LEFT_OUT("marine-text"))
    report_unused(xml)
    time = analysed.astimezone(UTC)
    return {
        **data,
        "month": f"{time:%Y-%m}",
        "day": time.day,
        "hour": time.hour,
        "minute": time.minute,
        "extra": "臨時" in xml.text("Control/Title"),
        "correction": xml.is_correction,
    }


def _items(xml: XmlReport, infos: Element, analysed: datetime) -> Iterator[SectionDraft]:
    for info in infos.iterfind("MeteorologicalInfo"):
        check_time(xml, info.find("DateTime"), analysed)
        for item in info.iterfind("Item"):
            kinds = _kinds_in_force(xml, item)
            if not kinds:
                xml.pass_over(_named_areas(item))
            for group in _by_warning(kinds):
                if section := ItemReader(xml, item, analysed).read(group):
                    yield section


def _kinds_in_force(xml: XmlReport, item: Element) -> list[Element]:
    """The kinds of an item without the lifted ones, which the text simply does not list."""
    kinds, is_any_lifted = [], False
    for kind in item.iterfind("Kind"):
        words = [xml.optional("Name", kind), xml.optional("Status", kind)]
        lifted = [word for word in words if word in _LIFTED]
        if lifted:
            xml.leave_out(rules.DROPPED("lifted", found=lifted[0]))
            xml.pass_over(kind.iter())
            is_any_lifted = True
        elif any(word in _NONE for word in words):
            xml.pass_over(kind.iterfind("Code"))
        else:
            kinds.append(kind)
    if is_any_lifted and not any(kind.findtext("Name") for kind in kinds):
        # What remains describes the warning that was lifted.
        xml.pass_over(item.iter())
        return []
    return kinds


def _by_warning(kinds: list[Element]) -> list[list[Element]]:
    """The kinds of an item, in a group for each warning.

    A sea area can be under several warnings, such as fog and ice, but a system has only one. A kind
    without a name belongs to the warning before it, or else to the first.
    """
    if any(kind.find("Property/CenterPart") is not None for kind in kinds):
        return [kinds]
    groups: dict[str, list[Element]] = {}
    name = next(filter(None, (kind.findtext("Name") for kind in kinds)), "")
    for kind in kinds:
        name = kind.findtext("Name") or name
        groups.setdefault(name, []).append(kind)
    return list(groups.values())


def _named_areas(under: Element) -> list[Element]:
    return under.findall(".//Area/Name") + under.findall(".//Area/Code")


def _joined(warnings: list[SectionDraft]) -> list[SectionDraft]:
    """The warnings, with neighbours that differ only in their sea areas joined in one sentence."""
    joined: list[SectionDraft] = []
    for warning in warnings:
        areas = warning.get("areas", [])
        places = []
        for area in areas:
            places += area.get("places", [])
        is_by_name = bool(places) and len(places) == len(areas)
        if is_by_name and joined and _can_join(joined[-1], warning):
            joined[-1]["areas"][0]["places"] += places
            continue
        if is_by_name:
            warning["areas"] = [{"places": places}]
        joined.append(warning)
    return joined


def _can_join(earlier: SectionDraft, later: SectionDraft) -> bool:
    areas = earlier.get("areas", [])
    is_by_name = len(areas) == 1 and "places" in areas[0]
    return is_by_name and earlier | {"areas": []} == later | {"areas": []}


def _summarise(xml: XmlReport, summary: SectionDraft, item: SectionDraft) -> None:
    """Move an item's systems and fronts into the summary, which has no place for the rest."""
    systems = [item.pop("disturbance")] if "disturbance" in item else []
    summary.setdefault("disturbances", []).extend(systems + item.pop("other_disturbances", []))
    summary.setdefault("fronts", []).extend(item.pop("fronts", []))
    for field, value in item.items():
        xml.lose(rules.DROPPED("summary-item", field=FIELD(field)), first_origin(value))


def _compare_headline(xml: XmlReport) -> None:
    """Report what the headline has and the body lacks, since only the body is read."""
    in_body = {name.text for name in xml.root.iterfind("Body//Area/Name")}
    for area in xml.root.iterfind("Head/Headline/Information/Item/Areas/Area[Code]"):
        name = xml.optional("Name", area)
        if name not in in_body:
            if xml.is_for_legacy:
                xml.note(rules.DROPPED("headline", name=name))
            else:
                xml.note(rules.XML_DOUBT("marine-headline", name=name))
    for listed in xml.root.iterfind("Head/Headline/Information"):
        names = listed.findall("Item/Kind/Name")
        repeats = [element for element in listed.iter() if element.tag in SHAPES]
        repeats += [name for name in names if name.text not in _NONE + _LIFTED]
        compare(xml, repeats, xml.root.iterfind("Body"))
        xml.pass_over(repeats + names + listed.findall("Item/Kind/Code") + _named_areas(listed))
