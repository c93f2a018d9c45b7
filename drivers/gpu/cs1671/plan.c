// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans the strobes that bring a CS1671 panel to a wanted picture.
 *
 * Work goes out in rounds of one operation for each chip, so that one chip is
 * written while the others are busy. Chips with the same operation in a round
 * share a strobe, where the selects allow.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/string.h>

#include "plan.h"
#include "scroll.h"

#define UNKNOWN		0xff
#define ALL_PAGES	GENMASK(CS1671_PAGES - 1, 0)

/* An operation is an instruction, DATA with a byte, or NOTHING. */
#define DATA		BIT(8)
#define NOTHING		0

struct pass {
	struct cs1671_sink *sink;	/* NULL to count only */
	const struct cs1671_layout *layout;
	const struct cs1671_picture *picture;
	u8 start_line;
	unsigned int strobes;
	struct cs1671_registers registers[CS1671_MAX_CHIPS];
	u64 dirty[CS1671_MAX_CHIPS][CS1671_PAGES];	/* a bit for each column to write */
};

/* Makes the next plan send everything to a mask of chips. */
void cs1671_forget(struct cs1671_sent *sent, u8 chips)
{
	unsigned int chip;

	sent->stale |= chips;
	for (chip = 0; chip < CS1671_MAX_CHIPS; chip++)
		if (chips & BIT(chip))
			memset(&sent->registers[chip], UNKNOWN, sizeof(sent->registers[chip]));
}
EXPORT_SYMBOL_IF_KUNIT(cs1671_forget);

static u64 wanted_column(const struct pass *pass, unsigned int chip, unsigned int column)
{
	return rol64(pass->picture->columns[chip * CS1671_COLUMNS + column], pass->start_line);
}

static u8 wanted_byte(const struct pass *pass, unsigned int chip, unsigned int page,
		      unsigned int column)
{
	return wanted_column(pass, chip, column) >> (8 * page);
}

static void find_dirty(struct pass *pass, const struct cs1671_sent *sent)
{
	unsigned int chip, column, page;

	memcpy(pass->registers, sent->registers, sizeof(pass->registers));
	memset(pass->dirty, 0, sizeof(pass->dirty));
	pass->strobes = 0;

	for (chip = 0; chip < pass->layout->chips; chip++) {
		for (column = 0; column < CS1671_COLUMNS; column++) {
			u64 changed = wanted_column(pass, chip, column) ^
				      sent->ram[chip * CS1671_COLUMNS + column];

			if (sent->stale & BIT(chip))
				changed = GENMASK_ULL(pass->layout->rows - 1, 0);

			for (page = 0; changed; page++, changed >>= 8)
				if (changed & 0xff)
					pass->dirty[chip][page] |= BIT_ULL(column);
		}
	}
}

/* Returns whether there was anything to send. */
static bool send_round(struct pass *pass, u16 *operations)
{
	unsigned int before = pass->strobes;
	unsigned int chip, other;

	for (chip = 0; chip < pass->layout->chips; chip++) {
		u16 operation = operations[chip];
		u8 chips = BIT(chip);

		if (operation == NOTHING)
			continue;

		for (other = chip + 1; other < pass->layout->chips; other++) {
			if (pass->layout->broadcast && operations[other] == operation) {
				chips |= BIT(other);
				operations[other] = NOTHING;
			}
		}

		pass->strobes++;
		if (pass->sink)
			pass->sink->write(pass->sink, chips, operation & DATA, operation & 0xff);
	}

	return pass->strobes != before;
}

static u16 set_register(u8 *known, u8 instruction, u8 value)
{
	if (*known == value)
		return NOTHING;

	*known = value;
	return instruction | value;
}

static u16 next_in_page(struct pass *pass, unsigned int chip)
{
	struct cs1671_registers *at = &pass->registers[chip];
	u64 *dirty = &pass->dirty[chip][at->page];
	unsigned int column = at->column, gap;

	if (column == UNKNOWN) {
		/* Columns wrap, so a run may start late in the page and end early. */
		u64 run_starts = *dirty & ~rol64(*dirty, 1);

		return set_register(&at->column, CS1671_SET_COLUMN,
				    run_starts ? __ffs64(run_starts) : 0);
	}

	/* Writing through one clean byte costs what skipping it does. */
	gap = __ffs64(ror64(*dirty, column));
	if (gap > 1)
		return set_register(&at->column, CS1671_SET_COLUMN,
				    (column + gap) % CS1671_COLUMNS);

	*dirty &= ~BIT_ULL(column);
	at->column = (column + 1) % CS1671_COLUMNS;
	return DATA | wanted_byte(pass, chip, at->page, column);
}

static u16 next_operation(struct pass *pass, unsigned int chip, u8 pages)
{
	struct cs1671_registers *at = &pass->registers[chip];
	unsigned int first = at->page == UNKNOWN ? 0 : at->page;
	unsigned int i;

	for (i = 0; i < CS1671_PAGES; i++) {
		unsigned int page = (first + i) % CS1671_PAGES;

		if ((pages & BIT(page)) && pass->dirty[chip][page])
			return set_register(&at->page, CS1671_SET_PAGE, page) ?:
			       next_in_page(pass, chip);
	}

	return NOTHING;
}

static void send_pages(struct pass *pass, u8 pages)
{
	u16 operations[CS1671_MAX_CHIPS];
	unsigned int chip;

	do {
		for (chip = 0; chip < pass->layout->chips; chip++)
			operations[chip] = next_operation(pass, chip, pages);
	} while (send_round(pass, operations));
}

/* Twins are chips that both have work in a page, and want the same bytes in it. */
static bool are_twins(const struct pass *pass, unsigned int page, unsigned int a, unsigned int b)
{
	unsigned int column;

	if (!pass->dirty[a][page] || !pass->dirty[b][page])
		return false;

	for (column = 0; column < CS1671_COLUMNS; column++)
		if (wanted_byte(pass, a, page, column) != wanted_byte(pass, b, page, column))
			return false;

	return true;
}

static void keep_if_same(u8 *a, u8 *b)
{
	if (*a != *b) {
		*a = UNKNOWN;
		*b = UNKNOWN;
	}
}

/* Gives twins the same work from the same address. Returns whether there are any. */
static bool join_twins(struct pass *pass, unsigned int page)
{
	struct cs1671_registers *at = pass->registers;
	bool found = false;
	unsigned int a, b;

	/* The first of a group gathers from all the others, and the rest from it. */
	for (a = 0; a < pass->layout->chips; a++) {
		for (b = 0; b < pass->layout->chips; b++) {
			if (a == b || !are_twins(pass, page, a, b))
				continue;

			pass->dirty[a][page] |= pass->dirty[b][page];
			keep_if_same(&at[a].page, &at[b].page);
			keep_if_same(&at[a].column, &at[b].column);
			found = true;
		}
	}

	return found;
}

/* Page by page, with twins in step: more bytes are written, but they share strobes. */
static void send_in_step(struct pass *pass)
{
	unsigned int page;

	for (page = 0; page < CS1671_PAGES; page++) {
		join_twins(pass, page);
		send_pages(pass, BIT(page));
	}
}

static bool in_step_is_cheaper(struct pass *pass, const struct cs1671_sent *sent)
{
	unsigned int page, in_step;
	bool twins = false;

	if (!pass->layout->broadcast)
		return false;

	find_dirty(pass, sent);
	for (page = 0; page < CS1671_PAGES && !twins; page++)
		twins = join_twins(pass, page);
	if (!twins)
		return false;

	find_dirty(pass, sent);
	send_in_step(pass);
	in_step = pass->strobes;

	find_dirty(pass, sent);
	send_pages(pass, ALL_PAGES);

	return in_step < pass->strobes;
}

static void send_picture(struct pass *pass, struct cs1671_sink *sink, struct cs1671_sent *sent)
{
	const struct cs1671_layout *layout = pass->layout;
	u16 operations[CS1671_MAX_CHIPS];
	unsigned int chip, x;
	bool in_step;

	if (!sent->stale)
		sent->start_line = cs1671_best_start_line(layout, pass->picture, sent->ram,
							  sent->start_line);
	pass->start_line = sent->start_line;
	in_step = in_step_is_cheaper(pass, sent);

	find_dirty(pass, sent);
	pass->sink = sink;

	for (chip = 0; chip < layout->chips; chip++)
		operations[chip] = set_register(&pass->registers[chip].start_line,
						CS1671_SET_START_LINE, pass->start_line);
	send_round(pass, operations);

	if (in_step)
		send_in_step(pass);
	else
		send_pages(pass, ALL_PAGES);

	for (x = 0; x < layout->chips * CS1671_COLUMNS; x++)
		sent->ram[x] = rol64(pass->picture->columns[x], pass->start_line);
	sent->stale = 0;
	memcpy(sent->registers, pass->registers, sizeof(sent->registers));
}

/**
 * cs1671_plan() - bring a panel to a picture
 * @sink: takes the strobes
 * @layout: the panel
 * @picture: what to show, or NULL to turn the display off
 * @sent: what the panel holds; kept up to date
 */
void cs1671_plan(struct cs1671_sink *sink, const struct cs1671_layout *layout,
		 const struct cs1671_picture *picture, struct cs1671_sent *sent)
{
	struct pass pass = { .layout = layout, .picture = picture };
	u16 operations[CS1671_MAX_CHIPS];
	unsigned int chip;

	if (picture)
		send_picture(&pass, sink, sent);

	/* Last, so that what RAM held at power-on never shows. */
	for (chip = 0; chip < layout->chips; chip++)
		operations[chip] = set_register(&sent->registers[chip].on, CS1671_DISPLAY,
						!!picture);
	pass.sink = sink;
	send_round(&pass, operations);
}
EXPORT_SYMBOL_IF_KUNIT(cs1671_plan);
