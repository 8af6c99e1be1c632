"""The notices' examples, and ways to look at what becomes of them."""

import io
import json
from pathlib import Path

from denbun.codec import decode, read, validate

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"


def example(name):
    return (EXAMPLES / f"{name}.txt").read_text("utf-8")


CODE, KANA = example("wwjp60"), example("wwjp60.kana")
TIDE = "".join(example("tide").splitlines(keepends=True)[20:25])  # the report of 041000
RAIN, WARNING = example("record-rain-both"), example("warning-shimane-4")
ONE_OF_EACH = {
    "wwjp60": CODE,
    "marine-text": KANA,
    "tide": TIDE,
    "record-rain": RAIN,
    "warning": WARNING,
}


def edit(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def records(data, **options):
    return list(read(io.BytesIO(data.encode() if isinstance(data, str) else data), **options))


def telegrams(data, **options):
    return [record.telegram for record in records(data, **options) if record.telegram]


def rules(data, **options):
    """The errors and warnings."""
    return [f.rule for f in validate(data, **options) if f.severity != "note"]


def notes(data):
    return [f.rule for f in validate(data) if f.severity == "note"]


def as_data(text):
    return json.loads(decode(text).to_json())


def from_data(data):
    return decode(json.dumps(data))


def code_of(*blocks, time="199609 210000"):
    """A WWJP60 telegram from blocks without their counts, in lines of 11 items."""
    sizes = []
    for block in blocks:
        sizes += [0] * (block[0] in "WS")
        sizes[-1] += 1
    lines = [f"WWJP60 RJTD {time[-6:]}", f"WARNING AND SUMMARY {time}"]
    for block in ["I " + " ".join(f"{size:05}" for size in sizes), *blocks]:
        letter, *groups = block.split()
        items = [letter, f"99{len(groups):03}", *groups]
        lines += [" ".join(items[start : start + 11]) for start in range(0, len(items), 11)]
    return "\n".join(lines) + "\n"


def text_of(*sentences, time="21ﾋ00", valid="22ﾋ00"):
    """A regular katakana text from its sentences after the preamble."""
    head = f"ｳﾐｹｲﾎｳ1 ｷｼﾖｳ\nｷｼﾖｳｹｲﾎｳﾄｶﾞｲｷﾖｳ｣{time}ｸﾘ｣\nｺﾉｹｲﾎｳﾉﾀｲｼﾖｳｷｶﾝﾊ{valid}ｸﾘﾏﾃﾞﾃﾞｽ｣\n"
    return head + "｣\n".join(["ｹｲﾎｳﾊ6ｼﾞｶﾝｺﾞﾄﾆｺｳｼﾝｼﾏｽ", *sentences]) + "｣=\n"
