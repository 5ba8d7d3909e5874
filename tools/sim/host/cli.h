/* SPDX-License-Identifier: GPL-2.0-only */
/* Command line handling that both programs need. */
#ifndef CLI_H
#define CLI_H

#define EXIT_USAGE	2

/* The value of @text, given for @option, or exit with a message. */
unsigned int parse_number(const char *option, const char *text, unsigned int lowest,
			  unsigned int highest);

#endif /* CLI_H */
