# SPDX-License-Identifier: GPL-2.0-only
"""These tests run in User Mode Linux, where time is virtual. See run.py."""

import pytest

from rig import kernel_log
from rig.board import Board
from rig.uml import splats


@pytest.fixture(scope="session", autouse=True)
def no_leaks():
    kernel_log.KMEMLEAK.write_text("scan=off")
    yield
    found = kernel_log.leaks()
    assert not found, found


@pytest.fixture(autouse=True)
def log():
    reader = kernel_log.KernelLog()
    yield reader
    text = reader.text()
    reader.close()
    assert not splats(text), text


@pytest.fixture
def board(log):
    made = Board()
    yield made
    made.close()
