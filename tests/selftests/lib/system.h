/* SPDX-License-Identifier: MIT */
/* Messages, small files, module parameters and other users. */
#ifndef SELFTESTS_SYSTEM_H
#define SELFTESTS_SYSTEM_H

#include <stddef.h>

/* The user and group of run_unprivileged(). */
#define UNPRIVILEGED_ID 65534

/* Print one line as a TAP comment.  Keeps errno. */
void test_note(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Divert standard error; then put it back and count the lines that held @words. */
void told_begin(void);
int told_end(const char *words);

/* Close @fd on an error path: keeps errno and returns -1. */
int close_failed(int fd);

/* Read a small file as a string, less its final newline. */
int file_read(const char *path, char *text, size_t size);

/* Write @text to an existing file, in one call. */
int file_write(const char *path, const char *text);

/* A numeric or boolean parameter, as in ("n_retrotty", "allow_pty"). */
long module_param_get(const char *module, const char *name);

/* Set one.  It outlives the test, so restore it in the teardown. */
int module_param_set(const char *module, const char *name, long value);

/*
 * Call @function in a child without groups or capabilities.  Returns its
 * result, which must be 0 to 254, or -1 if the child did not get that far.
 */
int run_unprivileged(int (*function)(void *arg), void *arg);

/* For run_unprivileged(): 0 if the port @path can be opened, or else the errno. */
int try_to_open(void *path);

#endif
