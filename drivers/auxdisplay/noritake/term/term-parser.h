/* SPDX-License-Identifier: GPL-2.0-only */
/* Splits a UTF-8 byte stream into characters and ECMA-48 control functions. */
#ifndef NVFD_TERM_PARSER_H
#define NVFD_TERM_PARSER_H

#include <linux/types.h>

#define NVFD_TERM_PARAMS	16
/* Larger parameters count as this, which is far beyond any screen. */
#define NVFD_TERM_PARAM_MAX	9999

enum nvfd_token_kind {
	NVFD_TOKEN_NONE,
	NVFD_TOKEN_CHAR,
	NVFD_TOKEN_CONTROL,
	NVFD_TOKEN_ESCAPE,
	NVFD_TOKEN_CSI,
};

/**
 * struct nvfd_token - a character or a control function
 * @code: the character, the control code, or the final byte of a sequence
 * @marker: the private marker that opens a CSI sequence, or zero
 * @intermediate: the intermediate byte of a sequence, or zero
 * @count: the number of parameters; at least one in a CSI sequence
 * @subordinate: a bit for each parameter that follows a colon
 * @param: the parameters, zero where omitted
 */
struct nvfd_token {
	u32 code;
	u8 marker;
	u8 intermediate;
	u8 count;
	u16 subordinate;
	u16 param[NVFD_TERM_PARAMS];
};

/**
 * struct nvfd_term_parser - the state between two bytes; all zero to begin with
 * @token: the token being put together
 * @state: where in a sequence the stream is
 * @unusable: the sequence is malformed or too long, and is only being skipped
 * @left: bytes still to come of a UTF-8 character or a palette entry
 * @lowest: the least that the next byte of a UTF-8 character may be
 * @highest: the most that the next byte of a UTF-8 character may be
 */
struct nvfd_term_parser {
	struct nvfd_token token;
	u8 state;
	bool unusable;
	u8 left;
	u8 lowest;
	u8 highest;
};

enum nvfd_token_kind nvfd_term_parse(struct nvfd_term_parser *p, const u8 **next);
void nvfd_term_parser_end_string(struct nvfd_term_parser *p);

#endif /* NVFD_TERM_PARSER_H */
