/* SPDX-License-Identifier: GPL-2.0-only */
/* The rig's stand-in for the driver's link/wire.c. */
#ifndef WIRE_H
#define WIRE_H

/* A byte that may take longer than this is not sent, and gives -ECANCELED. */
#define WIRE_PATIENCE_US	30000000

void wire_init(void);

#endif /* WIRE_H */
