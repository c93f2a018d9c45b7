/* SPDX-License-Identifier: GPL-2.0-only */
/* The optional vdd-supply of every chip. */

#ifndef CMS_COMMON_SUPPLY_H
#define CMS_COMMON_SUPPLY_H

#include <linux/device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

static inline void __cms_power_off(void *supply)
{
	regulator_disable(supply);
}

/**
 * cms_power_on() - turn the supply on until the device is unbound
 * @dev: the device
 * @microvolts: NULL, or receives the voltage, which is not above 0 if unknown
 *
 * devm_regulator_get_enable_read_voltage() would refuse a plain power switch.
 *
 * Return: 0, or an error that has been logged.
 */
static inline int cms_power_on(struct device *dev, int *microvolts)
{
	struct regulator *supply;
	int ret;

	if (microvolts)
		*microvolts = 0;
	if (!IS_ENABLED(CONFIG_REGULATOR) || !device_property_present(dev, "vdd-supply"))
		return 0;

	supply = devm_regulator_get_optional(dev, "vdd");
	ret = PTR_ERR_OR_ZERO(supply) ?: regulator_enable(supply);
	if (ret)
		return dev_err_probe(dev, ret, "%pfw: vdd-supply: must be a working regulator\n",
				     dev_fwnode(dev));

	if (microvolts)
		*microvolts = regulator_get_voltage(supply);

	return devm_add_action_or_reset(dev, __cms_power_off, supply);
}

#endif
