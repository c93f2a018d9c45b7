/* SPDX-License-Identifier: GPL-2.0-only */
/* What the libFuzzer targets share. */

#ifndef TOOLS_FUZZ_H
#define TOOLS_FUZZ_H

#include <linux/types.h>

struct input {
	const u8 *data;
	size_t size;
};

/* Gives zeroes once the input has run out. */
static inline u8 take(struct input *input)
{
	if (!input->size)
		return 0;

	input->size--;
	return *input->data++;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

#endif
