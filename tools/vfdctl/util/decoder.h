/* SPDX-License-Identifier: GPL-2.0-only */
/* From text as it was saved to UTF-8, a piece at a time. */
#ifndef VFDCTL_DECODER_H
#define VFDCTL_DECODER_H

#include <iconv.h>

#include "util/bytes.h"

/* UTF-16 or UTF-32, by the bytes in a code unit; zero for any other encoding. */
struct wide_form {
	unsigned int unit;
	bool big_endian;
};

/**
 * struct decoder - text that is being decoded
 * @name: what to call the text in a message
 * @guess: read a line that is not UTF-8 as Windows-1252; otherwise it is left as it is
 * @encoding: the name of its encoding, or NULL. A byte-order mark overrides it.
 * @in: bytes that have yet to be decoded. The caller adds to them.
 * @started: the first bytes have been examined
 * @wide: what they have shown
 * @iconv: converts from @encoding
 * @warned: a byte that is not of @encoding has been reported
 * @returns: the carriage returns that have come since the last other character
 */
struct decoder {
	const char *name;
	bool guess;
	const char *encoding;
	struct bytes in;
	bool started;
	struct wide_form wide;
	iconv_t iconv;
	bool warned;
	size_t returns;
};

void decoder_set_encoding(struct decoder *decoder, const char *encoding);
struct bytes decoder_characters(struct decoder *decoder, bool at_end);
struct bytes decoder_lines(struct decoder *decoder, bool at_end);
void decoder_free(struct decoder *decoder);

#endif /* VFDCTL_DECODER_H */
