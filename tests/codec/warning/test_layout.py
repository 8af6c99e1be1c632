"""The shortcut of the layout check must agree with the template, which it does not run."""

from unittest.mock import patch

import pytest
from bulletins import BY_AREA, BY_MUNICIPALITY
from hypothesis import given
from hypothesis import strategies as st

from denbun.codec import encode, validate
from denbun.codec.warning.checks import layout
from denbun.generate.strategies.warning_bulletin import warning

# Each is read, and is not what the template writes.
SLIPS = [
    ("　９月", "０９月", "date/padding"),
    ("　９月", "９月", "date/padding"),
    ("平成２８年", "平成　２８年", "date/padding"),
    ("強風，波浪，高潮", "波浪，強風，高潮", "warning/order"),
    ("大雨警報」強風，波浪，高潮注意報」", "強風，波浪，高潮注意報」大雨警報」", "warning/order"),
    ("東部北」", "　東部北」", "input/blanks"),
    ("大雨警報」強風", "大雨警報」\n強風", "input/wrapping"),
]


def validate_by_writing_again(text):
    with patch.object(layout, "is_regular", return_value=False):
        return validate(text)


@pytest.mark.parametrize("text", [BY_AREA, BY_MUNICIPALITY])
def test_a_regular_bulletin_is_checked_without_being_written(text):
    with patch.object(layout, "write", side_effect=AssertionError):
        assert validate(text) == []


@pytest.mark.parametrize(("regular", "irregular", "rule"), SLIPS)
def test_no_slip_passes_for_regular(regular, irregular, rule):
    text = BY_AREA.replace(regular, irregular, 1)
    assert rule in [finding.rule for finding in validate(text)]


@st.composite
def disturbed_texts(draw):
    text = draw(st.just(BY_AREA) | warning().map(encode))
    for _ in range(draw(st.integers(0, 2))):
        # The changes fall on the date line and the first lines below it.
        date_end = text.index("発表")
        at = draw(st.integers(max(0, date_end - 30), min(len(text), date_end + 80)))
        added = draw(st.sampled_from(["", "　", " ", "０", "\n"]))
        changed = text[:at] + added + text[at + draw(st.integers(0, 1)) :]
        if "発表" in changed:
            text = changed
    return text


@given(disturbed_texts())
def test_the_shortcut_never_changes_a_finding(text):
    assert validate(text) == validate_by_writing_again(text)
