// SPDX-License-Identifier: GPL-2.0-only
/* models: lists the modules that the driver knows, or names the one for a part number. */

#include "commands/commands.h"
#include "family/models.h"
#include "protocol/model.h"
#include "protocol/part.h"
#include "util/value.h"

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

static void print_heading(void)
{
	printf("%-18s %-7s %-7s %-10s %s\n", "MODEL", "FAMILY", "SIZE", "FACTORY", "LINKS");
}

static void print_part(const struct part *part)
{
	struct nvfd_model model = *part->model;

	if (part->width) {
		model.width = part->width;
		model.height = part->height;
	}
	print_heading();
	print_model(&model);

	if (part->width)
		printf("\nIn an overlay:  model=%s,width=%u,height=%u\n"
		       "With attach:    --model %s --size %ux%u\n",
		       model.name, model.width, model.height,
		       model.name, model.width, model.height);
	else if (model.width)
		printf("\nIn an overlay:  model=%s\nWith attach:    --model %s\n",
		       model.name, model.name);

	if (part->inferred)
		puts("\nThis follows from the end of the part number, not from a datasheet.");
	if (part->caution)
		printf("\n%s\n", part->caution);
	if (nvfd_family_of(&model)->id == VFD_FAMILY_GU_D)
		puts("\nIts supply is 5 V, but its signals are 3.3 V: 5 V on a signal damages it.");
}

/* A number that was typed with spaces comes as several operands. */
static int name_model(char **words)
{
	struct value number = value_printf("%s", *words);
	struct part part;

	while (*++words)
		number = value_printf("%s %s", number.text, *words);
	part = part_identify(number.text);
	print_part(&part);

	return EXIT_SUCCESS;
}

static int run_models(char **operands)
{
	unsigned int i;

	if (operands[0])
		return name_model(operands);

	print_heading();
	for (i = 0; model_names[i]; i++)
		print_model(nvfd_model_find(model_names[i]));

	return EXIT_SUCCESS;
}

const struct command models_command = {
	.name = "models",
	.operands = "[PART NUMBER]",
	.summary = "list the models, or name the one for a part number",
	.max_operands = ANY_NUMBER,
	.run = run_models,
};
