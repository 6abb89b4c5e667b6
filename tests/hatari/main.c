// SPDX-License-Identifier: MIT
/*
 * Usage: checks [--table|--short|--long|--tos] [TEXT]
 *
 * Tests what each path claims with the Hatari in $HATARI, and prints TAP. TEXT
 * chooses the checks that have it in their names, such as "trace: MFP: RTS".
 *
 * --table  measures stock Hatari too, and prints the cells for tests/hatari/table
 * --short  only what two starts of Hatari can show quickly
 * --long   only the transfers of a mebibyte
 * --tos    only the checks under the TOS image in $TOS
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "list.h"

static struct session session;
static bool started;
/* Hatari's version, as 25 for 2.5 */
static int version;

static void stop(void)
{
	if (started)
		session_end(&session);
	started = false;
}

static bool run_check(const struct check *check, enum method method)
{
	bool passed = true;

	if (!session.pid || session.method != method || session.setup != check->setup ||
	    check->flags & FRESH)
		stop();
	if (!started)
		passed = session_start(&session, method, check->setup);
	started = true;
	/* A Hatari that does not work at all must not fill the table with "no". */
	if (!passed || !tidy(&session)) {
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

static bool is_scc(const struct check *check)
{
	return check->setup->port != AGENT_MODEM1;
}

static bool is_claimed(const struct check *check, enum method method)
{
	return check->flags & 1 << method ||
	       (method == TRACE && check->flags & ON_TRACE_26 && version >= 26);
}

/* Before 2.5 there is no SCC to connect, which command.sh checks. */
static bool is_chosen(const struct check *check, enum method method, const char *text, char *name,
		      size_t size)
{
	snprintf(name, size, "%s: %s: %s", method_names[method], is_scc(check) ? "SCC" : "MFP",
		 check->name);
	return strstr(name, text) && (!is_scc(check) || version >= 25) &&
	       (!check->setup->tos || tos_runs_on(check->setup->machine));
}

static int run_tests(const char *text, unsigned int set)
{
	int count = 0, failed = 0;
	char name[128];

	for (enum method method = HOOK; method < METHODS; method++) {
		for (const struct check *c = checks; c->name; c++) {
			bool passed;

			if (!is_claimed(c, method) || !is_chosen(c, method, text, name, sizeof(name)) ||
			    (set ? !(c->flags & set) : c->flags & (LONG | UNDER_TOS)))
				continue;
			passed = run_check(c, method);
			failed += !passed;
			printf("%sok %d %s\n", passed ? "" : "not ", ++count, name);
		}
	}
	printf("1..%d\n", count);
	return failed || !count;
}

/* Without the hook the SCC is Hatari's own, so it has no column for the trace. */
static int print_cells(const char *text)
{
	char name[128];

	for (enum method method = STOCK; method < METHODS; method++) {
		for (const struct check *c = checks; c->name; c++) {
			const char *verdict;

			if (!(c->flags & IN_TABLE) || (is_scc(c) && method == TRACE) ||
			    !is_chosen(c, method, text, name, sizeof(name)))
				continue;
			test_note("%s", name);
			verdict = run_check(c, method) ? "yes" : "no";
			printf("%s\t%s\t%d.%d %s\t%s\n", is_scc(c) ? "SCC" : "MFP", c->name, version / 10,
			       version % 10, method_names[method],
			       session.score[0] ? session.score : verdict);
		}
	}
	return 0;
}

int main(int argc, char **argv)
{
	static const struct {
		const char *option;
		unsigned int set;
	} sets[] = {
		{ "--table", IN_TABLE }, { "--short", SHORT }, { "--long", LONG }, { "--tos", UNDER_TOS }
	};
	unsigned int set = 0;
	const char *text;
	int status;

	for (size_t i = 0; argc > 1 && i < ARRAY_SIZE(sets); i++)
		if (!strcmp(argv[1], sets[i].option))
			set = sets[i].set;
	text = argc > 1 + !!set ? argv[1 + !!set] : "";
	setlinebuf(stdout);
	signal(SIGPIPE, SIG_IGN);
	if (set == UNDER_TOS && !getenv("TOS")) {
		puts("Bail out! $TOS must name an image");
		return EXIT_FAILURE;
	}
	version = hatari_version();
	status = set == IN_TABLE ? print_cells(text) : run_tests(text, set);
	stop();
	return status;
}
