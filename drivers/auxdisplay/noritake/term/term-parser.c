// SPDX-License-Identifier: GPL-2.0-only
/* Splits a UTF-8 byte stream into characters and ECMA-48 control functions. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "term-parser.h"
#include "text-unicode.h"

#define TERM_BEL		0x07
#define TERM_CAN		0x18
#define TERM_SUB		0x1a
#define TERM_ESC		0x1b
#define TERM_DEL		0x7f

#define TERM_PALETTE_DIGITS	7

enum term_state {
	TERM_GROUND,
	TERM_UTF8,
	TERM_ESCAPE,
	TERM_CSI,
	TERM_OSC,	/* just after ESC ] */
	TERM_PALETTE,	/* in the digits of ESC ] P */
	TERM_STRING,	/* in any other control string, which is skipped */
};

static bool term_in_string(const struct nvfd_term_parser *p)
{
	return p->state == TERM_OSC || p->state == TERM_PALETTE || p->state == TERM_STRING;
}

static enum nvfd_token_kind term_begin_utf8(struct nvfd_term_parser *p, u8 byte)
{
	if (byte < 0xc2 || byte > 0xf4) {
		p->token.code = NVFD_REPLACEMENT_CHAR;
		return NVFD_TOKEN_CHAR;
	}

	p->state = TERM_UTF8;
	p->left = 1 + (byte >= 0xe0) + (byte >= 0xf0);
	p->token.code = byte & (0x3f >> p->left);
	p->lowest = 0x80;
	p->highest = 0xbf;

	/* Rule out overlong forms, surrogates and all beyond U+10FFFF. */
	if (byte == 0xe0 || byte == 0xf0)
		p->lowest = byte == 0xe0 ? 0xa0 : 0x90;
	if (byte == 0xed || byte == 0xf4)
		p->highest = byte == 0xed ? 0x9f : 0x8f;

	return NVFD_TOKEN_NONE;
}

static enum nvfd_token_kind term_continue_utf8(struct nvfd_term_parser *p, u8 byte)
{
	p->token.code = (p->token.code << 6) | (byte & 0x3f);
	p->lowest = 0x80;
	p->highest = 0xbf;
	if (--p->left)
		return NVFD_TOKEN_NONE;

	p->state = TERM_GROUND;

	/* C1 controls in text are mostly the result of a wrong conversion. */
	return p->token.code < 0xa0 ? NVFD_TOKEN_NONE : NVFD_TOKEN_CHAR;
}

static enum nvfd_token_kind term_parse_control(struct nvfd_term_parser *p, u8 byte)
{
	if (byte == TERM_ESC) {
		*p = (struct nvfd_term_parser){ .state = TERM_ESCAPE };
		return NVFD_TOKEN_NONE;
	}
	if (byte == TERM_CAN || byte == TERM_SUB || (term_in_string(p) && byte == TERM_BEL)) {
		p->state = TERM_GROUND;
		return NVFD_TOKEN_NONE;
	}
	if (term_in_string(p))
		return NVFD_TOKEN_NONE;

	/* A control code acts even in the middle of a sequence, which then goes on. */
	p->token.code = byte;
	return NVFD_TOKEN_CONTROL;
}

static void term_take_intermediate(struct nvfd_term_parser *p, u8 byte)
{
	if (p->token.intermediate)
		p->unusable = true;
	p->token.intermediate = byte;
}

static enum nvfd_token_kind term_take_final(struct nvfd_term_parser *p, u8 byte,
					    enum nvfd_token_kind kind)
{
	p->state = TERM_GROUND;
	p->token.code = byte;

	return p->unusable ? NVFD_TOKEN_NONE : kind;
}

static enum nvfd_token_kind term_parse_escape(struct nvfd_term_parser *p, u8 byte)
{
	if (byte < '0') {
		term_take_intermediate(p, byte);
		return NVFD_TOKEN_NONE;
	}
	if (p->token.intermediate)
		return term_take_final(p, byte, NVFD_TOKEN_ESCAPE);

	if (byte == '[')
		p->state = TERM_CSI;
	else if (byte == ']')
		p->state = TERM_OSC;
	else if (strchr("PX^_", byte))	/* DCS, SOS, PM and APC */
		p->state = TERM_STRING;
	else
		return term_take_final(p, byte, NVFD_TOKEN_ESCAPE);

	return NVFD_TOKEN_NONE;
}

static void term_take_param(struct nvfd_term_parser *p, u8 byte)
{
	struct nvfd_token *token = &p->token;
	u16 *param = &token->param[token->count - 1];

	if (byte <= '9') {
		*param = min(*param * 10 + byte - '0', NVFD_TERM_PARAM_MAX);
	} else if (byte > ';' || token->count == NVFD_TERM_PARAMS) {
		p->unusable = true;
	} else {
		if (byte == ':')
			token->subordinate |= BIT(token->count);
		token->count++;
	}
}

static enum nvfd_token_kind term_parse_csi(struct nvfd_term_parser *p, u8 byte)
{
	bool first = !p->token.count;

	if (first)
		p->token.count = 1;

	if (byte >= '@')
		return term_take_final(p, byte, NVFD_TOKEN_CSI);

	if (byte < '0')
		term_take_intermediate(p, byte);
	else if (first && byte > ';')
		p->token.marker = byte;
	else
		term_take_param(p, byte);

	return NVFD_TOKEN_NONE;
}

/* Whether @byte cannot belong to what has been begun, and so cuts it short. */
static bool term_interrupts(const struct nvfd_term_parser *p, u8 byte)
{
	/* CAN is how a program takes back what another has left unfinished. */
	if (p->state == TERM_UTF8)
		return byte != TERM_CAN && (byte < p->lowest || byte > p->highest);

	return (p->state == TERM_ESCAPE || p->state == TERM_CSI) && byte > TERM_DEL;
}

/**
 * nvfd_term_parse() - look at one byte
 * @p: the parser
 * @next: the byte. It is stepped over, unless it cuts a character or a sequence
 *	short, in which case the next call takes it.
 *
 * Return: what kind of token, if any, is now complete in @p->token.
 */
enum nvfd_token_kind nvfd_term_parse(struct nvfd_term_parser *p, const u8 **next)
{
	u8 byte = **next;

	if (term_interrupts(p, byte)) {
		bool in_char = p->state == TERM_UTF8;

		p->state = TERM_GROUND;
		p->token.code = NVFD_REPLACEMENT_CHAR;
		return in_char ? NVFD_TOKEN_CHAR : NVFD_TOKEN_NONE;
	}

	++*next;
	if (byte < ' ')
		return term_parse_control(p, byte);
	if (byte == TERM_DEL)
		return NVFD_TOKEN_NONE;

	switch (p->state) {
	case TERM_GROUND:
		if (byte > TERM_DEL)
			return term_begin_utf8(p, byte);
		p->token.code = byte;
		return NVFD_TOKEN_CHAR;
	case TERM_UTF8:
		return term_continue_utf8(p, byte);
	case TERM_ESCAPE:
		return term_parse_escape(p, byte);
	case TERM_CSI:
		return term_parse_csi(p, byte);
	case TERM_OSC:
		/* The Linux console's two palette commands, R and P, have no terminator. */
		if (byte == 'R')
			p->state = TERM_GROUND;
		else
			p->state = byte == 'P' ? TERM_PALETTE : TERM_STRING;
		p->left = TERM_PALETTE_DIGITS;
		break;
	case TERM_PALETTE:
		if (!--p->left)
			p->state = TERM_GROUND;
		break;
	}

	return NVFD_TOKEN_NONE;
}

/* Gives up on a control string, which could otherwise swallow text for ever. */
void nvfd_term_parser_end_string(struct nvfd_term_parser *p)
{
	if (term_in_string(p))
		p->state = TERM_GROUND;
}
