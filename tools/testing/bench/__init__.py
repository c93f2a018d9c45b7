# SPDX-License-Identifier: GPL-2.0-only
"""The figures of Documentation/performance.rst."""
