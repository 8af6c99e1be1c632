"""What a release promises: its JSON, its names and its options. These lists may only grow."""

import inspect
from importlib import import_module

import pytest
from samples import ONE_OF_EACH, ROOT, example

from denbun.cli.commands import denbun
from denbun.codec import decode, encode

NAMES = {
    "codec": "Archive DecodeError Finding MarineText Record RecordRain Telegram TideReport "
    "WarningBulletin Wwjp60 compose convert decode encode frame in_force read validate",
    "codec.marine": "Area Disturbance Extent Extra Forecast Former Front MarineWarning Motion "
    "NearFront Outlook Place Position Summary Wind",
    "codec.tide": "HighTide Row Thresholds TideReport alert_due",
    "codec.record_rain": "Observation Reading RecordRain",
    "codec.warning": "Amount AreaRow AreaWarnings ByKind Details Entry Forecast Heading "
    "Listing Outlook Period Place Statement WarningBulletin When Wind area_at areas_of",
    "render": "render",
    "generate": "Fault corners faults feed from_best_track generate suite",
    "generate.strategies": "marine_text record_rain telegrams tide warning wwjp60",
}
PARAMETERS = {
    "codec.decode": "data encoding month",
    "codec.validate": "data encoding month",
    "codec.read": "stream encoding month series",
    "codec.encode": "telegram",
    "codec.frame": "text framing encoding sequence sequence_digits",
    "codec.convert": "telegram kind edition strict",
    "codec.compose": "office issued in_force previous headline body details",
    "codec.in_force": "records at by",
    "codec.Finding": "rule severity line column message clause length source_line",
    "codec.tide.alert_due": "thresholds level_tp_cm anomaly_cm duration_hours",
    "codec.warning.area_at": "code time",
    "codec.warning.areas_of": "office time",
    "render.render": "telegrams form templates full_width edition extent lang",
    "generate.generate": "kind seed count start office station",
    "generate.feed": "scenario seed start office station kind",
    "generate.corners": "kind",
    "generate.faults": "kind rule seed count start",
    "generate.from_best_track": "text storm",
    "generate.suite": "seed count start encoding framing kinds sequence_digits",
}
READING = "files -o --output --input-encoding --month --lang"
WRITING = "--encoding --framing --sequence-digits"
OPTIONS = {
    "decode": f"{READING} --pretty --details",
    "encode": f"{READING} {WRITING} --as --edition --strict --series",
    "validate": f"{READING} --format --strict --ignore",
    "explain": READING,
    "render": f"{READING} --as --kind --full-width --edition --extent --templates --at --area",
    "status": f"{READING} --at --format --by --area",
    "compose": f"{READING} {WRITING}",
    "generate": f"kind --seed --count --start --corners --fault --best-track --storm "
    f"--scenario --office --station {WRITING} -o --output",
    "conform": f"command --compare --kind --seed --count {WRITING} --timeout --jobs "
    "--shrink-time --save --junit --known-failures --lang",
    "send": "files --to --wait --protocol --sequence-digits --encoding --speed --cut --drop "
    "--unchecked --checkpoint --health-check --timeout --retries --input-encoding --month --lang",
    "listen": "--port --host --protocol -o --output --framing --sequence-digits "
    "--input-encoding --count --max-length --idle --max-connections --lang",
    "rules": "rule -o --output --format --lang",
    "schema": "kind -o --output",
}


@pytest.mark.parametrize("kind", ONE_OF_EACH)
def test_json_of_version_1_opens_whole(kind):
    text = example("record-rain-okayama") if kind == "record-rain" else ONE_OF_EACH[kind]
    assert encode(decode((ROOT / f"tests/fixtures/v1/{kind}.json").read_bytes())) == text


@pytest.mark.parametrize("name", NAMES)
def test_public_names(name):
    module = import_module(f"denbun.{name}")
    assert set(module.__all__) >= set(NAMES[name].split())
    assert all(callable(getattr(module, public)) for public in NAMES[name].split())
    assert not hasattr(module, "no_such_name")


@pytest.mark.parametrize("name", PARAMETERS)
def test_parameters(name):
    module, _, function = name.rpartition(".")
    signature = inspect.signature(getattr(import_module(f"denbun.{module}"), function))
    assert list(signature.parameters) == PARAMETERS[name].split()


def test_commands_and_options():
    found = {
        name: [o for p in command.params for o in p.opts]
        for name, command in denbun.commands.items()
    }
    assert found == {name: options.split() for name, options in OPTIONS.items()}
