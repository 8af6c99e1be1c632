"""The code tables of warnings, each read from the TSV files beside it.

`hazards` has the kinds of warning and their levels, `areas` the four-digit forecast areas with
their history, and `places` the municipalities, prefectures and offices.
"""
