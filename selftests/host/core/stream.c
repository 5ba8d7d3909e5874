// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands are written out here, and not taken from the driver's tables, so
 * that a row which is missing there is still tried.
 *
 * A form is bytes in hex, with these in place of any byte:
 *
 *   ??  anything     x?  a column     y?  a row     s?  a small number
 *   a-b a range      **  a run of bytes, many of which are commands themselves
 *   ##  such a run after its length
 */
#include <stdlib.h>

#include "family/gu3000/gu3000.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"
#include "stream.h"

static const char *const k61x_forms[] = {
	"20-ff", "00-1f", "08-0f", "01-03", "10 x? y?", "11-15 x? y? x? y?", "18 ##", "19",
	"1a ??", "1a 80", "1a 40", "1a 10", "1f s? s? s? s? **", "1f 00 00 s? s? **",
	"1f x? y? x? y? **", "1b ??", "1b 1b 41-56", "1b 41-56 ??", "1b 42", "1b 48", "1b 48",
	"1b 43", "1b 52", "1b 4c", "1b 55", "1b f8-ff", "1b 01-03 ##", "1b 01-03 01 0e",
	"1b 01-03 03 1b 9f s?", "1b 01-03 05 13 x? y? x? y?", "1b 01-03 03 1a ?? 41",
	"1b 80-81", "1b 82 s? s? x? y?", "1b 83-9f s?", "1b 86 s?", "1b 87 ??", "1b 87 s?",
	"1b 88 s?", "1b 89 00-12", "1b 8e ** **", "1b 90 ?? 00-02 20-7f 0d 20-7f 00",
	"1b 90 ?? 01 ** 00", "1b 91 00-0a", "1b 98 ??", "1b 9a x? y?", "1b 9c ??",
	"1b 9f ??", "1b 9f f8", "1b 9f fa-fd", "1b 9f fa-fd", NULL
};

static const char *const gu7000_forms[] = {
	"20-ff", "20-ff 20-ff 20-ff", "00-1f", "08-0d", "0a 0a", "10-14", "1b ??", "1b 40",
	"1b 25 00-02", "1b 26 01 41 40-43 05 ** 07 **", "1b 26 s? ?? ?? 05-07 **",
	"1b 3f 00-02 ??", "1b 52 00-0f", "1b 74 00-15", "1f ??", "1f 01-03", "1f 01-03",
	"1f 24 x? 00-02 s? 00", "1f 43 00-02", "1f 58 00-09", "1f 72 00-02", "1f 73 00-21",
	"1f 77 00-04", "1f 28 61-77 ?? s?", "1f 28 61 01 s?", "1f 28 61 10 ?? 00-11 s? 00 s?",
	"1f 28 61 11 00-03 s? s? s?", "1f 28 61 40 00-05", "1f 28 66 11 s? 00 00-09 00 01 **",
	"1f 28 66 11 ?? 00-02 s? 00-01 00-02 **",
	"1f 28 64 21 x? 00-01 y? 00 s? 00 y? 00 01 **", "1f 28 67 03 00-04",
	"1f 28 64 30 x? 00 y? 00 00 ##", "1f 28 64 30 fe-ff ff s? 00 00-01 02 10-11 20-ff",
	"1f 28 64 20 x? 00 s? 00 02 00 00 00 00 00 x? 00 y? 00 x? 00 y? 00 01",
	"1f 28 64 20 s? 00 s? 00 01-02 00-01 00 00-01 00-01 00 s? 00 s? 00 s? 00 s? 00 00-01",
	"1f 28 67 40 00-05 00-03", "1f 28 77 01 00-05", "1f 28 77 02 00-05 00-02",
	"1f 28 77 02 01-04 01 s? 00 00-01 00 s? 00 01-02 00",
	"1f 28 77 02 01-04 01 x? 00-02 s? 00 x? 00-02 s? 00", "1f 28 77 10 00-02", NULL
};

/* Half of a -79xx's and a GU-D's commands come from these, and half from the GU-7000's. */
static const char *const gu7900_forms[] = {
	"1f 28 67 01 00-03", "1f 28 67 01 02", "1f 28 67 02 00-02", "1f 28 67 02 01",
	"1f 28 67 0f 00-04", "80-ff 20-ff", "1c 7b-7c 4c-4d cf-d1",
	"1f 28 66 10 01-02 ?? ?? 00-08 s? 00 s? 00 00-02 00 01",
	"1c 7c 4d d0 4d 4f 44 45 49 4e", "1b-1f 1c 7c 4d d0 4d 4f 44 45 49 4e", NULL
};

static const char *const gu_d_forms[] = {
	"1f 4b 10-18 s?", "1f 4b 11 00-21", "1f 4b 18 00-03", "1f 4b 70 00-04 s?",
	"1f 28 70 01 00-01 ??", "1f 28 70 10 00-01 ??", "1f 28 70 20 00-01", "1f 28 65 04 3e-41",
	"1f 28 65 40 20 ?? ??", "1f 28 65 40 02-51", "1f 3a 00 00", "1f 3a 02 00-02 41 42",
	"1f 5e 00-06 s? s?", "1f 28 65 01 49 4e", "1f 1f 28 65 01 49 4e", "1f 28 65 02-12 s? s?",
	"1f 28 77 02 01-02 01 s? 00 00 00 x? 00 01-02 00 11-12", "1f 28 77 02 01-02 00",
	"11-12 1f 28 64 20 x? 00 s? 00 01 1f 28 65 01 49 4e 00 00 00 01 00 01 00 01", NULL
};

/* Beside these, a GU-3000 gets the GU-7000's forms. */
static const char *const gu3000_forms[] = {
	"18-19", "1c ??", "1c 7c 4d d0 4d 4f 44 45 49 4e", "1f 05", "1f 1f 28 65 01 49 4e",
	"1f 28 1f 28 65 01 49 4e", "1f 3a s? 00 **", "1f 58 00-19", "1f 6d 00-02", "1b 74 ff",
	"1b 26 01-04 41 41-42 00-11 ** s? **", "1f 28 61 02 s?", "1f 28 61 12 00-04 00-01 ??",
	"1f 28 61 13 00-04 00-01 ?? 00-21", "1f 28 61 14 00-01 ?? 00-21", "1f 28 61 40 0f-12 s?",
	"1f 28 64 10 00-02 x? 00 y? 00", "1f 28 64 11 00-03 00-02 x? 00 y? 00 x? 00 y? 00",
	"1f 28 64 20 x? 00 y? 00 00-03 s? 00 00 s? 00 s? 00 s? 00 s? 00 s? 00 01",
	"1f 28 65 01 49 4e", "1f 28 65 00-41 ?? **", "1f 28 65 21 00-07",
	"1f 28 65 18 s? 00 00 2f-32 ?? 00-04 00 **",
	"1f 28 65 19 s? 00 00 2f-32 ?? 00-04 00 2f-32 ?? 00-04 00",
	"1f 28 66 01 ?? 00-10 00 s? 00 00 **",
	"1f 28 66 10 00-03 ?? 00-10 00 s? 00 s? 00 s? 00 01",
	"1f 28 66 90 00-02 ?? 00 00 s? 00 s? 00 s? 00 01 00-02",
	"1f 28 67 01 00-05", "1f 28 67 01 02 1f 28 67 02 01 80-ff ?? 80-ff ??",
	"1f 28 67 02 00-02", "1f 28 67 04-05 s?", "1f 28 67 0f 00-04", "1f 28 67 41 00-02",
	"1f 28 67 10-15 ec 3f-50 ** ** **", "1f 28 67 10-15 fe a0-b1 ** ** **",
	"1f 28 70 01 00-02 ??", "1f 28 70 10 00-02 ??", "1f 28 70 20 00-02",
	"1f 28 65 04 s?", "1f 28 65 04 ff 02 s? s?", "1f 28 65 40 00-41 s? s?", "1f 5e 00-06 s? s?",
	"1f 28 65 28 s? 00-05 00 30-31 1f 28 65", "1f 28 65 28 s? 00 00 30-31 ?? 00-04 00",
	"1f 28 67 01 01-04 1f 28 67 02 01 1f 28 67 03 00-03 80-ff 80-ff",
	"1f 28 67 04 02-04 1f 05 1f 73 00-03 20-ff 20-ff", NULL
};

static const char *const gu3000_dma_forms[] = {
	"00", "02 ??", "02 02 44", "02 44 ?? ??", "02 44 ff 46 ?? 00-20 s? 00 **",
	"02 44 ff 46 ?? 00-03 04 00 ?? ?? ?? ??",
	"02 44 00-01 46 ?? 00 02 00 02 44", "02 44 ff 42 ?? 00-20 s? 00 s? 00 **",
	"02 44 ff 42 00 00-03 02 00 02 00 ?? ?? ?? ??", "02 44 ff 53 ?? 00-20",
	"02 44 ff 57 00-02", "02 44 00-01 57 01", "02 44 ff 58 00-19", "02 44 ff 58 18", NULL
};

static const char *const cu_t_forms[] = {
	"20-ff", "20-ff 20-ff 20-ff", "00-1f", "08-0f", "11-13", "0a 0a 0a", "1b ??",
	"1b 43 ?? ?? ?? ?? ?? ??", "1b 43 08-1c s? s? s? s? s?", "1b 43 11-13 s? s? s? s? s?",
	"1b 48 ??", "1b 48 13", "1b 49", "1b 4c ??", "1b 53", "1b 54 ??",
	"12 13 0a 0a 0a 0a", NULL
};

/* Only a K61x gives the escapes a meaning. Now and then one has a wrong digit. */
static void spell(struct nvfd_buf *out, struct dice *dice, u8 byte, bool escapes)
{
	static const char digits[] = "0123456789ABCDEF";

	if (!escapes || one_in(dice, 2))
		nvfd_emit(out, byte);
	else if (byte == 0x60)
		nvfd_emit(out, byte, byte);
	else
		nvfd_emit(out, 0x60, digits[byte >> 4], one_in(dice, 64) ? 'G' : digits[byte & 15]);
}

static void append_run(struct nvfd_buf *out, struct dice *dice, bool counted, bool escapes)
{
	unsigned int len = roll(dice, one_in(dice, 16) ? 256 : 20);

	if (counted)
		spell(out, dice, len, escapes);
	while (len--)
		spell(out, dice, PICK(dice, 'A', 0x1b, 0x1b, 'M', 'L', 0x60, 0x0e, 0x1f, 0xff),
		      escapes);
}

static u8 choose_byte(const char *token, struct dice *dice, const struct nvfd_model *model)
{
	unsigned int low, high;

	switch (*token) {
	case '?':
		return roll(dice, 256);
	case 'x':
		return roll(dice, model->width + 1);
	case 'y':
		return roll(dice, model->height + 1);
	case 's':
		return roll(dice, 10);
	}

	low = strtoul(token, NULL, 16);
	high = token[2] == '-' ? strtoul(token + 3, NULL, 16) : low;
	return low + roll(dice, high - low + 1);
}

static const char *const *choose_forms(struct dice *dice, const struct nvfd_model *model)
{
	const struct nvfd_family *family = nvfd_family_of(model);

	if (family == &nvfd_k61x)
		return k61x_forms;
	if (!family->planner)
		return cu_t_forms;
	if (family == &nvfd_gu3000)
		return one_in(dice, 2) ? gu3000_forms : gu7000_forms;
	if (family == &nvfd_gu3000_dma)
		return gu3000_dma_forms;
	if (!(model->series->flags & GU7000_HAS_FLASH) || one_in(dice, 2))
		return gu7000_forms;

	return family->touch && one_in(dice, 2) ? gu_d_forms : gu7900_forms;
}

static const char *choose_form(struct dice *dice, const struct nvfd_model *model)
{
	const char *const *forms = choose_forms(dice, model);
	unsigned int count = 0;

	while (forms[count])
		count++;

	return one_in(dice, 16) ? "?? ?? ?? ??" : forms[roll(dice, count)];
}

void stream_append(struct nvfd_buf *out, struct dice *dice, const struct nvfd_model *model)
{
	const struct nvfd_family *family = nvfd_family_of(model);
	bool escapes = family == &nvfd_k61x && one_in(dice, 6);
	const char *token = choose_form(dice, model);

	while (*token) {
		if (*token == '*' || *token == '#')
			append_run(out, dice, *token == '#', escapes);
		else
			spell(out, dice, choose_byte(token, dice, model), escapes);
		token += strcspn(token, " ");
		token += !!*token;
	}
}
