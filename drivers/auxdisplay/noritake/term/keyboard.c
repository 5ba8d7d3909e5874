// SPDX-License-Identifier: GPL-2.0-only
/* The bytes for each key. The sequences are the Linux console's, as in our terminfo entry. */

#include <linux/input-event-codes.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "keyboard.h"

/* Keys with consecutive codes, and the character of each without and with Shift. */
static const struct keyboard_row {
	u16 first;
	const char *plain;
	const char *shifted;
} keyboard_rows[] = {
	{ KEY_1, "1234567890-=", "!@#$%^&*()_+" },
	{ KEY_Q, "qwertyuiop[]", "QWERTYUIOP{}" },
	{ KEY_A, "asdfghjkl;'`", "ASDFGHJKL:\"~" },
	{ KEY_BACKSLASH, "\\zxcvbnm,./", "|ZXCVBNM<>?" },
	{ KEY_KP7, "789-456+1230.", "789-456+1230." },
	{ KEY_NUMERIC_0, "0123456789*#abcd", "0123456789*#ABCD" },
};

static const struct keyboard_key {
	u16 code;
	char bytes[NVFD_KEY_BYTES_MAX + 1];
} keyboard_keys[] = {
	{ KEY_SPACE, " " }, { KEY_TAB, "\t" }, { KEY_BACKSPACE, "\177" },
	{ KEY_KPASTERISK, "*" }, { KEY_KPSLASH, "/" }, { KEY_KPEQUAL, "=" }, { KEY_KPCOMMA, "," },
	{ KEY_ENTER, "\r" }, { KEY_KPENTER, "\r" }, { KEY_OK, "\r" }, { KEY_SELECT, "\r" },
	{ KEY_ESC, "\033" }, { KEY_BACK, "\033" }, { KEY_CANCEL, "\033" }, { KEY_EXIT, "\033" },
	{ KEY_UP, "\033[A" }, { KEY_DOWN, "\033[B" },
	{ KEY_RIGHT, "\033[C" }, { KEY_LEFT, "\033[D" },
	{ KEY_HOME, "\033[1~" }, { KEY_INSERT, "\033[2~" }, { KEY_DELETE, "\033[3~" },
	{ KEY_END, "\033[4~" }, { KEY_PAGEUP, "\033[5~" }, { KEY_PAGEDOWN, "\033[6~" },
	{ KEY_F1, "\033[[A" }, { KEY_F2, "\033[[B" }, { KEY_F3, "\033[[C" },
	{ KEY_F4, "\033[[D" }, { KEY_F5, "\033[[E" }, { KEY_F6, "\033[17~" },
	{ KEY_F7, "\033[18~" }, { KEY_F8, "\033[19~" }, { KEY_F9, "\033[20~" },
	{ KEY_F10, "\033[21~" }, { KEY_F11, "\033[23~" }, { KEY_F12, "\033[24~" },
};

/* Appends what the key KEY_* @code types, which may be nothing. */
void nvfd_keyboard_type(unsigned int code, bool shift, bool control, struct nvfd_buf *out)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(keyboard_rows); i++) {
		const struct keyboard_row *row = &keyboard_rows[i];
		u8 ch;

		if (code - row->first >= strlen(row->plain))
			continue;

		ch = (shift ? row->shifted : row->plain)[code - row->first];
		nvfd_emit(out, control && ch >= '@' ? ch & 0x1f : ch);
	}

	for (i = 0; i < ARRAY_SIZE(keyboard_keys); i++) {
		const char *bytes = keyboard_keys[i].bytes;

		if (keyboard_keys[i].code == code)
			nvfd_buf_put(out, (const u8 *)bytes, strlen(bytes));
	}
}
