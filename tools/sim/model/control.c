// SPDX-License-Identifier: GPL-2.0-only
/* The control language: keys, port pins, faults and options as lines of text. */
#include "module.h"

#define MAX_LINE	96
#define MAX_ARGS	2

static int parse_number(const char *text, unsigned int base, unsigned int highest,
			unsigned int *value)
{
	return kstrtouint(text, base, value) || *value > highest ? -EINVAL : 0;
}

static int press(struct sim *sim, char **args)
{
	unsigned int row, column;

	if (kstrtouint(args[0], 10, &row) || kstrtouint(args[1], 10, &column))
		return -EINVAL;
	return sim_press_key(sim, sim->now, row, column) || !sim->ops->press ? 0 : -EINVAL;
}

static int key(struct sim *sim, char **args)
{
	unsigned int status;

	if (parse_number(args[0], 16, 0xff, &status))
		return -EINVAL;
	k61x_press_raw_key(sim, status);
	return 0;
}

static int release(struct sim *sim, char **args)
{
	sim_release_keys(sim, sim->now);
	return 0;
}

static int port(struct sim *sim, char **args)
{
	unsigned int levels, all = sim->info.family == SIM_GU3000 ? GU3000_PORT_PINS : 0xff;

	if (parse_number(args[0], 16, all, &levels))
		return -EINVAL;
	sim_drive_port(sim, sim->now, levels);
	return 0;
}

static int memory_switch(struct sim *sim, char **args)
{
	unsigned int number, value;

	if (sim->info.family != SIM_GU3000)
		return -EOPNOTSUPP;
	if (kstrtouint(args[0], 10, &number) || parse_number(args[1], 16, 0xff, &value))
		return -EINVAL;
	return gu3000_store_switch(sim, number, value);
}

static int arm_fault(struct sim_fault *fault, const char *skip_text)
{
	unsigned int skip = 0;

	if (skip_text && kstrtouint(skip_text, 10, &skip))
		return -EINVAL;
	fault->armed = true;
	fault->skip = skip;
	return 0;
}

static int arm_corruption(struct sim_wire *wire, char **args)
{
	unsigned int bits = 0x01;

	if (args[1] && parse_number(args[1], 16, 0xff, &bits))
		return -EINVAL;
	if (arm_fault(&wire->corrupt, args[0]))
		return -EINVAL;
	wire->corrupt_bits = bits;
	return 0;
}

static int drop(struct sim *sim, char **args)
{
	return arm_fault(&sim->to_module.drop, args[0]);
}

static int corrupt(struct sim *sim, char **args)
{
	return arm_corruption(&sim->to_module, args);
}

static int drop_reply(struct sim *sim, char **args)
{
	if (sim->info.link == SIM_PARALLEL)
		return -EOPNOTSUPP;
	return arm_fault(&sim->to_host.drop, args[0]);
}

static int corrupt_reply(struct sim *sim, char **args)
{
	if (sim->info.link == SIM_PARALLEL)
		return -EOPNOTSUPP;
	return arm_corruption(&sim->to_host, args);
}

static int cancel(struct sim *sim, char **args)
{
	sim_cancel_faults(sim);
	return 0;
}

static int power_cycle(struct sim *sim, char **args)
{
	sim_set_power(sim, sim->now, false);
	sim_set_power(sim, sim->now, true);
	return 0;
}

static int mark(struct sim *sim, char **args)
{
	sim_mark(sim);
	return 0;
}

static int set(struct sim *sim, char **args)
{
	return sim_set_option(sim, args[0], args[1]);
}

static const struct {
	const char *name;
	int fewest_args, most_args;
	int (*run)(struct sim *sim, char **args);
} verbs[] = {
	{ "press", 2, 2, press },
	{ "key", 1, 1, key },
	{ "release", 0, 0, release },
	{ "port", 1, 1, port },
	{ "memory-switch", 2, 2, memory_switch },
	{ "drop", 0, 1, drop },
	{ "corrupt", 0, 2, corrupt },
	{ "drop-reply", 0, 1, drop_reply },
	{ "corrupt-reply", 0, 2, corrupt_reply },
	{ "cancel", 0, 0, cancel },
	{ "power-cycle", 0, 0, power_cycle },
	{ "mark", 0, 0, mark },
	{ "set", 2, 2, set },
};

int sim_control(struct sim *sim, uint64_t now, const char *line)
{
	char copy[MAX_LINE], *rest = copy, *word;
	char *words[1 + MAX_ARGS] = {};
	size_t length = strlen(line);
	int count = 0;

	if (length >= sizeof(copy))
		return -EINVAL;
	memcpy(copy, line, length + 1);

	while ((word = strsep(&rest, " \t\n"))) {
		if (!*word)
			continue;
		if (count > MAX_ARGS)
			return -EINVAL;
		words[count++] = word;
	}
	if (!count--)
		return -EINVAL;

	sim_advance(sim, now);
	for (unsigned int i = 0; i < ARRAY_SIZE(verbs); i++)
		if (!strcmp(words[0], verbs[i].name) &&
		    count >= verbs[i].fewest_args && count <= verbs[i].most_args)
			return verbs[i].run(sim, words + 1);
	return -EINVAL;
}
