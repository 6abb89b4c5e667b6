/* SPDX-License-Identifier: MIT */
/* The inside of the running Hatari, as far as the adapter needs it. */
#ifndef HATARI_IMAGE_H
#define HATARI_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef void (*io_handler)(void);

/**
 * struct image_hook - an address whose handlers the adapter takes over
 * @address: in the guest
 * @optional: not every machine has the address
 * @read_name: Hatari's handler, which must be the one in its tables; NULL to
 *	leave reading alone
 * @write_name: the same for writing
 * @read: filled in from @read_name
 * @write: filled in from @write_name
 */
struct image_hook {
	uint32_t address;
	bool optional;
	const char *read_name;
	const char *write_name;
	io_handler read;
	io_handler write;
};

/**
 * struct image - Hatari's variables and functions
 * @io_memory: holds the guest's addresses from IMAGE_IO_BASE on
 * @io_address: the address being accessed
 * @mfp: the main MFP, which starts with its registers in order
 * @psg: the sound chip's registers
 * @cycles: CPU cycles so far
 * @cycles_per_second: their rate
 * @interrupt: makes a channel of an MFP pending
 * @wait_state: charges cycles to the access
 */
struct image {
	uint8_t **io_memory;
	const uint32_t *io_address;
	uint8_t **mfp;
	const uint8_t *psg;
	const uint64_t *cycles;
	const uint32_t *cycles_per_second;
	void (*interrupt)(void *mfp, int channel, int delay);
	void (*wait_state)(int cycles);
};

#define IMAGE_IO_BASE 0xff0000U

/* The version of the running program, such as "2.4.1", or NULL if it is not Hatari. */
const char *image_version(void);

/*
 * Checks the version, the symbols and the tables, and changes nothing. Returns
 * 0, or a negative errno with a cause for retrotty_error().
 */
int image_inspect(struct image *image, struct image_hook *hooks, size_t count);

/* Puts the handlers in the tables, which have passed image_inspect(). */
int image_patch(const struct image_hook *hooks, size_t count, io_handler read, io_handler write);

#endif /* HATARI_IMAGE_H */
