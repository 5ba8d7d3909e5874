// SPDX-License-Identifier: GPL-2.0-only
/* Waits that end at a deadline or a stop signal. */

#include <linux/kernel.h>
#include <poll.h>
#include <signal.h>
#include <time.h>

#include "util/wait.h"

s64 now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return (s64)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Return: the deadline, which is NO_DEADLINE for zero seconds. */
s64 deadline_after(unsigned int seconds)
{
	return seconds ? now_ms() + 1000LL * seconds : NO_DEADLINE;
}

static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP };
static volatile sig_atomic_t stop_seen;

static void on_stop_signal(int signal)
{
	stop_seen = 1;
}

/* The first stop signal only ends a wait, so that the command can tidy up. */
void catch_stop_signals(void)
{
	struct sigaction action = {
		.sa_handler = on_stop_signal,
		.sa_flags = SA_RESTART | SA_RESETHAND,
	};
	struct sigaction old;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stop_signals); i++) {
		sigaction(stop_signals[i], NULL, &old);
		/* Leave a signal ignored if nohup(1) or a shell's "&" has made it so. */
		if (old.sa_handler != SIG_IGN)
			sigaction(stop_signals[i], &action, NULL);
	}
}

bool stop_requested(void)
{
	return stop_seen;
}

/* Return: true on data or a hang-up, false at the deadline or a stop signal. */
bool wait_readable(int fd, s64 deadline_ms)
{
	s64 left = max_t(s64, deadline_ms - now_ms(), 0);
	struct timespec timeout = { left / 1000, left % 1000 * 1000000 };
	struct pollfd waiter = { .fd = fd, .events = POLLIN };
	sigset_t blocked, usual;
	unsigned int i;
	int ready = 0;

	/* A signal between the test and the wait must not be missed. */
	sigemptyset(&blocked);
	for (i = 0; i < ARRAY_SIZE(stop_signals); i++)
		sigaddset(&blocked, stop_signals[i]);
	sigprocmask(SIG_BLOCK, &blocked, &usual);
	if (!stop_requested())
		ready = ppoll(&waiter, 1, deadline_ms == NO_DEADLINE ? NULL : &timeout, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	return ready > 0;
}

void sleep_until(s64 deadline_ms)
{
	wait_readable(-1, deadline_ms);
}
