// SPDX-License-Identifier: MIT
/* retrotty hatari: run the emulator with its modem port on a real one. */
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

/* Hatari would take these in place of ours, and the port would go dead. */
static void refuse_conflicts(char *const *arguments, enum method method)
{
	static const struct {
		const char *option;
		const char *harmless_value;
		enum method method;
	} conflicts[] = {
		{ "--rs232-in", NULL, METHOD_AUTO },
		{ "--rs232-out", NULL, METHOD_AUTO },
		{ "--timer-d", "off", METHOD_AUTO },
		{ "--trace", NULL, METHOD_TRACE },
		{ "--trace-file", NULL, METHOD_TRACE },
		{ "--msg-repeat", NULL, METHOD_TRACE },
	};

	for (char *const *word = arguments; *word; word++) {
		const char *value = word[1] ? word[1] : "";

		if (!strcmp(*word, "--machine") && !strcasecmp(value, "falcon"))
			usage_error("the Falcon's modem port is not on the MFP");
		for (size_t i = 0; i < ARRAY_SIZE(conflicts); i++) {
			const char *harmless = conflicts[i].harmless_value;

			if (conflicts[i].method == method && !strcmp(*word, conflicts[i].option) &&
			    (!harmless || strcasecmp(value, harmless) != 0))
				usage_error("leave out Hatari's %s: this command sets it", *word);
		}
	}
}

static enum method parse_command_line(int argc, char **argv, struct launch *launch)
{
	static const struct option options[] = {
		{ "method", required_argument, NULL, 'm' },
		{ "rsve", no_argument, NULL, 'r' },
		{ "cts", no_argument, NULL, 'c' },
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
		launch->options.rsve |= option == 'r';
		launch->options.cts |= option == 'c';
	}
	expect_operands(ours, argv, 1, 1);
	launch->options.port = argv[optind];
	refuse_conflicts(launch->arguments, METHOD_AUTO);
	return method;
}

static void explain_trace(const struct launch *launch, enum method method)
{
	if (method == METHOD_AUTO)
		notice("cannot hook into Hatari %s: %s", launch->version, launch->misfit);
	notice("using Hatari's trace: the guest will not see %s",
	       "DCD, CTS, RI, breaks, receive errors or a busy transmitter");
	notice("to get them, %suse Hatari 2.4, or 2.5 linked with -rdynamic%s",
	       method == METHOD_TRACE ? "leave out --method and " : "",
	       launch->options.cts ? "" : "; meanwhile --cts lets the port obey CTS");
	if (!strncmp(launch->version, "2.6.", 4))
		notice("beware: Hatari 2.6 can drop a received byte when the guest sends one");
}

static int hatari_run(int argc, char **argv)
{
	struct launch launch = { .program = "hatari" };
	enum method method = parse_command_line(argc, argv, &launch);
	int status = launch_probe(&launch, method != METHOD_TRACE);

	if (status)
		return report(status);
	if (!launch.misfit[0]) {
		status = launch_hooked(&launch);
	} else if (method == METHOD_HOOK) {
		status = rt_fail(EOPNOTSUPP, "cannot hook into Hatari %s: %s", launch.version,
				 launch.misfit);
	} else {
		refuse_conflicts(launch.arguments, METHOD_TRACE);
		explain_trace(&launch, method);
		status = launch_traced(&launch);
	}
	return status < 0 ? report(status) : status;
}

const struct command hatari_command = {
	.name = "hatari",
	.summary = "run Hatari with its modem port on a real one",
	.usage = "[OPTION]... PORT [-- HATARI-ARGUMENT...]",
	.help = "Start the Hatari emulator with the Atari's MODEM1 connected to PORT, and\n"
		"return Hatari's exit status.\n\n"
		"  -m, --method METHOD   hook: carry every signal; trace: only data and outputs,\n"
		"                        but with any Hatari; auto (default): hook if possible\n"
		"  -r, --rsve            fit an RSVE: 150, 134 and 110 become 115200, 57600, 38400\n"
		"  -c, --cts             let the port itself hold its output while CTS is down\n"
		"  -e, --hatari PROGRAM  run this in place of 'hatari'\n",
	.run = hatari_run,
};
