// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chart.h"

#define MARGIN_LEFT	90
#define MARGIN_TOP	70
#define PANEL_WIDTH	170
#define ROW_HEIGHT	20

/* The scale is logarithmic, with a line at each power of four. */
#define DOUBLING_WIDTH	16
#define DOUBLINGS	8

struct names {
	char **name;
	int count;
};

static struct names panels, rows;
static struct bar {
	int panel;
	int row;
	double speed_up;
} *bars;
static int bar_count;

static void *grown(void *array, int count, size_t size)
{
	array = reallocarray(array, count + 1, size);
	if (!array)
		err(2, "chart");

	return array;
}

static int number_of(struct names *names, const char *name)
{
	for (int i = 0; i < names->count; i++)
		if (!strcmp(names->name[i], name))
			return i;

	names->name = grown(names->name, names->count, sizeof(*names->name));
	names->name[names->count] = strdup(name);
	if (!names->name[names->count])
		err(2, "chart");

	return names->count++;
}

void chart_add(const char *panel, const char *row, double speed_up)
{
	bars = grown(bars, bar_count, sizeof(*bars));
	bars[bar_count++] = (struct bar){
		number_of(&panels, panel), number_of(&rows, row), speed_up,
	};
}

static void put_text(FILE *svg, int x, int y, const char *attributes, const char *text)
{
	fprintf(svg, "<text x=\"%d\" y=\"%d\"%s>", x, y, attributes);
	for (; *text; text++)
		fprintf(svg, strchr("<>&", *text) ? "&#%d;" : "%c", *text);
	fputs("</text>\n", svg);
}

static void put_panel(FILE *svg, int panel)
{
	int left = MARGIN_LEFT + panel * PANEL_WIDTH, bottom = MARGIN_TOP + rows.count * ROW_HEIGHT;
	char label[16];

	put_text(svg, left, MARGIN_TOP - 12, " font-weight=\"bold\" font-size=\"11\"",
		 panels.name[panel]);
	for (int i = 0; i <= DOUBLINGS; i += 2) {
		int x = left + i * DOUBLING_WIDTH;

		fprintf(svg, "<path d=\"M%d %dV%d\" stroke=\"%s\"/>\n", x, MARGIN_TOP - 4, bottom,
			i ? "#e4e4e4" : "#666");
		snprintf(label, sizeof(label), "%d", 1 << i);
		put_text(svg, x, bottom + 14, " text-anchor=\"middle\" fill=\"#666\"", label);
	}
}

static void put_bar(FILE *svg, const struct bar *bar)
{
	int x = MARGIN_LEFT + bar->panel * PANEL_WIDTH, y = MARGIN_TOP + bar->row * ROW_HEIGHT;
	double width = fmin(fmax(log2(bar->speed_up), 0), DOUBLINGS) * DOUBLING_WIDTH;
	char label[16];

	fprintf(svg, "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"14\" fill=\"#1a9e8f\"/>\n",
		x, y, width);
	snprintf(label, sizeof(label), "%.1f", bar->speed_up);
	put_text(svg, x + width + 4, y + 11, "", label);
}

void chart_save(const char *path)
{
	FILE *svg = fopen(path, "w");

	if (!svg)
		err(2, "%s", path);

	fprintf(svg, "<!-- %s-License-Identifier: GPL-2.0-only -->\n", "SPDX");
	fprintf(svg, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"\n"
		" font-family=\"sans-serif\" font-size=\"12\">\n"
		"<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
		MARGIN_LEFT + panels.count * PANEL_WIDTH + 20,
		MARGIN_TOP + rows.count * ROW_HEIGHT + 26);
	put_text(svg, MARGIN_LEFT, 26, " font-size=\"15\"",
		 "Speed-up over the best of four baselines (simulated, logarithmic scale)");

	for (int i = 0; i < panels.count; i++)
		put_panel(svg, i);
	for (int i = 0; i < rows.count; i++)
		put_text(svg, MARGIN_LEFT - 10, MARGIN_TOP + i * ROW_HEIGHT + 11,
			 " text-anchor=\"end\"", rows.name[i]);
	for (int i = 0; i < bar_count; i++)
		put_bar(svg, &bars[i]);

	fputs("</svg>\n", svg);
	if (fclose(svg))
		err(2, "%s", path);
}
