// SPDX-License-Identifier: GPL-2.0-only
/* Lays a message out on a line of digits, standing or scrolling. */

#include <kunit/visibility.h>
#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/export.h>
#include <linux/string.h>

#include "charset.h"
#include "text.h"

#define ALL_MARKS	(SEG_MARK_DOT | SEG_MARK_COLON)

/* What a layout may resort to. */
#define MARKS_TAKE_CELLS	BIT(0)
#define SPACES_ARE_COLONS	BIT(1)

/* A digit holds a character, a dot and a colon at the most. */
struct short_text {
	u8 chars[3 * SEG_MAX_DIGITS];
	unsigned int count;
};

static u8 mark_of(u8 ch)
{
	if (ch == '.' || ch == ',')
		return SEG_MARK_DOT;

	return ch == ':' ? SEG_MARK_COLON : 0;
}

void seg_text_init(struct seg_text *text, const void *message, size_t len)
{
	static const u8 byte_order_mark[] = { 0xef, 0xbb, 0xbf };
	const u8 *bytes = message;

	if (len >= sizeof(byte_order_mark) &&
	    !memcmp(bytes, byte_order_mark, sizeof(byte_order_mark))) {
		bytes += sizeof(byte_order_mark);
		len -= sizeof(byte_order_mark);
	}
	while (len && (bytes[len - 1] == '\r' || bytes[len - 1] == '\n'))
		len--;

	*text = (struct seg_text){ .bytes = bytes, .len = len };
}
EXPORT_SYMBOL_IF_KUNIT(seg_text_init);

/* Leaves trailing blanks out. Fails where no line could hold the rest. */
static bool decode_short(const struct seg_text *text, struct short_text *out)
{
	size_t pos = 0, seen;

	out->count = 0;
	for (seen = 0; pos < text->len; seen++) {
		u8 ch = seg_charset_next(text->bytes, text->len, &pos);
		bool blank = ch == ' ' || ch == SEG_CHAR_UNKNOWN;

		if (seen < ARRAY_SIZE(out->chars))
			out->chars[seen] = ch;
		else if (!blank)
			return false;

		if (!blank)
			out->count = seen + 1;
	}

	return true;
}

/* Returns how many spaces became colons, or -1 if the text does not fit. */
static int place(const struct short_text *text, const struct seg_shape *shape,
		 unsigned int digit, unsigned int resorts, struct seg_cell *cells)
{
	u8 unused = 0;	/* marks that the last character has not had yet */
	int colons = 0;
	unsigned int i;

	for (i = 0; i < shape->digits; i++)
		cells[i] = (struct seg_cell){ .ch = ' ' };

	for (i = 0; i < text->count; i++) {
		u8 at_hand = unused ? unused & shape->marks[digit - 1] : 0;
		u8 ch = text->chars[i];
		u8 mark = mark_of(ch);

		if (mark & at_hand) {
			cells[digit - 1].marks |= mark;
			unused &= ~mark;
			continue;
		}

		/* The text never ends in a space, so there is a next character. */
		if (ch == ' ' && (resorts & SPACES_ARE_COLONS) &&
		    (at_hand & SEG_MARK_COLON) && !mark_of(text->chars[i + 1])) {
			colons++;
			unused = 0;
			continue;
		}

		if (digit == shape->digits)
			return -1;

		if (!mark) {
			cells[digit].ch = ch;
			unused = ALL_MARKS;
		} else if (mark & ~unused & shape->marks[digit]) {
			cells[digit].marks = mark;
			unused = ALL_MARKS & ~mark;
		} else if (resorts & MARKS_TAKE_CELLS) {
			cells[digit].ch = ch;
			unused = 0;
		} else {
			return -1;
		}
		digit++;
	}

	return colons;
}

/**
 * seg_text_fit() - lay a message out so that it stands still
 * @text: the message
 * @shape: the line
 * @cells: receives one cell for each digit
 *
 * Return: false if the message has to scroll.
 */
bool seg_text_fit(const struct seg_text *text, const struct seg_shape *shape,
		  struct seg_cell *cells)
{
	static const u8 resorts[] = {
		0,
		MARKS_TAKE_CELLS,
		SPACES_ARE_COLONS,
		SPACES_ARE_COLONS | MARKS_TAKE_CELLS,
	};
	struct short_text decoded;
	unsigned int i, shift;

	if (!decode_short(text, &decoded))
		return false;

	for (i = 0; i < ARRAY_SIZE(resorts); i++) {
		unsigned int best_shift = 0;
		int best = -1;

		/* The most colons win, so that "9 05 30" stands where "9:05:30" does. */
		for (shift = 0; shift < shape->digits; shift++) {
			int colons = place(&decoded, shape, shift, resorts[i], cells);

			if (colons > best) {
				best = colons;
				best_shift = shift;
			}
		}
		if (best >= 0) {
			place(&decoded, shape, best_shift, resorts[i], cells);
			return true;
		}
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(seg_text_fit);

static struct seg_cell next_cell(const struct seg_text *text, u8 foldable, size_t *pos)
{
	struct seg_cell cell = { .ch = seg_charset_next(text->bytes, text->len, pos) };
	u8 mark = mark_of(cell.ch);

	if (mark & foldable)
		cell = (struct seg_cell){ .ch = ' ', .marks = mark };
	else if (mark)
		foldable = 0;

	while (*pos < text->len) {
		size_t after = *pos;

		mark = mark_of(seg_charset_next(text->bytes, text->len, &after));
		if (!(mark & foldable & ~cell.marks))
			return cell;

		cell.marks |= mark;
		*pos = after;
	}

	*pos = 0;
	return cell;
}

/**
 * seg_text_scroll() - lay out the next step of a message that does not fit
 * @text: the message; moves on by one cell
 * @shape: the line
 * @cells: receives one cell for each digit
 *
 * A mark passes every digit, so it takes a cell unless all of them have it.
 * The cost depends on the line's length alone.
 */
void seg_text_scroll(struct seg_text *text, const struct seg_shape *shape,
		     struct seg_cell *cells)
{
	u8 foldable = ALL_MARKS;
	size_t pos = text->first;
	unsigned int i;

	for (i = 0; i < shape->digits; i++)
		foldable &= shape->marks[i];

	for (i = 0; i < shape->digits; i++) {
		cells[i] = next_cell(text, foldable, &pos);
		if (!i)
			text->first = pos;
	}
}
EXPORT_SYMBOL_IF_KUNIT(seg_text_scroll);
