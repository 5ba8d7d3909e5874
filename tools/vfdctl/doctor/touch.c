// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's checks of a GU-D: whether it answers, what it says it is, and its pads. */

#include <ctype.h>
#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/keypad.h"
#include "doctor/doctor.h"
#include "util/wait.h"

#define PATIENCE_MS	20000
#define ANSWER_HEAD	3

/* Return: the name that the module gives itself, which may be cut short; empty if it is mute. */
static struct value product_name(struct doctor *doctor)
{
	unsigned int i, len = 0, count = ANSWER_HEAD + nvfd_gu_d_status_len(GU_D_STATUS_PRODUCT);
	struct value name = { };

	gu7000_put_function(&doctor->raw.out, GU_D_FN_STATUS);
	emit(&doctor->raw.out, GU_D_STATUS_PRODUCT);
	if (!deliver(doctor))
		return name;

	for (i = 0; i < count; i++) {
		int byte = raw_reply(&doctor->raw);

		if (byte < 0)
			return (struct value){ };
		if (i >= ANSWER_HEAD && isgraph(byte))
			name.text[len++] = byte;
	}

	return len ? name : (struct value){ "module without a name" };
}

/* Only the size counts, since no document says how the rest of the name is spelled. */
static bool names_another_size(const char *name, const struct nvfd_model *model)
{
	unsigned int width, height;

	return sscanf(name, "%*[GUgu]%3u%*[Xx]%3u", &width, &height) == 2 &&
	       (width != model->width || height != model->height);
}

static void check_identity(struct doctor *doctor)
{
	struct value name;

	if (!has_feature(doctor, "touch")) {
		conclude(doctor, VERDICT_UNKNOWN, "The link is write-only.");
		return;
	}

	name = product_name(doctor);
	if (!*name.text)
		conclude_no_answer(doctor, "The module does not answer, so its pads cannot work.");
	else if (names_another_size(name.text, doctor->raw.model))
		conclude(doctor, VERDICT_CHANGE, "The module is a %s: set the model to match.",
			 name.text);
	else
		conclude(doctor, VERDICT_OK, "The module answers that it is a %s.", name.text);
}

const struct check identity_check = { "identity", BIT(VFD_FAMILY_GU_D), .run = check_identity };

static void examine_pad(struct doctor *doctor, int fd)
{
	struct key_event event = { .action = KEY_ACTION_RELEASE };
	s64 deadline = now_ms() + PATIENCE_MS;

	fputs("touch: Touch any corner of the glass.\n", stderr);
	while (event.action != KEY_ACTION_PRESS) {
		if (keypad_next(doctor->display, fd, deadline, &event))
			continue;
		conclude(doctor, VERDICT_UNKNOWN,
			 "No touch was seen. If there was one: a cover must lie flat on the glass, and\n"
			 "irq-pin (interrupts) must name the pin of /TRDY or be left out.");
		return;
	}

	conclude(doctor, VERDICT_OK, "The pad in row %d and column %d reports a touch.",
		 event.scancode / GU_D_PAD_COLUMNS, event.scancode % GU_D_PAD_COLUMNS);
}

static void check_touch(struct doctor *doctor)
{
	int fd;

	if (!has_feature(doctor, "touch") || doctor->silence_explained) {
		conclude(doctor, VERDICT_UNKNOWN, "This needs a module that answers.");
		return;
	}
	if (doctor->batch) {
		conclude(doctor, VERDICT_UNKNOWN, "This needs someone to touch the glass.");
		return;
	}

	fd = open(display_node(doctor->display, NODE_KEYS).text, O_RDONLY | O_CLOEXEC);
	if (fd < 0) {
		conclude(doctor, VERDICT_UNKNOWN, "Cannot open the input device: %m.");
		return;
	}
	ioctl(fd, EVIOCGRAB, 1);
	examine_pad(doctor, fd);
	close(fd);
}

const struct check touch_check = { "touch", BIT(VFD_FAMILY_GU_D), .run = check_touch };
