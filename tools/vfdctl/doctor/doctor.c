// SPDX-License-Identifier: GPL-2.0-only
/* doctor: runs the checks, asks the questions and prints the report. */

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "cli/cli.h"
#include "commands/info.h"
#include "device/kmsg.h"
#include "doctor/doctor.h"
#include "util/wait.h"

#define START_TIMEOUT_MS	15000
#define REPORT_WIDTH		78
#define REPORT_INDENT		23
#define LOG_LINES		10

static const struct check *const checks[] = {
	&link_check, &busy_check, &receive_mode_check, &checksum_check, &identity_check,
	&text_check, &area_write_check, &baseline_check, &symbols_check, &self_test_check,
	&pacing_check, &scroll_check, &graphic_dma_check, &glyphs_check, &keys_check, &touch_check,
};

bool has_feature(const struct doctor *doctor, const char *feature)
{
	return display_is(doctor->display, "features", feature);
}

bool on_link(const struct doctor *doctor, const char *link)
{
	return display_is(doctor->display, "link", link);
}

/* Return: whether the commands in &doctor.raw reached the module. */
bool deliver(struct doctor *doctor)
{
	int error = raw_try(&doctor->raw);

	if (error == ENODEV)
		display_failed(doctor->display, error);

	return !error;
}

/* Any line breaks in @text count as spaces. */
static void print_wrapped(FILE *file, const char *text)
{
	size_t len, column = REPORT_INDENT;

	for (; *text; text += len + !!text[len]) {
		len = strcspn(text, "\n ");
		if (column > REPORT_INDENT && column + 1 + len > REPORT_WIDTH) {
			fprintf(file, "\n%*s", REPORT_INDENT, "");
			column = REPORT_INDENT;
		}
		if (column > REPORT_INDENT)
			column += fprintf(file, " ");
		column += fprintf(file, "%.*s", (int)len, text);
	}
	fputc('\n', file);
}

void conclude(struct doctor *doctor, enum verdict verdict, const char *format, ...)
{
	static const char *const words[] = { "ok", "note", "CHANGE", "unknown" };
	char text[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	fprintf(doctor->findings, "%-14s%-9s", doctor->check->name, words[verdict]);
	print_wrapped(doctor->findings, text);
	doctor->changes += verdict == VERDICT_CHANGE;
	doctor->unknowns += verdict == VERDICT_UNKNOWN;
}

/* Return: the first word of the answer in lower case, which is empty to skip. */
static struct value prompt(struct doctor *doctor, const char *question, const char *choices)
{
	struct value answer = { };
	char line[sizeof(answer.text)], *c;

	if (doctor->batch)
		return answer;

	fprintf(stderr, "%s: %s [%s, Enter skips] ", doctor->check->name, question, choices);
	if (fgets(line, sizeof(line), stdin))
		sscanf(line, "%255s", answer.text);
	else
		doctor->batch = true;
	if (doctor->batch || !isatty(STDIN_FILENO))
		fprintf(stderr, "%s\n", answer.text);
	for (c = answer.text; *c; c++)
		*c = tolower((u8)*c);

	return answer;
}

/* Return: YES, NO or NO_ANSWER. */
int ask(struct doctor *doctor, const char *question)
{
	for (;;) {
		struct value answer = prompt(doctor, question, "y/n");

		if (!*answer.text)
			return NO_ANSWER;
		if (!strcmp(answer.text, "y") || !strcmp(answer.text, "yes"))
			return YES;
		if (!strcmp(answer.text, "n") || !strcmp(answer.text, "no"))
			return NO;
	}
}

int ask_number(struct doctor *doctor, const char *question, unsigned int most)
{
	for (;;) {
		struct value answer = prompt(doctor, question, value_printf("0-%u", most).text);
		char *end;
		unsigned long number = strtoul(answer.text, &end, 10);

		if (!*answer.text)
			return NO_ANSWER;
		if (!*end && number <= most)
			return number;
	}
}

static unsigned int find_check(const char *name)
{
	char names[256];
	unsigned int i;
	size_t len = 0;

	for (i = 0; i < ARRAY_SIZE(checks); i++)
		len += snprintf(names + len, sizeof(names) - len, "%s%s", i ? "|" : "",
				checks[i]->name);

	return parse_choice("a check", name, names);
}

static bool applies(const struct check *check, const struct nvfd_model *model)
{
	return !check->families || check->families & model_families(model);
}

void await_start(const struct display *display)
{
	s64 deadline = now_ms() + START_TIMEOUT_MS;

	while (now_ms() < deadline && (display_is(display, "state", "starting") ||
				       display_is(display, "state", "recovering")))
		sleep_until(now_ms() + 50);
}

static void run_check(struct doctor *doctor, const struct check *check)
{
	doctor->check = check;
	await_start(doctor->display);
	if (doctor->wrong_format ||
	    (!check->while_down && display_is(doctor->display, "state", "down")))
		conclude(doctor, VERDICT_UNKNOWN, "This needs a link that works.");
	else
		check->run(doctor);
}

static void print_log(const struct display *display)
{
	struct kmsg_line line, lines[LOG_LINES];
	unsigned int i, count = 0;
	int log = kmsg_open();

	while (kmsg_next_about(log, display, &line))
		lines[count++ % LOG_LINES] = line;

	puts("kernel log:");
	if (log < 0)
		puts("  (not readable; use sudo)");
	else
		close(log);
	for (i = count - min_t(unsigned int, count, LOG_LINES); i < count; i++)
		printf("  %s\n", lines[i % LOG_LINES].text);
}

static void print_report(const struct doctor *doctor, const char *findings)
{
	struct utsname system;

	uname(&system);
	printf("vfdctl " VERSION " doctor, Linux %s %s\n\n", system.release, system.machine);
	info_print(doctor->display);
	print_log(doctor->display);
	printf("\n%s\n", findings);
	printf("%u to change, %u unknown\n", doctor->changes, doctor->unknowns);
}

static int run_doctor(char **operands)
{
	struct doctor doctor = { .display = &doctor.raw.display, .batch = opt("batch") };
	unsigned int i, chosen = 0;
	char *findings;
	size_t size;

	for (i = 0; operands[i]; i++)
		chosen |= BIT(find_check(operands[i]));

	raw_open(&doctor.raw);
	for (i = 0; i < ARRAY_SIZE(checks); i++)
		if (chosen & BIT(i) && !applies(checks[i], doctor.raw.model))
			die(EXIT_UNSUPPORTED, "the %s check is not for a %s", checks[i]->name,
			    doctor.raw.model->name);

	doctor.findings = open_memstream(&findings, &size);
	if (!doctor.findings)
		die(EXIT_FAILURE, "out of memory");
	if (!doctor.batch)
		fputs("Watch the glass, and stop other programs that draw on it.\n", stderr);
	for (i = 0; i < ARRAY_SIZE(checks); i++)
		if (chosen ? chosen & BIT(i) : applies(checks[i], doctor.raw.model))
			run_check(&doctor, checks[i]);
	fclose(doctor.findings);

	print_report(&doctor, findings);
	free(findings);
	close(doctor.raw.fd);
	bytes_free(&doctor.raw.out);

	return doctor.changes ? EXIT_FINDINGS : EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.operands = "[CHECK]...",
	.summary = "test the wiring and the settings, and print a report",
	.max_operands = ANY_NUMBER,
	FLAGS({ "batch", NULL, "ask nothing; what takes eyes or hands stays unknown", 'b' }),
	.run = run_doctor,
};
