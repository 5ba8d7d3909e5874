// SPDX-License-Identifier: GPL-2.0-only
/* A simulated display module behind a pseudo-terminal. */
#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>

#include "cli.h"
#include "console.h"
#include "port.h"
#include "report.h"

#define NS_PER_SECOND	1000000000ULL
#define FRAME_NS	(NS_PER_SECOND / 30)
#define MAX_OPTIONS	64

static const char usage[] =
	"Usage: vfd-sim [OPTION]... MODEL\n"
	"Simulate a Noritake display module on a pseudo-terminal.\n"
	"\n"
	"  -l, --link PATH          make PATH a symbolic link to the pseudo-terminal\n"
	"  -s, --size WxH           the size of an any-size model\n"
	"  -o, --option NAME=VALUE  set an option of the module\n"
	"  -f, --fast               take bytes as fast as they come, and lose none\n"
	"  -d, --directory DIR      keep glass.pbm, text, state and stats in DIR, and\n"
	"                           take commands from DIR/control\n"
	"  -H, --headless           no live view: only print the pseudo-terminal's path\n"
	"      --list-models        list the models\n"
	"      --list-options       list MODEL's options with their values\n"
	"  -h, --help               print this text\n";

struct settings {
	const char *model, *link, *directory;
	unsigned int width, height;
	char *options[MAX_OPTIONS];
	int option_count;
	bool fast, headless, list_options;
};

enum { POLL_PORT, POLL_KEYBOARD, POLL_CONTROL, POLL_SIGNALS, POLL_COUNT };

struct bench {
	struct settings settings;
	struct sim *sim;
	struct port port;
	struct console console;
	struct report report;
	struct pollfd fds[POLL_COUNT];
	/* The module's time less the host's; it grows when --fast skips a wait. */
	uint64_t clock_offset;
};

static void parse_size(struct settings *settings, char *text)
{
	char *width = strsep(&text, "x");

	if (!text)
		errx(EXIT_USAGE, "--size takes WIDTHxHEIGHT, not '%s'", width);
	settings->width = parse_number("the width in --size", width, 1, SIM_MAX_WIDTH);
	settings->height = parse_number("the height in --size", text, 1, SIM_MAX_HEIGHT);
}

static void parse_arguments(struct settings *settings, int argc, char **argv)
{
	static const struct option options[] = {
		{ "link", required_argument, NULL, 'l' },
		{ "size", required_argument, NULL, 's' },
		{ "option", required_argument, NULL, 'o' },
		{ "fast", no_argument, NULL, 'f' },
		{ "directory", required_argument, NULL, 'd' },
		{ "headless", no_argument, NULL, 'H' },
		{ "list-models", no_argument, NULL, 'M' },
		{ "list-options", no_argument, NULL, 'O' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	int option;

	while ((option = getopt_long(argc, argv, "l:s:o:fd:Hh", options, NULL)) != -1) {
		switch (option) {
		case 'l':
			settings->link = optarg;
			break;
		case 's':
			parse_size(settings, optarg);
			break;
		case 'o':
			if (settings->option_count == MAX_OPTIONS)
				errx(EXIT_USAGE, "too many options");
			settings->options[settings->option_count++] = optarg;
			break;
		case 'f':
			settings->fast = true;
			break;
		case 'd':
			settings->directory = optarg;
			break;
		case 'H':
			settings->headless = true;
			break;
		case 'M':
			for (unsigned int i = 0; sim_model_name(i); i++)
				puts(sim_model_name(i));
			exit(EXIT_SUCCESS);
		case 'O':
			settings->list_options = true;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "try --help");
		}
	}
	if (argc - optind != 1)
		errx(EXIT_USAGE, "give one model; see --list-models and --help");
	settings->model = argv[optind];
	settings->headless |= !isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO);
}

static void set_option(struct sim *sim, char *value)
{
	const char *name = strsep(&value, "=");
	int error;

	if (!value)
		errx(EXIT_USAGE, "--option takes NAME=VALUE, not '%s'", name);
	error = sim_set_option(sim, name, value);
	if (error == -ENOENT)
		errx(EXIT_USAGE, "unknown option '%s'; see --list-options", name);
	if (error)
		errx(EXIT_USAGE, "%s cannot be '%s' on this model", name, value);
}

static struct sim *make_module(const struct settings *settings)
{
	struct sim *sim = malloc(sim_size());
	int error;

	if (!sim)
		err(EXIT_FAILURE, "cannot make the module");

	error = sim_init(sim, settings->model, SIM_UART, settings->width, settings->height);
	if (error == -ENODEV)
		errx(EXIT_USAGE, "unknown model '%s'; see --list-models", settings->model);
	if (error && !settings->width)
		errx(EXIT_USAGE, "%s needs --size", settings->model);
	if (error)
		errx(EXIT_USAGE, "%s cannot be given the size %ux%u", settings->model,
		     settings->width, settings->height);

	for (int i = 0; i < settings->option_count; i++)
		set_option(sim, settings->options[i]);
	return sim;
}

/* Signals arrive through a descriptor, so that every way out is exit(). */
static int open_signals(void)
{
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGQUIT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, 0);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot catch signals");
	return fd;
}

static uint64_t host_time(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_SECOND + now.tv_nsec;
}

static uint64_t earlier(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static void show(struct bench *bench)
{
	if (bench->settings.directory)
		report_write(&bench->report, bench->sim);
	if (!bench->settings.headless)
		console_draw(&bench->console, bench->sim);
}

static void set_up(struct bench *bench)
{
	const struct settings *settings = &bench->settings;

	for (int i = 0; i < POLL_COUNT; i++)
		bench->fds[i] = (struct pollfd){ .fd = -1, .events = POLLIN };
	bench->fds[POLL_SIGNALS].fd = open_signals();
	bench->console.release_at = SIM_NEVER;
	bench->clock_offset = -host_time();

	port_open(&bench->port, settings->fast);
	if (settings->directory) {
		report_open(&bench->report, settings->directory);
		report_write(&bench->report, bench->sim);
		bench->fds[POLL_CONTROL].fd = bench->report.control;
	}

	/* A script may take the link, or the path, as the sign that all is ready. */
	if (settings->link)
		port_link(&bench->port, settings->link);
	puts(bench->port.path);
	fflush(stdout);

	if (!settings->headless) {
		console_open(&bench->console, bench->port.path);
		bench->fds[POLL_KEYBOARD].fd = STDIN_FILENO;
	}
}

/* Sleep until there is work, or until host time @frame_due. False on a time-out there. */
static bool wait_for_work(struct bench *bench, uint64_t frame_due)
{
	uint64_t arrival = port_next_event(&bench->port, bench->sim);
	uint64_t work_due = earlier(earlier(arrival, sim_next_event(bench->sim)),
				    bench->console.release_at);
	uint64_t now = host_time(), due, wait;
	struct timespec timeout;
	int ready;

	if (work_due != SIM_NEVER)
		work_due -= bench->clock_offset;
	due = earlier(work_due, frame_due);
	wait = due > now ? due - now : 0;
	timeout = (struct timespec){ wait / NS_PER_SECOND, wait % NS_PER_SECOND };

	bench->fds[POLL_PORT].fd = arrival == SIM_NEVER ? bench->port.fd : -1;
	ready = ppoll(bench->fds, POLL_COUNT, due == SIM_NEVER ? NULL : &timeout, NULL);
	if (ready < 0)
		err(EXIT_FAILURE, "poll");
	return ready || work_due <= frame_due;
}

/* Returns false when it is time to stop. */
static bool work(struct bench *bench)
{
	uint64_t now = host_time() + bench->clock_offset;

	port_run(&bench->port, bench->sim, now);
	bench->clock_offset += sim_now(bench->sim) - now;

	if (bench->fds[POLL_CONTROL].revents)
		report_control(&bench->report, bench->sim);
	return console_run(&bench->console, bench->sim, bench->fds[POLL_KEYBOARD].revents) &&
	       !bench->fds[POLL_SIGNALS].revents;
}

static void run(struct bench *bench)
{
	uint64_t next_frame = 0;
	bool stale = true;

	for (;;) {
		if (wait_for_work(bench, stale ? next_frame : SIM_NEVER)) {
			if (!work(bench))
				break;
			stale = true;
		}
		if (host_time() >= next_frame) {
			show(bench);
			stale = false;
			next_frame = host_time() + FRAME_NS;
		}
	}
	show(bench);
}

int main(int argc, char **argv)
{
	static struct bench bench;
	char options[SIM_DUMP_SIZE];

	parse_arguments(&bench.settings, argc, argv);
	bench.sim = make_module(&bench.settings);

	if (bench.settings.list_options) {
		sim_options(bench.sim, options, sizeof(options));
		fputs(options, stdout);
	} else {
		set_up(&bench);
		run(&bench);
	}
	return EXIT_SUCCESS;
}
