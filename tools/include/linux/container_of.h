/* SPDX-License-Identifier: GPL-2.0-only */
/* For the sinks that host programs give to the planners. */

#ifndef TOOLS_LINUX_CONTAINER_OF_H
#define TOOLS_LINUX_CONTAINER_OF_H

#include <stddef.h>

#define container_of(pointer, type, member) \
	((type *)(void *)((char *)(pointer) - offsetof(type, member)))

#endif
