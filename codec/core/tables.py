"""Reads the code tables that ship with the package."""

import os


def read_table(beside: str, name: str) -> list[list[str]]:
    """The rows of a TSV file, without its comments and its header.

    `beside` is the `__file__` of a module in the same folder. A row may leave out its last cells,
    and these are given as empty.
    """
    with open(os.path.join(os.path.dirname(beside), name), encoding="utf-8") as file:
        header, *lines = [line.rstrip("\n") for line in file if not line.startswith("#")]
    width = len(header.split("\t"))
    rows = []
    for line in lines:
        cells = line.split("\t")[:width]
        rows.append(cells + [""] * (width - len(cells)))
    return rows
