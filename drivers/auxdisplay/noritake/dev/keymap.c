// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changes to the keymap, which evdev lets even a reader ask for. An ordinary key types
 * only when somebody presses it, so anyone may bind one. The rest take the capability
 * that KDSETKEYCODE takes.
 */

#include <linux/capability.h>
#include <linux/input.h>

#include "keys.h"

/* Whether the kernel or the session manager acts on a key, whoever has the focus. */
static bool nvfd_keymap_is_system_key(struct input_dev *input, unsigned int code)
{
	switch (code) {
	/* These make chords, also with the keys of any other keyboard. */
	case KEY_LEFTCTRL:
	case KEY_RIGHTCTRL:
	case KEY_LEFTALT:
	case KEY_RIGHTALT:
	case KEY_LEFTMETA:
	case KEY_RIGHTMETA:
	case KEY_SYSRQ:
	/* These stop or interrupt the console. */
	case KEY_SCROLLLOCK:
	case KEY_PAUSE:
	/* These end the machine's work or the user's. */
	case KEY_POWER:
	case KEY_POWER2:
	case KEY_RESTART:
	case KEY_SLEEP:
	case KEY_SUSPEND:
	case KEY_LOGOFF:
	case KEY_SCREENLOCK:
	/* These switch radios off. */
	case KEY_RFKILL:
	case KEY_WLAN:
	case KEY_WWAN:
	case KEY_BLUETOOTH:
	case KEY_UWB:
		return true;
	/* These reboot only after Ctrl and Alt. */
	case KEY_DELETE:
	case KEY_KPDOT:
		return test_bit(KEY_LEFTCTRL, input->keybit) ||
		       test_bit(KEY_RIGHTCTRL, input->keybit);
	default:
		return false;
	}
}

static bool nvfd_keymap_needs_privilege(struct input_dev *input, u8 scan_code, unsigned int code)
{
	const unsigned short *keymap = input->keycode;
	bool by_status = input->keycodemax == NVFD_SCAN_CODES;
	unsigned int old = keymap[scan_code];

	if (code == old)
		return false;
	/* A key on the idle status would be typed by a reset, with nobody there. */
	if (by_status && nvfd_status_is_blank(scan_code))
		return true;

	return nvfd_keymap_is_system_key(input, old) || nvfd_keymap_is_system_key(input, code);
}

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

/* The input device's setkeycode(). */
int nvfd_keymap_set(struct input_dev *input, const struct input_keymap_entry *entry,
		    unsigned int *old_keycode)
{
	unsigned short *keymap = input->keycode;
	unsigned int i;
	int index;

	index = nvfd_keymap_index(input, entry);
	if (index < 0)
		return index;

	if (nvfd_keymap_needs_privilege(input, index, entry->keycode) &&
	    !capable(CAP_SYS_TTY_CONFIG)) {
		dev_warn_ratelimited(input->dev.parent,
				     "refused to bind %#x to key %u: that needs CAP_SYS_TTY_CONFIG\n",
				     index, entry->keycode);
		return -EPERM;
	}

	*old_keycode = keymap[index];
	WRITE_ONCE(keymap[index], entry->keycode);

	/* Another scan code may have the old key too. */
	__clear_bit(*old_keycode, input->keybit);
	for (i = 0; i < input->keycodemax; i++)
		__set_bit(keymap[i], input->keybit);

	return 0;
}
