"""For each rule of the katakana text, the edit that breaks it. plant.py says how to read them.

In the text ｣ ends a sentence, ﾎ starts a latitude, and ﾄ or ｾ a longitude east or west.
"""

import re

from .plant import Plant

# The latitude of a high, as the 36 in ｺｳ1020ﾎ36ﾄ125.
_LATITUDE_OF_A_HIGH = r"(?<=^ｺｳ\d{4}ﾎ)\d\d"


def _own_time(match: re.Match[str]) -> str:
    """The telegram's own day and hour, such as 18ﾋ00ｸﾘ, which follow its first ｣."""
    after_title = match.string.partition("｣")[2]
    return after_title[: len("18ﾋ00ｸﾘ")]


PLANTS = {
    # A regular text gets the heading of an extra warning.
    "marine-text/heading": Plant(r"ｳﾐｹｲﾎｳ1(?=.*\n(?P<at>))", "ｳﾐｹｲﾎｳ2"),
    # The sentence on how long the warning is valid is removed.
    "marine-text/preamble": Plant(r"^ｺﾉｹｲﾎｳﾉ.*\n", ""),
    # The day becomes the 32nd.
    "marine-text/date": Plant(r"(?<=｣)\d\d(?=ﾋ)", "32"),
    # The last sentence loses its ｣.
    "marine-text/unfinished": Plant(r"(?<=｣\n)(.*)｣=", r"\1="),
    # "No warning" is put before a warning.
    "marine-text/no-warning": Plant(r"^(?=ｶｲｼﾞﾖｳ)", "ｹｲﾎｳﾅｼ｣\n"),
    # A high lies at 95°N.
    "marine-text/value-range": Plant(_LATITUDE_OF_A_HIGH, "95"),
    # A position is called both accurate and uncertain.
    "marine-text/conflict": Plant(r"(?<=ｾｲｶｸ｣\n)", "ｲﾁﾌｶｸｼﾞﾂ｣\n"),
    # A digit of a high's pressure is lost.
    "marine-text/damaged": Plant(r"(?<=^ｺｳ\d\d)\d", "*"),
    # A typhoon loses the sentence on the accuracy of its position.
    "marine-text/lacking": Plant(r"(^ﾀｲ\d{4}.*\n.*\n)ｲﾁ.*\n", r"\1"),
    # The sentence on the accuracy of a position comes twice.
    "marine-text/repeated": Plant(r"^ｲﾁ.*\n(?P<at>)", r"\g<0>\g<0>"),
    # The text stops before its summary.
    "marine-text/cut": Plant(r"^(.*ﾜﾙｲ｣\n)ｶﾞｲｷﾖｳ｣[^=]*=\n", r"\1"),
    # The hour of a forecast becomes 01 or 11.
    "marine-text/forecast-time": Plant(r"(?<=^\d\dﾋ[01])[026](?=ｸﾘﾖﾎｳｴﾝ)", "1"),
    # The sentence "this is a test" is put before the summary.
    "marine-text/unknown-sentence": Plant(r"^(?=ｶﾞｲｷﾖｳ｣)", "ｺﾚﾊｼｹﾝﾃﾞｽ｣\n"),
    # A low lies in the Gulf of Alaska, a name that the dictionary lacks.
    "marine-text/unknown-place": Plant(r"(ﾀﾃｲ\d+\n)[ｦ-ﾟ-]+?(?=ﾎ\d)", r"\1ｱﾗｽｶﾜﾝ"),
    # The warnings are said to be updated every 3 hours, not every 6.
    "marine-text/validity": Plant(r"(?<=ｹｲﾎｳﾊ)6", "3"),
    # The latitude of a high is given in tenths of a degree.
    "marine-text/precision": Plant(_LATITUDE_OF_A_HIGH, r"\g<0>,5"),
    # A phrase of the 1997 edition is put into a text of the 2008 edition.
    "marine-text/edition": Plant(r"(?<=ｿﾉｺﾞﾉ)(?=ﾐﾄｵｼ)", "ｼﾝﾛ"),
    # A typhoon, storm or gale warning becomes a near-gale warning, and keeps its wind.
    "marine/class-wind": Plant(r"(?<=^ｶｲｼﾞﾖｳ)(?:ﾀｲ|ﾎﾞｳ|ｷﾖｳ)ﾌｳ", "ｶｾﾞ"),
    # A typhoon becomes a tropical depression, and keeps its wind.
    "marine/grade-wind": Plant(r"^ﾀｲ(?=\d{4}.*\n.*\nｲﾁ.*\n(?P<at>))", "ﾈﾂﾃｲ"),
    # Winds of 50 knots reach out to 1600 miles.
    "marine/storm-radius": Plant(r"\d+(?=ｶｲﾘｲﾅｲﾉｶｾﾞ50ﾉﾂﾄｲｼﾞﾖｳ)", "1600"),
    # The last forecast is for the telegram's own time.
    "marine/forecast-order": Plant(r"(?<=ﾐﾄｵｼ｣\n)\d\dﾋ\d\dｸﾘ", _own_time),
    # A front keeps only its first point.
    "marine/front-points": Plant(r"ｶﾗ(?:ﾎ\d+[ﾄｾ]\d+)+ﾆﾉﾋﾞﾙ", ""),
    # The first point of a fog area moves, so that its outline does not close.
    "marine/area-closed": Plant(r"(?<=ﾉｳﾑｹｲﾎｳ｣\nﾎ)\d\d", "35"),
    # A high lies at 85°N.
    "marine/position": Plant(_LATITUDE_OF_A_HIGH, "85"),
    # A high has 136 hPa.
    "marine/pressure": Plant(r"(?<=^ｺｳ)\d{4}", "136"),
    # A fog warning is added that has no area.
    "marine/incomplete": Plant(r"^(?=ｶﾞｲｷﾖｳ｣)", "ｶｲｼﾞﾖｳﾉｳﾑｹｲﾎｳ｣\n"),
    # A second typhoon is given the number of the first.
    "marine/typhoon-jump": Plant(
        r"(^ﾀｲ(\d{4}).*\d\n[\s\S]*?^ﾀｲ)\d{4}(?=.*\d\n(?P<at>))", r"\1\2", follows_original=True
    ),
    # A low at 40°N or more is said to be in Vietnam.
    "marine/place": Plant(r"(ﾀﾃｲ\d+\n)(?P<at>[ｦ-ﾟ-]+?)(?=ﾎ[45]\d)", r"\1ﾍﾞﾄﾅﾑ"),
    # The forecast position of a low jumps to 85°E.
    "marine/track": Plant(r"(?<=ﾖﾎｳｴﾝﾁﾕｳｼﾝﾎ\d\dﾄ)1[5-7]\d(?=ﾊﾝｹｲ120)", "85"),
    # A low moves west-southwest, though its forecast position lies the other way.
    "marine/motion": Plant(r"(?<=\d)ﾄｳﾎｸﾄｳ(?=2\dﾉﾂﾄ｣\n(?:.*ﾆﾉﾋﾞﾙ｣\n)*ﾁﾕｳ.*\n.*ﾊﾝｹｲ120)", "ｾｲﾅﾝｾｲ"),
    # The 200-mile forecast circle shrinks to 90 miles.
    "marine/circle": Plant(r"(?<=ﾊﾝｹｲ)200", "90"),
    # The probability of a forecast circle becomes 10%.
    "marine/probability": Plant(r"(?<=ｶｸﾘﾂ)70", "10"),
    # A deep typhoon has 1008 hPa, and keeps its wind.
    "marine/pressure-wind": Plant(r"(^ﾀｲ\d{4}[^,\n]*,)9[0-6]\d", r"\g<1>1008"),
    # The last point of a cold front jumps to 70°N or more.
    "marine/front-jump": Plant(r"(^ｶﾝﾚｲｾﾝ.*ﾎ)[1-4](?=[0-5]ﾄ\d+ﾆﾉﾋﾞﾙ)", r"\g<1>7"),
    # The second point of an area jumps 50 degrees west.
    "marine/outline-jump": Plant(r"(?<=^ﾎ42ﾄ143ﾎ47ﾄ)152", "102"),
}
