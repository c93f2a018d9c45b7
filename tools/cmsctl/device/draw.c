// SPDX-License-Identifier: GPL-2.0-only
/* Drawing a display's content in a terminal. */

#include <string.h>

#include "draw.h"

static bool dot_at(const struct dots *dots, unsigned int x, unsigned int y)
{
	return x < dots->width && y < dots->height && dots->white[y][x];
}

static void draw_braille(FILE *out, const struct dots *dots, unsigned int x, unsigned int y)
{
	static const u8 bits[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	unsigned int code = 0, i;

	for (i = 0; i < 8; i++)
		code |= dot_at(dots, x + i % 2, y + i / 2) << bits[i / 2][i % 2];

	/* U+2800 + code */
	fprintf(out, "\xe2%c%c", 0xa0 | code >> 6, 0x80 | (code & 0x3f));
}

void draw_dots(FILE *out, const struct dots *dots, enum draw_style style)
{
	static const char *const halves[] = { " ", "\u2580", "\u2584", "\u2588" };
	static const u8 rows_of[] = { [DRAW_BLOCKS] = 2, [DRAW_BRAILLE] = 4, [DRAW_ASCII] = 1 };
	unsigned int x, y;

	for (y = 0; y < dots->height; y += rows_of[style]) {
		for (x = 0; x < dots->width; x += style == DRAW_BRAILLE ? 2 : 1) {
			if (style == DRAW_BRAILLE)
				draw_braille(out, dots, x, y);
			else if (style == DRAW_BLOCKS)
				fputs(halves[dot_at(dots, x, y) | dot_at(dots, x, y + 1) << 1],
				      out);
			else
				fputc(dot_at(dots, x, y) ? '#' : '.', out);
		}
		fputc('\n', out);
	}
}

/* A digit as text. Where @pieces has 'a' + a piece's number, @ink shows if that is lit. */
struct stencil {
	const char *ink, *pieces;
};

static const struct stencil seven[] = {
	{ " _  ", " a  " },
	{ "|_|:", "fgbp" },
	{ "|_|.", "edco" },
	{}
};

static const struct stencil fourteen[] = {
	{ " ---  ",  " aaa  " },
	{ "|\\|/| ", "fijkb " },
	{ " - - :",  " g h p" },
	{ "|/|\\| ", "elmnc " },
	{ " --- .",  " ddd o" },
	{}
};

static bool piece_is_lit(const struct seg_digit *digit, unsigned int piece, const u8 *ram)
{
	if (piece == PIECE_COLON)
		return seg_is_lit(ram, digit->colon[0]) || seg_is_lit(ram, digit->colon[1]);

	return seg_is_lit(ram, piece == PIECE_DOT ? digit->dot : digit->strokes[piece]);
}

static void draw_line(FILE *out, const struct glass_line *line, const u8 *ram)
{
	const struct stencil *row = line->strokes == SEG_MAX_STROKES ? fourteen : seven;

	for (; row->ink; row++) {
		unsigned int digit, blanks = 0, i;

		for (digit = 0; digit < line->shape.digits; digit++) {
			for (i = 0; row->ink[i]; i++) {
				int piece = row->pieces[i] - 'a';

				if (piece < 0 || !piece_is_lit(&line->digits[digit], piece, ram)) {
					blanks++;
					continue;
				}
				fprintf(out, "%*s%c", blanks, "", row->ink[i]);
				blanks = 0;
			}
		}
		fputc('\n', out);
	}
}

/* Lit segments that the map does not name are listed by their pins. */
void draw_glass(FILE *out, const struct glass *glass, enum family family, const u8 *ram)
{
	unsigned int place, i, strays = 0;

	for (i = 0; i < glass->line_count; i++)
		draw_line(out, &glass->lines[i], ram);

	for (place = 0; place < PLACES; place++) {
		if (glass->roles[place].kind != ROLE_ICON)
			continue;
		fprintf(out, "[%c] ", seg_is_lit(ram, place) ? 'x' : ' ');
		print_plain(out, glass->roles[place].name);
		fputc('\n', out);
	}

	for (place = 0; place < PLACES; place++) {
		if (glass->roles[place].kind != ROLE_NOTHING || !seg_is_lit(ram, place))
			continue;
		if (!strays)
			fputs("Lit, and not in the map:", out);
		fprintf(out, "%s%s", strays++ % 6 ? ", " : "\n  ", pins_of(family, place).text);
	}
	if (strays)
		fputc('\n', out);
	else if (!glass->line_count && !glass->icon_count)
		fputs("Nothing is lit.\n", out);
}
