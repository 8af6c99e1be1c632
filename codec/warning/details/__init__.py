"""The body of a warning bulletin as values, and back.

JMA's technical notices 45 and 185 omit the body, so its form is taken from JMA's sample texts.
These words are used:

- A *row* is what stands between two line breaks. JMA wraps at 34 characters, in mid-word.
- A *line* is one item before it is wrapped, such as a forecast. `grammar.py` reads one.
- A *passage* is a line with its rows, or a row that is kept as text. `lines.py` finds them.
- A *block* is all that is said of one place, or the list by kind. `blocks.py` builds one.

`reader.py` joins the blocks into the `Details` of `model.py`, and `writer.py` goes the other way.
"""
