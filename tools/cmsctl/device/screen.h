/* SPDX-License-Identifier: GPL-2.0-only */
/* A dot-matrix display, through its frame buffer. */

#ifndef CMSCTL_DEVICE_SCREEN_H
#define CMSCTL_DEVICE_SCREEN_H

#include <sys/types.h>

#include "display.h"
#include "dots.h"
#include "gpu/cs1671/pixels.h"

/**
 * struct screen - an open frame buffer
 * @display: whose it is
 * @path: in /dev
 * @fd: open
 * @width: in pixels
 * @height: in pixels
 * @pitch: bytes from one row to the next
 * @start: offset of the top left pixel
 * @size: bytes from there to past the bottom right one
 */
struct screen {
	const struct display *display;
	char *path;
	int fd;
	unsigned int width, height;
	size_t pitch;
	off_t start;
	size_t size;
};

void screen_open(struct screen *screen, const struct display *display, bool writing);
void screen_close(struct screen *screen);
bool screen_is_off(const struct screen *screen);
bool screen_set_off(const struct screen *screen, bool off);
u8 *screen_save(const struct screen *screen);
bool screen_restore(const struct screen *screen, const u8 *pixels);
void screen_put(const struct screen *screen, const struct dots *dots);
void screen_get(const struct screen *screen, struct dots *dots);

void dots_from_source(struct dots *dots, struct cs1671_source source);
void scanout_get(const struct display *display, struct dots *dots);

#endif
