# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's reports, from inside a guest."""

import os
import time
from pathlib import Path

KMEMLEAK = Path("/sys/kernel/debug/kmemleak")


class KernelLog:
    """All that the kernel logs from now on."""

    def __init__(self) -> None:
        self.descriptor = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self.descriptor, 0, os.SEEK_END)
        self.records: list[str] = []

    def text(self) -> str:
        try:
            while True:
                record = os.read(self.descriptor, 8192).decode()
                self.records.append(record.partition(";")[2].split("\n")[0])
        except BlockingIOError:
            return "\n".join(self.records)

    def close(self) -> None:
        os.close(self.descriptor)


def leaks() -> str:
    """What kmemleak has found since the last call."""
    # It reports an object that is 5 s old, and the same in two scans.
    for _ in range(2):
        time.sleep(6)
        KMEMLEAK.write_text("scan")
    found = KMEMLEAK.read_text()
    KMEMLEAK.write_text("clear")
    return found
