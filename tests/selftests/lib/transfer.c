// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "port.h"
#include "system.h"
#include "transfer.h"
#include "wait.h"

#define BUFFER_SIZE 4096
#define XON 0x11
#define XOFF 0x13

/* A hash of the position, so that a lost or repeated block never matches. */
static uint8_t pattern_byte(uint32_t seed, size_t offset)
{
	uint32_t x = ((uint32_t)offset + seed * 0x632be5abU) * 0x9e3779b1U;
	uint8_t byte = (uint8_t)((x ^ x >> 15) * 0x85ebca6bU >> 24);

	if ((seed & PATTERN_NO_XONXOFF) && (byte == XON || byte == XOFF))
		return byte | 0x40;
	return byte;
}

void pattern_fill(void *data, size_t size, uint32_t seed, size_t offset)
{
	uint8_t *bytes = data;

	for (size_t i = 0; i < size; i++)
		bytes[i] = pattern_byte(seed, offset + i);
}

bool pattern_matches(const void *data, size_t size, uint32_t seed,
		     size_t offset)
{
	const uint8_t *bytes = data;

	for (size_t i = 0; i < size; i++) {
		uint8_t wanted = pattern_byte(seed, offset + i);

		if (bytes[i] != wanted)
			return bytes_match(&bytes[i], &wanted, 1, offset + i);
	}
	return true;
}

void pattern_all_values(uint8_t data[256])
{
	for (int i = 0; i < 256; i++)
		data[i] = (uint8_t)i;
}

static size_t next_size(const struct transfer *transfer)
{
	size_t left = transfer->size - transfer->done;
	size_t most = transfer->chunk;

	if (!most || most > BUFFER_SIZE)
		most = BUFFER_SIZE;
	return left < most ? left : most;
}

static int patience(const struct transfer *transfer)
{
	return transfer->patience_ms ? transfer->patience_ms : WAIT_MS;
}

/* Account for one call's result.  False if the transfer cannot go on. */
static bool moved(struct transfer *transfer, ssize_t count, const char *verb)
{
	if (count <= 0) {
		test_note("%s only %zu of %zu bytes: %s", verb,
			  (size_t)transfer->done, transfer->size,
			  count ? strerror(errno) : "end of file");
		return false;
	}
	transfer->done += (size_t)count;
	if (transfer->pause_ms)
		sleep_ms(transfer->pause_ms);
	return true;
}

static void *sender(void *arg)
{
	struct transfer *transfer = arg;
	uint8_t data[BUFFER_SIZE];
	size_t from = 0, size = 0;

	while (transfer->done < transfer->size) {
		ssize_t count;

		if (from == size) {
			from = 0;
			size = next_size(transfer);
			pattern_fill(data, size, transfer->seed,
				     transfer->done);
		}
		count = port_write_some(transfer->fd, data + from, size - from,
					patience(transfer));
		if (!moved(transfer, count, "sent"))
			return NULL;
		from += (size_t)count;
	}
	transfer->ok = true;
	return NULL;
}

static void *receiver(void *arg)
{
	struct transfer *transfer = arg;
	uint8_t data[BUFFER_SIZE];

	while (transfer->done < transfer->size) {
		ssize_t count = port_read_some(transfer->fd, data,
					       next_size(transfer),
					       patience(transfer));

		if (count > 0 && !pattern_matches(data, (size_t)count,
						  transfer->seed,
						  transfer->done))
			return NULL;
		if (!moved(transfer, count, "received"))
			return NULL;
	}
	transfer->ok = true;
	return NULL;
}

static int start(struct transfer *transfer, void *(*work)(void *))
{
	transfer->done = 0;
	transfer->ok = false;
	errno = pthread_create(&transfer->thread, NULL, work, transfer);
	return errno ? -1 : 0;
}

int transfer_send(struct transfer *transfer)
{
	return start(transfer, sender);
}

int transfer_receive(struct transfer *transfer)
{
	return start(transfer, receiver);
}

bool transfer_finish(struct transfer *transfer)
{
	return pthread_join(transfer->thread, NULL) == 0 && transfer->ok;
}
