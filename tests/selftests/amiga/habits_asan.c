// SPDX-License-Identifier: MIT
/* What Amiga programs do to their requests, with AddressSanitizer watching. */
#include <sanitizer/lsan_interface.h>
#include <string.h>
#include <sys/time.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

#define PORT_SIGNAL(port) (1UL << (port)->mp_SigBit)

/* Everything is on the heap, where a stray access shows. */
FIXTURE(habit) {
	struct link link;
	struct MsgPort *port;
	struct IOExtSer *io;
	int far;
};

FIXTURE_SETUP(habit)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->far = self->link.far_fd;
	self->port = CreatePort(0, 0);
	self->io = (struct IOExtSer *)CreateExtIO(self->port, sizeof(struct IOExtSer));
	ASSERT_EQ(0, OpenDevice("serial.device", 0, self->io, 0));
}

FIXTURE_TEARDOWN(habit)
{
	CloseDevice(self->io);
	DeleteExtIO(self->io);
	DeletePort(self->port);
	link_close(&self->link);
}

static struct IOExtSer *clone_of(const struct IOExtSer *io)
{
	struct IOExtSer *copy = AllocMem(sizeof(*copy), MEMF_PUBLIC);

	CopyMem(io, copy, sizeof(*copy));
	return copy;
}

TEST_F(habit, clones_a_request_even_while_it_is_in_progress)
{
	struct MsgPort *own_port = CreateMsgPort();
	struct IOExtSer *assigned = CreateIORequest(own_port, sizeof(*assigned)), *copied;
	char byte = 0;

	*assigned = *self->io;
	assigned->IOSer.io_Message.mn_ReplyPort = own_port;
	ser_start(assigned, CMD_READ, &byte, 1);
	copied = clone_of(assigned);
	copied->IOSer.io_Message.mn_ReplyPort = self->port;
	AbortIO(copied);
	EXPECT_EQ(0, WaitIO(copied));
	EXPECT_EQ(0, ser_write(copied, "?", 1));
	EXPECT_TRUE(port_expect_text(self->far, "?"));
	ASSERT_EQ(0, port_send_text(self->far, "!"));
	EXPECT_EQ(&assigned->IOSer.io_Message, WaitPort(own_port));
	EXPECT_EQ('!', byte);

	/* The copy closes the device, and the teardown closes it again. */
	CloseDevice(copied);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	FreeMem(copied, sizeof(*copied));
	DeleteIORequest(assigned);
	DeleteMsgPort(own_port);
}

TEST_F(habit, lends_the_unit_to_a_short_request)
{
	struct IOStdReq *plain = CreateIORequest(self->port, sizeof(*plain));

	plain->io_Device = self->io->IOSer.io_Device;
	plain->io_Unit = self->io->IOSer.io_Unit;
	plain->io_Command = CMD_WRITE;
	plain->io_Data = "short";
	plain->io_Length = -1;
	EXPECT_EQ(0, DoIO(plain));
	EXPECT_TRUE(port_expect_text(self->far, "short"));
	plain->io_Command = SDCMD_QUERY;
	EXPECT_EQ(0, DoIO(plain));
	plain->io_Command = CMD_RESET;
	EXPECT_EQ(0, DoIO(plain));
	plain->io_Command = SDCMD_SETPARAMS;
	EXPECT_EQ(IOERR_BADLENGTH, DoIO(plain));
	DeleteIORequest(plain);
}

TEST_F(habit, shares_one_port_among_read_write_and_timer)
{
	struct timerequest *timer = CreateIORequest(self->port, sizeof(*timer));
	struct IOExtSer *writer = clone_of(self->io);
	const void *order[] = { writer, timer, self->io };
	char byte = 0;

	ASSERT_EQ(0, OpenDevice(TIMERNAME, UNIT_VBLANK, timer, 0));
	ser_start(self->io, CMD_READ, &byte, 1);
	ser_start(writer, CMD_WRITE, "?", 1);
	for (int i = 0; i < 3; i++) {
		EXPECT_EQ(PORT_SIGNAL(self->port), Wait(PORT_SIGNAL(self->port)));
		EXPECT_EQ(order[i], GetMsg(self->port));
		EXPECT_EQ(NULL, GetMsg(self->port));
		if (i == 0)
			timer_start(timer, 0, 20000);
		if (i == 1)
			ASSERT_EQ(0, port_send_text(self->far, "!"));
	}
	EXPECT_EQ('!', byte);
	CloseDevice(timer);
	DeleteIORequest(timer);
	FreeMem(writer, sizeof(*writer));
}

/* TermArray is a pair of numbers, whatever the host's byte order. */
TEST_F(habit, flips_eofmode_per_request)
{
	char *line = AllocMem(6, MEMF_CLEAR);

	self->io->io_TermArray.TermArray0 = '\n' << 24;
	ASSERT_EQ(0, ser_do(self->io, SDCMD_SETPARAMS));
	ASSERT_EQ(0, port_send_text(self->far, "ab\ncd\nefg\n"));
	for (int i = 0; i < 3; i++) {
		self->io->io_SerFlags ^= SERF_EOFMODE;
		EXPECT_EQ(0, ser_read(self->io, line, 6));
		EXPECT_EQ((ULONG)"\3\6\1"[i], self->io->IOSer.io_Actual);
	}

	/* A write looks no further than its terminator. */
	CopyMem("12345\n", line, 6);
	EXPECT_EQ(0, ser_write(self->io, line, -1));
	EXPECT_TRUE(port_expect_text(self->far, "12345\n"));
	FreeMem(line, 6);
}

TEST_F(habit, builds_ctlchar_with_shifts)
{
	EXPECT_EQ(0x11U, self->io->io_CtlChar >> 24);
	self->io->io_CtlChar = 'G' << 24 | 'S' << 16;
	ASSERT_EQ(0, ser_do(self->io, SDCMD_SETPARAMS));
	EXPECT_EQ(0, ser_do(self->io, CMD_STOP));
	EXPECT_TRUE(port_expect_text(self->far, "S"));
}

TEST_F(habit, aborts_and_waits_for_what_is_not_in_progress)
{
	struct IOExtSer *other = clone_of(self->io);

	AbortIO(self->io);
	EXPECT_EQ(0, WaitIO(self->io));
	ser_start(other, SDCMD_QUERY, NULL, 0);
	ser_start(self->io, CMD_WRITE, "done", -1);
	ASSERT_TRUE(WAIT_FOR(CheckIO(self->io)));
	for (int i = 0; i < 2; i++) {
		AbortIO(self->io);
		EXPECT_EQ(0, WaitIO(self->io));
		EXPECT_EQ(4U, self->io->IOSer.io_Actual);
	}
	EXPECT_TRUE(port_expect_text(self->far, "done"));
	EXPECT_EQ(&other->IOSer.io_Message, GetMsg(self->port));
	EXPECT_EQ(0, WaitIO(other));
	EXPECT_EQ(NULL, GetMsg(self->port));
	FreeMem(other, sizeof(*other));
}

TEST_F(habit, waits_after_quick_io)
{
	struct IOStdReq *io = &self->io->IOSer;
	char got[3] = "";

	ASSERT_EQ(0, port_send_text(self->far, "ab"));
	ASSERT_TRUE(WAIT_FOR(ser_count(self->io) == 2));
	io->io_Command = CMD_READ;
	io->io_Data = got;
	io->io_Length = 2;
	io->io_Flags = IOF_QUICK;
	BeginIO(io);
	EXPECT_EQ(IOF_QUICK, io->io_Flags);
	EXPECT_STREQ("ab", got);
	EXPECT_EQ(0U, SetSignal(0, 0));
	EXPECT_EQ(NULL, GetMsg(self->port));
	EXPECT_EQ(0, WaitIO(io));

	BeginIO(io);
	EXPECT_EQ(0, io->io_Flags);
	EXPECT_EQ(NT_MESSAGE, io->io_Message.mn_Node.ln_Type);
	ASSERT_EQ(0, port_send_text(self->far, "cd"));
	EXPECT_EQ(PORT_SIGNAL(self->port), Wait(PORT_SIGNAL(self->port)));
	EXPECT_EQ(NT_REPLYMSG, io->io_Message.mn_Node.ln_Type);
	EXPECT_EQ(0, WaitIO(io));
	EXPECT_STREQ("cd", got);
}

TEST_F(habit, sends_a_request_again_without_collecting_it)
{
	char byte = 0;

	ser_start(self->io, SDCMD_QUERY, NULL, 0);
	ser_start(self->io, CMD_READ, &byte, 1);
	EXPECT_TRUE(IsMsgPortEmpty(self->port));
	SendIO(self->io);
	EXPECT_TRUE(cause_says("still in progress"));
	ASSERT_EQ(0, port_send_text(self->far, "12"));
	EXPECT_EQ(0, ser_finish(self->io));
	EXPECT_EQ('1', byte);
	EXPECT_TRUE(ser_expect(self->io, "2"));
}

TEST_F(habit, deletes_the_port_before_its_requests)
{
	struct IOExtSer *replied = clone_of(self->io);
	char byte = 0;

	ser_start(replied, SDCMD_QUERY, NULL, 0);
	ser_start(self->io, CMD_READ, &byte, 1);
	DeletePort(self->port);
	self->port = NULL;
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	EXPECT_EQ(0, ser_finish(self->io));
	EXPECT_EQ('x', byte);
	DeleteExtIO(replied);
}

TEST_F(habit, deletes_a_request_that_is_in_progress)
{
	struct IOExtSer *reader = clone_of(self->io);
	char *buffer = AllocMem(4, 0);

	ser_start(reader, CMD_READ, buffer, 4);
	DeleteExtIO(reader);
	FreeMem(buffer, 4);
	ASSERT_EQ(0, port_send_text(self->far, "safe"));
	EXPECT_TRUE(ser_expect(self->io, "safe"));
	EXPECT_EQ(NULL, GetMsg(self->port));
}

TEST_F(habit, checks_the_version_and_counts_on_32_bits)
{
	EXPECT_GE(SysBase->lib_Version, 36);
	EXPECT_EQ(SysBase->lib_Version, ((struct ExecBase *)SysBase)->LibNode.lib_Version);
	self->io->IOSer.io_Length = -1;
	EXPECT_EQ(0xffffffffUL, self->io->IOSer.io_Length);
}

TEST_F(habit, gives_one_timeval_to_libc_and_to_the_timer)
{
	struct timerequest *timer = CreateIORequest(self->port, sizeof(*timer));
	struct timeval before, after, span = { .tv_secs = 0, .tv_micro = 30000 };

	ASSERT_EQ(0, OpenDevice(TIMERNAME, UNIT_MICROHZ, timer, 0));
	gettimeofday(&before, NULL);
	timer->tr_node.io_Command = TR_ADDREQUEST;
	timer->tr_time = span;
	EXPECT_EQ(0, DoIO(timer));
	gettimeofday(&after, NULL);
	timersub(&after, &before, &span);
	EXPECT_TRUE(span.tv_secs || span.tv_micro >= 30000);
	CloseDevice(timer);
	DeleteIORequest(timer);
}

TEST_F(habit, closes_and_opens_again_to_hang_up)
{
	char byte = 0;

	for (int i = 0; i < 3; i++) {
		ser_start(self->io, CMD_READ, &byte, 1);
		CloseDevice(self->io);
		EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
		ASSERT_EQ(0, OpenDevice(SERIALNAME, 0, self->io, 0));
		EXPECT_EQ(0, ser_write(self->io, "AT\r", -1));
		EXPECT_TRUE(port_expect_text(self->far, "AT\r"));
	}
	EXPECT_EQ(0, __lsan_do_recoverable_leak_check());
}

TEST_F(habit, hangs_up_by_closing_and_goes_on_with_its_old_clone)
{
	struct IOExtSer *writer = clone_of(self->io);

	CloseDevice(self->io);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	EXPECT_EQ(IOERR_OPENFAIL, ser_write(writer, "?", 1));
	ASSERT_EQ(0, OpenDevice("serial.device", 0, self->io, 0));
	EXPECT_EQ(0, ser_write(writer, "AT", 2));
	EXPECT_TRUE(port_expect_text(self->far, "AT"));
	FreeMem(writer, sizeof(*writer));
}

TEST_HARNESS_MAIN
