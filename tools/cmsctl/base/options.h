/* SPDX-License-Identifier: GPL-2.0-only */
/* A verb's command line. */

#ifndef CMSCTL_BASE_OPTIONS_H
#define CMSCTL_BASE_OPTIONS_H

#include <getopt.h>

#include "report.h"

/* What next_option() returns besides an option's value. */
#define OPTIONS_END	(-1)
#define OPERAND		1
/* The first value for options that have no letter. */
#define LONG_ONLY	256

#define HELP_OPTION	{ "help", no_argument, NULL, 'h' }
#define DEVICE_OPTION	{ "device", required_argument, NULL, 'd' }
#define DEVICE_HELP	"  -d, --device NAME     the display, if more than one fits\n"

/**
 * struct verb - one of the things that cmsctl does
 * @name: as typed
 * @summary: its line in the main help
 * @help: its own help
 * @options: for getopt_long(); those whose value is a letter have it as their short form
 * @more_options: a table that it shares with other verbs, or NULL
 * @run: reads its arguments with next_option(), and returns an exit code
 */
struct verb {
	const char *name;
	const char *summary;
	const char *help;
	const struct option *options;
	const struct option *more_options;
	enum status (*run)(void);
};

void options_begin(const struct verb *verb, int argc, char **argv);
int next_option(void);
const char *option_name(void);
__printf(1, 2) __noreturn void usage_error(const char *format, ...);
__noreturn void extra_operand(void);

bool parse_number(const char **text, unsigned int *value);
unsigned int option_number(unsigned int least, unsigned int most);
unsigned int option_numbers(unsigned int *values, unsigned int room, unsigned int most);
unsigned int option_choice(const char *const *choices, unsigned int count);

#endif
