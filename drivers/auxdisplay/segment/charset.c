// SPDX-License-Identifier: GPL-2.0-only
/* Bytes as people send them, to the characters that a segment font has. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/ctype.h>

#include "charset.h"

/* Vietnamese stacks two. A limit keeps the cost of one character bounded. */
#define MAX_ACCENTS	4

#define LATIN_FIRST		0x00c0
#define LATIN_ADDITIONAL_FIRST	0x1e00
#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e

/* The plain letter under each accented one; '_' where there is none. */
static const char latin[] =
	"AAAAAA_CEEEEIIII_NOOOOO_OUUUUY__"	/* U+00C0 */
	"aaaaaa_ceeeeiiii_nooooo_ouuuuy_y"	/* U+00E0 */
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"	/* U+0100 */
	"GgGgHhHhIiIiIiIiIi__JjKk_LlLlLlL"	/* U+0120 */
	"lLlNnNnNn___OoOoOo__RrRrRrSsSsSs"	/* U+0140 */
	"SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz_"	/* U+0160 */
	"bBBb___Cc_DDd____FfG___IKkl__NnO"	/* U+0180 */
	"Oo__Pp_____tTtTUu_VYyZz_________"	/* U+01A0 */
	"_____________AaIiOoUuUuUuUuUu_Aa"	/* U+01C0 */
	"Aa__GgGgKkOoOo__j___Gg__NnAa__Oo"	/* U+01E0 */
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt__Hh"	/* U+0200 */
	"Nd__ZzAaEeOoOoOoOoYylntj__ACcLTs";	/* U+0220 */

static const char latin_additional[] =
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFf"	/* U+1E00 */
	"GgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"	/* U+1E20 */
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRr"	/* U+1E40 */
	"SsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"	/* U+1E60 */
	"WwWwWwWwWwXxXxYyZzZzZzhtwya_____"	/* U+1E80 */
	"AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"	/* U+1EA0 */
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOo"	/* U+1EC0 */
	"OoOoUuUuUuUuUuUuUuYyYyYyYy____Yy";	/* U+1EE0 */

static const struct {
	u16 first;
	u16 last;
	u8 plain;
} signs[] = {
	{ 0x00a0, 0x00a0, ' ' },		/* no-break space */
	{ 0x00b0, 0x00b0, SEG_CHAR_DEGREE },
	{ 0x00ba, 0x00ba, SEG_CHAR_DEGREE },	/* ordinal indicator */
	{ 0x02d7, 0x02d7, '-' },		/* modifier minus */
	{ 0x2007, 0x2007, ' ' },		/* figure space */
	{ 0x2010, 0x2015, '-' },		/* hyphens and dashes */
	{ 0x202f, 0x202f, ' ' },		/* narrow no-break space */
	{ 0x207b, 0x207b, '-' },		/* superscript minus */
	{ 0x208b, 0x208b, '-' },		/* subscript minus */
	{ 0x2212, 0x2212, '-' },		/* minus sign */
	{ 0x2796, 0x2796, '-' },		/* heavy minus */
	{ 0x3000, 0x3000, ' ' },		/* full-width space */
	{ 0xfe58, 0xfe58, '-' },		/* small dash */
	{ 0xfe63, 0xfe63, '-' },		/* small minus */
};

/* A byte that starts no valid UTF-8 sequence is Latin-1. */
static u32 next_code_point(const u8 *bytes, size_t len, size_t *pos)
{
	static const u32 least[] = { 0, 0x80, 0x800, 0x10000 };
	u8 lead = bytes[(*pos)++];
	unsigned int more, i;
	u32 code;

	if (lead < 0xc0 || lead >= 0xf8)
		return lead;

	more = 1 + (lead >= 0xe0) + (lead >= 0xf0);
	if (more > len - *pos)
		return lead;

	code = lead & (0x3f >> more);
	for (i = 0; i < more; i++) {
		if ((bytes[*pos + i] & 0xc0) != 0x80)
			return lead;
		code = code << 6 | (bytes[*pos + i] & 0x3f);
	}
	if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return lead;

	*pos += more;
	return code;
}

static u8 plain_form(u32 code)
{
	char letter = '_';
	unsigned int i;

	if (code < 0x80)
		return code;
	if (code >= FULL_WIDTH_FIRST && code <= FULL_WIDTH_LAST)
		return code - FULL_WIDTH_FIRST + '!';

	for (i = 0; i < ARRAY_SIZE(signs); i++)
		if (code >= signs[i].first && code <= signs[i].last)
			return signs[i].plain;

	if (code - LATIN_FIRST < sizeof(latin) - 1)
		letter = latin[code - LATIN_FIRST];
	else if (code - LATIN_ADDITIONAL_FIRST < sizeof(latin_additional) - 1)
		letter = latin_additional[code - LATIN_ADDITIONAL_FIRST];

	return letter == '_' ? SEG_CHAR_UNKNOWN : letter;
}

/* Some systems send an accent as a character of its own, after the letter. */
static void skip_accents(const u8 *bytes, size_t len, size_t *pos)
{
	unsigned int i;

	for (i = 0; i < MAX_ACCENTS && *pos < len; i++) {
		size_t after = *pos;
		u32 code = next_code_point(bytes, len, &after);

		if (code < 0x0300 || code > 0x036f)
			return;
		*pos = after;
	}
}

/**
 * seg_charset_next() - decode one character
 * @bytes: UTF-8, Latin-1 or a mix of both
 * @len: length of @bytes
 * @pos: offset of the character, less than @len; moved past it
 *
 * Return: ASCII, %SEG_CHAR_DEGREE or %SEG_CHAR_UNKNOWN.
 */
u8 seg_charset_next(const u8 *bytes, size_t len, size_t *pos)
{
	u8 ch = plain_form(next_code_point(bytes, len, pos));

	if (isascii(ch) && isalpha(ch))
		skip_accents(bytes, len, pos);

	return ch;
}
