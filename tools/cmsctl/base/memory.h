/* SPDX-License-Identifier: GPL-2.0-only */
/* Allocations that end the program if they fail. */

#ifndef CMSCTL_BASE_MEMORY_H
#define CMSCTL_BASE_MEMORY_H

#include "report.h"

/* Frees a pointer when it goes out of scope. */
#define __autofree	__attribute__((__cleanup__(free_pointer)))

/* A list of strings, which it owns. Zero is empty. */
struct strings {
	char **items;
	size_t count;
};

void free_pointer(void *pointer);
void *checked(void *memory);
__printf(1, 2) char *printed(const char *format, ...);
__printf(2, 3) void append(char **text, const char *format, ...);
void strings_add(struct strings *list, char *item);
void strings_free(struct strings *list);

#endif
