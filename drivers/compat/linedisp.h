/* SPDX-License-Identifier: GPL-2.0-only */
/* The linedisp API: the kernel's core where it can be reached, or else ours. */

#ifndef CMS_COMPAT_LINEDISP_H
#define CMS_COMPAT_LINEDISP_H

#ifdef CMS_HAVE_LINEDISP

#include <line-display.h>

int linedisp_lock_files(struct linedisp *linedisp);

#else

#include <linux/device.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/mutex.h>
#include <linux/timer.h>

struct linedisp;

enum linedisp_map_type {
	LINEDISP_MAP_SEG7,
	LINEDISP_MAP_SEG14,
};

struct linedisp_map {
	enum linedisp_map_type type;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

/**
 * struct linedisp_ops - what a line's driver provides
 * @get_map_type: returns the kind of font that the line needs
 * @update: shows a new message, or the next step of one; must not sleep
 */
struct linedisp_ops {
	int (*get_map_type)(struct linedisp *linedisp);
	void (*update)(struct linedisp *linedisp);
};

/**
 * struct linedisp - a line of characters
 * @dev: holds the files
 * @timer: calls @ops for each step while the message is longer than the line
 * @ops: the driver
 * @map: the font
 * @message: NULL when empty; a new message never has its predecessor's address
 * @message_len: in bytes
 * @num_chars: the length of the line
 * @scroll_rate: jiffies for each step, or 0 to stand still
 */
struct linedisp {
	struct device dev;
	/**
	 * @lock: guards the message, the font and @scroll_rate. The timer reads them
	 * without it, so a writer stops the timer first.
	 */
	struct mutex lock;
	struct timer_list timer;
	const struct linedisp_ops *ops;
	struct linedisp_map *map;
	char *message;
	unsigned int message_len;
	unsigned int num_chars;
	unsigned int scroll_rate;
};

/* A kernel that has the core must not confuse the two. */
#define linedisp_register	cms_linedisp_register
#define linedisp_unregister	cms_linedisp_unregister

int linedisp_register(struct linedisp *linedisp, struct device *parent,
		      unsigned int num_chars, const struct linedisp_ops *ops);
void linedisp_unregister(struct linedisp *linedisp);

/* Ours has a lock already. */
static inline int linedisp_lock_files(struct linedisp *linedisp)
{
	return 0;
}

#endif /* CMS_HAVE_LINEDISP */

#endif
