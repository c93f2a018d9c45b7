# SPDX-License-Identifier: GPL-2.0-only
"""Check device trees against the project's bindings, with dt-schema."""

import re
import tempfile
from pathlib import Path
from typing import Mapping

from . import fdt, overlays
from .host import ROOT, install, run

SCHEMAS = ROOT / "dt-bindings"
# The least board that dt-schema has nothing to say about.
BOARD = """/dts-v1/;
/ {
    compatible = "cms-displays,test-board";
    model = "Test board";
    #address-cells = <1>;
    #size-cells = <1>;

    gpio: gpio {
        gpio-controller;
        #gpio-cells = <2>;
        interrupt-controller;
        #interrupt-cells = <2>;
    };
    crystal: crystal { #clock-cells = <0>; };
    supply: supply { };
    backlight: lamp { };
};
"""


def complaints(cases: Mapping[str, bytes]) -> dict[str, str]:
    """What dt-validate says of each overlay; "" for a good one.

    It takes many at once because reading the schemas is the slow part.
    """
    install(["dt-schema", "device-tree-compiler"])
    board = fdt.dtc(BOARD)
    with tempfile.TemporaryDirectory() as scratch:
        files = {f"{scratch}/{n}.dtb": name for n, name in enumerate(cases)}
        for file, name in files.items():
            Path(file).write_bytes(overlays.merge(board, cases[name]))
        output = run("dt-validate", "-s", SCHEMAS, *files)
    general, *parts = re.split(rf"(?m)^({re.escape(scratch)}/\d+\.dtb):",
                               output)
    # Trouble with the schemas themselves voids every verdict.
    found = dict.fromkeys(cases, general)
    for file, text in zip(parts[::2], parts[1::2]):
        found[files[file]] += text
    return found
