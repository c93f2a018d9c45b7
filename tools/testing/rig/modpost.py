# SPDX-License-Identifier: GPL-2.0-only
"""A modpost that can read the modules of a 32-bit Pi.

The one in a 64-bit host's linux-kbuild has the host's layout of device tables,
and refuses any 32-bit module that has one.
"""

import re
import shutil

from . import uml_kernel
from .host import cached, run
from .pi_kernel import Pi


def repair(pi: Pi) -> None:
    """Replace it, in the Pi's unpacked headers, with one built from source."""
    if pi.kernel_arch != "arm":
        return
    folder = pi.root / "modpost"
    with cached(folder) as missing:
        if not missing:
            return
        scripts = uml_kernel.source("6.12") / "scripts"
        (folder / "Kbuild").touch()
        shutil.copy(scripts / "mod/devicetable-offsets.c", folder)
        run("make", "-C", pi.headers, f"M={folder}", *pi.make_flags,
            "devicetable-offsets.s")
        offsets = re.findall(r'"->(\w+) #?(\d+)',
                             (folder / "devicetable-offsets.s").read_text())
        (folder / "devicetable-offsets.h").write_text("".join(
            f"#define {name} {value}\n" for name, value in offsets))
        (folder / "elfconfig.h").write_text(
            "#define KERNEL_ELFCLASS ELFCLASS32\n")
        run("gcc", "-O1", f"-I{folder}", f"-I{scripts}/include",
            "-o", pi.headers / "scripts/mod/modpost.real-lsb-32",
            *(scripts / f"mod/{name}.c" for name in
              ("modpost", "file2alias", "sumversion", "symsearch")))
