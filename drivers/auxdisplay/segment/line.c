// SPDX-License-Identifier: GPL-2.0-only
/* A line of digits as a linedisp device. */

#include <linux/slab.h>
#include <linux/sprintf.h>

#include "compat/linedisp.h"
#include "map.h"

/**
 * struct seg_line - a line; freed with its device, which may outlive the binding
 * @linedisp: the core's state
 * @display: the chip
 * @map: the digits
 * @shape: their marks
 * @link: name of the link to @linedisp
 * @message: the core's message when it last called, to tell a new one from a step
 * @text: that message
 * @scrolls: it does not fit
 * @step: the core's timer function
 *
 * Writers come one at a time and stop the timer first, so updates never overlap.
 */
struct seg_line {
	struct linedisp linedisp;
	struct seg_display *display;
	const struct seg_line_map *map;
	struct seg_shape shape;
	char link[sizeof("line" __stringify(SEG_MAX_LINES))];
	const char *message;
	struct seg_text text;
	bool scrolls;
	void (*step)(struct timer_list *timer);
};

static struct seg_line *to_line(struct linedisp *linedisp)
{
	return container_of(linedisp, struct seg_line, linedisp);
}

static int seg_line_get_map_type(struct linedisp *linedisp)
{
	return to_line(linedisp)->map->strokes == 7 ? LINEDISP_MAP_SEG7 : LINEDISP_MAP_SEG14;
}

static u16 glyph(const struct linedisp_map *font, u8 ch)
{
	return font->type == LINEDISP_MAP_SEG7 ? seg_glyph7(&font->map.seg7, ch) :
						 seg_glyph14(&font->map.seg14, ch);
}

static void draw(struct seg_line *line, const struct seg_cell *cells)
{
	const struct linedisp_map *font = line->linedisp.map;
	struct seg_display *display = line->display;
	unsigned int i;

	scoped_guard(spinlock_irqsave, &display->lock)
		for (i = 0; i < line->map->count; i++)
			seg_draw_digit(display->ram, &line->map->digits[i],
				       glyph(font, cells[i].ch), cells[i].marks);
}

/*
 * The core counts bytes, so it would wake up for ever to scroll "12:34" on four
 * digits. It has no call to prevent that, but it cannot start a timer that is
 * shut down. It has stopped the timer whenever it brings a new message.
 */
static void allow_steps(struct seg_line *line, bool allow)
{
	struct timer_list *timer = &line->linedisp.timer;

	WARN_ON_ONCE(timer_pending(timer));

	if (!allow && timer->function) {
		line->step = timer->function;
		timer_shutdown(timer);
	} else if (allow && !timer->function) {
		timer_setup(timer, line->step, 0);
	}
}

static void seg_line_update(struct linedisp *linedisp)
{
	struct seg_line *line = to_line(linedisp);
	struct seg_cell cells[SEG_MAX_DIGITS];

	if (!linedisp->message || linedisp->message != line->message) {
		line->message = linedisp->message;
		seg_text_init(&line->text, line->message, linedisp->message_len);
		line->scrolls = !seg_text_fit(&line->text, &line->shape, cells);
		allow_steps(line, line->scrolls);
	} else if (!line->scrolls) {
		return;
	}

	if (line->scrolls)
		seg_text_scroll(&line->text, &line->shape, cells);

	draw(line, cells);
	cms_worker_kick(&line->display->worker);
}

static const struct linedisp_ops seg_line_ops = {
	.get_map_type = seg_line_get_map_type,
	.update = seg_line_update,
};

static void seg_line_release(struct device *dev)
{
	dev->type->release(dev);
	kfree(container_of(dev, struct seg_line, linedisp.dev));
}

static void seg_line_remove(void *data)
{
	struct seg_line *line = data;

	sysfs_remove_link(&line->display->dev->kobj, line->link);
	linedisp_unregister(&line->linedisp);
}

int devm_seg_line_add(struct seg_display *display, unsigned int number,
		      const struct seg_line_map *map)
{
	struct seg_line *line;
	unsigned int i;
	int ret;

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	line->display = display;
	line->map = map;
	line->shape.digits = map->count;
	for (i = 0; i < map->count; i++)
		line->shape.marks[i] = seg_digit_marks(&map->digits[i]);
	snprintf(line->link, sizeof(line->link), "line%u", number);

	ret = linedisp_register(&line->linedisp, display->dev, map->count, &seg_line_ops);
	if (ret) {
		kfree(line);
		return ret;
	}
	line->linedisp.dev.release = seg_line_release;

	ret = devm_add_action_or_reset(display->dev, seg_line_remove, line);
	if (ret)
		return ret;

	ret = linedisp_lock_files(&line->linedisp);
	if (ret)
		return ret;

	return sysfs_create_link(&display->dev->kobj, &line->linedisp.dev.kobj, line->link);
}
