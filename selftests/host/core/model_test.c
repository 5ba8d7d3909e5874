// SPDX-License-Identifier: GPL-2.0-only
/* The model table, against the models' names and the simulator's catalogue. */
#include <kselftest_harness.h>
#include <linux/kernel.h>
#include <linux/noritake_vfd.h>

#include "base/family.h"
#include "family/k61x/k61x.h"
#include "family/models.h"
#include "link/pace.h"
#include "sim.h"

static const char *const names[] = {
#define NVFD_MODEL(name, ...) name,
#include "family/model-list.h"
};

static const u8 links[] = {
	[SIM_SPI] = VFD_LINK_SPI,
	[SIM_I2C] = VFD_LINK_I2C,
	[SIM_UART] = VFD_LINK_UART,
	[SIM_PARALLEL] = VFD_LINK_PARALLEL,
};

FIXTURE(models) {
	struct sim *sim;
};

FIXTURE_SETUP(models)
{
	self->sim = malloc(sim_size());
	ASSERT_NE(NULL, self->sim);
}

FIXTURE_TEARDOWN(models)
{
	free(self->sim);
}

/* The any-size models are made as large as the driver allows. */
static int simulate(struct sim *sim, const struct nvfd_model *model, enum sim_link link)
{
	const struct nvfd_family *family = nvfd_family_of(model);
	unsigned int height = family->max_height;

	while (family->has_size && !family->has_size(family->max_width, height))
		height -= family->height_step;

	return sim_init(sim, model->name, link, model->width ? 0 : family->max_width,
			model->width ? 0 : height);
}

#define for_each_model(model) \
	for (size_t i = 0; i < ARRAY_SIZE(names) && ((model) = nvfd_model_find(names[i])); i++)

/* The simulator knows more names, since it takes any part number by its rules. */
TEST_F(models, are_all_known_to_the_simulator)
{
	const struct nvfd_model *model;
	struct vfd_info info;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		model = nvfd_model_find(names[i]);
		ASSERT_NE(NULL, model);
		EXPECT_EQ(0, simulate(self->sim, model, SIM_UART));
		EXPECT_LT(strlen(names[i]), sizeof(info.model));
	}

	EXPECT_EQ(NULL, nvfd_model_find(""));
	EXPECT_EQ(NULL, nvfd_model_find("gu256x32d"));
	EXPECT_EQ(NULL, nvfd_model_find("noritake,gu256x32d-k610a8"));
}

TEST(a_name_gives_the_size)
{
	const struct nvfd_model *model;
	unsigned int width, height;

	for_each_model(model) {
		if (sscanf(model->name, "gu%ux%u", &width, &height) != 2 &&
		    sscanf(model->name, "cu%2u%2u", &width, &height) != 2)
			width = 0;
		EXPECT_EQ(width, model->width);
		EXPECT_EQ(width ? height : 0, model->height);
		EXPECT_TRUE(!model->memory_width || model->memory_width >= width);
	}
}

TEST_F(models, have_the_simulators_links)
{
	const struct nvfd_model *model;

	for_each_model(model)
		for (enum sim_link link = 0; link < ARRAY_SIZE(links); link++)
			if (!(model->series->doubtful_links & BIT(links[link])))
				EXPECT_EQ(model->series->links & BIT(links[link]) ? 0 : -EOPNOTSUPP,
					  simulate(self->sim, model, link))
					TH_LOG("%s, link %u", model->name, link);
}

TEST_F(models, leave_the_factory_as_the_simulators)
{
	const struct sim_info *info = sim_info(self->sim);
	const struct nvfd_model *model;
	char text[SIM_DUMP_SIZE];

	for_each_model(model) {
		const struct nvfd_series *series = model->series;

		ASSERT_EQ(0, simulate(self->sim, model, SIM_UART));
		sim_state(self->sim, text, sizeof(text));
		EXPECT_EQ(info->baud, series->bauds[0]);
		EXPECT_EQ(info->parity ? VFD_PARITY_EVEN : VFD_PARITY_NONE, series->family->parity);
		if (series->family == &nvfd_k61x)
			EXPECT_EQ(series->receive_mode == VFD_RECEIVE_BUFFERED,
				  !!strstr(text, "receive_mode buffered"));
		if (!(series->links & BIT(VFD_LINK_SPI)))
			continue;
		EXPECT_EQ(info->spi_mode, series->flags & NVFD_SPI_MODE_3 ? 3 : 0);
		EXPECT_EQ(info->spi_lsb_first, !!(series->flags & NVFD_SPI_LSB_FIRST));
	}
}

TEST_F(models, keep_the_simulators_parallel_timing)
{
	const struct sim_parallel_timing *needed = &sim_info(self->sim)->parallel;
	const struct nvfd_model *model;

	for_each_model(model) {
		const struct nvfd_timing *timing = &nvfd_family_of(model)->timing;

		if (!(model->series->links & ~model->series->doubtful_links & NVFD_OVER_PARALLEL))
			continue;
		ASSERT_EQ(0, simulate(self->sim, model, SIM_PARALLEL));
		EXPECT_GE(timing->strobe_ns, max(needed->setup_ns, needed->strobe_ns));
		EXPECT_GE(timing->parallel_settle_ns, needed->hold_ns);
		sim_receive(self->sim, 0, 'A');
		EXPECT_TRUE(sim_busy(self->sim, timing->parallel_settle_ns));
	}
}

TEST_F(models, take_a_whole_burst)
{
	const struct nvfd_model *model;

	for_each_model(model) {
		const struct nvfd_series *series = model->series;

		if (series->receive_mode != VFD_RECEIVE_BUFFERED &&
		    !(series->flags & NVFD_HAS_PACKETS))
			continue;
		ASSERT_EQ(0, simulate(self->sim, model, SIM_UART));
		sim_set_option(self->sim, "receive_mode", "buffered");
		EXPECT_GT(series->uart_burst, 0);
		EXPECT_EQ(!!(series->links & BIT(VFD_LINK_SPI)), !!series->clocked_burst);
		EXPECT_LE(max(series->uart_burst, series->clocked_burst), NVFD_PACE_MAX_DEPTH);
		for (int sent = 0; sent < series->uart_burst; sent++)
			ASSERT_TRUE(sim_receive(self->sim, 0, 'A'));
	}
}

TEST_HARNESS_MAIN
