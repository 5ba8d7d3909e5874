// SPDX-License-Identifier: GPL-2.0-only
/* Packets to a K61x, and what it sends back. */
#include <kselftest_harness.h>

#include "base/answer.h"
#include "family/k61x/k61x.h"
#include "script.h"

/* A letter for each byte: what it completes. */
static const char *kinds(const char *text)
{
	static const char letters[] = {
		[NVFD_ANSWER_NONE] = '.', [NVFD_ANSWER_PORT] = 'p', [NVFD_ANSWER_SUM] = 's',
		[NVFD_ANSWER_TAKEN] = '+', [NVFD_ANSWER_REFUSED] = '-', [NVFD_ANSWER_NOISE] = '?',
	};
	struct script script = assemble(text);
	static char result[sizeof(script.bytes) + 1];
	u8 prefix = 0;

	for (size_t i = 0; i < script.len; i++)
		result[i] = letters[nvfd_answer_parse(nvfd_k61x.replies, &prefix, script.bytes[i])];
	result[script.len] = '\0';

	return result;
}

TEST(each_kind_is_told_apart)
{
	EXPECT_STREQ("+.p-.s??", kinds("50  49 11  45  43 5e  00 ff"));
}

TEST(any_byte_can_be_a_value)
{
	char text[32];

	for (int value = 0; value < 256; value++) {
		snprintf(text, sizeof(text), "49 %02x 43 %02x 50", value, value);
		ASSERT_STREQ(".p.s+", kinds(text));
	}
}

TEST(a_lost_value_costs_one_more_answer)
{
	EXPECT_STREQ(".p?.s", kinds("49  43 5e  43 5e"));
}

TEST(a_packet_sums_its_data_alone)
{
	NVFD_BUF_ON_STACK(out, 7);
	struct script wanted = assemble("02 03 ff 80 02 81 03");

	nvfd_k61x.replies->wrap(&out, wanted.bytes + 2, 3);
	EXPECT_EQ(wanted.len, out.len);
	EXPECT_EQ(0, memcmp(wanted.bytes, out.data, wanted.len));
	EXPECT_FALSE(out.overflowed);

	nvfd_buf_clear(&out);
	nvfd_k61x.replies->wrap(&out, wanted.bytes, 4);
	EXPECT_TRUE(out.overflowed);
}

TEST_HARNESS_MAIN
