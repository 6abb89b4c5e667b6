/* SPDX-License-Identifier: MIT */
/* Seeded data, and threads that send or check it while a test does its part. */
#ifndef SELFTESTS_TRANSFER_H
#define SELFTESTS_TRANSFER_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Or this into a seed for data that holds neither XON (0x11) nor XOFF (0x13). */
#define PATTERN_NO_XONXOFF 0x80000000U

/* Fill @data with the bytes from @offset on of the endless pattern @seed. */
void pattern_fill(void *data, size_t size, uint32_t seed, size_t offset);

/* @data is what pattern_fill() makes from the same arguments. */
bool pattern_matches(const void *data, size_t size, uint32_t seed,
		     size_t offset);

/* Fill @data with 0 to 255. */
void pattern_all_values(uint8_t data[256]);

/**
 * struct transfer - one direction of a background transfer
 * @fd: a tty, or anything else that poll(), read() and write() work on
 * @seed: the pattern
 * @size: bytes to move
 * @chunk: most bytes per call, up to 4096; 0 for 4096
 * @pause_ms: sleep after each call, to make a slow reader or writer
 * @patience_ms: give up after this long without progress; 0 for WAIT_MS
 * @done: bytes moved so far, which may be watched
 * @ok: private
 * @thread: private
 *
 *	struct transfer out = { .fd = link->far_fd, .size = 65536, .seed = 1 };
 *
 *	ASSERT_EQ(0, transfer_send(&out));
 *	...
 *	EXPECT_TRUE(transfer_finish(&out));
 */
struct transfer {
	int fd;
	uint32_t seed;
	size_t size;
	size_t chunk;
	int pause_ms;
	int patience_ms;
	atomic_size_t done;
	bool ok;
	pthread_t thread;
};

/* Start a thread that writes the pattern. */
int transfer_send(struct transfer *transfer);

/* Start a thread that reads, and compares with the pattern. */
int transfer_receive(struct transfer *transfer);

/* Wait for the thread.  True if every byte was queued, or arrived intact. */
bool transfer_finish(struct transfer *transfer);

#endif
