// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's check of the keypad: what a key sends, and whether its release shows. */

#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/keypad.h"
#include "doctor/doctor.h"
#include "util/wait.h"

#define PATIENCE_MS	20000
/* Longer than the driver keeps a key down for a module that shows no release. */
#define HOLD_MS		3000
/* Events this close together come of one change of the status. */
#define AT_ONCE_MS	50

static bool await(struct doctor *doctor, int fd, enum key_action action, s64 deadline_ms,
		  struct key_event *event)
{
	while (keypad_next(doctor->display, fd, deadline_ms, event))
		if (event->action == action)
			return true;

	return false;
}

static const char *encoding(int scancode)
{
	if (__builtin_popcount(scancode & 0x0f) == 1 && __builtin_popcount(scancode & 0xf0) == 1)
		return "a row bit and a column bit";

	return scancode == 0x03 ? "the datasheet's code for key 1" : "an undocumented encoding";
}

/*
 * Until the driver has seen a release it ends a press by itself, so a tap comes first.
 * Return: what is amiss, if anything.
 */
static struct value examine_release(struct doctor *doctor, int fd)
{
	struct key_event event;
	bool dropped;

	await(doctor, fd, KEY_ACTION_RELEASE, now_ms() + HOLD_MS, &event);
	if (await(doctor, fd, KEY_ACTION_PRESS, now_ms() + AT_ONCE_MS, &event) && !event.keycode)
		return value_printf("With no key down the module sends 0x%02x, which the\n"
				    "driver does not take for a release, so no key stays down\n"
				    "for long: leave autorepeat (--autorepeat) out, and please\n"
				    "report it.",
				    event.scancode);

	fputs("keys: Now hold another key down, until you are told to let go.\n", stderr);
	if (!await(doctor, fd, KEY_ACTION_PRESS, now_ms() + PATIENCE_MS, &event))
		return (struct value){ "No second key was seen, so releases are untested." };
	dropped = await(doctor, fd, KEY_ACTION_RELEASE, now_ms() + HOLD_MS, &event);
	fputs("keys: Let go.\n", stderr);
	if (dropped)
		return (struct value){
			"A key that is held does not stay down, so the module does not report\n"
			"releases: leave autorepeat (--autorepeat) out."
		};
	if (!await(doctor, fd, KEY_ACTION_RELEASE, now_ms() + PATIENCE_MS, &event))
		return (struct value){
			"The second key never came up: check the matrix for a short circuit."
		};

	return (struct value){ };
}

static void examine_key(struct doctor *doctor, int fd)
{
	struct key_event press;
	struct value remark;

	fputs("keys: Briefly press any key but the first.\n", stderr);
	if (!await(doctor, fd, KEY_ACTION_PRESS, now_ms() + PATIENCE_MS, &press)) {
		conclude(doctor, VERDICT_UNKNOWN,
			 "No key was seen. If one was pressed: rows go to PA0-PA3, columns to PA4-PA7\n"
			 "and E to ground, and a locked EEPROM cannot start the key scan.");
		return;
	}
	if (!press.keycode) {
		conclude(doctor, VERDICT_CHANGE,
			 "The key sends 0x%02x, %s, which is bound to nothing. Make\n"
			 "noritake,scancodes with 'vfdctl keys KEY...'.",
			 press.scancode, encoding(press.scancode));
		return;
	}

	remark = examine_release(doctor, fd);
	conclude(doctor, *remark.text ? VERDICT_NOTE : VERDICT_OK, "The key sends 0x%02x, %s. %s",
		 press.scancode, encoding(press.scancode),
		 *remark.text ? remark.text : "Releases are reported.");
}

static void check_keys(struct doctor *doctor)
{
	struct value path = display_node(doctor->display, NODE_KEYS);
	int fd;

	if (!has_feature(doctor, "keypad")) {
		conclude(doctor, VERDICT_NOTE, "No keypad is set up.");
		return;
	}
	if (doctor->batch) {
		conclude(doctor, VERDICT_UNKNOWN, "This needs someone to press a key.");
		return;
	}

	fd = open(path.text, O_RDONLY | O_CLOEXEC);
	if (fd < 0) {
		conclude(doctor, VERDICT_UNKNOWN, "Cannot open the input device: %m.");
		return;
	}
	ioctl(fd, EVIOCGRAB, 1);
	examine_key(doctor, fd);
	close(fd);
}

const struct check keys_check = { "keys", BIT(VFD_FAMILY_K61X), .run = check_keys };
