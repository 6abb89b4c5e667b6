/* SPDX-License-Identifier: MIT */
/* What the daemon does to a tty. The three jobs may block: see loop_queue_work(). */
#ifndef DAEMON_TTY_H
#define DAEMON_TTY_H

#include <stdint.h>

#include <retrotty.h>

struct tty_job {
	const char *path;
	int fd;
	int keeper;		/* from RETROTTY_KEEP; -1 if the loaded module is too old */
	uint32_t device;
	uint32_t id;
	struct retrotty_config settings;
	int err;
	char cause[512];
};

/* Opens @path, attaches and configures. Refused settings leave @fd open and @err set. */
void tty_open(struct tty_job *job);
void tty_configure(struct tty_job *job);
void tty_close(struct tty_job *job);

/* Fills in @device and @id of @fd, which may be anything; -ENOTTY unless it is attached. */
int tty_identify(struct tty_job *job);
/* Fills in @keeper. */
int tty_keep(struct tty_job *job);

#endif /* DAEMON_TTY_H */
