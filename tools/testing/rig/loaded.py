# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' modules, from inside a guest. See uml_modules.py."""

import os
import shlex
from pathlib import Path

from .host import run


def files() -> dict[str, str]:
    """Each module's file, in an order in which they load."""
    return {Path(file).stem: file
            for file in shlex.split(os.environ["CMS_DRIVERS"])}


def reload(name: str, *parameters: str) -> None:
    run("rmmod", name)
    run("insmod", files()[name], *parameters)


def reload_all() -> None:
    run("rmmod", *reversed(files()))
    for file in files().values():
        run("insmod", file)
