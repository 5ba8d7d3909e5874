// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changes to the keymap. The console takes these keys like any keyboard's, so whoever
 * binds them chooses what is typed there, and evdev lets even a reader ask for that.
 */

#include <linux/capability.h>
#include <linux/input.h>

#include "dev.h"

static int nvfd_keymap_index(struct input_dev *input, const struct input_keymap_entry *entry)
{
	unsigned int index = entry->index;
	int err;

	if (!(entry->flags & INPUT_KEYMAP_BY_INDEX)) {
		err = input_scancode_to_scalar(entry, &index);
		if (err)
			return err;
	}

	return index < input->keycodemax ? index : -EINVAL;
}

/* The input device's setkeycode(). It takes the same capability as KDSETKEYCODE. */
int nvfd_keymap_set(struct input_dev *input, const struct input_keymap_entry *entry,
		    unsigned int *old_keycode)
{
	unsigned short *keymap = input->keycode;
	unsigned int i;
	int index;

	if (!capable(CAP_SYS_TTY_CONFIG)) {
		dev_warn_ratelimited(input->dev.parent,
				     "refused to bind a key: that needs CAP_SYS_TTY_CONFIG\n");
		return -EPERM;
	}

	index = nvfd_keymap_index(input, entry);
	if (index < 0)
		return index;

	*old_keycode = keymap[index];
	WRITE_ONCE(keymap[index], entry->keycode);

	/* Another scan code may have the old key too. */
	__clear_bit(*old_keycode, input->keybit);
	for (i = 0; i < input->keycodemax; i++)
		__set_bit(keymap[i], input->keybit);

	return 0;
}
