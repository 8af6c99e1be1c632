"""VPZU50 to VPZU53, the marine warnings, as the katakana text."""
