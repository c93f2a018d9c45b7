// SPDX-License-Identifier: GPL-2.0-only
/* A CMS1621 or CMS1620B, driven on its pins. */

#include <string.h>

#include <linux/container_of.h>
#include <linux/minmax.h>

#include "base/wait.h"
#include "serial.h"

#define TRUST_MS	900

/* Half a clock is longer than any setup or hold time of the data. */
static void write_bits(struct serial *serial, const struct seg_frame *frame)
{
	unsigned int i;

	pin_set(serial->select, false);
	wait_ns(serial->timing.select_setup);
	for (i = 0; i < frame->len; i++) {
		pin_set(serial->clock, false);
		pin_set(serial->data, seg_frame_bit(frame, i));
		wait_ns(serial->timing.write_half);
		pin_set(serial->clock, true);
		wait_ns(serial->timing.write_half);
	}
}

static void end_frame(struct serial *serial)
{
	wait_ns(serial->timing.select_hold);
	pin_set(serial->select, true);
	wait_ns(serial->timing.select_gap);
}

static void send(struct seg_sink *sink, const struct seg_frame *frame)
{
	struct serial *serial = container_of(sink, struct serial, sink);

	write_bits(serial, frame);
	end_frame(serial);
}

/* Sends @frame, and returns the bits that follow, the first in bit 0. */
static u32 ask(struct serial *serial, const struct seg_frame *frame, unsigned int count)
{
	unsigned int i;
	u32 bits = 0;

	write_bits(serial, frame);
	pin_listen(serial->data);
	wait_ns(serial->timing.read_wait);
	for (i = 0; i < count; i++) {
		pin_set(serial->read_clock, false);
		wait_ns(serial->timing.read_half);
		pin_set(serial->read_clock, true);
		bits |= (u32)pin_get(serial->data) << i;
		wait_ns(serial->timing.read_half);
	}
	end_frame(serial);

	return bits;
}

static struct cms1621_setup setup_of(const struct pinout *pinout)
{
	return (struct cms1621_setup){
		.source = CMS1621_RC_256K,
		.bias = pinout->bias ?: 3,
		.commons = pinout->commons ?: CMS1621_COMMONS,
	};
}

void serial_open(struct serial *serial, const struct pinout *pinout)
{
	const struct cms1621_part *lcd = pinout->part->lcd;
	u32 half = pinout->speed ? (500000000 + pinout->speed - 1) / pinout->speed : 0;
	struct port *port = &serial->port;

	*serial = (struct serial){ .sink.send = send, .pinout = pinout };
	port_open(port, pinout);
	serial->select = port_pins(port, lcd ? OPTION_CS : OPTION_STB);
	serial->clock = port_pins(port, lcd ? OPTION_WR : OPTION_CLK);
	serial->read_clock = port_pins(port, lcd ? OPTION_RD : OPTION_CLK);
	serial->data = port_pins(port, lcd ? OPTION_DATA : OPTION_DIO);

	/* The supply is not known, and the times for 3 V suit 5 V too. */
	serial->timing = lcd ? *lcd->timing_3v : cms1620b_timing;
	serial->timing.write_half = max(serial->timing.write_half, half);
	serial->timing.read_half = max(serial->timing.read_half, half);
	serial->timing.select_setup = max(serial->timing.select_setup, half);
	serial->timing.select_gap = max(serial->timing.select_gap, half);

	pin_set(serial->select, true);
	pin_set(serial->clock, true);
	pin_set(serial->read_clock, true);
	wait_ns(serial->timing.select_gap + serial->timing.write_half);

	if (lcd) {
		struct cms1621_setup setup = setup_of(pinout);

		cms1621_plan_start(&serial->sink, &setup);
	}
}

static void show_lcd(struct serial *serial, const u8 *ram, bool afresh)
{
	struct cms1621_setup setup = setup_of(serial->pinout);
	const struct cms1621_state lit = { .lit = true };

	if (afresh)
		cms1621_plan_setup(&serial->sink, &setup);
	cms1621_plan_ram(&serial->sink, ram, afresh ? NULL : serial->sent_lcd);
	cms1621_plan_state(&serial->sink, &lit, &lit, afresh ? CMS1621_REPEAT : 0);
	memcpy(serial->sent_lcd, ram, sizeof(serial->sent_lcd));
}

static void show_led(struct serial *serial, const u8 *ram, unsigned int grids, bool afresh)
{
	struct cms1620b_state state = { grids, CMS1620B_MAX_BRIGHTNESS, {} };
	bool reading = true;
	unsigned int i;

	for (i = 0; i < CMS1620B_ADDRESSES; i++)
		state.ram[i] = ram[i] & cms1620b_ram_mask(grids, i);

	afresh |= grids != serial->sent_led.grids;
	cms1620b_plan(&serial->sink, &state, afresh ? NULL : &serial->sent_led, &reading);
	serial->sent_led = state;
}

/*
 * Unless it has only just done so, this sends all settings and all RAM, so that a chip on
 * loose wires comes back.
 */
void serial_show(struct serial *serial, const u8 *ram, unsigned int grids)
{
	bool afresh = now_ms() >= serial->trusted_until;

	if (serial->pinout->part->lcd)
		show_lcd(serial, ram, afresh);
	else
		show_led(serial, ram, grids, afresh);

	if (afresh)
		serial->trusted_until = now_ms() + TRUST_MS;
}

/* For a CMS1621 with /RD. It overwrites some RAM, with bits that a stuck wire cannot give. */
bool serial_reads_back(struct serial *serial)
{
	const u8 before[CMS1621_ADDRESSES] = {}, probe[CMS1621_ADDRESSES] = { 0x5, 0xc };
	struct seg_frame frame;

	serial->trusted_until = 0;
	cms1621_plan_ram(&serial->sink, probe, before);
	cms1621_address_frame(&frame, CMS1621_MODE_READ, 0);

	return ask(serial, &frame, 2 * CMS1621_COMMONS) == (u32)(probe[1] << 4 | probe[0]);
}

/* For a CMS1620B. Returns a bit for each key, or a negative number if no chip answers. */
int serial_read_keys(struct serial *serial)
{
	struct seg_frame frame = {};

	seg_frame_add(&frame, CMS1620B_READ_KEYS, 8);
	return cms1620b_decode_keys(ask(serial, &frame, CMS1620B_SCAN_BITS));
}
