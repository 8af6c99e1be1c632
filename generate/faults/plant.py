"""What it takes to plant a fault: one search and replacement in a sound telegram's text.

To give a rule its fault, add a `Plant` to the table of its kind, and try it with
`denbun generate KIND --fault RULE | denbun validate`. The result must break that rule and no other.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from denbun.codec import Telegram


class EditedText(NamedTuple):
    """A text with its fault, and the line on which the finding is due, counted from 1."""

    text: str
    line: int


class Plant(NamedTuple):
    """An edit that breaks one rule: the first match of `pattern` is replaced.

    The finding is due on the line where the match starts. If it is due on another line, the pattern
    marks that with a group named `at`, which may be empty: `(?P<at>)`.
    """

    # A regular expression, in which ^ and $ match at each line.
    pattern: str
    # What replaces the match, as for `re.sub`.
    replacement: str | Callable[[re.Match[str]], str]
    # For a rule across telegrams: the sound telegram comes first, and the edited copy after it.
    follows_original: bool = False
    # For a fault that needs a certain telegram: makes it. Otherwise one is taken from a story.
    base: Callable[[], Telegram] | None = None

    def apply(self, text: str) -> EditedText | None:
        """Makes the edit, or returns None if the text has no place for it."""
        match = re.search(self.pattern, text, re.MULTILINE)
        if not match:
            return None
        new = (
            self.replacement(match)
            if callable(self.replacement)
            else match.expand(self.replacement)
        )
        edited = text[: match.start()] + new + text[match.end() :]

        place = match.start("at") if "at" in match.groupdict() else match.start()
        line = 1 + text.count("\n", 0, place)
        if self.follows_original:
            return EditedText(text + edited, line + text.count("\n"))
        return EditedText(edited, line)
