// SPDX-License-Identifier: GPL-2.0-only
/*
 * GU-7000: character tables, by the vendor's drawings. The code pages are the
 * standard ones but for a few blanks, and the international sets those of
 * ESC/POS printers.
 */
#include "module.h"

#define PAGE_KATAKANA	1
#define PAGE_858	19

/* The codes that an international set replaces. */
static const char national_codes[] = "#$@[\\]^`{|}~";

static const char *const international_sets[] = {
	"#$@[\\]^`{|}~",	/* America */
	"#$à°ç§^`éùè¨",		/* France */
	"#$§ÄÖÜ^`äöüß",		/* Germany */
	"£$@[\\]^`{|}~",	/* England */
	"#$@ÆØÅ^`æøå~",		/* Denmark 1 */
	"#¤ÉÄÖÅÜéäöåü",		/* Sweden */
	"#$@°\\é^ùàòèì",	/* Italy */
	"₧$@¡Ñ¿^`¨ñ}~",		/* Spain 1 */
	"#$@[¥]^`{|}~",		/* Japan */
	"#¤ÉÆØÅÜéæøåü",		/* Norway */
	"#$ÉÆØÅÜéæøåü",		/* Denmark 2 */
	"#$á¡Ñ¿é`íñóú",		/* Spain 2 */
	"#$á¡Ñ¿éüíñóú",		/* Latin America */
	"#$@[₩]^`{|}~",		/* Korea */
};

/* Codes 80 to FF. */
static const char *const cp437[] = {
	"ÇüéâäàåçêëèïîìÄÅ",
	"ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
	"áíóúñÑªº¿⌐¬½¼¡«»",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char *const cp850[] = {
	"ÇüéâäàåçêëèïîìÄÅ",
	"ÉæÆôöòûùÿÖÜø£Ø×ƒ",
	"áíóúñÑªº¿®¬½¼¡«»",
	"░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐",
	"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤",
	"ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀",
	"ÓßÔÒõÕµþÞÚÛÙýÝ¯´",
	"\302\255±‗¾¶§÷¸°¨·¹³²■\302\240",
};

static const char *const cp860[] = {
	"ÇüéâãàÁçêÊèÍÔìÃÂ",
	"ÉÀÈôõòÚùÌÕÜ¢£Ù₧Ó",
	"áíóúñÑªº¿Ò¬½¼¡«»",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char *const cp863[] = {
	"ÇüéâÂà¶çêëèïî‗À§",
	"ÉÈÊôËÏûù¤ÔÜ¢£ÙÛƒ",
	"¦´óú¨¸³¯Î⌐¬½¼¾«»",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char *const cp865[] = {
	"ÇüéâäàåçêëèïîìÄÅ",
	"ÉæÆôöòûùÿÖÜø£Ø₧ƒ",
	"áíóúñÑªº¿⌐¬½¼¡«¤",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char *const cp1252[] = {
	"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž ",
	" ‘’“”•–—˜™š›œ žŸ",
	"\302\240¡¢£¤¥¦§¨©ª«¬\302\255®¯",
	"°±²³´µ¶·¸¹º»¼½¾¿",
	"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
	"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
	"àáâãäåæçèéêëìíîï",
	"ðñòóôõö÷øùúûüýþÿ",
};

static const char *const cp866[] = {
	"АБВГДЕЖЗИЙКЛМНОП",
	"РСТУФХЦЧШЩЪЫЬЭЮЯ",
	"абвгдежзийклмноп",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"рстуфхцчшщъыьэюя",
	"ЁёЄєЇїЎў°∙·√№¤■\302\240",
};

static const char *const cp852[] = {
	"ÇüéâäůćçłëŐőîŹÄĆ",
	"ÉĹĺôöĽľŚśÖÜŤťŁ×č",
	"áíóúĄąŽžĘę źČş«»",
	"░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐",
	"└┴┬├─┼Ăă╚╔╩╦╠═╬¤",
	"đĐĎËďŇÍÎě┘┌█▄ŢŮ▀",
	"ÓßÔŃńňŠšŔÚŕŰýÝţ´",
	"\302\255˝˛ˇ˘§÷¸°¨˙űŘř■\302\240",
};

/* Around the katakana. Bars for which Unicode has no character are unknown. */
static const char *const katakana_80[] = {
	"▁▂▃▄▆▇▔�▀���▎▍▌▊",
	"▕▐��█▒▒→←↑↓×÷±≤≥",
};

static const char *const katakana_e0[] = {
	"□■▪○●◇◆⬩▶◀▲▼«»½¼",
	"日月火水木金土年円分人大中小〒 ",
};

static const char *const *const pages[] = {
	[0] = cp437, [2] = cp850, [3] = cp860, [4] = cp863, [5] = cp865,
	[16] = cp1252, [17] = cp866, [18] = cp852, [PAGE_858] = cp850,
};

bool gu7000_code_page_exists(unsigned int page)
{
	return page == PAGE_KATAKANA || (page < ARRAY_SIZE(pages) && pages[page]);
}

static u16 katakana_page(u8 code)
{
	if (code < 0xa0)
		return sim_font_table(katakana_80, code - 0x80);
	if (code >= 0xe0)
		return sim_font_table(katakana_e0, code - 0xe0);
	return sim_font_katakana(code);
}

u16 gu7000_to_unicode(u8 code, u8 international, u8 page)
{
	const char *national;

	if (code < 0x7f) {
		national = strchr(national_codes, code);
		if (!national)
			return code;
		return sim_font_lookup(international_sets[international],
				       national - national_codes);
	}

	if (code == 0x7f)
		return ' ';
	if (page == PAGE_KATAKANA)
		return katakana_page(code);
	if (page == PAGE_858 && code == 0xd5)
		return SIM_EURO_SIGN;
	return sim_font_table(pages[page], code - 0x80);
}
