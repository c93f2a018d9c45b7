// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns a frame buffer's pixels into a panel's dots.
 *
 * DRM's format helpers make rows of dots from XRGB8888 alone. The chip wants
 * columns, so one pass here converts, rotates and transposes, with no buffer.
 */

#include <kunit/visibility.h>
#include <linux/export.h>

#include "pixels.h"

/* ITU-R BT.601 luma, cut at half. */
static bool is_bright(u8 red, u8 green, u8 blue)
{
	return 77 * red + 150 * green + 29 * blue >= 128 * 256;
}

static bool is_white(const u8 *row, enum cs1671_format format, unsigned int x)
{
	u8 red, green, blue;

	switch (format) {
	case CS1671_XRGB8888:
		return is_bright(row[4 * x + 2], row[4 * x + 1], row[4 * x]);
	case CS1671_RGB565:
		red = row[2 * x + 1] >> 3;
		green = (row[2 * x + 1] & 0x07) << 3 | row[2 * x] >> 5;
		blue = row[2 * x] & 0x1f;
		return is_bright(red << 3 | red >> 2, green << 2 | green >> 4,
				 blue << 3 | blue >> 2);
	case CS1671_R8:
		return row[x] >= 128;
	case CS1671_R1:
		return row[x / 8] & BIT(7 - x % 8);
	}

	return false;
}

static void set_dot(struct cs1671_picture *picture, const struct cs1671_layout *layout,
		    unsigned int x, unsigned int y, bool white)
{
	unsigned int right = layout->chips * CS1671_COLUMNS - 1;
	unsigned int bottom = layout->rows - 1;
	unsigned int column = x, row = y;

	switch (layout->rotation) {
	case 90:
		column = right - y;
		row = x;
		break;
	case 180:
		column = right - x;
		row = bottom - y;
		break;
	case 270:
		column = y;
		row = bottom - x;
		break;
	}
	if (layout->reversed)
		column ^= CS1671_COLUMNS - 1;

	if (white != layout->inverted)
		picture->columns[column] |= BIT_ULL(row);
	else
		picture->columns[column] &= ~BIT_ULL(row);
}

struct cs1671_area cs1671_screen(const struct cs1671_layout *layout)
{
	unsigned int width = layout->chips * CS1671_COLUMNS;

	if (layout->rotation % 180)
		return (struct cs1671_area){ .x2 = layout->rows, .y2 = width };

	return (struct cs1671_area){ .x2 = width, .y2 = layout->rows };
}
EXPORT_SYMBOL_IF_KUNIT(cs1671_screen);

void cs1671_draw_black(struct cs1671_picture *picture, const struct cs1671_layout *layout)
{
	unsigned int column;

	for (column = 0; column < CS1671_MAX_WIDTH; column++)
		picture->columns[column] = layout->inverted ? GENMASK_ULL(layout->rows - 1, 0) : 0;
}
EXPORT_SYMBOL_IF_KUNIT(cs1671_draw_black);

/* The area must lie within cs1671_screen(). */
void cs1671_draw(struct cs1671_picture *picture, const struct cs1671_layout *layout,
		 const struct cs1671_source *source, const struct cs1671_area *area)
{
	unsigned int x, y;

	for (y = area->y1; y < area->y2; y++) {
		const u8 *row = source->pixels + (source->top + y) * source->pitch;

		for (x = area->x1; x < area->x2; x++)
			set_dot(picture, layout, x, y,
				is_white(row, source->format, source->left + x));
	}
}
EXPORT_SYMBOL_IF_KUNIT(cs1671_draw);
