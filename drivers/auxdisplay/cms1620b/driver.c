// SPDX-License-Identifier: GPL-2.0-only
/* The CMS1620B LED and key controller, on GPIOs. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "cms1620b.h"
#include "common/property.h"
#include "common/supply.h"

#define MIN_BUS_HZ	1000
#define MAX_BUS_HZ	1000000

static struct cms1620b *to_cms1620b(struct seg_display *display)
{
	return container_of(display, struct cms1620b, display);
}

static void cms1620b_send(struct cms_worker *worker, enum cms_job job)
{
	struct cms1620b *chip = container_of(worker, struct cms1620b, display.worker);
	struct cms1620b_state wanted = { .grids = chip->modes.fewest };
	bool everything = job == CMS_JOB_START || job == CMS_JOB_REFRESH;
	struct seg_display *display = &chip->display;

	scoped_guard(spinlock_irqsave, &display->lock) {
		memcpy(wanted.ram, display->ram, sizeof(wanted.ram));
		wanted.brightness = seg_display_lit(display, job) ? chip->brightness : 0;
	}

	cms1620b_plan(&display->bus.sink, &wanted, everything ? NULL : &chip->sent, &chip->reading);
	chip->sent = wanted;
	if (job == CMS_JOB_START)
		chip->starts++;
}

static int cms1620b_place_pair(struct seg_display *display, const u32 pair[2], const char **allowed)
{
	int place = cms1620b_place(&to_cms1620b(display)->modes, pair[0], pair[1]);

	if (place == -ERANGE)
		*allowed = "the grid must be 0 to 6, and the segment 0 to 5 or 11 to 13";
	else
		*allowed = "must fit cmsemicon,grids: grids 4-6 are the pins of segments 13-11";

	return place;
}

static u8 cms1620b_mode_mask(struct seg_display *display, unsigned int address)
{
	return cms1620b_ram_mask(to_cms1620b(display)->modes.fewest, address);
}

static const struct seg_chip cms1620b_chip = {
	.addresses = CMS1620B_ADDRESSES,
	.place = cms1620b_place_pair,
	.ram_mask = cms1620b_mode_mask,
	.send = cms1620b_send,
};

static int read_settings(struct cms1620b *chip)
{
	struct device *dev = chip->display.dev;
	u32 grids = 0;
	int ret;

	ret = cms_read_range(dev, "cmsemicon,grids", CMS1620B_MIN_GRIDS, CMS1620B_MAX_GRIDS,
			     &grids);
	if (ret)
		return ret;

	chip->modes.fewest = grids ?: CMS1620B_MIN_GRIDS;
	chip->modes.most = grids ?: CMS1620B_MAX_GRIDS;

	/* The greatest brightness is the default one too. */
	chip->brightness = CMS1620B_MAX_BRIGHTNESS;
	ret = cms_read_range(dev, "max-brightness", 1, chip->brightness, &chip->brightness);
	if (ret)
		return ret;

	return cms_read_range(dev, "default-brightness", 0, chip->brightness, &chip->brightness);
}

static int open_bus(struct device *dev, struct seg_serial *bus)
{
	u32 max_hz = 0;
	int ret;

	ret = cms_read_range(dev, "clock-frequency", MIN_BUS_HZ, MAX_BUS_HZ, &max_hz);
	if (ret)
		return ret;

	ret = cms_power_on(dev, NULL);
	if (ret)
		return ret;

	/* STB first, so that the chip ignores what the others do. */
	ret = cms_get_gpio(dev, "stb", true, GPIOD_OUT_LOW, &bus->select) ?:
	      cms_get_gpio(dev, "clk", true, GPIOD_OUT_HIGH, &bus->write_clock) ?:
	      cms_get_gpio(dev, "dio", true, GPIOD_OUT_HIGH, &bus->data);
	if (ret)
		return ret;

	bus->read_clock = bus->write_clock;
	bus->clock_rest = true;
	seg_serial_init(bus, &cms1620b_timing, max_hz);

	return 0;
}

static int cms1620b_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct cms1620b *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	seg_display_init(&chip->display, dev, &cms1620b_chip);

	ret = read_settings(chip);
	if (ret)
		return ret;

	ret = open_bus(dev, &chip->display.bus);
	if (ret)
		return ret;

	ret = devm_seg_display_add_glass(&chip->display);
	if (ret)
		return ret;

	if (IS_ENABLED(CONFIG_LEDS_CLASS)) {
		ret = devm_cms1620b_add_brightness(chip);
		if (ret)
			return ret;
	}

	ret = devm_cms_worker_start(dev, &chip->display.worker);
	if (ret)
		return ret;

	if (!device_property_present(dev, "linux,keymap"))
		return 0;
	if (!IS_ENABLED(CONFIG_INPUT))
		return seg_display_lacks(&chip->display, "linux,keymap", "INPUT");

	return devm_cms1620b_add_keys(chip);
}

static const struct attribute_group *cms1620b_groups[] = {
	&seg_display_group,
	NULL
};

static const struct of_device_id cms1620b_of_match[] = {
	{ .compatible = "cmsemicon,cms1620b" },
	{ }
};
MODULE_DEVICE_TABLE(of, cms1620b_of_match);

static struct platform_driver cms1620b_driver = {
	.driver = {
		.name = "cms1620b",
		.of_match_table = cms1620b_of_match,
		.dev_groups = cms1620b_groups,
		.pm = pm_sleep_ptr(&seg_display_pm_ops),
	},
	.probe = cms1620b_probe,
	.shutdown = seg_display_shutdown,
};
module_platform_driver(cms1620b_driver);

MODULE_DESCRIPTION("CMS1620B LED digits and keys driver");
MODULE_LICENSE("GPL");
