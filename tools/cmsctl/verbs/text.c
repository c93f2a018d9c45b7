// SPDX-License-Identifier: GPL-2.0-only
/* cmsctl text: a message on a line of digits. */

#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/reader.h"
#include "device/glass.h"
#include "verbs.h"

static bool fit_padded(const struct seg_text *text, unsigned int blanks,
		       const struct seg_shape *shape, struct seg_cell *cells)
{
	__autofree char *padded = printed("%*s%.*s", blanks, "", (int)text->len, text->bytes);
	struct seg_text moved;

	seg_text_init(&moved, padded, strlen(padded));
	return seg_text_fit(&moved, shape, cells);
}

/* Whether @moved is @cells, whole and unchanged, @by digits further right. */
static bool is_shifted(const struct seg_cell *cells, const struct seg_cell *moved,
		       unsigned int digits, unsigned int by)
{
	unsigned int i;

	for (i = digits - by; i < digits; i++)
		if (cells[i].ch != ' ' || cells[i].marks)
			return false;

	return !memcmp(cells, moved + by, (digits - by) * sizeof(*cells));
}

/*
 * Counting characters would not do: dots take no digit where the glass has them. So ask the
 * driver's own layout how far right the text goes with each mark still on a real segment.
 */
static unsigned int blanks_for_right(const struct seg_text *text, const struct seg_shape *shape)
{
	struct seg_cell cells[SEG_MAX_DIGITS], moved[SEG_MAX_DIGITS];
	unsigned int blanks, by, best = 0, furthest = 0;

	if (!text->len || !seg_text_fit(text, shape, cells))
		return 0;

	for (blanks = 1; blanks < shape->digits; blanks++) {
		if (!fit_padded(text, blanks, shape, moved))
			continue;
		for (by = furthest + 1; by < shape->digits; by++) {
			if (is_shifted(cells, moved, shape->digits, by)) {
				furthest = by;
				best = blanks;
			}
		}
	}

	return best;
}

/* @right is the line's shape, or NULL to leave the text where the driver puts it. */
static void send(const char *folder, const char *message, const struct seg_shape *right)
{
	__autofree char *line = NULL;
	struct seg_text text;

	seg_text_init(&text, message, strlen(message));
	/* sysfs would never see a write of nothing, hence the newline. */
	line = printed("%*s%.*s\n", right ? blanks_for_right(&text, right) : 0, "",
		       (int)text.len, text.bytes);
	if (strlen(line) > READER_MAX_LINE + 1)
		die(STATUS_BAD_INPUT, "the message has more than %u bytes\nShorten it.",
		    READER_MAX_LINE);

	file_write(folder, "message", line);
}

static enum status run(void)
{
	struct reader input = { .fd = STDIN_FILENO, .name = "standard input" };
	const char *device = NULL, *message = NULL;
	const struct seg_shape *shape = NULL;
	const struct display *display;
	__autofree char *folder = NULL;
	unsigned int line = 0;
	struct glass glass;
	bool right = false;
	int option;

	while ((option = next_option()) != OPTIONS_END) {
		if (option == 'd')
			device = optarg;
		else if (option == 'l')
			line = option_number(0, GLASS_MAX_LINES - 1);
		else if (option == 'r')
			right = true;
		else if (message)
			usage_error("give one message, in quotes, and name a display with -d");
		else
			message = optarg;
	}

	display = display_choose(device, SEGMENT_FAMILIES);
	glass_of_display(&glass, display);
	if (!glass.line_count)
		die(STATUS_NO_DEVICE, "%s has no digits in its overlay\n"
		    "Run 'cmsctl map' to find them.", display->name);
	if (line >= glass.line_count)
		die(STATUS_NO_DEVICE, "%s has no line %u\nLines count from 0, and its last is %u.",
		    display->name, line, glass.line_count - 1);

	folder = printed("%s/line%u", display->path, line);
	if (right)
		shape = &glass.lines[line].shape;

	if (message)
		send(folder, message, shape);
	else
		while ((message = reader_next(&input)))
			send(folder, message, shape);

	return STATUS_OK;
}

const struct verb text_verb = {
	.name = "text",
	.summary = "show a message on a segment display",
	.help = "Usage: cmsctl text [OPTION]... [MESSAGE]\n"
		"Show MESSAGE on a segment display. Without one, show each line of standard\n"
		"input as it comes.\n\n"
		DEVICE_HELP
		"  -l, --line N          the line of digits, from 0; default 0\n"
		"  -r, --right           align to the right\n",
	.options = (const struct option[]){
		DEVICE_OPTION,
		{ "line", required_argument, NULL, 'l' },
		{ "right", no_argument, NULL, 'r' },
		HELP_OPTION,
		{}
	},
	.run = run,
};
