// SPDX-License-Identifier: MIT
/* Hatari's segments and I/O tables. */
#include <ctype.h>
#include <errno.h>
#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "image.h"
#include "internal.h"
#include "preload.h"

#define ROWS_MIN	50
/* The ST's, the STE's and the TT's. The Falcon's modem port is not on the MFP. */
#define TABLES		3

typedef ElfW(Phdr) elf_segment;

struct image image;
static struct io_row *tables[TABLES];

static bool has_banner(const char *text, const char *end)
{
	while ((text = memmem(text, end - text, HATARI_BANNER, strlen(HATARI_BANNER)))) {
		text += strlen(HATARI_BANNER);
		if (text < end && isdigit((unsigned char)*text))
			return true;
	}
	return false;
}

static int map_program(struct dl_phdr_info *info, size_t size, void *is_hatari)
{
	(void)size;
	image.base = (char *)info->dlpi_phdr - ((uintptr_t)info->dlpi_phdr - info->dlpi_addr);
	/* Backwards: constants come after the code, which is large and need not be paged in. */
	for (int i = info->dlpi_phnum - 1; i >= 0; i--) {
		const elf_segment *segment = &info->dlpi_phdr[i];
		char *start = image.base + segment->p_vaddr, *end = start + segment->p_filesz;

		if (segment->p_type != PT_LOAD)
			continue;
		if (segment->p_flags & PF_X && !image.code.start)
			image.code = (struct span){ start, end };
		if (!(segment->p_flags & PF_W)) {
			*(bool *)is_hatari = *(bool *)is_hatari || has_banner(start, end);
		} else if (!image.data.start) {
			image.data = (struct span){ start, end };
			image.variables = (struct span){ end, start + segment->p_memsz };
		} else if (end + getpagesize() >= image.data.start) {
			/* Some linkers give the tables a segment of their own. */
			image.data.start = start;
		}
	}
	return 1;	/* the first object is the program */
}

bool image_is_hatari(void)
{
	bool is_hatari = false;

	image = (struct image){};
	dl_iterate_phdr(map_program, &is_hatari);
	return is_hatari;
}

bool image_has_function(io_handler function)
{
	return (uintptr_t)function >= (uintptr_t)image.code.start &&
	       (uintptr_t)function < (uintptr_t)image.code.end;
}

/* The pages stay writable: without RELRO they are shared with variables. */
int image_unlock(void *start, size_t size)
{
	size_t offset = (uintptr_t)start % getpagesize();

	if (mprotect((char *)start - offset, offset + size, PROT_READ | PROT_WRITE))
		return rt_fail(errno, "its tables cannot be changed: %m");
	return 0;
}

/* How many rows the table at @rows has; 0 if it is none. */
static size_t count_rows(const struct io_row *rows)
{
	const struct io_row *row = rows;

	for (; (char *)(row + 1) <= image.data.end; row++) {
		if (!row->address)
			return row - rows < ROWS_MIN ? 0 : row - rows;
		if (row->address < IO_FIRST || row->address > IO_LAST || row->span < 1 ||
		    !image_has_function(row->read) || !image_has_function(row->write))
			break;
	}
	return 0;
}

static struct io_row *find_row(struct io_row *rows, uint32_t address)
{
	while (rows->address && rows->address != address)
		rows++;
	return rows->address ? rows : NULL;
}

/* All machines that have the address must treat it alike. */
static int learn_row(struct io_row *rows, uint32_t address, int span, bool required,
		     struct io_row *stock)
{
	const struct io_row *row = find_row(rows, address);

	if (row && !stock->address)
		*stock = *row;
	if (row ? row->span != span || row->read != stock->read || row->write != stock->write :
		  required)
		return rt_fail(ENOEXEC, "its I/O tables have an unknown shape at $%06X", address);
	return 0;
}

static int learn_table(struct io_row *rows)
{
	int err = learn_row(rows, SCC_BASE, SCC_SPAN, false, &image.scc);

	for (unsigned int reg = MFP_GPIP; !err && reg < MFP_REGISTERS; reg += 2)
		err = learn_row(rows, MFP_BASE + reg, 1, true, &image.mfp[reg]);
	for (unsigned int i = 0; !err && i < ARRAY_SIZE(image.psg); i++)
		err = learn_row(rows, PSG_BASE + i, 1, i % 2 == 0, &image.psg[i]);
	return err;
}

static void mix(uintptr_t address)
{
	image.fingerprint = image.fingerprint * 31 + (uint32_t)(address - (uintptr_t)image.base);
}

int image_inspect(void)
{
	size_t found = 0;
	int err = 0;

	mix((uintptr_t)image.variables.start);
	mix((uintptr_t)image.variables.end);
	for (char *at = image.data.start + -(uintptr_t)image.data.start % sizeof(void *);
	     !err && at < image.data.end; at += sizeof(void *)) {
		struct io_row *rows = (struct io_row *)at;
		size_t count = count_rows(rows);

		if (!count)
			continue;
		for (size_t i = 0; i < count; i++)
			mix((uintptr_t)rows[i].write);
		at += count * sizeof(*rows);
		if (find_row(rows, FALCON_ONLY)) {
			image.falcon = *find_row(rows, FALCON_ONLY);
		} else if (found++ < TABLES) {
			tables[found - 1] = rows;
			err = learn_table(rows);
			if (!err)
				err = image_unlock(rows, count * sizeof(*rows));
		}
	}
	if (!err && (found != TABLES || !image.falcon.address))
		return rt_fail(ENOEXEC, "it has I/O tables for %zu machines, not for %d",
			       found + !!image.falcon.address, TABLES + 1);
	return err;
}

void image_patch(uint32_t address, io_handler read, io_handler write)
{
	for (size_t i = 0; i < TABLES; i++) {
		struct io_row *row = find_row(tables[i], address);

		if (row && read)
			row->read = read;
		if (row && write)
			row->write = write;
	}
}
