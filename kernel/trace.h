/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM retrotty

#if !defined(RETROTTY_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define RETROTTY_TRACE_H

#include <linux/tracepoint.h>

#define RT_TRACE_NAME 16

TRACE_EVENT(retrotty_receive,
	TP_PROTO(const char *name, size_t offered, size_t taken, u32 fill),
	TP_ARGS(name, offered, taken, fill),
	TP_STRUCT__entry(
		__array(char, tty, RT_TRACE_NAME)
		__field(size_t, offered)
		__field(size_t, taken)
		__field(u32, fill)
	),
	TP_fast_assign(
		memcpy(__entry->tty, name, RT_TRACE_NAME);
		__entry->offered = offered;
		__entry->taken = taken;
		__entry->fill = fill;
	),
	TP_printk("%.16s offered=%zu taken=%zu fill=%u",
		  __entry->tty, __entry->offered, __entry->taken, __entry->fill)
);

TRACE_EVENT(retrotty_flow,
	TP_PROTO(const char *name, u32 holds_in, u32 holds_out, u32 fill),
	TP_ARGS(name, holds_in, holds_out, fill),
	TP_STRUCT__entry(
		__array(char, tty, RT_TRACE_NAME)
		__field(u32, holds_in)
		__field(u32, holds_out)
		__field(u32, fill)
	),
	TP_fast_assign(
		memcpy(__entry->tty, name, RT_TRACE_NAME);
		__entry->holds_in = holds_in;
		__entry->holds_out = holds_out;
		__entry->fill = fill;
	),
	TP_printk("%.16s holds_in=%#x holds_out=%#x fill=%u",
		  __entry->tty, __entry->holds_in, __entry->holds_out, __entry->fill)
);

TRACE_EVENT(retrotty_event,
	TP_PROTO(const char *name, u64 seq, u32 type, u32 what, u32 value),
	TP_ARGS(name, seq, type, what, value),
	TP_STRUCT__entry(
		__array(char, tty, RT_TRACE_NAME)
		__field(u64, seq)
		__field(u32, type)
		__field(u32, what)
		__field(u32, value)
	),
	TP_fast_assign(
		memcpy(__entry->tty, name, RT_TRACE_NAME);
		__entry->seq = seq;
		__entry->type = type;
		__entry->what = what;
		__entry->value = value;
	),
	TP_printk("%.16s seq=%llu type=%u what=%#x value=%u",
		  __entry->tty, __entry->seq, __entry->type, __entry->what, __entry->value)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
