// SPDX-License-Identifier: GPL-2.0-only
/* The segment chips' bus: a select, a clock that rests high, and one data line. */

#include <linux/container_of.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/sched.h>

#include "serial.h"

#define DATA_RELEASED	(-1)

static void clock_fall(struct seg_serial *bus, struct gpio_desc *clock, u32 half)
{
	cms_pace_wait(&bus->pace);
	gpiod_set_value_cansleep(clock, !bus->clock_rest);
	cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), half);
}

static void clock_rise(struct seg_serial *bus, struct gpio_desc *clock, u32 half)
{
	cms_pace_wait(&bus->pace);
	gpiod_set_value_cansleep(clock, bus->clock_rest);
	bus->last_rise = cms_pace_now(&bus->pace);
	cms_pace_hold(&bus->pace, bus->last_rise, half);
}

static void drive_data(struct seg_serial *bus, bool level)
{
	if (bus->data_level == level)
		return;

	if (bus->data_level != DATA_RELEASED)
		gpiod_set_value_cansleep(bus->data, level);
	else if (gpiod_direction_output(bus->data, level))
		return;

	bus->data_level = level;
	cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), bus->timing.data_setup);
}

/* Sends the low bits of a value, least significant first. */
void seg_serial_write(struct seg_serial *bus, u8 value, unsigned int bits)
{
	for (; bits; bits--, value >>= 1) {
		/* Data changes while the clock is low: that time has to pass anyway. */
		clock_fall(bus, bus->write_clock, bus->timing.write_half);
		drive_data(bus, value & 1);
		clock_rise(bus, bus->write_clock, bus->timing.write_half);
	}
}
EXPORT_SYMBOL_GPL(seg_serial_write);

/* Returns up to 31 bits, the first in bit 0, or a GPIO controller's error. */
int seg_serial_read(struct seg_serial *bus, unsigned int bits)
{
	unsigned int i;
	int value = 0;
	int ret;

	if (bus->data_level != DATA_RELEASED) {
		cms_pace_wait_until(&bus->pace,
				    ktime_add_ns(bus->last_rise, bus->timing.data_hold));
		ret = gpiod_direction_input(bus->data);
		if (ret)
			return ret;

		bus->data_level = DATA_RELEASED;
		cms_pace_hold(&bus->pace, bus->last_rise, bus->timing.read_wait);
	}

	for (i = 0; i < bits; i++) {
		clock_fall(bus, bus->read_clock, bus->timing.read_half);
		clock_rise(bus, bus->read_clock, bus->timing.read_half);
		ret = gpiod_get_value_cansleep(bus->data);
		if (ret < 0)
			return ret;

		value |= ret << i;
	}

	return value;
}
EXPORT_SYMBOL_GPL(seg_serial_read);

/* Selects the chip and sends the start of a frame. */
void seg_serial_begin(struct seg_serial *bus, const struct seg_frame *frame)
{
	unsigned int i;

	cms_pace_begin(&bus->pace);
	cms_pace_wait(&bus->pace);
	gpiod_set_value_cansleep(bus->select, 1);
	cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), bus->timing.select_setup);

	for (i = 0; i < frame->len; i++)
		seg_serial_write(bus, seg_frame_bit(frame, i), 1);
}
EXPORT_SYMBOL_GPL(seg_serial_begin);

void seg_serial_end(struct seg_serial *bus)
{
	cms_pace_wait_until(&bus->pace, ktime_add_ns(bus->last_rise, bus->timing.select_hold));
	gpiod_set_value_cansleep(bus->select, 0);
	cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), bus->timing.select_gap);
	cond_resched();
}
EXPORT_SYMBOL_GPL(seg_serial_end);

static void send_frame(struct seg_sink *sink, const struct seg_frame *frame)
{
	struct seg_serial *bus = container_of(sink, struct seg_serial, sink);

	seg_serial_begin(bus, frame);
	seg_serial_end(bus);
}

/**
 * seg_serial_init() - make a bus ready
 * @bus: with its pins at rest, and data driven high
 * @least: the chip's least times
 * @max_hz: the fastest clock that the wires carry, or 0 for the chip's fastest
 */
void seg_serial_init(struct seg_serial *bus, const struct seg_timing *least, u32 max_hz)
{
	struct seg_timing *timing = &bus->timing;
	u32 half = max_hz ? DIV_ROUND_UP(NSEC_PER_SEC / 2, max_hz) : 0;

	*timing = *least;
	if (half > timing->write_half) {
		/* Wires that blur the clock's edges blur the others as well. */
		timing->write_half = half;
		timing->read_half = max(timing->read_half, half);
		timing->data_setup = half / 2;
		timing->data_hold = half / 2;
		timing->select_setup = half;
		timing->select_hold = max(timing->select_hold, half);
		timing->select_gap = max(timing->select_gap, half);
	}

	bus->sink.send = send_frame;
	bus->data_level = 1;

	/* Requesting the pins may have moved them. */
	cms_pace_begin(&bus->pace);
	cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), timing->select_gap + timing->read_half);
}
EXPORT_SYMBOL_GPL(seg_serial_init);
