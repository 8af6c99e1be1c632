"""The round trip of the details: from drawn values, and from damaged bodies."""

from bulletins import BY_AREA, BY_MUNICIPALITY, BY_TITLE, with_body
from hypothesis import given, settings
from hypothesis import strategies as st
from promises import glosses_cover

from denbun.codec import decode, encode
from denbun.generate.strategies.warning_bulletin import details
from denbun.render import render

ARRANGEMENT = {"compact", "emergency_column"}


@given(details())
def test_details_come_back_from_the_text_and_from_json(drawn):
    bulletin = with_body(details=drawn)
    again = decode(encode(bulletin))
    assert again.details.model_dump(exclude=ARRANGEMENT) == drawn.model_dump(exclude=ARRANGEMENT)
    assert again.details.unread() == []
    assert decode(again.to_json(details=True)) == bulletin


@st.composite
def damaged(draw):
    body = draw(st.sampled_from([BY_AREA, BY_MUNICIPALITY, BY_TITLE])).partition("\n\n")[2][:-2]
    pieces = [
        "",
        "　",
        "\n",
        "\n\n",
        "\n　",
        "１",
        "．",
        "雨",
        "［",
        "」",
        "，",
        "警報",
        "＊＊＊\n",
        "x",
    ]
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(body)))
        cut = draw(st.sampled_from([0, 0, 1, 2, 9, 40]))
        body = body[:at] + draw(st.sampled_from(pieces)) + body[at + cut :]
    return body.strip("\n　") or "雨"


@settings(max_examples=settings().max_examples * 3)
@given(damaged())
def test_any_body_comes_back_through_its_details(body):
    bulletin = with_body(body=body)
    assert decode(bulletin.to_json(details=True)).body == body
    assert glosses_cover(bulletin)
    for language in ("ja", "en"):
        text = render(bulletin, language)
        assert all(line.strip() in text for line in bulletin.details.unread())
