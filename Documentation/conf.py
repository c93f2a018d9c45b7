# SPDX-License-Identifier: GPL-2.0-only
"""Settings for Sphinx."""

from pathlib import Path

project = "CMS display drivers"
release = (Path(__file__).parents[1] / "VERSION").read_text().strip()
highlight_language = "none"
html_show_copyright = False
