// SPDX-License-Identifier: MIT
/*
 * Prints what arrives on a port, with a BPF hook that turns the line endings of all
 * three systems (CR LF, CR and LF) into LF before any reader sees them.
 */
#include <errno.h>
#include <linux/filter.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>

#include <retrotty.h>

/* A program returns its next state in the high half. Ours is 1 just after a CR. */
#define AFTER_CR (1 << 16)

static const struct sock_filter program[] = {
	BPF_STMT(BPF_LD | BPF_W | BPF_ABS, RETROTTY_BPF_BYTE),
	BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, '\r', 0, 1),
	BPF_STMT(BPF_RET | BPF_K, AFTER_CR | '\n'),
	BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, '\n', 1, 0),
	BPF_STMT(BPF_RET | BPF_A, 0),
	/* An LF is dropped if its CR has ended the line already. */
	BPF_STMT(BPF_LD | BPF_W | BPF_ABS, RETROTTY_BPF_STATE),
	BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, 0, 0, 1),
	BPF_STMT(BPF_RET | BPF_K, '\n'),
	BPF_STMT(BPF_RET | BPF_K, RETROTTY_BPF_NONE),
};

/* Returns the error that ended it. */
static ssize_t print_input(struct retrotty_port *port)
{
	struct pollfd input = { .fd = retrotty_claim_fd(port), .events = POLLIN };
	char buf[256];
	struct retrotty_read request = { .buf = (uintptr_t)buf, .len = sizeof(buf) };
	ssize_t count;

	while ((count = retrotty_read(port, &request)) >= 0) {
		fwrite(buf, 1, count, stdout);
		fflush(stdout);
		poll(&input, 1, -1);
	}
	return count;
}

int main(int argc, char **argv)
{
	const struct retrotty_claim claim = { .access = RETROTTY_RX };
	const struct retrotty_hook hook = {
		.direction = RETROTTY_RX,
		.program = (uintptr_t)program,
		.nr_insns = sizeof(program) / sizeof(*program),
	};
	struct retrotty_port *port;

	if (argc != 2) {
		fprintf(stderr, "usage: bpf-newlines PORT\n");
		return 2;
	}
	/* The hook lasts as long as its descriptor. EIO is the end of the port. */
	if (retrotty_open(argv[1], &claim, &port) || retrotty_hook(port, &hook) < 0 ||
	    print_input(port) != -EIO) {
		fprintf(stderr, "bpf-newlines: %s\n", retrotty_error());
		return 1;
	}
	retrotty_close(port);
	return 0;
}
