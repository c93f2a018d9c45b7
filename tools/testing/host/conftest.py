# SPDX-License-Identifier: GPL-2.0-only
"""Tests that run on the host, and start any kernel that they need."""

import pytest

pytest.register_assert_rewrite("user")
