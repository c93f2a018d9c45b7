# SPDX-License-Identifier: GPL-2.0-only
"""The CMS1621's watchdog, through /dev/watchdogN."""

import array
import errno
import fcntl
import os
import time

import pytest

from rig import loaded

WDIOC_SETTIMEOUT, WDIOC_GETTIMEOUT = 0xc0045706, 0x80045707


def open_watchdog(lcd):
    return open(lcd.node("watchdog/watchdog*"), "wb", buffering=0)


def ioctl(watchdog, request, value=0):
    argument = array.array("i", [value])
    fcntl.ioctl(watchdog, request, argument)
    return argument[0]


@pytest.mark.parametrize("rc_hz", [197000, 315000])
@pytest.mark.parametrize("seconds", [1, 2, 4])
def test_resets_only_when_not_fed_in_time(board, seconds, rc_hz):
    lcd = board.lcd(irq="watchdog", rc_hz=rc_hz)
    lcd.write("refresh_ms", 150)
    with open_watchdog(lcd) as watchdog:
        assert ioctl(watchdog, WDIOC_SETTIMEOUT, seconds) == seconds
        for _ in range(5):
            time.sleep(seconds * 0.999)
            watchdog.write(b".")
        state = lcd.chip.state()
        assert (state.watchdog_ms, state.watchdog_resets) == (
            1000 * seconds, 0)

        time.sleep(seconds * 1.7)
        assert lcd.chip.state().irq_low
        watchdog.write(b"V")
    assert not lcd.state().irq_low


def test_timeouts(board):
    lcd = board.lcd("timeout-sec = <2>;", irq="watchdog")
    assert lcd.state().watchdog_ms == 0
    with open_watchdog(lcd) as watchdog:
        assert ioctl(watchdog, WDIOC_GETTIMEOUT) == 2
        assert ioctl(watchdog, WDIOC_SETTIMEOUT, 3) == 4
        for seconds in 0, 5:
            with pytest.raises(OSError) as error:
                ioctl(watchdog, WDIOC_SETTIMEOUT, seconds)
            assert error.value.errno == errno.EINVAL
        assert lcd.state().watchdog_ms == 4000
        watchdog.write(b"V")


def test_magic_close_and_the_oscillator(board):
    lcd = board.lcd(irq="watchdog")
    lcd.write("blank", 1)
    open_watchdog(lcd).close()
    assert (lcd.state().watchdog_ms, lcd.state().oscillator) == (4000, True)
    with open_watchdog(lcd) as watchdog:
        watchdog.write(b"V")
    assert (lcd.state().watchdog_ms, lcd.state().oscillator) == (0, False)


@pytest.mark.parametrize("fed", [True, False])
def test_a_power_loss_does_not_disarm_it(board, fed):
    lcd = board.lcd("timeout-sec = <1>;", irq="watchdog")
    lcd.write("refresh_ms", 100)
    with open_watchdog(lcd) as watchdog:
        time.sleep(0.5)
        lcd.chip.control("power-loss")
        time.sleep(0.2)
        if fed:
            watchdog.write(b".")
            assert lcd.state().watchdog_ms == 1000
        # Overdue, it is connected without the clear that would feed it.
        lcd.may_break_rules = not fed
        time.sleep(3)
        assert lcd.state().irq_low
        watchdog.write(b"V")


def test_unbind_stops_it(board):
    lcd = board.lcd(irq="watchdog")
    with open_watchdog(lcd):
        lcd.unbind()
        assert (lcd.state().watchdog_ms, lcd.state().oscillator) == (0, False)


def test_nowayout(board):
    loaded.reload("cms1621", "nowayout=1")
    lcd = board.lcd(irq="watchdog")
    descriptor = os.open(lcd.node("watchdog/watchdog*"), os.O_WRONLY)
    os.write(descriptor, b"V")
    os.close(descriptor)
    assert lcd.state().watchdog_ms == 4000
    with open_watchdog(lcd):
        lcd.unbind()
        time.sleep(7)
        assert (lcd.state().irq_low, lcd.state().on) == (True, False)
    loaded.reload("cms1621")
