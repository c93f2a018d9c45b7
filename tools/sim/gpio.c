// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO controller with simulated display chips behind it, so that the
 * drivers under test are the ones that ship.
 */

#include <linux/bitmap.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "sim.h"

enum sim_action { SIM_SET, SIM_OUTPUT, SIM_INPUT, SIM_RELEASE };

static struct dentry *sim_root;

/* Interrupts go out after the unlock, because a handler may use the pins. */
static __always_inline void sim_unlock(struct sim_gpio *sim, unsigned long flags)
	__releases(&sim->lock)
{
	u64 pending = sim->irq_pending;

	sim->irq_pending = 0;
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	if (unlikely(pending))
		sim_irq_deliver(sim, pending);
}

static bool sim_set_lines(struct sim_gpio *sim, u64 mask, u64 lines)
{
	u64 changed = (lines ^ sim->lines) & mask;

	sim->lines ^= changed;
	if (unlikely(changed & sim->irq_unmasked))
		sim->irq_pending |= changed & sim->irq_unmasked &
				    ((lines & sim->irq_rising) | (~lines & sim->irq_falling));
	return changed;
}

static void sim_settle_bare(struct sim_gpio *sim, u64 mask)
{
	sim_set_lines(sim, mask, sim->levels | ~sim->driven);
}

/* Passes on what a model did to its outputs. */
static __always_inline void sim_settle(struct sim_socket *socket, u64 now)
{
	struct sim_chip *chip = socket->chip;

	if (sim_set_lines(socket->sim, chip->pins, sim_chip_lines(chip)) && socket->tracing)
		sim_trace_record(socket, now);

	if (likely(chip->wake_at == socket->timer_at))
		return;
	socket->timer_at = chip->wake_at;
	if (chip->wake_at)
		hrtimer_start(&socket->timer, ns_to_ktime(chip->wake_at), HRTIMER_MODE_ABS_HARD);
	else
		hrtimer_try_to_cancel(&socket->timer);
}

static enum hrtimer_restart sim_socket_wake(struct hrtimer *timer)
{
	struct sim_socket *socket = container_of(timer, struct sim_socket, timer);
	struct sim_gpio *sim = socket->sim;
	unsigned long flags;
	u64 now;

	raw_spin_lock_irqsave(&sim->lock, flags);
	now = ktime_get_ns();
	socket->timer_at = 0;
	sim_chip_advance(socket->chip, now);
	sim_settle(socket, now);
	sim_unlock(sim, flags);
	return HRTIMER_NORESTART;
}

static void sim_set_owner(struct sim_gpio *sim, u64 pins, struct sim_socket *socket)
{
	for (u64 left = pins; left; left &= left - 1)
		sim->owners[__ffs64(left)] = socket;
	sim->plugged = socket ? sim->plugged | pins : sim->plugged & ~pins;
}

/* Powers the chip up, unless one of its lines leads to another chip. */
int sim_socket_connect(struct sim_socket *socket)
{
	struct sim_chip *chip = socket->chip;
	struct sim_gpio *sim = socket->sim;
	unsigned long flags;
	int ret = -EINVAL;

#ifdef SIM_HAVE_HRTIMER_SETUP
	hrtimer_setup(&socket->timer, sim_socket_wake, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
#else
	hrtimer_init(&socket->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	socket->timer.function = sim_socket_wake;
#endif

	raw_spin_lock_irqsave(&sim->lock, flags);
	if (!(sim->plugged & chip->pins)) {
		u64 now = ktime_get_ns();

		sim_set_owner(sim, chip->pins, socket);
		sim_chip_attach(chip, sim->driven, sim->levels, now);
		sim_settle(socket, now);
		ret = 0;
	}
	sim_unlock(sim, flags);
	return ret;
}

void sim_socket_disconnect(struct sim_socket *socket)
{
	struct sim_gpio *sim = socket->sim;
	u64 pins = socket->chip->pins;
	unsigned long flags;

	/* First, or a GPIO call could start the timer again. */
	raw_spin_lock_irqsave(&sim->lock, flags);
	sim_set_owner(sim, pins, NULL);
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	hrtimer_cancel(&socket->timer);

	raw_spin_lock_irqsave(&sim->lock, flags);
	sim_settle_bare(sim, pins);
	sim_unlock(sim, flags);
}

int sim_socket_control(struct sim_socket *socket, int argc, char **argv)
{
	struct sim_gpio *sim = socket->sim;
	unsigned long flags;
	u64 now;
	int ret;

	raw_spin_lock_irqsave(&sim->lock, flags);
	now = ktime_get_ns();
	ret = sim_chip_control(socket->chip, argc, argv, now);
	sim_settle(socket, now);
	sim_unlock(sim, flags);
	return ret;
}

void sim_socket_snapshot(struct sim_socket *socket, struct sim_chip *copy)
{
	struct sim_gpio *sim = socket->sim;
	unsigned long flags;
	u64 now;

	raw_spin_lock_irqsave(&sim->lock, flags);
	now = ktime_get_ns();
	sim_chip_advance(socket->chip, now);
	sim_settle(socket, now);
	memcpy(copy, socket->chip, socket->chip->model->size);
	sim_unlock(sim, flags);
}

/* As on an expander, the pins move at the end of the transfer. */
static struct sim_gpio *sim_begin_call(struct gpio_chip *gc)
{
	struct sim_gpio *sim = container_of(gc, struct sim_gpio, gc);

	if (sim->sleep_us)
		usleep_range(sim->sleep_us, sim->sleep_us);
	return sim;
}

static void sim_write(struct gpio_chip *gc, enum sim_action action, u64 mask, u64 levels)
{
	struct sim_gpio *sim = sim_begin_call(gc);
	unsigned long flags;
	u64 now, left;

	raw_spin_lock_irqsave(&sim->lock, flags);
	now = ktime_get_ns();
	sim->levels = (sim->levels & ~mask) | (levels & mask);
	if (action == SIM_OUTPUT)
		sim->driven |= mask;
	else if (action != SIM_SET)
		sim->driven &= ~mask;

	for (left = mask & sim->plugged; left;) {
		struct sim_socket *socket = sim->owners[__ffs64(left)];
		struct sim_chip *chip = socket->chip;

		chip->count.irqs_off_calls += !!irqs_disabled_flags(flags);
		if (action == SIM_RELEASE)
			sim_chip_release(chip, mask, now);
		else
			sim_chip_drive(chip, mask, sim->driven, sim->levels, now);
		sim_settle(socket, now);
		left &= ~chip->pins;
	}
	if (mask & ~sim->plugged)
		sim_settle_bare(sim, mask & ~sim->plugged);
	sim_unlock(sim, flags);
}

static u64 sim_read(struct gpio_chip *gc, u64 mask)
{
	struct sim_gpio *sim = sim_begin_call(gc);
	u64 now, left, lines;
	unsigned long flags;

	raw_spin_lock_irqsave(&sim->lock, flags);
	now = ktime_get_ns();
	lines = sim->lines & ~sim->plugged;
	for (left = mask & sim->plugged; left;) {
		struct sim_chip *chip = sim->owners[__ffs64(left)]->chip;

		chip->count.irqs_off_calls += !!irqs_disabled_flags(flags);
		lines |= sim_chip_sample(chip, mask, now) & chip->pins;
		left &= ~chip->pins;
	}
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	return lines & mask;
}

static u64 sim_from_bitmap(const unsigned long *bitmap)
{
	u64 word = bitmap[0];

	if (BITS_PER_LONG == 32)
		word |= (u64)bitmap[1] << 32;
	return word;
}

static int sim_get(struct gpio_chip *gc, unsigned int line)
{
	return !!sim_read(gc, BIT_ULL(line));
}

static int sim_get_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	DECLARE_BITMAP(lines, SIM_LINES);

	bitmap_from_u64(lines, sim_read(gc, sim_from_bitmap(mask)));
	bitmap_replace(bits, bits, lines, mask, SIM_LINES);
	return 0;
}

#ifdef SIM_GPIO_SET_RETURNS
static int sim_set(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_write(gc, SIM_SET, BIT_ULL(line), value ? U64_MAX : 0);
	return 0;
}

static int sim_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	sim_write(gc, SIM_SET, sim_from_bitmap(mask), sim_from_bitmap(bits));
	return 0;
}
#else
static void sim_set(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_write(gc, SIM_SET, BIT_ULL(line), value ? U64_MAX : 0);
}

static void sim_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	sim_write(gc, SIM_SET, sim_from_bitmap(mask), sim_from_bitmap(bits));
}
#endif

static int sim_direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_write(gc, SIM_OUTPUT, BIT_ULL(line), value ? U64_MAX : 0);
	return 0;
}

static int sim_direction_input(struct gpio_chip *gc, unsigned int line)
{
	sim_write(gc, SIM_INPUT, BIT_ULL(line), 0);
	return 0;
}

static int sim_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *sim = container_of(gc, struct sim_gpio, gc);
	unsigned long flags;
	u64 driven;

	raw_spin_lock_irqsave(&sim->lock, flags);
	driven = sim->driven;
	raw_spin_unlock_irqrestore(&sim->lock, flags);
	return driven & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* A pin that is given back turns into an input, as on a Raspberry Pi. */
static void sim_free(struct gpio_chip *gc, unsigned int line)
{
	sim_write(gc, SIM_RELEASE, BIT_ULL(line), 0);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_gpio *sim;
	int ret;

	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;
	raw_spin_lock_init(&sim->lock);
	sim->lines = U64_MAX;
	device_property_read_u32(dev, "sleep-us", &sim->sleep_us);

	sim->gc.label = devm_kasprintf(dev, GFP_KERNEL, "%pfwP", dev_fwnode(dev));
	if (!sim->gc.label)
		return -ENOMEM;
	sim->gc.parent = dev;
	sim->gc.owner = THIS_MODULE;
	sim->gc.base = -1;
	sim->gc.ngpio = SIM_LINES;
	sim->gc.can_sleep = sim->sleep_us;
	sim->gc.free = sim_free;
	sim->gc.get_direction = sim_get_direction;
	sim->gc.direction_input = sim_direction_input;
	sim->gc.direction_output = sim_direction_output;
	sim->gc.get = sim_get;
	sim->gc.get_multiple = sim_get_multiple;
	sim->gc.set = sim_set;
	sim->gc.set_multiple = sim_set_multiple;

	ret = sim_irq_add(sim);
	if (ret)
		return ret;

	ret = sim_debugfs_add(sim, sim_root);
	if (ret)
		return ret;

	return devm_gpiochip_add_data(dev, &sim->gc, sim);
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "cms-displays,sim-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.driver = {
		.name = "cms-sim",
		.of_match_table = sim_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = sim_probe,
};

static int __init sim_init(void)
{
	int ret;

	sim_root = debugfs_create_dir("cms-sim", NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret)
		debugfs_remove(sim_root);
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(sim_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("GPIO controller with simulated CMS1621, CMS1620B and CS1671 chips");
MODULE_LICENSE("GPL");
