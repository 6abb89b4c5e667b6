/* SPDX-License-Identifier: MIT */
/* What the Atari tests share. Include it after kselftest_harness.h. */
#ifndef SELFTESTS_ATARI_SUPPORT_H
#define SELFTESTS_ATARI_SUPPORT_H

#include <stdatomic.h>

#include "fixture.h"

/* For the port_*() calls: Linux's values, taken before <tos.h> replaces them. */
enum {
	FAR_DTR = TIOCM_DTR,
	FAR_RTS = TIOCM_RTS,
	FAR_CTS = TIOCM_CTS,
	FAR_DSR = TIOCM_DSR,
};

#include <retrotty.h>
#include <tos.h>

#define MODEM1	"U:\\DEV\\MODEM1"
#define F_8N1	(TF_8BIT | TF_1STOP)
#define XON	"\021"
#define XOFF	"\023"

/* A link, with its near end open at 9600 8N1 as the handle "port". */
#define ATARI_FIXTURE(name)						\
	FIXTURE(name) { struct link link; int port, far; };		\
	FIXTURE_SETUP(name)						\
	{								\
		ASSERT_EQ(0, link_open(&self->link));			\
		self->far = self->link.far_fd;				\
		self->port = open_modem();				\
		ASSERT_GE(self->port, 0);				\
	}								\
	FIXTURE_TEARDOWN(name)						\
	{								\
		Fcntl(self->port, 3, TIOCFLUSH);			\
		Fclose(self->port);					\
		link_close(&self->link);				\
	}								\
	struct link

/* MODEM1 for reading and writing, at 9600 8N1 without a handshake. */
int open_modem(void);

/* A pty with the discipline, as a handle. Its master goes to @master. */
int open_pty(int *master);

/* Fcntl with a LONG: the call's result, or else what it left in the LONG. */
long ask(int port, int code, long value);
long set_flags(int port, int flags);
long get_flags(int port);
long set_lines(int port, long mask, long values);

/* Both ends at this speed, 8N1. @far_options go to port_configure(). */
bool set_both(const struct link *link, int port, long speed, int handshake,
	      const char *far_options);

/* Fwrite all of @data, waiting for room. */
bool send_all(int port, const void *data, long size);
/* Fread gives exactly these bytes next. */
bool expect_bytes(int port, const void *data, long size);
bool expect_text(int port, const char *text);
/* Fread gives the first @size bytes of a pattern next. */
bool expect_pattern(int port, long size, uint32_t seed);

/* retrotty_error() holds @text. */
bool cause_has(const char *text);

/* The kernel's view of MODEM1, through the descriptor that the library has open. */
struct retrotty_status near_status(const struct link *link);

/* The spec's way to install and to remove a routine. */
long install(int port, int code, long line, short (*routine)(short));
long uninstall(int port, int code, long line, short (*routine)(short));

#define CALLS_MAX 20000

/* The arguments that some routines were given, in order. One thread may add. */
struct calls {
	atomic_int count;
	short d0[CALLS_MAX];
};

short record(struct calls *calls, short d0);
/* Within WAIT_MS there are @count calls, and soon after no more. */
bool expect_calls(struct calls *calls, int count);

/* Defines a routine that records its argument in NAME_calls and returns it. */
#define RECORDER(name)							\
	static struct calls name##_calls;				\
	static RETROTTY_CALLBACK short name(short d0)			\
	{								\
		return record(&name##_calls, d0);			\
	}								\
	struct calls

/*
 * Run @function in a child, which then sleeps until it is killed. Returns its
 * process id once @function has returned true.
 */
pid_t start_child(bool (*function)(void *arg), void *arg);
void kill_child(pid_t child);

/* What would be @value if cut to 32 bits; where long has no more, the largest. */
#if __SIZEOF_LONG__ > 4
#define BEYOND_32_BITS(value) ((1L << 32) + (value))
#else
#define BEYOND_32_BITS(value) (__LONG_MAX__ | (value))
#endif

#endif
