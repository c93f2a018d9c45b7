/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips, and how the segment chips name their segments. */

#ifndef CMSCTL_DEVICE_PART_H
#define CMSCTL_DEVICE_PART_H

#include "auxdisplay/cms1620b/protocol.h"
#include "auxdisplay/cms1621/protocol.h"
#include "auxdisplay/segment/glass.h"
#include "gpu/cs1671/protocol.h"

/* One for each driver; a set of them says which displays a verb can use. */
enum family {
	CMS1621		= BIT(0),
	CMS1620B	= BIT(1),
	CS1671		= BIT(2),
};

#define SEGMENT_FAMILIES	(CMS1621 | CMS1620B)
#define ALL_FAMILIES		(SEGMENT_FAMILIES | CS1671)

/* Every SEG_PLACE() is less. */
#define PLACES			(SEG_MAX_RAM * 8)

/**
 * struct part - one chip
 * @compatible: its name in the device tree
 * @family: its driver
 * @lcd: for the CMS1621 family, its timing and pins
 */
struct part {
	const char *compatible;
	enum family family;
	const struct cms1621_part *lcd;
};

/* A segment as the device tree gives it: <address bit>, or <grid seg>. */
struct pair {
	unsigned int first, second;
};

struct pin_names {
	char text[32];
};

const char *part_name(const struct part *part);
const struct part *part_by_compatible(const char *compatible);
const struct part *part_by_name(const char *name);
const char *family_name(enum family family);
unsigned int family_ram_size(enum family family);

int place_of(enum family family, struct pair pair);
struct pair pair_of(enum family family, u8 place);
struct pin_names pins_of(enum family family, u8 place);

#endif
