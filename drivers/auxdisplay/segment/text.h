/* SPDX-License-Identifier: GPL-2.0-only */
/* Lays a message out on a line of digits, standing or scrolling. */

#ifndef CMS_SEGMENT_TEXT_H
#define CMS_SEGMENT_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

#define SEG_MAX_DIGITS	32

#define SEG_MARK_DOT	BIT(0)
#define SEG_MARK_COLON	BIT(1)

/**
 * struct seg_shape - what a line offers to text
 * @digits: 1 to %SEG_MAX_DIGITS
 * @marks: the marks that the glass has right of each digit
 */
struct seg_shape {
	unsigned int digits;
	u8 marks[SEG_MAX_DIGITS];
};

/**
 * struct seg_cell - what one digit shows
 * @ch: a character from seg_charset_next()
 * @marks: the marks that are lit
 */
struct seg_cell {
	u8 ch;
	u8 marks;
};

/**
 * struct seg_text - a message, which stays the caller's
 * @bytes: the message, past any byte-order mark
 * @len: its length, less trailing line ends
 * @first: offset of the leftmost cell while it scrolls
 */
struct seg_text {
	const u8 *bytes;
	size_t len;
	size_t first;
};

void seg_text_init(struct seg_text *text, const void *message, size_t len);
bool seg_text_fit(const struct seg_text *text, const struct seg_shape *shape,
		  struct seg_cell *cells);
void seg_text_scroll(struct seg_text *text, const struct seg_shape *shape,
		     struct seg_cell *cells);

#endif
