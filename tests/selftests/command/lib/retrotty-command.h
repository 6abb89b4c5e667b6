/* SPDX-License-Identifier: MIT */
/* The retrotty command under test. Include it after kselftest_harness.h. */
#ifndef SELFTESTS_RETROTTY_COMMAND_H
#define SELFTESTS_RETROTTY_COMMAND_H

#include <json.h>

#include "fixture.h"
#include "job.h"

#define WORDS(n) __attribute__((format(printf, n, (n) + 1)))

/* The exit codes of retrotty(1) */
enum { OK, FAILED, USAGE, NO_PORT, NO_MODULE, DENIED, BUSY, UNSUPPORTED, NOT_ATTACHED, PROBLEMS };

/* The latest run() */
extern struct job ran;

/* Starts the command with the arguments in @format, which are split at spaces. */
int start(struct job *job, const char *format, ...) WORDS(2);

/* Runs it to its end. Returns the exit code. */
int run(const char *format, ...) WORDS(1);
int run_as_user(const char *format, ...) WORDS(1);

/* The latest run printed @text on its standard output, or on its standard error. */
bool printed(const char *text);
bool complained(const char *text);

/*
 * The value at @pointer (RFC 6901) in the first JSON text of @json, as a string;
 * "(none)" if there is none. Valid until the next call.
 */
const char *json_at(const char *json, const char *pointer);

/* The same for the output of the latest run. */
const char *field(const char *pointer);

/* The value of @key in the doctor's finding called @check there */
const char *finding(const char *check, const char *key);

/* The number of background holders that have @path open, and one of them. */
int count_holders(const char *path, pid_t *pid);

/* Starts a retrottyd of the test's own, which later runs will find. */
int start_daemon(struct job *daemon);

/* Gives this test a view of the mounts that it may change. */
int own_mounts(void);

/* link_open(), with no daemon in sight */
int command_setup(struct link *link);
void command_teardown(struct link *link);

#define COMMAND_FIXTURE(name)							\
	FIXTURE(name) { struct link link; };					\
	FIXTURE_SETUP(name) { ASSERT_EQ(0, command_setup(&self->link)); }	\
	FIXTURE_TEARDOWN(name) { command_teardown(&self->link); }		\
	struct link

#endif
