/* SPDX-License-Identifier: MIT */
/* The calls of dos.library. After a failure, IoErr() has the reason. */
#ifndef RETROTTY_AMIGA_CLIB_DOS_PROTOS_H
#define RETROTTY_AMIGA_CLIB_DOS_PROTOS_H

#include <stdarg.h>

#include <dos/datetime.h>
#include <dos/dos.h>
#include <dos/dosextens.h>
#include <dos/rdargs.h>
#include <dos/var.h>
#include <exec/calls.h>
#include <utility/tagitem.h>

/* These link with -lretrotty alone. */
#ifndef RETROTTY_LEGACY
#define CheckSignal	retrotty_amiga_check_signal
#define Delay		retrotty_amiga_delay
#endif

/* Clears the signals in @mask and returns those of them that were set. */
RETROTTY_AMIGA_CALL(LONG, CheckSignal, check_signal, (LONG mask));
/* Sleeps for @ticks fiftieths of a second. */
RETROTTY_AMIGA_CALL(void, Delay, delay, (LONG ticks));

RETROTTY_AMIGA_CALL(LONG, IoErr, io_err, (void));
RETROTTY_AMIGA_CALL(LONG, SetIoErr, set_io_err, (LONG error));
RETROTTY_AMIGA_CALL(LONG, Fault, fault, (LONG error, const void *header, void *buffer, LONG size));
RETROTTY_AMIGA_CALL(LONG, PrintFault, print_fault, (LONG error, const void *header));

/* A Linux file, SER:, AUX:, NIL:, or the terminal as *, CONSOLE:, CON: or RAW: */
RETROTTY_AMIGA_CALL(BPTR, Open, open, (const void *name, LONG mode));
RETROTTY_AMIGA_CALL(LONG, Close, close, (BPTR file));
RETROTTY_AMIGA_CALL(LONG, Read, read, (BPTR file, void *buffer, LONG length));
RETROTTY_AMIGA_CALL(LONG, Write, write, (BPTR file, const void *data, LONG length));
/* Returns the old position. */
RETROTTY_AMIGA_CALL(LONG, Seek, seek, (BPTR file, LONG offset, LONG origin));
RETROTTY_AMIGA_CALL(LONG, WaitForChar, wait_for_char, (BPTR file, LONG microseconds));
RETROTTY_AMIGA_CALL(LONG, IsInteractive, is_interactive, (BPTR file));
RETROTTY_AMIGA_CALL(LONG, SetMode, set_mode, (BPTR file, LONG raw));
RETROTTY_AMIGA_CALL(BPTR, Input, input, (void));
RETROTTY_AMIGA_CALL(BPTR, Output, output, (void));
RETROTTY_AMIGA_CALL(BPTR, ErrorOutput, error_output, (void));
RETROTTY_AMIGA_CALL(BPTR, SelectInput, select_input, (BPTR file));
RETROTTY_AMIGA_CALL(BPTR, SelectOutput, select_output, (BPTR file));

/* Nothing is buffered, so these mix freely with Read() and Write(). */
RETROTTY_AMIGA_CALL(LONG, FGetC, fgetc, (BPTR file));
RETROTTY_AMIGA_CALL(LONG, UnGetC, ungetc, (BPTR file, LONG byte));
RETROTTY_AMIGA_WIDE(STRPTR, FGets, fgets, (BPTR file, void *buffer, ULONG size));
RETROTTY_AMIGA_CALL(LONG, FRead, fread, (BPTR file, void *buffer, ULONG size, ULONG count));
RETROTTY_AMIGA_CALL(LONG, FPutC, fputc, (BPTR file, LONG byte));
RETROTTY_AMIGA_CALL(LONG, FPuts, fputs, (BPTR file, const void *text));
RETROTTY_AMIGA_CALL(LONG, FWrite, fwrite, (BPTR file, const void *data, ULONG size, ULONG count));
RETROTTY_AMIGA_CALL(LONG, PutStr, put_str, (const void *text));
RETROTTY_AMIGA_CALL(LONG, WriteChars, write_chars, (const void *data, ULONG length));
RETROTTY_AMIGA_CALL(LONG, Flush, flush, (BPTR file));

RETROTTY_AMIGA_CALL(LONG, DoPkt, do_pkt, (struct MsgPort *port, LONG action, SIPTR a, SIPTR b,
		    SIPTR c, SIPTR d, SIPTR e));
RETROTTY_AMIGA_CALL(void, SendPkt, send_pkt,
		    (struct DosPacket *packet, struct MsgPort *port, struct MsgPort *reply));
RETROTTY_AMIGA_WIDE(struct MsgPort *, GetConsoleTask, get_console_task, (void));

/* A lock names a file or a directory, and keeps nobody out. */
RETROTTY_AMIGA_CALL(BPTR, Lock, lock, (const void *name, LONG access));
RETROTTY_AMIGA_CALL(BPTR, DupLock, dup_lock, (BPTR lock));
RETROTTY_AMIGA_CALL(void, UnLock, unlock, (BPTR lock));
RETROTTY_AMIGA_CALL(LONG, Examine, examine, (BPTR lock, struct FileInfoBlock *info));
RETROTTY_AMIGA_CALL(LONG, ExNext, ex_next, (BPTR lock, struct FileInfoBlock *info));
RETROTTY_AMIGA_CALL(LONG, ExamineFH, examine_fh, (BPTR file, struct FileInfoBlock *info));
RETROTTY_AMIGA_CALL(BPTR, CreateDir, create_dir, (const void *name));
RETROTTY_AMIGA_CALL(BPTR, CurrentDir, current_dir, (BPTR lock));
RETROTTY_AMIGA_CALL(LONG, DeleteFile, delete_file, (const void *name));
RETROTTY_AMIGA_CALL(LONG, Rename, rename, (const void *from, const void *to));
RETROTTY_AMIGA_WIDE(STRPTR, FilePart, file_part, (const void *path));
RETROTTY_AMIGA_WIDE(STRPTR, PathPart, path_part, (const void *path));
RETROTTY_AMIGA_CALL(LONG, AddPart, add_part, (void *path, const void *name, ULONG size));

/* For DOS_FIB, DOS_RDARGS and DOS_STDPKT */
RETROTTY_AMIGA_WIDE(APTR, AllocDosObject, alloc_dos_object, (ULONG kind, const void *tags));
RETROTTY_AMIGA_CALL(void, FreeDosObject, free_dos_object, (ULONG kind, APTR object));

/* The local time */
RETROTTY_AMIGA_WIDE(struct DateStamp *, DateStamp, date_stamp, (struct DateStamp *date));
/* Negative if @first is the later one */
RETROTTY_AMIGA_CALL(LONG, CompareDates, compare_dates,
		    (const struct DateStamp *first, const struct DateStamp *second));
RETROTTY_AMIGA_CALL(LONG, DateToStr, date_to_str, (struct DateTime *date));

RETROTTY_AMIGA_WIDE(struct Process *, CreateNewProc, create_new_proc, (const struct TagItem *tags));
RETROTTY_AMIGA_WIDE(struct CommandLineInterface *, Cli, cli, (void));
RETROTTY_AMIGA_CALL(void, Exit, exit, (LONG status));
/* Fails: there is no AmigaDOS shell. */
RETROTTY_AMIGA_CALL(LONG, Execute, execute, (const void *command, BPTR input, BPTR output));
RETROTTY_AMIGA_CALL(LONG, SystemTagList, system_tag_list, (const void *command, const void *tags));
RETROTTY_AMIGA_CALL(LONG, GetVar, get_var, (const void *name, void *buffer, LONG size, LONG flags));

RETROTTY_AMIGA_WIDE(struct RDArgs *, ReadArgs, read_args,
		    (const void *pattern, void *results, struct RDArgs *state));
RETROTTY_AMIGA_CALL(void, FreeArgs, free_args, (struct RDArgs *state));
RETROTTY_AMIGA_WIDE(STRPTR, GetArgStr, get_arg_str, (void));
/* Returns the number of characters taken, or -1. */
RETROTTY_AMIGA_CALL(LONG, StrToLong, str_to_long, (const void *text, void *value));

/* These take a LONG for %d and %ld alike. */
RETROTTY_AMIGA_VARIADIC(LONG, Printf, (const void *format, ...));
RETROTTY_AMIGA_VARIADIC(LONG, FPrintf, (BPTR file, const void *format, ...));
RETROTTY_AMIGA_EXTERN struct Process *CreateNewProcTags(ULONG tag, ...);

/* For the calls above and the macro below */
RETROTTY_AMIGA_EXTERN LONG retrotty_amiga_print(BPTR file, const void *format, va_list values);
RETROTTY_AMIGA_EXTERN struct RDArgs *retrotty_amiga_read_args_into(const void *pattern,
	void *results, struct RDArgs *state, size_t size, size_t type_size, size_t item_size);

#ifdef RETROTTY_AMIGA_REDECLARABLE
#pragma GCC system_header
#define AddPart(...) RETROTTY_CALL(AddPart, __VA_ARGS__)
#define AllocDosObject(...) RETROTTY_CALL(AllocDosObject, __VA_ARGS__)
#define Close(...) RETROTTY_CALL(Close, __VA_ARGS__)
#define CompareDates(...) RETROTTY_CALL(CompareDates, __VA_ARGS__)
#define CreateDir(...) RETROTTY_CALL(CreateDir, __VA_ARGS__)
#define CreateNewProc(...) RETROTTY_CALL(CreateNewProc, __VA_ARGS__)
#define CurrentDir(...) RETROTTY_CALL(CurrentDir, __VA_ARGS__)
#define DateStamp(...) RETROTTY_CALL(DateStamp, __VA_ARGS__)
#define DateToStr(...) RETROTTY_CALL(DateToStr, __VA_ARGS__)
#define DeleteFile(...) RETROTTY_CALL(DeleteFile, __VA_ARGS__)
#define DoPkt(...) RETROTTY_CALL(DoPkt, __VA_ARGS__)
#define DupLock(...) RETROTTY_CALL(DupLock, __VA_ARGS__)
#define ExNext(...) RETROTTY_CALL(ExNext, __VA_ARGS__)
#define Examine(...) RETROTTY_CALL(Examine, __VA_ARGS__)
#define ExamineFH(...) RETROTTY_CALL(ExamineFH, __VA_ARGS__)
#define Execute(...) RETROTTY_CALL(Execute, __VA_ARGS__)
#define Exit(...) RETROTTY_CALL(Exit, __VA_ARGS__)
#define FGetC(...) RETROTTY_CALL(FGetC, __VA_ARGS__)
#define FGets(...) RETROTTY_CALL(FGets, __VA_ARGS__)
#define FPutC(...) RETROTTY_CALL(FPutC, __VA_ARGS__)
#define FPuts(...) RETROTTY_CALL(FPuts, __VA_ARGS__)
#define FRead(...) RETROTTY_CALL(FRead, __VA_ARGS__)
#define FWrite(...) RETROTTY_CALL(FWrite, __VA_ARGS__)
#define Fault(...) RETROTTY_CALL(Fault, __VA_ARGS__)
#define FilePart(...) RETROTTY_CALL(FilePart, __VA_ARGS__)
#define Flush(...) RETROTTY_CALL(Flush, __VA_ARGS__)
#define FreeArgs(...) RETROTTY_CALL(FreeArgs, __VA_ARGS__)
#define FreeDosObject(...) RETROTTY_CALL(FreeDosObject, __VA_ARGS__)
#define GetVar(...) RETROTTY_CALL(GetVar, __VA_ARGS__)
#define IsInteractive(...) RETROTTY_CALL(IsInteractive, __VA_ARGS__)
#define Lock(...) RETROTTY_CALL(Lock, __VA_ARGS__)
#define Open(...) RETROTTY_CALL(Open, __VA_ARGS__)
#define PathPart(...) RETROTTY_CALL(PathPart, __VA_ARGS__)
#define PrintFault(...) RETROTTY_CALL(PrintFault, __VA_ARGS__)
#define PutStr(...) RETROTTY_CALL(PutStr, __VA_ARGS__)
#define Read(...) RETROTTY_CALL(Read, __VA_ARGS__)
#define Rename(...) RETROTTY_CALL(Rename, __VA_ARGS__)
#define Seek(...) RETROTTY_CALL(Seek, __VA_ARGS__)
#define SelectInput(...) RETROTTY_CALL(SelectInput, __VA_ARGS__)
#define SelectOutput(...) RETROTTY_CALL(SelectOutput, __VA_ARGS__)
#define SendPkt(...) RETROTTY_CALL(SendPkt, __VA_ARGS__)
#define SetIoErr(...) RETROTTY_CALL(SetIoErr, __VA_ARGS__)
#define SetMode(...) RETROTTY_CALL(SetMode, __VA_ARGS__)
#define StrToLong(...) RETROTTY_CALL(StrToLong, __VA_ARGS__)
#define UnGetC(...) RETROTTY_CALL(UnGetC, __VA_ARGS__)
#define UnLock(...) RETROTTY_CALL(UnLock, __VA_ARGS__)
#define WaitForChar(...) RETROTTY_CALL(WaitForChar, __VA_ARGS__)
#define Write(...) RETROTTY_CALL(Write, __VA_ARGS__)
#define WriteChars(...) RETROTTY_CALL(WriteChars, __VA_ARGS__)
#ifndef RETROTTY_LEGACY
#define retrotty_amiga_check_signal(...) RETROTTY_CALL(retrotty_amiga_check_signal, __VA_ARGS__)
#define retrotty_amiga_delay(...) RETROTTY_CALL(retrotty_amiga_delay, __VA_ARGS__)
#endif
#endif

/* The results are LONGs in one program and pointers in the next. Their sizes tell which. */
#ifndef RETROTTY_LIBRARY
#define ReadArgs(pattern, results, state) \
	retrotty_amiga_read_args_into(pattern, results, state, __builtin_object_size(results, 1), \
				      sizeof(results), sizeof(*(__typeof__((results) + 0))0))
#endif

#endif /* RETROTTY_AMIGA_CLIB_DOS_PROTOS_H */
