"""What must hold for any bytes at all. The property tests and the fuzzer share it."""

import io
import re

from denbun.codec import DecodeError, convert, decode, encode, read, validate
from denbun.codec.reading import explain
from denbun.render import render

MARK = re.compile("（（ママ））|（ママ）")


def glosses_cover(telegram):
    glosses = list(explain(telegram))
    said = "".join("".join(text.split()) for text, _ in glosses)
    written = "".join(encode(telegram).split()).removesuffix("=")
    # The writer's mark on a line that looks garbled is no part of the object.
    is_covered = MARK.sub("", said) == MARK.sub("", written)
    return is_covered and all(meaning for _, meaning in glosses)


def check_any_input(data):
    has_error = any(finding.severity == "error" for finding in validate(data))
    try:
        decode(data)
    except DecodeError:
        pass
    else:
        assert not has_error
    for record in read(io.BytesIO(data)):
        if (telegram := record.telegram) is None:
            assert record.findings
            continue
        assert all(finding.severity != "error" for finding in record.findings)
        assert decode(encode(telegram)) == decode(telegram.to_json()) == telegram
        assert glosses_cover(telegram)
        for form in ("ja", "en", "csv"):
            render(telegram, form)
        if telegram.kind == "wwjp60":
            convert(telegram, "marine-text")
