// SPDX-License-Identifier: GPL-2.0-only
/* models: lists the modules that the driver knows. */

#include "commands/commands.h"
#include "family/models.h"
#include "protocol/model.h"

static void print_model(const struct nvfd_model *model)
{
	static const char *const links[] = {
		[VFD_LINK_SPI] = "spi", [VFD_LINK_I2C] = "i2c",
		[VFD_LINK_UART] = "uart", [VFD_LINK_PARALLEL] = "parallel",
	};
	const struct nvfd_family *family = nvfd_family_of(model);
	char size[16] = "any";
	unsigned int i;

	if (model->width)
		snprintf(size, sizeof(size), "%ux%u", model->width, model->height);
	printf("%-18s %-7s %-7s %5u 8%c1 ", model->name, family->name, size,
	       model->series->bauds[0], family->parity == VFD_PARITY_EVEN ? 'E' : 'N');
	for (i = 0; i < ARRAY_SIZE(links); i++)
		if (model->series->links & ~model->series->doubtful_links & BIT(i))
			printf(" %s", links[i]);
	putchar('\n');
}

static int run_models(char **operands)
{
	unsigned int i;

	printf("%-18s %-7s %-7s %-10s %s\n", "MODEL", "FAMILY", "SIZE", "FACTORY", "LINKS");
	for (i = 0; model_names[i]; i++)
		print_model(nvfd_model_find(model_names[i]));

	return EXIT_SUCCESS;
}

const struct command models_command = {
	.name = "models",
	.summary = "list the modules that the driver knows",
	.run = run_models,
};
