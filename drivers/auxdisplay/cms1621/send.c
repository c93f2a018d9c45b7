// SPDX-License-Identifier: GPL-2.0-only
/* The CMS1621's worker. */

#include <linux/jiffies.h>
#include <linux/string.h>

#include "cms1621.h"

/* The RC oscillator may run a quarter slow; this allows for a third. */
static bool overdue(const struct cms1621 *lcd, unsigned long since, unsigned int periods)
{
	/* time_after() would turn false again, after months on 32 bits. */
	return jiffies - since > DIV_ROUND_UP(periods * HZ * 3 / 2, lcd->sent.counter_hz) + 1;
}

/*
 * The counter has to be cleared before it is connected to /IRQ. A refresh that
 * did so would feed the watchdog, or make the time base stumble.
 */
static unsigned int refresh_counter(struct cms1621 *lcd)
{
	switch (lcd->sent.counter) {
	case CMS1621_TIMEBASE:
		if (overdue(lcd, lcd->last_clear, 1) && overdue(lcd, READ_ONCE(lcd->last_tick), 1))
			return CMS1621_CLEAR | CMS1621_CONNECT;
		return 0;
	case CMS1621_WATCHDOG:
		lcd->reconnect = true;
		/* No feed came, and no reset either. One that is early now does no harm. */
		if (overdue(lcd, lcd->last_clear, CMS1621_WATCHDOG_PERIODS))
			return CMS1621_CONNECT;
		return 0;
	default:
		return 0;
	}
}

/* Returns whether to feed the watchdog. */
static bool take_wanted(struct cms1621 *lcd, enum cms_job job, struct cms1621_state *state, u8 *ram)
{
	bool feed;

	scoped_guard(spinlock_irqsave, &lcd->display.lock) {
		memcpy(ram, lcd->display.ram, CMS1621_ADDRESSES);
		*state = lcd->wanted;
		state->lit = seg_display_lit(&lcd->display, job);
		feed = lcd->feed;
		lcd->feed = false;
	}

	if (job == CMS_JOB_SUSPEND || job == CMS_JOB_REMOVE || job == CMS_JOB_SHUTDOWN) {
		state->tone = CMS1621_SILENT;
		/* Only nowayout keeps a watchdog on past an unbind. */
		if (job != CMS_JOB_REMOVE || state->counter != CMS1621_WATCHDOG)
			state->counter = CMS1621_STOPPED;
	}

	return feed;
}

void cms1621_send(struct cms_worker *worker, enum cms_job job)
{
	struct cms1621 *lcd = container_of(worker, struct cms1621, display.worker);
	struct seg_sink *sink = &lcd->display.bus.sink;
	const u8 *known_ram = lcd->sent_ram;
	struct cms1621_state wanted;
	u8 ram[CMS1621_ADDRESSES];
	unsigned int extras = 0;

	if (take_wanted(lcd, job, &wanted, ram)) {
		extras = CMS1621_CLEAR | (lcd->reconnect ? CMS1621_CONNECT : 0);
		lcd->reconnect = false;
	}

	if (job == CMS_JOB_START) {
		cms1621_plan_start(sink, &lcd->setup);
		lcd->sent = (struct cms1621_state){};
		known_ram = NULL;
	} else if (job == CMS_JOB_REFRESH) {
		cms1621_plan_setup(sink, &lcd->setup);
		extras |= CMS1621_REPEAT | refresh_counter(lcd);
		if (lcd->display.bus.read_clock)
			cms1621_repair_ram(lcd);
		else
			known_ram = NULL;
	}

	cms1621_plan_ram(sink, ram, known_ram);
	memcpy(lcd->sent_ram, ram, sizeof(ram));

	cms1621_plan_state(sink, &wanted, &lcd->sent, extras);
	if ((extras & CMS1621_CLEAR) || wanted.counter != lcd->sent.counter ||
	    wanted.counter_hz != lcd->sent.counter_hz)
		lcd->last_clear = jiffies;
	lcd->sent = wanted;
}
