"""Accounts for a warning report: what the readers did not use repeats the rest, or is reported."""

from ...core import rules
from ...core.findings import Remark
from ...warning.hazards import BY_CODE
from ..report import Report
from ..unused import pass_over, report_unused
from .items import SAY, drop_whole
from .kinds import Item, ItemReader

_REPEATS = [
    *(f"Body/Warning/Item/{tag}" for tag in ("ChangeStatus", "FullStatus", "EditingMark")),
    *(f"Body/Warning/Item/Kind/LastKind/{tag}" for tag in ("Name", "Code", "Condition")),
    # These say where a stretch of coast lies.
    *(f"Body/Warning/Item/Area/{tag}" for tag in ("SubCityList", "SubCityCodeList", "Location")),
    *(f"Head/Headline/Information/Item/Kind/{tag}" for tag in ("Name", "Code", "Condition")),
    *(f"Head/Headline/Information/Item/Areas/Area/{tag}" for tag in ("Name", "Code")),
    *(f"Body//TimeDefine/{tag}" for tag in ("DateTime", "Duration")),
    *(f"Body//TimeSeriesInfo/Item/{path}" for path in ("Area/Name", "Kind/Condition")),
    *(f"Body//NextKind[Sentence]/{tag}" for tag in ("Name", "Code", "Condition", "DateTime")),
    # Outside a time series, a degree of risk is the level of its kind.
    "Body/Warning//Significancy/Code",
    "Body//Significancy/Name",
    "Body//SubsequentSignificancyPart//Sentence",
    "Body/OfficeInfo//*",
]


def account(xml: Report, reader: ItemReader, levels: list[list[Item]]) -> None:
    for list_type, elements in reader.lists.items():
        for element in elements:
            drop_whole(xml, element, list_type)
            if not xml.is_for_legacy:
                xml.note(
                    rules.XML_UNREAD(path="Body/Warning", found=list_type), xml.origin(element)
                )
    # These are fixed facts on the sea walls and tide gauges, and no part of a warning.
    for element in xml.root.iterfind("Body/AdditionalInfo"):
        drop_whole(xml, element, "".join(child.tag for child in element[:1]))
    for (code, _), steps in reader.time_series.items():
        _differs(xml, "no-kind", code=code)
        for step in steps:
            pass_over(xml, step.element.iter())
    _check_headline(xml, levels)
    report_unused(xml, *_REPEATS, rule=rules.DROPPED if xml.is_for_legacy else rules.XML_UNREAD)


def _differs(xml: Report, key: str, **values: object) -> None:
    """JMA's sample 15_17_01 (VPWW54) has such leftovers, so they are no fault of a file."""
    if xml.is_for_legacy:
        xml.note(Remark(rules.DROPPED, SAY(key, **values)))
    else:
        xml.note(rules.XML_RESTATED(key, **values))


def _check_headline(xml: Report, levels: list[list[Item]]) -> None:
    """The head lists what is in force again. A kind that only the head has would be lost."""
    in_force = {}
    for level in levels:
        for listed in level:
            in_force[listed.xml_code] = {k.hazard.code for k in listed.kinds if k.in_force}
    for item in xml.root.iterfind("Head/Headline/Information/Item"):
        hazards = [BY_CODE.get(xml.optional("Code", kind)) for kind in item.iterfind("Kind")]
        for area in item.iterfind("Areas/Area"):
            name, own = xml.optional("Name", area), in_force.get(xml.optional("Code", area))
            for hazard in hazards:
                if hazard and own is not None and hazard.code not in own:
                    _differs(xml, "head-only", name=name, kind=hazard.title)
