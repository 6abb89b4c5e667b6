/* SPDX-License-Identifier: MIT */
/* Random calls on one port, for the fuzzer and the stress test. */
#ifndef FUZZ_CALLS_H
#define FUZZ_CALLS_H

#include <stdatomic.h>

#include <linux/retrotty_amiga.h>
#include <linux/retrotty_atari.h>
#include <linux/retrotty_mac.h>

#include "dice.h"
#include "fixture.h"

/*
 * A process keeps its descriptors at fixed numbers. So one thread can close or
 * replace what another is using, and neither ever reaches an unrelated file.
 */
enum slot {
	FD_FAR = 100,
	FD_TTY,
	FD_CLAIM,
	FD_WATCH = FD_CLAIM + 2,
	FD_HOOK = FD_WATCH + 2,
	FD_KEEPER = FD_HOOK + 2,
	FD_END = FD_KEEPER + 2,
};

enum target_kind { CABLE, PTY, USB, MIMIC_UART, MIMIC_ADAPTER, NR_KINDS };

/* A port: @link.near is its path, and @link.far_fd its other side, or -1. */
struct target {
	enum target_kind kind;
	struct link link;
	uint32_t device;
};

int target_create(struct target *target, enum target_kind kind);
/* Pulls the cable, the pair or the adapter, or closes our copy of the pty's master. */
int target_remove(struct target *target);

/* It allocates or moves data, which takes the debug kernel ten times as long. */
#define COSTLY 0x1000

/**
 * struct call - one kind of operation
 * @name: for the report
 * @weight: how often it is chosen, with COSTLY added if it is
 * @cmd: the ioctl, if it is one of ours
 * @run: returns a negative number and sets errno if it fails
 * @fill: makes a plausible argument for @cmd
 * @act: in place of @run, for one that needs none of this
 */
struct call {
	const char *name;
	unsigned int weight;
	unsigned int cmd;
	long (*run)(const struct call *call);
	void (*fill)(void *arg);
	long (*act)(void);
};

/* Each ends with an empty entry. */
extern const struct call ioctl_calls[], tty_calls[], netlink_calls[], mimic_calls[];

/**
 * struct actor - how this process makes its calls
 * @target: the port
 * @ldisc: the discipline's number
 * @spoil: one argument in so many is damaged
 * @thrift: costly calls are made so many times less often
 * @alone: nobody else uses the port, so a refused call must leave it as it was
 */
extern struct actor {
	const struct target *target;
	int ldisc;
	unsigned int spoil;
	unsigned int thrift;
	bool alone;
} actor;

/* Makes @target the process's port. */
void actor_use(const struct target *target);
/* Prepares a thread. A signal every @tick_ms ends the calls that would block. */
void actor_start(uint64_t seed, int tick_ms);
/* Opens the port as FD_TTY and attaches the discipline. */
int actor_attach(void);
/* Closes the tty and the descriptors that came from it. */
void actor_let_go(void);
/* Makes one call, and attaches again if the discipline has gone. */
void actor_step(void);

/* The last @size bytes before an unmapped page; at most SCRATCH_SIZE. */
#define SCRATCH_SIZE 4096
void *scratch(size_t size);
/* The same, or for a spoilt call an address where @size bytes cannot be stored. */
void *doubtful_buffer(size_t size);
/* Damages a few bits, bytes or words. */
void spoil(void *data, size_t size);
/* Mostly a few bytes, now and then up to SCRATCH_SIZE. */
size_t some_length(void);

void netlink_start(void);

/* Arguments that are mostly valid, by the type or the call that they are for. */
void fill_config(void *arg);
void fill_lines(void *arg);
void fill_break(void *arg);
void fill_errors(void *arg);
void fill_directions(void *arg);
void fill_drain(void *arg);
void fill_claim(void *arg);
void fill_read(void *arg);
void fill_write(void *arg);
void fill_watch(void *arg);
void fill_hook(void *arg);
void fill_keep(void *arg);
void fill_atari_flush(void *arg);
void fill_atari_rate(void *arg);
void fill_atari_flags(void *arg);
void fill_atari_buffer(void *arg);
void fill_atari_lines(void *arg);
void fill_atari_callback(void *arg);
void fill_atari_error(void *arg);
void fill_mac_control(void *arg);
void fill_mac_status(void *arg);
void fill_amiga_params(void *arg);
void fill_amiga_command(void *arg);
uint32_t some_rate(void);

/* Counts that all processes share. Set them up before the first fork. */
void tally_start(void);
void tally_call(size_t index, enum target_kind kind, bool succeeded);
/* The kernel has broken a promise: says so, and fails the run. */
void tally_fault(const char *what, const char *name);
unsigned long tally_faults(void);
unsigned long tally_calls(void);
/* The name of a call that has not succeeded yet, or NULL. */
const char *tally_missing(void);
void tally_print(void);

/* All tables as one: NULL past the end. */
const struct call *call_at(size_t index);

/* A whole decimal number, or the end of the program. */
unsigned long number_argument(const char *text);

#endif
