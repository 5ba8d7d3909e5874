// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "util.h"

static struct board boards[MAX_DISPLAYS];
static unsigned int count;

static void add_board(char *name)
{
	struct board *board = &boards[count];
	char *link;

	if (count == MAX_DISPLAYS)
		die("more than %d displays", MAX_DISPLAYS);
	board->index = count++;
	snprintf(board->name, sizeof(board->name), "%s", name);
	*strchrnul(name, '+') = '\0';
	link = strrchr(name, '-');
	if (!link)
		die("'%s' is not MODEL-LINK", name);
	*link++ = '\0';
	snprintf(board->model, sizeof(board->model), "%s", name);
	snprintf(board->link, sizeof(board->link), "%s", link);
}

unsigned int board_count(void)
{
	char *names, *rest;

	if (count)
		return count;
	if (!getenv("VFD_BOARD"))
		die("VFD_BOARD is not set: run this under tools/vm/run");
	names = strdup(getenv("VFD_BOARD"));
	for (rest = names; rest;) {
		char *name = rest;

		/* Not every comma ends a name: there is prop.linux,keymap. */
		do
			rest = strchr(rest + 1, ',');
		while (rest && strncmp(rest, ",gu", 3) && strncmp(rest, ",cu", 3));
		if (rest)
			*rest++ = '\0';
		add_board(name);
	}
	free(names);
	return count;
}

const struct board *board_get(unsigned int index)
{
	if (index >= board_count())
		die("the board has no display %u", index);
	return &boards[index];
}

bool board_has(const struct board *board, const char *variant)
{
	return strstr(format("%s+", board->name), format("+%s+", variant));
}

long board_value(const struct board *board, const char *name, long otherwise)
{
	const char *variant = strstr(board->name, format("+%s=", name));

	return variant ? strtol(strchr(variant, '=') + 1, NULL, 0) : otherwise;
}

unsigned int board_rotation(const struct board *board)
{
	const char *variant = strstr(board->name, "+rot");

	return variant ? atoi(variant + strlen("+rot")) : 0;
}

bool board_link_is(const struct board *board, const char *link)
{
	return !strcmp(board->link, link);
}

bool is_any(const struct board *board)
{
	return true;
}

bool is_k61x(const struct board *board)
{
	return strstr(board->model, "-k61");
}

bool is_k61x_a8(const struct board *board)
{
	return is_k61x(board) && strstr(board->model, "a8");
}

bool is_gu_d(const struct board *board)
{
	return strstr(board->model, "-d903");
}

bool has_touch(const struct board *board)
{
	return is_gu_d(board) && !board_has(board, "writeonly");
}

/* A GU-D has all of a GU-7000's commands. */
bool is_gu7000(const struct board *board)
{
	return strstr(board->model, "-7") || is_gu_d(board);
}

bool is_gu3000(const struct board *board)
{
	return strstr(board->model, "-3100") || strstr(board->model, "-3900");
}

bool is_dma(const struct board *board)
{
	return board_has(board, "dma");
}

bool is_cu_t(const struct board *board)
{
	return !strncmp(board->model, "cu", 2);
}

bool is_graphic(const struct board *board)
{
	return !is_cu_t(board);
}

bool is_packet(const struct board *board)
{
	return board_has(board, "packet");
}

bool is_buffered(const struct board *board)
{
	if (board_link_is(board, "parallel") || board_has(board, "unbuffered"))
		return false;
	return board_has(board, "buffered") || is_packet(board) ||
	       strstr(board->model, "k612a8");
}

bool has_busy_line(const struct board *board)
{
	if (board_has(board, "busy") || board_has(board, "cts") || board_has(board, "d7"))
		return true;
	return !board_has(board, "nobusy") && !board_link_is(board, "uart");
}

bool has_replies(const struct board *board)
{
	return is_k61x(board) && !board_link_is(board, "parallel") &&
	       !board_has(board, "writeonly");
}

bool is_write_only(const struct board *board)
{
	return !has_replies(board);
}

bool has_keypad(const struct board *board)
{
	return board_has(board, "keypad") || board_has(board, "keypadstored");
}

bool has_port(const struct board *board)
{
	return has_replies(board) && !has_keypad(board);
}
