/* SPDX-License-Identifier: GPL-2.0-only */
/* What the doctor's checks share. */
#ifndef VFDCTL_DOCTOR_H
#define VFDCTL_DOCTOR_H

#include "device/raw.h"

enum verdict { VERDICT_OK, VERDICT_NOTE, VERDICT_CHANGE, VERDICT_UNKNOWN };

/* NO_ANSWER is for a batch, or a question that the user skips. */
enum { NO_ANSWER = -1, NO, YES };

struct doctor;

/**
 * struct check - one thing to find out
 * @name: what it is called on the command line and in the report
 * @families: a bit for each VFD_FAMILY_* that it applies to; zero for all
 * @while_down: it makes sense even if nothing reaches the module
 * @run: ends by calling conclude()
 */
struct check {
	const char *name;
	unsigned int families;
	bool while_down;
	void (*run)(struct doctor *doctor);
};

/**
 * struct doctor - an examination
 * @raw: the connection to the module
 * @display: the display that is being examined
 * @batch: ask the user no questions
 * @check: the check that is running
 * @findings: the report so far
 * @changes: how many findings call for a change
 * @unknowns: how many findings are inconclusive
 * @searched: the driver has been asked to look for the module's serial format
 * @search_error: the errno of the search for the serial format, or zero
 * @wrong_format: the search found another format, so the module receives only garbage
 * @silence_explained: the report already lists why the module may not answer
 */
struct doctor {
	struct raw raw;
	const struct display *display;
	bool batch;
	const struct check *check;
	FILE *findings;
	unsigned int changes;
	unsigned int unknowns;
	bool searched;
	int search_error;
	bool wrong_format;
	bool silence_explained;
};

extern const struct command doctor_command;

extern const struct check link_check, busy_check, receive_mode_check, checksum_check, keys_check,
	text_check, area_write_check, baseline_check, symbols_check, self_test_check, pacing_check,
	scroll_check, graphic_dma_check, glyphs_check, identity_check, touch_check;

PRINTF(3, 4) void conclude(struct doctor *doctor, enum verdict verdict, const char *format, ...);
int ask(struct doctor *doctor, const char *question);
int ask_number(struct doctor *doctor, const char *question, unsigned int most);

bool has_feature(const struct doctor *doctor, const char *feature);
bool on_link(const struct doctor *doctor, const char *link);
void await_start(const struct display *display);
bool deliver(struct doctor *doctor);
const char *wire_advice(const struct doctor *doctor);

/* no-answer.c */
bool conclude_if_format_differs(struct doctor *doctor);
void conclude_no_answer(struct doctor *doctor, const char *symptom);
struct value receive_mode_setting(const struct doctor *doctor, const char *mode);

#endif /* VFDCTL_DOCTOR_H */
