// SPDX-License-Identifier: MIT
/* GEMDOS's calls for single characters, which go through the standard handles. */
#include <stdlib.h>
#include <unistd.h>

#include "atari.h"

#define CONTROL(letter)	((letter) & 0x1f)
#define DELETE		0x7f
#define CRAWIO_READ	0xff
/* Fgetchar's */
#define MODE_ECHO	0x02
#define END_OF_FILE	0xff1a

static long get_from(struct rt_atari_file *file, long handle, void *none)
{
	unsigned char byte;

	if (file->mode & RT_ATARI_IS_CONSOLE)
		return rt_atari_key();
	if (file->port)
		return rt_atari_port_getc(file, 0, none);
	return Fread((int)handle, 1, &byte) == 1 ? byte : END_OF_FILE;
}

static long get_char(int handle)
{
	return rt_atari_use_handle(handle, get_from, handle, NULL);
}

static long put_to(struct rt_atari_file *file, long handle, void *byte)
{
	if (file->port)
		return rt_atari_port_putc(file, *(unsigned char *)byte, NULL);
	return Fwrite((int)handle, 1, byte) == 1 ? E_OK : EWRITF;
}

static long put_char(int handle, int value)
{
	unsigned char byte = value;

	return rt_atari_use_handle(handle, put_to, handle, &byte) ? 0 : RT_ATARI_READY;
}

/* What comes through a pipe was not typed, and gets no echo. */
static bool wants_echo(void)
{
	struct rt_atari_file *file;
	bool echo;

	if (rt_atari_file_get(GSH_CONIN, &file))
		return false;
	echo = file->port || ((file->mode & RT_ATARI_IS_CONSOLE) && isatty(STDIN_FILENO));
	rt_atari_file_put(file);
	return echo;
}

long Crawcin(void)
{
	return get_char(GSH_CONIN);
}

long Cnecin(void)
{
	long key = Crawcin();

	if (key >= 0 && (char)key == CONTROL('C') && wants_echo())
		exit(TERM_CTRLC);
	return key;
}

long Cconin(void)
{
	long key = Cnecin();

	if (key >= 0 && (char)key && wants_echo())
		Cconout((int)key);
	return key;
}

long Crawio(int value)
{
	if ((short)value != CRAWIO_READ)
		return Cconout(value);
	return Cconis() ? Crawcin() : 0;
}

long Cconis(void)
{
	return Finstat(GSH_CONIN) > 0 ? RT_ATARI_READY : 0;
}

long Cconos(void)
{
	return Foutstat(GSH_CONOUT) > 0 ? RT_ATARI_READY : 0;
}

long Cconout(int value)
{
	return put_char(GSH_CONOUT, value);
}

long rt_atari_read_line(char *text, long size)
{
	bool echo = wants_echo();
	long len = 0;

	while (len < size) {
		long key = Cnecin();
		char byte = (char)key;

		if (key < 0 || key == END_OF_FILE)
			return len || key > 0 ? len : key;
		if (byte == '\r' || byte == '\n')
			break;
		if (byte == '\b' || byte == DELETE) {
			if (len && echo)
				Cconws("\b \b");
			len -= len > 0;
		} else if (byte) {
			text[len++] = byte;
			if (echo)
				Cconout(byte);
		}
	}
	if (echo)
		Cconout('\r');
	return len;
}

long Cconrs(void *line)
{
	_CCONLINE *record = line;
	long len = rt_atari_check_address(line, offsetof(_CCONLINE, buffer), true);

	if (len)
		return len;
	len = rt_atari_read_line((char *)line + offsetof(_CCONLINE, buffer), record->maxlen);
	record->actuallen = len < 0 ? 0 : len;
	return len < 0 ? len : E_OK;
}

long Cauxin(void)
{
	return get_char(GSH_AUX);
}

long Cauxis(void)
{
	return Finstat(GSH_AUX) > 0 ? RT_ATARI_READY : 0;
}

long Cauxos(void)
{
	return Foutstat(GSH_AUX) > 0 ? RT_ATARI_READY : 0;
}

long Cauxout(int value)
{
	return put_char(GSH_AUX, value);
}

long Fgetchar(int handle, int mode)
{
	long key = get_char(handle);

	if (key >= 0 && key != END_OF_FILE && (mode & MODE_ECHO))
		put_char(handle, (int)key);
	return key;
}

/* MiNT counts a character for a terminal as four bytes. */
long Fputchar(int handle, long value, int mode)
{
	(void)mode;
	return put_char(handle, (int)value) ? (long)sizeof(int32_t) : 0;
}
