"""For each rule of the tide report, the edit that breaks it. plant.py says how to read them.

A row (notice 18) has groups of five columns, padded with blanks, so the patterns count columns:

    ｲｼﾞﾖｳ 16090 10542 20202 30 84 41955 50155 6 015 ｸﾁﾉﾂ

After the alert and the time come the numbered groups: 1 is the level above DL, 2 the level above
TP, 3 the anomaly, 4 and 5 the time and level of the next high tide, and 6 the duration. The second
digit of a level is its sign, 1 for minus. The station comes last.
"""

from .plant import Plant

# A row of an abnormal tide, up to its group 6.
_BEFORE_DURATION = r"^(ｲｼﾞﾖｳ .{29} .{5} )"
# Finds the minutes of the heading and of one row, both zero, for an edit to make them ten. Group 1
# runs up to the first, and group 2 from there to the second. Group 3 is `at`.
_ON_THE_HOUR = r"\A(.*\d{4})00((?:\n.*)*?\n(?P<at>ｲｼﾞﾖｳ) \d{4})0"

PLANTS = {
    # The heading loses its time.
    "tide/heading": Plant(r"(?<=ｷｼﾖｳ) \d{6}", ""),
    # All the rows are removed.
    "tide/empty": Plant(r"\n[\s\S]*", "\n"),
    # The alert becomes ﾂﾅﾐ (tsunami).
    "tide/alert": Plant(r"^ｲｼﾞﾖｳ", "ﾂﾅﾐ  "),
    # Group 1 is numbered 7.
    "tide/group": Plant(r"(?<=^ｲｼﾞﾖｳ \d{5} )1", "7"),
    # A row is at 25 o'clock.
    "tide/time": Plant(r"(?<=^ｲｼﾞﾖｳ \d\d)\d\d", "25"),
    # The station gets a name that is too long.
    "tide/station": Plant(rf"{_BEFORE_DURATION}(6.{{4}}) .*", r"\1\2 ﾄｳｷﾖｳﾜﾝｱｸｱﾗｲﾝ"),
    # The next high tide has a time but no level.
    "tide/high-tide-pair": Plant(r"(?<= 4[ \d]{4} )5[ \d]{4}(?= 6)", "5////"),
    # A row of before 10:00 has its next high tide at 23:59, over 12 hours away.
    "tide/high-tide-ahead": Plant(r"^(ｲｼﾞﾖｳ \d\d0\d0 .{17} )4[ \d]{4}", r"\g<1>42359"),
    # An abnormal tide has no duration.
    "tide/duration": Plant(rf"{_BEFORE_DURATION}6.{{4}}", r"\g<1>6    "),
    # A row is dated the 1st, far from the heading's day.
    "tide/row-time": Plant(r"(?<=^ｲｼﾞﾖｳ )1\d", "01"),
    # The anomaly loses its last digit, in a row that has no two blanks together.
    "tide/narrow-group": Plant(r"^((?:(?!  ).)* 30 \d)\d( 4////(?:(?!  ).)*)$", r"\1\2"),
    # The first row comes twice.
    "tide/repeated-station": Plant(r"(?<=\n)(.*\n)(?P<at>)", r"\1\1"),
    # The last station's name loses its last letter.
    "tide/cut-station": Plant(r"(?<=[ｦ-ﾟ]{3})[ｦ-ﾝ]\n\Z", "\n"),
    # The report comes again with another level above DL, but the same above TP.
    "tide/datum": Plant(r"(?<=^ｲｼﾞﾖｳ \d{5} 1).{4}", "0999", follows_original=True),
    # The report comes again with a duration of 9 days and 9 hours.
    "tide/duration-clock": Plant(
        rf"{_BEFORE_DURATION}6.{{4}}", r"\g<1>6 9 9", follows_original=True
    ),
    # The anomaly becomes 999 cm.
    "tide/range": Plant(r"(?<=^ｲｼﾞﾖｳ .{17} 3).{4}", "0999"),
    # A high tide within the row's own hour gets the level -50 cm.
    "tide/high-tide-level": Plant(r"^(ｲｼﾞﾖｳ \d\d(1\d)0 .{17} 4\2.. 5).{4}", r"\g<1>1 50"),
    # Ten minutes later, the next high tide is 20 minutes earlier.
    "tide/high-tide-change": Plant(
        rf"{_ON_THE_HOUR}( .{{17}} 4..)5", r"\g<1>10\g<2>1\g<4>3", follows_original=True
    ),
    # Ten minutes later, an anomaly of +20 to +39 cm is one of -30 to -39 cm.
    "tide/level-jump": Plant(
        rf"{_ON_THE_HOUR}( .{{11}} 3)0 [23](?=\d 4////)",
        r"\g<1>10\g<2>1\g<4>1 3",
        follows_original=True,
    ),
}
