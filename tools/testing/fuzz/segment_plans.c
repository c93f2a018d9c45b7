// SPDX-License-Identifier: GPL-2.0-only
/* Fuzzes the segment chips' planners: any plan, replayed, gives the wanted RAM. */

#include <assert.h>
#include <string.h>

#include "auxdisplay/cms1620b/protocol.h"
#include "auxdisplay/cms1621/protocol.h"
#include "fuzz.h"

static u8 chip_ram[32];

static void replay_1621(struct seg_sink *sink, const struct seg_frame *frame)
{
	unsigned int address = 0, at;

	assert(frame->len <= 8 * SEG_FRAME_BYTES);
	if (!seg_frame_bit(frame, 2)) {
		assert(frame->len % 9 == 3);
		return;
	}

	for (at = 3; at < 9; at++)
		address = address << 1 | seg_frame_bit(frame, at);
	for (; at < frame->len; at++) {
		u8 *nibble = &chip_ram[address + (at - 9) / 4];

		*nibble = *nibble >> 1 | seg_frame_bit(frame, at) << 3;
	}
}

static void replay_1620b(struct seg_sink *sink, const struct seg_frame *frame)
{
	unsigned int count = frame->len / 8 - 1;

	assert(count ? frame->bits[0] >= 0xc0 && frame->bits[0] + count <= 0xce :
		       frame->bits[0] < 0xc0);
	if (count)
		memcpy(&chip_ram[frame->bits[0] - 0xc0], &frame->bits[1], count);
}

static struct cms1621_state take_state(struct input *input)
{
	static const enum cms1621_tone tones[] = {
		CMS1621_SILENT, CMS1621_TONE_2K, CMS1621_TONE_4K
	};
	u8 bits = take(input);

	return (struct cms1621_state){ bits & 1, tones[bits / 2 % 3], bits / 6 % 3,
				       1 << take(input) % 8 };
}

static void fuzz_1621(struct input *input)
{
	struct seg_sink sink = { replay_1621 };
	struct cms1621_state from = take_state(input);
	struct cms1621_state to = take_state(input);
	u8 wanted[32], sent[32];
	unsigned int i;

	cms1621_plan_state(&sink, &to, &from, take(input) % 8);

	for (i = 0; i < 32; i++) {
		u8 both = take(input);

		wanted[i] = both >> 4;
		sent[i] = both & 0xf;
	}
	memcpy(chip_ram, sent, 32);
	cms1621_plan_ram(&sink, wanted, take(input) % 4 == 1 ? NULL : sent);
	assert(!memcmp(chip_ram, wanted, 32));
}

static void fuzz_1620b(struct input *input)
{
	struct cms1620b_state wanted = { 4 + take(input) % 4 }, sent = wanted;
	struct seg_sink sink = { replay_1620b };
	bool reading = take(input) % 2;
	unsigned int i;

	wanted.brightness = take(input) % 9;
	for (i = 0; i < 14; i++) {
		wanted.ram[i] = take(input) & cms1620b_ram_mask(wanted.grids, i);
		sent.ram[i] = take(input);
	}
	memcpy(chip_ram, sent.ram, 14);
	cms1620b_plan(&sink, &wanted, take(input) % 4 == 1 ? NULL : &sent, &reading);
	assert(!memcmp(chip_ram, wanted.ram, 14));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	fuzz_1621(&(struct input){ data, size });
	fuzz_1620b(&(struct input){ data, size });

	return 0;
}
