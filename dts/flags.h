/* SPDX-License-Identifier: GPL-2.0-only */
/* The few dt-bindings values in use, so that overlays build without a kernel. */

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1

#define IRQ_TYPE_EDGE_FALLING	2

#define BCM2835_FSEL_ALT0	4
#define BCM2835_FSEL_ALT3	7
