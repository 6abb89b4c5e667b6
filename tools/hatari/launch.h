/* SPDX-License-Identifier: MIT */
/*
 * Starting Hatari, on either path. Calls that fail return a negative errno and
 * leave a cause for retrotty_error().
 */
#ifndef HATARI_LAUNCH_H
#define HATARI_LAUNCH_H

#include <limits.h>
#include <signal.h>
#include <sys/types.h>

#include "preload.h"

/**
 * struct launch - a run of Hatari
 * @options: for the shim
 * @program: Hatari's name or path
 * @arguments: the user's arguments for it, ending in NULL
 * @adapter: from launch_probe(): the adapter's path; empty if there is none
 * @version: from launch_probe(), such as "2.4.1"
 * @verdict: from launch_probe(): how far the hook can be used
 */
struct launch {
	struct shim_options options;
	const char *program;
	char *const *arguments;
	char adapter[PATH_MAX];
	char version[32];
	struct verdict verdict;
};

/* The arguments that we give Hatari. They end in NULL. */
struct words {
	const char *at[32];
};

#define ADD_WORDS(words, ...) add_words(words, (const char *const[]){ __VA_ARGS__, NULL })
void add_words(struct words *words, const char *const *more);

/**
 * struct child - a running Hatari, which is passed the signals that would end us
 * @pid: its process
 * @signals: -1 at first. Polls readable when child_check() has something to do;
 *	after Hatari's end, when we are asked to end as well.
 * @old_mask: our signal mask before
 */
struct child {
	pid_t pid;
	int signals;
	sigset_t old_mask;
};

#define CHILD_RUNNING 256

/* Asks Hatari for its version, and the adapter for a trial run. */
int launch_probe(struct launch *launch);

/* Whether the version is @version or a later one. */
bool launch_is_at_least(const struct launch *launch, const char *version);

/* Each runs Hatari to its end, and returns its status or 128 plus a signal. */
int launch_hooked(const struct launch *launch);
int launch_traced(const struct launch *launch);

/* Adds the arguments that give the SCC's ports to Hatari's own code, and prepares the ports. */
int hand_over_scc(const struct launch *launch, struct words *ours);

/* Starts Hatari with the user's arguments and @ours. */
int child_start(struct child *child, const struct launch *launch, const struct words *ours);

/* Waits for one signal. Returns CHILD_RUNNING, or the status once Hatari has ended. */
int child_check(struct child *child);

/* Returns the status. */
int child_wait(struct child *child);

/* Lets the signals through that were held back since child_start(). One may end us. */
void child_finish(struct child *child);

/*
 * Calls @run, which starts @child, and then restores the ports' settings. Fails
 * first if a port cannot be reserved, or lacks what the options ask for.
 */
int loan_ports(const struct launch *launch,
	       int (*run)(const struct launch *launch, struct child *child));

#endif /* HATARI_LAUNCH_H */
