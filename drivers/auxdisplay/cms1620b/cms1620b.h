/* SPDX-License-Identifier: GPL-2.0-only */
/* The CMS1620B driver's state. */

#ifndef CMS1620B_H
#define CMS1620B_H

#include "auxdisplay/segment/display.h"
#include "protocol.h"

/**
 * struct cms1620b - one chip
 * @display: the glass, the bus and the worker
 * @modes: what the map allows; the fewest grids are used, as they are brightest
 * @brightness: wanted; under the display's lock
 * @sent: the chip's state; this and the rest are under the bus lock
 * @reading: the chip's last data command was a key read
 * @starts: counts probe and resumes, after which old scans mean nothing
 */
struct cms1620b {
	struct seg_display display;
	struct cms1620b_modes modes;
	u32 brightness;
	struct cms1620b_state sent;
	bool reading;
	unsigned int starts;
};

int devm_cms1620b_add_brightness(struct cms1620b *chip);
int devm_cms1620b_add_keys(struct cms1620b *chip);

#endif
