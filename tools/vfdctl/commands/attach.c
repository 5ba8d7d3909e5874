// SPDX-License-Identifier: GPL-2.0-only
/* attach: a display on a serial port, through the driver's line discipline. */

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands/commands.h"
#include "device/kmsg.h"
#include "protocol/part.h"
#include "util/wait.h"

#define LDISC_NUMBER	"/sys/module/noritake_vfd_ldisc/parameters/ldisc"

static u32 flags_from_options(const struct nvfd_model *model)
{
	static const struct {
		const char *name;
		u32 flag;
	} switches[] = {
		{ "cts-busy", VFD_ATTACH_CTS_BUSY },
		{ "write-only", VFD_ATTACH_WRITE_ONLY },
		{ "auto-send", VFD_ATTACH_AUTO_SEND },
		{ "keypad", VFD_ATTACH_KEYPAD },
		{ "keypad-stored", VFD_ATTACH_KEYPAD | VFD_ATTACH_KEYPAD_STORED },
		{ "autorepeat", VFD_ATTACH_AUTOREPEAT },
		{ "cursor-write", VFD_ATTACH_CURSOR_WRITE },
		{ "drm", VFD_ATTACH_DRM },
		{ "keep-splash", VFD_ATTACH_KEEP_SPLASH },
		{ "keep-picture", VFD_ATTACH_KEEP_PICTURE },
	};
	unsigned int i;
	u32 flags = 0;

	for (i = 0; i < ARRAY_SIZE(switches); i++)
		if (opt(switches[i].name))
			flags |= switches[i].flag;
	if (opt_choice("keys-to", 0))
		flags |= VFD_ATTACH_KEYS_TO_TERMINAL;

	if (flags & (VFD_ATTACH_KEYPAD | VFD_ATTACH_AUTO_SEND)) {
		model_require(model, nvfd_family_of(model)->port, "keypad or port");
		if (flags & VFD_ATTACH_WRITE_ONLY)
			usage_error("keys cannot be read with --write-only");
	}
	if (flags & VFD_ATTACH_DRM)
		model_require(model, model_has_graphics(model), "graphics for a DRM device");

	return flags;
}

static struct vfd_attach request_from_options(void)
{
	struct vfd_attach request = { };
	struct nvfd_model model;
	struct part part;

	if (!opt("model"))
		usage_error("attach needs --model; 'vfdctl models' lists them");
	model = model_from_options();
	part = part_identify(opt("model"));
	if (part.inferred)
		note("driving the %s as a %s of %ux%u", opt("model"), model.name, model.width,
		     model.height);
	if (part.caution)
		note("%s", part.caution);

	snprintf(request.model, sizeof(request.model), "%s", model.name);
	if (!part.model->width) {
		request.width = model.width;
		request.height = model.height;
	}
	request.rotation = 90 * opt_choice("rotation", 0);
	request.baud = opt_number("baud", 1, 4000000, 0);
	request.parity = opt_choice("parity", -1) + 1;
	request.receive_mode = opt_choice("receive-mode", -1) + 1;
	request.flags = flags_from_options(&model);

	model_check_serial(&model, request.baud, request.parity, request.receive_mode);
	if (request.rotation)
		model_require(&model, model_has_graphics(&model), "framebuffer to rotate");

	return request;
}

static _Noreturn void die_unprivileged(void)
{
	die(EXIT_FAILURE, "attaching a display takes CAP_SYS_ADMIN; use sudo");
}

static int ldisc_number(void)
{
	static char *const modprobe[] = { "modprobe", "-q", LDISC_MODULE, NULL };
	pid_t child;

	/* Not every PATH has /sbin. */
	if (access(LDISC_NUMBER, F_OK) &&
	    (!posix_spawnp(&child, "modprobe", NULL, NULL, modprobe, environ) ||
	     !posix_spawn(&child, "/sbin/modprobe", NULL, NULL, modprobe, environ)))
		waitpid(child, NULL, 0);

	if (!access(LDISC_NUMBER, F_OK))
		return atoi(sysfs_read(LDISC_NUMBER).text);
	if (geteuid())
		die_unprivileged();
	die(EXIT_FAILURE, "cannot load " LDISC_MODULE "; is it installed for this kernel?");
}

static _Noreturn void die_refused(const char *port, int log)
{
	int error = errno;
	struct kmsg_line line;

	if (error == EPERM)
		die_unprivileged();
	if (error == EBUSY)
		die(EXIT_FAILURE, "%s is in use, perhaps by another 'vfdctl attach'", port);

	while (kmsg_next(log, &line))
		if (strstr(line.device, LDISC_MODULE))
			note("%s", line.text);
	die(EXIT_FAILURE, "the driver refused %s: %s%s", port, strerror(error),
	    log < 0 ? "; dmesg says why" : "");
}

/* Return: the N of /dev/vfdN. */
static int attach(int fd, const char *port, const struct vfd_attach *request)
{
	int ldisc = ldisc_number(), log = kmsg_open();
	int current, number;

	lseek(log, 0, SEEK_END);
	if (!ioctl(fd, TIOCGETD, &current) && current != N_TTY) {
		errno = EBUSY;
		die_refused(port, log);
	}
	if (ioctl(fd, TIOCSETD, &ldisc))
		die_refused(port, log);

	number = ioctl(fd, VFD_IOC_ATTACH, request);
	if (number < 0) {
		int error = errno;

		ioctl(fd, TIOCSETD, &(int){ N_TTY });
		errno = error;
		die_refused(port, log);
	}
	close(log);

	return number;
}

static void write_pid(FILE *file, pid_t pid)
{
	if (!file)
		return;
	fprintf(file, "%d\n", pid);
	fclose(file);
}

/* The parent prints last, so whoever waits for it finds everything in place. */
static void go_to_background(FILE *pid_file, int number)
{
	pid_t child = fork();
	int null, fd;

	if (child < 0)
		die_errno("cannot go to the background");
	if (child) {
		write_pid(pid_file, child);
		printf("/dev/vfd%d\n", number);
		exit(EXIT_SUCCESS);
	}

	if (pid_file)
		fclose(pid_file);
	setsid();
	if (chdir("/"))
		die_errno("/");
	null = open("/dev/null", O_RDWR);
	for (fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	if (null > STDERR_FILENO)
		close(null);
}

static int run_attach(char **operands)
{
	struct vfd_attach request = request_from_options();
	const char *port = operands[0];
	char *pid_path = NULL;
	FILE *pid_file = NULL;
	int fd, number;

	/* Without O_NONBLOCK, open() would wait for a carrier. */
	fd = open(port, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		die_errno("%s", port);
	if (!isatty(fd))
		die(EXIT_USAGE, "%s is not a serial port", port);

	catch_stop_signals();
	number = attach(fd, port, &request);

	if (opt("pid-file")) {
		pid_file = fopen(opt("pid-file"), "we");
		pid_path = pid_file ? realpath(opt("pid-file"), NULL) : NULL;
		if (!pid_path)
			die_errno("%s", opt("pid-file"));
	}
	if (opt("background")) {
		go_to_background(pid_file, number);
	} else {
		write_pid(pid_file, getpid());
		printf("/dev/vfd%d\n", number);
		fflush(stdout);
	}

	/* The line discipline passes no data on, so only a hang-up ends the wait. */
	if (wait_readable(fd, NO_DEADLINE))
		note("%s has gone, and /dev/vfd%d with it", port, number);

	ioctl(fd, VFD_IOC_DETACH);

	/* Closing would not be enough while another process has the port open. */
	ioctl(fd, TIOCSETD, &(int){ N_TTY });
	close(fd);
	if (pid_path)
		unlink(pid_path);
	free(pid_path);

	return EXIT_SUCCESS;
}

const struct command attach_command = {
	.name = "attach",
	.operands = "PORT",
	.summary = "drive a display on a serial port, such as a USB adapter",
	.min_operands = 1,
	.max_operands = 1,
	FLAGS({ "model", "NAME", "the model or its part number; required", 'm' }, FLAG_SIZE,
	      { "baud", "RATE", "the rate that the module is set to" },
	      { "parity", PARITY_CHOICES, "the parity that it is set to" },
	      { "receive-mode", RECEIVE_CHOICES, "the mode that a K61x is set to" },
	      { "rotation", "0|90|180|270", "turn the picture clockwise" },
	      { "cts-busy", NULL, "the busy line is wired to CTS" },
	      { "write-only", NULL, "the module's TXD is not wired" },
	      { "auto-send", NULL, "the module is set to report port changes" },
	      { "keypad", NULL, "start the key scan; writes the EEPROM" },
	      { "keypad-stored", NULL, "the key scan is already in the EEPROM" },
	      { "autorepeat", NULL, "repeat a key that is held" },
	      { "keys-to", "input|terminal", "where the keys type" },
	      { "cursor-write", NULL, "draw without the area write command" },
	      { "drm", NULL, "also make the display a DRM device" },
	      { "keep-splash", NULL, "leave the glass alone until something draws" },
	      { "keep-picture", NULL, "leave the last picture up at the end" },
	      { "background", NULL, "return once the display exists" },
	      { "pid-file", "FILE", "keep the number of the process in FILE" }),
	.run = run_attach,
};
