# SPDX-License-Identifier: GPL-2.0-only
"""The bindings take what the drivers take, and refuse mistakes by name."""

import pytest
from ruamel.yaml import YAML

from rig import bindings, fdt
from rig.host import run

LCD = """compatible = "{}"; cs-gpios = <&gpio 1 1>; wr-gpios = <&gpio 2 1>;
         data-gpios = <&gpio 3 0>;"""
FULL, SMALL = LCD.format("cmsemicon,cms1621"), LCD.format("cmsemicon,cms1621c")
LED = """compatible = "cmsemicon,cms1620b"; stb-gpios = <&gpio 1 1>;
         clk-gpios = <&gpio 2 0>; dio-gpios = <&gpio 3 0>;"""


def pins(count):
    return ", ".join(f"<&gpio {n} 0>" for n in range(count))


def matrix(data=8, selects=2):
    return f"""compatible = "samsung,ks0108"; data-gpios = {pins(data)};
               enable-gpios = <&gpio 8 0>; rs-gpios = <&gpio 9 0>;
               cs-gpios = {pins(selects)};"""


def pairs(count, last="<0 0>"):
    return "segments = " + "<255 255>, " * (count - 1) + last + ";"


def line(*digits, name="digits"):
    return (f"{name} {{ #address-cells = <1>; #size-cells = <0>;" + "".join(
        f"digit@{n:x} {{ reg = <{n}>; {digit} }};"
        for n, digit in enumerate(digits)) + "};")


def icon(first, second, more=""):
    return f"""leds {{ #address-cells = <2>; #size-cells = <0>;
        led@{first:x},{second:x} {{ reg = <{first} {second}>; {more} }}; }};"""


GOOD = {
    "no glass": FULL,
    "every pin of a 1621": FULL + """rd-gpios = <&gpio 4 1>;
        interrupt-parent = <&gpio>; interrupts = <5 2>; clocks = <&crystal>;
        vdd-supply = <&supply>; cmsemicon,buzzer; cmsemicon,bias = <2>;
        cmsemicon,commons = <2>; clock-frequency = <4000>;""",
    "small package": SMALL + line(pairs(7, "<9 3>")) + icon(5, 0),
    "32 digits": FULL + line(*[pairs(7, "<31 3>")] * 32),
    "two fonts on two lines": FULL + line(pairs(7), name="digits-0")
    + line(pairs(14), name="digits-15"),
    "limits of a 1620b": LED + """clock-frequency = <1000>;
        cmsemicon,grids = <7>; max-brightness = <1>; default-brightness = <0>;
        poll-interval = <10000>; debounce-delay-ms = <0>;
        vdd-supply = <&supply>; linux,keymap = <0x000502ff>;""" + icon(6, 5),
    "limits of a 1671": matrix(selects=4) + """clock-frequency = <50000>;
        semico,rows = <32>; rotation = <270>; vdd-supply = <&supply>;""",
}

# Each is a node, and the word that the complaint must hold.
BAD = {
    "no data pin": (FULL.replace("data-gpios = <&gpio 3 0>;", ""),
                    "data-gpios"),
    "misspelt": (FULL + "cmsemicon,buzer;", "cmsemicon,buzer"),
    "bias": (FULL + "cmsemicon,bias = <4>;", "cmsemicon,bias"),
    "commons": (FULL + "cmsemicon,commons = <1>;", "cmsemicon,commons"),
    "slow 1621": (FULL + "clock-frequency = <3999>;", "clock-frequency"),
    "fast 1621": (FULL + "clock-frequency = <500001>;", "clock-frequency"),
    "timeout": (FULL + "cmsemicon,watchdog; timeout-sec = <3>;",
                "timeout-sec"),
    "timeout alone": (FULL + "timeout-sec = <2>;", "cmsemicon,watchdog"),
    "time base and watchdog": (FULL + """cmsemicon,watchdog;
        interrupt-parent = <&gpio>; interrupts = <5 2>;""", "interrupts"),
    "small /RD": (SMALL + "rd-gpios = <&gpio 4 1>;", "rd-gpios"),
    "small /IRQ": (SMALL + "interrupts-extended = <&gpio 5 2>;", "interrupts"),
    "small buzzer": (SMALL + "cmsemicon,buzzer;", "cmsemicon,buzzer"),
    "small watchdog": (SMALL + "cmsemicon,watchdog;", "cmsemicon,watchdog"),
    "small crystal": (SMALL + "clocks = <&crystal>;", "clocks"),
    "small SEG7": (SMALL + line(pairs(7, "<7 0>")), "segments"),
    "small SEG8 icon": (SMALL + icon(8, 0), "leds"),
    "SEG32": (FULL + line(pairs(7, "<32 0>")), "segments"),
    "COM4": (FULL + line(pairs(7) + "dot-segment = <1 4>;"), "dot-segment"),
    "half missing": (FULL + line(pairs(7, "<255 0>")), "segments"),
    "icon on COM4": (FULL + icon(0, 4), "reg"),
    "icon state": (FULL + icon(0, 0, 'default-state = "lit";'),
                   "default-state"),
    "eight pairs": (FULL + line(pairs(8)), "digits"),
    "mixed fonts": (FULL + line(pairs(7), pairs(14)), "digits"),
    "three colon dots": (FULL + line(
        pairs(7) + "colon-segments = <1 0>, <1 1>, <1 2>;"), "colon-segments"),
    "no digits": (FULL + line(), "digit@0"),
    "33 digits": (FULL + line(*[pairs(7)] * 33), "digit@20"),
    "17th line": (FULL + line(pairs(7), name="digits-16"), "digits-16"),
    "both namings": (FULL + line(pairs(7)) + line(pairs(7), name="digits-0"),
                     "False schema"),
    "SEG7 of a 1620b": (LED + line(pairs(7, "<0 6>")), "segments"),
    "GRID8": (LED + icon(7, 0), "reg"),
    "grids": (LED + "cmsemicon,grids = <3>;", "cmsemicon,grids"),
    "fast 1620b": (LED + "clock-frequency = <1000001>;", "clock-frequency"),
    "too bright": (LED + "default-brightness = <9>;", "default-brightness"),
    "never lit": (LED + "max-brightness = <0>;", "max-brightness"),
    "seventh key": (LED + "linux,keymap = <0x00060001>;", "linux,keymap"),
    "no interval": (LED + "poll-interval = <0>;", "poll-interval"),
    "debounce": (LED + "debounce-delay-ms = <1001>;", "debounce-delay-ms"),
    "seven data lines": (matrix(data=7), "data-gpios"),
    "five selects": (matrix(selects=5), "cs-gpios"),
    "pattern": (matrix() + "semico,cs-patterns = <0 16>;",
                "semico,cs-patterns"),
    "rows": (matrix() + "semico,rows = <31>;", "semico,rows"),
    "rotation": (matrix() + "rotation = <45>;", "rotation"),
    "slow 1671": (matrix() + "clock-frequency = <49999>;", "clock-frequency"),
    "poll without R/W": (matrix() + "semico,busy-poll;", "rw-gpios"),
}

FILES = sorted(bindings.SCHEMAS.glob("*,*.yaml"))


@pytest.fixture(scope="module")
def said():
    nodes = {name: f"panel {{ {body} }};" for name, body in GOOD.items()}
    nodes |= {name: f"panel {{ {body} }};" for name, (body, _) in BAD.items()}
    nodes |= {file.name: YAML(typ="safe").load(file)["examples"][0]
              for file in FILES}
    return bindings.complaints({
        name: fdt.dtc(f"/dts-v1/; /plugin/; &{{/}} {{ {node} }};")
        for name, node in nodes.items()})


def test_schemas_are_well_formed():
    assert len(FILES) == 3
    assert run("dt-doc-validate", "-u", bindings.SCHEMAS,
               *bindings.SCHEMAS.glob("*.yaml")) == ""


@pytest.mark.parametrize("name", [*GOOD, *(file.name for file in FILES)])
def test_accepts(said, name):
    assert said[name] == ""


@pytest.mark.parametrize("name", BAD)
def test_refuses(said, name):
    assert BAD[name][1] in said[name]
