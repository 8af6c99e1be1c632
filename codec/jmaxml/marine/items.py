"""Reads one Item of a marine report: a warning, or one system or front of the summary."""

import re
from collections.abc import Callable, Mapping
from datetime import datetime, timedelta
from typing import cast
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.kana import narrow
from ...marine.content import GALE_KT, LATIN_NAME, STORM_KT, TROPICAL
from ...marine.dictionary import FAMILIES, term
from ...marine.drafts import Outlook, Section, Shape, State, given
from ...marine_text.rules import FIELD
from ..origins import Origin, derived, origin_of
from ..report import WHY, Report
from . import parts
from .parts import by_kanji
from .restated import SHAPES, check_time, compare

_TYPES = {**by_kanji("type"), "熱帯低気圧": "tropical-depression", "温帯低気圧": "low"}
_BECOMES = {"low": "extratropical-low", "tropical-depression": "tropical-depression"}
_EXPECTED = {"温帯低気圧に変わる見込み": "low", "熱帯低気圧に変わる見込み": "tropical-depression"}
# Properties in JMA's dictionary of which the text says nothing, and on which no warning rests.
_BESIDE_THE_TEXT = ["波", "視程", "気圧", "天気", "海氷", "流氷", "等圧線"]
_WIND_AREAS = {"強風域": ("gale_area", GALE_KT), "暴風域": ("storm_area", STORM_KT)}
_CLASS_CODES = {"10": "ice-accretion", "11": "dense-fog", "12": "swell"}
_CLASS_CODES |= {"20": "near-gale", "21": "gale", "22": "storm", "23": "typhoon"}
_HOURS = re.compile(r"予報\s*(\d{1,3})時間後")
_WITHIN = re.compile(r"今後(\d{1,3})時間以内(に|は)")
_FORMER = re.compile(
    r"台風第?(\d{4})号?(?:（(.+)）)?から(?:かわ|変わ)った(?:熱低|低|熱帯低気圧|低気圧)"
)
_FOG = "所々濃い霧のため見通しが悪くなっている"
_LATIN = re.compile(LATIN_NAME)


class ItemReader:
    def __init__(self, report: Report, item: Element, analysed: datetime) -> None:
        self.report, self.item, self.analysed = report, item, analysed
        self.section: Section = {}
        self.main: State = {}
        self.forecasts: list[State] = []

    def read(self, kinds: list[Element]) -> Section:
        """The fields of a warning, from these kinds of the item, whether or not it is one."""
        for kind in kinds:
            self._kind(kind)
        if "type" in self.main:
            self._expect_from_forecasts()
            self.main |= {"wind": self.section.pop("wind", None), "forecasts": self.forecasts}
            self.section["disturbance"] = self.main
        else:
            self._drop_without_centre()
        types = {prop.findtext("Type") for prop in self.item.iterfind("Kind/Property")}
        if not self.section and types and types <= set(_BESIDE_THE_TEXT):
            return self.section  # `report_unused` names its areas
        for area in self.item.findall("Area") + self.item.findall("Areas/Area"):
            (self._system_area if "type" in self.main else self._area)(area)
        return self.section

    def _kind(self, kind: Element) -> None:
        report = self.report
        forecast: State | None = None
        if name := report.optional("Name", kind):
            word = derived(name.removeprefix("海上"), name)
            named = report.choice(word, by_kanji("class"), "warning")
            if _CLASS_CODES.get(report.optional("Code", kind), named) != named:
                report.refuse(WHY("class-code", name=name))
            if self.section.setdefault("warning_class", named) != named:
                report.refuse(WHY("two-classes"))
        time = kind.find("DateTime")
        if time is not None and (label := report.value(time, "type")) not in ("", "実況"):
            match = _HOURS.fullmatch(label) or report.refuse(WHY("forecast-time", found=label))
            forecast = {"hours": derived(int(match[1]), label)}
            self.forecasts.append(forecast)
        check_time(
            report, time, self.analysed + timedelta(hours=forecast["hours"] if forecast else 0)
        )
        report.accept(kind.find("Status"), "", "その後の見通し", "発表", "継続", *_EXPECTED)
        # The class of an item follows from its properties.
        report.pass_over(kind.iterfind("ClassName"))
        for prop in kind.iterfind("Property"):
            self._property(prop, forecast)
        condition, status = report.optional("Condition", kind), kind.findtext("Status", "")
        # The dictionary says that the status once held these words.
        if status in _EXPECTED:
            self._becomes(forecast or self.main, _EXPECTED[status])
        if condition in _EXPECTED:
            self._becomes(forecast or self.main, derived(_EXPECTED[condition], condition))
        elif condition in by_kanji("development") and forecast is None:
            self.main["development"] = derived(by_kanji("development")[condition], condition)
        elif condition.removesuffix("化") in _TYPES and forecast is not None:
            self._becomes(forecast, derived(_TYPES[condition.removesuffix("化")], condition))
        elif condition not in ("", "通常", "発生予想"):
            report.lose(rules.DROPPED("condition", found=condition))

    def _property(self, prop: Element, forecast: State | None) -> None:
        report, name = self.report, self.report.text("Type", prop)
        _PROPERTIES.get(name, ItemReader._centre)(self, prop, forecast)
        text = report.optional("Text", prop)
        if former := _FORMER.fullmatch(text):
            self._name("", derived(former[2] or "", text))
            number = narrow(former[1])
            self.main["former"] = {"change": "former", "type": "tropical-cyclone", "number": number}
        elif text not in ("", _FOG):
            report.lose(rules.DROPPED("text", found=text))

    def _drop_property(self, prop: Element, forecast: State | None) -> None:
        self.report.lose(rules.DROPPED("property", found=self.report.text("Type", prop)))
        self.report.pass_over(prop.iter())

    def _front(self, prop: Element, forecast: State | None) -> None:
        report, name = self.report, self.report.text("Type", prop)
        if forecast is not None:
            report.refuse(WHY("property", found=name))
        lines = list(filter(None, map(report.value, prop.iterfind("CoordinatePart/Line"))))
        for line in lines or [report.text("Area/Line", self.item)]:
            front = Shape(points=parts.points(report, line), type=by_kanji("front")[name])
            self.section.setdefault("fronts", []).append(front)

    def _naming(self, prop: Element, forecast: State | None) -> None:
        number = self.report.optional("TyphoonNamePart/Number", prop)
        self._name(number, self.report.optional("TyphoonNamePart/NameKana", prop))
        element, name = prop.find("TyphoonNamePart/Name"), self.main.get("name")
        latin = self.report.value(element).upper()
        if name and name != latin and _LATIN.fullmatch(latin):
            self.main["latin_name"] = latin
        elif latin not in ("", name):
            self.report.lose(rules.DROPPED("name", found=self.report.value(element)))

    def _name(self, number: str, katakana: str) -> None:
        kana = narrow(katakana)
        name = next((value for value, term in FAMILIES["name"].items() if term.kana == kana), kana)
        self.main |= given(State(number=number or None, name=derived(name, katakana) or None))

    def _centre(self, prop: Element, forecast: State | None) -> None:
        name = self.report.text("Type", prop)
        if (part := prop.find("CenterPart")) is None:
            self.report.refuse(WHY("property", found=name))
        data = parts.centre(self.report, part, is_forecast=forecast is not None)
        graded = self.report.optional("ClassPart/TyphoonClass", prop)
        word = re.sub("[(（].*", "", graded or name.removeprefix("別の"))
        kind = self.report.choice(derived(word, graded or name), _TYPES, "type")
        # A typhoon's size and strength are words for its gale radius and its wind.
        self.report.pass_over(
            prop.findall("ClassPart/AreaClass") + prop.findall("ClassPart/IntensityClass"),
        )
        if name.startswith("別の"):
            self._other(data | {"type": kind}, forecast)
        elif forecast is None:
            if "position" in self.main:
                self.report.refuse(WHY("two-centres"), origin_of(name))
            self.main |= data | {"type": kind}
        else:
            self.main.setdefault("type", kind)  # a low that is yet to form has only forecasts
            forecast |= data
            # Without a class, 熱帯低気圧 is only the family of the system.
            if graded or kind not in TROPICAL:
                self._becomes(forecast, kind)

    def _other(self, data: State, forecast: State | None) -> None:
        if forecast is not None:
            self.forecasts = [
                known for known in self.forecasts if known is not forecast or len(known) > 1
            ]
            data = {"type": data.pop("type"), "forecasts": [{"hours": forecast["hours"]} | data]}
        self.section.setdefault("other_disturbances", []).append(data)

    def _becomes(self, forecast: State, kind: str) -> None:
        if kind == self.main.get("type"):
            return
        if kind not in _BECOMES:
            self.report.lose(
                rules.DROPPED("class", grade=term("type", kind), hours=forecast["hours"]),
                origin_of(kind),
            )
        elif not any(known.get("becoming") == _BECOMES[kind] for known in self.forecasts):
            forecast["becoming"] = _BECOMES[kind]

    def _wind(self, prop: Element, forecast: State | None) -> None:
        report, owner = self.report, self.section if forecast is None else forecast
        areas_owner: Section | State | Outlook = owner
        for part in prop.iterfind("WindPart"):
            winds = [parts.wind(report, each) for each in (part, *part.iterfind("Base"))]
            for present in filter(None, winds):
                self._set(owner, "wind", present)
            for becoming in part.iterfind("Becoming"):
                modifier = report.text("TimeModifier", becoming)
                match = _WITHIN.fullmatch(modifier) or report.refuse(WHY("span", found=modifier))
                expected = Outlook(
                    within_hours=derived(int(match[1]), modifier), continuing=match[2] == "は"
                )
                expected["wind"] = parts.wind(report, becoming) or None
                self._set(self.section, "expected", expected)
                areas_owner = owner if any(winds) else expected
        for part in prop.iterfind("WarningAreaPart"):
            label, stated = report.value(part, "type"), parts.least_wind(report, part, "WindSpeed")
            if (extent := parts.extent(report, part)) is None:
                continue
            field, knots = _WIND_AREAS.get(label, ("", 0))
            if forecast is not None or (field == "storm_area" and areas_owner is not owner):
                report.lose(rules.DROPPED("forecast-area", label=label))
            elif stated not in (None, knots) or not field:
                report.refuse(WHY("wind-area", found=label, knots=stated))
            else:
                self._set(areas_owner, field, extent)

    def _set(self, owner: Mapping[str, object], field: str, value: object) -> None:
        if cast(dict[str, object], owner).setdefault(field, value) != value:
            self.report.refuse(WHY("two-values", field=FIELD(field)))

    def _expect_from_forecasts(self) -> None:
        """For a depression, JMA's text gives the coming wind in a sentence of its own."""
        soon = [f for f in self.forecasts if f["hours"] <= 24 and "pressure_hpa" not in f]
        if soon and self.main["type"] == "tropical-depression" and "expected" not in self.section:
            worst = max(soon, key=lambda forecast: (_knots(forecast), forecast["hours"]))
            if _knots(worst) > _knots(self.section):
                wind = given((worst.pop("wind") or {}) | {"where": None})
                self.section["expected"] = {"within_hours": worst["hours"], "wind": wind}

    def _drop_without_centre(self) -> None:
        """A name or a forecast is said of a system, and this item has none."""
        if self.main or any(len(forecast) > 1 for forecast in self.forecasts):
            self.report.lose(rules.DROPPED("no-centre"), Origin(self.item))

    def _system_area(self, area: Element) -> None:
        """It draws the system again: its positions, and its wind areas around them."""
        report = self.report
        paths = ["Coordinate", "Circle/BasePoint", "Circle/Axes/Axis/Direction"]
        if self.item.find("Kind/Property/WarningAreaPart") is not None:
            paths.append("Circle/Axes/Axis/Radius")
        if parts.place(name := report.optional("Name", area)) not in (None, self.main.get("place")):
            report.lose(rules.DROPPED("sea-area", found=name))
        self._repeats(area, *paths)

    def _area(self, area: Element) -> None:
        report, name = self.report, self.report.text("Name", area)
        if polygons := [report.text(".", polygon) for polygon in area.iterfind("Polygon")]:
            outlines = [Shape(polygon=parts.points(report, polygon)) for polygon in polygons]
            self.section.setdefault("areas", []).extend(outlines)
        elif place := parts.place(name):
            self.section.setdefault("areas", []).append({"places": [place]})
        elif "fronts" not in self.section:
            report.refuse(WHY("sea-area", found=name))
        self._repeats(area)

    def _repeats(self, area: Element, *paths: str) -> None:
        paths += ("Code", "Line") if "fronts" in self.section else ("Code",)
        unread = [
            e
            for path in paths
            for e in area.iterfind(path)
            if e not in self.report.used_texts and e not in self.report.passed_over
        ]
        compare(self.report, (e for e in unread if e.tag in SHAPES), self.item.iterfind("Kind"))
        self.report.pass_over(unread)


def _knots(owner: Section | State) -> int:
    return (owner.get("wind") or {}).get("max_kt") or 0


# Any other property is a system, which has a centre.
_PROPERTIES: dict[str, Callable[[ItemReader, Element, State | None], None]] = {
    "風": ItemReader._wind,
    "呼称": ItemReader._naming,
    **dict.fromkeys(by_kanji("front"), ItemReader._front),
    **dict.fromkeys(_BESIDE_THE_TEXT, ItemReader._drop_property),
    **dict.fromkeys(["濃霧", "着氷", "うねり"], lambda reader, prop, forecast: None),
}
