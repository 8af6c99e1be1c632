"""Suggests the one wrong digit that would explain a contradiction.

Damage in transit often changes a single digit. When a check finds a value implausible, it tries the
values that are one digit away, and adds the one that fits to its message. No value is ever changed.
"""

from collections.abc import Callable, Iterator

from .findings import COMMON, Remark

# A tide report gives each level three columns, so even the hundreds of a small one may be wrong.
_FEWEST_DIGITS = 3


def one_digit_away(number: int, width: int) -> Iterator[int]:
    """The numbers that differ from this one in one of its last `width` digits."""
    sign = -1 if number < 0 else 1
    size = abs(number)
    for power in range(width):
        place_value = 10**power
        own_digit = size // place_value % 10
        for digit in range(10):
            if digit != own_digit:
                yield sign * (size + (digit - own_digit) * place_value)


def with_hint(remark: Remark, found: object, likely: object) -> Remark:
    """The remark, with a sentence that says what was likely meant."""
    message = COMMON("likely", message=remark.message, found=found, likely=likely)
    return remark._replace(message=message)


def with_likely_number(remark: Remark, found: int, misfit: Callable[[int], float]) -> Remark:
    """The remark, with the number one digit away that fits best, if any fits.

    `misfit` says how far a number is from what is expected, as a share of the margin allowed.
    """
    width = max(_FEWEST_DIGITS, len(str(abs(found))))
    likely = min(one_digit_away(found, width), key=misfit)
    return with_hint(remark, found, likely) if misfit(likely) <= 1 else remark
