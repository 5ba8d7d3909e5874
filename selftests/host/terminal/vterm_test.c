// SPDX-License-Identifier: GPL-2.0-only
/*
 * The terminal against libvterm, cell by cell. Where libvterm departs from a
 * VT100 the random input steers clear, and term_test.c has the case instead.
 */
#include <glob.h>
#include <vterm.h>

#include <kselftest_harness.h>

#include "input.h"
#include "random.h"
#include "term/term.h"

#define SEEDS	5000
#define STEPS	60

struct pair {
	struct nvfd_term ours;
	VTerm *theirs;
	struct input input;
	bool cursor_shown;
};

static int note_property(VTermProp property, VTermValue *value, void *data)
{
	struct pair *pair = data;

	if (property == VTERM_PROP_CURSORVISIBLE)
		pair->cursor_shown = value->boolean;
	return 1;
}

static void pair_open(struct pair *pair, unsigned int rows, unsigned int columns)
{
	static const VTermScreenCallbacks callbacks = { .settermprop = note_property };
	static const char hide_cursor[] = "\033[?25l";

	pair->input.len = 0;
	nvfd_term_init(&pair->ours, rows, columns);
	pair->theirs = vterm_new(rows, columns);
	vterm_set_utf8(pair->theirs, 1);
	vterm_screen_set_callbacks(vterm_obtain_screen(pair->theirs), &callbacks, pair);
	vterm_screen_reset(vterm_obtain_screen(pair->theirs), 1);
	vterm_input_write(pair->theirs, hide_cursor, strlen(hide_cursor));
}

/* Ours gets the input in random pieces. */
static void pair_write(struct pair *pair, const char *bytes, size_t len)
{
	NVFD_BUF_ON_STACK(answers, 16);

	vterm_input_write(pair->theirs, bytes, len);
	while (len) {
		size_t piece = 1 + random_below(len);

		nvfd_term_write(&pair->ours, (const u8 *)bytes, piece, &answers);
		bytes += piece;
		len -= piece;
	}
}

static bool is_light(const VTermColor *colour)
{
	return VTERM_COLOR_IS_INDEXED(colour) && !VTERM_COLOR_IS_DEFAULT_BG(colour) &&
	       colour->indexed.idx & 2;
}

static bool cells_agree(u32 ours, const VTermScreenCell *theirs)
{
	bool reverse = is_light(&theirs->bg);
	u32 ch = theirs->chars[0];

	/* It keeps neither the character nor the attributes in a right half. */
	if (ch == (u32)-1)
		return ours & NVFD_CELL_RIGHT_HALF;

	/* It gives an erased cell the whole pen, where a VT100 gives it no attributes. */
	if (ch && theirs->attrs.reverse)
		reverse = !reverse;

	return (ours & ~NVFD_CELL_LEFT_HALF) == ((ch ?: ' ') | (reverse ? NVFD_CELL_REVERSE : 0));
}

static bool pair_agrees(struct pair *pair)
{
	const struct nvfd_screen *screen = &pair->ours.screen;
	VTermScreenCell cell;
	VTermPos at;

	for (at.row = 0; at.row < screen->rows; at.row++) {
		for (at.col = 0; at.col < screen->columns; at.col++) {
			vterm_screen_get_cell(vterm_obtain_screen(pair->theirs), at, &cell);
			if (cells_agree(screen->cell[at.row][at.col], &cell))
				continue;
			printf("# row %d column %d is %x, not %x (reverse %d)\n", at.row, at.col,
			       screen->cell[at.row][at.col], cell.chars[0], cell.attrs.reverse);
			return false;
		}
	}

	vterm_state_get_cursorpos(vterm_obtain_state(pair->theirs), &at);
	if (at.row == screen->cursor.row && at.col == screen->cursor.column &&
	    pair->cursor_shown == screen->cursor_shown)
		return true;

	printf("# the cursor is at %d,%d (shown %d), not %d,%d (%d)\n", screen->cursor.row,
	       screen->cursor.column, screen->cursor_shown, at.row, at.col, pair->cursor_shown);
	return false;
}

/* Omitted, zero, within @size, or beyond it. */
static void add_param(struct input *input, unsigned int size)
{
	if (random_below(5))
		append(input, "%u", random_below(random_below(8) ? size + 1 : 3 * size));
}

static void add_csi(struct input *input, char final, unsigned int size)
{
	append(input, "\033[");
	add_param(input, size);
	append(input, "%c", final);
}

static void add_text(struct pair *pair)
{
	static const char *const narrow[] = { "é", "°", "€", "Ж", "─", "█", "ｱ" };
	static const char *const wide[] = { "ア", "語", "😀" };
	const struct nvfd_term_state *state = &pair->ours.state;
	/*
	 * libvterm makes too little room for a double-width character in insert
	 * mode and without autowrap, and stops on its left half at the margin.
	 */
	bool plain = !state->rendition.line_drawing[state->rendition.shifted];
	bool roomy = plain && !state->insert_mode && !state->no_wrap;

	for (int count = 1 + random_below(pair->ours.screen.columns); count; count--) {
		unsigned int kind = random_below(16);

		if (kind == 0 && plain)
			append(&pair->input, "%s", PICK(narrow));
		else if (kind == 1 && roomy)
			append(&pair->input, "%s.", PICK(wide));
		else if (plain)
			append(&pair->input, "%c", ' ' + random_below(95));
		else
			append(&pair->input, "%c", "`afgjklmnqtuvwx{|}~AZ"[random_below(21)]);
	}
}

static void add_movement(struct pair *pair)
{
	const struct nvfd_screen *screen = &pair->ours.screen;
	const struct nvfd_term_state *state = &pair->ours.state;
	bool no_region = !state->top && state->bottom == screen->rows - 1;
	struct input *input = &pair->input;

	switch (random_below(4)) {
	case 0:
		add_csi(input, "CDGa`"[random_below(5)], screen->columns);
		break;
	case 1:
		/* libvterm lets CUU, CUD, CNL and CPL leave the scroll region. */
		add_csi(input, "deABEF"[random_below(no_region || state->origin_mode ? 6 : 2)],
			screen->rows);
		break;
	default:
		append(input, "\033[");
		add_param(input, screen->rows);
		append(input, ";");
		add_param(input, screen->columns);
		append(input, "%c", "Hf"[random_below(2)]);
	}
}

static void add_control(struct pair *pair)
{
	static const char *const controls[] = {
		"\r", "\n", "\r\n", "\b", "\t", "\v", "\f", "\033D", "\033E", "\033M",
		"\033H", "\033[g", "\033[3g", "\033[I", "\033[2I", "\033[Z", "\033[3Z",
	};

	append(&pair->input, "%s", PICK(controls));
}

static void add_edit(struct pair *pair)
{
	const struct nvfd_term_state *state = &pair->ours.state;
	unsigned int row = pair->ours.screen.cursor.row;
	bool in_region = row >= state->top && row <= state->bottom;
	struct input *input = &pair->input;

	switch (random_below(3)) {
	case 0:
		append(input, "\033[%.*u%c", random_below(2), random_below(3),
		       "JKK"[random_below(3)]);
		break;
	case 1:
		/* libvterm ignores ICH and DCH outside the scroll region. */
		add_csi(input, "X@P"[random_below(in_region ? 3 : 1)],
			pair->ours.screen.columns / 2);
		break;
	default:
		add_csi(input, "LMST"[random_below(4)], pair->ours.screen.rows / 2);
	}
}

static void add_region(struct pair *pair)
{
	unsigned int rows = pair->ours.screen.rows, top = 1 + random_below(rows - 1);

	if (random_below(3))
		append(&pair->input, "\033[%u;%ur", top, top + 1 + random_below(rows - top + 1));
	else
		append(&pair->input, "\033[r");
}

static void add_mode(struct pair *pair)
{
	static const char *const modes[] = {
		"\033[4h", "\033[4l", "\033[4l", "\033[20h", "\033[20l", "\033[?6h", "\033[?6l",
		"\033[?7l", "\033[?7h", "\033[?7;1h", "\033[?25h", "\033[?25l",
		"\033(0", "\033(B", "\033(B", "\033)0", "\033)B", "\016", "\017",
		"\033[m", "\033[7m", "\033[27m", "\033[0;1;7m", "\033[7;0m", "\033[30;47m",
		"\033[44m", "\033[49m", "\033[103m", "\033[38;5;7m", "\033[48;5;2;7m",
		"\033[38;2;7;47;0m", "\033[4:3;7m", "\033c\033[?25l",
	};

	append(&pair->input, "%s", PICK(modes));
}

/* libvterm saves the cursor's visibility but not the character sets, so change neither. */
static void add_excursion(struct pair *pair)
{
	append(&pair->input, "\0337\033[7m");
	add_movement(pair);
	append(&pair->input, "\033[K\0338");
}

static void add_unknown(struct pair *pair)
{
	static const char *const unknown[] = {
		"\a", "\001", "\177", "\033=", "\033>", "\033[?2004h", "\033[?1000;1006l",
		"\033[>4;2m", "\033[2 q", "\033[22;0;0t", "\033[?1c", "\033[1;2;3y", "\033[3J",
		"\033]0;title\a", "\033]2;é\033\\", "\033P1$qxyz\033\\", "\033%G", "\033[12\030",
	};

	append(&pair->input, "%s", PICK(unknown));
}

static void add_step(struct pair *pair)
{
	static void (*const anywhere[])(struct pair *pair) = {
		add_text, add_text, add_text, add_movement, add_unknown,
	};
	static void (*const elsewhere[])(struct pair *pair) = {
		add_control, add_control, add_edit, add_edit, add_region, add_mode, add_mode,
		add_excursion,
	};

	if (random_below(5) < 2) {
		PICK(anywhere)(pair);
		return;
	}

	/* libvterm keeps a wrap pending through whatever leaves the cursor in place. */
	if (pair->ours.state.at_margin)
		append(&pair->input, "%s", random_below(2) ? "\r" : "\033[C");
	PICK(elsewhere)(pair);
}

TEST(random_sequences)
{
	static const struct nvfd_position sizes[] = {
		{ 4, 20 }, { 2, 20 }, { 4, 42 }, { 8, 42 }, { 8, 85 }, { 3, 5 },
	};
	static struct pair pair;

	for (unsigned int seed = 0; seed < SEEDS; seed++) {
		struct nvfd_position size;

		seed_random(seed);
		size = PICK(sizes);
		pair_open(&pair, size.row, size.column);
		for (int step = 0; step < STEPS; step++) {
			size_t done = pair.input.len;

			add_step(&pair);
			pair_write(&pair, pair.input.bytes + done, pair.input.len - done);
			ASSERT_TRUE(pair_agrees(&pair)) {
				TH_LOG("seed %u, %ux%u", seed, size.column, size.row);
				print_input(&pair.input);
			}
		}
		vterm_free(pair.theirs);
	}
}

/* Named PROGRAM.TERM.COLUMNSxROWS, and compared before every escape sequence. */
static void replay(struct __test_metadata *_metadata, const char *path)
{
	static struct pair pair;
	struct input *input = &pair.input;
	unsigned int rows, columns;
	FILE *file = fopen(path, "r");
	size_t done, next;
	int fields;

	ASSERT_NE(NULL, file);
	fields = sscanf(strrchr(path, '.'), ".%ux%u", &columns, &rows);
	ASSERT_EQ(2, fields);
	pair_open(&pair, rows, columns);
	input->len = fread(input->bytes, 1, sizeof(input->bytes), file);
	ASSERT_TRUE(feof(file));
	ASSERT_LT(100, input->len);
	fclose(file);

	for (done = 0; done < input->len; done = next) {
		for (next = done + 1; next < input->len && input->bytes[next] != '\033';)
			next++;
		pair_write(&pair, input->bytes + done, next - done);
		ASSERT_TRUE(pair_agrees(&pair))
			TH_LOG("%s, bytes %zu to %zu", path, done, next);
	}
	vterm_free(pair.theirs);
}

TEST(recorded_programs)
{
	glob_t found;

	ASSERT_EQ(0, glob("recordings/*.*.*x*", 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++)
		replay(_metadata, found.gl_pathv[i]);
	TH_LOG("%zu recordings", found.gl_pathc);
	globfree(&found);
}

TEST_HARNESS_MAIN
