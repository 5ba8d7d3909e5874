// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <err.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "console.h"
#include "view.h"

#define KEY_HOLD_NS	150000000

/* The alternate screen, without the cursor or line wrap. */
#define ENTER_SCREEN	"\033[?1049h\033[?25l\033[?7l\033[2J"
#define LEAVE_SCREEN	"\033[?7h\033[?25h\033[?1049l"

static const char keypad[] = "123A456B789C*0#D";

static struct termios saved_termios;

static void restore_terminal(void)
{
	fputs(LEAVE_SCREEN, stdout);
	fflush(stdout);
	tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved_termios);
}

void console_open(struct console *console, const char *port_path)
{
	struct termios termios;

	*console = (struct console){ .port_path = port_path, .release_at = SIM_NEVER };
	if (tcgetattr(STDIN_FILENO, &saved_termios))
		err(EXIT_FAILURE, "standard input");

	termios = saved_termios;
	termios.c_lflag &= ~(ICANON | ECHO);
	termios.c_cc[VMIN] = 1;
	termios.c_cc[VSUSP] = _POSIX_VDISABLE;
	if (tcsetattr(STDIN_FILENO, TCSAFLUSH, &termios))
		err(EXIT_FAILURE, "standard input");
	atexit(restore_terminal);
	fputs(ENTER_SCREEN, stdout);
}

void console_draw(const struct console *console, const struct sim *sim)
{
	const struct sim_stats *stats = sim_stats(sim);
	const struct sim_info *info = sim_info(sim);
	static struct picture picture;

	picture.width = info->width;
	picture.height = info->height;
	for (int y = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++)
			picture.dots[y][x] = sim_dot(sim, x, y);

	printf("\033[H%s on %s, %u 8%c1\033[K\n", info->model, console->port_path,
	       info->baud, "NEO"[info->parity]);
	view_print(&picture, sim_brightness(sim));
	printf("%" PRIu64 " bytes, %" PRIu64 " overruns, %" PRIu64 " bad commands\033[K\n",
	       stats->bytes, stats->overruns, stats->bad_commands);
	printf("%sp: power cycle   q: quit\033[J",
	       info->family == SIM_K61X ? "0-9 a-d * #: keypad   " : "");
	fflush(stdout);
}

static void type_key(struct console *console, struct sim *sim, unsigned char c)
{
	const char *key = memchr(keypad, c == '\n' ? '#' : toupper(c), sizeof(keypad) - 1);
	uint64_t now = sim_now(sim);

	if (c == 'p') {
		sim_control(sim, now, "power-cycle");
	} else if (key) {
		sim_release_keys(sim, now);
		sim_press_key(sim, now, (key - keypad) / 4, (key - keypad) % 4);
		console->release_at = now + KEY_HOLD_NS;
	}
}

bool console_run(struct console *console, struct sim *sim, bool typed)
{
	char input[16];

	if (sim_now(sim) >= console->release_at) {
		sim_release_keys(sim, sim_now(sim));
		console->release_at = SIM_NEVER;
	}
	if (!typed)
		return true;

	/* Only the first byte counts: the rest is a cursor key's sequence or a paste. */
	if (read(STDIN_FILENO, input, sizeof(input)) <= 0 || input[0] == 'q')
		return false;
	type_key(console, sim, input[0]);
	return true;
}
