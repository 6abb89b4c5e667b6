// SPDX-License-Identifier: MIT
/* retrotty attach and retrotty set, which differ in what they insist on. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include <argz.h>

#include "conf/conf.h"
#include "ports.h"

/* One string, so that the library sees words that contradict each other. */
static void parse_settings(char **words, struct retrotty_config *config)
{
	char *text;
	size_t len;

	if (!*words)
		return;
	if (argz_create(words, &text, &len))
		text = allocated(NULL);
	argz_stringify(text, len, ' ');
	if (retrotty_parse_settings(text, config))
		usage_error("%s", retrotty_error());
	free(text);
}

static int explain_refusal(struct retrotty_port *port, const struct retrotty_config *wanted,
			   int err)
{
	const char *path = retrotty_path(port);

	if (err == -ERANGE)
		return rt_fail(ERANGE, "%s cannot make %u b/s within 2 %%; choose another rate",
			       path, wanted->rate);
	if (err == -EOPNOTSUPP || err == -EINVAL)
		return rt_fail(EOPNOTSUPP, "%s cannot do that frame or handshake; %s", path,
			       "choose another (a 16550 has 1.5 stop bits after 5 data bits, else 2)");
	return err;
}

static int configure(struct retrotty_port *port, const void *arg)
{
	const struct retrotty_config *wanted = arg;
	struct retrotty_config config = *wanted;
	int err = wanted->set ? retrotty_set_config(port, &config) : 0;

	return err ? explain_refusal(port, wanted, err) : 0;
}

static int run(int argc, char **argv, bool attach)
{
	static const struct option options[] = {
		{ "hang-up", no_argument, NULL, 'H' },
		{ "no-hang-up", no_argument, NULL, 'N' },
		OPTIONS_END
	};
	struct retrotty_config config = {};
	const struct port_change change = {
		.always_hold = attach,
		.apply = configure,
		.arg = &config,
	};
	int option, hang_up = 0;

	if (!attach)
		no_options(argc, argv);
	while (attach && (option = next_option(argc, argv, options)) >= 0)
		hang_up = option;
	expect_operands(argc, argv, 1, INT_MAX);
	parse_settings(argv + optind + 1, &config);
	if (hang_up)
		rt_set_hang_up(&config, hang_up == 'H');
	if (!attach && !config.set)
		usage_error("nothing to set: give a rate, a frame or a handshake");
	return report(change_port(argv[optind], &change));
}

static int run_attach(int argc, char **argv)
{
	return run(argc, argv, true);
}

static int run_set(int argc, char **argv)
{
	return run(argc, argv, false);
}

#define SETTINGS_HELP									\
	"Settings come in any order, and those not named stay as they are:\n"		\
	"  a rate       9600, 115200 or any other that the port makes within 2 %\n"	\
	"  a frame      8N1, 7E2, 5N1.5: data bits, parity (N, O, E, M, S), stop bits\n"	\
	"  handshakes   none, xonxoff, rtscts, dtrdsr; one way only: ixon, ixoff, cts,\n"	\
	"               rts, dsr, dtr\n"						\
	"  the wiring   3-wire: CTS, DSR and DCD read as asserted; 7-wire undoes it\n"

const struct command attach_command = {
	.name = "attach",
	.summary = "put the line discipline on a port and keep it there",
	.usage = "[--hang-up] PORT [SETTING]...",
	.help = "Attach PORT, and return once retrottyd or else a background process holds it.\n"
		"Attaching it again only applies the settings.\n"
		"\n"
		"  -H, --hang-up     keep DTR down while no program has the port open\n"
		"  -N, --no-hang-up  undo that\n"
		"\n" SETTINGS_HELP,
	.run = run_attach,
};

const struct command set_command = {
	.name = "set",
	.summary = "change the rate, frame or handshake",
	.usage = "PORT SETTING...",
	.help = "Change all of the settings or none. A port that is not attached is attached and\n"
		"held, so that they last.\n"
		"\n" SETTINGS_HELP,
	.run = run_set,
};
