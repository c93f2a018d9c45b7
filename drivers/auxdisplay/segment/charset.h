/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes as people send them, to the characters that a segment font has. */

#ifndef CMS_SEGMENT_CHARSET_H
#define CMS_SEGMENT_CHARSET_H

#include <linux/types.h>

/* Decoded characters are ASCII, or one of these. */
#define SEG_CHAR_DEGREE		0x80
#define SEG_CHAR_UNKNOWN	0x81

u8 seg_charset_next(const u8 *bytes, size_t len, size_t *pos);

#endif
