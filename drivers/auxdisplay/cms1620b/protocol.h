/* SPDX-License-Identifier: GPL-2.0-only */
/* The CMS1620B's RAM and keys, and the frames that bring it to a wanted state. */

#ifndef CMS1620B_PROTOCOL_H
#define CMS1620B_PROTOCOL_H

#include <linux/types.h>

#include "auxdisplay/segment/frame.h"

#define CMS1620B_ADDRESSES	14
#define CMS1620B_MIN_GRIDS	4
#define CMS1620B_MAX_GRIDS	7
#define CMS1620B_MAX_BRIGHTNESS	8
#define CMS1620B_KEYS		6

/* The command, and the bits that follow it in the same frame. */
#define CMS1620B_READ_KEYS	0x42
#define CMS1620B_SCAN_BITS	24

extern const struct seg_timing cms1620b_timing;

/**
 * struct cms1620b_modes - the numbers of grids that a map still allows
 * @fewest: at least %CMS1620B_MIN_GRIDS
 * @most: at most %CMS1620B_MAX_GRIDS
 */
struct cms1620b_modes {
	u32 fewest;
	u32 most;
};

/**
 * struct cms1620b_state - what the chip shows
 * @grids: the mode
 * @brightness: 0 for off, or 1 to %CMS1620B_MAX_BRIGHTNESS
 * @ram: one byte per address
 */
struct cms1620b_state {
	u8 grids;
	u8 brightness;
	u8 ram[CMS1620B_ADDRESSES];
};

int cms1620b_place(struct cms1620b_modes *modes, u32 grid, u32 seg);
u8 cms1620b_ram_mask(unsigned int grids, unsigned int address);
void cms1620b_plan(struct seg_sink *sink, const struct cms1620b_state *wanted,
		   const struct cms1620b_state *sent, bool *reading);
int cms1620b_decode_keys(u32 scan);

#endif
