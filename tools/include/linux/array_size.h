/* SPDX-License-Identifier: GPL-2.0-only */
/* For the encoders in host programs. */

#ifndef TOOLS_LINUX_ARRAY_SIZE_H
#define TOOLS_LINUX_ARRAY_SIZE_H

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#endif
