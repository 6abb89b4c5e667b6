// SPDX-License-Identifier: MIT
/*
 * What programs for the Mac really do. Records are on the heap in exactly their
 * size, so that AddressSanitizer sees any byte that is touched beyond it.
 */
#include <stdlib.h>

#include <devices.h>
#include <errors.h>
#include <events.h>
#include <files.h>
#include <macerrors.h>
#include <macmemory.h>
#include <mactypes.h>
#include <memory.h>
#include <osutils.h>
#include <serial.h>
#include <types.h>

#include <Devices.h>
#include <Errors.h>
#include <Events.h>
#include <Files.h>
#include <Memory.h>
#include <Types.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

FIXTURE(habit) {
	struct link link;
	int far;
	void *record;
};

FIXTURE_SETUP(habit)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->far = self->link.far_fd;
	ASSERT_EQ(0, port_configure(self->far, "9600 8N2"));
}

FIXTURE_TEARDOWN(habit)
{
	mac_close();
	link_close(&self->link);
	free(self->record);
}

/* Replaces the test's record by a copy of @data, or by garbage. */
static void *exactly(void **record, const void *data, size_t size)
{
	free(*record);
	*record = malloc(size);
	if (!*record)
		abort();
	return data ? memcpy(*record, data, size) : memset(*record, 0xa5, size);
}

TEST_F(habit, names_come_in_three_spellings_and_any_case)
{
	static const struct {
		const char *name;
		size_t size;
		short ref_num;
	} names[] = {
		{ "p.AOut", 7, -7 }, { ".AOut", 6, -7 }, { "\005.AOut", 6, -7 },
		{ "p.ain", 6, -6 }, { ".AIN", 5, -6 }, { "\004.aIn", 5, -6 },
	};
	short ref_num;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		EXPECT_EQ(noErr, OpenDriver(exactly(&self->record, names[i].name, names[i].size),
					    &ref_num));
		EXPECT_EQ(names[i].ref_num, ref_num);
	}
	EXPECT_EQ(openErr, OpenDriver(exactly(&self->record, "\004.MPP", 5), &ref_num));
	EXPECT_EQ(openErr, OpenDriver(exactly(&self->record, "", 1), &ref_num));
}

TEST_F(habit, a_cast_ioparam_is_full_of_garbage)
{
	IOParam *io = exactly(&self->record, NULL, sizeof(IOParam));
	char got[2];

	io->ioNamePtr = (StringPtr)"p.AOut";
	ASSERT_EQ(noErr, PBOpen((ParmBlkPtr)io, false));
	io->ioBuffer = "hi";
	io->ioReqCount = 2;
	ASSERT_EQ(noErr, PBWrite((ParmBlkPtr)io, false));
	EXPECT_EQ(noErr, io->ioResult);
	EXPECT_EQ(2, io->ioActCount);
	EXPECT_TRUE(port_expect_text(self->far, "hi"));

	io = exactly(&self->record, NULL, sizeof(IOParam));
	io->ioRefNum = -6;
	io->ioBuffer = got;
	io->ioReqCount = 2;
	ASSERT_EQ(0, port_send_text(self->far, "ho"));
	ASSERT_EQ(noErr, PBReadSync((ParmBlkPtr)io));
	EXPECT_TRUE(bytes_match(got, "ho", 2, 0));
	EXPECT_EQ(noErr, PBKillIO((ParmBlkPtr)io, false));
	EXPECT_EQ(noErr, PBClose((ParmBlkPtr)io, false));
}

TEST_F(habit, a_cast_cntrlparam_has_a_misaligned_long)
{
	CntrlParam *params = exactly(&self->record, NULL, sizeof(CntrlParam));
	long count;

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_TRUE(mac_arrives(self->far, "abc", 3));
	params->ioCRefNum = -6;
	params->csCode = 2;
	ASSERT_EQ(noErr, PBStatus((ParmBlkPtr)params, false));
	EXPECT_NE(0, (uintptr_t)params->csParam % sizeof(long));
	memcpy(&count, params->csParam, sizeof(count));
	EXPECT_EQ(3, count);
	EXPECT_EQ((short)0xa5a5, params->csParam[sizeof(long) / sizeof(short)]);

	params->csCode = 18;
	ASSERT_EQ(noErr, PBControl((ParmBlkPtr)params, false));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
}

TEST_F(habit, control_gets_a_short_record_or_null)
{
	static const struct {
		short code;
		size_t size;
		Byte bytes[16];
	} calls[] = {
		{ 8, 2, { 0x0a, 0xcc } }, { 9, sizeof(Ptr) + 2, { 0 } }, { 10, 7, { 0 } },
		{ 13, 2, { 0x80, 0x25 } }, { 16, 1, { 0 } }, { 19, 1, { 0 } }, { 20, 2, { 0 } },
		{ 28, 8, { 0 } }, { 14, 8, { 0, 0, 'G', 'S', 0, 0, 1, 0 } },
	};
	static const short bare[] = { 11, 17, 18, 21, 22, 23, 25, 24, 26, 30, 31 };

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
		EXPECT_EQ(noErr, Control(OUT, calls[i].code,
					 exactly(&self->record, calls[i].bytes, calls[i].size)));
	for (size_t i = 0; i < ARRAY_SIZE(bare); i++)
		EXPECT_EQ(noErr, Control(OUT, bare[i], NULL));
	EXPECT_TRUE(port_expect_text(self->far, "SGS"));
}

TEST_F(habit, status_gets_a_short_record)
{
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(noErr, SerStatus(IN, exactly(&self->record, NULL, 6)));
	EXPECT_TRUE(bytes_match(self->record, "\0\0\0\0\0\0", 6, 0));
	ASSERT_EQ(noErr, Status(IN, 8, exactly(&self->record, NULL, 8)));
	EXPECT_TRUE(bytes_match(self->record, "\0\0\0\0\0\0\0\x2a", 8, 0));
	ASSERT_EQ(noErr, Status(IN, 9, exactly(&self->record, NULL, 2)));
	EXPECT_TRUE(bytes_match(self->record, &(short){ 9 }, 2, 0));
}

TEST_F(habit, only_the_output_driver_is_opened_and_minus_6_is_assumed)
{
	short out;

	ASSERT_EQ(noErr, OpenDriver("p.AOut", &out));
	ASSERT_EQ(0, port_send_text(self->far, "in"));
	EXPECT_TRUE(mac_expect_text("in"));
	ASSERT_EQ(noErr, CloseDriver(out));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	EXPECT_EQ(notOpenErr, KillIO(-6));
}

TEST_F(habit, the_input_driver_is_opened_first_and_configured)
{
	short in, out;

	ASSERT_EQ(noErr, OpenDriver("p.AIn", &in));
	ASSERT_EQ(noErr, SerReset(in, baud19200 + data8 + stop10 + noParity));
	ASSERT_EQ(noErr, OpenDriver("p.AOut", &out));
	ASSERT_EQ(0, port_configure(self->far, "19200 8N1"));
	ASSERT_EQ(noErr, mac_send("fast"));
	EXPECT_TRUE(port_expect_text(self->far, "fast"));
}

TEST_F(habit, the_buffer_is_a_handle_and_is_freed_while_in_use)
{
	Handle buffer = NewHandle(1024);
	SerShk *shake = exactly(&self->record, NULL, sizeof(SerShk));

	ASSERT_EQ(noErr, MemError());
	HLock(buffer);
	memset(*buffer, 1, 1024);
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(noErr, SerSetBuf(IN, *buffer, 1024));
	HUnlock(buffer);
	DisposeHandle(buffer);

	/* With XON/XOFF off, the two characters are left as they come. */
	*shake = (SerShk){ .xOn = shake->xOn, .xOff = shake->xOff };
	ASSERT_EQ(noErr, Control(OUT, 14, shake));
	ASSERT_EQ(0, port_send_text(self->far, "\245safe"));
	EXPECT_TRUE(mac_expect_text("\245safe"));
}

static atomic_int reopened = 1;

static pascal void dispose_and_reopen(ParmBlkPtr block)
{
	DisposePtr((Ptr)block);
	RAMSDClose(sPortA);
	reopened = RAMSDOpen(sPortA);
}

TEST_F(habit, a_routine_frees_its_block_and_closes_the_driver)
{
	char byte;

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	mac_start_read((ParmBlkPtr)NewPtrClear(sizeof(ParamBlockRec)), &byte, 1,
		       NewIOCompletionProc(dispose_and_reopen));
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	ASSERT_TRUE(WAIT_FOR(reopened == noErr));
	ASSERT_EQ(noErr, mac_send("again"));
	EXPECT_TRUE(port_expect_text(self->far, "again"));
}

static void hang_up(const struct retrotty_mac_event *event, void *context)
{
	RAMSDClose(sPortA);
	*(atomic_uint *)context = event->message;
}

TEST_F(habit, an_event_handler_closes_the_driver)
{
	static atomic_uint message;

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(noErr, MAC_SHAKE(.evts = dcdEvent));
	ASSERT_EQ(noErr, retrotty_mac_set_event_handler(IN, hang_up, &message));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	EXPECT_TRUE(WAIT_FOR(message));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	EXPECT_EQ(notOpenErr, KillIO(IN));
}

static pascal void say_goodbye(ParmBlkPtr block)
{
	if (block->ioParam.ioResult == abortErr && mac_send("bye") == noErr)
		RAMSDClose(sPortA);
}

TEST_F(habit, the_routine_of_a_killed_read_writes_and_closes)
{
	ParamBlockRec read;
	char byte;

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	mac_start_read(&read, &byte, 1, say_goodbye);
	ASSERT_EQ(noErr, KillIO(OUT));
	EXPECT_TRUE(port_expect_text(self->far, "bye"));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
}

TEST(ticks_are_sixtieths_of_a_second)
{
	unsigned long start = TickCount();
	int64_t start_ms = now_ms();
	long final;

	Delay(30, &final);
	EXPECT_GE(now_ms() - start_ms, 500);
	EXPECT_GE(final - start, 30);
	EXPECT_LE((int64_t)(final - start), (now_ms() - start_ms) * 60 / 1000 + 2);
}

TEST(memory_that_cannot_be_had_is_memfullerr)
{
	char text[] = "abcd";

	EXPECT_EQ(NULL, NewPtr(-1));
	EXPECT_EQ(-108, MemError());
	BlockMove(text, text + 1, 3);
	EXPECT_STREQ("aabc", text);
}

TEST_HARNESS_MAIN
