// SPDX-License-Identifier: GPL-2.0-only
/* A line display core with the kernel's files, for kernels built without one. */

#include <generated/utsrelease.h>
#include <linux/cleanup.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "kernel.h"
#include "linedisp.h"

#ifdef CONFIG_PANEL_BOOT_MESSAGE
#define GREETING	CONFIG_PANEL_BOOT_MESSAGE
#else
#define GREETING	"Linux " UTS_RELEASE "       "
#endif

#define DEFAULT_STEP_MS	500

static DEFINE_IDA(line_numbers);

static struct linedisp *to_linedisp(struct device *dev)
{
	return container_of(dev, struct linedisp, dev);
}

static bool scrolls(const struct linedisp *line)
{
	return line->scroll_rate && line->message_len > line->num_chars;
}

static void show_step(struct linedisp *line)
{
	line->ops->update(line);
	if (scrolls(line))
		mod_timer(&line->timer, jiffies + line->scroll_rate);
}

static void step_due(struct timer_list *timer)
{
	struct linedisp *line = timer_container_of(line, timer, timer);

	show_step(line);
}

/* Returns whether a step was to come. */
static bool stop_steps(struct linedisp *line)
{
	lockdep_assert_held(&line->lock);

	return timer_delete_sync(&line->timer);
}

static int set_message(struct linedisp *line, const char *text, size_t len)
{
	char *copy = NULL;

	if (len && text[len - 1] == '\n')
		len--;
	if (len) {
		copy = kmemdup_nul(text, len, GFP_KERNEL);
		if (!copy)
			return -ENOMEM;
	}

	guard(mutex)(&line->lock);

	stop_steps(line);
	kfree(line->message);
	line->message = copy;
	line->message_len = len;
	show_step(line);

	return 0;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *line = to_linedisp(dev);

	guard(mutex)(&line->lock);

	return sysfs_emit(buf, "%s\n", line->message ?: "");
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return set_message(to_linedisp(dev), buf, count) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_linedisp(dev)->num_chars);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *line = to_linedisp(dev);

	guard(mutex)(&line->lock);

	return sysfs_emit(buf, "%u\n", jiffies_to_msecs(line->scroll_rate));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct linedisp *line = to_linedisp(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	guard(mutex)(&line->lock);

	stop_steps(line);
	line->scroll_rate = msecs_to_jiffies(ms);
	if (scrolls(line))
		show_step(line);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static size_t font_size(const struct linedisp_map *map)
{
	return map->type == LINEDISP_MAP_SEG7 ? sizeof(map->map.seg7) : sizeof(map->map.seg14);
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct linedisp *line = to_linedisp(dev);

	guard(mutex)(&line->lock);

	memcpy(buf, &line->map->map, font_size(line->map));
	return font_size(line->map);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct linedisp *line = to_linedisp(dev);
	bool was_scrolling;

	if (count != font_size(line->map))
		return -EINVAL;

	guard(mutex)(&line->lock);

	was_scrolling = stop_steps(line);
	memcpy(&line->map->map, buf, count);
	if (was_scrolling)
		add_timer(&line->timer);

	return count;
}

static struct device_attribute dev_attr_map_seg7 = __ATTR(map_seg7, 0644, font_show, font_store);
static struct device_attribute dev_attr_map_seg14 = __ATTR(map_seg14, 0644, font_show, font_store);

static struct attribute *line_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

static umode_t line_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	bool seg7 = to_linedisp(kobj_to_dev(kobj))->map->type == LINEDISP_MAP_SEG7;
	struct device_attribute *other_font = seg7 ? &dev_attr_map_seg14 : &dev_attr_map_seg7;

	return attr == &other_font->attr ? 0 : attr->mode;
}

static const struct attribute_group line_group = {
	.attrs = line_attrs,
	.is_visible = line_attr_mode,
};
__ATTRIBUTE_GROUPS(line);

static void line_release(struct device *dev)
{
	struct linedisp *line = to_linedisp(dev);

	mutex_destroy(&line->lock);
	kfree(line->message);
	kfree(line->map);
	ida_free(&line_numbers, dev->id);
}

static const struct device_type line_type = {
	.groups = line_groups,
	.release = line_release,
};

static int publish(struct linedisp *line)
{
	static const SEG7_DEFAULT_MAP(default_seg7);
	static const SEG14_DEFAULT_MAP(default_seg14);
	int ret;

	line->map = kzalloc(sizeof(*line->map), GFP_KERNEL);
	if (!line->map)
		return -ENOMEM;

	line->map->type = line->ops->get_map_type(line);
	if (line->map->type == LINEDISP_MAP_SEG7)
		line->map->map.seg7 = default_seg7;
	else
		line->map->map.seg14 = default_seg14;

	ret = dev_set_name(&line->dev, "linedisp.%u", line->dev.id);
	if (ret)
		return ret;

	ret = set_message(line, GREETING, strlen(GREETING));
	if (ret)
		return ret;

	return device_add(&line->dev);
}

int linedisp_register(struct linedisp *line, struct device *parent,
		      unsigned int num_chars, const struct linedisp_ops *ops)
{
	int ret;

	ret = ida_alloc(&line_numbers, GFP_KERNEL);
	if (ret < 0)
		return ret;

	memset(line, 0, sizeof(*line));
	line->dev.id = ret;
	line->dev.parent = parent;
	line->dev.type = &line_type;
	line->ops = ops;
	line->num_chars = num_chars;
	line->scroll_rate = msecs_to_jiffies(DEFAULT_STEP_MS);
	mutex_init(&line->lock);
	timer_setup(&line->timer, step_due, 0);
	device_initialize(&line->dev);

	ret = publish(line);
	if (ret) {
		timer_shutdown_sync(&line->timer);
		put_device(&line->dev);
	}

	return ret;
}

void linedisp_unregister(struct linedisp *line)
{
	/* This waits for the writers, which could start the timer again. */
	device_del(&line->dev);
	timer_shutdown_sync(&line->timer);
	put_device(&line->dev);
}
