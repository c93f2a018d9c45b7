// SPDX-License-Identifier: GPL-2.0-only
/* One answer to "what lit?", as typed and as stored. */

#include <string.h>

#include "answer.h"
#include "base/options.h"

#define BLANKS	" \t"

/* Also turns no-break spaces, which come with pasted text, into plain ones. */
char *trim(char *text)
{
	char *at;
	size_t len;

	while ((at = strstr(text, "\xc2\xa0"))) {
		memmove(at, at + 1, strlen(at));
		*at = ' ';
	}

	text += strspn(text, BLANKS);
	for (len = strlen(text); len && strchr(BLANKS, text[len - 1]); len--)
		text[len - 1] = '\0';

	return text;
}

/* If @text starts with @word, in any case, moves it to the next word. */
bool take_word(const char **text, const char *word)
{
	size_t len = strlen(word);

	if (strncasecmp(*text, word, len) || !strchr(BLANKS, (*text)[len]))
		return false;

	*text += len + strspn(*text + len, BLANKS);
	return true;
}

/* The name becomes a string in the device tree, and a folder in /sys/class/leds. */
static const char *parse_icon(const char *name, struct role *role)
{
	const char *at;

	if (!*name)
		return "give the icon a name, as in 'icon battery'";
	for (at = name; *at; at++)
		if ((u8)*at < ' ' || (u8)*at > '~')
			return "a device tree holds only ASCII, so say 'icon celsius' or the like";
	if (strchr(name, '/') || !strcmp(name, ".") || !strcmp(name, ".."))
		return "the name becomes a folder, so it cannot have a '/' or be '.' or '..'";
	if (strlen(name) > ICON_MAX_NAME)
		return "a name has at most 63 characters";

	role->kind = ROLE_ICON;
	memcpy(role->name, name, strlen(name) + 1);
	return NULL;
}

static int piece_called(const char *name)
{
	static const struct {
		const char *name;
		int piece;
	} others[] = {
		{ "g", PIECE_G }, { ".", PIECE_DOT }, { ",", PIECE_DOT }, { "dot", PIECE_DOT },
		{ "dp", PIECE_DOT }, { ":", PIECE_COLON }, { "colon", PIECE_COLON },
	};
	size_t i;

	for (i = 0; i < SEG_MAX_STROKES; i++)
		if (!strcasecmp(name, stroke_names[i]))
			return i;
	for (i = 0; i < ARRAY_SIZE(others); i++)
		if (!strcasecmp(name, others[i].name))
			return others[i].piece;

	return -1;
}

static const char *parse_piece(const char *text, struct role *role)
{
	unsigned int line = 1, digit;
	int piece;

	if (!parse_number(&text, &digit))
		return "answer like '3a', '3.', '3:', 'icon battery' or 'none'";
	if (*text == '/') {
		text++;
		line = digit;
		if (!parse_number(&text, &digit))
			return "a digit follows the line, as in '2/3a'";
	}

	piece = piece_called(text + strspn(text, BLANKS));
	if (piece < 0)
		return "a digit has a to g (or g1, g2 and h to m), a dot '.' and a colon ':'";
	if (line < 1 || line > GLASS_MAX_LINES)
		return "lines count from 1 to 16";
	if (digit < 1 || digit > SEG_MAX_DIGITS)
		return "digits count from 1, at the left, to 32";

	role->kind = ROLE_PIECE;
	role->line = line - 1;
	role->digit = digit - 1;
	role->piece = piece;
	return NULL;
}

/* Takes trimmed text. Returns NULL, or what is wrong with it. */
const char *answer_parse(const char *text, struct role *role)
{
	*role = (struct role){};
	if (!*text || !strcmp(text, "-") || !strcasecmp(text, "none") ||
	    !strcasecmp(text, "nothing"))
		return NULL;

	if (take_word(&text, "icon"))
		return parse_icon(text, role);

	return parse_piece(text, role);
}

char *answer_spell(const struct role *role, const struct glass *glass)
{
	char *text = NULL;

	if (role->kind == ROLE_NOTHING)
		return printed("none");
	if (role->kind == ROLE_ICON)
		return printed("icon %s", role->name);

	if (glass->line_count > 1)
		append(&text, "%u/", role->line + 1);
	append(&text, "%u", role->digit + 1);
	if (role->piece >= PIECE_DOT)
		append(&text, "%s", role->piece == PIECE_DOT ? "." : ":");
	else
		append(&text, "%s", stroke_name(role->piece, glass->lines[role->line].strokes));

	return text;
}
