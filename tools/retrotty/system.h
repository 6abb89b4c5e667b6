/* SPDX-License-Identifier: MIT */
/* What /dev, /proc and /sys tell about ports, without opening any. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <signal.h>
#include <stdint.h>
#include <sys/types.h>

#include "output.h"

#define LINK_DIRECTORY	"/dev/retrotty"
#define CABLE_DIRECTORY	"/sys/kernel/config/retrotty_cable"
#define CABLE_MODULE	"/sys/module/retrotty_cable"
#define NO_ROOM_REMEDY	"delete a cable, or load retrotty_cable with a larger max_cables="

#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL

/* CLOCK_MONOTONIC, as in events */
uint64_t now_ns(void);

/* Blocks the signals that ask a program to end, and gives their set. */
void block_stop_signals(sigset_t *stops);

/* Sleeps until now_ns() gives @due_ns. Returns false if one of the blocked @stops came first. */
bool pause_until(uint64_t due_ns, const sigset_t *stops);

/* printf() into a value, cut to fit */
struct text format_text(const char *format, ...) RT_PRINTF(1, 2);

/* A small file less its last newline; empty if it cannot be read. */
struct text read_text(const char *format, ...) RT_PRINTF(1, 2);

/* The character device at @path, or 0. */
dev_t device_at(const char *path);

/* A name that the command takes for @device: its link if it has one, else @name. */
struct text short_name(dev_t device, const char *name);

/* An 8250 slot, say, that has a device node but no hardware. */
bool is_empty_slot(dev_t device);
bool is_pty(dev_t device);
bool is_virtual_console(dev_t device);
/* The kernel logs to the port at @path. */
bool is_console(const char *path);

/* How many more cables can be made */
unsigned long room_for_cables(void);

/* Calls @visit with the name below /dev of each serial port, in natural order. */
void each_serial_port(void (*visit)(const char *name, void *arg), void *arg);

struct process {
	pid_t pid;
	struct text name;
	dev_t terminal;
};

/* Empty if the process is gone or hidden. */
struct text process_name(pid_t pid);

/* Calls @visit for each other process. */
void each_process(void (*visit)(const struct process *process, void *arg), void *arg);

/* Only root sees the descriptors of other users' processes. */
bool process_uses(const struct process *process, dev_t device);

#endif /* SYSTEM_H */
