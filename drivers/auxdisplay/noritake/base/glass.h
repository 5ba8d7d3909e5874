/* SPDX-License-Identifier: GPL-2.0-only */
/* What the framebuffer and the terminal may assume when they are asked to paint. */
#ifndef NVFD_GLASS_H
#define NVFD_GLASS_H

/* Room for the longest update that either may produce. */
#define NVFD_PAINT_MAX		16384

/**
 * enum nvfd_glass - the state of the module before an update
 * @NVFD_GLASS_KEPT: picture, modes and cursor are as the last update left them
 * @NVFD_GLASS_UNVERIFIED: the modes are as they were left, but the cursor and any
 *	part of the picture, user glyphs included, may be wrong. Overwrite all of it,
 *	such that what is right does not flicker.
 * @NVFD_GLASS_FOREIGN: somebody else has drawn. The modes are the family's
 *	defaults and baseline; picture, cursor and user glyphs are unknown.
 * @NVFD_GLASS_BLANK: as @NVFD_GLASS_FOREIGN, but every dot is dark
 *
 * Escapes are always off. The values are in order of how much has been lost.
 */
enum nvfd_glass {
	NVFD_GLASS_KEPT,
	NVFD_GLASS_UNVERIFIED,
	NVFD_GLASS_FOREIGN,
	NVFD_GLASS_BLANK,
};

#endif /* NVFD_GLASS_H */
