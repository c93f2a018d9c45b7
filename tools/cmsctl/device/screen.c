// SPDX-License-Identifier: GPL-2.0-only
/* A dot-matrix display, through its frame buffer. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/fb.h>
#include <linux/minmax.h>

#include "base/files.h"
#include "screen.h"

#define PIXEL_BYTES	4

/* While a DRM client has the display, the frame buffer is not what shows, and says so. */
static bool has_drm_client(const struct screen *screen)
{
	u32 crtc = 0;

	return ioctl(screen->fd, FBIO_WAITFORVSYNC, &crtc) && errno == EBUSY;
}

void screen_open(struct screen *screen, const struct display *display, bool writing)
{
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo fixed;

	screen->display = display;
	screen->path = display_node(display, "fb");
	if (!screen->path)
		die(STATUS_NO_DEVICE, "%s has no frame buffer\n"
		    "Use a kernel with CONFIG_DRM_FBDEV_EMULATION and CONFIG_FB_DEVICE.",
		    display->name);

	screen->fd = open(screen->path, writing ? O_RDWR : O_RDONLY);
	if (screen->fd < 0)
		die_errno("open", screen->path);
	if (ioctl(screen->fd, FBIOGET_VSCREENINFO, &mode) ||
	    ioctl(screen->fd, FBIOGET_FSCREENINFO, &fixed))
		die_errno("query", screen->path);
	if (mode.bits_per_pixel != 8 * PIXEL_BYTES || mode.xres > DOTS_MAX || mode.yres > DOTS_MAX)
		die(STATUS_FAILED, "%s is %ux%u at %u bits a pixel, which the driver never sets",
		    screen->path, mode.xres, mode.yres, mode.bits_per_pixel);
	if (writing && has_drm_client(screen))
		die(STATUS_BUSY, "another program draws on %s through DRM\n"
		    "End it first. 'sudo fuser -v %s' names it.", display->name,
		    display_node(display, "dri/") ?: "/dev/dri/*");

	screen->width = mode.xres;
	screen->height = mode.yres;
	screen->pitch = fixed.line_length;
	screen->start = mode.yoffset * screen->pitch + mode.xoffset * PIXEL_BYTES;
	screen->size = (mode.yres - 1) * screen->pitch + mode.xres * PIXEL_BYTES;
}

void screen_close(struct screen *screen)
{
	close(screen->fd);
	free(screen->path);
}

bool screen_is_off(const struct screen *screen)
{
	__autofree char *power = NULL;
	struct strings connectors = file_glob(screen->display->path, "drm/card*/card*-*");

	if (connectors.count)
		power = file_read(connectors.items[0], "dpms", NULL);
	strings_free(&connectors);
	return power && strcmp(power, "On\n");
}

bool screen_set_off(const struct screen *screen, bool off)
{
	return !ioctl(screen->fd, FBIOBLANK, off ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
}

u8 *screen_save(const struct screen *screen)
{
	u8 *pixels = checked(malloc(screen->size));

	if (pread(screen->fd, pixels, screen->size, screen->start) != (ssize_t)screen->size)
		die_errno("read", screen->path);

	return pixels;
}

bool screen_restore(const struct screen *screen, const u8 *pixels)
{
	return pwrite(screen->fd, pixels, screen->size, screen->start) == (ssize_t)screen->size;
}

void screen_put(const struct screen *screen, const struct dots *dots)
{
	__autofree u8 *pixels = checked(calloc(1, screen->size));
	unsigned int x, y;

	for (y = 0; y < screen->height; y++)
		for (x = 0; x < screen->width; x++)
			if (dots->white[y][x])
				memset(&pixels[y * screen->pitch + x * PIXEL_BYTES], 0xff,
				       PIXEL_BYTES);

	if (!screen_restore(screen, pixels))
		die_errno("write", screen->path);
}

/* Through the driver's own encoder, so that grey falls as it does on the glass. */
void dots_from_source(struct dots *dots, struct cs1671_source source)
{
	const struct cs1671_layout upright = { .chips = CS1671_MAX_CHIPS, .rows = CS1671_ROWS };
	unsigned int top, x, y;

	for (top = 0; top < dots->height; top += CS1671_ROWS, source.top += CS1671_ROWS) {
		struct cs1671_area band = { 0, 0, dots->width, dots->height - top };
		struct cs1671_picture picture = {};

		band.y2 = min(band.y2, CS1671_ROWS);
		cs1671_draw(&picture, &upright, &source, &band);
		for (y = 0; y < band.y2; y++)
			for (x = 0; x < band.x2; x++)
				dots->white[top + y][x] = picture.columns[x] & BIT_ULL(y);
	}
}

/* What shows, whoever drew it. */
void screen_get(const struct screen *screen, struct dots *dots)
{
	__autofree u8 *pixels = NULL;

	dots->width = screen->width;
	dots->height = screen->height;
	if (has_drm_client(screen)) {
		scanout_get(screen->display, dots);
		return;
	}

	pixels = screen_save(screen);
	dots_from_source(dots, (struct cs1671_source){
		.pixels = pixels,
		.pitch = screen->pitch,
		.format = CS1671_XRGB8888,
	});
}
