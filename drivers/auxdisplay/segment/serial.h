/* SPDX-License-Identifier: GPL-2.0-only */
/* The segment chips' bus: a select, a clock that rests high, and one data line. */

#ifndef CMS_SEGMENT_SERIAL_H
#define CMS_SEGMENT_SERIAL_H

#include "common/pace.h"
#include "frame.h"

struct gpio_desc;

/**
 * struct seg_serial - a bus; the worker's bus lock guards it
 * @sink: sends whole frames
 * @select: asserted for a frame
 * @write_clock: data is taken as it rises
 * @read_clock: data is sampled after it rises; may be @write_clock, or NULL
 * @data: an output but while the chip sends
 * @clock_rest: the clocks' logical value when they are high
 * @timing: least times
 * @pace: when the next clock edge, or the next frame, may come
 * @last_rise: of either clock
 * @data_level: what @data drives, or negative while it is an input
 */
struct seg_serial {
	struct seg_sink sink;
	struct gpio_desc *select;
	struct gpio_desc *write_clock;
	struct gpio_desc *read_clock;
	struct gpio_desc *data;
	bool clock_rest;
	struct seg_timing timing;
	struct cms_pace pace;
	ktime_t last_rise;
	int data_level;
};

/* All of these may sleep. */
void seg_serial_init(struct seg_serial *bus, const struct seg_timing *least, u32 max_hz);
void seg_serial_begin(struct seg_serial *bus, const struct seg_frame *frame);
void seg_serial_write(struct seg_serial *bus, u8 value, unsigned int bits);
int seg_serial_read(struct seg_serial *bus, unsigned int bits);
void seg_serial_end(struct seg_serial *bus);

#endif
