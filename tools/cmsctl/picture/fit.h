/* SPDX-License-Identifier: GPL-2.0-only */
/* From an image of any size to a display's dots. */

#ifndef CMSCTL_PICTURE_FIT_H
#define CMSCTL_PICTURE_FIT_H

#include "device/dots.h"
#include "raster.h"

#define HALF_GREY	128

/**
 * struct rendering - how grey becomes dots
 * @dither: pass each dot's error on to its neighbours
 * @threshold: the darkest grey that is white
 * @invert: swap black and white within the image
 */
struct rendering {
	bool dither;
	unsigned int threshold;
	bool invert;
};

void fit_raster(struct dots *dots, const struct raster *raster, const struct rendering *how);

#endif
