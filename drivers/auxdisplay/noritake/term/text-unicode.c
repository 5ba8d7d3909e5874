// SPDX-License-Identifier: GPL-2.0-only
/* Character widths, and stand-ins for the characters that a module lacks. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text-unicode.h"

struct nvfd_char_range {
	u32 first;
	u32 last;
};

/* Each character of @from becomes that of @to in the same place, or else its last. */
struct text_mapping {
	const char *from;
	const char *to;
};

/**
 * struct text_form_run - the plainer forms of consecutive characters
 * @range: the characters
 * @forms: their forms in UTF-8, with a space between each two. A character that
 *	has none has an empty one. TEXT_FORM_SPACE stands for a space in a form.
 */
struct text_form_run {
	struct nvfd_char_range range;
	const char *forms;
};

#define TEXT_FORM_SPACE		0x2423

/* The letters that have a code of their own together with a combining @mark. */
struct text_composition {
	u16 mark;
	struct text_mapping letters;
};

#include "text-forms.h"
#include "text-widths.h"

/*
 * The likenesses that Unicode does not state, which go before those that it does.
 * A stand-in may have a stand-in in its turn, but no chain is a loop.
 */
static const struct text_mapping text_stand_ins[] = {
	/* Latin */
	{ "ÐðÞþßẞĸŊŋƏəƐɛƆɔɑɡ", "DdPpsßkNnEeEeOoag" },
	{ "ŐőŰűȘșȚț", "ÖöÜüŞşŢţ" },
	/* Greek, by looks */
	{ "ΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧ", "ABГEZHIKMNOПPTYФX" },
	{ "αβγεηικμνορςστυχω", "aßyenikµvopσotuxw" },
	/* Cyrillic: the capital, and then a Latin letter that looks the same */
	{ "абвгдежзийклмноп", "АБВГДЕЖЗИЙКЛМНОП" },
	{ "рстуфхцчшщъыьэюя", "РСТУФХЦЧШЩЪЫЬЭЮЯ" },
	{ "ЄєЇїІіЈјЅѕ", "ЕеÏïIiJjSs" },
	{ "АВЕЗКМНОРСТУХЬ", "ABE3KMHOPCTYXb" },
	/* Punctuation and signs */
	{ "−¯¬⎺⎻⎼‾", "-" },
	{ "‘’‛ʻʼʹ′´˙", "'" },
	{ "“”„‟″¨˝", "\"" },
	{ "‚¸˛«»‹›⟨⟩〈〉《》【】〔〕", ",,,<><><><><>[][]" },
	{ "·∙•⋅¡¿¦‖⁄∕∶ˆˇ˘˜〜⎽‗", "....!?||//:^^^~~__" },
	{ "¢£¤¥€§©®°˚", "cL*YESCRo°" },
	{ "µ×÷±≤≥≈≡√∑∗♯♭", "ux/+<>~=vΣ*#b" },
	{ "←→↑↓◀▶▲▼◄►", "<>^v<>^v◀▶" },
	{ "◆●○★☆✓✔✗✘■□", "**o**vvxx#o" },
	{ "｡｢｣､･ｰ", ".[],.-" },
	{ "ゐゑヰヱ゛゜", "いえイエﾞﾟ" },
	{ "ﾞﾟ", " " },
	/* The soft hyphen */
	{ "\xc2\xad", "-" },
	/* Box drawing: the light form, and then ASCII */
	{ "━═┄┅┈┉╌╍╴╶╸╺╼╾", "─" },
	{ "┃║┆┇┊┋╎╏╵╷╹╻╽╿", "│" },
	{ "┍┎┏╒╓╔╭", "┌" },
	{ "┑┒┓╕╖╗╮", "┐" },
	{ "┕┖┗╘╙╚╰", "└" },
	{ "┙┚┛╛╜╝╯", "┘" },
	{ "┝┞┟┠┡┢┣╞╟╠", "├" },
	{ "┥┦┧┨┩┪┫╡╢╣", "┤" },
	{ "┭┮┯┰┱┲┳╤╥╦", "┬" },
	{ "┵┶┷┸┹┺┻╧╨╩", "┴" },
	{ "┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋╪╫╬", "┼" },
	{ "─│╱╲╳┌┐└┘├┤┬┴┼", "-|/\\X+" },
	/* Block elements, for when the user glyphs run out */
	{ "▁▂▃▖▗▔▘▝▕░█", "___..-''|:#" },
	{ "▀▄▅▆▇▐▒▓▙▚▛▜▞▟", "█" },
};

/* Takes a character from a string of the driver's own, so from valid UTF-8. */
static u32 text_next_char(const char **chars)
{
	u32 ch = (u8)*(*chars)++;
	unsigned int more = (ch >= 0xc0) + (ch >= 0xe0) + (ch >= 0xf0);

	if (more)
		ch &= 0x3f >> more;
	while (more--)
		ch = (ch << 6) | (*(*chars)++ & 0x3f);

	return ch;
}

/* Return: how many characters of the UTF-8 string @chars precede @ch, or -1. */
int nvfd_char_index(const char *chars, u32 ch)
{
	int index;

	for (index = 0; *chars; index++)
		if (text_next_char(&chars) == ch)
			return index;

	return -1;
}

/* Return: what the first of @count mappings to list @ch makes of it, or zero. */
static u32 text_map(const struct text_mapping *mapping, size_t count, u32 ch)
{
	for (; count--; mapping++) {
		int index = nvfd_char_index(mapping->from, ch);
		const char *to = mapping->to;

		if (index < 0)
			continue;
		while (index-- >= 0 && *to)
			ch = text_next_char(&to);
		return ch;
	}

	return 0;
}

static int text_compare_range(const void *key, const void *element)
{
	const struct nvfd_char_range *range = element;
	u32 ch = *(const u32 *)key;

	return ch < range->first ? -1 : ch > range->last;
}

static bool text_listed(u32 ch, const struct nvfd_char_range *ranges, size_t count)
{
	return bsearch(&ch, ranges, count, sizeof(*ranges), text_compare_range);
}

/* Return: the columns that @ch takes: 0, 1 or 2. */
unsigned int nvfd_char_width(u32 ch)
{
	if (ch < nvfd_zero_width[0].first)
		return 1;
	if (text_listed(ch, nvfd_zero_width, ARRAY_SIZE(nvfd_zero_width)))
		return 0;

	return text_listed(ch, nvfd_double_width, ARRAY_SIZE(nvfd_double_width)) ? 2 : 1;
}

/* Return: the character that is @base with @mark, or zero if no module has one. */
u32 nvfd_char_compose(u32 base, u32 mark)
{
	unsigned int i;
	u32 ch = 0;

	for (i = 0; i < ARRAY_SIZE(text_compositions) && !ch; i++)
		if (text_compositions[i].mark == mark)
			ch = text_map(&text_compositions[i].letters, 1, base);

	return ch;
}

/* Return: the length of the form that Unicode gives @ch, which is zero if it gives none. */
static unsigned int text_unicode_form(u32 ch, u32 form[NVFD_FORM_MAX])
{
	const struct text_form_run *run;
	unsigned int len = 0;
	const char *chars;

	run = bsearch(&ch, text_forms, ARRAY_SIZE(text_forms), sizeof(*run), text_compare_range);
	if (!run)
		return 0;

	for (chars = run->forms; ch > run->range.first; ch--)
		chars = strchr(chars, ' ') + 1;

	while (*chars && *chars != ' ' && len < NVFD_FORM_MAX) {
		ch = text_next_char(&chars);
		form[len++] = ch == TEXT_FORM_SPACE ? ' ' : ch;
	}

	return len;
}

/**
 * nvfd_char_plainer() - find the next best thing to a character
 * @ch: the character
 * @form: gets the characters that stand in for it
 *
 * Asking again and again for each of those ends in '?'.
 *
 * Return: the length of @form, which is at least one.
 */
unsigned int nvfd_char_plainer(u32 ch, u32 form[NVFD_FORM_MAX])
{
	unsigned int len;

	form[0] = text_map(text_stand_ins, ARRAY_SIZE(text_stand_ins), ch);
	if (form[0])
		return 1;

	len = text_unicode_form(ch, form);
	if (len)
		return len;

	form[0] = '?';
	return 1;
}
