// SPDX-License-Identifier: MIT
/* Lists, messages, libraries, memory and time, within one task. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <dos.h>
#include <proto/all.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

/* The first letters of the nodes' names */
static const char *order_of(const struct List *list)
{
	static char order[8];
	char *at = order;

	for (const struct Node *node = list->lh_Head; node->ln_Succ; node = node->ln_Succ)
		*at++ = node->ln_Name[0];
	*at = '\0';
	return order;
}

TEST(lists_keep_their_order)
{
	struct Node a = { .ln_Name = "a", .ln_Pri = 5 }, b = { .ln_Name = "b", .ln_Pri = -5 };
	struct Node c = { .ln_Name = "c", .ln_Pri = 5 }, d = { .ln_Name = "d" };
	struct List list;

	NewList(&list);
	EXPECT_EQ(NULL, RemHead(&list));
	EXPECT_EQ(NULL, RemTail(&list));
	AddTail(&list, &b);
	AddHead(&list, &a);
	Enqueue(&list, &c);
	Insert(&list, &d, &a);
	EXPECT_STREQ("adcb", order_of(&list));
	EXPECT_EQ(&c, FindName(&list, "c"));
	EXPECT_EQ(NULL, FindName(&c, "c"));
	Remove(&d);
	EXPECT_EQ(&b, RemTail(&list));
	EXPECT_EQ(&a, RemHead(&list));
	EXPECT_STREQ("c", order_of(&list));
}

TEST(a_message_goes_to_a_named_port_and_back)
{
	struct MsgPort *port = CreatePort("named", 0), *replies = CreatePort(NULL, 0);
	struct Message first = { .mn_ReplyPort = replies }, second = { 0 };

	ASSERT_EQ(port, FindPort("named"));
	PutMsg(port, &first);
	PutMsg(port, &second);
	EXPECT_EQ(1U << port->mp_SigBit, SetSignal(0, ~0U));
	EXPECT_EQ(NT_MESSAGE, first.mn_Node.ln_Type);
	EXPECT_EQ(&first, GetMsg(port));
	EXPECT_EQ(&second, GetMsg(port));
	ReplyMsg(&first);
	ReplyMsg(&second);
	EXPECT_EQ(NT_FREEMSG, second.mn_Node.ln_Type);
	EXPECT_EQ(1U << replies->mp_SigBit, SetSignal(0, 0));
	EXPECT_EQ(&first, GetMsg(replies));
	EXPECT_EQ(NT_REPLYMSG, first.mn_Node.ln_Type);
	DeletePort(port);
	EXPECT_EQ(NULL, FindPort("named"));
}

TEST(a_port_made_by_hand_is_found_until_it_is_freed)
{
	struct MsgPort *port = AllocVec(sizeof(*port), MEMF_CLEAR);

	port->mp_Node.ln_Name = "own";
	AddPort(port);
	EXPECT_EQ(port, FindPort("own"));
	RemPort(port);
	EXPECT_EQ(NULL, FindPort("own"));
	AddPort(port);
	FreeVec(port);
	EXPECT_EQ(NULL, FindPort("own"));
}

TEST(remove_takes_a_reply_off_its_port)
{
	struct MsgPort *port = CreateMsgPort();
	struct IOStdReq *io = CreateStdIO(port);

	ASSERT_EQ(0, OpenDevice(TIMERNAME, UNIT_VBLANK, io, 0));
	io->io_Command = TR_GETSYSTIME;
	SendIO(io);
	ASSERT_FALSE(IsMsgPortEmpty(port));
	Remove(io);
	EXPECT_EQ(NULL, GetMsg(port));
	CloseDevice(io);
	DeleteStdIO(io);
}

TEST(microseconds_in_io_length_are_told)
{
	struct IOStdReq *io = CreateStdIO(CreateMsgPort());

	ASSERT_EQ(0, OpenDevice(TIMERNAME, UNIT_VBLANK, io, 0));
	io->io_Command = TR_ADDREQUEST;
	io->io_Length = 500000;
	told_begin();
	SendIO(io);
	EXPECT_EQ(sizeof(void *) == 8, told_end("tr_time"));
	CloseDevice(io);
}

TEST(only_exec_and_dos_open)
{
	EXPECT_EQ(SysBase, OpenLibrary("exec.library", 36));
	EXPECT_EQ(DOSBase, OpenLibrary("dos.library", 37));
	EXPECT_EQ(37, DOSBase->lib_Version);
	EXPECT_EQ(NULL, OpenLibrary("dos.library", 39));
	told_begin();
	EXPECT_EQ(NULL, OpenLibrary("intuition.library", 0));
	EXPECT_EQ(1, told_end("intuition.library"));
	EXPECT_EQ(NULL, OpenResource("misc.resource"));
	EXPECT_NE(NULL, FindName(&SysBase->DeviceList, SERIALNAME));
}

TEST(a_requester_is_told_and_answers_no)
{
	const struct IntuiText body = { .IText = (UBYTE *)"said one" };
	const struct EasyStruct easy = { .es_TextFormat = "said %s" };

	told_begin();
	EXPECT_FALSE(AutoRequest(NULL, &body, NULL, NULL, 0, 0, 100, 50));
	EXPECT_FALSE(EasyRequest(NULL, &easy, NULL, "two"));
	EXPECT_FALSE(DisplayAlert(RECOVERY_ALERT, "\0\1\1said three\0\1\0\1\1said four\0", 20));
	EXPECT_EQ(4, told_end("said "));
}

TEST(memory_fits_a_long_and_a_pool_frees_all)
{
	APTR pool = CreatePool(MEMF_CLEAR, 4096, 1024);
	struct MsgPort *port = AllocPooled(pool, sizeof(*port));

	EXPECT_EQ((IPTR)port, (ULONG)(IPTR)port);
	EXPECT_EQ((IPTR)FindTask(NULL), (ULONG)(IPTR)FindTask(NULL));
	FreePooled(pool, AllocPooled(pool, 10), 10);
	port->mp_Node.ln_Name = "pooled";
	AddPort(port);
	DeletePool(pool);
	EXPECT_EQ(NULL, FindPort("pooled"));
	EXPECT_EQ(NULL, AllocVec(~0U, 0));
}

TEST(times_add_subtract_and_compare)
{
	struct timeval time = { 1, 700000 }, step = { 0, 600000 };
	struct EClockVal before, after;
	ULONG rate = ReadEClock(&before);

	AddTime(&time, &step);
	EXPECT_TRUE(time.tv_secs == 2 && time.tv_micro == 300000);
	EXPECT_EQ(-1, CmpTime(&time, &step));
	EXPECT_EQ(1, CmpTime(&step, &time));
	SubTime(&time, &step);
	EXPECT_TRUE(time.tv_secs == 1 && time.tv_micro == 700000);
	EXPECT_EQ(0, TimeDelay(UNIT_MICROHZ, 0, 20000));
	ReadEClock(&after);
	EXPECT_GE(after.ev_lo - before.ev_lo, rate / 50);
}

TEST(dates_are_local_and_count_from_1978)
{
	char day[LEN_DATSTRING], date[LEN_DATSTRING], clock[LEN_DATSTRING];
	struct DateTime text = { { 365, 61, 150 }, FORMAT_DOS, 0, day, date, clock };
	struct tm epoch = { .tm_year = 78, .tm_mday = 1 };
	time_t minutes = (time(NULL) - timegm(&epoch)) / 60 + 120;
	struct DateStamp now;

	setenv("TZ", "EAST-2", 1);
	tzset();
	DateStamp(&now);
	EXPECT_LE((ULONG)(now.ds_Days * 1440 + now.ds_Minute - minutes), 1U);
	EXPECT_LT(CompareDates(&now, &text.dat_Stamp), 0);
	ASSERT_TRUE(DateToStr(&text));
	EXPECT_STREQ("Monday", day);
	EXPECT_STREQ("01-Jan-79", date);
	EXPECT_STREQ("01:01:03", clock);
	text.dat_Stamp.ds_Minute = 1440;
	EXPECT_FALSE(DateToStr(&text));
}

TEST(lattices_functions_take_the_source_first)
{
	char text[] = "abcdef";

	movmem(text, text + 1, 2);
	setmem(text + 4, 1, '!');
	EXPECT_STREQ("AABD!F", strupr(text));
	EXPECT_EQ(0, stricmp(text, "aabd!f"));
	EXPECT_EQ(3, stccpy(text, "xyz", 3));
	EXPECT_STREQ("xy", text);
}

#if defined(__x86_64__) || defined(__aarch64__)
TEST(sysbase_can_be_read_at_address_4)
{
	/* Through a variable, or the compiler warns of a constant so close to NULL. */
	const char *volatile origin = NULL;

	retrotty_amiga_serve_addresses();
	/* NOLINTNEXTLINE(clang-analyzer-core.NullDereference) */
	EXPECT_EQ(OpenLibrary("exec.library", 0), *(void *const volatile *)(origin + 4));
}
#endif

TEST_HARNESS_MAIN
