// SPDX-License-Identifier: GPL-2.0-only
/* A GU-D's messages, as the simulator sends them and the driver cuts them apart. */
#include <kselftest_harness.h>

#include "family/gu-d/gu-d.h"
#include "rig.h"

static const struct nvfd_touch_ops *const ops = &nvfd_gu_d_touch;
static struct nvfd_splitter splitter;

static void start(const char *model)
{
	rig_create(model, 0, 0, VFD_LINK_UART, VFD_RECEIVE_BUFFERED);
	splitter = (struct nvfd_splitter){ .report = ops->report_form(rig_model) };
}

/* Return: NVFD_MESSAGE_* for the last byte that the module sends, with any noise before it. */
static unsigned int ask(const u8 *query, size_t len)
{
	unsigned int found = 0;
	int byte;

	sim_feed(rig.sim, query, len);
	sim_settle(rig.sim);
	while ((byte = sim_reply(rig.sim, sim_now(rig.sim))) >= 0)
		found = (found ? NVFD_MESSAGE_NOISE : 0) | nvfd_splitter_put(&splitter, byte);

	return found;
}

TEST(every_query_gets_exactly_the_answer_that_is_expected)
{
	static const char *const models[] = { "gu128x32d-d903s", "gu256x128c-d903m" };
	static const u8 starts[][4] = {
		{ 0x1f, 0x4b }, { 0x1f, 0x4b, 0x11 }, { 0x1f, 0x28, 0x70, 0x20 },
		{ 0x1f, 0x28, 0x65, 0x04 }, { 0x1f, 0x28, 0x65, 0x40 },
	};
	unsigned int answered = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(models) * ARRAY_SIZE(starts); i++) {
		size_t len = strnlen((const char *)starts[i / 2], 4);

		start(models[i % 2]);
		for (unsigned int last = 0; last < 256; last++) {
			u8 query[8] = { };
			struct nvfd_parser p;
			size_t taken;

			memcpy(query, starts[i / 2], len);
			query[len] = last;
			nvfd_parser_init(&p, rig_model);
			taken = nvfd_parse_command(&p, query, sizeof(query));
			splitter.answer.len = 0;
			if (p.effects & NVFD_FX_MESSAGE_QUERY)
				splitter.answer = ops->answer_form(&p);
			answered += !!splitter.answer.len;
			EXPECT_EQ(splitter.answer.len ? NVFD_MESSAGE_ANSWER : 0,
				  ask(query, taken) & ~NVFD_MESSAGE_REPORT);
		}
	}
	EXPECT_EQ(2 * (4 + 1 + 64 + 9) + 16 + 32, answered);
}

TEST(a_report_is_found_after_any_noise)
{
	NVFD_BUF_ON_STACK(report, NVFD_REPORTS_MAX);

	start("gu256x128c-d903m");
	for (unsigned int noise = 0; noise < 0x10000; noise++) {
		u32 sent = noise * 0x9e3779b1 & 0x7f7f7f7f, pads;
		unsigned int found = 0;

		/* Nothing tells this from the start of a report. */
		if (noise == 0x1004)
			continue;

		nvfd_buf_clear(&report);
		ops->encode(&report, rig_model, GU_D_REPORT_ALL, 0, sent);
		nvfd_splitter_put(&splitter, noise >> 8);
		nvfd_splitter_put(&splitter, noise);
		for (size_t i = 0; i < report.len; i++)
			found = nvfd_splitter_put(&splitter, report.data[i]);
		ASSERT_EQ(NVFD_MESSAGE_REPORT, found);
		ASSERT_TRUE(ops->decode(splitter.bytes, &pads));
		ASSERT_EQ(sent, pads);
	}
}

TEST_HARNESS_MAIN
