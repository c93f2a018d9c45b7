// SPDX-License-Identifier: GPL-2.0-only
/* What every simulated chip has: wires, counters, violations and faults. */

#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "chip.h"

static const struct sim_model *const sim_models[] = {
	&sim_model_1621, &sim_model_1620b, &sim_model_1671,
};

static const char *const sim_rule_names[SIM_RULES] = {
	[SIM_CLOCK_HIGH]		= "clock-high",
	[SIM_CLOCK_LOW]			= "clock-low",
	[SIM_CLOCK_CYCLE]		= "clock-cycle",
	[SIM_CLOCK_OVERLAP]		= "clock-overlap",
	[SIM_READ_CLOCK_HIGH]		= "read-clock-high",
	[SIM_READ_CLOCK_LOW]		= "read-clock-low",
	[SIM_SELECT_GAP]		= "select-gap",
	[SIM_SELECT_SETUP]		= "select-setup",
	[SIM_SELECT_HOLD]		= "select-hold",
	[SIM_ADDRESS_SETUP]		= "address-setup",
	[SIM_ADDRESS_HOLD]		= "address-hold",
	[SIM_DATA_SETUP]		= "data-setup",
	[SIM_DATA_HOLD]			= "data-hold",
	[SIM_DATA_AFTER_ENABLE]		= "data-after-enable",
	[SIM_EARLY_SAMPLE]		= "early-sample",
	[SIM_CONTENTION]		= "contention",
	[SIM_CUT_SHORT]			= "cut-short",
	[SIM_BAD_FRAME]			= "bad-frame",
	[SIM_UNKNOWN_COMMAND]		= "unknown-command",
	[SIM_TEST_MODE]			= "test-mode",
	[SIM_ADDRESS_OVERRUN]		= "address-overrun",
	[SIM_ENABLE_WITHOUT_CLEAR]	= "enable-without-clear",
	[SIM_KEY_WAIT]			= "key-wait",
	[SIM_LONG_KEY_READ]		= "long-key-read",
	[SIM_WRITE_IN_READ_MODE]	= "write-in-read-mode",
	[SIM_BUSY]			= "busy",
	[SIM_RESET_PULSE]		= "reset-pulse",
	[SIM_IN_RESET]			= "in-reset",
	[SIM_RESET_RECOVERY]		= "reset-recovery",
};

static const char *const sim_fault_names[SIM_FAULTS] = {
	[SIM_STRAY_CLOCK]	= "stray-clock",
	[SIM_LOST_CLOCK]	= "lose-clock",
	[SIM_POWER_LOSS]	= "power-loss-at",
};

u64 sim_wire_line(struct sim_chip *chip, struct sim_options *options,
		  const char *name, u32 line)
{
	u64 pin = BIT_ULL(line);

	if (chip->pins & pin)
		options->bad = true;
	chip->pins |= pin;
	chip->rest |= pin;
	chip->pin_names[line] = name;
	return pin;
}

/* Returns the pin that the option @name gives, or 0. */
u64 sim_wire(struct sim_chip *chip, struct sim_options *options,
	     const char *name, bool required)
{
	u32 line;

	if (sim_option_list(options, name, &line, 1, SIM_LINES - 1))
		return sim_wire_line(chip, options, name, line);
	if (required)
		options->bad = true;
	return 0;
}

static bool sim_take_common_options(struct sim_chip *chip, struct sim_options *options)
{
	u32 lines[16];
	unsigned int count;

	chip->seed = sim_option_number(options, "seed", 0, U32_MAX, 1);
	count = sim_option_list(options, "invert", lines, ARRAY_SIZE(lines), SIM_LINES - 1);
	while (count--)
		chip->invert |= BIT_ULL(lines[count]);

	/* An open-drain host needs the pull-up on its own side of an inverter. */
	chip->rest ^= chip->invert & chip->bus;

	return !options->bad && options->taken == options->count &&
	       !(chip->invert & ~chip->pins);
}

/* Returns a chip for kfree(), or an error pointer. */
struct sim_chip *sim_chip_create(const char *part, int argc, char **argv)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(sim_models); i++) {
		struct sim_options options = { .words = argv, .count = argc };
		struct sim_chip *chip = kzalloc(sim_models[i]->size, GFP_KERNEL);

		if (!chip)
			return ERR_PTR(-ENOMEM);
		chip->model = sim_models[i];
		if (chip->model->wire(chip, part, &options) &&
		    sim_take_common_options(chip, &options))
			return chip;
		kfree(chip);
	}
	return ERR_PTR(-EINVAL);
}

static void sim_take_levels(struct sim_chip *chip, u64 driven, u64 levels)
{
	chip->driven = driven & chip->pins;
	chip->level = ((levels ^ chip->invert) & chip->driven) | (chip->rest & ~driven);
}

/* Powers the chip up on lines that are already at some level. */
void sim_chip_attach(struct sim_chip *chip, u64 driven, u64 levels, u64 now)
{
	sim_take_levels(chip, driven, levels);
	chip->model->power_on(chip, true, now);
	memset(&chip->count, 0, sizeof(chip->count));
}

/* One GPIO call on @mask has left the host with these outputs and levels. */
void sim_chip_drive(struct sim_chip *chip, u64 mask, u64 driven, u64 levels, u64 now)
{
	struct sim_counters *count = &chip->count;
	u64 changed = chip->level, turned = chip->driven, idle;
	bool clashing;

	sim_take_levels(chip, driven, levels);
	changed ^= chip->level;
	turned ^= chip->driven;

	count->gpio_calls++;
	idle = mask & chip->pins & ~(changed | turned);
	if (idle)
		count->idle_sets += hweight64(idle);
	if (changed) {
		count->edges += changed & (changed - 1) ? hweight64(changed) : 1;
		count->last_edge_ns = now;
		if (!count->first_edge_ns)
			count->first_edge_ns = now;
	}
	if (chip->absent || !(changed | turned))
		return;

	chip->model->edge(chip, changed, now);

	clashing = chip->out & chip->driven;
	if (clashing && !chip->clashing)
		sim_violate(chip, SIM_CONTENTION, now);
	chip->clashing = clashing;
}

/* The host gives @mask back, and those pins float. */
void sim_chip_release(struct sim_chip *chip, u64 mask, u64 now)
{
	chip->excused = true;
	sim_chip_drive(chip, 0, chip->driven & ~mask, chip->level ^ chip->invert, now);
	chip->excused = false;
}

u64 sim_chip_sample(struct sim_chip *chip, u64 mask, u64 now)
{
	u64 lines = sim_chip_lines(chip);

	chip->count.gpio_calls++;
	return chip->absent ? lines : chip->model->sample(chip, mask, lines, now);
}

void sim_chip_advance(struct sim_chip *chip, u64 now)
{
	if (chip->model->advance)
		chip->model->advance(chip, now);
}

u32 sim_garbage(struct sim_chip *chip)
{
	return jhash_2words(chip->seed, chip->draws++, 0);
}

static bool sim_fault_due(struct sim_chip *chip, enum sim_fault fault)
{
	return unlikely(chip->fault_in[fault]) && !--chip->fault_in[fault];
}

/* Counts one clock on the wire, and returns how many the chip sees. */
unsigned int sim_clock_tick(struct sim_chip *chip, bool read, u64 now)
{
	struct sim_counters *count = &chip->count;
	u64 period = now - count->last_clock_ns;
	unsigned int seen = 1;

	if (!count->clocks)
		count->first_clock_ns = now;
	else if (count->clocks == 1 || period < count->min_period_ns)
		count->min_period_ns = period;
	count->last_clock_ns = now;
	count->clocks++;
	count->read_clocks += read;

	seen += sim_fault_due(chip, SIM_STRAY_CLOCK);
	seen -= sim_fault_due(chip, SIM_LOST_CLOCK);
	if (!sim_fault_due(chip, SIM_POWER_LOSS))
		return seen;
	chip->model->power_on(chip, true, now);
	return 0;
}

void sim_log_command(struct sim_chip *chip, u8 code)
{
	struct sim_counters *count = &chip->count;

	count->commands[code]++;
	if (count->logged < SIM_LOG_LENGTH)
		count->log[count->logged++] = code;
}

void sim_too_soon(struct sim_chip *chip, enum sim_rule rule, u32 took, u32 least, u64 now)
{
	struct sim_counters *count = &chip->count;

	if (chip->excused)
		return;
	count->violations[rule]++;
	count->last_violation.rule = sim_rule_names[rule];
	count->last_violation.at = now;
	count->last_violation.took = took;
	count->last_violation.least = least;
}

bool sim_number(const char *word, u32 max, u32 *value)
{
	return !kstrtou32(word, 0, value) && *value <= max;
}

static bool sim_run_control(struct sim_chip *chip, int argc, char **argv, u64 now)
{
	int fault = match_string(sim_fault_names, SIM_FAULTS, argv[0]);
	const struct sim_model *model = chip->model;
	u32 value, bit;

	if (!strcmp(argv[0], "clear") && argc == 1) {
		memset(&chip->count, 0, sizeof(chip->count));
	} else if (!strcmp(argv[0], "power-loss") && argc == 1) {
		model->power_on(chip, false, now);
	} else if (!strcmp(argv[0], "power-loss") && argc == 2) {
		if (!sim_number(argv[1], U32_MAX, &value))
			return false;
		chip->seed = value;
		chip->draws = 0;
		model->power_on(chip, true, now);
	} else if (!strcmp(argv[0], "absent") && argc == 2) {
		if (!sim_number(argv[1], 1, &value))
			return false;
		if (chip->absent != value)
			model->abandon(chip);
		chip->absent = value;
	} else if (!strcmp(argv[0], "flip") && argc == 3) {
		return sim_number(argv[1], U32_MAX, &value) && sim_number(argv[2], 7, &bit) &&
		       model->flip(chip, value, bit);
	} else if (fault >= 0 && argc == 2) {
		if (!sim_number(argv[1], U32_MAX, &value))
			return false;
		chip->fault_in[fault] = value;
	} else {
		return model->control && model->control(chip, argc, argv, now);
	}
	return true;
}

int sim_chip_control(struct sim_chip *chip, int argc, char **argv, u64 now)
{
	sim_chip_advance(chip, now);
	return argc && sim_run_control(chip, argc, argv, now) ? 0 : -EINVAL;
}

void sim_show_number(struct seq_file *out, const char *name, u64 value)
{
	seq_printf(out, ",\"%s\":%llu", name, value);
}

void sim_show_bool(struct seq_file *out, const char *name, bool value)
{
	seq_printf(out, ",\"%s\":%s", name, value ? "true" : "false");
}

void sim_show_bytes(struct seq_file *out, const char *name, const u8 *bytes, size_t count)
{
	seq_printf(out, ",\"%s\":[", name);
	for (size_t i = 0; i < count; i++)
		seq_put_decimal_ull(out, i ? "," : "", bytes[i]);
	seq_putc(out, ']');
}

static void sim_show_violations(const struct sim_counters *count, struct seq_file *out)
{
	const char *comma = "";

	seq_puts(out, ",\"violations\":{");
	for (unsigned int i = 0; i < SIM_RULES; i++) {
		if (!count->violations[i])
			continue;
		seq_printf(out, "%s\"%s\":%u", comma, sim_rule_names[i], count->violations[i]);
		comma = ",";
	}
	seq_puts(out, "},\"last_violation\":\"");
	if (count->last_violation.rule)
		seq_printf(out, "%s at %llu ns", count->last_violation.rule,
			   count->last_violation.at);
	if (count->last_violation.least)
		seq_printf(out, ": %u ns, needs %u", count->last_violation.took,
			   count->last_violation.least);
	seq_putc(out, '"');
}

static void sim_show_commands(const struct sim_counters *count, struct seq_file *out)
{
	const char *comma = "";

	seq_puts(out, ",\"commands\":{");
	for (unsigned int i = 0; i < ARRAY_SIZE(count->commands); i++) {
		if (!count->commands[i])
			continue;
		seq_printf(out, "%s\"%02x\":%u", comma, i, count->commands[i]);
		comma = ",";
	}
	seq_putc(out, '}');
	sim_show_bytes(out, "command_log", count->log, count->logged);
}

/* Prints one line of JSON. */
void sim_chip_show(const struct sim_chip *chip, struct seq_file *out)
{
	const struct sim_counters *count = &chip->count;
	unsigned int pending = 0;

	for (unsigned int i = 0; i < SIM_FAULTS; i++)
		pending += !!chip->fault_in[i];

	seq_printf(out, "{\"part\":\"%s\"", chip->part);
	sim_show_number(out, "clocks", count->clocks);
	sim_show_number(out, "read_clocks", count->read_clocks);
	sim_show_number(out, "slow_clocks", count->slow_clocks);
	sim_show_number(out, "frames", count->frames);
	sim_show_number(out, "edges", count->edges);
	sim_show_number(out, "gpio_calls", count->gpio_calls);
	sim_show_number(out, "idle_sets", count->idle_sets);
	sim_show_number(out, "irqs_off_calls", count->irqs_off_calls);
	sim_show_number(out, "first_clock_ns", count->first_clock_ns);
	sim_show_number(out, "first_edge_ns", count->first_edge_ns);
	sim_show_number(out, "last_edge_ns", count->last_edge_ns);
	sim_show_number(out, "min_period_ns", count->min_period_ns);
	sim_show_number(out, "glass_changes", count->glass_changes);
	sim_show_number(out, "faults_pending", pending);
	sim_show_violations(count, out);
	sim_show_commands(count, out);
	chip->model->show(chip, out);
	seq_puts(out, "}\n");
}
