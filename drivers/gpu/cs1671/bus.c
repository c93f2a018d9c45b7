// SPDX-License-Identifier: GPL-2.0-only
/* The CS1671's parallel bus. */

#include <linux/bitops.h>
#include <linux/container_of.h>
#include <linux/gpio/consumer.h>
#include <linux/sched.h>

#include "bus.h"

#define DATA_MASK	GENMASK(CS1671_DATA_PINS - 1, 0)

/* Several times the slowest panel's busy time. */
#define POLL_TIMEOUT_NS	(500 * NSEC_PER_USEC)

static unsigned long selects_for(const struct cs1671_bus *bus, unsigned long chips)
{
	unsigned long selects = 0;
	unsigned int chip;

	for_each_set_bit(chip, &chips, CS1671_MAX_CHIPS)
		selects |= bus->patterns[chip];

	return selects << CS1671_PIN_SELECT;
}

static void wait_for_hold(const struct cs1671_bus *bus)
{
	cms_pace_wait_until(&bus->pace, ktime_add_ns(bus->last_fall, CS1671_HOLD_NS));
}

static void allow_for_setup(struct cs1671_bus *bus)
{
	cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), CS1671_SETUP_NS);
}

/* One call sets all the pins that change, and no others. */
static void set_pins(struct cs1671_bus *bus, unsigned long levels)
{
	unsigned long changed = (levels ^ bus->levels) | bus->unsure;
	struct gpio_desc *pins[CS1671_PINS];
	unsigned int count = 0, pin;
	unsigned long values = 0;

	if (!changed)
		return;

	for_each_set_bit(pin, &changed, CS1671_PINS) {
		__assign_bit(count, &values, levels & BIT(pin));
		pins[count++] = bus->pins[pin];
	}

	wait_for_hold(bus);
	bus->unsure = gpiod_set_array_value_cansleep(count, pins, NULL, &values) ? changed : 0;
	bus->levels = levels;
	allow_for_setup(bus);
}

/* Returns when E has been high for long enough. */
static void raise_enable(struct cs1671_bus *bus)
{
	ktime_t rise;

	cms_pace_wait(&bus->pace);
	gpiod_set_value_cansleep(bus->enable, 1);
	rise = cms_pace_now(&bus->pace);
	cms_pace_hold(&bus->pace, rise, CS1671_E_CYCLE_NS);
	cms_pace_wait_until(&bus->pace, ktime_add_ns(rise, CS1671_E_HIGH_NS));
}

static void lower_enable(struct cs1671_bus *bus)
{
	gpiod_set_value_cansleep(bus->enable, 0);
	bus->last_fall = cms_pace_now(&bus->pace);
	cms_pace_hold(&bus->pace, bus->last_fall, CS1671_E_LOW_NS);
}

/* The host lets go of the data lines before the chips may drive them. */
static int turn_to_read(struct cs1671_bus *bus)
{
	unsigned int pin;
	int ret;

	wait_for_hold(bus);
	for (pin = 0; pin < CS1671_DATA_PINS; pin++) {
		ret = gpiod_direction_input(bus->pins[pin]);
		if (ret)
			return ret;
	}
	gpiod_set_value_cansleep(bus->read, 1);
	allow_for_setup(bus);

	return 0;
}

static void turn_to_write(struct cs1671_bus *bus)
{
	unsigned int pin;

	wait_for_hold(bus);
	gpiod_set_value_cansleep(bus->read, 0);
	/* The sheet does not say how soon a chip lets go, so this allows E's low time. */
	cms_pace_wait(&bus->pace);
	for (pin = 0; pin < CS1671_DATA_PINS; pin++)
		gpiod_direction_output(bus->pins[pin], bus->levels & BIT(pin));
	allow_for_setup(bus);
}

static bool becomes_ready(struct cs1671_bus *bus, unsigned int chip)
{
	ktime_t give_up = ktime_add_ns(ktime_get(), POLL_TIMEOUT_NS);
	int busy, in_reset;
	bool last_try;

	set_pins(bus, (bus->levels & DATA_MASK) | selects_for(bus, BIT(chip)));
	do {
		/* Decided before the read, or being preempted would count against the chip. */
		last_try = ktime_after(ktime_get(), give_up);
		raise_enable(bus);
		busy = gpiod_get_value_cansleep(bus->pins[__ffs(CS1671_STATUS_BUSY)]);
		in_reset = gpiod_get_value_cansleep(bus->pins[__ffs(CS1671_STATUS_RESET)]);
		lower_enable(bus);
	} while (busy && !in_reset && !last_try);

	return !busy && !in_reset;
}

/* Turning the bus round is slow, so one turn serves all chips. */
static void poll_chips(struct cs1671_bus *bus)
{
	unsigned long chips = bus->unpolled;
	bool turned = !turn_to_read(bus);
	unsigned int chip;

	for_each_set_bit(chip, &chips, CS1671_MAX_CHIPS)
		if (!turned || !becomes_ready(bus, chip))
			bus->lost |= BIT(chip);

	turn_to_write(bus);
	bus->unpolled = 0;
}

static void cs1671_bus_write(struct cs1671_sink *sink, u8 addressed, bool data, u8 byte)
{
	struct cs1671_bus *bus = container_of(sink, struct cs1671_bus, sink);
	unsigned long chips;
	unsigned int chip;

	if (addressed & bus->unpolled)
		poll_chips(bus);

	chips = addressed & ~bus->lost;
	if (!chips)
		return;

	/* Data goes out before E rises, as some compatible chips sample early. */
	set_pins(bus, byte | (data ? BIT(CS1671_PIN_RS) : 0) | selects_for(bus, chips));
	cond_resched();

	for_each_set_bit(chip, &chips, CS1671_MAX_CHIPS)
		cms_pace_hold(&bus->pace, bus->free_at[chip], 0);
	raise_enable(bus);
	lower_enable(bus);

	for_each_set_bit(chip, &chips, CS1671_MAX_CHIPS)
		bus->free_at[chip] = ktime_add_ns(bus->last_fall, bus->busy_ns);
	if (!bus->busy_ns)
		bus->unpolled |= chips;
}

/* Call before each plan. Chips that were lost get another try. */
void cs1671_bus_begin(struct cs1671_bus *bus)
{
	cms_pace_begin(&bus->pace);

	if (bus->lost) {
		bus->unpolled |= bus->lost;
		bus->lost = 0;
		poll_chips(bus);
	}
}

/* Call after each plan, so that the pins may be given back at once. */
void cs1671_bus_end(struct cs1671_bus *bus)
{
	wait_for_hold(bus);
}

/* Call once the pins are held with E low, and again whenever power may have been off. */
void cs1671_bus_start(struct cs1671_bus *bus, u8 chips)
{
	bus->sink.write = cs1671_bus_write;
	bus->unpolled = bus->busy_ns ? 0 : chips;
	cms_pace_begin(&bus->pace);

	if (bus->reset) {
		gpiod_set_value_cansleep(bus->reset, 1);
		cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), CS1671_RESET_NS);
		cms_pace_wait(&bus->pace);
		gpiod_set_value_cansleep(bus->reset, 0);
	}

	/* Without the pin, the panel's own reset may only just have ended. */
	cms_pace_hold(&bus->pace, cms_pace_now(&bus->pace), CS1671_AFTER_RESET_NS);
	cms_pace_wait(&bus->pace);
}
