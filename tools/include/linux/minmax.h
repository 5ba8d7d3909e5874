/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_MINMAX_H
#define HOST_LINUX_MINMAX_H

#define min(a, b)		({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(v, lo, hi)	min(max(v, lo), hi)
#define clamp_t(type, v, lo, hi) clamp((type)(v), (type)(lo), (type)(hi))
#define min_not_zero(a, b)	({ __auto_type _e = (a); __auto_type _f = (b); \
				   !_e || (_f && _f < _e) ? _f : _e; })
#define swap(a, b)		({ __auto_type _x = &(a); __auto_type _y = &(b); \
				   __auto_type _t = *_x; *_x = *_y; *_y = _t; })

#endif
