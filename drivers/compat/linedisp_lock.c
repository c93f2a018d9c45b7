// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's linedisp core has no lock, so two writers could free one message
 * twice. This replaces its files with ones that call it under the device's lock.
 */

#include <linux/cleanup.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "linedisp.h"

static const struct device_attribute *core_attribute(struct device *dev, const char *name)
{
	const struct attribute_group *group = dev->type->groups[0];
	unsigned int i;

	for (i = 0; group->attrs[i]; i++)
		if (!strcmp(group->attrs[i]->name, name))
			return container_of(group->attrs[i], struct device_attribute, attr);

	return NULL;
}

static ssize_t locked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	guard(device)(dev);

	/* The core would print "(null)". */
	if (!strcmp(attr->attr.name, "message") &&
	    !container_of(dev, struct linedisp, dev)->message)
		return sysfs_emit(buf, "\n");

	return core_attribute(dev, attr->attr.name)->show(dev, attr, buf);
}

static ssize_t locked_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	guard(device)(dev);

	return core_attribute(dev, attr->attr.name)->store(dev, attr, buf, count);
}

static const struct device_attribute locked_files[] = {
	__ATTR(message, 0644, locked_show, locked_store),
	__ATTR(scroll_step_ms, 0644, locked_show, locked_store),
};

/* Call after linedisp_register(). The core removes the files, by their names. */
int linedisp_lock_files(struct linedisp *linedisp)
{
	struct device *dev = &linedisp->dev;
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(locked_files); i++) {
		const struct device_attribute *locked = &locked_files[i];
		const struct device_attribute *core = core_attribute(dev, locked->attr.name);

		if (!core || !core->show || !core->store)
			continue;

		device_remove_file(dev, core);
		ret = device_create_file(dev, locked);
		if (ret)
			return ret;
	}

	return 0;
}
