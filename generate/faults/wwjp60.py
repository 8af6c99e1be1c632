"""For each rule of WWJP60, the edit that breaks it. plant.py says how to read them.

A block (notice 17) starts with its letter and 99nnn, the count of its groups. W is a warning, D a
disturbance or its forecast, F a front, R an area, S the summary and I the index. 10001 is followed
by a pressure, and 10002 by a latitude and a longitude in tenths of a degree. The other codes are in
codec/marine/dictionary.tsv.
"""

import re
from datetime import UTC, datetime

from denbun.codec import Wwjp60
from denbun.codec.marine import Disturbance, Position, Summary

from .plant import Plant


def _three_depressions() -> Wwjp60:
    """A summary of three tropical depressions with the serial numbers 24, 25 and 26."""
    longitudes_by_serial = {24: 115, 25: 135, 26: 155}
    systems = tuple(
        Disturbance(
            type="tropical-depression",
            position=Position(latitude_deg=15, longitude_deg=longitude),
            serial=serial,
        )
        for serial, longitude in longitudes_by_serial.items()
    )
    return Wwjp60(time=datetime(1997, 8, 18, tzinfo=UTC), summary=Summary(disturbances=systems))


def _after(letter: str, groups: str = "") -> str:
    """A pattern for the place that follows the start of a block and these first groups of it."""
    return rf"(?<=^{letter} 99\d{{3}} {groups})"


def _four_less(match: re.Match[str]) -> str:
    return str(int(match[0]) - 4)


PLANTS = {
    # The heading ends in CC1, where a correction has three letters.
    "wwjp60/heading": Plant(r"(?<=RJTD \d{6})", " CC1"),
    # The title loses its year and month.
    "wwjp60/title": Plant(r"(?<=SUMMARY )\d{6} ", ""),
    # The month becomes 13.
    "wwjp60/date": Plant(r"(?<=SUMMARY \d{4})\d\d", "13"),
    # The minute of the heading differs from that of the title.
    "wwjp60/heading-time": Plant(r"(?<=RJTD \d{4})00", "30"),
    # A group loses its last digit.
    "wwjp60/group-form": Plant(_after("D", r"\d{4}") + r"\d", ""),
    # A block loses a group, and keeps its count.
    "wwjp60/group-count": Plant(_after("W") + r"20\d{3} ", ""),
    # A block gets the letter X.
    "wwjp60/block-letter": Plant(r"^D(?= 99)", "X"),
    # An area comes before any warning or summary that it could belong to.
    "wwjp60/block-order": Plant(r"^(?=[WS] 99)", "R 99002 45001 29001\n"),
    # The first count of the index grows by 100.
    "wwjp60/index": Plant(r"(?<=^I 99\d{3} )000", "001"),
    # A front loses its type.
    "wwjp60/missing-value": Plant(r"^F 99010 44\d{3}", "F 99009"),
    # A front's first latitude grows by 100 degrees.
    "wwjp60/value-range": Plant(_after("F", r"44\d{3} 10002 ") + "00", "01"),
    # A warning gets a second class, dense fog, in place of its cause.
    "wwjp60/conflict": Plant(_after("W", "2000[1-4] ") + r"21\d{3}", "20005"),
    # Two lines of a block are joined.
    "wwjp60/line-length": Plant(r"\n(?=\d{5})", " "),
    # A place becomes 29099, which the dictionary lacks.
    "wwjp60/unknown-code": Plant(r"(?<= )29\d{3}(?= 32)", "29099"),
    # A high gets the type of a front in place of its place name.
    "wwjp60/wrong-block": Plant(
        r"(?<=^D 99009 27004 10001 \d{5} 10002 \d{5} \d{5} )29\d{3}", "44001"
    ),
    # A warning gives its class twice.
    "wwjp60/repeated-code": Plant(_after("W") + r"(2000\d) 21\d{3}", r"\1 \1"),
    # The telegram is made at half past the hour.
    "wwjp60/schedule": Plant(r"\A(.*)00(\n.*)00$", r"\g<1>30\g<2>30"),
    # The second correction, CCB, comes without the first.
    "wwjp60/correction-order": Plant(r"(?<=RJTD \d{6})", " CCB", follows_original=True),
    # A typhoon, storm or gale warning becomes a near-gale warning, and keeps its wind.
    "marine/class-wind": Plant(_after("W") + "2000[123]", "20004"),
    # A typhoon or tropical storm becomes a tropical depression, and keeps its wind.
    "marine/grade-wind": Plant(_after("D") + r"2100[123](?=[\s\d]*?\s(?P<at>39\d{3}))", "21004"),
    # Winds of 50 knots reach out to 1600 miles.
    "marine/storm-radius": Plant(r"(?<= 22009 )24\d{3}", "24064"),
    # The forecast for 48 hours becomes one for 12 hours.
    "marine/forecast-order": Plant(_after("D") + "46048", "46012"),
    # A front keeps only its first point.
    "marine/front-points": Plant(r"^F 99010( 44\d{3} 10002 \d{5} \d{5})[\s\d]*\n", r"F 99004\1\n"),
    # The first point of an area moves, so that its outline does not close.
    "marine/area-closed": Plant(r"(?<= 45003 10002 )\d{5}", "00350"),
    # A front starts at 85°N.
    "marine/position": Plant(_after("F", r"44\d{3} 10002 ") + r"\d{5}", "00850"),
    # A high has 136 hPa.
    "marine/pressure": Plant(_after("D", "27004 10001 ") + r"\d{5}", "00136"),
    # A high loses its position.
    "marine/incomplete": Plant(r"^D 99009( 27004 10001 \d{5}) 10002 \d{5} \d{5}", r"D 99006\1"),
    # A second typhoon is given the number of the first.
    "marine/typhoon-jump": Plant(
        r"(10003\s(\d{5})[\s\S]*?^(?P<at>D 99\d{3} 2100[123])[\s\d]*?\s10003\s)\d{5}",
        r"\1\2",
        follows_original=True,
    ),
    # Three hours later, a low of the summary has 910 hPa.
    "marine/low-jump": Plant(
        r"\A(.*)0000(\n.*)0000(\n[\s\S]*?^(?P<at>D 99009) 27002 10001 )\d{5}",
        r"\g<1>0300\g<2>0300\g<3>00910",
        follows_original=True,
    ),
    # A high is said to be in Vietnam.
    "marine/place": Plant(r"(?<=^D 99009 27004 10001 \d{5} 10002 \d{5} \d{5} )29\d{3}", "29081"),
    # A forecast position jumps to 85°E.
    "marine/track": Plant(r"(?<=^D 99005 46024 10002 \d{5} )01[5-9]\d\d", "00850"),
    # A low moves west-southwest, though its forecast position lies the other way.
    "marine/motion": Plant(r"3200[5-8](?=\s340[23]\d\s39\d{3}\nD 99005 46024)", "32025"),
    # The forecast circle for 24 hours shrinks from 100 miles to 25.
    "marine/circle": Plant(_after("D", r"46024 10001 \d{5} 10002 \d{5} \d{5} ") + "24020", "24005"),
    # A typhoon has 1008 hPa, and keeps its wind.
    "marine/pressure-wind": Plant(_after("D", "21001 10001 ") + r"\d{5}", "01008"),
    # The cause of a dense fog warning becomes a low.
    "marine/cause": Plant(r"(?<= 20005 )21008", "21005"),
    # The serial number 26 becomes 726, beside 24 and 25.
    "marine/serial": Plant("10005 00026", "10005 00726", base=_three_depressions),
    # The third point of a cold front jumps to 70°N or more.
    "marine/front-jump": Plant(
        r"(^F 99013 44003 .*\n\d{5} (?P<at>10002) 00)[1-4](?=[0-5]0)", r"\g<1>7"
    ),
    # The start of a warm front moves 4 degrees west, away from where it was joined. The
    # 24022 ends the block above it in notice 17's example, and serves only to pick that front.
    "marine/front-joint": Plant(r"(?<=24022\nF 99010 44002 10002 00[34]\d0 01\d)[4-9]", _four_less),
    # The second point of an area jumps 50 degrees west.
    "marine/outline-jump": Plant(r"(?<= 45003 10002 \d{5} \d{5} 10002 00470 )01520", "01020"),
    # A point of a front is given in tenths, where the others are in whole degrees.
    "marine/tenths": Plant(_after("F", r"44002 10002 \d{5} \d{5} 10002 \d{4}") + "0", "5"),
}
