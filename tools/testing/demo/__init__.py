# SPDX-License-Identifier: GPL-2.0-only
"""The real modules on an emulated Pi, with three simulated panels."""
