"""From a TideReport to its text. Groups are five columns wide, padded with blanks."""

from .model import ALERT_WORDS, Row, TideReport


def write(report: TideReport) -> str:
    return "\n".join([heading(report), *(" ".join(groups(row)) for row in report.rows)]) + "\n"


def heading(report: TideReport) -> str:
    time = f"{report.day:02}{report.hour:02}{report.minute:02}"
    return f"ﾁﾖｳｲｶﾝｼ {report.office} {time}" + " ﾃｲｾｲ" * report.correction


def groups(row: Row) -> list[str]:
    tide, hours = row.high_tide, row.duration_hours
    return [
        f"{ALERT_WORDS[row.alert]:5}",
        f"{row.day:02}{row.hour:02}{row.minute // 10}",
        _level(1, row.level_dl_cm),
        _level(2, row.level_tp_cm),
        _level(3, row.anomaly_cm),
        f"4{tide.hour:2}{tide.minute:2}" if tide else "4////",
        _level(5, tide.level_tp_cm) if tide else "5////",
        "6    " if hours is None else f"6{hours // 24:2}{hours % 24:2}",
        row.station,
    ]


def _level(group: int, centimetres: int) -> str:
    return f"{group}{centimetres < 0:d}{abs(centimetres):3}"
