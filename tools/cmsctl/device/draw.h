/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing a display's content in a terminal. */

#ifndef CMSCTL_DEVICE_DRAW_H
#define CMSCTL_DEVICE_DRAW_H

#include "dots.h"
#include "glass.h"

enum draw_style { DRAW_BLOCKS, DRAW_BRAILLE, DRAW_ASCII };

void draw_dots(FILE *out, const struct dots *dots, enum draw_style style);
void draw_glass(FILE *out, const struct glass *glass, enum family family, const u8 *ram);

#endif
