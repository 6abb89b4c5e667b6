// SPDX-License-Identifier: MIT
/* retrotty attach and retrotty set, which differ in what they insist on. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <argz.h>

#include "conf/conf.h"
#include "ports.h"

/* The words as they were typed, and the option that goes with them */
struct wish {
	char *text;
	int hang_up;
};

/* getopt() would take stty's -parenb for options. A space before it changes no setting. */
static void shield_minus_signs(int argc, char **argv)
{
	bool after_port = false;

	for (int i = 1; i < argc; i++) {
		const char *word = argv[i];

		if (*word != '-')
			after_port = true;
		else if (after_port && word[1] != '-' && strlen(word) > 2 && word[strspn(word, "-HNh")] &&
			 asprintf(&argv[i], " %s", word) < 0)
			allocated(NULL);
	}
}

/* One string, so that the library sees words that contradict each other. */
static char *join(char **words)
{
	char *text;
	size_t len;

	if (argz_create(words, &text, &len))
		return allocated(NULL);
	argz_stringify(text, len, ' ');
	return text;
}

static int parse_wish(const struct wish *wish, struct retrotty_config *config)
{
	int err = wish->text ? retrotty_parse_settings(wish->text, config) : 0;

	if (wish->hang_up)
		rt_set_hang_up(config, wish->hang_up == 'H');
	return err;
}

static int configure(struct retrotty_port *port, const void *wish)
{
	struct retrotty_config config;
	/* On top of the port's own settings, of which -ixon and the like take a part away */
	int err = retrotty_get_config(port, &config) ?: parse_wish(wish, &config);

	if (!err && config.set)
		err = retrotty_set_config(port, &config);
	if (err == -EOPNOTSUPP || err == -EINVAL)
		return rt_fail(EOPNOTSUPP, "%s cannot do that frame or handshake; %s",
			       retrotty_path(port),
			       "choose another (a 16550 has 1.5 stop bits after 5 data bits, else 2)");
	return err;
}

static int run(int argc, char **argv, bool attach)
{
	static const struct option options[] = {
		{ "hang-up", no_argument, NULL, 'H' },
		{ "no-hang-up", no_argument, NULL, 'N' },
		OPTIONS_END
	};
	struct retrotty_config config = {};
	struct wish wish = {};
	const struct port_change change = { .always_hold = attach, .apply = configure, .arg = &wish };
	int option, err;

	shield_minus_signs(argc, argv);
	if (!attach)
		no_options(argc, argv);
	while (attach && (option = next_option(argc, argv, options)) >= 0)
		wish.hang_up = option;
	expect_operands(argc, argv, 1, INT_MAX);
	wish.text = join(argv + optind + 1);
	if (parse_wish(&wish, &config))
		usage_error("%s", retrotty_error());
	if (!attach && !config.set)
		usage_error("nothing to set: give a rate, a frame or a handshake");
	err = change_port(argv[optind], &change);
	free(wish.text);
	return report(err);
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
	"  the wiring   3-wire: CTS, DSR and DCD read as asserted; 7-wire undoes it\n"	\
	"The spellings of stty, minicom, MODE and modem manuals work too: 9600,N,8,1,\n"	\
	"8-N-1, 19.2k, cs7 parenb -crtscts, RTS/CTS.\n"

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
