// SPDX-License-Identifier: GPL-2.0-only
/* Reading the driver's trace events, as tracefs and trace-cmd print them. */

#include <ctype.h>
#include <string.h>

#include "cli/cli.h"
#include "device/display.h"
#include "family/models.h"
#include "trace/trace.h"
#include "trace/transcript.h"
#include "util/input.h"
#include "util/wait.h"

#define EVENT_PREFIX	"nvfd_"
#define MAX_DISPLAYS	32
/* From a pipe, what is held back is printed once nothing has come for this long. */
#define QUIET_MS	200

/**
 * struct event - a line that one of the driver's tracepoints has printed
 * @name: the tracepoint's name, without its prefix
 * @number: the N of the display vfdN
 * @time: the timestamp as printed; empty if the trace has no times
 * @mode: the receive mode, if the event names one
 * @text: the rest of the line
 */
struct event {
	char name[32];
	unsigned int number;
	char time[24];
	char mode[16];
	const char *text;
};

/**
 * struct trace - the state of reading a trace
 * @path: the path of its file
 * @only: the one display to show, or -1 for all
 * @listed: the models that a "vfdctl list" in the file has given, by display
 * @transcripts: one for each display seen so far
 * @sending: the transcript that the last line sent bytes to, if it did
 */
struct trace {
	const char *path;
	int only;
	struct nvfd_model listed[MAX_DISPLAYS];
	struct transcript *transcripts[MAX_DISPLAYS];
	struct transcript *sending;
};

/* The time is the last word before the event's name that is a number and a colon. */
static void find_time(const char *line, const char *name, struct event *event)
{
	const char *word;
	size_t len;

	for (word = line; word < name; word += strcspn(word, " ")) {
		word += strspn(word, " ");
		len = strspn(word, "0123456789.");
		if (len && len < sizeof(event->time) && word[len] == ':')
			snprintf(event->time, sizeof(event->time), "%.*s", (int)len, word);
	}
}

static bool parse_event(const char *line, struct event *event)
{
	const char *name;

	for (name = line; (name = strstr(name, EVENT_PREFIX)); name++) {
		int end;

		*event = (struct event){ };
		if (sscanf(name, EVENT_PREFIX "%31[a-z_]: vfd%2u%n", event->name, &event->number,
			   &end) != 2 || event->number >= MAX_DISPLAYS)
			continue;

		find_time(line, name, event);
		event->text = name + end;
		if (sscanf(event->text, " %15[a-z]%n", event->mode, &end) == 1)
			event->text += end;
		event->text += strspn(event->text, ": ");
		return true;
	}

	return false;
}

/* A file of bytes may quote a trace in a comment or in a text, and is still no trace. */
static bool shows_a_trace(const char *start, const char *line)
{
	struct event event;
	const char *comment;

	if (!parse_event(line, &event))
		return false;

	comment = strstr(line, "//");
	if (line + strcspn(line, "#\"'\\") < event.text || (comment && comment < event.text))
		return false;

	while ((start = strstr(start, "/*")) && start < event.text) {
		start = strstr(start, "*/");
		if (!start || start > line)
			return false;
	}

	return true;
}

/* Return: false unless all of @text is pairs of hex digits with blanks between. */
static bool parse_bytes(const char *text, struct bytes *bytes)
{
	for (; *(text += strspn(text, " \t")); text += 2) {
		if (!isxdigit((u8)text[0]) || !isxdigit((u8)text[1]) || isalnum((u8)text[2]))
			return false;
		emit(bytes, hex_to_bin(text[0]) << 4 | hex_to_bin(text[1]));
	}

	return bytes->len;
}

static bool find_attached_model(unsigned int number, struct nvfd_model *model)
{
	struct display *displays;
	unsigned int i, count = display_list(&displays);

	for (i = 0; i < count; i++)
		if (!strcmp(displays[i].name, value_printf("vfd%u", number).text))
			*model = displays[i].model;
	free(displays);

	return model->name;
}

static struct transcript *transcript_of(struct trace *trace, unsigned int number)
{
	struct nvfd_model model = trace->listed[number];

	if (trace->transcripts[number])
		return trace->transcripts[number];

	if (opt("model"))
		model = model_from_options();
	else if (!model.name && !find_attached_model(number, &model))
		die(EXIT_USAGE, "%s: which model is vfd%u? Give --model, or put the output of %s",
		    input_name(trace->path), number, "'vfdctl list' before the trace");

	trace->transcripts[number] = transcript_new(number, &model, opt("hex-mode"));
	return trace->transcripts[number];
}

static void apply_to_all(struct trace *trace, void (*action)(struct transcript *t))
{
	unsigned int i;

	for (i = 0; i < MAX_DISPLAYS; i++)
		if (trace->transcripts[i])
			action(trace->transcripts[i]);
}

static void take_event(struct trace *trace, const struct event *event)
{
	bool sent = !strcmp(event->name, "send"), received = !strcmp(event->name, "receive");
	struct transcript *t = transcript_of(trace, event->number);
	double seconds = strtod(event->time, NULL);
	struct bytes bytes = { };
	unsigned long us;
	unsigned int i;
	int result;

	for (i = 0; i < MAX_DISPLAYS; i++)
		if (trace->transcripts[i])
			transcript_advance(trace->transcripts[i], seconds);
	transcript_set_time(t, event->time, seconds);

	if ((sent || received) && !parse_bytes(event->text, &bytes)) {
		transcript_gap(t);
		transcript_note(t, "a damaged line: %s", event->text);
	} else if (sent) {
		transcript_set_mode(t, event->mode);
		transcript_send(t, &bytes);
		trace->sending = t;
	} else if (received) {
		transcript_receive(t, &bytes);
	} else if (!strcmp(event->name, "busy_wait") &&
		   sscanf(event->text, "%lu us, result %d", &us, &result) == 2) {
		transcript_busy_wait(t, us, result);
	} else {
		transcript_change(t, event->name, event->text);
	}
	bytes_free(&bytes);
}

/* Takes a row of "vfdctl list", by which a trace from another machine names its models. */
static void take_listing(struct trace *trace, const char *line)
{
	unsigned int number, width, height;
	const struct nvfd_model *model;
	const struct nvfd_family *family;
	char name[VFD_MODEL_LEN];

	if (sscanf(line, "vfd%2u %31s %4ux%4u", &number, name, &width, &height) != 4)
		return;
	model = nvfd_model_find(name);
	if (!model || number >= MAX_DISPLAYS)
		return;
	family = nvfd_family_of(model);
	if (min(width, height) < family->min_size ||
	    width > family->max_width || height > family->max_height)
		return;

	trace->listed[number] = *model;
	trace->listed[number].width = width;
	trace->listed[number].height = height;
}

/* How tracefs and trace-cmd say that a processor's buffer has overflowed. */
static bool reports_a_loss(const char *line)
{
	return (strstr(line, "CPU:") && strstr(line, "EVENTS")) || strstr(line, "buffer started #");
}

static void take_line(struct trace *trace, const char *line)
{
	struct transcript *sending = trace->sending;
	struct bytes bytes = { };
	struct event event;

	trace->sending = NULL;
	if (parse_event(line, &event)) {
		if (trace->only < 0 || trace->only == (int)event.number)
			take_event(trace, &event);
	} else if (reports_a_loss(line)) {
		apply_to_all(trace, transcript_gap);
		printf("events are missing here: %s\n", line + strspn(line, " #"));
	} else if (sending && parse_bytes(line, &bytes)) {
		/* Mail programs wrap long lines. */
		transcript_send(sending, &bytes);
		trace->sending = sending;
	} else {
		take_listing(trace, line);
	}
	bytes_free(&bytes);
}

/* Takes the whole lines of @text, and leaves the rest there. */
static void take_lines(struct trace *trace, struct bytes *text)
{
	char *line = (char *)text->data, *end = line + text->len, *next;

	for (; (next = memchr(line, '\n', end - line)); line = next + 1) {
		*next = 0;
		line[strcspn(line, "\r")] = 0;
		take_line(trace, line);
	}
	text->len = end - line;
	memmove(text->data, line, text->len + 1);
}

/* Looks at the whole lines of @text from *@offset on, and moves that past them. */
static bool find_trace(struct bytes *text, size_t *offset)
{
	char *start = (char *)text->data, *next;
	bool found = false;

	while (!found && (next = memchr(start + *offset, '\n', text->len - *offset))) {
		*next = 0;
		found = shows_a_trace(start, start + *offset);
		*next = '\n';
		*offset = next + 1 - start;
	}

	return found;
}

static int chosen_display(void)
{
	const char *wanted = opt("device");
	unsigned int number;
	char more;

	if (!wanted)
		return -1;
	if (sscanf(wanted, "%2u%c", &number, &more) == 1 ||
	    sscanf(wanted, "vfd%2u%c", &number, &more) == 1)
		return number;

	return atoi(display_choose().name + strlen("vfd"));
}

/* Decodes @text, and then all that comes on @fd unless that is negative. Frees @text. */
static void decode(const char *path, struct bytes *text, int fd)
{
	struct trace trace = { .path = path, .only = chosen_display() };
	unsigned int i, displays = 0;

	catch_stop_signals();
	do {
		take_lines(&trace, text);
		if (fd >= 0 && !wait_readable(fd, now_ms() + QUIET_MS)) {
			apply_to_all(&trace, transcript_flush);
			fflush(stdout);
		}
	} while (fd >= 0 && wait_readable(fd, NO_DEADLINE) && input_read_more(fd, path, text));
	take_line(&trace, (char *)text->data);
	bytes_free(text);

	for (i = 0; i < MAX_DISPLAYS; i++)
		displays += !!trace.transcripts[i];
	apply_to_all(&trace, transcript_end);
	if (!displays)
		die(EXIT_USAGE, "%s has no event of vfd%d", input_name(path), trace.only);
}

/* Whether a line of @text is part of the header that tracefs or trace-cmd prints. */
static bool has_trace_header(const struct bytes *text)
{
	static const char *const starts[] = { "# entries-in-buffer/entries-written: ", "cpus=" };
	const char *line = (const char *)text->data;
	unsigned int i;

	for (; *(line += strspn(line, "\n")); line += strcspn(line, "\n"))
		for (i = 0; i < ARRAY_SIZE(starts); i++)
			if (!strncmp(line, starts[i], strlen(starts[i])))
				return true;

	return false;
}

/*
 * Decodes the file at @path if it is a trace, as it comes in.
 * Return: false if it is none; @other then has all of it, as from input_read_text().
 */
bool trace_decode(const char *path, struct bytes *other)
{
	int fd = input_open(path);
	struct bytes text = { };
	size_t offset = 0;

	while (input_read_more(fd, path, &text)) {
		if (find_trace(&text, &offset)) {
			decode(path, &text, fd);
			return true;
		}
	}

	/* It may be a trace in UTF-16, or one whose only line has no end. */
	text = input_to_text(text, path);
	emit(&text, '\n');
	offset = 0;
	if (find_trace(&text, &offset)) {
		decode(path, &text, -1);
		return true;
	}
	text.data[--text.len] = 0;

	if (has_trace_header(&text))
		die(EXIT_USAGE, "%s is a trace with no event of noritake_vfd", input_name(path));

	*other = text;
	return false;
}
