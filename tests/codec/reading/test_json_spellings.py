"""What denbun's schema admits opens, however another program spells it."""

import json

import pytest
from samples import CODE, ONE_OF_EACH, RAIN, WARNING, edit, rules

from denbun.codec import decode, encode
from denbun.codec.reading import KINDS, model_of

CODE_JSON = decode(CODE).to_json()


@pytest.mark.parametrize("kind", KINDS)
def test_every_number_as_a_float_and_every_default_spelt_out(kind):
    telegram = decode(ONE_OF_EACH[kind])
    data = json.loads(telegram.model_dump_json(), parse_int=float)
    assert repr(data["version"]) == "1.0"
    assert encode(decode(json.dumps(data))) == ONE_OF_EACH[kind]


@pytest.mark.parametrize("spelling", ["955.0", "9.55e2", "95500E-2"])
def test_an_integer_in_any_spelling(spelling):
    assert encode(decode(edit(CODE_JSON, ": 955", f": {spelling}"))) == CODE


@pytest.mark.parametrize("spelling", ["955.5", '"955"', "true", "1e300", "1e999", "NaN"])
def test_what_is_no_such_integer_is_refused(spelling):
    assert rules(edit(CODE_JSON, ": 955", f": {spelling}")) == ["json/value"]


def test_minus_zero_is_zero():
    data = json.loads(decode(ONE_OF_EACH["tide"]).to_json())
    assert decode(json.dumps(data | {"minute": -0.0})) == decode(ONE_OF_EACH["tide"])


@pytest.mark.parametrize("field", ["series", "version"])
def test_true_is_not_one(field):
    document = decode(WARNING).model_dump_json()
    assert rules(edit(document, f'"{field}":1', f'"{field}":true')) == ["json/value"]


@pytest.mark.parametrize(
    "time",
    [
        "1996-09-21t00:00:00z",
        "1996-09-21T00:00:00.000000000Z",
        "1996-09-21T00:00:00-00:00",
        "1996-09-20T14:30:00-09:30",
    ],
)
def test_the_spellings_of_rfc_3339(time):
    assert encode(decode(json.dumps(json.loads(CODE_JSON) | {"time": time}))) == CODE


@pytest.mark.parametrize("kind", KINDS)
def test_the_schema_asks_for_the_kind(kind):
    assert "kind" in model_of(kind).model_json_schema()["required"]


@pytest.mark.parametrize("region", ["{福井", "[{", "<!", "BZh91AY", "GRIB"])
def test_a_title_that_starts_like_another_format_comes_back(region):
    bulletin = decode(RAIN).model_copy(update={"call_name": None, "region": region})
    assert decode(encode(bulletin)) == decode(encode(bulletin).encode("cp932")) == bulletin
