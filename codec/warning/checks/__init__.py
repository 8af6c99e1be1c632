"""The rules that a readable warning bulletin can still break.

`bulletin` checks the heading and the title lines, `details` the body, and `layout` the line breaks
and blanks. `across_bulletins` checks that each bulletin follows from the one before.
"""
