/* SPDX-License-Identifier: MIT */
/*
 * The program that the adapter has been loaded into. No symbol is used: Hatari's
 * I/O tables are known by their shape, and a trial run finds the rest.
 */
#ifndef HATARI_IMAGE_H
#define HATARI_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mfp.h"

#define IO_FIRST	0xff8000U
#define IO_LAST		0xffffffU
#define TT_MFP_BASE	0xfffa80U
#define SCC_BASE	0xff8c80U
#define SCC_SPAN	8
/* A register of the Falcon's video chip */
#define FALCON_ONLY	0xff8282U

typedef void (*io_handler)(void);

/* A row of a machine's table. The last has the address 0. */
struct io_row {
	uint32_t address;
	int span;
	io_handler read;
	io_handler write;
};

struct span {
	char *start;
	char *end;
};

/**
 * struct image - what can be known without running it
 * @base: where it was loaded
 * @code: its functions
 * @data: its tables, and its variables that have a first value
 * @variables: those that start as zero
 * @fingerprint: tells it from another build
 * @mfp: Hatari's own handlers for the MFP's registers, by &enum mfp_register
 * @psg: for the sound chip's four addresses
 * @scc: for the SCC
 * @falcon: for FALCON_ONLY
 */
extern struct image {
	char *base;
	struct span code;
	struct span data;
	struct span variables;
	uint32_t fingerprint;
	struct io_row mfp[MFP_REGISTERS];
	struct io_row psg[4];
	struct io_row scc;
	struct io_row falcon;
} image;

bool image_is_hatari(void);

/* Fills in the image. Returns 0, or a negative errno with a cause for retrotty_error(). */
int image_inspect(void);

bool image_has_function(io_handler function);

/* Lets us write to a part of the data. Returns as image_inspect() does. */
int image_unlock(void *start, size_t size);

/*
 * Gives an address of the MFP or the sound chip other handlers, on all machines
 * but the Falcon, before Hatari has started. NULL leaves one as it is.
 */
void image_patch(uint32_t address, io_handler read, io_handler write);

#endif /* HATARI_IMAGE_H */
