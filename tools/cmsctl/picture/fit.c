// SPDX-License-Identifier: GPL-2.0-only
/* From an image of any size to a display's dots. */

#include <string.h>

#include <linux/minmax.h>

#include "fit.h"

/* The image the right way up: its size, and steps through the stored pixels. */
struct upright {
	unsigned int width, height;
	const u8 *corner;
	ptrdiff_t right, down;
};

static struct upright turn_upright(const struct raster *raster)
{
	/* Exif's eight orientations: whether the stored columns, and rows, run backwards. */
	static const bool backwards[9][2] = {
		[2] = { 1, 0 }, [3] = { 1, 1 }, [4] = { 0, 1 },
		[6] = { 0, 1 }, [7] = { 1, 1 }, [8] = { 1, 0 },
	};
	ptrdiff_t column = 1, row = raster->width;
	const u8 *corner = raster->grey;

	if (backwards[raster->orientation][0]) {
		corner += raster->width - 1;
		column = -column;
	}
	if (backwards[raster->orientation][1]) {
		corner += row * (raster->height - 1);
		row = -row;
	}

	if (raster->orientation >= 5)
		return (struct upright){ raster->height, raster->width, corner, row, column };

	return (struct upright){ raster->width, raster->height, corner, column, row };
}

/* How much of a pixel lies under a dot, on an axis that is @pixels * @dots long. */
static u32 overlap(u32 pixel, u32 pixels, u32 dot, u32 dots)
{
	return min((pixel + 1) * dots, (dot + 1) * pixels) - max(pixel * dots, dot * pixels);
}

/* The mean of all that a dot covers, so thin lines fade and never vanish. */
static int mean_grey(const struct upright *image, u32 x, u32 y, u32 width, u32 height)
{
	u64 area = (u64)image->width * image->height, sum = 0;
	u32 column, row;

	for (row = y * image->height / height; row * height < (y + 1) * image->height; row++) {
		const u8 *pixels = image->corner + (ptrdiff_t)row * image->down;
		u64 along = 0;

		for (column = x * image->width / width; column * width < (x + 1) * image->width;
		     column++)
			along += pixels[(ptrdiff_t)column * image->right] *
				 overlap(column, image->width, x, width);
		sum += along * overlap(row, image->height, y, height);
	}

	return (sum + area / 2) / area;
}

static unsigned int scaled(unsigned int length, unsigned int to, unsigned int from)
{
	return max((length * to + from / 2) / from, 1);
}

/* As large as fits, in the middle, on black. @dots has the display's size. */
void fit_raster(struct dots *dots, const struct raster *raster, const struct rendering *how)
{
	struct upright image = turn_upright(raster);
	unsigned int width = dots->width, height = dots->height, left, top, x, y;
	/* Floyd and Steinberg's errors in sixteenths, with a spare column on each side. */
	int errors[2][DOTS_MAX + 2] = {};

	if (image.width * height > image.height * width)
		height = scaled(image.height, width, image.width);
	else
		width = scaled(image.width, height, image.height);
	left = (dots->width - width) / 2;
	top = (dots->height - height) / 2;

	memset(dots->white, 0, sizeof(dots->white));
	for (y = 0; y < height; y++) {
		int *here = errors[y % 2], *below = errors[(y + 1) % 2];

		memset(below, 0, sizeof(errors[0]));
		for (x = 0; x < width; x++) {
			int grey = mean_grey(&image, x, y, width, height) + here[x + 1] / 16;
			bool white = grey >= (int)how->threshold;
			int error = how->dither ? grey - 255 * white : 0;

			dots->white[top + y][left + x] = white != how->invert;
			here[x + 2] += 7 * error;
			below[x] += 3 * error;
			below[x + 1] += 5 * error;
			below[x + 2] += error;
		}
	}
}
