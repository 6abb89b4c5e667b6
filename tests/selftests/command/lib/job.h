/* SPDX-License-Identifier: MIT */
/* Running a program as a user would, with pipes for its input and output. */
#ifndef SELFTESTS_JOB_H
#define SELFTESTS_JOB_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* For a large program, whose files may take long to come from a busy host */
#define SLOW_MS		120000
#define SLOW_TEST_S	300

struct job_output {
	int fd;
	size_t len;
	char text[1 << 17];
};

/**
 * struct job - a running program
 * @unprivileged: set before the start, to run it as UNPRIVILEGED_ID
 * @terminal: set before the start, to run it on this tty in place of pipes
 * @slow: wait up to SLOW_MS for it
 * @pid: its process
 * @in: its standard input
 * @out: its standard output so far
 * @err: its standard error so far
 */
struct job {
	bool unprivileged;
	const char *terminal;
	bool slow;
	pid_t pid;
	int in;
	struct job_output out;
	struct job_output err;
};

/* The path of a file below build/. Valid until the next call. */
const char *built(const char *name);

/* Starts @argv, which is killed if the test ends first. Returns 0 or -1. */
int job_start(struct job *job, const char *const *argv);

/* Waits until @text is in @output. */
bool job_says(struct job *job, const struct job_output *output, const char *text);

/* Waits for the end of the program and of its output. Returns its status, or -1. */
int job_finish(struct job *job);

/* SIGTERM, then job_finish() */
int job_stop(struct job *job);

/* As job_says(), without waiting. */
bool text_has(const char *text, const char *part);

#endif
