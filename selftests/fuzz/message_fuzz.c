// SPDX-License-Identifier: GPL-2.0-only
/* Anything at all from a module with touch pads, while any answer is awaited. */
#include "family/gu-d/gu-d.h"
#include "family/models.h"
#include "fuzz.h"
#include "stream.h"

static void expect_any(struct nvfd_splitter *splitter, struct dice *dice,
		       const struct nvfd_model *model)
{
	NVFD_BUF_ON_STACK(command, 2048);
	struct nvfd_parser p;

	stream_append(&command, dice, model);
	nvfd_parser_init(&p, model);
	nvfd_parse_command(&p, command.data, command.len);
	if (!p.pending && p.effects & NVFD_FX_MESSAGE_QUERY)
		splitter->answer = nvfd_gu_d_touch.answer_form(&p);
	REQUIRE(splitter->answer.len <= NVFD_MESSAGE_MAX);
}

static void check_report(const u8 *report, const struct nvfd_model *model)
{
	NVFD_BUF_ON_STACK(again, NVFD_REPORTS_MAX);
	u32 pads;

	if (!nvfd_gu_d_touch.decode(report, &pads))
		return;

	REQUIRE(!((u64)pads >> gu_d_pads(model)));
	nvfd_gu_d_touch.encode(&again, model, GU_D_REPORT_ALL, 0, pads);
	REQUIRE(!memcmp(again.data, report, again.len));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct dice dice = { data, size };
	const char *name = one_in(&dice, 2) ? "gu128x32d-d903s" : "gu256x128c-d903m";
	const struct nvfd_model *model = nvfd_model_find(name);
	struct nvfd_splitter splitter = { .report = nvfd_gu_d_touch.report_form(model) };

	for (size_t i = 0; i < size; i++) {
		unsigned int wanted = nvfd_splitter_wanted(&splitter);

		REQUIRE(wanted && splitter.len + wanted <= NVFD_MESSAGE_MAX);
		if (one_in(&dice, 16))
			expect_any(&splitter, &dice, model);
		if (nvfd_splitter_put(&splitter, roll(&dice, 256)) & NVFD_MESSAGE_REPORT)
			check_report(splitter.bytes, model);
	}

	return 0;
}
