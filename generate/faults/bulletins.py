"""For each rule of the date line and of record rain, the edit that breaks it."""

from .plant import Plant

DATE = {
    "date/form": Plant("(?<=[０-９])時(?=[０-９]+分　)", "："),
    "date/unreal": Plant("(?<=年)[　０-９]+月[　０-９]+日", "１１月３１日"),
    "date/era": Plant("^平成([１２])([０-９])年", lambda m: f"昭和{int(m[1] + m[2]) + 63}年"),
    "date/padding": Plant("(?<=年)　?([１-９])月", r"０\1月"),
    "date/call-name": Plant(r"\A(\S+) (?!ﾅﾗ$)\S+$", r"\1 ﾅﾗ"),
}

RECORD_RAIN = {
    "figure/garbled": Plant("(?<=時)[１-５](?=[０-９]分.*で記録的)", "*"),
    "figure/doubtful": Plant("(?=付近で約)", "１*区"),
    "record-rain/heading": Plant(r"$", " 123456"),
    "record-rain/title": Plant("第[０-９]+号", "第号"),
    "record-rain/line": Plant("ミリ$", "センチ"),
    "record-rain/structure": Plant("^　.*で記録的短時間大雨\n", ""),
    "record-rain/time": Plant("(?<=^　)[０-９]+時", "２５時"),
    "record-rain/amount": Plant("(?<=約)[０-９]+", "９"),
    "record-rain/no-heading": Plant(r"\A.*\n", ""),
    "record-rain/order": Plant("(?<=約)[０-９]+(?=ミリ\n(?P<at>).*約)", "５０"),
    "record-rain/time-lines": Plant("^(　.*大雨\n(?:.*[^雨]\n)+)　.*大雨\n", r"\1"),
    "record-rain/ceiling": Plant("１２０ミリ以上", "約１２０ミリ"),
    "record-rain/near": Plant("(?=で[０-９]+ミリ$)", "付近"),
    "record-rain/padding": Plant("(?<=第)", "０"),
    "record-rain/number": Plant("(?<=第)[０-９]+", "９", follows_original=True),
}
