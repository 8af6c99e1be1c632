"""VPZU50 to VPZU53 as the katakana marine warning."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element

from ...core import rules
from ...marine.drafts import Content, Section
from ...marine_text.rules import FIELD
from ..origins import first_origin
from ..report import WHY, Report
from ..unused import pass_over, report_unused
from .items import ItemReader
from .restated import SHAPES, check_time, compare

_NO_WARNING = "海上警報なし"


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
    report.note(rules.XML_LEFT_OUT("marine-text"))
    report_unused(report)
    extra, time = "臨時" in report.text("Control/Title"), analysed.astimezone(UTC)
    when = {"month": f"{time:%Y-%m}", "day": time.day, "hour": time.hour, "minute": time.minute}
    return {**data, **when, "extra": extra, "correction": report.is_correction}


def _items(report: Report, infos: Element, analysed: datetime) -> Iterator[Section]:
    for info in infos.iterfind("MeteorologicalInfo"):
        check_time(report, info.find("DateTime"), analysed)
        for item in info.iterfind("Item"):
            if report.optional("Kind/Name", item) == _NO_WARNING:
                pass_over(report, item.findall("Kind/Code") + _named_areas(item))
            else:
                yield ItemReader(report, item, analysed).read()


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
        report.note(rules.DROPPED("summary-item", field=FIELD(field)), first_origin(value))


def _compare_headline(report: Report) -> None:
    """The body is what is read. A sea area that only the headline names must not vanish unsaid."""
    in_body = {name.text for name in report.root.iterfind("Body//Area/Name")}
    for area in report.root.iterfind("Head/Headline/Information/Item/Areas/Area[Code]"):
        if (name := report.optional("Name", area)) not in in_body:
            report.note(rules.DROPPED("headline", name=name))
    for listed in report.root.iterfind("Head/Headline/Information"):
        names = listed.findall("Item/Kind/Name")
        repeats = [element for element in listed.iter() if element.tag in SHAPES]
        repeats += [name for name in names if name.text != _NO_WARNING]
        compare(report, repeats, report.root.iterfind("Body"))
        pass_over(report, repeats + names + listed.findall("Item/Kind/Code") + _named_areas(listed))
