// SPDX-License-Identifier: MIT
/*
 * Usage: checks [--table|--short] [TEXT]
 *
 * Tests what each path claims, and prints TAP. With --table, measures stock
 * Hatari and both paths, and prints the table of Documentation/hatari.md.
 * With --short, tests only what one start of Hatari can show quickly.
 * TEXT chooses the checks that have it in their names, such as "trace: RTS".
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "checks.h"

#define ON_HOOK		(1 << HOOK)
#define ON_BOTH		(1 << HOOK | 1 << TRACE)
#define IN_TABLE	(1 << METHODS)
#define SHORT		(IN_TABLE << 1)

/* Hatari starts again when the setup changes, and after a failure. */
static const struct check {
	const char *name;
	bool (*run)(struct session *s);
	enum setup setup;
	unsigned int flags;
} checks[] = {
	{ "All 256 values both ways, by polling", check_polling, PLAIN_ST, ON_BOTH | IN_TABLE },
	{ "All 256 values both ways, by interrupt", check_interrupts, PLAIN_ST,
	  ON_BOTH | IN_TABLE | SHORT },
	{ "Rsconf rates", check_rates, PLAIN_ST, ON_BOTH | IN_TABLE },
	{ "Frame formats of a 16550", check_frames, PLAIN_ST, ON_BOTH | IN_TABLE },
	{ "What the UART lacks is said once", check_complaints, PLAIN_ST, ON_BOTH },
	{ "Sending a break", check_break_out, PLAIN_ST, ON_BOTH | IN_TABLE | SHORT },
	{ "RTS and DTR", check_outputs, PLAIN_ST, ON_BOTH | IN_TABLE | SHORT },
	{ "Rate and DTR change after the data", check_order, PLAIN_ST, ON_BOTH | IN_TABLE },
	{ "Loopback, off the wire", check_loopback, PLAIN_ST, ON_BOTH | IN_TABLE },
	{ "Input that waits obeys the guest's RTS", check_guest_rts, PLAIN_ST, ON_BOTH | IN_TABLE },
	{ "Input survives a stopped emulator", check_stopped, PLAIN_ST, ON_BOTH | IN_TABLE },
	{ "The guest sends at the line's pace", check_pacing, PLAIN_ST, ON_HOOK | IN_TABLE },
	{ "Receiving a break", check_break_in, PLAIN_ST, ON_HOOK | IN_TABLE },
	{ "Parity, framing and overrun errors", check_errors, PLAIN_ST,
	  ON_HOOK | IN_TABLE | SHORT },
	{ "DCD, with interrupts on either edge", check_dcd, PLAIN_ST, ON_HOOK | IN_TABLE | SHORT },
	{ "CTS, with interrupts on either edge", check_cts, PLAIN_ST, ON_HOOK | IN_TABLE },
	{ "RI, with interrupts on either edge", check_ri, PLAIN_ST, ON_HOOK | IN_TABLE },
	{ "CTS down for 10 s, obeyed by the guest", check_guest_obeys_cts, PLAIN_ST,
	  ON_HOOK | IN_TABLE },
	{ "A reset ends a break and drops the lines", check_reset, PLAIN_ST, ON_HOOK },
	{ "A memory snapshot brings its settings back", check_snapshot, PLAIN_ST, ON_HOOK },
	{ "The last bytes and the status come out", check_exit, PLAIN_ST, ON_BOTH },
	{ "CTS down for 10 s, obeyed by the port, and Hatari runs on", check_port_obeys_cts, ST_CTS,
	  ON_BOTH | IN_TABLE },
	{ "Hanging up and ending while CTS is down", check_exit_while_held, ST_CTS, ON_BOTH },
	{ "RSVE rates", check_rsve, ST_RSVE, ON_BOTH | IN_TABLE },
	{ "A long backlog drops RTS and loses nothing", check_throttle, ST_RSVE, ON_BOTH },
	{ "A driver can detect the RSVE", check_rsve_detection, ST_RSVE, ON_HOOK | IN_TABLE },
	{ "Unplugging is a loss of carrier", check_unplug, ST_RSVE, ON_HOOK },
	{ "Data on an STE", check_both_modes, PLAIN_STE, ON_BOTH | IN_TABLE },
	{ "Data on a TT", check_both_modes, PLAIN_TT, ON_BOTH | IN_TABLE },
};

static struct session session;
static bool started;

static void stop(void)
{
	if (started)
		session_end(&session);
	started = false;
}

static bool run_check(const struct check *check, enum method method)
{
	bool passed = true;

	if (!session.pid || session.method != method || session.setup != check->setup)
		stop();
	if (!started)
		passed = session_start(&session, method, check->setup);
	started = true;
	/* A Hatari that does not work at all must not fill the table with "no". */
	if (!passed || !session_tidy(&session)) {
		session_said(&session, "");
		stop();
		puts("Bail out! Hatari does not start, or the agent cannot set 9600 8N1");
		exit(EXIT_FAILURE);
	}
	passed = check->run(&session);
	if (!passed) {
		session_said(&session, "");
		stop();
	}
	return passed;
}

static int run_tests(const char *chosen, bool only_short)
{
	int count = 0, failed = 0;

	for (enum method method = HOOK; method < METHODS; method++) {
		for (const struct check *c = checks; c < checks + ARRAY_SIZE(checks); c++) {
			char name[128];
			bool passed;

			snprintf(name, sizeof(name), "%s: %s", method_names[method], c->name);
			if (!(c->flags & 1 << method) || !strstr(name, chosen) ||
			    (only_short && !(c->flags & SHORT)))
				continue;
			passed = run_check(c, method);
			failed += !passed;
			printf("%sok %d %s\n", passed ? "" : "not ", ++count, name);
		}
	}
	printf("1..%d\n", count);
	return failed || !count;
}

static int print_table(const char *chosen)
{
	static char cells[ARRAY_SIZE(checks)][METHODS][sizeof(session.score)];

	for (enum method method = STOCK; method < METHODS; method++) {
		for (size_t i = 0; i < ARRAY_SIZE(checks); i++) {
			const char *verdict;

			if (!(checks[i].flags & IN_TABLE) || !strstr(checks[i].name, chosen))
				continue;
			test_note("%s: %s", method_names[method], checks[i].name);
			verdict = run_check(&checks[i], method) ? "yes" : "no";
			snprintf(cells[i][method], sizeof(cells[i][method]), "%s",
				 session.score[0] ? session.score : verdict);
		}
	}
	puts("| | Stock Hatari | Hook | Trace |\n|---|---|---|---|");
	for (size_t i = 0; i < ARRAY_SIZE(checks); i++)
		if (cells[i][STOCK][0])
			printf("| %s | %s | %s | %s |\n", checks[i].name, cells[i][STOCK],
			       cells[i][HOOK], cells[i][TRACE]);
	return 0;
}

int main(int argc, char **argv)
{
	bool table = argc > 1 && !strcmp(argv[1], "--table");
	bool only_short = argc > 1 && !strcmp(argv[1], "--short");
	int first = 1 + (table || only_short);
	const char *chosen = argc > first ? argv[first] : "";
	int status;

	setlinebuf(stdout);
	signal(SIGPIPE, SIG_IGN);
	status = table ? print_table(chosen) : run_tests(chosen, only_short);
	stop();
	return status;
}
