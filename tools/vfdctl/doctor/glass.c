// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's checks that draw a pattern and ask what it looks like. */

#include <string.h>

#include "commands/glyph.h"
#include "doctor/doctor.h"
#include "protocol/font.h"

#define GLYPHS_DOCUMENTED	16

/* A blank glass, lit, with the modes of power-on and the cursor at the top left. */
static void begin_pattern(struct doctor *doctor)
{
	const struct nvfd_model *model = doctor->raw.model;
	const struct nvfd_sequence *reset = &nvfd_family_of(model)->reset;
	struct bytes *out = &doctor->raw.out;

	raw_put_stop_effects(&doctor->raw);
	bytes_put(out, reset->bytes, reset->len);
	font_select(out, font_default(model));
	if (model_family(model) == VFD_FAMILY_K61X)
		emit(out, K61X_CMD_CURSOR, 0, font_default(model)->height - 1);
	if (model_family(model) == VFD_FAMILY_CU_T)
		emit(out, CU_T_CMD_NO_CURSOR);
}

/* Return: true if the pattern was sent and the user answered; false after concluding. */
static bool is_answer(struct doctor *doctor, bool delivered, int answer)
{
	if (!delivered)
		conclude(doctor, VERDICT_UNKNOWN, "The pattern could not be sent.");
	else if (answer == NO_ANSWER)
		conclude(doctor, VERDICT_UNKNOWN, "The pattern was drawn, but nobody judged it.");

	return delivered && answer != NO_ANSWER;
}

/* Sends the pattern. Return: YES or NO, or NO_ANSWER after concluding so. */
static int show_and_ask(struct doctor *doctor, const char *question)
{
	bool delivered = deliver(doctor);
	int answer = delivered ? ask(doctor, question) : NO_ANSWER;

	return is_answer(doctor, delivered, answer) ? answer : NO_ANSWER;
}

static bool conclude_if_smaller(struct doctor *doctor, unsigned int width, unsigned int height)
{
	if (doctor->raw.model->width >= width && doctor->raw.model->height >= height)
		return false;
	conclude(doctor, VERDICT_UNKNOWN, "The glass is too small for the pattern.");

	return true;
}

/* Half of these characters have odd parity and half even, so a wrong one shows. */
static void check_text(struct doctor *doctor)
{
	const struct nvfd_model *model = doctor->raw.model;
	bool has_parity = model_family(model) == VFD_FAMILY_CU_T &&
			  display_is(doctor->display, "link", "uart");
	int columns = nvfd_font_columns(font_default(model), model);
	struct value text = value_printf("%.*s", columns, "0123456789 ABCdef");
	int answer;

	begin_pattern(doctor);
	bytes_puts(&doctor->raw.out, text.text);
	answer = show_and_ask(doctor,
			      value_printf("Does the glass show just \"%s\"?", text.text).text);
	if (answer == YES)
		conclude(doctor, VERDICT_OK, "Text arrives intact%s.",
			 has_parity ? ", so the baud rate and the parity are right" : "");
	else if (answer == NO)
		conclude(doctor, VERDICT_CHANGE, "Text does not arrive intact. %s%s%s",
			 wire_advice(doctor),
			 has_feature(doctor, "busy-line") ?
				" A busy line that never rises loses bytes too." : "",
			 model_family(model) == VFD_FAMILY_GU3000 ?
				"\nDIP switches 6 to 8 must be off, and 5 too for 38400 baud." :
			 has_parity ? " Jumpers J0 to J2 set the rate and J3 and J4 the parity;\n"
				      "all open is 19200 baud, even." : "");
}

const struct check text_check = { "text", ~(1U << VFD_FAMILY_GU3000_DMA), .run = check_text };

/*
 * Two wedges by area write, one in each byte orientation, and the same two by
 * cursor and graphic write. A module that lacks the command executes what
 * follows it, so no such byte may be ESC, a macro or another command's start.
 */
static void draw_wedges(struct bytes *out)
{
	static const u8 columns[] = { 0xff, 0xfe, 0xfc, 0xf8, 0xf0, 0xe0, 0xc0, 0x80 };
	const u8 top = 8, bottom = 13;
	unsigned int i;

	for (i = 0; i < 4; i++) {
		u8 left = 32 + 12 * i;
		bool vertical = i % 2 == 0;
		unsigned int count = vertical ? ARRAY_SIZE(columns) : bottom - top + 1U;

		emit(out, K61X_CMD_WRITE_MODE, vertical ? K61X_MODE_ACROSS : K61X_MODE_DOWN);
		if (i < 2)
			emit(out, K61X_CMD_AREA_WRITE, left, top, left + 7, bottom);
		else
			emit(out, K61X_CMD_CURSOR, left, top, K61X_CMD_WRITE, count);
		bytes_put(out, columns, count);
	}
	/* The area cut the first wedge to its height; cut the third to match. */
	emit(out, K61X_CMD_CLEAR_AREA, 56, bottom + 1, 63, top + 7, K61X_CMD_WRITE_MODE, 0);
}

static void check_area_write(struct doctor *doctor)
{
	bool avoided = display_is(doctor->display, "cursor_write", "1");
	int answer;

	if (!model_has_windows(doctor->raw.model)) {
		conclude(doctor, VERDICT_OK, "The driver never uses it on an A4.");
		return;
	}
	if (conclude_if_smaller(doctor, 76, 16))
		return;

	begin_pattern(doctor);
	draw_wedges(&doctor->raw.out);
	answer = show_and_ask(doctor, "Are there four wedges, all alike, and nothing else?");
	if (answer == YES)
		conclude(doctor, VERDICT_OK, "Command 1F draws what 10 and 18 draw%s.",
			 avoided ? ", so cursor_write may be 0" : "");
	else if (answer == NO && avoided)
		conclude(doctor, VERDICT_NOTE, "Command 1F is wrong, so keep cursor_write at 1.");
	else if (answer == NO)
		conclude(doctor, VERDICT_CHANGE,
			 "Command 1F is wrong. Write 1 to " DISPLAY_CLASS "/%s/cursor_write, and\n"
			 "make that last with noritake,cursor-write (--cursor-write).",
			 doctor->display->name);
}

const struct check area_write_check = {
	"area-write", BIT(VFD_FAMILY_K61X), .run = check_area_write
};

/* The terminal's cell is 8 rows with the cursor on the last. Lines mark the rows beyond. */
static void check_baseline(struct doctor *doctor)
{
	const u8 top = 4, bottom = top + 7, right_end = 47;
	int answer;

	if (conclude_if_smaller(doctor, right_end + 1, bottom + 2))
		return;

	begin_pattern(doctor);
	emit(&doctor->raw.out, K61X_CMD_SET_AREA, 0, top - 1, right_end, top - 1,
	     K61X_CMD_SET_AREA, 0, bottom + 1, right_end, bottom + 1, K61X_CMD_CURSOR, 6, bottom);
	bytes_puts(&doctor->raw.out, "HHHHHH");
	answer = show_and_ask(doctor, "Is HHHHHH between two lines that are both unbroken?");
	if (answer == YES)
		conclude(doctor, VERDICT_OK, "Characters stand on the cursor.");
	else if (answer == NO)
		conclude(doctor, VERDICT_CHANGE,
			 "Characters are not where the terminal expects them. No setting mends that:\n"
			 "please report it with a photograph, and use the framebuffer meanwhile.");
}

const struct check baseline_check = { "baseline", BIT(VFD_FAMILY_K61X), .run = check_baseline };

/* An A8's fonts are known only from an A4's datasheet, and from scans that disagree. */
static void check_symbols(struct doctor *doctor)
{
	int answer;

	if (conclude_if_smaller(doctor, 24, 8))
		return;

	begin_pattern(doctor);
	emit(&doctor->raw.out, 0x5e, 0x7e, 0xa0, 0xa5);
	answer = show_and_ask(doctor, "Are these the signs for euro, pound, degree and micro?");
	if (answer == YES)
		conclude(doctor, VERDICT_OK, "The symbols are where the terminal expects them.");
	else if (answer == NO)
		conclude(doctor, VERDICT_CHANGE,
			 "The module has another font, so the terminal shows some symbols wrongly.\n"
			 "Please report it with a photograph, and use the framebuffer for those.");
}

const struct check symbols_check = { "symbols", BIT(VFD_FAMILY_K61X), .run = check_symbols };

/* The byte that ends the self-test selects the large font, if it is executed. */
static void check_self_test(struct doctor *doctor)
{
	const struct nvfd_model *model = doctor->raw.model;
	const u8 baseline = 15;
	int answer;

	if (conclude_if_smaller(doctor, 24, baseline + 1))
		return;

	begin_pattern(doctor);
	emit(&doctor->raw.out, K61X_CMD_SELF_TEST, K61X_CMD_FONT_10X14,
	     K61X_CMD_CLEAR_AREA, 0, 0, model->width - 1, model->height - 1,
	     K61X_CMD_CURSOR, 0, baseline, 'H', K61X_CMD_FONT_5X7, 'H');
	answer = show_and_ask(doctor, "Is the first H larger than the second?");
	if (answer == YES)
		conclude(doctor, VERDICT_OK, "The byte that ends the self-test is executed.");
	else if (answer == NO)
		conclude(doctor, VERDICT_CHANGE,
			 "The byte that ends the self-test is swallowed, so anyone who may write to\n"
			 "%s could reach the EEPROM. Run 'vfdctl eeprom lock', and please report it.",
			 display_node(doctor->display, NODE_RAW).text);
}

const struct check self_test_check = {
	"self-test", BIT(VFD_FAMILY_K61X), .run = check_self_test
};

static void put_cursor(struct bytes *out, unsigned int x, unsigned int band)
{
	emit(out, US, GU7000_US_CURSOR);
	emit16(out, x, band);
}

static void put_band(struct bytes *out, unsigned int x, unsigned int band, unsigned int width,
		     u8 even, u8 odd)
{
	unsigned int i;

	put_cursor(out, x, band);
	gu7000_put_function(out, GU7000_FN_IMAGE);
	emit16(out, width, 1);
	emit(out, GU7000_IMAGE_FORMAT);
	for (i = 0; i < width; i++)
		emit(out, i % 2 ? odd : even);
}

/*
 * Nobody has timed initialising, clearing or scrolling, so images follow them at
 * once. One that is short of a byte takes in the next command, and text appears.
 */
static void check_pacing(struct doctor *doctor)
{
	const struct nvfd_model *model = doctor->raw.model;
	unsigned int band, bands = model->height / 8;
	struct bytes *out = &doctor->raw.out;
	int answer;

	begin_pattern(doctor);
	emit(out, GU7000_CMD_CLEAR, US, GU7000_US_MD2);
	for (band = 0; band < bands; band++) {
		put_cursor(out, 0, bands - 1);
		emit(out, '\n');
		put_band(out, 0, bands - 1, model->width, 0xaa, 0x55);
	}
	emit(out, US, GU7000_US_MD1);

	answer = show_and_ask(doctor, "Is the whole glass an even, fine chequerboard?");
	if (answer == YES)
		conclude(doctor, VERDICT_OK, "The module keeps up%s.",
			 has_feature(doctor, "busy-line") ? "" : " without a busy line");
	else if (answer == NO && has_feature(doctor, "busy-line"))
		conclude(doctor, VERDICT_CHANGE,
			 "Bytes are lost, so the busy line never rises: check busy-gpios and its\n"
			 "wire.%s", model_family(model) == VFD_FAMILY_GU3000 ? "" :
			 " On the parallel link, PBUSY needs jumper JRB.");
	else if (answer == NO)
		conclude(doctor, VERDICT_CHANGE,
			 "The module is slower than the driver assumes. Wire its busy line and set\n"
			 "busy-gpios or noritake,cts-busy (--cts-busy), or lower the baud rate.");
}

const struct check pacing_check = {
	"pacing", BIT(VFD_FAMILY_GU7000) | BIT(VFD_FAMILY_GU3000), .run = check_pacing
};

/* The pattern goes to the hidden page, so it shows only if a flip works too. */
static void check_graphic_dma(struct doctor *doctor)
{
	const struct nvfd_model *model = doctor->raw.model;
	unsigned int i, size = gu3000_frame_bytes(model);
	struct bytes *out = &doctor->raw.out;
	int answer;

	emit(out, GU3000_DMA_STX, GU3000_DMA_MARK, GU3000_DMA_ANYONE, GU3000_DMA_WRITE);
	emit16(out, size, size);
	for (i = 0; i < size; i++)
		emit(out, i / gu7000_bands(model) % 2 ? 0x55 : 0xaa);
	emit(out, GU3000_DMA_STX, GU3000_DMA_MARK, GU3000_DMA_ANYONE, GU3000_DMA_SHOW);
	emit16(out, size);
	answer = show_and_ask(doctor, "Is the whole glass an even, fine chequerboard?");
	emit(out, GU3000_DMA_STX, GU3000_DMA_MARK, GU3000_DMA_ANYONE, GU3000_DMA_SHOW, 0, 0);
	deliver(doctor);

	if (answer == YES)
		conclude(doctor, VERDICT_OK, "The module is in Graphic DMA mode, and keeps up.");
	else if (answer == NO)
		conclude(doctor, VERDICT_CHANGE,
			 "If the glass shows characters, turn DIP switch 6 on and switch the module\n"
			 "off and on. Otherwise check the model, the wires and the level shifter.");
}

const struct check graphic_dma_check = {
	"graphic-dma", BIT(VFD_FAMILY_GU3000_DMA), .run = check_graphic_dma
};

static void put_scroll(struct bytes *out, const struct nvfd_model *model, unsigned int columns)
{
	gu7000_put_function(out, GU7000_FN_SCROLL);
	emit16(out, columns * model->height / 8, 1);
	emit(out, 0);
}

/*
 * Half a bar is drawn, and the other half after scrolling once round the ring
 * and a little further. They meet if coordinates stay with the memory.
 */
static void check_scroll(struct doctor *doctor)
{
	const struct nvfd_model *model = doctor->raw.model;
	bool used = display_is(doctor->display, "horizontal_scroll", "1");
	struct bytes *out = &doctor->raw.out;
	const unsigned int shift = 16, x = 40;
	int answer;

	if (!model->memory_width) {
		conclude(doctor, VERDICT_NOTE,
			 "The size of this model's memory is not known, so the driver never scrolls it.");
		return;
	}

	begin_pattern(doctor);
	gu7000_put_function(out, GU7000_FN_SCREEN_MODE);
	emit(out, 1);
	put_band(out, x, 0, 8, 0xff, 0xff);
	put_scroll(out, model, model->memory_width / 2);
	put_scroll(out, model, model->memory_width / 2 + shift);
	put_band(out, x, 1, 8, 0xff, 0xff);
	answer = show_and_ask(doctor, "Is there one upright bar, unbroken, and nothing else?");
	put_scroll(out, model, model->memory_width - shift);
	deliver(doctor);

	if (answer == YES)
		conclude(doctor, VERDICT_OK, "Coordinates stay with the memory%s.",
			 used ? "" : ", so 1 in horizontal_scroll is safe, and faster for tickers");
	else if (answer == NO && used)
		conclude(doctor, VERDICT_CHANGE,
			 "Scrolling moves the coordinates. Write 0 to " DISPLAY_CLASS
			 "/%s/horizontal_scroll.", doctor->display->name);
	else if (answer == NO)
		conclude(doctor, VERDICT_NOTE,
			 "Scrolling moves the coordinates, so keep horizontal_scroll at 0.");
}

const struct check scroll_check = {
	"scroll", BIT(VFD_FAMILY_GU7000) | BIT(VFD_FAMILY_GU3000), .run = check_scroll
};

/* Letters that the module has no room for, or has forgotten, show as themselves. */
static void check_glyphs(struct doctor *doctor)
{
	struct picture block = picture_new(GLYPH_WIDTH, GLYPH_HEIGHT);
	struct bytes *out = &doctor->raw.out;
	int needed = nvfd_text_glyph_count(nvfd_text_ops_of(doctor->raw.model));
	bool delivered;
	int i, count;

	memset(block.dots, U8_MAX, GLYPH_WIDTH * GLYPH_HEIGHT);
	begin_pattern(doctor);
	for (i = 0; i < GLYPHS_DOCUMENTED; i++)
		glyph_define(&doctor->raw, 0xc0 + i, &block);
	for (i = 0; i < GLYPHS_DOCUMENTED; i++)
		emit(out, 0xc0 + i);
	free(block.dots);

	delivered = deliver(doctor);
	count = delivered ? ask_number(doctor, "How many solid blocks are there?",
				       GLYPHS_DOCUMENTED) : NO_ANSWER;
	if (!is_answer(doctor, delivered, count))
		return;
	if (count >= needed)
		conclude(doctor, VERDICT_OK, "The module holds %d user glyphs.", count);
	else
		conclude(doctor, VERDICT_CHANGE,
			 "The module holds %d user glyphs, and the terminal needs %d for block\n"
			 "elements. No setting mends that: avoid them, and please report it.",
			 count, needed);
}

const struct check glyphs_check = { "glyphs", BIT(VFD_FAMILY_CU_T), .run = check_glyphs };
