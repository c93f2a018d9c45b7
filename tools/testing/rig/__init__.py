# SPDX-License-Identifier: GPL-2.0-only
"""Kernels that run the real modules without hardware."""
