# SPDX-License-Identifier: GPL-2.0-only
"""cmsctl, built with each major version of libgpiod."""

import functools
import shlex
from pathlib import Path

from .archive import archive
from .host import BUILD, CACHE, JOBS, ROOT, cached, install, locked, run, say

SOURCE = ROOT / "tools/cmsctl"
PACKAGES = ["gcc", "libc6-dev", "libdrm-dev", "libexif-dev", "libgpiod-dev",
            "libjpeg-dev", "liblcms2-dev", "libnetpbm-dev", "libpng-dev",
            "make", "pkgconf"]
# The Debian release, and its package, that has each version.
RELEASES = {"gpiod1": ("bookworm", "libgpiod2"),
            "gpiod2": ("trixie", "libgpiod3")}


def unpacked_library(name: str) -> Path:
    """The folder with libgpiod.so, in a tree that is never installed."""
    suite, package = RELEASES[name]
    tree = CACHE / f"lib{name}"
    with cached(tree) as missing:
        if missing:
            say(f"Downloading the libgpiod of Debian {suite}")
            archive(suite).unpack(tree, "libgpiod-dev", package)
            for file in tree.glob("usr/lib/*/pkgconfig/libgpiod.pc"):
                file.write_text(file.read_text().replace(
                    "prefix=/usr", "prefix=${pcfiledir}/../../.."))
    return next(tree.glob("usr/lib/*/libgpiod.so")).parent


@functools.cache
def program(name: str = "gpiod1") -> Path:
    """Build one. The machine's own libgpiod serves if it is that version."""
    install(PACKAGES)
    output = BUILD / f"cmsctl-{name}"
    own = run("pkg-config", "--modversion", "libgpiod").partition(".")[0]
    env = {"CFLAGS": "-O1 -g -Werror"}
    if name != f"gpiod{own}":
        library = unpacked_library(name)
        env["PKG_CONFIG_PATH"] = str(library / "pkgconfig")
        env["LDFLAGS"] = shlex.quote(f"-Wl,-rpath,{library}")
    with locked(output):
        run("make", "-C", SOURCE, JOBS, f"O={output}", env=env)
    return output / "cmsctl"


def build() -> dict[str, Path]:
    return {name: program(name) for name in RELEASES}
