"""Lays out `--help` from the catalogues in templates/help/, in English or Japanese.

click's own layout counts characters, and breaks lines only at blanks. Japanese has no blanks and
takes two columns a character, so the page is laid out here. A command's section in the catalogue
has its `summary`, any `details`, its `examples`, and its options by their long names. An option
that several commands share is in the section help/options. Nothing is read until help is shown.
"""

import re
from collections.abc import Iterable

import click

from denbun.codec.core import Language, Wording, display_width, translate
from denbun.templates import messages

_PAGE = Wording("help/page")
_SHARED_OPTIONS = "help/options"
_INDENT = "  "
# A longer option has its help on the next line.
_WIDEST_TERM = 26
# What a line may break before or after: a run of ASCII, a word in katakana, or any other character.
# Japanese starts no line with closing punctuation, and ends none with an opening bracket.
_UNBREAKABLE = r" *[（「［]*(?:[!-~]+|[ァ-ヺー]+|\S)[、。）」］：]*"


def usage(context: click.Context, language: Language) -> str:
    """The first line of the help, which a usage error shows too."""
    pieces = " ".join(context.command.collect_usage_pieces(context))
    return translate(_PAGE("usage", command=context.command_path, pieces=pieces), language)


def page(context: click.Context, language: Language) -> str:
    """The whole help of the context's command."""
    command = context.command
    width = context.make_formatter().width
    section = _section_of(command)

    def titled(key: str, lines: Iterable[str]) -> str:
        return "\n".join([translate(_PAGE(key), language), *lines])

    blocks = [usage(context, language)]
    for key in ("summary", "details"):
        if key in messages(section, language):
            blocks += _paragraphs(_text(section, key, language), width)
    blocks.append(titled("options", _two_columns(_option_rows(context, language), width)))
    if isinstance(command, click.Group):
        rows = [
            (name, _text(_section_of(member), "summary", language))
            for name, member in sorted(command.commands.items())
        ]
        blocks.append(titled("commands", _two_columns(rows, width)))
    blocks.append(titled("examples", _examples(_text(section, "examples", language), width)))
    return "\n\n".join(blocks)


def _section_of(command: click.Command) -> str:
    return f"help/{command.name}"


def _text(section: str, key: str, language: Language) -> str:
    return translate(Wording(section)(key), language)


def _option_rows(context: click.Context, language: Language) -> list[tuple[str, str]]:
    """Each option as it is typed, with its help."""
    own_section = _section_of(context.command)
    rows = []
    for option in context.command.get_params(context):
        record = option.get_help_record(context)
        if not isinstance(option, click.Option) or record is None:
            continue
        typed, _ = record
        name = max(option.opts, key=len)
        section = own_section if name in messages(own_section, language) else _SHARED_OPTIONS
        text = _text(section, name, language)
        if notes := _notes(option, context):
            text = translate(_PAGE("with-notes", text=text, notes=notes), language)
        rows.append((typed, text))
    return rows


def _notes(option: click.Option, context: click.Context) -> list[str]:
    """What the option's declaration says: its variable, its default, its range, if it is needed."""
    declared = option.get_help_extra(context)
    notes: list[str] = []
    if "envvars" in declared:
        notes.append(_PAGE("variable", names=list(declared["envvars"])))
    if "default" in declared:
        notes.append(_PAGE("default", value=declared["default"]))
    if isinstance(option.type, click.IntRange):
        key = "at-least" if option.type.max is None else "range"
        notes.append(_PAGE(key, least=option.type.min, most=option.type.max))
    if "required" in declared:
        notes.append(_PAGE("required"))
    return notes


def _paragraphs(text: str, width: int) -> list[str]:
    """Wraps each paragraph. One that is indented in the catalogue keeps its lines as they are."""
    blocks = []
    for paragraph in text.split("\n\n"):
        if paragraph.startswith(" "):
            lines = paragraph.split("\n")
        else:
            lines = _wrap(paragraph, width - len(_INDENT))
        blocks.append("\n".join(_INDENT + line for line in lines))
    return blocks


def _examples(text: str, width: int) -> list[str]:
    """Wraps the comments. A command stays on one line, so that it can be copied."""
    lines = []
    for line in text.split("\n"):
        if line.startswith("# "):
            comment = _wrap(line.removeprefix("# "), width - len(f"{_INDENT}# "))
            lines += [f"{_INDENT}# {part}" for part in comment]
        else:
            lines.append(_INDENT + line)
    return lines


def _two_columns(rows: list[tuple[str, str]], width: int) -> list[str]:
    """Each term, which is ASCII, with its text wrapped beside it."""
    term_width = max(len(term) for term, _ in rows if len(term) <= _WIDEST_TERM)
    margin = len(_INDENT) + term_width + len(_INDENT)
    lines = []
    for term, text in rows:
        left = _INDENT + term
        if len(term) > term_width:
            lines.append(left)
            left = ""
        for line in _wrap(text, width - margin):
            lines.append(left.ljust(margin) + line)
            left = ""
    return lines


def _wrap(text: str, width: int) -> list[str]:
    """Breaks a text into lines of at most `width` columns."""
    lines = [""]
    for piece in re.findall(_UNBREAKABLE, text):
        if lines[-1] and display_width(lines[-1] + piece) > width:
            lines.append(piece.lstrip())
        else:
            lines[-1] += piece
    return lines
