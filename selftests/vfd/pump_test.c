// SPDX-License-Identifier: GPL-2.0-only
/* A module without a buffer gets its bytes from the busy line's interrupt. */
#include <glob.h>

#include "lib/harness.h"
#include "lib/scene.h"

#define CHANGES		20

static bool interrupts_per_byte(const struct board *board)
{
	if (!has_busy_line(board) || board_has(board, "sleepy") || board_has(board, "d7"))
		return false;
	if (board_link_is(board, "parallel"))
		return true;

	return is_k61x(board) && !is_buffered(board) && !board_link_is(board, "uart");
}

DISPLAY_FIXTURE(pump, interrupts_per_byte)

/* How often the display's thread has gone to sleep. */
static long count_sleeps(const struct display *d)
{
	const char *name = strrchr(display_path(d, "vfd/vfd*"), '/') + 1;
	const char *heading = format("Name:\t%s\n", name);
	char status[4096];
	long sleeps = -1;
	glob_t tasks;

	if (glob("/proc/[0-9]*/status", 0, NULL, &tasks))
		die("no tasks");
	for (size_t i = 0; i < tasks.gl_pathc && sleeps < 0; i++) {
		FILE *file = fopen(tasks.gl_pathv[i], "r");

		if (!file)
			continue;
		status[fread(status, 1, sizeof(status) - 1, file)] = '\0';
		fclose(file);
		if (!strncmp(status, heading, strlen(heading)))
			sleeps = atol(strchr(strstr(status, "\nvoluntary_ctxt_switches:"), '\t'));
	}
	globfree(&tasks);
	if (sleeps < 0)
		die("the display has no thread");

	return sleeps;
}

/* Sends long runs of bytes that any family takes, and returns how many. */
static long send_text(const struct display *d)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);
	char text[2000];

	memset(text, '\r', sizeof(text));
	raw_send(fd, text, sizeof(text));
	close(fd);

	return sizeof(text);
}

DISPLAY_TEST(pump, spares_the_thread_most_wake_ups)
{
	long sleeps = count_sleeps(d);
	long bytes = send_text(d);

	EXPECT_LT(count_sleeps(d) - sleeps, bytes / 8);
}

/* The line stays at busy for up to 10 ms, which is before or after the pump gives up. */
DISPLAY_TEST(pump, hands_a_late_line_over_without_loss)
{
	long recoveries = attr_number(d, "statistics/recoveries");
	struct scene scene;

	scene_start(&scene, d);
	for (int i = 0; i < CHANGES; i++) {
		scene_change(&scene);
		usleep(1000 + 130 * i);
		sim_control(d->board, "stuck-busy 1");
		usleep(500 * i);
		sim_control(d->board, "stuck-busy 0");
	}
	EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS));
	scene_close(&scene);
	EXPECT_EQ(recoveries, attr_number(d, "statistics/recoveries"));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
