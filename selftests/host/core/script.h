/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes written as hex, with text in single quotes: "10 00 07 'Hello'". */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "base/family.h"

#define K61X		"gu256x32d-k610a8"
#define K61X_A4		"gu144x40d-k610a4"
#define GU7000		"gu256x64d-7000"
#define GU7000_B	"gu140x32f-7003b"
#define CU_T		"cu20045scpb-t31a"

struct script {
	size_t len;
	u8 bytes[512];
};

struct script assemble(const char *text);

/* Parses @text. Return: the length of each command that it ends, as in "3 1 1". */
const char *parse(struct nvfd_parser *p, const char *text);

#endif /* SCRIPT_H */
