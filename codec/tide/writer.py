"""From a TideReport to its text. Groups are five columns wide, and padded with blanks.

A row is the alert, the time as DDHHM, six numbered groups, and the station (notice 18):

    1 the level above DL    3 the anomaly               5 the level of that high tide
    2 the level above TP    4 the next high tide, HHMM  6 the duration, in days and hours

Where the prose and example of notice 18 differ on a missing group, the example is followed.
"""

from .model import ALERT_WORDS, Row, TideReport


def write(report: TideReport) -> str:
    """The whole text. A tide report has no closing =."""
    lines = [heading(report)]
    lines += [" ".join(groups(row)) for row in report.rows]
    return "\n".join(lines) + "\n"


def heading(report: TideReport) -> str:
    words = ["ﾁﾖｳｲｶﾝｼ", report.office, f"{report.day:02}{report.hour:02}{report.minute:02}"]
    if report.correction:
        words.append("ﾃｲｾｲ")
    return " ".join(words)


def groups(row: Row) -> list[str]:
    """The groups of a row, with its alert before them and its station after."""
    tide = row.high_tide
    return [
        f"{ALERT_WORDS[row.alert]:5}",
        f"{row.day:02}{row.hour:02}{row.minute // 10}",
        _level(1, row.level_dl_cm),
        _level(2, row.level_tp_cm),
        _level(3, row.anomaly_cm),
        f"4{tide.hour:2}{tide.minute:2}" if tide else "4////",
        _level(5, tide.level_tp_cm) if tide else "5////",
        _duration(row.duration_hours),
        row.station,
    ]


def _level(group: int, centimetres: int) -> str:
    sign = 1 if centimetres < 0 else 0
    return f"{group}{sign}{abs(centimetres):3}"


def _duration(total_hours: int | None) -> str:
    if total_hours is None:
        return "6    "
    days, hours = divmod(total_hours, 24)
    return f"6{days:2}{hours:2}"
