/* SPDX-License-Identifier: GPL-2.0-only */
/* Tracepoints for bug reports. "vfdctl decode" reads their text, so it must not change. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM noritake_vfd

#if !defined(NVFD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define NVFD_TRACE_H

#include <linux/string.h>
#include <linux/tracepoint.h>

#define NVFD_TRACE_NAME_LEN	12

TRACE_EVENT(nvfd_send,
	    TP_PROTO(int id, const char *mode, const u8 *bytes, size_t len),
	    TP_ARGS(id, mode, bytes, len),
	    TP_STRUCT__entry(__field(int, id)
			     __array(char, mode, NVFD_TRACE_NAME_LEN)
			     __dynamic_array(u8, bytes, len)),
	    TP_fast_assign(__entry->id = id;
			   strscpy_pad(__entry->mode, mode, NVFD_TRACE_NAME_LEN);
			   memcpy(__get_dynamic_array(bytes), bytes, len);),
	    TP_printk("vfd%d %s: %s", __entry->id, __entry->mode,
		      __print_hex(__get_dynamic_array(bytes), __get_dynamic_array_len(bytes))));

TRACE_EVENT(nvfd_receive,
	    TP_PROTO(int id, const u8 *bytes, size_t len),
	    TP_ARGS(id, bytes, len),
	    TP_STRUCT__entry(__field(int, id)
			     __dynamic_array(u8, bytes, len)),
	    TP_fast_assign(__entry->id = id;
			   memcpy(__get_dynamic_array(bytes), bytes, len);),
	    TP_printk("vfd%d: %s", __entry->id,
		      __print_hex(__get_dynamic_array(bytes), __get_dynamic_array_len(bytes))));

TRACE_EVENT(nvfd_busy_wait,
	    TP_PROTO(int id, s64 us, int result),
	    TP_ARGS(id, us, result),
	    TP_STRUCT__entry(__field(int, id)
			     __field(int, result)
			     __field(s64, us)),
	    TP_fast_assign(__entry->id = id;
			   __entry->result = result;
			   __entry->us = us;),
	    TP_printk("vfd%d: %lld us, result %d", __entry->id, __entry->us, __entry->result));

DECLARE_EVENT_CLASS(nvfd_change,
		    TP_PROTO(int id, const char *from, const char *to),
		    TP_ARGS(id, from, to),
		    TP_STRUCT__entry(__field(int, id)
				     __array(char, from, NVFD_TRACE_NAME_LEN)
				     __array(char, to, NVFD_TRACE_NAME_LEN)),
		    TP_fast_assign(__entry->id = id;
				   strscpy_pad(__entry->from, from, NVFD_TRACE_NAME_LEN);
				   strscpy_pad(__entry->to, to, NVFD_TRACE_NAME_LEN);),
		    TP_printk("vfd%d: %s -> %s", __entry->id, __entry->from, __entry->to));

DEFINE_EVENT(nvfd_change, nvfd_owner,
	     TP_PROTO(int id, const char *from, const char *to),
	     TP_ARGS(id, from, to));

DEFINE_EVENT(nvfd_change, nvfd_state,
	     TP_PROTO(int id, const char *from, const char *to),
	     TP_ARGS(id, from, to));

#endif /* NVFD_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH link
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
