# SPDX-License-Identifier: GPL-2.0-only
"""A probe that cannot finish leaves nothing behind."""

import errno
import os
from pathlib import Path

import pytest

from rig.board import PLATFORM, write
from rig.pictures import noise

FAILSLAB = Path("/sys/kernel/debug/failslab")
EVERYTHING = {
    "lcd": ("cmsemicon,buzzer;", {"read": True, "irq": "watchdog"}),
    "led": ("", {"keys": True}),
    "matrix": ("", {"chips": 1}),
}
SUPPLIERS = {
    "vdd-supply = <&supplier>;": (
        "reg-fixed-voltage",
        'compatible = "regulator-fixed"; regulator-name = "vdd";'),
    "backlight = <&supplier>;": (
        "gpio-backlight",
        'compatible = "gpio-backlight"; gpios = <&gpio 60 0>;'),
    "clocks = <&supplier>;": (
        "of_fixed_clk", 'compatible = "fixed-clock"; #clock-cells = <0>; '
        "clock-frequency = <32768>;"),
}
CONTROLLER = ("cms-sim", 'compatible = "cms-displays,sim-gpio"; '
              "gpio-controller; #gpio-cells = <2>; interrupt-controller; "
              "#interrupt-cells = <2>;")


def works(display):
    if display.chip.part == "cs1671":
        picture = noise(1, len(display.state().glass[0]))
        return display.draw(picture).glass == picture
    return display.show("42").strip() == "42"


def bind_with_failure(display, nth):
    """Returns whether the probe made as many allocations."""
    bind = os.open(display.driver / "bind", os.O_WRONLY)
    fail_nth = os.open("/proc/thread-self/fail-nth", os.O_RDWR)
    os.write(fail_nth, b"%d" % nth)
    try:
        os.write(bind, display.name.encode())
    except OSError:
        assert not display.bound
    left = int(os.pread(fail_nth, 16, 0))
    os.write(fail_nth, b"0")
    os.close(fail_nth)
    os.close(bind)
    return left == 0


@pytest.mark.parametrize("kind, options", [
    *EVERYTHING.items(), pytest.param("lcd", ("", {"irq": "timebase"}),
                                      marks=pytest.mark.linedisp)])
def test_each_allocation_fails_in_turn(board, kind, options):
    write(FAILSLAB / "ignore-gfp-wait", 0)
    write(FAILSLAB / "verbose", 0)
    _, node = SUPPLIERS["vdd-supply = <&supplier>;"]
    display = getattr(board, kind)(
        options[0] + "vdd-supply = <&supplier>;",
        beside=f"supplier: supplier {{ {node} }};", **options[1])
    users, = display.path.glob("../supplier/regulator/*/num_users")
    display.unbind()
    bare = sorted(display.path.iterdir())

    nth = refused = 0
    while bind_with_failure(display, nth := nth + 1):
        refused += not display.bound
        if display.bound:
            display.unbind()
        assert [file for file in sorted(display.path.iterdir())
                if file not in bare] == [], nth
        assert users.read_text() == "0\n", nth
    assert refused > 20
    assert works(display)


def gpio(name, count=1):
    pins = " ".join(f"&supplier {pin} 0" for pin in range(count))
    return f"{name}-gpios = <{pins}>;"


@pytest.mark.parametrize("kind, source", [
    *[("lcd", gpio(name)) for name in ("cs", "wr", "data", "rd")],
    *[("led", gpio(name)) for name in ("stb", "clk", "dio")],
    *[("matrix", gpio(name)) for name in ("enable", "rw", "reset", "rs")],
    ("matrix", gpio("cs", 2)), ("matrix", gpio("data", 8)),
    *[(kind, "vdd-supply = <&supplier>;") for kind in EVERYTHING],
    ("matrix", "backlight = <&supplier>;"), ("lcd", "clocks = <&supplier>;"),
    ("lcd", "interrupts-extended = <&supplier 0 2>;"),
], ids=lambda value: value.split(" ")[0])
def test_each_supplier_defers(board, log, kind, source):
    driver, node = SUPPLIERS.get(source, CONTROLLER)
    write(PLATFORM / "drivers_autoprobe", 0)
    try:
        display = getattr(board, kind)(
            source, beside=f"supplier: supplier {{ {node} }};",
            without=[source.partition("-gpios")[0]])
    finally:
        write(PLATFORM / "drivers_autoprobe", 1)
    # Some of its wires now lead nowhere.
    display.may_break_rules = True

    with pytest.raises(OSError) as error:
        display.bind()
    assert error.value.errno == errno.EAGAIN
    assert "error" not in log.text()

    write(PLATFORM / "drivers" / driver / "bind", "supplier")
    display.state()
    assert display.bound or "rd-gpios: no chip answers" in log.text()
    if display.bound:
        display.unbind()
