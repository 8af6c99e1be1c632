"""Seeded random numbers that are the same on every machine and in every version of Python.

The order of throws is part of the output. One throw more or less changes all that a seed gives
after it, unless it is made with dice from `fork`.
"""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Uses only seeding and `random()`, which are all that Python promises never to change."""

    def __init__(self, seed: object) -> None:
        self.seed = str(seed)
        self.fraction = Random(self.seed).random

    def fork(self, label: object) -> "Dice":
        """Dice for one part of a story, whose throws leave those of the other parts as they are."""
        return Dice(f"{self.seed} {label}")

    def between(self, least: float, most: float) -> float:
        return least + (most - least) * self.fraction()

    def whole(self, least: int, most: int) -> int:
        """A whole number from `least` to `most`, both included."""
        return least + int((most - least + 1) * self.fraction())

    def chance(self, probability: float) -> bool:
        return self.fraction() < probability

    def pick(self, options: Sequence[T]) -> T:
        return options[self.whole(0, len(options) - 1)]

    def several(self, options: Sequence[T], count: int) -> list[T]:
        """Up to `count` different options. It takes a throw for each of the options."""
        return sorted(options, key=lambda _: self.fraction())[:count]
