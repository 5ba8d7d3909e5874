// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the part number that is printed on a module to the model that drives it.
 *
 * A number is GU or CU, the size, the size of a dot or a character, and a suffix that
 * names the series. Documentation/hardware.rst has the sources of the rules.
 */

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "family/models.h"
#include "protocol/model.h"
#include "protocol/part.h"
#include "util/message.h"
#include "util/value.h"

#define DIGITS		"0123456789"
/* In a suffix such as 7003 or 3900. */
#define SERIES_DIGITS	4

/**
 * struct rule - what a suffix means
 * @pattern: the suffixes, as a shell pattern
 * @suffix: the end of the names of the listed models that work alike
 * @any_size: the name for the sizes that are not listed, or NULL if there is none
 * @refusal: instead of those, why the driver cannot drive such a part
 */
struct rule {
	const char *pattern;
	const char *suffix;
	const char *any_size;
	const char *refusal;
};

#define OTHER_COMMANDS	"it has another command set"
#define USB_ONLY	"its only link is USB, with a protocol that is not published"

/* In each table, the first rule that fits counts. */
static const struct rule graphic_rules[] = {
	{ "k610a8*", "k610a8", "gu-k61xa8" },
	{ "k612a8*", "k612a8", "gu-k61xa8" },
	{ "k610a4*", "k610a4", "gu-k61xa4" },
	{ "k612a4*", "k612a4", "gu-k61xa4" },
	{ "7??1*", .refusal = USB_ONLY },
	{ "79?[02]b*", "7900b", "gu-7900b" },
	{ "79?[02]*", "7900", "gu-7900" },
	{ "79?3*", "7903", "gu-7903" },
	{ "7??0b*", "7000b", "gu-7000b" },
	{ "7??0*", "7000", "gu-7000" },
	{ "7??2*", "7002", "gu-7002" },
	{ "7??3b*", "7003b", "gu-7003b" },
	{ "7??3*", "7003", "gu-7003" },
	{ "3[19]?1*", .refusal = USB_ONLY },
	{ "39?0b*", "3900b", "gu-3900b" },
	{ "39?0*", "3900", "gu-3900" },
	{ "31?0*", "3100", "gu-3100" },
	{ "d903s*", "d903s" },
	{ "d903m*", "d903m" },
	{ "*", .refusal = OTHER_COMMANDS },
};

static const struct rule character_rules[] = {
	{ "[uw]*", .refusal = "it is a CU-U, which works like an HD44780 LCD. Use the kernel's\n"
			      "hd44780 driver (CONFIG_HD44780, compatible \"hit,hd44780\")" },
	{ "t23a*", "t23a" },
	{ "t*", "t20a", "cu-t" },
	{ "*", .refusal = OTHER_COMMANDS },
};

/* This one was made for payphones. */
static const char other_protocol[] = "cu20026scpbt23a";

/* Return: @number in lower case, with only its letters and digits. */
static struct value normalise(const char *number)
{
	static const char vendor[] = "noritake,", times[] = "×";
	struct value plain = { };
	size_t len = 0;

	if (!strncasecmp(number, vendor, strlen(vendor)))
		number += strlen(vendor);

	for (; *number && len + 1 < sizeof(plain.text); number++) {
		if (!strncmp(number, times, strlen(times)))
			plain.text[len++] = 'x';
		else if (isascii(*number) && isalnum(*number))
			plain.text[len++] = tolower(*number);
	}

	return plain;
}

static const struct nvfd_model *find_listed(const char *plain)
{
	unsigned int i;

	for (i = 0; model_names[i]; i++)
		if (!strcmp(normalise(model_names[i]).text, plain))
			return nvfd_model_find(model_names[i]);

	return NULL;
}

static unsigned int take_number(const char **text, size_t digits)
{
	unsigned int number = 0;

	while (digits--)
		number = 10 * number + *(*text)++ - '0';

	return number;
}

/* Reads the size of GU140X32F-7703A. Return: the suffix, or NULL if that is no such number. */
static const char *parse_graphic(const char *text, struct part *part)
{
	size_t digits = strspn(text, DIGITS);

	if (digits < 2 || digits > 3 || text[digits] != 'x')
		return NULL;
	part->width = take_number(&text, digits);
	text++;

	/* People leave out the letter for the size of a dot. */
	digits = strspn(text, DIGITS);
	if (digits > SERIES_DIGITS)
		digits = min_t(size_t, digits - SERIES_DIGITS, 3);
	if (!digits || digits > 3)
		return NULL;
	part->height = take_number(&text, digits);
	if (isalpha(*text) && strncmp(text, "k61", 3) && strncmp(text, "d903", 4))
		text++;

	return *text ? text : NULL;
}

/* Reads the size of CU20045SCPB-T31A, or of the one-row CU209SCPB-T20A. Return: likewise. */
static const char *parse_character(const char *text, struct part *part)
{
	size_t digits = strspn(text, DIGITS);

	if (digits != 3 && digits != 5)
		return NULL;
	part->width = take_number(&text, 2);
	part->height = digits == 5 ? take_number(&text, 2) : 1;
	text++;
	if (!fnmatch("[a-z]cpb*", text, 0))
		text += strlen("scpb");

	return *text ? text : NULL;
}

static _Noreturn void refuse(const char *number, const char *why)
{
	die(EXIT_USAGE, "unknown model '%s', which this driver cannot drive: %s", number, why);
}

static const struct rule *find_rule(const struct rule *rule, const char *suffix)
{
	while (fnmatch(rule->pattern, suffix, 0))
		rule++;

	return rule;
}

static void check_size(const char *number, const struct part *part)
{
	const struct nvfd_family *family = nvfd_family_of(part->model);

	if (min(part->width, part->height) < family->min_size ||
	    part->width > family->max_width || part->height > family->max_height ||
	    part->height % family->height_step ||
	    (family->has_size && !family->has_size(part->width, part->height)))
		refuse(number, value_printf("it knows no size of %ux%u in that series",
					    part->width, part->height).text);
}

/* Takes a model's name too. Exits if @number is neither, or is that of a part without a model. */
struct part part_identify(const char *number)
{
	struct value plain = normalise(number);
	struct part part = { .model = find_listed(plain.text) };
	bool graphic = !strncmp(plain.text, "gu", 2);
	const struct nvfd_model *listed;
	const char *suffix = NULL;
	const struct rule *rule;

	if (part.model)
		return part;

	if (graphic)
		suffix = parse_graphic(plain.text + 2, &part);
	else if (!strncmp(plain.text, "cu", 2))
		suffix = parse_character(plain.text + 2, &part);
	if (!suffix)
		die(EXIT_USAGE,
		    "unknown model '%s'; give the whole part number, or a name from 'vfdctl models'",
		    number);

	rule = find_rule(graphic ? graphic_rules : character_rules, suffix);
	if (rule->refusal)
		refuse(number, rule->refusal);
	if (!strcmp(plain.text, other_protocol))
		refuse(number, OTHER_COMMANDS);

	part.inferred = true;
	if (!fnmatch("7?3?*", suffix, 0))
		part.caution = "This part runs on 3.3 V: a 5 V supply or 5 V signals damage it.";

	listed = find_listed(value_printf("%.*s%s", (int)(suffix - plain.text), plain.text,
					  rule->suffix).text);
	if (listed)
		return (struct part){ listed, .inferred = true, .caution = part.caution };

	part.model = rule->any_size ? nvfd_model_find(rule->any_size) : NULL;
	if (!part.model)
		refuse(number, "that series is known only in the sizes that 'vfdctl models' lists");
	check_size(number, &part);

	return part;
}
