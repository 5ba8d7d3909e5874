/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One row a model. The model table and every bus's id tables are made from
 * this list: define NVFD_MODEL(name, series, width, height, memory_width) and
 * include it. Each bus lists every model, so that a wrong link fails probe with
 * a message rather than binding nothing. Without NVFD_MODEL, it declares the series.
 */
#ifndef NVFD_MODEL
#include "cu-t/cu-t.h"
#include "gu-d/gu-d.h"
#include "gu3000/gu3000.h"
#include "gu7000/gu7000.h"
#include "k61x/k61x.h"
#else
NVFD_MODEL("gu256x32d-k610a8",	k610a8,		256, 32, 0)
NVFD_MODEL("gu180x32d-k612a8",	k612a8_uart,	180, 32, 0)
NVFD_MODEL("gu240x64d-k612a8",	k612a8,		240, 64, 0)
NVFD_MODEL("gu256x64d-7000",	gu7000,		256, 64, 512)
NVFD_MODEL("cu20045scpb-t31a",	cu_t,		20, 4, 0)
NVFD_MODEL("gu256x128e-3900b",	gu3900b,	256, 128, 512)
NVFD_MODEL("gu256x128e-3900",	gu3900,		256, 128, 512)
NVFD_MODEL("gu256x128e-3100",	gu3100,		256, 128, 512)

/* Known from the documents of sibling models. */
NVFD_MODEL("gu128x64d-k610a8",	k610a8,		128, 64, 0)
NVFD_MODEL("gu160x32d-k610a8",	k610a8,		160, 32, 0)
NVFD_MODEL("gu126x64d-k610a4",	k61xa4,		126, 64, 0)
NVFD_MODEL("gu144x40d-k610a4",	k61xa4,		144, 40, 0)
NVFD_MODEL("gu180x32d-k610a4",	k61xa4,		180, 32, 0)
NVFD_MODEL("gu126x32f-k612a4",	k61xa4,		126, 32, 0)
NVFD_MODEL("gu112x16g-7000",	gu7000,		112, 16, 512)
NVFD_MODEL("gu128x32d-7000",	gu7000,		128, 32, 0)
NVFD_MODEL("gu128x64d-7000",	gu7000,		128, 64, 0)
NVFD_MODEL("gu140x16g-7000",	gu7000,		140, 16, 0)
NVFD_MODEL("gu140x32f-7000",	gu7000,		140, 32, 256)
NVFD_MODEL("gu280x16g-7000",	gu7000,		280, 16, 0)
NVFD_MODEL("gu112x16g-7003",	gu7003,		112, 16, 512)
NVFD_MODEL("gu128x32d-7003",	gu7003,		128, 32, 0)
NVFD_MODEL("gu128x64d-7003",	gu7003,		128, 64, 0)
NVFD_MODEL("gu140x16g-7003",	gu7003,		140, 16, 0)
NVFD_MODEL("gu140x32f-7003",	gu7003,		140, 32, 256)
NVFD_MODEL("gu280x16g-7003",	gu7003,		280, 16, 0)
NVFD_MODEL("gu140x32f-7003b",	gu7003b,	140, 32, 256)
NVFD_MODEL("cu20025scpb-t20a",	cu_t,		20, 2, 0)
NVFD_MODEL("cu20026scpb-t20a",	cu_t,		20, 2, 0)
NVFD_MODEL("cu40026scpb-t20a",	cu_t,		40, 2, 0)
NVFD_MODEL("gu128x128d-3900b",	gu3900b,	128, 128, 256)
NVFD_MODEL("gu256x32d-3900b",	gu3900b,	256, 32, 1024)
NVFD_MODEL("gu256x64c-3900b",	gu3900b,	256, 64, 512)
NVFD_MODEL("gu256x64d-3900b",	gu3900b,	256, 64, 512)
NVFD_MODEL("gu256x64e-3900b",	gu3900b,	256, 64, 512)
NVFD_MODEL("gu256x64f-3900b",	gu3900b,	256, 64, 512)
NVFD_MODEL("gu256x128c-3900b",	gu3900b,	256, 128, 512)
NVFD_MODEL("gu256x128d-3900b",	gu3900b,	256, 128, 512)
NVFD_MODEL("gu384x32l-3900b",	gu3900b,	384, 32, 1024)
NVFD_MODEL("gu512x32h-3900b",	gu3900b,	512, 32, 1024)

/* Known from the software specification of their series. */
NVFD_MODEL("gu128x32d-d903s",	gu_d,		128, 32, 512)
NVFD_MODEL("gu140x32f-d903s",	gu_d,		140, 32, 512)
NVFD_MODEL("gu256x64c-d903m",	gu_d,		256, 64, 1024)
NVFD_MODEL("gu256x128c-d903m",	gu_d,		256, 128, 512)

/* Variants of the models above; Documentation/configuration.rst says how well each is known. */
NVFD_MODEL("gu140x32f-7903",	gu7903,		140, 32, 256)
NVFD_MODEL("gu140x32f-7703a",	gu7003,		140, 32, 256)
NVFD_MODEL("gu140x32f-7000b",	gu7000b,	140, 32, 256)
NVFD_MODEL("gu140x32f-7002",	gu7002,		140, 32, 256)
NVFD_MODEL("gu140x16g-7002",	gu7002,		140, 16, 0)
NVFD_MODEL("gu144x16d-7053b",	gu7003b,	144, 16, 0)
NVFD_MODEL("gu280x16g-7600",	gu7000,		280, 16, 0)
NVFD_MODEL("cu20045scpb-t23a",	cu_t23a,	20, 4, 0)
NVFD_MODEL("cu20045scpb-t28a",	cu_t,		20, 4, 0)
NVFD_MODEL("cu40026-tw200a",	cu_t,		40, 2, 0)

/* Any size, given by the width and height properties. */
NVFD_MODEL("gu-k61xa8",		k610a8,		0, 0, 0)
NVFD_MODEL("gu-k61xa4",		k61xa4,		0, 0, 0)
NVFD_MODEL("gu-7000",		gu7000,		0, 0, 0)
NVFD_MODEL("gu-7003",		gu7003,		0, 0, 0)
NVFD_MODEL("gu-7003b",		gu7003b,	0, 0, 0)
NVFD_MODEL("gu-7000b",		gu7000b,	0, 0, 0)
NVFD_MODEL("gu-7002",		gu7002,		0, 0, 0)
NVFD_MODEL("gu-7900",		gu7900,		0, 0, 0)
NVFD_MODEL("gu-7900b",		gu7900b,	0, 0, 0)
NVFD_MODEL("gu-7903",		gu7903,		0, 0, 0)
NVFD_MODEL("gu-3100",		gu3100,		0, 0, 0)
NVFD_MODEL("gu-3900",		gu3900,		0, 0, 0)
NVFD_MODEL("gu-3900b",		gu3900b,	0, 0, 0)
NVFD_MODEL("cu-t",		cu_t,		0, 0, 0)

#undef NVFD_MODEL
#endif
