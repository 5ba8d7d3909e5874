// SPDX-License-Identifier: GPL-2.0-only
/* Finding a model in the driver's own tables, and checking what it can do. */

#include "cli/cli.h"
#include "protocol/model.h"
#include "protocol/part.h"

#define NVFD_MODEL(name, ...)	name,

const char *const model_names[] = {
#include "family/model-list.h"
	NULL
};

/* The model that --model and --size describe. */
struct nvfd_model model_from_options(void)
{
	struct part part = part_identify(opt("model"));
	struct nvfd_model model = *part.model;
	const struct nvfd_family *family = nvfd_family_of(&model);
	unsigned int size[2];

	if (part.width) {
		model.width = part.width;
		model.height = part.height;
	}

	if (!opt_numbers("size", size, 2)) {
		if (!model.width)
			usage_error("%s stands for any size, so it needs --size", model.name);
		return model;
	}

	if (model.width)
		usage_error("%s is always %ux%u; leave --size out", opt("model"),
			    model.width, model.height);
	if (min(size[0], size[1]) < family->min_size ||
	    size[0] > family->max_width || size[1] > family->max_height)
		usage_error("the size of a %s is from %ux%u to %ux%u", model.name, family->min_size,
			    family->min_size, family->max_width, family->max_height);
	if (size[1] % family->height_step)
		usage_error("the height of a %s is a multiple of %u", model.name,
			    family->height_step);
	if (family->has_size && !family->has_size(size[0], size[1]))
		usage_error("no %s has the size %ux%u", model.name, size[0], size[1]);
	model.width = size[0];
	model.height = size[1];

	return model;
}

void check_dry_run_options(void)
{
	if (opt("model") && !opt("dry-run"))
		usage_error("--model goes with --dry-run; --device chooses a display");
	if (opt("size") && !opt("model"))
		usage_error("--size goes with --model");
}

void model_require(const struct nvfd_model *model, bool has, const char *what)
{
	if (!has)
		die(EXIT_UNSUPPORTED, "a %s has no %s", model->name, what);
}

static void check_baud(const struct nvfd_model *model, unsigned int baud)
{
	char list[128];
	const u32 *rate;
	size_t len = 0;

	for (rate = model->series->bauds; *rate && len < sizeof(list); rate++) {
		if (*rate == baud)
			return;
		len += snprintf(list + len, sizeof(list) - len, "%s%u",
				len ? ", " : "", *rate);
	}

	die(EXIT_UNSUPPORTED, "a %s cannot run at %u baud, only at %s", model->name, baud, list);
}

/* Exits unless the module can be set like this. Zero stands for its factory setting. */
void model_check_serial(const struct nvfd_model *model, unsigned int baud, unsigned int parity,
			unsigned int receive_mode)
{
	if (baud)
		check_baud(model, baud);
	if (parity)
		model_require(model, nvfd_parities_of(model) & BIT(parity),
			      parity == VFD_PARITY_ODD ? "odd parity" : "even parity");
	if (receive_mode && receive_mode != model->series->receive_mode)
		model_require(model, model->series->flags & NVFD_HAS_PACKETS,
			      "choice of receive mode");
}
