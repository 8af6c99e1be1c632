"""Reads one Item of a marine report: a warning, or one system or front of the summary.

An Item has a Kind for the present and one for each forecast. A Kind has a Property for each thing
that is said then: the centre, the wind, the name. The Area at the end names or draws the place.
"""

import re
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import NamedTuple, cast
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.kana import narrow
from ...marine.content import GALE_KT, LATIN_NAME, STORM_KT, TROPICAL
from ...marine.dictionary import FAMILIES, term
from ...marine.drafts import OutlookDraft, SectionDraft, ShapeDraft, StateDraft, given
from ...marine_text.rules import FIELD
from ..origins import Origin, derived, origin_of
from ..xml_report import WHY, XmlReport
from . import parts
from .parts import by_kanji
from .restated import SHAPES, check_time, compare

_TYPES = {**by_kanji("type"), "熱帯低気圧": "tropical-depression", "温帯低気圧": "low"}
# What the text can say that a system becomes, by the type that it will have.
_BECOMES = {"low": "extratropical-low", "tropical-depression": "tropical-depression"}
_EXPECTED = {"温帯低気圧に変わる見込み": "low", "熱帯低気圧に変わる見込み": "tropical-depression"}
# Properties in JMA's dictionary of which the text says nothing, and on which no warning rests.
_BESIDE_THE_TEXT = ["波", "視程", "気圧", "天気", "海氷", "流氷", "等圧線"]
# The name of the warning says all that these properties do.
_SAID_BY_THE_CLASS = ["濃霧", "着氷", "うねり"]
# JMA's codes of the seven marine warnings.
_CLASS_CODES = {
    "10": "ice-accretion",
    "11": "dense-fog",
    "12": "swell",
    "20": "near-gale",
    "21": "gale",
    "22": "storm",
    "23": "typhoon",
}
# 予報　１２時間後 is the forecast for 12 hours ahead.
_HOURS = re.compile(r"予報\s*(\d{1,3})時間後")
# 今後２４時間以内に is "within the next 24 hours".
_WITHIN = re.compile(r"今後(\d{1,3})時間以内(に|は)")
# 台風０９１８号から変わった低気圧 is a low that was typhoon 0918.
_FORMER = re.compile(
    r"台風第?(\d{4})号?(?:（(.+)）)?から(?:かわ|変わ)った(?:熱低|低|熱帯低気圧|低気圧)"
)
# The text of a fog warning always has this sentence.
_FOG = "所々濃い霧のため見通しが悪くなっている"
_LATIN = re.compile(LATIN_NAME)

# The class of a warning goes by the greatest wind within so many hours.
_WARNING_HOURS = 24


class _WindArea(NamedTuple):
    field: str
    least_kt: int


_WIND_AREAS = {
    "強風域": _WindArea("gale_area", GALE_KT),
    "暴風域": _WindArea("storm_area", STORM_KT),
}


class ItemReader:
    """Fills in one draft. A method's `forecast` is that of its Kind, or None for the present."""

    def __init__(self, xml: XmlReport, item: Element, analysed: datetime) -> None:
        self.xml = xml
        self.item = item
        self.analysed = analysed
        self.section: SectionDraft = {}
        # The system that the item is about. It has no type if the item has no centre.
        self.system: StateDraft = {}
        self.forecasts: list[StateDraft] = []

    def read(self, kinds: list[Element]) -> SectionDraft:
        """The draft that these kinds give. An item of the summary is drafted as a warning too."""
        for kind in kinds:
            self._kind(kind)
        if "type" in self.system:
            self._expect_from_forecasts()
            self.system |= {"wind": self.section.pop("wind", None), "forecasts": self.forecasts}
            self.section["disturbance"] = self.system
        else:
            self._drop_without_centre()
        types = {prop.findtext("Type") for prop in self.item.iterfind("Kind/Property")}
        if not self.section and types and types <= set(_BESIDE_THE_TEXT):
            return self.section  # `report_unused` names its areas
        for area in self.item.findall("Area") + self.item.findall("Areas/Area"):
            if "type" in self.system:
                self._system_area(area)
            else:
                self._area(area)
        return self.section

    def _kind(self, kind: Element) -> None:
        xml = self.xml
        self._warning_class(kind)
        time = kind.find("DateTime")
        forecast = self._open_forecast(xml.value(time, "type"))
        hours = forecast["hours"] if forecast else 0
        check_time(xml, time, self.analysed + timedelta(hours=hours))
        xml.accept(kind.find("Status"), "", "その後の見通し", "発表", "継続", *_EXPECTED)
        # The class of an item follows from its properties.
        xml.pass_over(kind.iterfind("ClassName"))
        for prop in kind.iterfind("Property"):
            self._property(prop, forecast)
        self._condition(kind, forecast)

    def _warning_class(self, kind: Element) -> None:
        xml = self.xml
        name = xml.optional("Name", kind)
        if not name:
            return
        word = derived(name.removeprefix("海上"), name)
        named = xml.choice(word, by_kanji("class"), "warning")
        if _CLASS_CODES.get(xml.optional("Code", kind), named) != named:
            xml.refuse(WHY("class-code", name=name))
        if self.section.setdefault("warning_class", named) != named:
            xml.refuse(WHY("two-classes"))

    def _open_forecast(self, label: str) -> StateDraft | None:
        """Add a forecast for a time such as 予報　２４時間後. None for the present (実況)."""
        if label in ("", "実況"):
            return None
        match = _HOURS.fullmatch(label)
        if match is None:
            self.xml.refuse(WHY("forecast-time", found=label))
        forecast = StateDraft(hours=derived(int(match[1]), label))
        self.forecasts.append(forecast)
        return forecast

    def _condition(self, kind: Element, forecast: StateDraft | None) -> None:
        """Read how the system develops, or what it becomes."""
        xml = self.xml
        condition, status = xml.optional("Condition", kind), kind.findtext("Status", "")
        # The dictionary says that the status once held these words.
        if status in _EXPECTED:
            self._becomes(forecast or self.system, _EXPECTED[status])
        if condition in _EXPECTED:
            self._becomes(forecast or self.system, derived(_EXPECTED[condition], condition))
        elif condition in by_kanji("development") and forecast is None:
            self.system["development"] = derived(by_kanji("development")[condition], condition)
        elif condition.removesuffix("化") in _TYPES and forecast is not None:
            self._becomes(forecast, derived(_TYPES[condition.removesuffix("化")], condition))
        elif condition not in ("", "通常", "発生予想"):
            xml.lose(rules.DROPPED("condition", found=condition))

    def _property(self, prop: Element, forecast: StateDraft | None) -> None:
        xml, name = self.xml, self.xml.text("Type", prop)
        if name == "風":
            self._wind(prop, forecast)
        elif name == "呼称":
            self._naming(prop)
        elif name in by_kanji("front"):
            self._front(prop, forecast)
        elif name in _BESIDE_THE_TEXT:
            self._drop_property(prop)
        elif name not in _SAID_BY_THE_CLASS:
            # Any other property is named after a system, which has a centre.
            self._centre(prop, forecast)
        text = xml.optional("Text", prop)
        if former := _FORMER.fullmatch(text):
            self._name("", derived(former[2] or "", text))
            number = narrow(former[1])
            self.system["former"] = {
                "change": "former",
                "type": "tropical-cyclone",
                "number": number,
            }
        elif text not in ("", _FOG):
            xml.lose(rules.DROPPED("text", found=text))

    def _drop_property(self, prop: Element) -> None:
        self.xml.lose(rules.DROPPED("property", found=self.xml.text("Type", prop)))
        self.xml.pass_over(prop.iter())

    def _front(self, prop: Element, forecast: StateDraft | None) -> None:
        xml, name = self.xml, self.xml.text("Type", prop)
        if forecast is not None:
            xml.refuse(WHY("property", found=name))
        lines = list(filter(None, map(xml.value, prop.iterfind("CoordinatePart/Line"))))
        for line in lines or [xml.text("Area/Line", self.item)]:
            front = ShapeDraft(points=parts.points(xml, line), type=by_kanji("front")[name])
            self.section.setdefault("fronts", []).append(front)

    def _naming(self, prop: Element) -> None:
        number = self.xml.optional("TyphoonNamePart/Number", prop)
        self._name(number, self.xml.optional("TyphoonNamePart/NameKana", prop))
        element, name = prop.find("TyphoonNamePart/Name"), self.system.get("name")
        latin = self.xml.value(element).upper()
        if name and name != latin and _LATIN.fullmatch(latin):
            self.system["latin_name"] = latin
        elif latin not in ("", name):
            self.xml.lose(rules.DROPPED("name", found=self.xml.value(element)))

    def _name(self, number: str, katakana: str) -> None:
        kana = narrow(katakana)
        # A name that the dictionary lacks is kept in katakana.
        listed = [value for value, entry in FAMILIES["name"].items() if entry.kana == kana]
        name = listed[0] if listed else kana
        self.system |= given(
            StateDraft(number=number or None, name=derived(name, katakana) or None)
        )

    def _centre(self, prop: Element, forecast: StateDraft | None) -> None:
        name = self.xml.text("Type", prop)
        part = prop.find("CenterPart")
        if part is None:
            self.xml.refuse(WHY("property", found=name))
        data = parts.centre(self.xml, part, is_forecast=forecast is not None)
        graded = self.xml.optional("ClassPart/TyphoonClass", prop)
        word = re.sub("[(（].*", "", graded or name.removeprefix("別の"))
        kind = self.xml.choice(derived(word, graded or name), _TYPES, "type")
        # A typhoon's size and strength are words for its gale radius and its wind.
        self.xml.pass_over(
            prop.findall("ClassPart/AreaClass") + prop.findall("ClassPart/IntensityClass"),
        )
        if name.startswith("別の"):
            self._other(data | {"type": kind}, forecast)
        elif forecast is None:
            if "position" in self.system:
                self.xml.refuse(WHY("two-centres"), origin_of(name))
            self.system |= data | {"type": kind}
        else:
            self.system.setdefault("type", kind)  # a low that is yet to form has only forecasts
            forecast |= data
            # Without a class, 熱帯低気圧 is only the family of the system.
            if graded or kind not in TROPICAL:
                self._becomes(forecast, kind)

    def _other(self, data: StateDraft, forecast: StateDraft | None) -> None:
        """Add another system (別の低気圧) that the same warning speaks of."""
        if forecast is not None:
            # A forecast that has only its hours so far was opened for this other system.
            if len(forecast) == 1:
                self.forecasts = [known for known in self.forecasts if known is not forecast]
            data = {"type": data.pop("type"), "forecasts": [{"hours": forecast["hours"]} | data]}
        self.section.setdefault("other_disturbances", []).append(data)

    def _becomes(self, forecast: StateDraft, kind: str) -> None:
        """Record a change of type, with the first forecast that shows it."""
        if kind == self.system.get("type"):
            return
        if kind not in _BECOMES:
            self.xml.lose(
                rules.DROPPED("class", grade=term("type", kind), hours=forecast["hours"]),
                origin_of(kind),
            )
        elif not any(known.get("becoming") == _BECOMES[kind] for known in self.forecasts):
            forecast["becoming"] = _BECOMES[kind]

    def _wind(self, prop: Element, forecast: StateDraft | None) -> None:
        owner = self.section if forecast is None else forecast
        # If the property gives only a coming wind, its wind areas are those of that wind.
        coming: OutlookDraft | None = None
        for part in prop.iterfind("WindPart"):
            winds = [parts.wind(self.xml, each) for each in (part, *part.iterfind("Base"))]
            for present in filter(None, winds):
                self._set(owner, "wind", present)
            for becoming in part.iterfind("Becoming"):
                expected = self._coming_wind(becoming)
                self._set(self.section, "expected", expected)
                coming = None if any(winds) else expected
        for part in prop.iterfind("WarningAreaPart"):
            self._wind_area(part, forecast, coming)

    def _coming_wind(self, becoming: Element) -> OutlookDraft:
        """今後２４時間以内に is a wind that will come, and …以内は one that goes on."""
        modifier = self.xml.text("TimeModifier", becoming)
        match = _WITHIN.fullmatch(modifier)
        if match is None:
            self.xml.refuse(WHY("span", found=modifier))
        return OutlookDraft(
            within_hours=derived(int(match[1]), modifier),
            continuing=match[2] == "は",
            wind=parts.wind(self.xml, becoming) or None,
        )

    def _wind_area(
        self, part: Element, forecast: StateDraft | None, coming: OutlookDraft | None
    ) -> None:
        """The text has the wind areas of the present, and the gale area of a coming wind."""
        xml = self.xml
        label = xml.value(part, "type")
        stated_kt = parts.least_wind(xml, part, "WindSpeed")
        extent = parts.extent(xml, part)
        if extent is None:
            return
        area = _WIND_AREAS.get(label)
        if forecast is not None or (coming and label == "暴風域"):
            xml.lose(rules.DROPPED("forecast-area", label=label))
        elif area is None or stated_kt not in (None, area.least_kt):
            xml.refuse(WHY("wind-area", found=label, knots=stated_kt))
        else:
            self._set(coming or self.section, area.field, extent)

    def _set(self, owner: Mapping[str, object], field: str, value: object) -> None:
        """Set a field of a draft, and refuse a second value that differs."""
        if cast(dict[str, object], owner).setdefault(field, value) != value:
            self.xml.refuse(WHY("two-values", field=FIELD(field)))

    def _expect_from_forecasts(self) -> None:
        """For a depression, JMA's text gives the coming wind in a sentence of its own."""
        if self.system["type"] != "tropical-depression" or "expected" in self.section:
            return
        soon = [
            forecast
            for forecast in self.forecasts
            if forecast["hours"] <= _WARNING_HOURS and "pressure_hpa" not in forecast
        ]
        if not soon:
            return
        worst = max(soon, key=lambda forecast: (_knots(forecast), forecast["hours"]))
        if _knots(worst) > _knots(self.section):
            wind = given((worst.pop("wind") or {}) | {"where": None})
            self.section["expected"] = {"within_hours": worst["hours"], "wind": wind}

    def _drop_without_centre(self) -> None:
        """Report a name or a forecast in an item that has no system for it to belong to."""
        if self.system or any(len(forecast) > 1 for forecast in self.forecasts):
            self.xml.lose(rules.DROPPED("no-centre"), Origin(self.item))

    def _system_area(self, area: Element) -> None:
        """Account for the Area of a system, which only draws its positions and winds again."""
        xml = self.xml
        paths = ["Coordinate", "Circle/BasePoint", "Circle/Axes/Axis/Direction"]
        if self.item.find("Kind/Property/WarningAreaPart") is not None:
            paths.append("Circle/Axes/Axis/Radius")
        name = xml.optional("Name", area)
        if parts.place(name) not in (None, self.system.get("place")):
            xml.lose(rules.DROPPED("sea-area", found=name))
        self._repeats(area, *paths)

    def _area(self, area: Element) -> None:
        """Read the Area of an item without a system: an outline, or a sea area by name."""
        xml, name = self.xml, self.xml.text("Name", area)
        if polygons := [xml.text(".", polygon) for polygon in area.iterfind("Polygon")]:
            outlines = [ShapeDraft(polygon=parts.points(xml, polygon)) for polygon in polygons]
            self.section.setdefault("areas", []).extend(outlines)
        elif place := parts.place(name):
            self.section.setdefault("areas", []).append({"places": [place]})
        elif "fronts" not in self.section:
            xml.refuse(WHY("sea-area", found=name))
        self._repeats(area)

    def _repeats(self, area: Element, *paths: str) -> None:
        """Pass over an Area's code and these paths, and note a shape that the kinds do not have."""
        xml = self.xml
        paths += ("Code", "Line") if "fronts" in self.section else ("Code",)
        unread = []
        for path in paths:
            unread += [element for element in area.iterfind(path) if not xml.is_used(element)]
        shapes = [element for element in unread if element.tag in SHAPES]
        compare(xml, shapes, self.item.iterfind("Kind"))
        xml.pass_over(unread)


def _knots(owner: SectionDraft | StateDraft) -> int:
    """The greatest wind of a draft, or 0 if it gives none."""
    wind = owner.get("wind") or {}
    return wind.get("max_kt") or 0
