/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_HEX_H
#define HOST_LINUX_HEX_H

#define hex_asc_upper_lo(byte)	("0123456789ABCDEF"[(byte) & 0xf])
#define hex_asc_upper_hi(byte)	hex_asc_upper_lo((byte) >> 4)

static inline int hex_to_bin(unsigned char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c |= 0x20;

	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

#endif
