"""The rules that belong to no one kind: reading, framing, limits, JSON, XML and converting."""

from .findings import Rule, RuleSet
from .kinds import KINDS, codec_for

_text = RuleSet("input", tuple(KINDS))
CONTROL = _text.add("control-character", "error", "A control character stands in the telegram.")
WIDTH = _text.add("width", "note", "Full-width characters were read as half-width, or the reverse.")
KANA = _text.add("kana", "note", "Small kana or another form of voicing mark was read.")
CASE = _text.add("case", "note", "Lower-case letters were read as capitals.")
BLANKS = _text.add("blanks", "note", "Tabs, indents or extra blanks were passed over.")
EMPTY_LINE = _text.add("empty-line", "note", "An empty line was passed over or supplied.")
LINE_END = _text.add("line-end", "note", "Lines end with CR LF, CR CR LF or CR.")
END_MARK = _text.add("end-mark", "note", "The closing = is absent, added or misplaced.")
WRAPPING = _text.add("wrapping", "note", "Lines break elsewhere than in the canonical text.")
TITLE = _text.add("title", "note", "Text above the heading was passed over.")

_input = RuleSet("input")
ENCODING = _input.add("encoding", "error", "The bytes are not text in the telegram's encoding.")
PACKING = _input.add("packing", "error", "gzip data is damaged, or the file is another archive.")
NO_TELEGRAM = _input.add("no-telegram", "error", "Text has no heading that denbun knows.")
SEVERAL = _input.add("several", "error", "decode() was given more than one telegram.")
BEST_TRACK = _input.add("best-track", "error", "A line is not of the RSMC Tokyo best track.")
STRAY = _input.add("stray-text", "warning", "Text after a telegram belongs to none.")
MONTH = _input.add("month", "warning", "The days suggest another month than the one given.")
NEXT_MONTH = _input.add("next-month", "note", "A series ran on from the given month into the next.")
OTHER_KIND = _input.add("other-kind", "note", "A telegram of another kind was passed over.")
NIL = _input.add("nil", "note", "A NIL bulletin was passed over.")
FILE_MARK = _input.add("file-mark", "note", "A byte-order mark or a final Ctrl-Z was passed over.")

_framing = RuleSet("framing", clause="WMO-No. 386")
UNCLOSED = _framing.add("unclosed", "error", "A frame lacks its ETX or NNNN, so it may be cut.")
LENGTH = _framing.add("length", "error", "A message in a WMO file is not of its stated length.")

_limit = RuleSet("limit")
LONG_LINE = _limit.add("line", "error", "A line is longer than 64 KiB.")
LONG_TELEGRAM = _limit.add("size", "error", "A telegram exceeds 1 MiB, or JSON or XML 16 MiB.")
NESTING = _limit.add("nesting", "error", "JSON is nested more than 32 deep.")
REWRITE = _limit.add("rewrite", "error", "An irregular telegram would change if written again.")

_json = RuleSet("json")
JSON_SYNTAX = _json.add("syntax", "error", "The JSON is not well-formed, or repeats a key.")
JSON_VALUE = _json.add("value", "error", "A field is unknown, missing, or cannot be written.")

_xml = RuleSet("xml")
XML_SYNTAX = _xml.add("syntax", "error", "The XML is not well-formed, or has a DTD.")
XML_UNSUPPORTED = _xml.add("unsupported", "error", "The XML has no faithful legacy form.")
XML_NOT_LIVE = _xml.add("not-live", "error", "The report is a drill, a test or a cancellation.")
XML_LEFT_OUT = _xml.add("left-out", "note", "What this type of XML holds beyond the telegram.")
XML_DERIVED = _xml.add("derived", "note", "An area code was derived, not taken from a JMA table.")

_convert = RuleSet("convert")
IMPOSSIBLE = _convert.add("impossible", "error", "The result cannot be made without misleading.")
DROPPED = _convert.add("dropped", "warning", "The target kind has no place for a value.")
ROUNDED = _convert.add("rounded", "warning", "A value became one that the target kind can say.")

_output = RuleSet("output")
UNENCODABLE = _output.add("character", "error", "The output encoding lacks a character.")
NO_FORM = _output.add("form", "error", "The form asked for does not apply to this telegram.")
UNMET = _output.add("request", "error", "No warning bulletin can be composed from the request.")


def catalogue() -> list[Rule]:
    """Every rule: those of each kind, then the common ones."""
    own = [rule for kind in KINDS for rule in codec_for(kind).rules]
    common = [*_text, *_input, *_framing, *_limit, *_json, *_xml, *_convert, *_output]
    return list(dict.fromkeys(own + common))
