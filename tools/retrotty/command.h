/* SPDX-License-Identifier: MIT */
/* What every subcommand shares: the table, options, errors and exit codes. */
#ifndef COMMAND_H
#define COMMAND_H

#include <getopt.h>
#include <stdbool.h>

#include "internal.h"

/* Scripts rely on these numbers; retrotty(1) lists them. */
enum exit_code {
	EXIT_OK = 0,
	EXIT_FAILED = 1,
	EXIT_USAGE = 2,
	EXIT_NO_PORT = 3,
	EXIT_NO_MODULE = 4,
	EXIT_DENIED = 5,
	EXIT_BUSY = 6,
	EXIT_UNSUPPORTED = 7,
	EXIT_NOT_ATTACHED = 8,
	EXIT_PROBLEMS = 9,
};

/**
 * struct command - a subcommand
 * @name: the word that selects it
 * @summary: its line in "retrotty --help"
 * @usage: what follows "retrotty NAME" in its synopsis
 * @help: the rest of its --help, ending in a newline
 * @run: is given the arguments from @name on, and returns an exit code
 */
struct command {
	const char *name;
	const char *summary;
	const char *usage;
	const char *help;
	int (*run)(int argc, char **argv);
};

extern const struct command attach_command;
extern const struct command cable_command;
extern const struct command detach_command;
extern const struct command doctor_command;
extern const struct command hatari_command;
extern const struct command line_command;
extern const struct command list_command;
extern const struct command monitor_command;
extern const struct command set_command;
extern const struct command status_command;
extern const struct command watch_command;

/* Ends each table of options. */
#define OPTIONS_END { "help", no_argument, NULL, 'h' }

/*
 * getopt_long(), with each option's value as its short form. Exits after --help
 * or a mistake. Returns -1 after the last option, with the operands at optind.
 */
int next_option(int argc, char **argv, const struct option *options);

/* The whole loop, for a command with --help alone, or with --json as well. */
void no_options(int argc, char **argv);
bool json_option(int argc, char **argv);

/* Exits with a usage error unless there are @min to @max operands. */
void expect_operands(int argc, char **argv, int min, int max);

/* Exits with a usage error unless @text is a number from @min to @max. */
unsigned long parse_number(const char *text, unsigned long min, unsigned long max);

/* The same for a time such as 250ms or 1.5s, of up to a minute. Returns milliseconds. */
unsigned long parse_duration(const char *text, bool bare_is_ms);

_Noreturn void usage_error(const char *format, ...) RT_PRINTF(1, 2);

/* usage_error() that goes on to name @nearest, unless that is NULL */
_Noreturn void mistyped(const char *nearest, const char *format, ...) RT_PRINTF(2, 3);

/* One line on standard error, after the command's name. */
void notice(const char *format, ...) RT_PRINTF(1, 2);

/* The exit code for @err. If that is a negative errno, prints retrotty_error(). */
int report(int err);

#endif /* COMMAND_H */
