// SPDX-License-Identifier: GPL-2.0-only
/* Fuzzes the text decoder and the layout: a shape, then a message. */

#include <assert.h>
#include <linux/map_to_7segment.h>

#include "auxdisplay/segment/charset.h"
#include "auxdisplay/segment/glass.h"
#include "fuzz.h"

static void check(const struct seg_shape *shape, const struct seg_cell *cells)
{
	static const SEG7_DEFAULT_MAP(font);
	unsigned int i;

	for (i = 0; i < shape->digits; i++) {
		assert(!(cells[i].marks & ~shape->marks[i]));
		assert(cells[i].ch <= SEG_CHAR_UNKNOWN);
		assert(seg_glyph7(&font, cells[i].ch) < 0x80);
	}
}

static bool is_mark(u8 ch)
{
	return ch == '.' || ch == ',' || ch == ':';
}

static void check_no_mark_is_lost(const struct seg_text *text, const struct seg_shape *shape,
				  const struct seg_cell *cells)
{
	unsigned int written = 0, shown = 0, i;
	size_t pos = 0;

	while (pos < text->len)
		written += is_mark(seg_charset_next(text->bytes, text->len, &pos));
	for (i = 0; i < shape->digits; i++)
		shown += is_mark(cells[i].ch) + __builtin_popcount(cells[i].marks);

	assert(shown == written);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct input input = { data, size };
	struct seg_shape shape = { .digits = 1 + take(&input) % SEG_MAX_DIGITS };
	struct seg_cell cells[SEG_MAX_DIGITS];
	struct seg_text text;
	unsigned int i;

	for (i = 0; i < shape.digits; i++)
		shape.marks[i] = take(&input) % 4;

	seg_text_init(&text, input.data, input.size);
	if (seg_text_fit(&text, &shape, cells)) {
		check(&shape, cells);
		check_no_mark_is_lost(&text, &shape, cells);
		return 0;
	}

	/* The linedisp cores step only a message that has more bytes than the line digits. */
	assert(input.size > shape.digits);
	do {
		assert(i++ <= text.len + shape.digits);
		seg_text_scroll(&text, &shape, cells);
		check(&shape, cells);
	} while (text.first);

	return 0;
}
