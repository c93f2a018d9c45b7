# SPDX-License-Identifier: GPL-2.0-only
"""Dot-matrix pictures as the simulator has them: rows of # and ."""

import random

Rows = list[str]


def black(width: int = 128, height: int = 64) -> Rows:
    return ["." * width] * height


def noise(seed: int, width: int = 128, height: int = 64) -> Rows:
    generator = random.Random(seed)
    return [f"{generator.getrandbits(width):0{width}b}"
            .replace("0", ".").replace("1", "#") for _ in range(height)]


def negative(rows: Rows) -> Rows:
    """It differs from the picture in every byte."""
    return [row.translate(str.maketrans("#.", ".#")) for row in rows]


def flip_pixel(rows: Rows, x: int, y: int) -> Rows:
    row = rows[y][:x] + negative([rows[y][x]])[0] + rows[y][x + 1:]
    return [*rows[:y], row, *rows[y + 1:]]


def move_up(rows: Rows, by: int) -> Rows:
    """New noise comes in. A negative number moves the picture down."""
    fresh = noise(1000 + by, len(rows[0]), abs(by))
    return rows[by:] + fresh if by > 0 else fresh + rows[:by]
