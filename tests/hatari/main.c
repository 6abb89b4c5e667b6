// SPDX-License-Identifier: MIT
/*
 * Usage: checks [--table|--short|--long|--tos] [TEXT]
 *
 * Tests what each path claims with the Hatari in $HATARI, and prints TAP. TEXT
 * chooses the checks that have it in their names, such as "trace: MFP: RTS".
 *
 * --table  measures stock Hatari too, and prints the cells for tests/hatari/table
 * --short  only what a few starts of Hatari can show quickly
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
static int count, failed;

static void stop(void)
{
	if (started)
		session_end(&session);
	started = false;
}

static bool run_check(const struct setup *setup, const struct check *check, enum method method)
{
	bool passed = true;

	if (!session.pid || session.method != method || session.setup != setup ||
	    check->flags & FRESH)
		stop();
	if (!started)
		passed = session_start(&session, method, setup);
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

static bool is_claimed(const struct check *check, bool scc, enum method method)
{
	if (method != TRACE)
		return method == HOOK;
	if (scc)
		return check->flags & HANDED_OVER;
	return check->flags & ON_TRACE || (check->flags & ON_TRACE_26 && version >= 26);
}

/* Without the hook the SCC is Hatari's own, so the table has no column for its trace. */
static bool is_in_set(const struct check *check, bool scc, enum method method, unsigned int set)
{
	if (set == IN_TABLE)
		return check->flags & set && !(scc && method == TRACE);
	return is_claimed(check, scc, method) &&
	       (set ? check->flags & set : !(check->flags & (LONG | UNDER_TOS)));
}

static void run_group(const struct group *group, enum method method, unsigned int set,
		      const char *text)
{
	bool scc = group->setup->port != AGENT_MODEM1;
	const char *chip = scc ? "SCC" : "MFP";
	char name[128];

	/* Before 2.5 there is no SCC to connect, which command.sh checks. */
	if ((scc && version < 25) || (group->setup->tos && !tos_runs_on(group->setup->machine)))
		return;
	for (const struct check *check = group->checks; check->name; check++) {
		bool passed;

		snprintf(name, sizeof(name), "%s: %s: %s", method_names[method], chip, check->name);
		if (!is_in_set(check, scc, method, set) || !strstr(name, text))
			continue;
		passed = run_check(group->setup, check, method);
		count++;
		if (set == IN_TABLE) {
			printf("%s\t%s\t%d.%d %s\t%s\n", chip, check->name, version / 10, version % 10,
			       method_names[method], session.score[0] ? session.score :
						     passed ? "yes" : "no");
		} else {
			failed += !passed;
			printf("%sok %d %s\n", passed ? "" : "not ", count, name);
		}
	}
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
	for (enum method method = STOCK; method < METHODS; method++)
		for (const struct group *group = groups; group->setup; group++)
			run_group(group, method, set, text);
	stop();
	printf("1..%d\n", count);
	return failed || !count;
}
