// SPDX-License-Identifier: GPL-2.0-only
/* The price of commands on each kind of link. */
#include <kselftest_harness.h>

#include "base/cost.h"
#include "family/models.h"
#include "script.h"

/* Five bytes, of which the last takes 1050 us and the others 50. */
#define AREA	"11 00 00 07 07 "
#define IMAGE	"18 02 ff ff "

static const struct nvfd_cost_model spi = { .wire_us = 20 };
static const struct nvfd_cost_model blind_spi = { .wire_us = 20, .blind = true };
static const struct nvfd_cost_model uart = { .wire_us = 260, .overlapped = true };
static const struct nvfd_cost_model buffered = {
	.wire_us = 260, .overlapped = true, .buffered = true,
};

static u32 cost(const struct nvfd_cost_model *costs, const char *text)
{
	struct script script = assemble(text);

	return nvfd_cost_us(costs, nvfd_model_find(K61X), script.bytes, script.len);
}

static size_t prefix(const char *before, const char *text, u32 budget_us)
{
	struct script script = assemble(text);
	struct nvfd_parser sender;

	nvfd_parser_init(&sender, nvfd_model_find(K61X));
	parse(&sender, before);

	return nvfd_cost_prefix(&spi, &sender, script.bytes, script.len, budget_us);
}

TEST(a_clocked_link_pays_for_the_wire_and_the_work)
{
	EXPECT_EQ(0, cost(&spi, ""));
	EXPECT_EQ(5 * 20 + 4 * 50 + 1050, cost(&spi, AREA));
	EXPECT_EQ(4 * 20 + 2 * 50 + 2 * 250, cost(&spi, IMAGE));
}

TEST(a_blind_link_pays_the_worst_case)
{
	EXPECT_EQ(4 * 20 + 2 * 150 + 2 * 400, cost(&blind_spi, IMAGE));
}

TEST(a_uart_pays_the_longer_for_each_byte)
{
	EXPECT_EQ(4 * 260 + 1050, cost(&uart, AREA));
	EXPECT_EQ(4 * 260, cost(&uart, IMAGE));
}

TEST(a_buffer_pays_the_longer_for_each_command)
{
	EXPECT_EQ(5 * 260, cost(&buffered, AREA));
	EXPECT_EQ(5 * 260 + 2500, cost(&buffered, AREA "0e"));
}

TEST(a_prefix_is_whole_commands_and_at_least_one)
{
	u32 both = cost(&spi, AREA IMAGE);

	EXPECT_EQ(0, prefix("", "", 1000));
	EXPECT_EQ(5, prefix("", AREA IMAGE AREA, 0));
	EXPECT_EQ(5, prefix("", AREA IMAGE AREA, both - 1));
	EXPECT_EQ(9, prefix("", AREA IMAGE AREA, both));
	EXPECT_EQ(14, prefix("", AREA IMAGE AREA, 2 * both));
}

TEST(a_prefix_is_framed_in_the_senders_modes)
{
	EXPECT_EQ(1, prefix("", "'`41B'", 0));
	EXPECT_EQ(3, prefix("1b 48", "'`41B'", 0));
}

TEST(hours_of_waiting_do_not_wrap_into_the_budget)
{
	const char *endless = "1b 91 01  1b 90 00 ff 'a long text' 00";

	EXPECT_EQ(3, prefix(endless, "1b 9f f8  1b 9f f8", 4000000000));
}

TEST_HARNESS_MAIN
