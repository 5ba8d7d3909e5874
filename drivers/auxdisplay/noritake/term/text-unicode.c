// SPDX-License-Identifier: GPL-2.0-only
/* Character widths, and stand-ins for the characters that a module lacks. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "text-unicode.h"

struct nvfd_char_range {
	u32 first;
	u32 last;
};

#include "text-widths.h"

#define TEXT_HIRAGANA_FIRST	0x3041
#define TEXT_HIRAGANA_LAST	0x3096
#define TEXT_KATAKANA_FIRST	0x30a1
#define TEXT_WIDE_ASCII_FIRST	0xff01
#define TEXT_WIDE_ASCII_LAST	0xff5e

/* Each character of @from becomes that of @to in the same place, or else its last. */
struct text_mapping {
	const char *from;
	const char *to;
};

/* A stand-in may have a stand-in in its turn, but no chain is a loop. */
static const struct text_mapping text_stand_ins[] = {
	/* Latin */
	{ "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞß",
	  "AAAAAAACEEEEIIIIDNOOOOOOUUUUYPs" },
	{ "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ",
	  "aaaaaaaceeeeiiiidnoooooouuuuypy" },
	{ "ĀāĂăĄąĆćĈĉĊċČčĎďĐđĒēĔĕĖėĘęĚě",
	  "AaAaAaCcCcCcCcDdDdEeEeEeEeEe" },
	{ "ĜĝĞğĠġĢģĤĥĦħĨĩĪīĬĭĮįİıĲĳĴĵĶķĸ",
	  "GgGgGgGgHhHhIiIiIiIiIiJjJjKkk" },
	{ "ĹĺĻļĽľĿŀŁłŃńŅņŇňŉŊŋŌōŎŏŐőŒœ",
	  "LlLlLlLlLlNnNnNnnNnOoOoÖöOo" },
	{ "ŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŦŧȘșȚț", "RrRrRrSsSsSsSsTtTtTtŞşŢţ" },
	{ "ŨũŪūŬŭŮůŰűŲųŴŵŶŷŸŹźŻżŽžſƒ", "UuUuUuUuÜüUuWwYyYZzZzZzsf" },
	/* Greek, by looks */
	{ "ΆΈΉΊΌΎΏάέήίόύώϊϋς", "ΑΕΗΙΟΥΩαεηιουωιυσ" },
	{ "ΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧ", "ABГEZHIKMNOПPTYФX" },
	{ "αβγεηικμνορστυχω", "aßyenikµvopotuxw" },
	/* Cyrillic: the capital, and then a Latin letter that looks the same */
	{ "абвгдежзийклмноп", "АБВГДЕЖЗИЙКЛМНОП" },
	{ "рстуфхцчшщъыьэюя", "РСТУФХЦЧШЩЪЫЬЭЮЯ" },
	{ "ЁёЄєЇїІіЎўҐґЈјЅѕ", "ЕеЕеÏïIiУуГгJjSs" },
	{ "АВЕЗКМНОРСТУХЬ", "ABE3KMHOPCTYXb" },
	/* Punctuation and signs */
	{ "‐‑‒–—―−¯¬⎺⎻⎼", "-" },
	{ "‘’‚′´“”„″¨«»‹›", "'',''\"\"\"\"\"<><>" },
	{ "…·∙•⋅¸¡¿¦⁄∕ˆ˜⎽", ".....,!?|//^~_" },
	{ "¢£¤¥€§©®™№ªº°¹²³", "cL*YESCRTNaoo123" },
	{ "µ×÷±≤≥≠≈≡√∑", "ux/+<>#~=vΣ" },
	{ "←→↑↓◀▶▲▼◄►", "<>^v<>^v◀▶" },
	{ "◆●○★☆✓✔✗✘■□", "**o**vvxx#o" },
	{ "｡｢｣､･ｰ", ".[],.-" },
	{ "ﾞﾟ", " " },
	/* No-break and fixed-width spaces */
	{ "\xc2\xa0\xe2\x80\xaf\xe2\x80\x82\xe2\x80\x83\xe2\x80\x87\xe2\x80\x89", " " },
	/* The soft hyphen; and the ohm, kelvin and angstrom signs */
	{ "\xc2\xad\xe2\x84\xa6\xe2\x84\xaa\xe2\x84\xab", "-ΩKÅ" },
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

/* The nearest half-width forms of double-width characters. */
static const struct text_mapping text_narrow_forms[] = {
	{ "ァアィイゥウェエォオ", "ｧｱｨｲｩｳｪｴｫｵ" },
	{ "カガキギクグケゲコゴ", "ｶｶｷｷｸｸｹｹｺｺ" },
	{ "サザシジスズセゼソゾ", "ｻｻｼｼｽｽｾｾｿｿ" },
	{ "タダチヂッツヅテデトド", "ﾀﾀﾁﾁｯﾂﾂﾃﾃﾄﾄ" },
	{ "ナニヌネノマミムメモ", "ﾅﾆﾇﾈﾉﾏﾐﾑﾒﾓ" },
	{ "ハバパヒビピフブプ", "ﾊﾊﾊﾋﾋﾋﾌﾌﾌ" },
	{ "ヘベペホボポ", "ﾍﾍﾍﾎﾎﾎ" },
	{ "ャヤュユョヨラリルレロ", "ｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛ" },
	{ "ヮワヰヱヲンヴヵヶ", "ﾜﾜｲｴｦﾝｳｶｹ" },
	{ "。「」、・ー￥\xe3\x80\x80", "｡｢｣､･ｰ¥ " },
};

static const struct text_mapping text_voicing[] = {
	{ "ガギグゲゴザジズゼゾ", "ﾞ" },
	{ "ダヂヅデドバビブベボヴ", "ﾞ" },
	{ "パピプペポ", "ﾟ" },
};

/* The letters with a combining mark that some module has as one character. */
static const struct {
	u16 mark;
	struct text_mapping letters;
} text_compositions[] = {
	{ 0x0300, { "AEIOUaeiou", "ÀÈÌÒÙàèìòù" } },
	{ 0x0301, { "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý" } },
	{ 0x0302, { "AEIOUaeiou", "ÂÊÎÔÛâêîôû" } },
	{ 0x0303, { "ANOano", "ÃÑÕãñõ" } },
	{ 0x0306, { "Ии", "Йй" } },
	{ 0x0308, { "AEIOUaeiouyЕе", "ÄËÏÖÜäëïöüÿЁё" } },
	{ 0x030a, { "Aa", "Åå" } },
	{ 0x0327, { "Cc", "Çç" } },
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

	for (i = 0; i < ARRAY_SIZE(text_compositions); i++)
		if (text_compositions[i].mark == mark)
			return text_map(&text_compositions[i].letters, 1, base);

	return 0;
}

/* Return: what to show in the left or the right cell of the double-width @ch. */
u32 nvfd_char_half(u32 ch, bool right)
{
	if (ch >= TEXT_HIRAGANA_FIRST && ch <= TEXT_HIRAGANA_LAST)
		ch += TEXT_KATAKANA_FIRST - TEXT_HIRAGANA_FIRST;

	if (right)
		return text_map(text_voicing, ARRAY_SIZE(text_voicing), ch) ?: ' ';
	if (ch >= TEXT_WIDE_ASCII_FIRST && ch <= TEXT_WIDE_ASCII_LAST)
		return ch - TEXT_WIDE_ASCII_FIRST + '!';

	return text_map(text_narrow_forms, ARRAY_SIZE(text_narrow_forms), ch) ?: ch;
}

/* Return: the next best thing to @ch. Asking again and again ends in '?'. */
u32 nvfd_char_plainer(u32 ch)
{
	return text_map(text_stand_ins, ARRAY_SIZE(text_stand_ins), ch) ?: '?';
}
