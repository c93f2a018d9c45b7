// SPDX-License-Identifier: GPL-2.0-only
/* cmsctl image: a picture on a dot-matrix display. */

#include <string.h>

#include "base/files.h"
#include "device/screen.h"
#include "picture/fit.h"
#include "verbs.h"

enum { OPTION_LEVEL = LONG_ONLY };

struct request {
	const char *device, *input, *output;
	struct rendering how;
	u8 background;
	unsigned int width, height;
};

static void take_size(struct request *request)
{
	const char *text = optarg;

	if (!parse_number(&text, &request->width) || *text++ != 'x' ||
	    !parse_number(&text, &request->height) || *text || !request->width ||
	    !request->height || request->width > DOTS_MAX || request->height > DOTS_MAX)
		usage_error("--size takes a size such as 128x64, of at most %u a side, not '%s'",
			    DOTS_MAX, optarg);
}

static void take_options(struct request *request)
{
	static const char *const backgrounds[] = { "black", "white" };
	int option;

	while ((option = next_option()) != OPTIONS_END) {
		switch (option) {
		case 'd':
			request->device = optarg;
			break;
		case OPTION_LEVEL:
			request->how.threshold = option_number(1, 255);
			request->how.dither = false;
			break;
		case 't':
			request->how.dither = false;
			break;
		case 'i':
			request->how.invert = true;
			break;
		case 'b':
			request->background = 255 * option_choice(backgrounds, 2);
			break;
		case 'o':
			request->output = optarg;
			break;
		case 's':
			take_size(request);
			break;
		default:
			if (request->input)
				extra_operand();
			request->input = optarg;
		}
	}

	if (!request->input)
		usage_error("name an image file, or - for standard input");
	if (request->width && (!request->output || request->device))
		usage_error("--size goes with --output, in place of a display");
	if (request->output && same_file(request->input, request->output))
		usage_error("--output would overwrite the image itself");
}

static void write_pbm(const char *path, const struct dots *dots)
{
	u8 file[32 + DOTS_MAX * DOTS_MAX / 8] = {};
	size_t size = sprintf((char *)file, "P4\n%u %u\n", dots->width, dots->height);
	unsigned int x, y;

	for (y = 0; y < dots->height; y++, size += (dots->width + 7) / 8)
		for (x = 0; x < dots->width; x++)
			file[size + x / 8] |= !dots->white[y][x] << (7 - x % 8);

	if (strcmp(path, "-"))
		file_replace(path, file, size);
	else
		fwrite(file, 1, size, stdout);
}

static enum status run(void)
{
	struct request request = { .how = { true, HALF_GREY, false }, .background = 255 };
	struct screen screen = {};
	struct raster raster;
	struct dots dots;

	take_options(&request);
	if (!request.width)
		screen_open(&screen, display_choose(request.device, CS1671), !request.output);
	dots.width = request.width ?: screen.width;
	dots.height = request.height ?: screen.height;

	/* All of it is decoded first, so a broken file leaves the display as it was. */
	raster_load(&raster, request.input, request.background);
	fit_raster(&dots, &raster, &request.how);
	raster_free(&raster);

	if (request.output) {
		write_pbm(request.output, &dots);
	} else {
		screen_put(&screen, &dots);
		if (screen_is_off(&screen) && !screen_set_off(&screen, false))
			die_errno("turn on", screen.path);
	}
	if (screen.display)
		screen_close(&screen);

	return STATUS_OK;
}

const struct verb image_verb = {
	.name = "image",
	.summary = "show a PNG, JPEG or PNM image on a dot-matrix display",
	.help = "Usage: cmsctl image [OPTION]... FILE\n"
		"Fit a PNG, JPEG or PNM image to a dot-matrix display, dither it and show it.\n"
		"A FILE of - is standard input.\n\n"
		DEVICE_HELP
		"  -t, --threshold       cut grey at half, for text and line art\n"
		"      --level 1..255    cut at this grey instead\n"
		"  -i, --invert          swap the image's black and white\n"
		"  -b, --background black|white\n"
		"                        behind transparent parts; default white\n"
		"  -o, --output FILE     write a PBM file, and leave the display alone\n"
		"  -s, --size WxH        with --output: fit to this, with no display\n",
	.options = (const struct option[]){
		DEVICE_OPTION,
		{ "threshold", no_argument, NULL, 't' },
		{ "level", required_argument, NULL, OPTION_LEVEL },
		{ "invert", no_argument, NULL, 'i' },
		{ "background", required_argument, NULL, 'b' },
		{ "output", required_argument, NULL, 'o' },
		{ "size", required_argument, NULL, 's' },
		HELP_OPTION,
		{}
	},
	.run = run,
};
