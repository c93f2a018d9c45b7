# SPDX-License-Identifier: GPL-2.0-only
"""The panels that the overlays are for: their wires, and their glass.

This is what an eye sees, from the panels' own drawings. It takes nothing from
the overlays or the drivers, which it is there to judge.
"""

from dataclasses import dataclass
from typing import Sequence

# Simulated chips on the overlays' default pins, for Guest.plug().
LCD = "lcd ht1621 cs=17 wr=27 data=22"
LED = "led cms1620b stb=23 clk=24 dio=25"
BUS = "db=5,6,12,13,16,19,20,21 e=26 rs=18"
MATRIX = f"matrix cs1671 {BUS} cs=8,7 select=1,2 select_mask=1,2"

SHAPES = {"": " ", "abcdef": "0", "bc": "1", "abdeg": "2", "abcdg": "3",
          "bcfg": "4", "acdfg": "5", "acdefg": "6", "abc": "7", "abcdefg": "8",
          "abcdfg": "9", "g": "-", "abfg": "°", "adef": "C"}


@dataclass(frozen=True)
class Digit:
    segments: str
    # The mark that the glass has to the right: "", "." or ":".
    mark: str = ""
    mark_lit: bool = False


def _lit(*bits: int) -> str:
    return "".join(name for name, bit in zip("abcdefg", bits) if bit)


def pdc_6x1(glass: Sequence[int]) -> list[Digit]:
    digits = []
    for place, address in enumerate((10, 8, 6, 4, 2, 0)):
        low, high = glass[address], glass[address + 1]
        lit = _lit(low & 8, low & 4, low & 2, high & 1, high & 2, high & 8,
                   high & 4)
        digits.append(Digit(lit, ".", bool(glass[address - 2] & 1))
                      if 2 <= place <= 4 else Digit(lit))
    return digits


def battery(glass: Sequence[int]) -> list[bool]:
    """The bars of a PDC-6X1, from lowest to full."""
    return [bool(glass[address] & 1) for address in (6, 8, 10)]


def common_cathode(glass: Sequence[int], marks: Sequence[str]) -> list[Digit]:
    """One digit for each of `marks`, which says what SEG13 lights there."""
    return [Digit(_lit(*(low >> seg & 1 for seg in range(6)), high & 0x08),
                  mark, bool(high & 0x10))
            for mark, low, high in zip(marks, glass[0::2], glass[1::2])]


def clock(glass: Sequence[int]) -> list[Digit]:
    return common_cathode(glass, ".:..")


def common_anode(glass: Sequence[int]) -> list[Digit]:
    return [Digit(_lit(*(grid >> seg & 1 for grid in glass[0::2])))
            for seg in range(6)]


def read(digits: Sequence[Digit]) -> str:
    """What the digits say; "?" for a shape that is no number or unit."""
    return "".join(SHAPES.get(digit.segments, "?")
                   + digit.mark * digit.mark_lit for digit in digits)
