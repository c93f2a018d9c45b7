/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a GPIO controller, and whoever holds one of its lines. */

#ifndef CMSCTL_PINS_CONTROLLER_H
#define CMSCTL_PINS_CONTROLLER_H

#include <linux/compiler_attributes.h>

char *controller_find(const char *name);
char *controller_node(const char *path);
__noreturn void controller_refuse_busy(const char *path, unsigned int offset, const char *signal,
				       const char *consumer);

#endif
