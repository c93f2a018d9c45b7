// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CMS1620B's keys as an input device.
 *
 * The input core's poller has one fixed interval. This scans again as soon as
 * a key has had its time to settle, so a press need not span two slow polls.
 */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>

#include "cms1620b.h"
#include "common/property.h"
#include "debounce.h"

#define DEFAULT_POLL_MS		20
#define MAX_POLL_MS		10000
#define DEFAULT_DEBOUNCE_MS	20
#define MAX_DEBOUNCE_MS		1000

struct cms1620b_keys {
	struct cms1620b *chip;
	struct input_dev *input;
	u32 poll_ms;
	u32 debounce_ms;
	unsigned short codes[CMS1620B_KEYS];
	/* The work alone touches the rest while the device is open. */
	struct delayed_work work;
	struct cms1620b_debounce state;
	unsigned int starts;
};

static int scan(struct cms1620b_keys *keys)
{
	struct cms1620b *chip = keys->chip;
	struct seg_serial *bus = &chip->display.bus;
	struct seg_frame frame = {};
	int bits;

	guard(mutex)(&chip->display.worker.bus_lock);

	if (!chip->display.worker.running)
		return -ESHUTDOWN;

	/* The input core lets go of all keys at suspend. */
	if (keys->starts != chip->starts) {
		keys->starts = chip->starts;
		keys->state = (struct cms1620b_debounce){};
	}

	seg_frame_add(&frame, CMS1620B_READ_KEYS, 8);
	seg_serial_begin(bus, &frame);
	bits = seg_serial_read(bus, CMS1620B_SCAN_BITS);
	seg_serial_end(bus);
	chip->reading = true;

	return bits < 0 ? bits : cms1620b_decode_keys(bits);
}

static void report(struct cms1620b_keys *keys, u8 changed)
{
	unsigned int key;

	for (key = 0; key < CMS1620B_KEYS; key++) {
		if (!(changed & BIT(key)))
			continue;

		input_event(keys->input, EV_MSC, MSC_SCAN, key);
		input_report_key(keys->input, keys->codes[key], keys->state.down & BIT(key));
	}
	input_sync(keys->input);
}

static void poll_after(struct cms1620b_keys *keys, u32 ms)
{
	queue_delayed_work(system_freezable_power_efficient_wq, &keys->work, msecs_to_jiffies(ms));
}

static void cms1620b_keys_poll(struct work_struct *work)
{
	struct cms1620b_keys *keys = container_of(work, struct cms1620b_keys, work.work);
	int pressed = scan(keys);
	u8 before = keys->state.down;
	bool settling;

	settling = cms1620b_debounce(&keys->state, pressed, ktime_to_ms(ktime_get()),
				     keys->debounce_ms);
	if (keys->state.down != before)
		report(keys, keys->state.down ^ before);

	poll_after(keys, settling ? min(keys->poll_ms, keys->debounce_ms) : keys->poll_ms);
}

static int cms1620b_keys_open(struct input_dev *input)
{
	poll_after(input_get_drvdata(input), 0);

	return 0;
}

static void cms1620b_keys_close(struct input_dev *input)
{
	struct cms1620b_keys *keys = input_get_drvdata(input);
	u8 before;

	cancel_delayed_work_sync(&keys->work);

	/* Nobody would see the key go up, and it would repeat until the next open. */
	before = keys->state.down;
	keys->state = (struct cms1620b_debounce){};
	report(keys, before);
}

/* matrix_keypad_build_keymap() would pass a key given twice, and not say what is allowed. */
static int read_keymap(struct device *dev, struct cms1620b_keys *keys)
{
	int count = device_property_count_u32(dev, "linux,keymap");
	u32 entries[CMS1620B_KEYS];
	unsigned long seen = 0;
	int i;

	if (count < 1 || count > CMS1620B_KEYS ||
	    !cms_read_cells(dev_fwnode(dev), "linux,keymap", entries, count))
		return cms_bad_property(dev, dev_fwnode(dev), "linux,keymap",
					"must be 1 to %d keys", CMS1620B_KEYS);

	for (i = 0; i < count; i++) {
		unsigned int key = KEY_COL(entries[i]);
		unsigned int code = KEY_VAL(entries[i]);

		if (KEY_ROW(entries[i]) || key >= CMS1620B_KEYS || code > KEY_MAX ||
		    __test_and_set_bit(key, &seen))
			return cms_bad_property(dev, dev_fwnode(dev), "linux,keymap",
						"%#010x: must be row 0, column 0 to 5 (each once), code 0 to %d",
						entries[i], KEY_MAX);

		keys->codes[key] = code;
		input_set_capability(keys->input, EV_KEY, code);
	}

	return 0;
}

int devm_cms1620b_add_keys(struct cms1620b *chip)
{
	struct device *dev = chip->display.dev;
	struct cms1620b_keys *keys;
	struct input_dev *input;
	int ret;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	keys->chip = chip;
	keys->input = input;
	keys->poll_ms = DEFAULT_POLL_MS;
	keys->debounce_ms = DEFAULT_DEBOUNCE_MS;
	INIT_DELAYED_WORK(&keys->work, cms1620b_keys_poll);

	ret = cms_read_range(dev, "poll-interval", 1, MAX_POLL_MS, &keys->poll_ms) ?:
	      cms_read_range(dev, "debounce-delay-ms", 0, MAX_DEBOUNCE_MS, &keys->debounce_ms) ?:
	      read_keymap(dev, keys);
	if (ret)
		return ret;

	input->name = "cms1620b keys";
	input->phys = dev_name(dev);
	input->id.bustype = BUS_HOST;
	input->open = cms1620b_keys_open;
	input->close = cms1620b_keys_close;
	input->keycode = keys->codes;
	input->keycodesize = sizeof(keys->codes[0]);
	input->keycodemax = CMS1620B_KEYS;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);
	input_set_drvdata(input, keys);

	return input_register_device(input);
}
