// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets a display's keys type on its own terminal.
 *
 * An input handler connects to every input device of the display, so those need
 * not know of it. While the keys go to the terminal its handles are open, and as a
 * filter it keeps the keys from the console and from other readers. A program that
 * grabs a device gets its keys all the same.
 */

#include <linux/input.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "../term/keyboard.h"
#include "dev.h"
#include "tty.h"

const char * const nvfd_keys_to_names[] = {
	[NVFD_KEYS_TO_INPUT] = "input",
	[NVFD_KEYS_TO_TERMINAL] = "terminal",
};

/**
 * struct nvfd_tty_keyboard - an input device as the terminal's keyboard
 * @handle: the connection to the device
 * @taken: the keys whose last press went to the terminal
 * @repeat_code: the key that was pressed last
 * @repeat_work: types that key again, since the input core repeats no filtered key
 */
struct nvfd_tty_keyboard {
	struct input_handle handle;
	DECLARE_BITMAP(taken, KEY_CNT);
	unsigned int repeat_code;
	struct delayed_work repeat_work;
};

static struct nvfd_tty *nvfd_handler_tty(struct input_handler *handler)
{
	return container_of(handler, struct nvfd_tty, keys.handler);
}

/* Types a key, and has it typed again after the device's time @repeat, REP_DELAY or REP_PERIOD. */
static void nvfd_tty_type(struct nvfd_tty_keyboard *keyboard, unsigned int code,
			  unsigned int repeat)
{
	NVFD_BUF_ON_STACK(bytes, NVFD_KEY_BYTES_MAX);
	struct input_dev *input = keyboard->handle.dev;
	const unsigned long *down = input->key;

	nvfd_keyboard_type(code, test_bit(KEY_LEFTSHIFT, down) || test_bit(KEY_RIGHTSHIFT, down),
			   test_bit(KEY_LEFTCTRL, down) || test_bit(KEY_RIGHTCTRL, down), &bytes);
	nvfd_tty_receive(nvfd_handler_tty(keyboard->handle.handler), bytes.data, bytes.len);

	keyboard->repeat_code = code;
	cancel_delayed_work(&keyboard->repeat_work);
	if (test_bit(EV_REP, input->evbit) && input->rep[REP_DELAY] && input->rep[REP_PERIOD])
		schedule_delayed_work(&keyboard->repeat_work, msecs_to_jiffies(input->rep[repeat]));
}

static void nvfd_tty_repeat_work(struct work_struct *work)
{
	struct nvfd_tty_keyboard *keyboard =
		container_of(work, struct nvfd_tty_keyboard, repeat_work.work);
	struct input_dev *input = keyboard->handle.dev;

	spin_lock_irq(&input->event_lock);
	if (test_bit(keyboard->repeat_code, input->key) && !rcu_access_pointer(input->grab))
		nvfd_tty_type(keyboard, keyboard->repeat_code, REP_PERIOD);
	spin_unlock_irq(&input->event_lock);
}

/* Return: true to keep the event from all other handlers. The device's event lock is held. */
static bool nvfd_tty_keys_filter(struct input_handle *handle, unsigned int type,
				 unsigned int code, int value)
{
	struct nvfd_tty_keyboard *keyboard = handle->private;

	if (type == EV_MSC)
		return true;
	/* The buttons of a pointer, such as BTN_TOUCH, belong with its position. */
	if (type != EV_KEY || (code >= BTN_MISC && code < KEY_OK))
		return false;

	/* Whoever saw a key go down before the switch must see it come up. */
	if (!value)
		return __test_and_clear_bit(code, keyboard->taken);

	if (value == 1) {
		__set_bit(code, keyboard->taken);
		nvfd_tty_type(keyboard, code, REP_DELAY);
	}

	return true;
}

static int nvfd_tty_keyboard_route(struct nvfd_tty_keyboard *keyboard, enum nvfd_keys_to to)
{
	struct input_handle *handle = &keyboard->handle;

	if (to == NVFD_KEYS_TO_TERMINAL)
		return handle->open ? 0 : input_open_device(handle);

	if (handle->open)
		input_close_device(handle);
	cancel_delayed_work_sync(&keyboard->repeat_work);
	bitmap_zero(keyboard->taken, KEY_CNT);

	return 0;
}

static int nvfd_tty_keys_route(struct nvfd_tty_keys *keys, enum nvfd_keys_to to)
{
	struct input_handle *handle;
	int err;

	list_for_each_entry(handle, &keys->handler.h_list, h_node) {
		err = nvfd_tty_keyboard_route(handle->private, to);
		if (err)
			return err;
	}

	WRITE_ONCE(keys->to, to);
	return 0;
}

/* Return: 0, or a negative errno with the keys going to the input layer. */
int nvfd_tty_keys_send_to(struct nvfd_tty *vt, enum nvfd_keys_to to)
{
	int err;

	mutex_lock(&vt->keys.lock);
	err = nvfd_tty_keys_route(&vt->keys, to);
	if (err)
		nvfd_tty_keys_route(&vt->keys, NVFD_KEYS_TO_INPUT);
	mutex_unlock(&vt->keys.lock);

	return err;
}

static bool nvfd_tty_keys_match(struct input_handler *handler, struct input_dev *input)
{
	return input->dev.parent == nvfd_handler_tty(handler)->painter.display->dev.parent;
}

static int nvfd_tty_keyboard_add(struct nvfd_tty_keys *keys, struct nvfd_tty_keyboard *keyboard)
{
	int err;

	err = input_register_handle(&keyboard->handle);
	if (err)
		return err;

	err = nvfd_tty_keyboard_route(keyboard, keys->to);
	if (err)
		input_unregister_handle(&keyboard->handle);

	return err;
}

static int nvfd_tty_keys_connect(struct input_handler *handler, struct input_dev *input,
				 const struct input_device_id *id)
{
	struct nvfd_tty_keys *keys = &nvfd_handler_tty(handler)->keys;
	struct nvfd_tty_keyboard *keyboard = kzalloc_obj(*keyboard, GFP_KERNEL);
	int err;

	if (!keyboard)
		return -ENOMEM;

	keyboard->handle.dev = input;
	keyboard->handle.handler = handler;
	keyboard->handle.name = handler->name;
	keyboard->handle.private = keyboard;
	INIT_DELAYED_WORK(&keyboard->repeat_work, nvfd_tty_repeat_work);

	mutex_lock(&keys->lock);
	err = nvfd_tty_keyboard_add(keys, keyboard);
	mutex_unlock(&keys->lock);
	if (err)
		kfree(keyboard);

	return err;
}

static void nvfd_tty_keys_disconnect(struct input_handle *handle)
{
	struct nvfd_tty_keys *keys = &nvfd_handler_tty(handle->handler)->keys;

	mutex_lock(&keys->lock);
	nvfd_tty_keyboard_route(handle->private, NVFD_KEYS_TO_INPUT);
	input_unregister_handle(handle);
	mutex_unlock(&keys->lock);

	kfree(handle->private);
}

static const struct input_device_id nvfd_tty_keys_ids[] = {
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_KEY) } },
	{ }
};

static void nvfd_tty_keys_unregister(void *handler)
{
	input_unregister_handler(handler);
}

int devm_nvfd_tty_keys_register(struct nvfd_display *display)
{
	struct nvfd_tty *vt = nvfd_tty_of(display);
	struct input_handler *handler = &vt->keys.handler;
	struct device *dev = display->dev.parent;
	const char *name = nvfd_keys_to_names[NVFD_KEYS_TO_INPUT];
	int to, err;

	device_property_read_string(dev, "noritake,keys-to", &name);
	to = match_string(nvfd_keys_to_names, ARRAY_SIZE(nvfd_keys_to_names), name);
	if (to < 0)
		return dev_err_probe(dev, -EINVAL, "noritake,keys-to cannot be \"%s\"\n", name);

	mutex_init(&vt->keys.lock);
	handler->name = "ttyVFD";
	handler->id_table = nvfd_tty_keys_ids;
	handler->match = nvfd_tty_keys_match;
	handler->connect = nvfd_tty_keys_connect;
	handler->disconnect = nvfd_tty_keys_disconnect;
	handler->filter = nvfd_tty_keys_filter;

	err = input_register_handler(handler);
	if (err)
		return err;
	err = devm_add_action_or_reset(dev, nvfd_tty_keys_unregister, handler);
	if (err)
		return err;

	/* Opening a device may wait for the module, so it is not done under the input mutex. */
	return nvfd_tty_keys_send_to(vt, to);
}
