# SPDX-License-Identifier: GPL-2.0-only
"""Code from the manual, for tests to run as it stands."""

import re
import textwrap

from .host import ROOT, RigError


def recipe(title: str) -> str:
    """The code under a heading of the recipes."""
    page = (ROOT / "Documentation/recipes.rst").read_text()
    section = page.partition(f"\n{title}\n===")[2]
    block = re.search(r"code-block:: \w+\n\n((?:    .*\n|\n)+)", section)
    if not block:
        raise RigError(f"The manual has no recipe '{title}'")
    return textwrap.dedent(block[1])
