"""Every rule is tripped: by a planted fault in test_generate.py, or by a case here."""

import gzip

import pytest
from reports import DERIVED, MARINE
from reports import RAIN as XML
from samples import CODE, KANA, RAIN, TIDE, WARNING, edit, example, text_of

from denbun.codec import DecodeError, decode, frame
from denbun.codec.reading import catalogue
from denbun.generate.faults import PLANTS

CIRCLE = "01ﾋ00ｸﾘﾖﾎｳｴﾝﾁﾕｳｼﾝﾎ41ﾄ151ﾊﾝｹｲ85ｶｲﾘ"
READ = {
    "wwjp60/order": edit(CODE, "20005 21008", "21008 20005"),
    "marine-text/month-end": text_of(
        "ｶｲｼﾞﾖｳｶｾﾞｹｲﾎｳ", "ﾃｲ990ﾎ40ﾄ150", CIRCLE, time="26ﾋ00", valid="27ﾋ00"
    ),
    "marine-text/wording": edit(KANA, "06ﾉﾂﾄ", "6ﾉﾂﾄ"),
    "tide/form": example("tide.pasted"),
    "input/width": edit(CODE, "00955", "００９５５"),
    "input/kana": edit(KANA, "ﾞ", "`"),
    "input/case": CODE.lower(),
    "input/blanks": edit(CODE, " 00955", "  00955"),
    "input/empty-line": edit(CODE, "\n", "\n\n"),
    "input/line-end": CODE.replace("\n", "\r\n"),
    "input/end-mark": CODE + "=\n",
    "input/wrapping": edit(CODE, " 00955", "\n00955"),
    "input/title": "Received\n" + CODE,
    "input/encoding": RAIN.encode().replace("鯖".encode(), b"\xff"),
    "input/packing": gzip.compress(CODE.encode())[:-9],
    "input/binary": b"%PDF-1.4\n",
    "input/no-telegram": "Received\n",
    "input/stray-text": RAIN + "Received\n",
    "input/other-kind": "SMJP01 RJTD 270000\nAAXX 27001=\n",
    "input/nil": "WWJP60 RJTD 211500 NIL=\n",
    "input/file-mark": "\ufeff" + CODE,
    "framing/unclosed": frame(CODE, "gts")[:-1],
    "framing/length": b"1" + frame(CODE, "wmo")[1:],
    "limit/line": "7" * 70_000,
    "limit/size": CODE + "10002\n" * 200_000,
    "limit/nesting": "[" * 40,
    "limit/rewrite": edit(KANA, "ｲﾁｾｲｶｸ｣", "ｲﾁｾｲｶｸ｣ｷｼﾖｳｹｲﾎｳﾄｶﾞｲｷﾖｳ｣"),
    "json/syntax": '{"kind"}',
    "json/value": '{"kind": "tide"}',
    "xml/syntax": edit(XML, "</Head>", ""),
    "xml/unsupported": edit(XML, "<Title>記", "<Title>"),
    "xml/not-live": edit(XML, "通常", "訓練"),
    "xml/cancellation": edit(XML, ">発表<", ">取消<"),
    "xml/doubt": edit(DERIVED, "<Status>発表", "<Status>保留"),
    "xml/unread": edit(DERIVED, "<Area>", "<Remark>高い</Remark><Area>"),
    "xml/restated": edit(MARINE, "2009-09-18T12", "2009-09-18T13"),
}
CASES = {rule: ("validate", data) for rule, data in READ.items()} | {
    "input/month": ("decode --month 1997-01", edit(TIDE, " 041000", " 251000") + TIDE),
    "input/next-month": (
        "decode --month 1997-01",
        TIDE.replace(" 04", " 31") + TIDE.replace(" 04", " 01"),
    ),
    "input/best-track": ("generate wwjp60 --best-track -", "no track"),
    "xml/left-out": ("decode", XML),
    "xml/derived": ("decode", DERIVED),
    "convert/impossible": ("encode --as wwjp60", TIDE),
    "convert/dropped": ("encode --as marine-text", CODE),
    "convert/rounded": ("encode --as marine-text", CODE),
    "warning/unread-line": (
        "validate",
        WARNING.replace("=", "\n\n東部　［発表］雷注意報\n　ほか="),
    ),
    "warning/place-unknown": ("validate", WARNING.replace("=", "\n\n月面　［発表］雷注意報=")),
    "output/character": ("encode --encoding ascii", RAIN),
    "output/form": ("render --as svg", RAIN),
    "output/request": ("compose", RAIN),
}


def test_every_rule_has_a_case():
    planted = {rule for plants in PLANTS.values() for rule in plants}
    assert {rule.name for rule in catalogue()} == planted | CASES.keys() | {"input/several"}


@pytest.mark.parametrize("rule", CASES)
def test_the_case_trips_its_rule(run, rule):
    command, data = CASES[rule]
    assert f" {rule}: " in run(*command.split(), stdin=data).output


def test_decode_takes_only_one_telegram():
    with pytest.raises(DecodeError, match="input/several"):
        decode(CODE + RAIN)
