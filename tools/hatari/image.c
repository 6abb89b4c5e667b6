// SPDX-License-Identifier: MIT
/* Finding our way in an unmodified Hatari, by the symbols that it exports. */
#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "image.h"
#include "internal.h"
#include "preload.h"

#define IO_FIRST	0xff8000U
#define IO_LAST		0xffffffU

typedef ElfW(Sym) elf_symbol;
typedef ElfW(Phdr) elf_segment;

/* A row of a machine's table. The last has the address 0. */
struct io_row {
	uint32_t address;
	int span;
	io_handler read;
	io_handler write;
};

/* Later versions set DCD and CTS by themselves. */
static const char *const versions[] = { "2.4.", "2.5." };

/* The Falcon's modem port is not on the MFP. */
static const char *const tables[] = { "IoMemTable_ST", "IoMemTable_STE", "IoMemTable_TT" };

static const char *find_version(const char *text, const char *end)
{
	while ((text = memmem(text, end - text, HATARI_BANNER, strlen(HATARI_BANNER)))) {
		size_t len;

		text += strlen(HATARI_BANNER);
		len = strnlen(text, end - text);
		/* The window's title has the version and nothing after it. */
		if (text + len < end && isdigit((unsigned char)*text) && !strchr(text, ' '))
			return text;
	}
	return NULL;
}

static int search_program(struct dl_phdr_info *info, size_t size, void *version)
{
	const char *base = (const char *)info->dlpi_phdr;

	(void)size;
	base -= (uintptr_t)base - info->dlpi_addr;
	/* Constants come after the code, which is large and need not be paged in. */
	for (int i = info->dlpi_phnum - 1; i >= 0 && !*(const char **)version; i--) {
		const elf_segment *segment = &info->dlpi_phdr[i];
		const char *start = base + segment->p_vaddr;

		if (segment->p_type == PT_LOAD && (segment->p_flags & (PF_R | PF_W)) == PF_R)
			*(const char **)version = find_version(start, start + segment->p_filesz);
	}
	return 1;	/* the first object is the program */
}

const char *image_version(void)
{
	static const char *version;

	if (!version)
		dl_iterate_phdr(search_program, &version);
	return version;
}

static int check_version(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(versions); i++)
		if (!strncmp(image_version(), versions[i], strlen(versions[i])))
			return 0;
	return rt_fail(ENOEXEC, "version %s is not 2.4 or 2.5", image_version());
}

/* Stores the address of @name at @pointer. Returns the symbol's size, or a negative errno. */
static ssize_t find(const char *name, void *pointer)
{
	void *address = dlsym(RTLD_DEFAULT, name);
	void *symbol = NULL;
	Dl_info info;

	memcpy(pointer, &address, sizeof(address));
	if (!address || !dladdr1(address, &info, &symbol, RTLD_DL_SYMENT) || !symbol)
		return rt_fail(ENOEXEC, "it does not export %s", name);
	return (ssize_t)((const elf_symbol *)symbol)->st_size;
}

static int find_symbols(struct image *image)
{
	const struct {
		const char *name;
		void *pointer;
		ssize_t size;	/* 0 for a function */
	} symbols[] = {
		{ "IOmemory", &image->io_memory, sizeof(void *) },
		{ "IoAccessCurrentAddress", &image->io_address, sizeof(uint32_t) },
		{ "pMFP_Main", &image->mfp, sizeof(void *) },
		{ "PSGRegisters", &image->psg, 16 },
		{ "CyclesGlobalClockCounter", &image->cycles, sizeof(uint64_t) },
		{ "MFP_InputOnChannel", &image->interrupt, 0 },
		{ "M68000_WaitState", &image->wait_state, 0 },
	};
	const uint32_t *clocks;
	ssize_t size;

	for (size_t i = 0; i < ARRAY_SIZE(symbols); i++) {
		size = find(symbols[i].name, symbols[i].pointer);
		if (size < 0)
			return (int)size;
		if (symbols[i].size && size != symbols[i].size)
			return rt_fail(ENOEXEC, "its %s has an unknown size", symbols[i].name);
	}

	/* 23 or 24 frequencies, of which the last is the CPU's present one. */
	size = find("MachineClocks", &clocks);
	if (size < 0)
		return (int)size;
	if (size != 23 * sizeof(*clocks) && size != 24 * sizeof(*clocks))
		return rt_fail(ENOEXEC, "its MachineClocks has an unknown size");
	image->cycles_per_second = clocks + size / sizeof(*clocks) - 1;
	return 0;
}

static int find_handlers(struct image_hook *hook)
{
	ssize_t size = hook->read_name ? find(hook->read_name, &hook->read) : 0;

	if (size >= 0 && hook->write_name)
		size = find(hook->write_name, &hook->write);
	return size < 0 ? (int)size : 0;
}

static bool rows_are_sound(const struct io_row *rows, size_t size)
{
	size_t count = size / sizeof(*rows);

	if (!count || size % sizeof(*rows) || rows[count - 1].address)
		return false;
	for (size_t i = 0; i < count - 1; i++)
		if (rows[i].address < IO_FIRST || rows[i].address > IO_LAST || rows[i].span < 1 ||
		    !rows[i].read || !rows[i].write)
			return false;
	return true;
}

static bool hook_fits(const struct io_row *rows, const struct image_hook *hook)
{
	unsigned int found = 0;

	for (const struct io_row *row = rows; row->address; row++) {
		if (row->address != hook->address)
			continue;
		if (row->span != 1 || (hook->read && row->read != hook->read) ||
		    (hook->write && row->write != hook->write))
			return false;
		found++;
	}
	return found == 1 || (!found && hook->optional);
}

static int check_table(const char *name, const struct image_hook *hooks, size_t count)
{
	const struct io_row *rows;
	ssize_t size = find(name, &rows);

	if (size < 0)
		return (int)size;
	if (!rows_are_sound(rows, size))
		return rt_fail(ENOEXEC, "its %s has an unknown shape", name);
	for (size_t i = 0; i < count; i++)
		if (!hook_fits(rows, &hooks[i]))
			return rt_fail(ENOEXEC, "its %s has an unknown shape at $%06X", name,
				       hooks[i].address);
	return 0;
}

int image_inspect(struct image *image, struct image_hook *hooks, size_t count)
{
	int err = check_version();

	if (!err)
		err = find_symbols(image);
	for (size_t i = 0; !err && i < count; i++)
		err = find_handlers(&hooks[i]);
	for (size_t i = 0; !err && i < ARRAY_SIZE(tables); i++)
		err = check_table(tables[i], hooks, count);
	return err;
}

static void patch_row(struct io_row *row, const struct image_hook *hook, io_handler read,
		      io_handler write)
{
	if (row->address == hook->address && hook->read)
		row->read = read;
	if (row->address == hook->address && hook->write)
		row->write = write;
}

/* The pages stay writable: without RELRO they are shared with variables. */
int image_patch(const struct image_hook *hooks, size_t count, io_handler read, io_handler write)
{
	for (size_t t = 0; t < ARRAY_SIZE(tables); t++) {
		struct io_row *rows;
		ssize_t size = find(tables[t], &rows);
		size_t offset = (uintptr_t)rows % getpagesize();

		if (size < 0)
			return (int)size;
		if (mprotect((char *)rows - offset, offset + size, PROT_READ | PROT_WRITE))
			return rt_fail(errno, "cannot change %s: %m", tables[t]);
		for (struct io_row *row = rows; row->address; row++)
			for (size_t i = 0; i < count; i++)
				patch_row(row, &hooks[i], read, write);
	}
	return 0;
}
