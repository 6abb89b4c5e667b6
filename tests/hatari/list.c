// SPDX-License-Identifier: MIT
/* See list.h. */
#include "checks.h"
#include "list.h"

static const struct setup st = { .machine = "st" };
static const struct setup st_cts = { .machine = "st", .option = "--cts" };
static const struct setup st_rsve = { .machine = "st", .option = "--rsve" };
static const struct setup ste = { .machine = "ste", .exact = true };
static const struct setup tt = { .machine = "tt" };

#define SCC_OF(name, which, ...) { .machine = (name), .port = AGENT_##which, __VA_ARGS__ }

static const struct setup modem2 = SCC_OF("megaste", MODEM2);
static const struct setup modem2_cts = SCC_OF("megaste", MODEM2, .option = "--cts");
static const struct setup modem2_fast = SCC_OF("megaste", MODEM2, .option = "--cts", .fast = true);
static const struct setup serial2 = SCC_OF("megaste", SERIAL2, .exact = true);
static const struct setup tt_modem2 = SCC_OF("tt", MODEM2);
static const struct setup tt_serial2 = SCC_OF("tt", SERIAL2);
static const struct setup falcon = SCC_OF("falcon", MODEM2);
static const struct setup falcon_by_file = SCC_OF("falcon", MODEM2, .by_file = true);
static const struct setup three = SCC_OF("megaste", SERIAL2, .all_ports = true);

#define RECIPE(name, which, device) \
	(&(const struct setup)SCC_OF(name, which, .option = "--cts", .tos = (device)))
#define TOS (ON_HOOK | UNDER_TOS)

/* On either chip. @paths claim what the trace can do for the MFP. */
#define COMMON(plain, paths)									\
	{ "DTR does not pulse at the start", check_start, plain, (paths) | FRESH | SHORT },	\
	{ "All 256 values both ways, by polling", check_polling, plain, ON_BOTH | IN_TABLE },	\
	{ "All 256 values both ways, by interrupt", check_interrupts, plain,			\
	  (paths) | IN_TABLE | SHORT },								\
	{ "Frame formats of a 16550", check_frames, plain, (paths) | IN_TABLE },		\
	{ "Sending a break", check_break_out, plain, ON_BOTH | IN_TABLE | SHORT },		\
	{ "RTS and DTR", check_outputs, plain, ON_BOTH | IN_TABLE | SHORT },			\
	{ "Rate and DTR change after the data", check_order, plain, (paths) | IN_TABLE },	\
	{ "Waiting input obeys the guest's RTS", check_guest_rts, plain, (paths) | IN_TABLE },	\
	{ "Input survives a stopped emulator", check_stopped, plain, (paths) | IN_TABLE },	\
	{ "The guest sends at the line's pace", check_pacing, plain, ON_HOOK | IN_TABLE },	\
	{ "Reading DCD and CTS", check_levels, plain, ON_HOOK | ON_TRACE_26 | IN_TABLE },	\
	{ "CTS down for 10 s, obeyed by the guest", check_guest_obeys_cts, plain,		\
	  ON_HOOK | ON_TRACE_26 | IN_TABLE }

/* These leave Hatari in no state to go on. */
#define COMMON_LAST(plain, cts, paths)								\
	{ "A memory snapshot brings its settings back", check_snapshot, plain, ON_HOOK },	\
	{ "Starting from our snapshot and from stock's", check_resume, plain, ON_HOOK },	\
	{ "The last bytes and the status come out", check_exit, plain, paths },			\
	{ "Unplugging is a loss of carrier", check_unplug, plain, ON_HOOK },			\
	{ "CTS down for 10 s, obeyed by the port, and Hatari runs on", check_port_obeys_cts,	\
	  cts, (paths) | IN_TABLE },								\
	{ "Hanging up and ending while CTS is down", check_exit_while_held, cts, paths }

const struct check checks[] = {
	COMMON(&st, ON_BOTH),
	{ "Rsconf rates", check_mfp_rates, &st, ON_BOTH | IN_TABLE },
	{ "What the UART lacks is said once", check_complaints, &st, ON_BOTH },
	{ "Loopback, off the wire", check_loopback, &st, ON_BOTH | IN_TABLE },
	{ "Receiving a break", check_mfp_break_in, &st, ON_HOOK | IN_TABLE },
	{ "Parity, framing and overrun errors", check_mfp_errors, &st, ON_HOOK | IN_TABLE | SHORT },
	{ "DCD interrupts on either edge", check_mfp_dcd, &st, ON_HOOK | IN_TABLE | SHORT },
	{ "CTS interrupts on either edge", check_mfp_cts, &st, ON_HOOK | IN_TABLE },
	{ "No ring that is not there", check_no_ring, &st, ON_BOTH | IN_TABLE },
	{ "The ring, with interrupts", check_ring, &st, ON_HOOK | IN_TABLE },
	{ "A reset ends a break and drops the lines", check_reset, &st, ON_HOOK },
	COMMON_LAST(&st, &st_cts, ON_BOTH),
	{ "RSVE rates", check_rsve, &st_rsve, ON_BOTH | IN_TABLE },
	{ "A long backlog drops RTS and loses nothing", check_throttle, &st_rsve, ON_BOTH },
	{ "A driver can detect the RSVE", check_rsve_detection, &st_rsve, ON_HOOK | IN_TABLE },
	{ "Data on an STE", check_both_modes, &ste, ON_BOTH | IN_TABLE },
	{ "Data on a TT", check_both_modes, &tt, ON_BOTH | IN_TABLE },

	COMMON(&modem2, ON_HOOK),
	{ "Rsconf rates", check_scc_rates, &modem2, ON_HOOK | IN_TABLE },
	{ "Rates from 38400 to 230400", check_fast_rates, &modem2, ON_HOOK | IN_TABLE },
	{ "Receiving a break", check_scc_break_in, &modem2, ON_HOOK | IN_TABLE },
	{ "Parity, framing and overrun errors", check_scc_errors, &modem2,
	  ON_HOOK | IN_TABLE | SHORT },
	{ "DCD interrupts on either edge", check_scc_dcd, &modem2, ON_HOOK | IN_TABLE | SHORT },
	{ "CTS interrupts on either edge", check_scc_cts, &modem2, ON_HOOK | IN_TABLE },
	{ "A long backlog drops RTS and loses nothing", check_throttle, &modem2, ON_HOOK },
	{ "A reset ends a break and drops the lines", check_scc_reset, &modem2, ON_HOOK },
	COMMON_LAST(&modem2, &modem2_cts, ON_HOOK),
	{ "Data on the Mega STE's SERIAL2", check_both_modes, &serial2, ON_HOOK | IN_TABLE },
	{ "Errors on SERIAL2", check_scc_errors, &serial2, ON_HOOK },
	{ "DCD on SERIAL2", check_scc_dcd, &serial2, ON_HOOK },
	{ "RTS and DTR on SERIAL2", check_outputs, &serial2, ON_HOOK },
	{ "Data on the TT's MODEM2", check_both_modes, &tt_modem2, ON_HOOK | IN_TABLE },
	{ "The TT's ring, with interrupts", check_ring, &tt_modem2, ON_HOOK | IN_TABLE },
	{ "Rates from the TT's Timer C", check_timer_c, &tt_modem2, ON_HOOK | IN_TABLE },
	{ "A snapshot of the TT's MODEM2", check_snapshot, &tt_modem2, ON_HOOK },
	{ "Data on the TT's SERIAL2", check_both_modes, &tt_serial2, ON_HOOK | IN_TABLE },
	{ "Data on the Falcon's modem port", check_both_modes, &falcon, ON_HOOK | IN_TABLE },
	{ "The Falcon's ring, with interrupts", check_ring, &falcon, ON_HOOK | IN_TABLE },
	{ "A change of the Falcon's bus mode loses nothing", check_bus_mode, &falcon, ON_HOOK },
	{ "A Falcon that only a file names", check_both_modes, &falcon_by_file, ON_HOOK },
	{ "Three ports at once", check_all_ports, &three, ON_HOOK },

	{ "1 MiB each way at 19200, with pauses", check_mebibyte, &st_cts, ON_HOOK | LONG },
	{ "1 MiB each way at 115200, with pauses", check_mebibyte, &modem2_fast, ON_HOOK | LONG },

	{ "The BIOS on an ST", check_bios, RECIPE("st", MODEM1, 1), TOS },
	{ "The BIOS's buffer with --overflow", check_bios_overflow,
	  &(const struct setup){ .machine = "st", .option = "--overflow", .tos = 1 }, TOS },
	{ "The BIOS on the Mega STE's MODEM1", check_bios, RECIPE("megaste", MODEM1, 6), TOS },
	{ "The BIOS on the Mega STE's MODEM2", check_bios, RECIPE("megaste", MODEM2, 7), TOS },
	{ "The BIOS on the Mega STE's SERIAL2", check_bios, RECIPE("megaste", SERIAL2, 8), TOS },
	{ "The BIOS on the TT's MODEM2", check_bios, RECIPE("tt", MODEM2, 7), TOS },
	{ "The BIOS on the TT's SERIAL2", check_bios, RECIPE("tt", SERIAL2, 9), TOS },
	{ "The BIOS on the Falcon", check_bios, RECIPE("falcon", MODEM2, 7), TOS },
	{}
};
