// SPDX-License-Identifier: GPL-2.0-only
/* Show PBM pictures as a vacuum fluorescent display would. */
#include <err.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "photo.h"
#include "view.h"

static const char usage[] =
	"Usage: vfd-glass [OPTION]... [FILE]\n"
	"Show a PBM picture, or play a stream of them, in the terminal.\n"
	"Without FILE, or if it is -, read standard input.\n"
	"\n"
	"  -o, --png PATH  also save the last picture, looking like a real display\n"
	"  -s, --scale N   pixels from dot to dot in the PNG (default 6)\n"
	"  -r, --rate N    pictures a second (default 20; 0 is as they come)\n"
	"  -q, --quiet     show nothing in the terminal\n"
	"  -h, --help      print this text\n";

struct settings {
	const char *input, *png;
	unsigned int scale, rate;
	bool quiet;
};

static struct settings parse_arguments(int argc, char **argv)
{
	static const struct option options[] = {
		{ "png", required_argument, NULL, 'o' },
		{ "scale", required_argument, NULL, 's' },
		{ "rate", required_argument, NULL, 'r' },
		{ "quiet", no_argument, NULL, 'q' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	struct settings settings = { .scale = 6, .rate = 20 };
	int option;

	while ((option = getopt_long(argc, argv, "o:s:r:qh", options, NULL)) != -1) {
		switch (option) {
		case 'o':
			settings.png = optarg;
			break;
		case 's':
			settings.scale = parse_number("--scale", optarg, 2, 12);
			break;
		case 'r':
			settings.rate = parse_number("--rate", optarg, 0, 1000);
			break;
		case 'q':
			settings.quiet = true;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "try --help");
		}
	}
	if (argc - optind > 1)
		errx(EXIT_USAGE, "give one file at most");
	if (optind < argc && strcmp(argv[optind], "-"))
		settings.input = argv[optind];
	return settings;
}

/* Draw over the previous picture, of @lines lines, once it has had its time. */
static int show_frame(const struct picture *picture, int lines, unsigned int rate)
{
	if (lines && rate)
		usleep(1000000 / rate);
	if (lines)
		printf("\033[%dA", lines);
	lines = view_print(picture, 100);
	fputs("\033[J", stdout);
	fflush(stdout);
	return lines;
}

int main(int argc, char **argv)
{
	struct settings settings = parse_arguments(argc, argv);
	const char *name = settings.input ?: "standard input";
	FILE *file = settings.input ? fopen(settings.input, "rb") : stdin;
	bool animate = !settings.quiet && isatty(STDOUT_FILENO);
	static struct picture picture;
	int lines = 0;

	if (!file)
		err(EXIT_FAILURE, "%s", name);

	while (picture_read(&picture, file, name))
		if (animate)
			lines = show_frame(&picture, lines, settings.rate);
	if (!picture.width)
		errx(EXIT_FAILURE, "%s: no picture", name);

	if (!settings.quiet && !animate)
		view_print(&picture, 100);
	if (settings.png)
		photo_save(&picture, settings.scale, settings.png);
	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
	return EXIT_SUCCESS;
}
