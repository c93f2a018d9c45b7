/* SPDX-License-Identifier: GPL-2.0-only */
/* The CMS1621 driver's state. */

#ifndef CMS1621_H
#define CMS1621_H

#include "auxdisplay/segment/display.h"
#include "protocol.h"

/**
 * struct cms1621 - one chip
 * @display: the glass, the bus and the worker
 * @part: the member of the family
 * @setup: what the board fixes
 * @wanted: under the display's lock; the worker fills in its member "lit"
 * @feed: the watchdog is to be fed; under the display's lock
 * @last_tick: of the time base, in jiffies
 * @ticks: of the time base, in all
 * @irq: of the time base, or 0
 * @sent: the chip's state; this and the rest are under the bus lock
 * @sent_ram: the chip's RAM
 * @last_clear: when the counter was last cleared, in jiffies
 * @reconnect: the next feed is to connect the watchdog to /IRQ again
 * @ram_errors: addresses that a refresh repaired; read without the lock
 */
struct cms1621 {
	struct seg_display display;
	const struct cms1621_part *part;
	struct cms1621_setup setup;

	struct cms1621_state wanted;
	bool feed;

	unsigned long last_tick;
	atomic64_t ticks;
	int irq;

	struct cms1621_state sent;
	u8 sent_ram[CMS1621_ADDRESSES];
	unsigned long last_clear;
	bool reconnect;
	atomic_long_t ram_errors;
};

static inline struct cms1621 *to_cms1621(struct seg_display *display)
{
	return container_of(display, struct cms1621, display);
}

extern const struct attribute_group cms1621_readback_group;
extern const struct attribute_group cms1621_timebase_group;

void cms1621_send(struct cms_worker *worker, enum cms_job job);

bool cms1621_answers(struct cms1621 *lcd);
void cms1621_repair_ram(struct cms1621 *lcd);

int devm_cms1621_add_buzzer(struct cms1621 *lcd);
int devm_cms1621_add_timebase(struct cms1621 *lcd);
int devm_cms1621_add_watchdog(struct cms1621 *lcd);

#endif
