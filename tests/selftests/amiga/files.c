// SPDX-License-Identifier: MIT
/* dos's files: the port as SER:, the terminal, and Linux's own. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

RIG_FIXTURE(ser, false);

TEST_F(ser, moves_data_and_drops_dtr_at_the_last_close)
{
	BPTR in = Open("SER:", MODE_OLDFILE), out = Open("ser:", MODE_NEWFILE);
	int far = self->rig.far;
	char got[8] = "";

	ASSERT_TRUE(in && out);
	EXPECT_EQ(5, Write(out, "hello", 5));
	EXPECT_EQ(15, FPrintf(out, "%-3s|%03ld|%lx|%c%%%.2s", "a", -5, 0xbe, 'c', "xyz"));
	EXPECT_TRUE(port_expect_text(far, "helloa  |-05|BE|c%xy"));
	EXPECT_FALSE(WaitForChar(in, QUIET_MS * 1000));
	ASSERT_EQ(0, port_send_text(far, "world\n"));
	EXPECT_TRUE(WaitForChar(in, WAIT_MS * 1000));
	EXPECT_EQ(4, Read(in, got, 4));
	EXPECT_STREQ("worl", got);
	EXPECT_STREQ("d\n", FGets(in, got, sizeof(got)));
	EXPECT_EQ(-1, Seek(in, 0, OFFSET_BEGINNING));
	Close(in);
	EXPECT_TRUE(port_expect_lines(far, TIOCM_DSR, true));
	Close(out);
	EXPECT_TRUE(port_expect_lines(far, TIOCM_DSR, false));
	EXPECT_EQ(-1, Write(out, "late", 4));
}

TEST_F(ser, takes_a_rate_and_a_frame)
{
	BPTR file = Open("AUX:2400/7E1", MODE_OLDFILE);
	int far = self->rig.far;
	char got[8] = "";

	ASSERT_NE(0, file);
	ASSERT_EQ(0, port_configure(far, "2400 7E1"));
	EXPECT_EQ(0, FPuts(file, "slow"));
	EXPECT_TRUE(port_expect_text(far, "slow"));
	ASSERT_EQ(0, port_send_text(far, "a"));
	EXPECT_EQ(1, Read(file, got, sizeof(got)));
	EXPECT_STREQ("a", got);
	Close(file);
}

TEST_F(ser, refuses_a_busy_port_and_bad_options)
{
	EXPECT_EQ(0, Open("SER:fast", MODE_OLDFILE));
	EXPECT_EQ(ERROR_BAD_STREAM_NAME, IoErr());
	EXPECT_EQ(0, Open("SER:9600/9N1", MODE_OLDFILE));
	ASSERT_EQ(0, rig_open(&self->rig, 0));
	EXPECT_EQ(0, Open("SER:", MODE_OLDFILE));
	EXPECT_EQ(ERROR_OBJECT_IN_USE, IoErr());
}

TEST_F(ser, gives_the_bytes_before_a_break_and_then_the_error)
{
	BPTR file = Open("SER:", MODE_OLDFILE);
	char got[8] = "";

	NEED_CABLE(&self->rig.link);
	ASSERT_EQ(0, port_send_text(self->rig.far, "ab"));
	ASSERT_EQ(0, port_drain(self->rig.far));
	ASSERT_EQ(0, port_send_break(self->rig.far, 20));
	EXPECT_EQ(2, Read(file, got, 5));
	EXPECT_STREQ("ab", got);
	EXPECT_EQ(-1, Read(file, got, 5));
	EXPECT_EQ(SerErr_DetectedBreak, IoErr());
	Close(file);
}

TEST_F(ser, is_there_for_stdio)
{
	FILE *stream = fopen("SER:", "r+");
	int far = self->rig.far;

	ASSERT_NE(NULL, stream);
	ASSERT_EQ(0, port_send_text(far, "xy"));
	EXPECT_EQ('x', fgetc(stream));
	fprintf(stream, "AT%d\r", 1);
	EXPECT_TRUE(port_expect_text(far, "AT1\r"));
	EXPECT_EQ('y', fgetc(stream));
	EXPECT_EQ(0, fclose(stream));
	EXPECT_TRUE(port_expect_lines(far, TIOCM_DSR, false));
}

static bool is_cooked(void)
{
	struct termios modes;

	return !tcgetattr(STDIN_FILENO, &modes) && (modes.c_lflag & ICANON);
}

TEST(a_raw_console_answers_a_packet_with_one_key)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY);
	struct DosPacket *packet = AllocDosObject(DOS_STDPKT, NULL);
	struct MsgPort *port = CreateMsgPort();
	const struct FileHandle *handle;
	char key = 0;
	BPTR console;

	ASSERT_EQ(0, grantpt(master) || unlockpt(master));
	ASSERT_EQ(STDIN_FILENO, dup2(open(ptsname(master), O_RDWR | O_NOCTTY), STDIN_FILENO));
	console = Open("RAW:0/0/640/200/Terminal", MODE_NEWFILE);
	ASSERT_TRUE(IsInteractive(console));
	handle = BADDR(console);
	packet->dp_Type = ACTION_READ;
	packet->dp_Arg1 = handle->fh_Arg1;
	packet->dp_Arg2 = (LONG)(SIPTR)&key;
	packet->dp_Arg3 = 1;
	SendPkt(packet, handle->fh_Type, port);
	EXPECT_FALSE(WAIT_FOR_MS(GetMsg(port), QUIET_MS));
	ASSERT_EQ(0, port_send_text(master, "\r"));
	ASSERT_TRUE(WAIT_FOR(GetMsg(port) == packet->dp_Link));
	EXPECT_EQ(1, packet->dp_Res1);
	EXPECT_EQ('\r', key);
	EXPECT_TRUE(port_expect_silence(master, QUIET_MS));
	EXPECT_FALSE(DoPkt(handle->fh_Type, ACTION_DISK_INFO, 0, 0, 0, 0, 0));
	EXPECT_EQ(ERROR_ACTION_NOT_KNOWN, IoErr());
	EXPECT_FALSE(is_cooked());
	Close(console);
	EXPECT_TRUE(is_cooked());
	FreeDosObject(DOS_STDPKT, packet);
}

FIXTURE(disk) {
	char path[32];
	BPTR lock, file;
};

FIXTURE_SETUP(disk)
{
	strcpy(self->path, "/tmp/amiga-XXXXXX"); /* NOLINT: it fits */
	ASSERT_NE(NULL, mkdtemp(self->path));
	self->lock = Lock(self->path, SHARED_LOCK);
	ASSERT_EQ(0, CurrentDir(self->lock));
	self->file = Open("data", MODE_NEWFILE);
	ASSERT_EQ(10, Write(self->file, "0123456789", 10));
}

FIXTURE_TEARDOWN(disk)
{
	Close(self->file);
	DeleteFile("data");
	UnLock(CurrentDir(0));
	EXPECT_TRUE(DeleteFile(self->path));
}

TEST_F(disk, seek_gives_the_old_position_and_stays_within)
{
	char got[8] = "";

	EXPECT_EQ(10, Seek(self->file, -3, OFFSET_END));
	EXPECT_EQ(-1, Seek(self->file, 4, OFFSET_CURRENT));
	EXPECT_EQ(ERROR_SEEK_ERROR, IoErr());
	EXPECT_EQ('7', FGetC(self->file));
	EXPECT_TRUE(UnGetC(self->file, -1));
	EXPECT_EQ(3, Read(self->file, got, 7));
	EXPECT_STREQ("789", got);
	EXPECT_EQ(0, Read(self->file, got, 7));
	EXPECT_EQ(10, Seek(self->file, 0, OFFSET_BEGINNING));
	EXPECT_EQ(2, FRead(self->file, got, 3, 2));
	EXPECT_EQ(-1, Read(self->file, got, -1));
}

TEST_F(disk, a_lock_tells_size_and_entries)
{
	struct FileInfoBlock info;

	ASSERT_TRUE(Examine(self->lock, &info));
	EXPECT_GT(info.fib_DirEntryType, 0);
	ASSERT_TRUE(ExNext(self->lock, &info));
	EXPECT_STREQ("data", info.fib_FileName);
	EXPECT_EQ(10, info.fib_Size);
	EXPECT_FALSE(ExNext(self->lock, &info));
	EXPECT_EQ(ERROR_NO_MORE_ENTRIES, IoErr());
	ASSERT_TRUE(ExamineFH(self->file, &info));
	EXPECT_LT(info.fib_DirEntryType, 0);
}

TEST_F(disk, failures_have_the_amigas_codes)
{
	char text[FAULT_MAX];

	EXPECT_EQ(0, Open("missing", MODE_OLDFILE));
	EXPECT_EQ(ERROR_OBJECT_NOT_FOUND, IoErr());
	Fault(IoErr(), "missing", text, sizeof(text));
	EXPECT_STREQ("missing: object not found", text);
	EXPECT_EQ(0, Open("DF0:data", MODE_NEWFILE));
	EXPECT_EQ(ERROR_DEVICE_NOT_MOUNTED, IoErr());
	UnLock(CreateDir("other"));
	EXPECT_FALSE(Rename("data", "other"));
	EXPECT_EQ(ERROR_OBJECT_EXISTS, IoErr());
	EXPECT_TRUE(DeleteFile("other"));
	EXPECT_FALSE(Execute("dir", 0, 0));
}

TEST(paths_come_apart_and_together)
{
	char path[8] = "a/b";

	EXPECT_STREQ("c", FilePart("a:c"));
	EXPECT_STREQ("/b", PathPart(path));
	EXPECT_TRUE(AddPart(path, "cd", sizeof(path)));
	EXPECT_FALSE(AddPart(path, "e", sizeof(path)));
	EXPECT_STREQ("a/b/cd", path);
}

TEST_HARNESS_MAIN
