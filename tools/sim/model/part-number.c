// SPDX-License-Identifier: GPL-2.0-only
/* What a GU-7000's or a CU-T's part number says, by the vendor's rules. */
#include "module.h"

static bool take_text(const char **name, const char *text)
{
	size_t length = strlen(text);

	if (strncmp(*name, text, length))
		return false;
	*name += length;
	return true;
}

/* Take up to @most digits. Returns their value, or -1 if there are fewer than @fewest. */
static int take_number(const char **name, int fewest, int most)
{
	int value = 0, count;

	for (count = 0; count < most && **name >= '0' && **name <= '9'; count++)
		value = value * 10 + *(*name)++ - '0';
	return count < fewest ? -1 : value;
}

static void skip_letters(const char **name)
{
	while (**name >= 'a' && **name <= 'z')
		++*name;
}

/* The last digit. 1 is USB, whose protocol is in no document. */
static u8 gu7000_links(int interface, bool b)
{
	switch (interface) {
	case 0:
		return BIT(SIM_UART) | BIT(SIM_PARALLEL);
	case 2:
		return BIT(SIM_UART) | BIT(SIM_PARALLEL) | (b ? 0 : BIT(SIM_SPI));
	case 3:
		return BIT(SIM_UART) | BIT(SIM_SPI) | (b ? BIT(SIM_I2C) : 0);
	default:
		return 0;
	}
}

/* The memory is known for three sizes of glass. */
static u16 gu7000_memory_width(int width, int height)
{
	if (width == 140 && height == 32)
		return 256;
	if ((width == 112 && height == 16) || (width == 256 && height == 64))
		return 512;
	return 0;
}

/* As in gu140x32f-7903b. Without the size and its letter, it is of any size. */
static bool parse_gu7000(const char *name, struct sim_model *model)
{
	int width = 0, height = 0, series;

	if (!take_text(&name, "-")) {
		width = take_number(&name, 2, 3);
		height = take_text(&name, "x") ? take_number(&name, 2, 3) : -1;
		skip_letters(&name);
		if (width <= 0 || height <= 0 || !take_text(&name, "-"))
			return false;
	}

	series = take_number(&name, 4, 4);
	if (series / 1000 != 7)
		return false;
	if (series / 100 == 79)
		model->traits |= SIM_FLASH;
	if (take_text(&name, "bx") || take_text(&name, "b"))
		model->traits |= SIM_B;
	else
		take_text(&name, "a");
	if (series / 100 == 79 && series % 10 == 3 && !(model->traits & SIM_B))
		model->traits |= SIM_KOREAN;

	model->family = SIM_GU7000;
	model->links = gu7000_links(series % 10, model->traits & SIM_B);
	model->width = width;
	model->height = height;
	model->memory_w = gu7000_memory_width(width, height);
	return model->links && !*name;
}

/* As in cu20045scpb-t23a: 20 columns and 04 rows, of characters 5 mm high. */
static bool parse_cu_t(const char *name, struct sim_model *model)
{
	int digits = take_number(&name, 5, 5);

	skip_letters(&name);
	if (digits < 1000)
		return false;

	/* The CU20026SCPB-T23A from payphones has another protocol. */
	if (!strcmp(name, "-t23a") && digits != 20026)
		model->traits = SIM_T23A;
	else if (!strcmp(name, "-tw200a"))
		model->traits = SIM_TW;
	else if (strcmp(name, "-t20a") && strcmp(name, "-t28a") && strcmp(name, "-t31a"))
		return false;

	model->family = SIM_CU_T;
	model->links = BIT(SIM_UART) | BIT(SIM_PARALLEL);
	model->width = digits / 1000;
	model->height = digits / 10 % 100;
	return true;
}

bool sim_parse_part_number(const char *name, struct sim_model *model)
{
	*model = (struct sim_model){ .name = name };
	if (strlen(name) >= SIM_NAME_SIZE)
		return false;
	if (take_text(&name, "gu"))
		return parse_gu7000(name, model);
	return take_text(&name, "cu") && parse_cu_t(name, model);
}
