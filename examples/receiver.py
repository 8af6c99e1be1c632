"""A receiver for the tide report (JMA's notice 18), with three bugs for `denbun conform` to find.

    denbun conform --kind tide --compare -- python examples/receiver.py

It reads a telegram on standard input and prints some of its values, or refuses it with exit
status 1. It uses nothing of denbun. docs/tutorial.md fixes the bugs in a copy.
"""

import json
import re
import sys

HEADING = re.compile(r"ﾁﾖｳｲｶﾝｼ [ｦ-ﾟ]+ (?P<day>\d\d)\d{4}( ﾃｲｾｲ)?")
# Figures are padded with blanks. A level is a sign, 1 for minus, and three places of centimetres.
LEVEL = r"[01][ \d]{2}\d"
TWO_NUMBERS = r"[ \d]\d[ \d]\d"
# For example: ｲｼﾞﾖｳ 16090 10542 20202 30 84 41955 50155 6 015 ｸﾁﾉﾂ
ROW = re.compile(
    r"(?P<alert>ﾀｶｼｵ |ｲｼﾞﾖｳ) (?P<day>\d\d)(?P<hour>\d\d)(?P<tens_of_minutes>[0-5])"
    rf" 1(?P<level_dl>{LEVEL}) 2(?P<level_tp>{LEVEL}) 3(?P<anomaly>{LEVEL})"
    rf" 4(?P<high_time>{TWO_NUMBERS}|////) 5(?P<high_level>{LEVEL}|////)"
    rf" 6(?P<duration>{TWO_NUMBERS}|    ) (?P<station>[ｦ-ﾟ-]{{1,10}})"
)
MINUTES_IN_A_DAY = 24 * 60


def require(condition, reason):
    if not condition:
        sys.exit(f"refused: {reason}")


def level(group):
    centimetres = int(group[1:])
    return -centimetres if group[0] == "1" else centimetres


def duration_hours(group):
    # Bug 2: the group is days and hours, not one number.
    return int(group.replace(" ", "0"))


def read_row(line):
    row = ROW.fullmatch(line)
    require(row, "not a row")
    # Bug 1: the hour is not checked, so 25 o'clock passes.
    require(1 <= int(row["day"]) <= 31, "no such day")
    has_duration = not row["duration"].isspace()
    require((row["alert"] == "ｲｼﾞﾖｳ") == has_duration, "only ｲｼﾞﾖｳ has a duration")
    return {
        "station": row["station"],
        "hour": int(row["hour"]),
        "level_dl_cm": level(row["level_dl"]),
        "level_tp_cm": level(row["level_tp"]),
        "anomaly_cm": level(row["anomaly"]),
        "duration_hours": duration_hours(row["duration"]) if has_duration else None,
        "high_tide": read_high_tide(row),
    }


def read_high_tide(row):
    time = row["high_time"]
    require((time == "////") == (row["high_level"] == "////"), "half a high tide")
    # Bug 3: a high tide that is 12 hours or more away is ////, and int() raises.
    hour, minute = int(time[:2]), int(time[2:])
    now = int(row["hour"]) * 60 + int(row["tens_of_minutes"]) * 10
    minutes_ahead = (hour * 60 + minute - now) % MINUTES_IN_A_DAY
    require(minutes_ahead < 12 * 60, "the high tide is too far ahead")
    return {"hour": hour, "minute": minute, "level_tp_cm": level(row["high_level"])}


def main():
    text = sys.stdin.buffer.read().decode(errors="replace")
    heading, *rows = text.rstrip("\n").split("\n")
    match = HEADING.fullmatch(heading)
    require(match, "not a tide report")
    require(rows, "no row")
    print(json.dumps({"day": int(match["day"]), "rows": [read_row(row) for row in rows]}))


if __name__ == "__main__":
    main()
