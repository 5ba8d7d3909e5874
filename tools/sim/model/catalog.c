// SPDX-License-Identifier: GPL-2.0-only
/* The models that exist, and making one. */
#include "module.h"

#define UART_PARALLEL	(BIT(SIM_UART) | BIT(SIM_PARALLEL))
#define ALL_BUT_I2C	(UART_PARALLEL | BIT(SIM_SPI))
#define SERIAL_LINKS	(BIT(SIM_UART) | BIT(SIM_SPI) | BIT(SIM_I2C))
#define ALL_LINKS	(ALL_BUT_I2C | BIT(SIM_I2C))

static const struct sim_model models[] = {
	{ "gu256x32d-k610a8", SIM_K61X, ALL_LINKS, 256, 32, 0, 0 },
	{ "gu128x64d-k610a8", SIM_K61X, ALL_LINKS, 128, 64, 0, 0 },
	{ "gu160x32d-k610a8", SIM_K61X, ALL_LINKS, 160, 32, 0, 0 },
	{ "gu240x64d-k612a8", SIM_K61X, ALL_LINKS, 240, 64, SIM_BUFFERED, 0 },
	{ "gu180x32d-k612a8", SIM_K61X, UART_PARALLEL, 180, 32, SIM_BUFFERED, 0 },
	{ "gu-k61xa8", SIM_K61X, ALL_LINKS, 0, 0, 0, 0 },

	{ "gu126x64d-k610a4", SIM_K61X, ALL_BUT_I2C, 126, 64, SIM_A4, 0 },
	{ "gu144x40d-k610a4", SIM_K61X, ALL_BUT_I2C, 144, 40, SIM_A4, 0 },
	{ "gu180x32d-k610a4", SIM_K61X, ALL_BUT_I2C, 180, 32, SIM_A4, 0 },
	{ "gu126x32f-k612a4", SIM_K61X, ALL_BUT_I2C, 126, 32, SIM_A4, 0 },
	{ "gu-k61xa4", SIM_K61X, ALL_BUT_I2C, 0, 0, SIM_A4, 0 },

	{ "gu256x64d-7000", SIM_GU7000, UART_PARALLEL, 256, 64, 0, 512 },
	{ "gu112x16g-7000", SIM_GU7000, UART_PARALLEL, 112, 16, 0, 512 },
	{ "gu128x32d-7000", SIM_GU7000, UART_PARALLEL, 128, 32, 0, 0 },
	{ "gu128x64d-7000", SIM_GU7000, UART_PARALLEL, 128, 64, 0, 0 },
	{ "gu140x16g-7000", SIM_GU7000, UART_PARALLEL, 140, 16, 0, 0 },
	{ "gu140x32f-7000", SIM_GU7000, UART_PARALLEL, 140, 32, 0, 256 },
	{ "gu280x16g-7000", SIM_GU7000, UART_PARALLEL, 280, 16, 0, 0 },
	{ "gu-7000", SIM_GU7000, UART_PARALLEL, 0, 0, 0, 0 },

	{ "gu112x16g-7003", SIM_GU7000, ALL_BUT_I2C, 112, 16, 0, 512 },
	{ "gu128x32d-7003", SIM_GU7000, ALL_BUT_I2C, 128, 32, 0, 0 },
	{ "gu128x64d-7003", SIM_GU7000, ALL_BUT_I2C, 128, 64, 0, 0 },
	{ "gu140x16g-7003", SIM_GU7000, ALL_BUT_I2C, 140, 16, 0, 0 },
	{ "gu140x32f-7003", SIM_GU7000, ALL_BUT_I2C, 140, 32, 0, 256 },
	{ "gu280x16g-7003", SIM_GU7000, ALL_BUT_I2C, 280, 16, 0, 0 },
	{ "gu-7003", SIM_GU7000, ALL_BUT_I2C, 0, 0, 0, 0 },

	{ "gu140x32f-7003b", SIM_GU7000, ALL_LINKS, 140, 32, SIM_B, 256 },
	{ "gu-7003b", SIM_GU7000, ALL_LINKS, 0, 0, SIM_B, 0 },

	{ "gu128x32d-d903s", SIM_GU_D, SERIAL_LINKS, 128, 32, SIM_B | SIM_FLASH, 512 },
	{ "gu140x32f-d903s", SIM_GU_D, SERIAL_LINKS, 140, 32, SIM_B | SIM_FLASH, 512 },
	{ "gu256x64c-d903m", SIM_GU_D, SERIAL_LINKS, 256, 64, SIM_B | SIM_FLASH, 1024 },
	{ "gu256x128c-d903m", SIM_GU_D, SERIAL_LINKS, 256, 128, SIM_B | SIM_FLASH, 512 },

	{ "gu128x128d-3900b", SIM_GU3000, UART_PARALLEL, 128, 128, SIM_B, 0 },
	{ "gu256x32d-3100", SIM_GU3000, UART_PARALLEL, 256, 32, SIM_JAPANESE, 0 },
	{ "gu256x32d-3900", SIM_GU3000, UART_PARALLEL, 256, 32, 0, 0 },
	{ "gu256x32d-3900b", SIM_GU3000, UART_PARALLEL, 256, 32, SIM_B, 0 },
	{ "gu256x64c-3100", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_JAPANESE, 0 },
	{ "gu256x64c-3900", SIM_GU3000, UART_PARALLEL, 256, 64, 0, 0 },
	{ "gu256x64c-3900b", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_B, 0 },
	{ "gu256x64d-3100", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_JAPANESE, 0 },
	{ "gu256x64d-3900", SIM_GU3000, UART_PARALLEL, 256, 64, 0, 0 },
	{ "gu256x64d-3900b", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_B, 0 },
	{ "gu256x64e-3100", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_JAPANESE, 0 },
	{ "gu256x64e-3900", SIM_GU3000, UART_PARALLEL, 256, 64, 0, 0 },
	{ "gu256x64e-3900b", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_B, 0 },
	{ "gu256x64f-3100", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_JAPANESE, 0 },
	{ "gu256x64f-3900", SIM_GU3000, UART_PARALLEL, 256, 64, 0, 0 },
	{ "gu256x64f-3900b", SIM_GU3000, UART_PARALLEL, 256, 64, SIM_B, 0 },
	{ "gu256x128c-3100", SIM_GU3000, UART_PARALLEL, 256, 128, SIM_JAPANESE, 0 },
	{ "gu256x128c-3900", SIM_GU3000, UART_PARALLEL, 256, 128, 0, 0 },
	{ "gu256x128c-3900b", SIM_GU3000, UART_PARALLEL, 256, 128, SIM_B, 0 },
	{ "gu256x128d-3100", SIM_GU3000, UART_PARALLEL, 256, 128, SIM_JAPANESE, 0 },
	{ "gu256x128d-3900", SIM_GU3000, UART_PARALLEL, 256, 128, 0, 0 },
	{ "gu256x128d-3900b", SIM_GU3000, UART_PARALLEL, 256, 128, SIM_B, 0 },
	{ "gu256x128e-3100", SIM_GU3000, UART_PARALLEL, 256, 128, SIM_JAPANESE, 0 },
	{ "gu256x128e-3900", SIM_GU3000, UART_PARALLEL, 256, 128, 0, 0 },
	{ "gu256x128e-3900b", SIM_GU3000, UART_PARALLEL, 256, 128, SIM_B, 0 },
	{ "gu384x32l-3100", SIM_GU3000, UART_PARALLEL, 384, 32, SIM_JAPANESE, 0 },
	{ "gu384x32l-3900", SIM_GU3000, UART_PARALLEL, 384, 32, 0, 0 },
	{ "gu384x32l-3900b", SIM_GU3000, UART_PARALLEL, 384, 32, SIM_B, 0 },
	{ "gu512x32h-3100", SIM_GU3000, UART_PARALLEL, 512, 32, SIM_JAPANESE, 0 },
	{ "gu512x32h-3900", SIM_GU3000, UART_PARALLEL, 512, 32, 0, 0 },
	{ "gu512x32h-3900b", SIM_GU3000, UART_PARALLEL, 512, 32, SIM_B, 0 },
	{ "gu-3100", SIM_GU3000, UART_PARALLEL, 0, 0, SIM_JAPANESE, 0 },
	{ "gu-3900", SIM_GU3000, UART_PARALLEL, 0, 0, 0, 0 },
	{ "gu-3900b", SIM_GU3000, UART_PARALLEL, 0, 0, SIM_B, 0 },

	{ "cu20045scpb-t31a", SIM_CU_T, UART_PARALLEL, 20, 4, 0, 0 },
	{ "cu20025scpb-t20a", SIM_CU_T, UART_PARALLEL, 20, 2, 0, 0 },
	{ "cu20026scpb-t20a", SIM_CU_T, UART_PARALLEL, 20, 2, 0, 0 },
	{ "cu40026scpb-t20a", SIM_CU_T, UART_PARALLEL, 40, 2, 0, 0 },
	{ "cu-t", SIM_CU_T, UART_PARALLEL, 0, 0, 0, 0 },
};

static const struct sim_family_ops *const families[] = {
	[SIM_K61X] = &sim_k61x_ops,
	[SIM_GU7000] = &sim_gu7000_ops,
	[SIM_CU_T] = &sim_cu_t_ops,
	[SIM_GU_D] = &sim_gu_d_ops,
	[SIM_GU3000] = &sim_gu3000_ops,
};

size_t sim_size(void)
{
	return sizeof(struct sim);
}

const char *sim_model_name(unsigned int index)
{
	return index < ARRAY_SIZE(models) ? models[index].name : NULL;
}

int sim_link_by_name(const char *name)
{
	static const char *const names[] = {
		[SIM_SPI] = "spi",
		[SIM_I2C] = "i2c",
		[SIM_UART] = "uart",
		[SIM_PARALLEL] = "parallel",
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i]))
			return i;
	return -EINVAL;
}

static const struct sim_model *find_model(const char *name, struct sim_model *part)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(name, models[i].name))
			return &models[i];
	return sim_parse_part_number(name, part) ? part : NULL;
}

static bool size_exists(enum sim_family family, unsigned int w, unsigned int h)
{
	if (family == SIM_CU_T)
		return w >= 1 && w <= CU_T_MAX_COLUMNS && h >= 1 && h <= CU_T_MAX_ROWS;
	if (w < 8 || h < 8 || h > SIM_MAX_HEIGHT)
		return false;
	if (family == SIM_K61X)
		return w <= K61X_MAX_WIDTH && h <= K61X_MAX_HEIGHT;
	return w <= SIM_MAX_WIDTH && h % 8 == 0;
}

int sim_init(struct sim *sim, const char *name, enum sim_link link,
	     unsigned int width, unsigned int height)
{
	struct sim_model part;
	const struct sim_model *model = find_model(name, &part);
	char copy[SIM_NAME_SIZE];

	if (!model)
		return -ENODEV;
	if (link > SIM_PARALLEL || !(model->links & BIT(link)))
		return -EOPNOTSUPP;
	if (model->width) {
		if (width || height)
			return -EINVAL;
		width = model->width;
		height = model->height;
	}
	if (!size_exists(model->family, width, height))
		return -EINVAL;

	/* @name may be that of the module which is being replaced. */
	snprintf(copy, sizeof(copy), "%s", name);
	memset(sim, 0, sizeof(*sim));
	memcpy(sim->name, copy, sizeof(copy));
	sim->part = *model;
	sim->part.name = sim->name;
	sim->model = &sim->part;
	sim->ops = families[model->family];
	sim->info.model = sim->name;
	sim->info.family = model->family;
	sim->info.link = link;
	sim->info.width = width;
	sim->info.height = height;
	sim_default_options(sim);
	sim->ops->factory(sim);
	sim->glass.memory_w = sim->info.width;

	sim->powered = true;
	sim_restart(sim, true);
	sim->started_at = 0;
	sim->busy_until = 0;
	sim_clear_stats(sim);
	return 0;
}

const struct sim_info *sim_info(const struct sim *sim)
{
	return &sim->info;
}
