/* SPDX-License-Identifier: MIT */
/* Processes, what is behind a file's or a lock's BPTR, and packets. */
#ifndef RETROTTY_AMIGA_DOS_DOSEXTENS_H
#define RETROTTY_AMIGA_DOS_DOSEXTENS_H

#include <devices/timer.h>
#include <dos/dos.h>
#include <exec/semaphores.h>

/* Every task is one. pr_CLI is 0 in all but the program's first. */
struct Process {
	struct Task pr_Task;
	struct MsgPort pr_MsgPort;
	LONG pr_TaskNum;
	LONG pr_Result2;
	BPTR pr_CurrentDir;
	BPTR pr_CIS;
	BPTR pr_COS;
	BPTR pr_CES;
	BPTR pr_CLI;
	APTR pr_ConsoleTask;
	APTR pr_WindowPtr;	/* the program's to set: dos shows no requesters */
	SIPTR pr_ExitData;
	char *pr_Arguments;
};

struct CommandLineInterface {
	LONG cli_Result2;
	LONG cli_ReturnCode;
	BSTR cli_CommandName;
	LONG cli_FailLevel;
	BPTR cli_StandardInput;
	BPTR cli_CurrentInput;
	LONG cli_Interactive;
	LONG cli_Background;
	BPTR cli_CurrentOutput;
	BPTR cli_StandardOutput;
};

struct FileHandle {
	struct Message *fh_Link;
	struct MsgPort *fh_Port;	/* not NULL if the file is interactive */
	struct MsgPort *fh_Type;	/* takes packets */
	LONG fh_Args;
};

#define fh_Arg1		fh_Args

struct FileLock {
	BPTR fl_Link;
	LONG fl_Key;
	LONG fl_Access;
};

struct DosPacket {
	struct Message *dp_Link;
	struct MsgPort *dp_Port;
	LONG dp_Type;
	LONG dp_Res1;
	LONG dp_Res2;
	SIPTR dp_Arg1;
	SIPTR dp_Arg2;
	SIPTR dp_Arg3;
	SIPTR dp_Arg4;
	SIPTR dp_Arg5;
	SIPTR dp_Arg6;
	SIPTR dp_Arg7;
};

#define dp_Action	dp_Type
#define dp_Status	dp_Res1
#define dp_Status2	dp_Res2
#define dp_BufAddr	dp_Arg1

struct StandardPacket {
	struct Message sp_Msg;
	struct DosPacket sp_Pkt;
};

/* The packets that a file takes */
#define ACTION_WAIT_CHAR	20
#define ACTION_READ		'R'
#define ACTION_WRITE		'W'
#define ACTION_SCREEN_MODE	994
#define ACTION_SEEK		1008

/* These come back with ERROR_ACTION_NOT_KNOWN. */
#define ACTION_NIL		0
#define ACTION_DIE		5
#define ACTION_LOCATE_OBJECT	8
#define ACTION_FREE_LOCK	15
#define ACTION_DELETE_OBJECT	16
#define ACTION_RENAME_OBJECT	17
#define ACTION_COPY_DIR		19
#define ACTION_SET_PROTECT	21
#define ACTION_CREATE_DIR	22
#define ACTION_EXAMINE_OBJECT	23
#define ACTION_EXAMINE_NEXT	24
#define ACTION_DISK_INFO	25
#define ACTION_INFO		26
#define ACTION_FLUSH		27
#define ACTION_SET_COMMENT	28
#define ACTION_PARENT		29
#define ACTION_TIMER		30
#define ACTION_INHIBIT		31
#define ACTION_SET_DATE		34
#define ACTION_CHANGE_SIGNAL	995
#define ACTION_FINDUPDATE	1004
#define ACTION_FINDINPUT	1005
#define ACTION_FINDOUTPUT	1006
#define ACTION_END		1007
#define ACTION_IS_FILESYSTEM	1027

/* fib_DirEntryType */
#define ST_ROOT			1
#define ST_USERDIR		2
#define ST_FILE			(-3)

#endif /* RETROTTY_AMIGA_DOS_DOSEXTENS_H */
