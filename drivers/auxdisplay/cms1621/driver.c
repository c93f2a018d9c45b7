// SPDX-License-Identifier: GPL-2.0-only
/* CMS1621, CS1621 and HT1621 segment LCD controllers, on GPIOs. */

#include <linux/clk.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "cms1621.h"
#include "common/property.h"
#include "common/supply.h"

#define MIN_BUS_HZ	4000
#define MAX_BUS_HZ	500000
#define FAST_TIMING_UV	4500000

static int cms1621_place(struct seg_display *display, const u32 pair[2], const char **allowed)
{
	struct cms1621 *lcd = to_cms1621(display);

	if (pair[0] >= CMS1621_ADDRESSES || pair[1] >= CMS1621_COMMONS)
		*allowed = "the address must be 0 to 31, and the bit 0 to 3";
	else if (lcd->part->missing_segs & BIT(pair[0]))
		*allowed = "this part lacks SEG6 to SEG8; the address must be 0 to 5 or 9 to 31";
	else if (pair[1] >= lcd->setup.commons)
		*allowed = "that COM is not driven; the bit must be less than cmsemicon,commons";
	else
		return SEG_PLACE(pair[0], pair[1]);

	return -EINVAL;
}

static u8 cms1621_ram_mask(struct seg_display *display, unsigned int address)
{
	return GENMASK(CMS1621_COMMONS - 1, 0);
}

static const struct seg_chip cms1621_chip = {
	.addresses = CMS1621_ADDRESSES,
	.place = cms1621_place,
	.ram_mask = cms1621_ram_mask,
	.send = cms1621_send,
};

static bool has_timebase(struct device *dev)
{
	return device_property_present(dev, "interrupts") ||
	       device_property_present(dev, "interrupts-extended");
}

static int check_features(struct cms1621 *lcd)
{
	static const struct {
		const char *property;
		const char *pin;
	} features[] = {
		{ "rd-gpios", "/RD" },
		{ "interrupts", "/IRQ" },
		{ "interrupts-extended", "/IRQ" },
		{ "cmsemicon,watchdog", "/IRQ" },
		{ "cmsemicon,buzzer", "buzzer" },
		{ "clocks", "crystal or clock" },
	};
	struct device *dev = lcd->display.dev;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(features); i++)
		if (lcd->part->three_wire && device_property_present(dev, features[i].property))
			return cms_bad_property(dev, dev_fwnode(dev), features[i].property,
						"must be absent, as this part has no %s pin",
						features[i].pin);

	if (has_timebase(dev) && device_property_present(dev, "cmsemicon,watchdog"))
		return cms_bad_property(dev, dev_fwnode(dev), "cmsemicon,watchdog",
					"must not come with interrupts, as both need /IRQ");

	return 0;
}

static int get_source(struct device *dev, enum cms1621_source *source)
{
	struct clk *clock = devm_clk_get_optional_enabled(dev, NULL);

	if (IS_ERR(clock))
		return dev_err_probe(dev, PTR_ERR(clock), "%pfw: clocks: must be one clock\n",
				     dev_fwnode(dev));

	if (!clock) {
		*source = CMS1621_RC_256K;
		return 0;
	}

	switch (clk_get_rate(clock)) {
	case 32768:
		*source = CMS1621_XTAL_32K;
		return 0;
	case 256000:
	case 262144:
		*source = CMS1621_EXT_256K;
		return 0;
	default:
		return cms_bad_property(dev, dev_fwnode(dev), "clocks",
					"must run at 32768 Hz, or at 256000 or 262144 Hz");
	}
}

static int read_setup(struct device *dev, struct cms1621_setup *setup)
{
	setup->bias = 3;
	setup->commons = CMS1621_COMMONS;

	return cms_read_range(dev, "cmsemicon,bias", 2, 3, &setup->bias) ?:
	       cms_read_range(dev, "cmsemicon,commons", 2, CMS1621_COMMONS, &setup->commons) ?:
	       get_source(dev, &setup->source);
}

static int open_bus(struct cms1621 *lcd)
{
	struct seg_serial *bus = &lcd->display.bus;
	struct device *dev = lcd->display.dev;
	u32 max_hz = 0;
	int microvolts;
	int ret;

	ret = cms_read_range(dev, "clock-frequency", MIN_BUS_HZ, MAX_BUS_HZ, &max_hz);
	if (ret)
		return ret;

	ret = cms_power_on(dev, &microvolts);
	if (ret)
		return ret;

	/* /CS first, so that the chip ignores what the others do. */
	ret = cms_get_gpio(dev, "cs", true, GPIOD_OUT_LOW, &bus->select) ?:
	      cms_get_gpio(dev, "wr", true, GPIOD_OUT_LOW, &bus->write_clock) ?:
	      cms_get_gpio(dev, "rd", false, GPIOD_OUT_LOW, &bus->read_clock) ?:
	      cms_get_gpio(dev, "data", true, GPIOD_OUT_HIGH, &bus->data);
	if (ret)
		return ret;

	seg_serial_init(bus, microvolts >= FAST_TIMING_UV ? lcd->part->timing_5v :
							    lcd->part->timing_3v, max_hz);

	if (bus->read_clock && !cms1621_answers(lcd))
		return dev_err_probe(dev, -EIO,
				     "%pfw: rd-gpios: no chip answers; check its power and wires\n",
				     dev_fwnode(dev));

	return 0;
}

static int add_buzzer(struct cms1621 *lcd)
{
	if (!device_property_present(lcd->display.dev, "cmsemicon,buzzer"))
		return 0;
	if (!IS_ENABLED(CONFIG_INPUT))
		return seg_display_lacks(&lcd->display, "cmsemicon,buzzer", "INPUT");

	return devm_cms1621_add_buzzer(lcd);
}

static int add_counter(struct cms1621 *lcd)
{
	if (has_timebase(lcd->display.dev))
		return devm_cms1621_add_timebase(lcd);
	if (!device_property_present(lcd->display.dev, "cmsemicon,watchdog"))
		return 0;
	if (!IS_ENABLED(CONFIG_WATCHDOG_CORE))
		return seg_display_lacks(&lcd->display, "cmsemicon,watchdog", "WATCHDOG_CORE");

	return devm_cms1621_add_watchdog(lcd);
}

static int cms1621_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct cms1621 *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->part = device_get_match_data(dev);
	if (!lcd->part)
		return -ENODEV;

	seg_display_init(&lcd->display, dev, &cms1621_chip);

	ret = check_features(lcd);
	if (ret)
		return ret;

	ret = read_setup(dev, &lcd->setup);
	if (ret)
		return ret;

	ret = open_bus(lcd);
	if (ret)
		return ret;

	ret = devm_seg_display_add_glass(&lcd->display);
	if (ret)
		return ret;

	ret = devm_cms_worker_start(dev, &lcd->display.worker);
	if (ret)
		return ret;

	ret = add_buzzer(lcd);
	if (ret)
		return ret;

	return add_counter(lcd);
}

static const struct attribute_group *cms1621_groups[] = {
	&seg_display_group,
	&cms1621_readback_group,
	&cms1621_timebase_group,
	NULL
};

static const struct of_device_id cms1621_of_match[] = {
	{ .compatible = "cmsemicon,cms1621", .data = &cms1621_part_cms1621 },
	{ .compatible = "cmsemicon,cms1621c", .data = &cms1621_part_cms1621c },
	{ .compatible = "cmsemicon,cms1621e", .data = &cms1621_part_cms1621c },
	{ .compatible = "holtek,ht1621", .data = &cms1621_part_ht1621 },
	{ .compatible = "wxicore,cs1621", .data = &cms1621_part_ht1621 },
	{ }
};
MODULE_DEVICE_TABLE(of, cms1621_of_match);

static struct platform_driver cms1621_driver = {
	.driver = {
		.name = "cms1621",
		.of_match_table = cms1621_of_match,
		.dev_groups = cms1621_groups,
		.pm = pm_sleep_ptr(&seg_display_pm_ops),
	},
	.probe = cms1621_probe,
	.shutdown = seg_display_shutdown,
};
module_platform_driver(cms1621_driver);

MODULE_DESCRIPTION("CMS1621, CS1621 and HT1621 segment LCD driver");
MODULE_LICENSE("GPL");
