/* SPDX-License-Identifier: GPL-2.0-only */
/* The cost model of the benchmark, and what the baselines cost by it. */
#ifndef BASELINES_H
#define BASELINES_H

#include "images.h"
#include "player.h"

/**
 * struct link - what bytes cost
 * @command_us: a command or parameter byte
 * @image_us: an image byte
 * @area_us: what a K61x area command takes beyond its bytes
 * @costs: how the driver describes the same link to a planner
 */
struct link {
	double command_us;
	double image_us;
	double area_us;
	struct nvfd_cost_model costs;
};

extern const struct link link_spi, link_19200, link_38400;

/* The link time of the player's latest plan. */
double plan_us(const struct link *link, const struct player *p);

/* Adds to @us what each baseline would take on the player's module. */
void add_baselines_us(const struct link *link, const struct player *p, const struct nvfd_dots *old,
		      const struct nvfd_dots *new, double us[BASELINES]);

double best_baseline_us(const double us[BASELINES]);

#endif /* BASELINES_H */
