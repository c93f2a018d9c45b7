/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the start line that leaves the least to write. */

#ifndef CS1671_SCROLL_H
#define CS1671_SCROLL_H

#include "protocol.h"

u8 cs1671_best_start_line(const struct cs1671_layout *layout,
			  const struct cs1671_picture *picture, const u64 *ram, u8 now);

#endif
