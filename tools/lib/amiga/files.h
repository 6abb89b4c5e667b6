/* SPDX-License-Identifier: MIT */
/* What the parts of dos.library share. */
#ifndef RT_AMIGA_FILES_H
#define RT_AMIGA_FILES_H

#include <stdatomic.h>
#include <time.h>

#include <devices/serial.h>

#include "amiga.h"

/* Refuses a call as rt_amiga_refuse() does, and sets IoErr(). */
#define rt_amiga_dos_refuse(error, ...) (rt_amiga_refuse(__VA_ARGS__), SetIoErr(error))

/* A WaitForChar() that is no longer than this is a poll. */
#define RT_AMIGA_GLANCE_US 100

struct rt_file;

/**
 * struct rt_file_kind - what is behind a file. A failure sets IoErr() and gives -1.
 * @read: waits for the end, or else for a byte or all that @fills asks
 * @write: writes all
 * @wait: whether a byte or the end comes before rt_ticks(RT_US_PER_SECOND) is @due_us
 * @close: at Close(), when other threads may still be reading; may be NULL
 */
struct rt_file_kind {
	int32_t (*read)(struct rt_file *file, uint8_t *buffer, LONG length);
	int32_t (*write)(struct rt_file *file, const uint8_t *data, LONG length);
	bool (*wait)(struct rt_file *file, int64_t due_us);
	void (*close)(struct rt_file *file);
};

/**
 * struct rt_file - an open file
 * @handle: what its BPTR points to
 * @port: takes its packets
 * @next: the next open file
 * @refs: the list's reference, and one for each call or packet in progress
 * @kind: its operations
 * @fills: Read() waits for all that it was asked for
 * @standard: one of the program's first three, which stay open
 * @ahead: a byte that was put back or waited for; or -1
 * @last: the last byte of FGetC(), or -1
 * @lanes: the latest thread with a packet that reads, and with any other
 * @in: Linux's descriptor to read, or -1
 * @out: the one to write
 * @owns: they end with the file
 * @raw: it has put the terminal into raw mode
 * @name: for ExamineFH()
 * @serial: the request that opened SER:
 * @fault: an io_Error that the next read of SER: reports
 */
struct rt_file {
	struct FileHandle handle;
	struct MsgPort port;
	struct rt_file *next;
	unsigned int refs;
	const struct rt_file_kind *kind;
	bool fills;
	bool standard;
	atomic_int ahead;
	atomic_int last;
	struct {
		pthread_t thread;
		bool used;
	} lanes[2];
	int in, out;
	bool owns;
	bool raw;
	char name[sizeof(((struct FileInfoBlock *)0)->fib_FileName)];
	struct IOExtSer serial;
	atomic_schar fault;
};

/* file.c. A get that finds no such file sets IoErr() and gives NULL. */
struct rt_file *rt_amiga_file_get(BPTR handle);
struct rt_file *rt_amiga_file_of_port(const struct MsgPort *port);
void rt_amiga_file_put(struct rt_file *file);
void rt_amiga_give_standard_files(struct Process *process);
/* Carries out a packet with the arguments that follow the file. */
LONG rt_amiga_file_act(struct rt_file *file, LONG action, SIPTR first, SIPTR second);

/* file-linux.c */
void rt_amiga_use_descriptors(struct rt_file *file, int in, int out);
bool rt_amiga_open_path(struct rt_file *file, const char *path, LONG mode);
LONG rt_amiga_file_seek(struct rt_file *file, LONG offset, LONG origin);
LONG rt_amiga_file_set_mode(struct rt_file *file, bool raw);

/* file-serial.c: @options follow the colon */
bool rt_amiga_open_serial(struct rt_file *file, const char *options);

/* packet.c: false if @port is not a file's */
bool rt_amiga_take_packet(struct MsgPort *port, struct Message *message);

/* path.c: Linux's path for a name, or NULL with IoErr() set */
const char *rt_amiga_path(const char *name);

/* fault.c: sets IoErr() from errno, and returns @result. */
LONG rt_amiga_errno(LONG result);

/* text.c: the text that Printf() would write, for free(); or NULL */
char *rt_amiga_format(const char *format, va_list values, size_t *length);

/* time.c */
void rt_amiga_stamp(struct DateStamp *date, const struct timespec *time);

#endif /* RT_AMIGA_FILES_H */
