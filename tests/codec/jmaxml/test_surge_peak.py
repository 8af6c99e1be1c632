"""The time of a surge's highest tide, which the XML gives to the minute."""

import pytest
from matsue import group
from samples import edit, records

from denbun.codec import decode
from denbun.render import render


def peaking_at(time):
    tide = '<TidalLevel type="潮位" unit="m">2.5</TidalLevel>'
    base = f"<Base>{tide}<Time>2026-07-01T{time}:00+09:00</Time></Base>"
    peak = f"<Property><Type>高潮ピーク</Type><TidalLevelPart>{base}</TidalLevelPart></Property>"
    town = "</Kind><Area><Name>海士町"
    return edit(group("高潮", "10:00", 海士町=4), town, peak + town)


@pytest.mark.parametrize("form", ["ja", "en", "csv"])
def test_a_peak_keeps_its_minute(form):
    [record] = records(peaking_at("18:30"))
    shown = render(record, form)
    assert "18:30" in shown
    assert form == "csv" or ("１８時頃" not in shown and "18:00" not in shown)


def test_a_legacy_text_has_the_hour_of_the_peak():
    assert "ピークは１日１８時頃" in decode(peaking_at("18:30")).body
    assert "ピークは１日１８時頃" in render(records(peaking_at("18:00"))[0], "ja")
