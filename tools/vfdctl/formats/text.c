// SPDX-License-Identifier: GPL-2.0-only
/* Text to show, from the operands or standard input, as UTF-8. */

#include <string.h>
#include <unistd.h>

#include "formats/text.h"
#include "util/input.h"
#include "util/wait.h"

/* What a program writes in several calls is shown together if it comes within this time. */
#define GATHER_MS	20
#define PIECE_MAX	(1024 * 1024)

struct text_source text_open(char **operands)
{
	struct text_source source = { .is_input = input_is_standard(operands) };
	struct decoder *decoder = &source.decoder;

	decoder->name = source.is_input ? input_name("-") : "the text";
	decoder->guess = true;
	if (opt("encoding"))
		decoder_set_encoding(decoder, opt("encoding"));

	for (; !source.is_input && *operands; operands++) {
		bytes_puts(&decoder->in, *operands);
		if (operands[1])
			emit(&decoder->in, ' ');
	}

	return source;
}

/* Waits for input, and takes what comes along with it. */
static void gather(struct text_source *source)
{
	struct bytes *in = &source->decoder.in;
	s64 deadline;

	/* Another program may have made the input non-blocking. */
	wait_readable(STDIN_FILENO, NO_DEADLINE);
	deadline = now_ms() + GATHER_MS;
	do
		source->ended = !input_read_more(STDIN_FILENO, "-", in);
	while (!source->ended && in->len < PIECE_MAX && wait_readable(STDIN_FILENO, deadline));
}

/* The last newline is held back, or it would scroll a full screen. */
static void read_piece(struct text_source *source, struct bytes *piece)
{
	struct bytes lines;

	gather(source);
	lines = decoder_lines(&source->decoder, source->ended);
	if (lines.len) {
		if (source->owes_newline)
			emit(piece, '\n');
		source->owes_newline = lines.data[lines.len - 1] == '\n';
		bytes_put(piece, lines.data, lines.len - source->owes_newline);
	}
	bytes_free(&lines);
}

/*
 * Replaces @piece with the text that comes next. There is at least one piece, which is
 * empty if there is no text. Return: false at the end, having freed @source and @piece.
 */
bool text_next(struct text_source *source, struct bytes *piece)
{
	bytes_free(piece);
	if (!source->is_input && !source->ended) {
		*piece = decoder_characters(&source->decoder, true);
		source->ended = true;
	}
	while (!source->ended && !piece->len)
		read_piece(source, piece);

	if (piece->len || !source->begun) {
		bytes_put(piece, NULL, 0);
		source->begun = true;
		return true;
	}
	decoder_free(&source->decoder);
	bytes_free(piece);

	return false;
}

/* Return: all of the text, once it has ended. */
struct bytes text_read(char **operands)
{
	struct text_source source = text_open(operands);
	struct bytes text = { }, piece = { };

	while (text_next(&source, &piece)) {
		bytes_put(&text, piece.data, piece.len);
		input_check_size(&text, "-");
	}

	return text;
}

void text_keep_last_lines(struct bytes *text, unsigned int lines)
{
	const u8 *start = text->data + text->len;

	for (; lines && start; lines--)
		start = memrchr(text->data, '\n', start - text->data);
	if (start)
		bytes_drop(text, start + 1 - text->data);
}
