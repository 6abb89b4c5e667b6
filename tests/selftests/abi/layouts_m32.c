// SPDX-License-Identifier: MIT
/* The released structures. Add to these tables; never change an entry. */
#include "lib/pin.h"

#define SIZE(type, size) { #type, sizeof(struct type), size }
/* A member's offset and size, as the two halves of one number */
#define AT(type, member, offset, size) {						\
	#type "." #member,								\
	offsetof(struct type, member) << 16 | sizeof(((struct type *)0)->member),	\
	(offset) << 16 | (size)								\
}

static const struct pin layouts[] = {
	SIZE(retrotty_config, 64), AT(retrotty_config, set, 0, 4),
	AT(retrotty_config, rate, 4, 4), AT(retrotty_config, rx_size, 8, 4),
	AT(retrotty_config, rx_low, 12, 4), AT(retrotty_config, rx_high, 16, 4),
	AT(retrotty_config, rx_slack, 20, 4), AT(retrotty_config, tx_size, 24, 4),
	AT(retrotty_config, data_bits, 28, 1), AT(retrotty_config, parity, 29, 1),
	AT(retrotty_config, stop_bits, 30, 1), AT(retrotty_config, flow_in, 31, 1),
	AT(retrotty_config, flow_out, 32, 1), AT(retrotty_config, xon, 33, 1),
	AT(retrotty_config, xoff, 34, 1), AT(retrotty_config, bad_bytes, 35, 1),
	AT(retrotty_config, replace, 36, 1), AT(retrotty_config, replacement, 37, 1),
	AT(retrotty_config, alternate, 38, 1), AT(retrotty_config, break_flush, 39, 1),
	AT(retrotty_config, rx_strip, 40, 1), AT(retrotty_config, tx_fill, 41, 1),
	AT(retrotty_config, handshake_out, 42, 1), AT(retrotty_config, drop_at_close, 43, 1),
	AT(retrotty_config, three_wire, 44, 4), AT(retrotty_config, hang_up, 48, 4),

	SIZE(retrotty_counters, 128), AT(retrotty_counters, received, 0, 8),
	AT(retrotty_counters, inserted, 8, 8), AT(retrotty_counters, read, 16, 8),
	AT(retrotty_counters, consumed, 24, 8), AT(retrotty_counters, flushed, 32, 8),
	AT(retrotty_counters, dropped, 40, 8), AT(retrotty_counters, sent, 48, 8),
	AT(retrotty_counters, breaks, 56, 8), AT(retrotty_counters, parity, 64, 8),
	AT(retrotty_counters, framing, 72, 8), AT(retrotty_counters, overruns, 80, 8),
	AT(retrotty_counters, tx_errors, 88, 8), AT(retrotty_counters, hook_stalls, 96, 8),

	SIZE(retrotty_status, 224), AT(retrotty_status, counters, 0, 128),
	AT(retrotty_status, next_seq, 128, 8), AT(retrotty_status, id, 136, 4),
	AT(retrotty_status, flags, 140, 4), AT(retrotty_status, true_rate, 144, 4),
	AT(retrotty_status, rx_count, 148, 4), AT(retrotty_status, rx_fill, 152, 4),
	AT(retrotty_status, tx_count, 156, 4), AT(retrotty_status, tx_room, 160, 4),
	AT(retrotty_status, tx_max, 164, 4), AT(retrotty_status, claims, 168, 4),
	AT(retrotty_status, holder_pid, 172, 4), AT(retrotty_status, holds_in, 176, 2),
	AT(retrotty_status, holds_out, 178, 2), AT(retrotty_status, lines, 180, 1),
	AT(retrotty_status, lines_present, 181, 1), AT(retrotty_status, lines_rise, 182, 1),
	AT(retrotty_status, lines_fall, 183, 1), AT(retrotty_status, errors, 184, 1),
	AT(retrotty_status, pending, 185, 1), AT(retrotty_status, hooks, 186, 1),
	AT(retrotty_status, holder_api, 187, 1), AT(retrotty_status, users, 188, 4),

	SIZE(retrotty_rates, 16), AT(retrotty_rates, rate, 0, 4), AT(retrotty_rates, below, 4, 4),
	AT(retrotty_rates, above, 8, 4), AT(retrotty_rates, offered, 12, 4),

	SIZE(retrotty_lines, 8), AT(retrotty_lines, mask, 0, 4),
	AT(retrotty_lines, values, 4, 4),

	SIZE(retrotty_break, 8), AT(retrotty_break, mode, 0, 4),
	AT(retrotty_break, duration_us, 4, 4),

	SIZE(retrotty_write, 32), AT(retrotty_write, buf, 0, 8), AT(retrotty_write, len, 8, 4),
	AT(retrotty_write, unsent, 12, 4), AT(retrotty_write, idle, 16, 4),

	SIZE(retrotty_claim, 32), AT(retrotty_claim, api, 0, 4),
	AT(retrotty_claim, access, 4, 4), AT(retrotty_claim, deny, 8, 4),
	AT(retrotty_claim, flags, 12, 4),

	SIZE(retrotty_read, 64), AT(retrotty_read, buf, 0, 8), AT(retrotty_read, len, 8, 4),
	AT(retrotty_read, flags, 12, 4), AT(retrotty_read, timeout_ms, 16, 4),
	AT(retrotty_read, stop_errors, 20, 4), AT(retrotty_read, nr_terminators, 24, 4),
	AT(retrotty_read, terminators, 28, 8), AT(retrotty_read, count, 36, 4),
	AT(retrotty_read, errors, 40, 4), AT(retrotty_read, terminated, 44, 4),

	SIZE(retrotty_event, 32), AT(retrotty_event, seq, 0, 8),
	AT(retrotty_event, time_ns, 8, 8), AT(retrotty_event, type, 16, 4),
	AT(retrotty_event, what, 20, 4), AT(retrotty_event, value, 24, 4),
	AT(retrotty_event, lines, 28, 4),

	SIZE(retrotty_watch, 32), AT(retrotty_watch, from_seq, 0, 8),
	AT(retrotty_watch, types, 8, 4), AT(retrotty_watch, lines, 12, 4),

	SIZE(retrotty_keep, 16), AT(retrotty_keep, fd, 0, 4),

	SIZE(retrotty_keep_state, 16), AT(retrotty_keep_state, state, 0, 4),
	AT(retrotty_keep_state, id, 4, 4),

	SIZE(retrotty_hook, 32), AT(retrotty_hook, program, 0, 8),
	AT(retrotty_hook, nr_insns, 8, 4), AT(retrotty_hook, direction, 12, 4),

	SIZE(retrotty_hook_batch, 512), AT(retrotty_hook_batch, id, 0, 4),
	AT(retrotty_hook_batch, count, 4, 4), AT(retrotty_hook_batch, data, 8, 504),

	SIZE(retrotty_atari_buffer, 16), AT(retrotty_atari_buffer, rx_size, 0, 4),
	AT(retrotty_atari_buffer, low, 4, 4), AT(retrotty_atari_buffer, high, 8, 4),
	AT(retrotty_atari_buffer, tx_size, 12, 4),

	SIZE(retrotty_atari_peek, 256), AT(retrotty_atari_peek, skip, 0, 4),
	AT(retrotty_atari_peek, count, 4, 4), AT(retrotty_atari_peek, data, 8, 248),

	SIZE(retrotty_atari_map, 24), AT(retrotty_atari_map, lines, 0, 4),
	AT(retrotty_atari_map, start, 4, 4), AT(retrotty_atari_map, end, 8, 4),

	SIZE(retrotty_atari_callback, 16), AT(retrotty_atari_callback, line, 0, 4),
	AT(retrotty_atari_callback, others, 4, 4),

	SIZE(retrotty_mac_sershk, 8), AT(retrotty_mac_sershk, f_xon, 0, 1),
	AT(retrotty_mac_sershk, f_cts, 1, 1), AT(retrotty_mac_sershk, xon, 2, 1),
	AT(retrotty_mac_sershk, xoff, 3, 1), AT(retrotty_mac_sershk, errs, 4, 1),
	AT(retrotty_mac_sershk, evts, 5, 1), AT(retrotty_mac_sershk, f_inx, 6, 1),
	AT(retrotty_mac_sershk, f_dtr, 7, 1),

	SIZE(retrotty_mac_sersta, 8), AT(retrotty_mac_sersta, cum_errs, 0, 1),
	AT(retrotty_mac_sersta, xoff_sent, 1, 1), AT(retrotty_mac_sersta, rd_pend, 2, 1),
	AT(retrotty_mac_sersta, wr_pend, 3, 1), AT(retrotty_mac_sersta, cts_hold, 4, 1),
	AT(retrotty_mac_sersta, xoff_hold, 5, 1), AT(retrotty_mac_sersta, dsr_hold, 6, 1),
	AT(retrotty_mac_sersta, modem_status, 7, 1),

	SIZE(retrotty_mac_call, 16), AT(retrotty_mac_call, code, 0, 4),
	AT(retrotty_mac_call, bytes, 8, 8), AT(retrotty_mac_call, word, 8, 2),
	AT(retrotty_mac_call, count, 8, 4), AT(retrotty_mac_call, shake, 8, 8),
	AT(retrotty_mac_call, status, 8, 8),

	SIZE(retrotty_amiga_params, 48), AT(retrotty_amiga_params, ctl_char, 0, 4),
	AT(retrotty_amiga_params, rbuf_len, 4, 4), AT(retrotty_amiga_params, ext_flags, 8, 4),
	AT(retrotty_amiga_params, baud, 12, 4), AT(retrotty_amiga_params, brk_time, 16, 4),
	AT(retrotty_amiga_params, term_array, 20, 8), AT(retrotty_amiga_params, read_len, 28, 1),
	AT(retrotty_amiga_params, write_len, 29, 1), AT(retrotty_amiga_params, stop_bits, 30, 1),
	AT(retrotty_amiga_params, ser_flags, 31, 1),

	SIZE(retrotty_amiga_query, 8), AT(retrotty_amiga_query, actual, 0, 4),
	AT(retrotty_amiga_query, status, 4, 4),

	SIZE(retrottyd_position, 16), AT(retrottyd_position, device, 0, 4),
	AT(retrottyd_position, id, 4, 4), AT(retrottyd_position, seq, 8, 8),

	SIZE(retrotty_notice, 416), AT(retrotty_notice, kind, 0, 4),
	AT(retrotty_notice, device, 4, 4), AT(retrotty_notice, id, 8, 4),
	AT(retrotty_notice, name, 32, 64), AT(retrotty_notice, event, 96, 32),
	AT(retrotty_notice, config, 128, 64), AT(retrotty_notice, status, 192, 224),
};

/* The library's alone, and the only one with a pointer. */
#define POINTER (__SIZEOF_POINTER__ + 0UL)

/* Only i386 puts a 64-bit field straight after a 32-bit pointer. */
#ifdef __i386__
#define SEQ 4
#else
#define SEQ 8
#endif

static const struct pin filter[] = {
	SIZE(retrotty_filter, SEQ + 40), AT(retrotty_filter, port, 0, POINTER),
	AT(retrotty_filter, from_seq, SEQ, 8), AT(retrotty_filter, types, SEQ + 8, 4),
	AT(retrotty_filter, lines, SEQ + 12, 4), AT(retrotty_filter, flags, SEQ + 16, 4),
};

TEST(one_layout_for_every_word_size)
{
	EXPECT_EQ(0, count_moved(layouts, ARRAY_SIZE(layouts)));
}

TEST(the_subscription_filter)
{
	EXPECT_EQ(0, count_moved(filter, ARRAY_SIZE(filter)));
}

TEST_HARNESS_MAIN
