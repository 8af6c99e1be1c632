"""VPZU50 to VPZU53 as the katakana marine warning."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element

from ...core import rules
from ...marine.drafts import Content, Section
from ...marine_text.rules import FIELD
from ..origins import first_origin
from ..report import WHY, Report
from ..unused import report_unused
from .items import ItemReader
from .restated import SHAPES, check_time, compare

# The words of JMA's dictionary, as the name or the status of a kind.
_NONE = ("海上警報なし", "なし", "発表警報・注意報はなし")
_LIFTED = ("海上警報解除", "解除")


def read(report: Report) -> dict[str, object]:
    # The head's own times are those of issue. Only the body has the time of the analysis.
    analysed = report.time("Body/MeteorologicalInfos/MeteorologicalInfo/DateTime")
    check_time(report, report.root.find("Head/ValidDateTime"), analysed + timedelta(hours=24))
    data = Content(warnings=[])
    for infos in report.root.iterfind("Body/MeteorologicalInfos"):
        items = list(_items(report, infos, analysed))
        if (section := report.value(infos, "type")) == "概況":
            for item in items:
                _summarise(report, data.setdefault("summary", {}), item)
        elif section == "全般海上警報":
            data["warnings"] += _joined(items)
        else:
            report.refuse(WHY("section", found=section))
    _compare_headline(report)
    report.leave_out(rules.XML_LEFT_OUT("marine-text"))
    report_unused(report)
    extra, time = "臨時" in report.text("Control/Title"), analysed.astimezone(UTC)
    when = {"month": f"{time:%Y-%m}", "day": time.day, "hour": time.hour, "minute": time.minute}
    return {**data, **when, "extra": extra, "correction": report.is_correction}


def _items(report: Report, infos: Element, analysed: datetime) -> Iterator[Section]:
    for info in infos.iterfind("MeteorologicalInfo"):
        check_time(report, info.find("DateTime"), analysed)
        for item in info.iterfind("Item"):
            kinds = _kinds_in_force(report, item)
            if not kinds:
                report.pass_over(_named_areas(item))
            for group in _by_warning(kinds):
                if section := ItemReader(report, item, analysed).read(group):
                    yield section


def _kinds_in_force(report: Report, item: Element) -> list[Element]:
    """A bulletin replaces the one before it, so a lifted warning is simply absent from it."""
    kinds, is_any_lifted = [], False
    for kind in item.iterfind("Kind"):
        words = [report.optional("Name", kind), report.optional("Status", kind)]
        if lifted := next((word for word in words if word in _LIFTED), None):
            report.leave_out(rules.DROPPED("lifted", found=lifted))
            report.pass_over(kind.iter())
            is_any_lifted = True
        elif any(word in _NONE for word in words):
            report.pass_over(kind.iterfind("Code"))
        else:
            kinds.append(kind)
    if is_any_lifted and not any(kind.findtext("Name") for kind in kinds):
        # What remains describes the warning that was lifted.
        report.pass_over(item.iter())
        return []
    return kinds


def _by_warning(kinds: list[Element]) -> list[list[Element]]:
    """A sea area can be under several warnings, such as fog and ice. A system has only one."""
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


def _joined(warnings: list[Section]) -> list[Section]:
    """Sea areas of one group under the same warning make one sentence."""
    joined: list[Section] = []
    for warning in warnings:
        places = [place for area in warning.get("areas", []) for place in area.get("places", [])]
        if places and len(places) == len(warning["areas"]):
            last = joined[-1] if joined else {}
            is_list = len(last.get("areas", [])) == 1 and "places" in last["areas"][0]
            if is_list and last | {"areas": []} == warning | {"areas": []}:
                last["areas"][0]["places"] += places
                continue
            warning["areas"] = [{"places": places}]
        joined.append(warning)
    return joined


def _summarise(report: Report, summary: Section, item: Section) -> None:
    systems = [item.pop("disturbance")] if "disturbance" in item else []
    summary.setdefault("disturbances", []).extend(systems + item.pop("other_disturbances", []))
    summary.setdefault("fronts", []).extend(item.pop("fronts", []))
    for field, value in item.items():
        report.lose(rules.DROPPED("summary-item", field=FIELD(field)), first_origin(value))


def _compare_headline(report: Report) -> None:
    """The body is what is read. A sea area that only the headline names must not vanish unsaid."""
    in_body = {name.text for name in report.root.iterfind("Body//Area/Name")}
    for area in report.root.iterfind("Head/Headline/Information/Item/Areas/Area[Code]"):
        if (name := report.optional("Name", area)) not in in_body:
            if report.is_for_legacy:
                report.note(rules.DROPPED("headline", name=name))
            else:
                report.note(rules.XML_DOUBT("marine-headline", name=name))
    for listed in report.root.iterfind("Head/Headline/Information"):
        names = listed.findall("Item/Kind/Name")
        repeats = [element for element in listed.iter() if element.tag in SHAPES]
        repeats += [name for name in names if name.text not in _NONE + _LIFTED]
        compare(report, repeats, report.root.iterfind("Body"))
        report.pass_over(repeats + names + listed.findall("Item/Kind/Code") + _named_areas(listed))
