// SPDX-License-Identifier: GPL-2.0-only
/* send and decode: send raw bytes to a module, or explain them in words. */

#include "commands/commands.h"
#include "device/raw.h"
#include "formats/script.h"
#include "protocol/describe.h"
#include "trace/trace.h"

static void print_replies(struct raw *raw, unsigned int queries)
{
	for (; queries; queries--) {
		int reply = raw_reply(raw);

		if (reply < 0)
			die(EXIT_FAILURE, "%s did not answer a query; try 'vfdctl doctor'",
			    raw->display.name);
		printf("%02X\n", reply);
	}
}

static int run_send(char **operands)
{
	struct script script = script_read(operands);
	unsigned int queries;
	struct raw raw;
	int error;

	raw_open(&raw);
	queries = script_check(&script, raw.model);

	bytes_put(&raw.out, script.bytes.data, script.bytes.len);
	error = raw_try(&raw);
	if (raw.taken < script.bytes.len && raw_refusal(error))
		die(EXIT_FAILURE, "%s: %s (%zu bytes before it were sent)",
		    script_place(&script, raw.taken).text, raw_refusal(error), raw.taken);
	if (error)
		display_failed(&raw.display, error);

	if (!raw_is_dry(&raw))
		print_replies(&raw, queries);
	script_free(&script);

	return raw_close(&raw);
}

const struct command send_command = {
	.name = "send",
	.operands = "[BYTES]...",
	.summary = "send commands written in hex, and print the replies",
	.max_operands = ANY_NUMBER,
	FLAGS(GROUP(script_flags), GROUP(raw_flags)),
	.run = run_send,
};

static int run_decode(char **operands)
{
	const char *path = script_text_file(operands);
	struct nvfd_parser parser;
	struct nvfd_model model;
	struct script script;
	struct bytes text;

	if (path && trace_decode(path, &text))
		return EXIT_SUCCESS;

	script = path ? script_from_text(text, path) : script_read(operands);
	model = display_choose_model();
	nvfd_parser_init(&parser, &model);
	if (opt("hex-mode")) {
		model_require(&model, nvfd_family_of(&model)->unescape, "hex mode");
		nvfd_parse_all(&parser, (const u8[]){ ESC, 'H' }, 2);
	}
	describe(&parser, &script.bytes);
	script_free(&script);

	return EXIT_SUCCESS;
}

const struct command decode_command = {
	.name = "decode",
	.operands = "[BYTES]...",
	.summary = "explain bytes, or a trace of the driver, a command a line",
	.max_operands = ANY_NUMBER,
	FLAGS(GROUP(script_flags), FLAG_MODEL, FLAG_SIZE,
	      { "hex-mode", NULL, "start in hex mode, as a K61x does at power-up" }),
	.run = run_decode,
};
