// SPDX-License-Identifier: GPL-2.0-only
/* The CMS1620B's RAM and keys, and the frames that bring it to a wanted state. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "auxdisplay/segment/glass.h"
#include "protocol.h"

#define SET_MODE(grids)	((grids) - CMS1620B_MIN_GRIDS)
#define WRITE_COUNTING	0x40
#define DISPLAY_OFF	0x80
#define DISPLAY_ON	0x88
#define SET_ADDRESS	0xc0

/* Counted from zero: SEG1 to SEG6, and SEG12 to SEG14, which share GRID7 to GRID5. */
#define LAST_OWN_SEG		5
#define FIRST_SHARED_SEG	11
#define LAST_SHARED_SEG		13

const struct seg_timing cms1620b_timing = {
	.write_half = 500,
	.read_half = 500,
	.data_setup = 100,
	.data_hold = 100,
	.read_wait = 2000,	/* the sheet has 1 us; the TM1628 asks for 2 */
	.select_setup = 100,	/* not given; as for data */
	.select_hold = 1000,
	.select_gap = 1000,
};

static u32 most_grids_beside(u32 seg)
{
	if (seg < FIRST_SHARED_SEG)
		return CMS1620B_MAX_GRIDS;

	return CMS1620B_MIN_GRIDS + LAST_SHARED_SEG - seg;
}

/**
 * cms1620b_place() - find a segment in RAM
 * @modes: narrowed to the modes that have the segment
 * @grid: counted from zero
 * @seg: counted from zero
 *
 * Return: its place, -ERANGE if the chip has no such pin, or -EBUSY if none of
 * @modes has it.
 */
int cms1620b_place(struct cms1620b_modes *modes, u32 grid, u32 seg)
{
	u32 fewest, most;

	if (grid >= CMS1620B_MAX_GRIDS || seg > LAST_SHARED_SEG ||
	    (seg > LAST_OWN_SEG && seg < FIRST_SHARED_SEG))
		return -ERANGE;

	fewest = max(modes->fewest, grid + 1);
	most = min(modes->most, most_grids_beside(seg));
	if (fewest > most)
		return -EBUSY;

	modes->fewest = fewest;
	modes->most = most;
	return SEG_PLACE(2 * grid, seg);
}
EXPORT_SYMBOL_IF_KUNIT(cms1620b_place);

/* The bits of an address whose pins are segments in a mode. */
u8 cms1620b_ram_mask(unsigned int grids, unsigned int address)
{
	if (address % 2 == 0)
		return GENMASK(LAST_OWN_SEG, 0);

	return (BIT(CMS1620B_MAX_GRIDS - grids) - 1) << (FIRST_SHARED_SEG - 8);
}
EXPORT_SYMBOL_IF_KUNIT(cms1620b_ram_mask);

static void send(struct seg_sink *sink, u8 command, const u8 *data, unsigned int count)
{
	struct seg_frame frame = {};

	seg_frame_add(&frame, command, 8);
	while (count--)
		seg_frame_add(&frame, *data++, 8);
	sink->send(sink, &frame);
}

/**
 * cms1620b_plan() - plan the fewest clocks from one state to another
 * @sink: takes the frames
 * @wanted: the state to reach
 * @sent: the chip's state, in the same mode; or NULL to send everything
 * @reading: whether the last data command was a key read; kept up to date
 *
 * The fixed-address mode is never cheaper: one byte costs the same in both.
 */
void cms1620b_plan(struct seg_sink *sink, const struct cms1620b_state *wanted,
		   const struct cms1620b_state *sent, bool *reading)
{
	/* One unchanged byte costs as many clocks as an address, and no pause. */
	const unsigned int max_gap = 1;
	struct seg_run run = {};

	if (!sent)
		send(sink, SET_MODE(wanted->grids), NULL, 0);

	while (seg_next_run(wanted->ram, sent ? sent->ram : NULL, CMS1620B_ADDRESSES,
			    max_gap, &run)) {
		if (!sent || *reading)
			send(sink, WRITE_COUNTING, NULL, 0);
		*reading = false;
		send(sink, SET_ADDRESS | run.first, &wanted->ram[run.first], run.end - run.first);
	}

	if (!sent || wanted->brightness != sent->brightness)
		send(sink, wanted->brightness ? DISPLAY_ON | (wanted->brightness - 1) : DISPLAY_OFF,
		     NULL, 0);
}
EXPORT_SYMBOL_IF_KUNIT(cms1620b_plan);

/**
 * cms1620b_decode_keys() - make sense of a key read
 * @scan: the bits, the first in bit 0
 *
 * Return: a bit for each key that is down, KS1 in bit 0; or -EIO if a bit is
 * set that the chip always sends as 0.
 */
int cms1620b_decode_keys(u32 scan)
{
	static const u8 key_bits[CMS1620B_KEYS] = { 1, 4, 9, 12, 17, 20 };
	unsigned int key;
	int keys = 0;

	for (key = 0; key < CMS1620B_KEYS; key++) {
		if (scan & BIT(key_bits[key]))
			keys |= BIT(key);
		scan &= ~BIT(key_bits[key]);
	}

	return scan ? -EIO : keys;
}
EXPORT_SYMBOL_IF_KUNIT(cms1620b_decode_keys);
