// SPDX-License-Identifier: MIT
/* retrotty hatari: run the emulator with its serial ports on real ones. */
#include <errno.h>
#include <string.h>

#include "command.h"
#include "launch.h"

enum method { METHOD_AUTO, METHOD_HOOK, METHOD_TRACE };

static enum method parse_method(const char *text)
{
	static const char *const names[] = { "auto", "hook", "trace" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(text, names[i]))
			return i;
	usage_error("the method '%s' is not auto, hook or trace", text);
}

static bool uses_scc(const struct launch *launch)
{
	return launch->options.ports[SHIM_MODEM2] || launch->options.ports[SHIM_SERIAL2];
}

/* Hatari would take these in place of ours, and the port would go dead. */
static void refuse_conflicts(const struct launch *launch, bool tracing)
{
	const bool mfp = launch->options.ports[SHIM_MODEM1], scc = uses_scc(launch);
	const struct {
		const char *start;
		const char *harmless_value;
		bool applies;
	} conflicts[] = {
		{ "--rs232-", NULL, mfp },
		{ "--timer-d", "off", mfp },
		{ "--scc-", NULL, scc },
		{ "--trace", NULL, mfp && tracing },
		{ "--msg-repeat", NULL, mfp && tracing },
	};

	for (char *const *word = launch->arguments; *word; word++) {
		for (size_t i = 0; i < ARRAY_SIZE(conflicts); i++) {
			const char *start = conflicts[i].start, *harmless = conflicts[i].harmless_value;

			if (conflicts[i].applies && !strncmp(*word, start, strlen(start)) &&
			    (!harmless || !word[1] || strcasecmp(word[1], harmless) != 0))
				usage_error("leave out Hatari's %s: this command sets it", *word);
		}
	}
}

/* The hook also knows a Falcon that a configuration file or a snapshot makes. */
static void mind_falcon(struct launch *launch)
{
	const char **ports = launch->options.ports;
	bool falcon = false;

	for (char *const *word = launch->arguments; *word; word++)
		if (!strcmp(*word, "--machine") && word[1])
			falcon = !strcasecmp(word[1], "falcon");
	if (!falcon || !ports[SHIM_MODEM1])
		return;
	if (ports[SHIM_MODEM2])
		usage_error("a Falcon has one modem port: give either PORT or --modem2");
	if (launch->options.rsve)
		usage_error("an RSVE does not fit a Falcon, whose modem port is fast without it");
	ports[SHIM_MODEM2] = ports[SHIM_MODEM1];
	ports[SHIM_MODEM1] = NULL;
}

static enum method parse_command_line(int argc, char **argv, struct launch *launch)
{
	static const struct option options[] = {
		{ "modem2", required_argument, NULL, 'b' },
		{ "serial2", required_argument, NULL, 'a' },
		{ "method", required_argument, NULL, 'm' },
		{ "rsve", no_argument, NULL, 'r' },
		{ "cts", no_argument, NULL, 'c' },
		{ "overflow", no_argument, NULL, 'o' },
		{ "hatari", required_argument, NULL, 'e' },
		OPTIONS_END
	};
	enum method method = METHOD_AUTO;
	int option, ours = 1;

	while (ours < argc && strcmp(argv[ours], "--") != 0)
		ours++;
	launch->arguments = argv + ours + (ours < argc);

	while ((option = next_option(ours, argv, options)) != -1) {
		if (option == 'm')
			method = parse_method(optarg);
		else if (option == 'e')
			launch->program = optarg;
		else if (option == 'a' || option == 'b')
			launch->options.ports[option == 'a' ? SHIM_SERIAL2 : SHIM_MODEM2] = optarg;
		launch->options.rsve |= option == 'r';
		launch->options.cts |= option == 'c';
		launch->options.overflow |= option == 'o';
	}
	expect_operands(ours, argv, !uses_scc(launch), 1);
	if (optind < ours)
		launch->options.ports[SHIM_MODEM1] = argv[optind];
	else if (launch->options.rsve)
		usage_error("an RSVE is for MODEM1, which needs a PORT");
	mind_falcon(launch);
	refuse_conflicts(launch, false);
	return method;
}

static void explain_fallback(const struct launch *launch, enum method method)
{
	bool levels = launch_is_at_least(launch, "2.6") && launch->adapter[0];

	if (method == METHOD_AUTO)
		notice("cannot hook into Hatari %s: %s", launch->version, launch->verdict.misfit);
	if (launch->options.ports[SHIM_MODEM1])
		notice("using Hatari's trace: the guest will not see %s, %s",
		       levels ? "the ring, interrupts for DCD and CTS" : "DCD, CTS, RI",
		       "breaks, receive errors or a busy transmitter");
	if (uses_scc(launch))
		notice("using Hatari's own SCC: it sets no frame, knows few rates, and passes in %s",
		       "no ring, break or receive error");
}

static int hatari_run(int argc, char **argv)
{
	struct launch launch = { .program = "hatari" };
	enum method method = parse_command_line(argc, argv, &launch);
	enum reach needed = uses_scc(&launch) ? REACH_SCC : REACH_MFP;
	int status = launch_probe(&launch);

	if (status)
		return report(status);
	if (method != METHOD_TRACE && launch.verdict.layout.reach >= needed) {
		status = launch_hooked(&launch);
	} else if (uses_scc(&launch) && !launch_is_at_least(&launch, "2.5")) {
		status = rt_fail(EOPNOTSUPP, "%s need Hatari 2.5 or later, and this is %s",
				 "MODEM2, SERIAL2 and the Falcon's modem port", launch.version);
	} else if (method == METHOD_HOOK) {
		status = rt_fail(EOPNOTSUPP, "cannot hook into Hatari %s: %s", launch.version,
				 launch.verdict.misfit);
	} else {
		refuse_conflicts(&launch, true);
		explain_fallback(&launch, method);
		status = launch_traced(&launch);
	}
	return status < 0 ? report(status) : status;
}

const struct command hatari_command = {
	.name = "hatari",
	.summary = "run Hatari with its serial ports on real ones",
	.usage = "[OPTION]... [PORT] [-- HATARI-ARGUMENT...]",
	.help = "Start the Hatari emulator with the Atari's MODEM1, or the Falcon's modem port,\n"
		"connected to PORT, and return Hatari's exit status.\n\n"
		"  -b, --modem2 PORT     connect MODEM2, the SCC's channel B\n"
		"  -a, --serial2 PORT    connect SERIAL2, the SCC's channel A\n"
		"  -c, --cts             let the ports hold their output while CTS is down\n"
		"  -o, --overflow        do not let input wait while the BIOS's buffer is full\n"
		"  -r, --rsve            fit an RSVE: 150, 134 and 110 become 115200, 57600, 38400\n"
		"  -m, --method METHOD   hook: carry every signal; trace: less, but with any\n"
		"                        Hatari; auto (default): hook if possible\n"
		"  -e, --hatari PROGRAM  run this in place of 'hatari'\n",
	.run = hatari_run,
};
