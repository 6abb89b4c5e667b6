// SPDX-License-Identifier: MIT
/* See list.h. */
#include "checks.h"
#include "list.h"

static const struct setup st = { .machine = "st" };
static const struct setup st_cts = { .machine = "st", .option = "--cts" };
static const struct setup st_rsve = { .machine = "st", .option = "--rsve" };
static const struct setup st_overflow = { .machine = "st", .option = "--overflow", .tos = 1 };
static const struct setup ste = { .machine = "ste", .exact = true };
static const struct setup tt = { .machine = "tt" };

#define PORT_OF(name, which, ...) { .machine = (name), .port = AGENT_##which, __VA_ARGS__ }

static const struct setup modem2 = PORT_OF("megaste", MODEM2);
static const struct setup modem2_cts = PORT_OF("megaste", MODEM2, .option = "--cts");
static const struct setup modem2_fast = PORT_OF("megaste", MODEM2, .option = "--cts", .fast = true);
static const struct setup serial2 = PORT_OF("megaste", SERIAL2, .exact = true);
static const struct setup tt_modem2 = PORT_OF("tt", MODEM2);
static const struct setup tt_serial2 = PORT_OF("tt", SERIAL2);
static const struct setup falcon = PORT_OF("falcon", MODEM2);
static const struct setup falcon_by_file = PORT_OF("falcon", MODEM2, .by_file = true);
static const struct setup three = PORT_OF("megaste", SERIAL2, .all_ports = true);

static const struct check on_either_chip[] = {
	{ "DTR does not pulse at the start", check_start, ON_TRACE | FRESH | SHORT },
	{ "All 256 values both ways, by polling", check_polling, ON_TRACE | HANDED_OVER | IN_TABLE },
	{ "All 256 values both ways, by interrupt", check_interrupts, ON_TRACE | IN_TABLE | SHORT },
	{ "Frame formats of a 16550", check_frames, ON_TRACE | IN_TABLE },
	{ "Sending a break", check_break_out, ON_TRACE | HANDED_OVER | IN_TABLE | SHORT },
	{ "RTS and DTR", check_outputs, ON_TRACE | HANDED_OVER | IN_TABLE | SHORT },
	{ "Rate and DTR change after the data", check_order, ON_TRACE | IN_TABLE },
	{ "Waiting input obeys the guest's RTS", check_guest_rts, ON_TRACE | IN_TABLE },
	{ "Input survives a stopped emulator", check_stopped, ON_TRACE | IN_TABLE },
	{ "The guest sends at the line's pace", check_pacing, IN_TABLE },
	{ "Reading DCD and CTS", check_levels, ON_TRACE_26 | HANDED_OVER | IN_TABLE },
	{ "CTS down for 10 s, obeyed by the guest", check_guest_obeys_cts,
	  ON_TRACE_26 | HANDED_OVER | IN_TABLE },
	{}
};

static const struct check on_the_mfp[] = {
	{ "Rsconf rates", check_mfp_rates, ON_TRACE | IN_TABLE },
	{ "What the UART lacks is said once", check_complaints, ON_TRACE },
	{ "Loopback, off the wire", check_loopback, ON_TRACE | IN_TABLE },
	{ "Receiving a break", check_mfp_break_in, IN_TABLE },
	{ "Parity, framing and overrun errors", check_mfp_errors, IN_TABLE | SHORT },
	{ "DCD interrupts on either edge", check_mfp_dcd, IN_TABLE | SHORT },
	{ "CTS interrupts on either edge", check_mfp_cts, IN_TABLE },
	{ "No ring that is not there", check_no_ring, ON_TRACE | IN_TABLE },
	{ "The ring, with interrupts", check_ring, IN_TABLE },
	{ "A reset ends a break and drops the lines", check_reset, 0 },
	{}
};

static const struct check on_the_scc[] = {
	{ "Rsconf rates", check_scc_rates, IN_TABLE },
	{ "Receiving a break", check_scc_break_in, IN_TABLE },
	{ "Parity, framing and overrun errors", check_scc_errors, IN_TABLE | SHORT },
	{ "DCD interrupts on either edge", check_scc_dcd, IN_TABLE | SHORT },
	{ "CTS interrupts on either edge", check_scc_cts, IN_TABLE },
	{ "Rates from 38400 to 230400", check_fast_rates, IN_TABLE },
	{ "A long backlog drops RTS and loses nothing", check_throttle, 0 },
	{ "A reset ends a break and drops the lines", check_scc_reset, 0 },
	{}
};

static const struct check endings[] = {
	{ "A memory snapshot brings its settings back", check_snapshot, 0 },
	{ "Starting from our snapshot and from stock's", check_resume, 0 },
	{ "The last bytes and the status come out", check_exit, ON_TRACE },
	{ "Unplugging is a loss of carrier", check_unplug, 0 },
	{}
};

static const struct check with_cts[] = {
	{ "CTS down for 10 s, obeyed by the port, and Hatari runs on", check_port_obeys_cts,
	  ON_TRACE | IN_TABLE },
	{ "Hanging up and ending while CTS is down", check_exit_while_held, ON_TRACE },
	{}
};

static const struct check with_rsve[] = {
	{ "RSVE rates", check_rsve, ON_TRACE | IN_TABLE },
	{ "A long backlog drops RTS and loses nothing", check_throttle, ON_TRACE },
	{ "A driver can detect the RSVE", check_rsve_detection, IN_TABLE },
	{}
};

static const struct check on_serial2[] = {
	{ "Data on the Mega STE's SERIAL2", check_both_modes, IN_TABLE },
	{ "Errors on SERIAL2", check_scc_errors, 0 },
	{ "DCD on SERIAL2", check_scc_dcd, 0 },
	{ "RTS and DTR on SERIAL2", check_outputs, HANDED_OVER },
	{}
};

static const struct check on_tt_modem2[] = {
	{ "Data on the TT's MODEM2", check_both_modes, IN_TABLE },
	{ "The TT's ring, with interrupts", check_ring, IN_TABLE },
	{ "Rates from the TT's Timer C", check_timer_c, IN_TABLE },
	{ "A snapshot of the TT's MODEM2", check_snapshot, 0 },
	{}
};

static const struct check on_a_falcon[] = {
	{ "Data on the Falcon's modem port", check_both_modes, IN_TABLE },
	{ "The Falcon's ring, with interrupts", check_ring, IN_TABLE },
	{ "A change of the Falcon's bus mode loses nothing", check_bus_mode, 0 },
	{}
};

#define ONE(...) ((const struct check[]){ { __VA_ARGS__ }, {} })
/* As the manual starts it. @device is Bconmap's. */
#define RECIPE(name, which, device) \
	(&(const struct setup)PORT_OF(name, which, .option = "--cts", .tos = (device)))
#define BIOS_ON(what) ONE("The BIOS on " what, check_bios, UNDER_TOS)

const struct group groups[] = {
	{ &st, on_either_chip },
	{ &st, on_the_mfp },
	{ &st, endings },
	{ &st_cts, with_cts },
	{ &st_rsve, with_rsve },
	{ &ste, ONE("Data on an STE", check_both_modes, ON_TRACE | IN_TABLE) },
	{ &tt, ONE("Data on a TT", check_both_modes, ON_TRACE | IN_TABLE) },

	{ &modem2, on_either_chip },
	{ &modem2, on_the_scc },
	{ &modem2, endings },
	{ &modem2_cts, with_cts },
	{ &serial2, on_serial2 },
	{ &tt_modem2, on_tt_modem2 },
	{ &tt_serial2, ONE("Data on the TT's SERIAL2", check_both_modes, IN_TABLE) },
	{ &falcon, on_a_falcon },
	{ &falcon_by_file, ONE("A Falcon that only a file names", check_both_modes, 0) },
	{ &three, ONE("Three ports at once", check_all_ports, 0) },

	{ &st_cts, ONE("1 MiB each way at 19200, with pauses", check_mebibyte, LONG) },
	{ &modem2_fast, ONE("1 MiB each way at 115200, with pauses", check_mebibyte, LONG) },

	{ RECIPE("st", MODEM1, 1), BIOS_ON("an ST") },
	{ &st_overflow, ONE("The BIOS's buffer with --overflow", check_bios_overflow, UNDER_TOS) },
	{ RECIPE("megaste", MODEM1, 6), BIOS_ON("the Mega STE's MODEM1") },
	{ RECIPE("megaste", MODEM2, 7), BIOS_ON("the Mega STE's MODEM2") },
	{ RECIPE("megaste", SERIAL2, 8), BIOS_ON("the Mega STE's SERIAL2") },
	{ RECIPE("tt", MODEM2, 7), BIOS_ON("the TT's MODEM2") },
	{ RECIPE("tt", SERIAL2, 9), BIOS_ON("the TT's SERIAL2") },
	{ RECIPE("falcon", MODEM2, 7), BIOS_ON("the Falcon") },
	{}
};
