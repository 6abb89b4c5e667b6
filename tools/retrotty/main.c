// SPDX-License-Identifier: MIT
/* The table of subcommands, and the conventions that they share. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "command.h"
#include "conf/scan.h"

#define OPTIONS_MAX	16
#define DURATION_MAX_MS	60000

static const struct command *const commands[] = {
	&list_command,
	&status_command,
	&attach_command,
	&detach_command,
	&set_command,
	&line_command,
	&monitor_command,
	&watch_command,
	&cable_command,
	&doctor_command,
	&hatari_command,
	NULL
};

static const struct command *running;

static void RT_PRINTF(1, 0) print_line(const char *format, va_list args)
{
	char text[1024];

	vsnprintf(text, sizeof(text), format, args);
	/* A name in the message must not be able to drive the terminal. */
	for (char *c = text; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';
	fprintf(stderr, "retrotty: %s\n", text);
}

void notice(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line(format, args);
	va_end(args);
}

void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line(format, args);
	va_end(args);
	fprintf(stderr, "Try 'retrotty %s%s--help'.\n", running ? running->name : "",
		running ? " " : "");
	exit(EXIT_USAGE);
}

void mistyped(const char *nearest, const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	rt_fail(EINVAL, "%s", text);
	rt_suggest(nearest);
	usage_error("%s", retrotty_error());
}

int report(int err)
{
	static const struct {
		int err;
		enum exit_code code;
	} codes[] = {
		{ EINVAL, EXIT_USAGE },
		{ ENAMETOOLONG, EXIT_USAGE },
		{ ENOENT, EXIT_NO_PORT },
		{ ENOPKG, EXIT_NO_MODULE },
		{ EACCES, EXIT_DENIED },
		{ EPERM, EXIT_DENIED },
		{ EBUSY, EXIT_BUSY },
		{ EEXIST, EXIT_BUSY },
		{ ERANGE, EXIT_UNSUPPORTED },
		{ EOPNOTSUPP, EXIT_UNSUPPORTED },
		{ E2BIG, EXIT_UNSUPPORTED },
		{ ENODEV, EXIT_NOT_ATTACHED },
	};

	if (err >= 0)
		return EXIT_OK;
	notice("%s", retrotty_error());
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (codes[i].err == -err)
			return codes[i].code;
	return EXIT_FAILED;
}

/* Output that never arrived must not look like success. */
static int flush_output(int code)
{
	if (!fflush(stdout) && !ferror(stdout))
		return code;
	notice("cannot write the output: %m");
	return EXIT_FAILED;
}

static _Noreturn void unknown_option(const char *text, const struct option *options)
{
	const char *name = text + strspn(text, "-"), *nearest = NULL;
	char word[32];

	snprintf(word, sizeof(word), "%.*s", (int)strcspn(name, "="), name);
	for (; options->name; options++)
		nearest = rt_nearer(word, nearest, options->name);
	if (!nearest || !strcmp(nearest, word))
		usage_error("unknown option '%s'", text);
	snprintf(word, sizeof(word), "--%s", nearest);
	mistyped(word, "unknown option '%s'", text);
}

int next_option(int argc, char **argv, const struct option *options)
{
	char letters[2 * OPTIONS_MAX + 2] = ":";
	struct option table[OPTIONS_MAX + 1] = {};
	size_t len = 1;
	int option;

	for (size_t i = 0; i < OPTIONS_MAX && letters[len - 1] != 'h'; i++) {
		table[i] = options[i];
		letters[len++] = (char)options[i].val;
		if (options[i].has_arg == required_argument)
			letters[len++] = ':';
	}

	option = getopt_long(argc, argv, letters, table, NULL);
	if (option == 'h') {
		printf("Usage: retrotty %s %s\n\n%s", running->name, running->usage, running->help);
		exit(flush_output(EXIT_OK));
	}
	if (option == ':')
		usage_error("'%s' needs a value", argv[optind - 1]);
	if (option == '?' && optopt && !strchr(letters + 1, optopt))
		usage_error("unknown option '-%c'", optopt);
	if (option == '?')
		unknown_option(argv[optind - 1], table);
	return option;
}

void no_options(int argc, char **argv)
{
	static const struct option options[] = { OPTIONS_END };

	next_option(argc, argv, options);
}

bool json_option(int argc, char **argv)
{
	static const struct option options[] = { { "json", no_argument, NULL, 'j' }, OPTIONS_END };
	bool json = false;

	while (next_option(argc, argv, options) >= 0)
		json = true;
	return json;
}

void expect_operands(int argc, char **argv, int min, int max)
{
	if (argc - optind < min)
		usage_error("an argument is missing: retrotty %s %s", running->name,
			    running->usage);
	if (argc - optind > max)
		usage_error("unexpected argument '%s'", argv[optind + max]);
}

unsigned long parse_number(const char *text, unsigned long min, unsigned long max)
{
	char *end;
	unsigned long long value = strtoull(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || value < min || value > max)
		usage_error("'%s' is not a number from %lu to %lu", text, min, max);
	return value;
}

unsigned long parse_duration(const char *text, bool bare_is_ms)
{
	static const struct rt_unit units[] = {
		{ "|ms|msec", 1 }, { "s|sec|second|seconds", 1000 }, {}
	};
	uint64_t ms;

	if (!bare_is_ms && !text[strspn(text, RT_DIGITS ".,")])
		usage_error("'%s' could be %sms or %ss; write one of those", text, text, text);
	if (rt_parse_amount(text, units, "a duration, such as 250ms or 1.5s", &ms))
		usage_error("%s", retrotty_error());
	if (!ms || ms > DURATION_MAX_MS)
		usage_error("'%s' is outside 1ms to %ds", text, DURATION_MAX_MS / 1000);
	return ms;
}

static void print_overview(void)
{
	puts("Usage: retrotty COMMAND [OPTION]... [ARGUMENT]...\n\n"
	     "Operate serial ports under the retrotty line discipline.\n");
	for (const struct command *const *command = commands; *command; command++)
		printf("  %-9s%s\n", (*command)->name, (*command)->summary);
	puts("\nA PORT is a path, a name such as ttyS0 or cable0a, or MODEM1, MODEM2, SERIAL1,\n"
	     "SERIAL2 or AUX. See also 'retrotty COMMAND --help', 'retrotty --version' and\n"
	     "retrotty(1).");
}

static const struct command *find_command(const char *name)
{
	const char *nearest = NULL;

	for (const struct command *const *command = commands; *command; command++) {
		if (!strcmp(name, (*command)->name))
			return *command;
		nearest = rt_nearer(name, nearest, (*command)->name);
	}
	mistyped(nearest, "unknown command '%s'", name);
}

/* Were a port to become descriptor 1, our output would go down the wire. */
static void occupy_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDONLY) != fd)
			exit(EXIT_FAILED);
}

int main(int argc, char **argv)
{
	int code = EXIT_OK;

	occupy_standard_descriptors();
	if (argc < 2)
		usage_error("a command is missing");

	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
		print_overview();
	} else if (!strcmp(argv[1], "--version") || !strcmp(argv[1], "-V")) {
		puts("retrotty " RETROTTY_BUILD_VERSION);
	} else {
		running = find_command(argv[1]);
		code = running->run(argc - 1, argv + 1);
	}
	return flush_output(code);
}
