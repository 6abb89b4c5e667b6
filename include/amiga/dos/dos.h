/* SPDX-License-Identifier: MIT */
/* Files, dates, errors, the break signals and exit codes. */
#ifndef RETROTTY_AMIGA_DOS_DOS_H
#define RETROTTY_AMIGA_DOS_DOS_H

#include <exec/types.h>

#define DOSNAME			"dos.library"

#define DOSTRUE			(-1)
#define DOSFALSE		0

/* A quarter of an address. Whatever dos points to with one is below 2 GiB. */
typedef LONG BPTR;
typedef LONG BSTR;

#define BNULL			0
#define BADDR(bptr)		((APTR)((IPTR)(ULONG)(IPTR)(bptr) << 2))
#define MKBADDR(address)	((BPTR)((IPTR)(address) >> 2))

#define MODE_READWRITE		1004
#define MODE_OLDFILE		1005
#define MODE_NEWFILE		1006
#define MODE_READONLY		MODE_OLDFILE

#define OFFSET_BEGINNING	(-1)
#define OFFSET_BEGINING		OFFSET_BEGINNING
#define OFFSET_CURRENT		0
#define OFFSET_END		1

#define SHARED_LOCK		(-2)
#define ACCESS_READ		SHARED_LOCK
#define EXCLUSIVE_LOCK		(-1)
#define ACCESS_WRITE		EXCLUSIVE_LOCK

#define BITSPERBYTE		8
#define BYTESPERLONG		4
#define BITSPERLONG		32

/* Days since 1978 began, minutes since midnight, and ticks of that minute */
struct DateStamp {
	LONG ds_Days;
	LONG ds_Minute;
	LONG ds_Tick;
};

#define TICKS_PER_SECOND	50

struct FileInfoBlock {
	LONG fib_DiskKey;
	LONG fib_DirEntryType;	/* above 0 for a directory */
	char fib_FileName[108];
	LONG fib_Protection;
	LONG fib_EntryType;
	LONG fib_Size;
	LONG fib_NumBlocks;
	struct DateStamp fib_Date;
	char fib_Comment[80];
	UWORD fib_OwnerUID;
	UWORD fib_OwnerGID;
	char fib_Reserved[32];
};

/* fib_Protection. The low four bits forbid what they name. */
#define FIBB_DELETE		0
#define FIBB_EXECUTE		1
#define FIBB_WRITE		2
#define FIBB_READ		3
#define FIBB_ARCHIVE		4
#define FIBB_PURE		5
#define FIBB_SCRIPT		6

#define FIBF_DELETE		(1 << FIBB_DELETE)
#define FIBF_EXECUTE		(1 << FIBB_EXECUTE)
#define FIBF_WRITE		(1 << FIBB_WRITE)
#define FIBF_READ		(1 << FIBB_READ)
#define FIBF_ARCHIVE		(1 << FIBB_ARCHIVE)
#define FIBF_PURE		(1 << FIBB_PURE)
#define FIBF_SCRIPT		(1 << FIBB_SCRIPT)

/* The kinds of AllocDosObject() */
#define DOS_FILEHANDLE		0
#define DOS_EXALLCONTROL	1
#define DOS_FIB			2
#define DOS_STDPKT		3
#define DOS_CLI			4
#define DOS_RDARGS		5

#define FAULT_MAX		82

#define ERROR_NO_FREE_STORE		103
#define ERROR_TASK_TABLE_FULL		105
#define ERROR_BAD_TEMPLATE		114
#define ERROR_BAD_NUMBER		115
#define ERROR_REQUIRED_ARG_MISSING	116
#define ERROR_KEY_NEEDS_ARG		117
#define ERROR_TOO_MANY_ARGS		118
#define ERROR_UNMATCHED_QUOTES		119
#define ERROR_LINE_TOO_LONG		120
#define ERROR_FILE_NOT_OBJECT		121
#define ERROR_INVALID_RESIDENT_LIBRARY	122
#define ERROR_NO_DEFAULT_DIR		201
#define ERROR_OBJECT_IN_USE		202
#define ERROR_OBJECT_EXISTS		203
#define ERROR_DIR_NOT_FOUND		204
#define ERROR_OBJECT_NOT_FOUND		205
#define ERROR_BAD_STREAM_NAME		206
#define ERROR_OBJECT_TOO_LARGE		207
#define ERROR_ACTION_NOT_KNOWN		209
#define ERROR_INVALID_COMPONENT_NAME	210
#define ERROR_INVALID_LOCK		211
#define ERROR_OBJECT_WRONG_TYPE		212
#define ERROR_DISK_NOT_VALIDATED	213
#define ERROR_DISK_WRITE_PROTECTED	214
#define ERROR_RENAME_ACROSS_DEVICES	215
#define ERROR_DIRECTORY_NOT_EMPTY	216
#define ERROR_TOO_MANY_LEVELS		217
#define ERROR_DEVICE_NOT_MOUNTED	218
#define ERROR_SEEK_ERROR		219
#define ERROR_COMMENT_TOO_BIG		220
#define ERROR_DISK_FULL			221
#define ERROR_DELETE_PROTECTED		222
#define ERROR_WRITE_PROTECTED		223
#define ERROR_READ_PROTECTED		224
#define ERROR_NOT_A_DOS_DISK		225
#define ERROR_NO_DISK			226
#define ERROR_NO_MORE_ENTRIES		232
#define ERROR_IS_SOFT_LINK		233
#define ERROR_OBJECT_LINKED		234
#define ERROR_BAD_HUNK			235
#define ERROR_NOT_IMPLEMENTED		236

#define SIGBREAKB_CTRL_C	12
#define SIGBREAKB_CTRL_D	13
#define SIGBREAKB_CTRL_E	14
#define SIGBREAKB_CTRL_F	15

#define SIGBREAKF_CTRL_C	(1 << SIGBREAKB_CTRL_C)	/* set by SIGINT */
#define SIGBREAKF_CTRL_D	(1 << SIGBREAKB_CTRL_D)
#define SIGBREAKF_CTRL_E	(1 << SIGBREAKB_CTRL_E)
#define SIGBREAKF_CTRL_F	(1 << SIGBREAKB_CTRL_F)

#define RETURN_OK		0
#define RETURN_WARN		5
#define RETURN_ERROR		10
#define RETURN_FAIL		20

#endif /* RETROTTY_AMIGA_DOS_DOS_H */
