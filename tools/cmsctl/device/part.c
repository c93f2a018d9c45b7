// SPDX-License-Identifier: GPL-2.0-only
/* The chips, and how the segment chips name their segments. */

#include <string.h>

#include "base/memory.h"
#include "base/options.h"
#include "part.h"

static const struct part parts[] = {
	{ "cmsemicon,cms1621", CMS1621, &cms1621_part_cms1621 },
	{ "cmsemicon,cms1621c", CMS1621, &cms1621_part_cms1621c },
	{ "cmsemicon,cms1621e", CMS1621, &cms1621_part_cms1621c },
	{ "wxicore,cs1621", CMS1621, &cms1621_part_ht1621 },
	{ "holtek,ht1621", CMS1621, &cms1621_part_ht1621 },
	{ "cmsemicon,cms1620b", CMS1620B, NULL },
	{ "semico,cs1671", CS1671, NULL },
	{ "samsung,ks0108", CS1671, NULL },
	{ "hit,hd61202", CS1671, NULL },
};

/* What is printed on it. */
const char *part_name(const struct part *part)
{
	return strchr(part->compatible, ',') + 1;
}

/* Returns NULL for a chip of another driver. */
const struct part *part_by_compatible(const char *compatible)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(compatible, parts[i].compatible))
			return &parts[i];

	return NULL;
}

const struct part *part_by_name(const char *name)
{
	char *all = NULL;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcasecmp(name, part_name(&parts[i])))
			return &parts[i];

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		append(&all, " %s", part_name(&parts[i]));
	usage_error("'%s' is none of these chips:%s", name, all);
}

/* Which is its driver's name. */
const char *family_name(enum family family)
{
	if (family == CS1671)
		return "cs1671";

	return family == CMS1621 ? "cms1621" : "cms1620b";
}

unsigned int family_ram_size(enum family family)
{
	return family == CMS1621 ? CMS1621_ADDRESSES : CMS1620B_ADDRESSES;
}

/* Returns a negative number if no chip of the family has the segment, in any mode. */
int place_of(enum family family, struct pair pair)
{
	struct cms1620b_modes any = { CMS1620B_MIN_GRIDS, CMS1620B_MAX_GRIDS };

	if (family == CMS1620B)
		return cms1620b_place(&any, pair.first, pair.second);
	if (pair.first >= CMS1621_ADDRESSES || pair.second >= CMS1621_COMMONS)
		return -1;

	return SEG_PLACE(pair.first, pair.second);
}

struct pair pair_of(enum family family, u8 place)
{
	/* A grid has two bytes. */
	unsigned int bits = family == CMS1620B ? 16 : 8;

	return (struct pair){ place / bits, place % bits };
}

/* As the datasheets count them. */
struct pin_names pins_of(enum family family, u8 place)
{
	struct pair pair = pair_of(family, place);
	struct pin_names names;

	if (family == CMS1620B)
		snprintf(names.text, sizeof(names.text), "GRID%u SEG%u", pair.first + 1,
			 pair.second + 1);
	else
		snprintf(names.text, sizeof(names.text), "SEG%u COM%u", pair.first, pair.second);

	return names;
}
