# SPDX-License-Identifier: GPL-2.0-only
"""An open input device."""

import os
import struct
from pathlib import Path

EVENT = struct.Struct("llHHi")
EV_KEY, EV_SND = 0x01, 0x12
SND_BELL, SND_TONE = 1, 2


class Events:
    def __init__(self, node: Path) -> None:
        self.descriptor = os.open(node, os.O_RDWR | os.O_NONBLOCK)

    def __enter__(self) -> "Events":
        return self

    def __exit__(self, *error: object) -> None:
        os.close(self.descriptor)

    def keys(self) -> list[tuple[int, int]]:
        """The code and value of each key event since the last call."""
        try:
            data = os.read(self.descriptor, 1024 * EVENT.size)
        except BlockingIOError:
            return []
        return [(code, value) for _, _, kind, code, value
                in EVENT.iter_unpack(data) if kind == EV_KEY]

    def sound(self, code: int, value: int) -> None:
        os.write(self.descriptor, EVENT.pack(0, 0, EV_SND, code, value))
