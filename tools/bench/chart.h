/* SPDX-License-Identifier: GPL-2.0-only */
/* A bar chart of speed-ups, as SVG: a row a scene and a panel a link. */
#ifndef CHART_H
#define CHART_H

void chart_add(const char *panel, const char *row, double speed_up);
void chart_save(const char *path);

#endif /* CHART_H */
