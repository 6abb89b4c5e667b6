// SPDX-License-Identifier: MIT
/* Several tasks on one unit, with ThreadSanitizer watching. */
#include <stdatomic.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

#define SIZE	3000
#define PIECE	50

RIG_FIXTURE(threads, false);

struct worker {
	struct IOExtSer io;
	UBYTE data[SIZE];
	atomic_bool *stop;
	int errors;
};

static void *write_pieces(void *arg)
{
	struct worker *worker = arg;
	struct MsgPort *port = CreateMsgPort();

	worker->io.IOSer.io_Message.mn_ReplyPort = port;
	for (size_t done = 0; done < SIZE; done += PIECE) {
		ser_start(&worker->io, CMD_WRITE, worker->data + done, PIECE);
		Wait(1UL << port->mp_SigBit);
		worker->errors += !GetMsg(port) || worker->io.IOSer.io_Error;
	}
	DeleteMsgPort(port);
	return NULL;
}

/* The time-out is about as long as a piece takes, so aborts race with completions. */
static void *read_with_time_outs(void *arg)
{
	struct worker *worker = arg;
	struct MsgPort *port = CreateMsgPort();
	struct timerequest *timer = CreateIORequest(port, sizeof(*timer));
	size_t done = 0;

	worker->io.IOSer.io_Message.mn_ReplyPort = port;
	worker->errors += !!OpenDevice(TIMERNAME, UNIT_MICROHZ, timer, 0);
	while (done < SIZE && !*worker->stop) {
		BYTE error;

		ser_start(&worker->io, CMD_READ, worker->data + done,
			  SIZE - done < PIECE ? SIZE - done : PIECE);
		timer_start(timer, 0, 2000 + done);
		WaitPort(port);
		AbortIO(&worker->io);
		AbortIO(timer);
		WaitIO(timer);
		error = WaitIO(&worker->io);
		worker->errors += error && error != IOERR_ABORTED;
		done += worker->io.IOSer.io_Actual;
	}
	CloseDevice(timer);
	DeleteIORequest(timer);
	DeleteMsgPort(port);
	*worker->stop = true;
	return NULL;
}

TEST_F(threads, no_byte_is_lost_between_a_writer_a_reader_and_an_opener)
{
	static struct worker writer, reader;
	static atomic_bool stop;
	struct rig *rig = &self->rig;
	struct transfer to_far = { .fd = rig->far, .size = SIZE, .seed = 1 };
	struct transfer from_far = { .fd = rig->far, .size = SIZE, .seed = 2 };
	pthread_t writing, reading;

	ASSERT_EQ(0, rig_open(rig, SERF_SHARED));
	rig->io.io_Baud = 115200;
	ASSERT_EQ(0, rig_set(rig, SERF_7WIRE | SERF_XDISABLED, "115200 8N1 rtscts"));
	writer.io = rig->io;
	reader.io = rig->io;
	reader.stop = &stop;
	pattern_fill(writer.data, SIZE, 1, 0);
	ASSERT_EQ(0, pthread_create(&writing, NULL, write_pieces, &writer));
	ASSERT_EQ(0, pthread_create(&reading, NULL, read_with_time_outs, &reader));
	ASSERT_EQ(0, transfer_receive(&to_far));
	ASSERT_EQ(0, transfer_send(&from_far));

	for (int i = 0; i < 20; i++) {
		EXPECT_EQ(0, ser_open(&rig->first, rig->port, 0, SERF_SHARED));
		EXPECT_GE(ser_count(&rig->first), 0);
		CloseDevice(&rig->first);
		sleep_ms(10);
	}
	EXPECT_TRUE(transfer_finish(&to_far));
	EXPECT_TRUE(transfer_finish(&from_far));
	EXPECT_TRUE(WAIT_FOR(stop));
	stop = true;
	pthread_join(writing, NULL);
	pthread_join(reading, NULL);
	EXPECT_EQ(0, writer.errors + reader.errors);
	EXPECT_TRUE(pattern_matches(reader.data, SIZE, 2, 0));
}

TEST_HARNESS_MAIN
