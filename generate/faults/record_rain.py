"""For each rule of record rain, the edit that breaks it. plant.py says how to read them.

The edits of the date line are here too. They also serve the warning bulletin, which has that line.
"""

import re

from .plant import Plant

# 平成 began in the 64th year of 昭和.
_SHOWA_YEARS_BEFORE_HEISEI = 63


def _in_showa(match: re.Match[str]) -> str:
    """The same year as a year of 昭和, an era that had ended by then."""
    return f"昭和{int(match[1]) + _SHOWA_YEARS_BEFORE_HEISEI}年"


DATE_LINE_PLANTS = {
    # A colon stands in place of 時.
    "date/form": Plant("(?<=[０-９])時(?=[０-９]+分　)", "："),
    # The date becomes 31 November.
    "date/unreal": Plant("(?<=年)[　０-９]+月[　０-９]+日", "１１月３１日"),
    # A year of 平成 is counted in 昭和.
    "date/era": Plant("^平成([１２][０-９])年", _in_showa),
    # The month gets a leading zero.
    "date/padding": Plant("(?<=年)　?([１-９])月", r"０\1月"),
    # The heading names Nara's office, and the date line another.
    "date/call-name": Plant(r"\A(\S+) (?!ﾅﾗ$)\S+$", r"\1 ﾅﾗ"),
}

PLANTS = {
    # A digit of an observation's minutes is lost.
    "figure/garbled": Plant("(?<=時)[１-５](?=[０-９]分.*で記録的)", "*"),
    # A place name gets what may be a garbled figure.
    "figure/doubtful": Plant("(?=付近で約)", "１*区"),
    # The heading gets a word too many.
    "record-rain/heading": Plant(r"$", " 123456"),
    # The title loses its number.
    "record-rain/title": Plant("第[０-９]+号", "第号"),
    # An amount is given in centimetres.
    "record-rain/line": Plant("ミリ$", "センチ"),
    # The first time line is removed, so its amounts stand under none.
    "record-rain/structure": Plant("^　.*で記録的短時間大雨\n", ""),
    # An observation is at 25 o'clock.
    "record-rain/time": Plant("(?<=^　)[０-９]+時", "２５時"),
    # An amount becomes 9 mm.
    "record-rain/amount": Plant("(?<=約)[０-９]+", "９"),
    # The heading is removed.
    "record-rain/no-heading": Plant(r"\A.*\n", ""),
    # An analysed amount becomes less than the one after it.
    "record-rain/order": Plant("(?<=約)[０-９]+(?=ミリ\n(?P<at>).*約)", "５０"),
    # The second time line is removed, so gauge and analysed amounts share the first.
    "record-rain/time-lines": Plant("^(　.*大雨\n(?:.*[^雨]\n)+)　.*大雨\n", r"\1"),
    # "120 mm or more" becomes "about 120 mm", which notice 174 does not allow.
    "record-rain/ceiling": Plant("１２０ミリ以上", "約１２０ミリ"),
    # A gauge's amount gets 付近 (near), which is for analysed amounts.
    "record-rain/near": Plant("(?=で[０-９]+ミリ$)", "付近"),
    # The bulletin's number gets a leading zero.
    "record-rain/padding": Plant("(?<=第)", "０"),
    # The bulletin comes again as number 9.
    "record-rain/number": Plant("(?<=第)[０-９]+", "９", follows_original=True),
}
