"""Gives each sentence of the katakana text to the warning, system or forecast that it speaks of.

The text has no blocks and no counts. Some sentences open a new part, and the others add to the
part that was opened last:

    ｶｲｼﾞﾖｳﾀｲﾌｳｹｲﾎｳ｣ or ｶﾞｲｷﾖｳ｣     opens a section: a warning, or the summary
      a centre                     opens a system of that section
        a forecast                 opens a forecast of that system
          a pressure or a wind     adds to that forecast, or before any forecast to the system
      a front or a wind area       adds to the section

A sentence that is unknown or has no place is kept among the section's `extras`, with a warning.
One that shows damage is an error (see damage.py).
"""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, cast

from ..core.findings import Path
from ..core.source import Source, Span
from ..marine.drafts import ExtraDraft
from . import damage, rules
from .dates import Dates
from .grammar import Meaning, Role
from .sentences import Sentence

# 海上…警報, the sentence that opens a warning, with any class in between.
_ANY_WARNING = re.compile("ｶｲｼﾞﾖｳ.*ｹｲﾎｳ")
# A latitude, a longitude, a forecast circle or a radius: signs of a centre or a forecast.
_SIGN_OF_A_CENTRE = re.compile("ﾎ[0-9]|[ﾄｾ][0-9]{3}|ﾖﾎｳｴﾝ|ﾊﾝｹｲ")
# Of the fields that a sentence can give to a warning, the summary has only these.
_SUMMARY_FIELDS = {"fronts", "areas", "extra_warning"}
# JMA gives these once for a system or a forecast. A repeat hints that a line between was lost.
_SAID_ONCE = {"accuracy", "pressure_hpa", "wind"}
# The search for a garbled character is slow, so it is made in only so many unknown sentences.
_MOST_SEARCHED = 8
# The writer counts the title with its time as one sentence, and the end of validity as another.
_PREAMBLE_SENTENCES = 2


class _Part(NamedTuple):
    """A part of the object, with the fields that sentences have given it so far."""

    path: Path
    fields: dict[str, object]

    def list_field(self, key: str) -> list[object]:
        """The list under a key, which is made if it is not there."""
        return cast(list[object], self.fields.setdefault(key, []))

    def child(self, key: str) -> "_Part":
        """The nested part under a key, which is made if it is not there."""
        fields = cast(dict[str, object], self.fields.setdefault(key, {}))
        return _Part((*self.path, key), fields)


class Assembly:
    """Fills in the draft of one telegram from the sentences after its preamble.

    Each role of a sentence has a method `_take_…`, which returns whether the sentence has a place.
    """

    def __init__(self, source: Source, fields: dict[str, object], dates: Dates) -> None:
        self.source = source
        self.dates = dates
        self.root = _Part((), fields)
        # The parts that were opened last. Before the first warning, the section is the root.
        self.section = self.root
        self.system: _Part | None = None
        self.state: _Part | None = None  # The system itself, or its latest forecast.
        # How many sentences the section has had, and its extras since the last that had a place.
        self.sentence_count = _PREAMBLE_SENTENCES
        self.trailing_extras: list[ExtraDraft] = []
        # Where ｹｲﾎｳﾅｼ, "no warning", stands.
        self.no_warning_span: Span | None = None
        self.unknown_count = 0
        # Damage hides whose the next sentences are, up to the next warning or the summary.
        self.is_lost = False

    def read(self, sentences: list[Sentence]) -> list[Sentence]:
        """Take all the sentences, and return those that found a place."""
        placed = []
        for sentence in sentences:
            if self._report_damage(sentence):
                self.is_lost = True
            elif self.is_lost and not _opens_a_section(sentence):
                pass
            elif self._take(sentence):
                placed.append(sentence)
                self.trailing_extras = []
            else:
                self._keep_as_extra(sentence)
            self.sentence_count += 1
        self._close_section()
        self._check_whole()
        return placed

    @property
    def in_summary(self) -> bool:
        return self.section.path == ("summary",)

    @property
    def in_preamble(self) -> bool:
        return self.section is self.root

    @property
    def awaits_update(self) -> bool:
        """A regular warning says once how often it is updated, and an extra warning never does."""
        return not self.root.fields["extra"] and "update_hours" not in self.root.fields

    def _check_whole(self) -> None:
        """A text has either warnings or ｹｲﾎｳﾅｼ, and a regular one has its interval of update."""
        source = self.source
        has_warnings = "warnings" in self.root.fields
        if not source.errors:
            if has_warnings and self.no_warning_span:
                source.report(rules.NO_WARNING("both"), *self.no_warning_span)
            elif not has_warnings and not self.no_warning_span:
                source.report(rules.NO_WARNING("neither"), len(source.lines) - 1)
        if self.awaits_update:
            source.report(rules.VALIDITY("no-update"), *source.spans[("valid_hours",)])

    def _report_damage(self, sentence: Sentence) -> bool:
        """Report damage in transit, and return whether there is any."""
        # The writer's mark says that an object holds this text as it is (see sic.py).
        if sentence.has_sic:
            return False
        found = None
        if sentence.meaning is None:
            self.unknown_count += 1
            lines = ["".join(line.split()) for line in sentence.raw.split("\n")]
            found = damage.in_unknown(lines, thorough=self.unknown_count <= _MOST_SEARCHED)
        elif "place" in sentence.meaning.fields:
            found = damage.in_centre(sentence.text)
        if found:
            self.source.report(found.remark, *sentence.span_of(found.at, found.length))
        return found is not None

    def _take(self, sentence: Sentence) -> bool:
        meaning = sentence.meaning
        # The sentences of the preamble have no method, since they have no place further down.
        if meaning is None or meaning.role not in _METHODS:
            return False
        return _METHODS[meaning.role](self, meaning, sentence.span)

    def _keep_as_extra(self, sentence: Sentence) -> None:
        if not sentence.meaning and _ANY_WARNING.fullmatch(sentence.text) and not self.in_summary:
            # A warning of an unknown class is still a new warning.
            self._open_section(self._append(self.root, "warnings", {}, sentence.span))
        elif _SIGN_OF_A_CENTRE.search(sentence.text):
            # It may open another centre or forecast, so what follows must not go to the last.
            self.state = None
        extra = ExtraDraft(text=sentence.raw, at=self.sentence_count)
        self.trailing_extras.append(extra)
        self.section.list_field("extras").append(extra)
        key = "misplaced" if sentence.meaning else "message"
        self.source.report(rules.UNKNOWN(key, found=sentence.text), *sentence.span)

    def _close_section(self) -> None:
        """Extras at the end of a section need no `at`, unless one is the sentence that opens it."""
        for extra in self.trailing_extras:
            if extra["at"] != 0:
                extra["at"] = None
        self.trailing_extras = []

    def _open_section(self, section: _Part) -> None:
        self._close_section()
        self.section = section
        self.system = self.state = None
        self.sentence_count = 0
        self.is_lost = False

    def _take_warning(self, meaning: Meaning, span: Span) -> bool:
        if self.in_summary:
            self.source.report(rules.CONFLICT("after-summary"), *span)
        else:
            self._open_section(self._append(self.root, "warnings", meaning.fields, span))
        return True

    def _take_summary(self, meaning: Meaning, span: Span) -> bool:
        if self.in_summary:
            return False
        self._open_section(self.root.child("summary"))
        return True

    def _take_no_warning(self, meaning: Meaning, span: Span) -> bool:
        if self.no_warning_span:
            return False
        self.no_warning_span = span
        return True

    def _take_update(self, meaning: Meaning, span: Span) -> bool:
        if not (self.in_preamble and self.awaits_update):
            return False
        self._merge(self.root, meaning.fields, span)
        return True

    def _take_centre(self, meaning: Meaning, span: Span) -> bool:
        """The summary lists any number of systems. A warning has one, and others after ﾏﾀﾍﾞﾂﾉ."""
        if self.in_preamble:
            return False
        if self.in_summary:
            system = self._append(self.section, "disturbances", meaning.fields, span)
        else:
            if "disturbance" in self.section.fields:
                self.source.report(rules.CONFLICT("second-centre"), *span)
                del self.section.fields["disturbance"]
            system = self.section.child("disturbance")
            system.fields.update(meaning.fields)
            self.source.spans[system.path] = span
        self.system = self.state = system
        return True

    def _take_another(self, meaning: Meaning, span: Span) -> bool:
        if "disturbance" not in self.section.fields:
            return False
        system = self._append(self.section, "other_disturbances", meaning.fields, span)
        self.system = self.state = system
        return True

    def _take_forecast(self, meaning: Meaning, span: Span) -> bool:
        if self.system is None:
            return False
        self.state = self._append(self.system, "forecasts", meaning.fields, span)
        if meaning.time:
            self.dates.add(self.state.fields, "hours", meaning.time, span)
        return True

    def _take_later_forecasts(self, meaning: Meaning, span: Span) -> bool:
        """ｿﾉｺﾞﾉﾐﾄｵｼ only heads the forecasts beyond 24 hours, so there is nothing to keep."""
        return self.system is not None

    def _take_state(self, meaning: Meaning, span: Span) -> bool:
        state = self.state
        if state is None:
            return False
        # Only an analysed position has an accuracy.
        if "accuracy" in meaning.fields and "forecasts" in state.path:
            return False
        repeated = [key for key in meaning.fields if key in _SAID_ONCE and key in state.fields]
        # A repeat with another value is a conflict instead, which merging reports.
        if repeated and all(state.fields[key] == meaning.fields[key] for key in repeated):
            self.source.report(rules.REPEATED(field=rules.FIELD(repeated[0])), *span)
        self._merge(state, meaning.fields, span)
        return True

    def _take_gales(self, meaning: Meaning, span: Span) -> bool:
        """One sentence gives both the warning's gale area and its system's wind."""
        if "disturbance" not in self.section.fields:
            return False
        self._merge(self.section, {"gale_area": meaning.fields["gale_area"]}, span)
        self._merge(self.section.child("disturbance"), {"wind": meaning.fields["wind"]}, span)
        return True

    def _take_for_section(self, meaning: Meaning, span: Span) -> bool:
        if self.in_preamble or not meaning.fields:
            return False
        if self.in_summary and not meaning.fields.keys() <= _SUMMARY_FIELDS:
            return False
        if meaning.classes and self.section.fields.get("warning_class") not in meaning.classes:
            return False
        self._merge(self.section, meaning.fields, span)
        return True

    def _append(self, owner: _Part, key: str, fields: Mapping[str, object], span: Span) -> _Part:
        """Add a new part to one of the owner's lists."""
        listed = owner.list_field(key)
        added = _Part((*owner.path, key, len(listed)), dict(fields))
        listed.append(added.fields)
        self.source.spans[added.path] = span
        return added

    def _merge(self, owner: _Part, fields: Mapping[str, object], span: Span) -> None:
        """Add a sentence's fields to a part. A second, different value for a field is an error."""
        for key, value in fields.items():
            self.source.spans.setdefault((*owner.path, key), span)
            if isinstance(value, list) and key == "extra_warning":
                marks = owner.list_field(key)
                marks += [mark for mark in value if mark not in marks]
            elif isinstance(value, list):
                # A sentence gives one front or one area.
                self._append(owner, key, value[0], span)
            elif isinstance(value, dict) and key == "motion":
                # Recurvature and acceleration have sentences of their own.
                self._merge(owner.child(key), value, span)
            elif key not in owner.fields:
                owner.fields[key] = value
            elif owner.fields[key] != value:
                self.source.report(rules.CONFLICT(field=rules.FIELD(key)), *span)


def _opens_a_section(sentence: Sentence) -> bool:
    return sentence.meaning is not None and sentence.meaning.role in ("warning", "summary")


_METHODS: dict[Role, Callable[[Assembly, Meaning, Span], bool]] = {
    "warning": Assembly._take_warning,
    "summary": Assembly._take_summary,
    "no-warning": Assembly._take_no_warning,
    "update": Assembly._take_update,
    "centre": Assembly._take_centre,
    "another": Assembly._take_another,
    "forecast": Assembly._take_forecast,
    "outlook": Assembly._take_later_forecasts,
    "state": Assembly._take_state,
    "gales": Assembly._take_gales,
    "section": Assembly._take_for_section,
}
