"""The rules that belong to no one kind: reading, framing, limits, JSON, XML and converting.

Their summaries and messages are in templates/messages.*.toml, but for those on XML and on
converting, which have folders of their own there.
"""

from .findings import RuleSet

# How a telegram of any kind is spelt.
_text = RuleSet("input")
CONTROL = _text.add("control-character", "error")
WIDTH = _text.add("width", "note")
KANA = _text.add("kana", "note")
CASE = _text.add("case", "note")
BLANKS = _text.add("blanks", "note")
EMPTY_LINE = _text.add("empty-line", "note")
LINE_END = _text.add("line-end", "note")
END_MARK = _text.add("end-mark", "note")
WRAPPING = _text.add("wrapping", "note")
TITLE = _text.add("title", "note")

# The input as a whole, and what stands between its telegrams.
_input = RuleSet("input")
ENCODING = _input.add("encoding", "error")
PACKING = _input.add("packing", "error")
BINARY = _input.add("binary", "error")
NO_TELEGRAM = _input.add("no-telegram", "error")
SEVERAL = _input.add("several", "error")
BEST_TRACK = _input.add("best-track", "error")
STRAY = _input.add("stray-text", "warning")
MONTH = _input.add("month", "warning")
NEXT_MONTH = _input.add("next-month", "note")
OTHER_KIND = _input.add("other-kind", "note")
NIL = _input.add("nil", "note")
FILE_MARK = _input.add("file-mark", "note")

_framing = RuleSet("framing", "WMO-No. 386")
UNCLOSED = _framing.add("unclosed", "error")
LENGTH = _framing.add("length", "error")

# Input that is beyond denbun's own limits.
_limit = RuleSet("limit")
LONG_LINE = _limit.add("line", "error")
LONG_TELEGRAM = _limit.add("size", "error")
NESTING = _limit.add("nesting", "error")
REWRITE = _limit.add("rewrite", "error")

_json = RuleSet("json")
JSON_SYNTAX = _json.add("syntax", "error")
JSON_VALUE = _json.add("value", "error")

_xml = RuleSet("xml")
XML_SYNTAX = _xml.add("syntax", "error")
XML_UNSUPPORTED = _xml.add("unsupported", "error")
XML_NOT_LIVE = _xml.add("not-live", "error")
XML_LEFT_OUT = _xml.add("left-out", "note")
XML_RESTATED = _xml.add("restated", "note")
XML_DERIVED = _xml.add("derived", "note")
XML_DOUBT = _xml.add("doubt", "warning")
XML_UNREAD = _xml.add("unread", "note")
XML_CANCELLATION = _xml.add("cancellation", "note")

_convert = RuleSet("convert")
IMPOSSIBLE = _convert.add("impossible", "error")
DROPPED = _convert.add("dropped", "warning")
ROUNDED = _convert.add("rounded", "warning")

# What was read cannot be given in the form that is asked for.
_output = RuleSet("output")
UNENCODABLE = _output.add("character", "error")
NO_FORM = _output.add("form", "error")
UNMET = _output.add("request", "error")

# `denbun rules` lists the first of these under every kind, and the second under none.
ON_ANY_TEXT = [*_text]
ON_NO_TEXT = [*_input, *_framing, *_limit, *_json, *_xml, *_convert, *_output]
