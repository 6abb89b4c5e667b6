// SPDX-License-Identifier: MIT
/* TIOCCTLSFAST and TIOCCTLSSLOW on lines and conditions. */
#include <dirent.h>
#include <semaphore.h>
#include <sys/resource.h>

#include "kselftest_harness.h"
#include "lib/support.h"

#define ACTIVE	0xff
#define EDGE_GAP_US 100
#define FAST	TIOCCTLSFAST
#define SLOW	TIOCCTLSSLOW

RECORDER(one);
RECORDER(two);

static int handle;

/* Every call has the opposite level of the one before, from a line that was up. */
static bool alternates(const struct calls *calls)
{
	for (int i = 0; i < calls->count; i++) {
		if (calls->d0[i] != (i % 2 ? ACTIVE : 0)) {
			test_note("call %d has %#x", i, calls->d0[i]);
			return false;
		}
	}
	return true;
}

static bool edges(const struct link *link, const char *line, unsigned int count)
{
	return !cable_edges(link, LINK_NEAR, line, count, EDGE_GAP_US);
}

ATARI_FIXTURE(result);

TEST_F(result, is_one_when_the_line_has_another_routine)
{
	EXPECT_EQ(E_OK, install(self->port, FAST, TIOCM_CAR, one));
	EXPECT_EQ(E_OK, install(self->port, FAST, TIOCM_CTS, one));
	EXPECT_EQ(1, install(self->port, FAST, TIOCM_CAR, two));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_DTR, false));
	EXPECT_TRUE(expect_calls(&one_calls, 1));
	EXPECT_TRUE(expect_calls(&two_calls, 1));

	EXPECT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_CAR, one));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_DTR, true));
	EXPECT_TRUE(expect_calls(&two_calls, 2));
	EXPECT_EQ(1, atomic_load(&one_calls.count));
	EXPECT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_CAR, two));
	EXPECT_EQ(E_OK, install(self->port, SLOW, TIOCM_CAR, one));
}

TEST_F(result, is_einvfn_for_exactly_what_the_map_lacks)
{
	int master, ports[] = { self->port, open_pty(&master) };
	long map[6];

	for (size_t i = 0; i < ARRAY_SIZE(ports); i++) {
		ASSERT_EQ(E_OK, Fcntl(ports[i], map, TIOCCTLMAP));
		for (int bit = 0; bit < (sizeof(long) > 4 ? 33 : 32); bit++) {
			long line = (long)(1UL << bit);

			EXPECT_EQ((map[1] | map[2]) & line ? E_OK : -32,
				  install(ports[i], bit % 2 ? FAST : SLOW, line, one));
		}
	}
	EXPECT_TRUE(cause_has("TIOCCTLMAP"));
	EXPECT_EQ(-32, install(self->port, FAST, 0, one));
	EXPECT_EQ(-32, install(self->port, FAST, TIOCM_CAR | TIOCM_CTS, one));
}

TEST_F(result, is_eaccdn_when_there_is_no_room)
{
	int count = 0;

	while (count < 1000 && install(self->port, FAST, TIOCM_CTS, one) >= 0)
		count++;
	EXPECT_EQ(-36, install(self->port, FAST, TIOCM_CTS, two));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	EXPECT_TRUE(expect_calls(&one_calls, count));
	ASSERT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_CTS, one));
	EXPECT_EQ(1, install(self->port, FAST, TIOCM_CTS, two));
}

TEST_F(result, an_odd_address_must_match_the_installation)
{
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_CTS, one));
	EXPECT_EQ(-36, uninstall(self->port, FAST, TIOCM_CTS, two));
	EXPECT_TRUE(cause_has("RETROTTY_CALLBACK"));
	EXPECT_EQ(-36, uninstall(self->port, FAST, TIOCM_CAR, one));
	EXPECT_EQ(-36, uninstall(self->port, SLOW, TIOCM_CTS, one));
	EXPECT_EQ(-40, install(self->port, FAST, TIOCM_CTS, NULL));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	EXPECT_TRUE(expect_calls(&one_calls, 1));
}

#ifdef __arm__
#define ODD __attribute__((target("thumb")))
#else
/* Its entry comes one instruction after an aligned address, which on x86 is one byte. */
#define ODD __attribute__((aligned(4), patchable_function_entry(1, 1)))
#endif

ODD static short odd(short d0)
{
	return one(d0);
}

TEST_F(result, the_explicit_calls_take_any_routine)
{
	short (*volatile routine)(short) = odd;

#ifndef __aarch64__	/* where no function can be odd */
	ASSERT_EQ(1, (long)routine & 1);
	EXPECT_EQ(-36, install(self->port, FAST, TIOCM_CTS, routine));
#endif
	EXPECT_EQ(-32, retrotty_atari_install(self->port, TIOCSTOP, TIOCM_CTS, routine));
	ASSERT_EQ(E_OK, retrotty_atari_install(self->port, FAST, TIOCM_CTS, routine));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	EXPECT_TRUE(expect_calls(&one_calls, 1));
	EXPECT_EQ(E_OK, retrotty_atari_remove(self->port, FAST, TIOCM_CTS, routine));
	EXPECT_EQ(-36, retrotty_atari_remove(self->port, FAST, TIOCM_CTS, routine));
}

ATARI_FIXTURE(call);

TEST_F(call, gives_each_new_level_of_each_line)
{
	static const struct {
		const char *name;
		int bit;
	} inputs[] = { { "cts", TIOCM_CTS }, { "dsr", TIOCM_DSR }, { "dcd", TIOCM_CAR } };

	NEED_CABLE(&self->link);
	for (int i = 0; i < 3; i++) {
		ASSERT_EQ(E_OK, install(self->port, FAST, inputs[i].bit, one));
		ASSERT_EQ(1, install(self->port, SLOW, inputs[i].bit, two));
		ASSERT_TRUE(edges(&self->link, inputs[i].name, 2));
		ASSERT_EQ(0, cable_pulses(&self->link, LINK_NEAR, inputs[i].name, 1, 100));
		EXPECT_TRUE(expect_calls(&one_calls, 4 * (i + 1)));
		EXPECT_TRUE(expect_calls(&two_calls, 4 * (i + 1)));
	}
	EXPECT_TRUE(alternates(&one_calls));
	EXPECT_TRUE(alternates(&two_calls));
}

TEST_F(call, tells_of_a_ring_and_a_break)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_RNG, one));
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_BRK, two));
	ASSERT_TRUE(edges(&self->link, "ri", 2));
	ASSERT_EQ(0, port_send_break(self->far, 20));
	ASSERT_TRUE(expect_calls(&one_calls, 2));
	EXPECT_EQ(ACTIVE, one_calls.d0[0]);
	EXPECT_EQ(0, one_calls.d0[1]);
	ASSERT_TRUE(expect_calls(&two_calls, 1));
	EXPECT_EQ(ACTIVE, two_calls.d0[0]);
}

TEST_F(call, names_each_receive_error)
{
	static const char *const faults[] = { [1] = "overrun", [3] = "parity", [4] = "framing" };
	static char flood[2048 + (16 << 10) + 1];
	int count = 0;

	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_RER, one));
	for (int cause = 4; cause; cause--) {
		if (!faults[cause])
			continue;
		ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, faults[cause]));
		ASSERT_EQ(0, port_send_text(self->far, "x"));
		ASSERT_TRUE(expect_calls(&one_calls, ++count));
		EXPECT_EQ(cause, one_calls.d0[count - 1]);
	}
	/* One byte more than the default buffer and its slack */
	ASSERT_EQ(E_OK, Fcntl(self->port, 1, TIOCFLUSH));
	ASSERT_EQ(0, cable_set_paced(&self->link, false));
	ASSERT_EQ(0, port_send(self->far, flood, sizeof(flood)));
	ASSERT_TRUE(expect_calls(&one_calls, count + 1));
	EXPECT_EQ(2, one_calls.d0[count]);
}

TEST_F(call, tells_of_a_transmit_error)
{
	ASSERT_EQ(E_OK, install(self->port, SLOW, TIOCM_TER, one));
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | T_RTSCTS));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	ASSERT_TRUE(WAIT_FOR(near_status(&self->link).holds_out));
	ASSERT_EQ(1, Fwrite(self->port, 1, "x"));
	ASSERT_EQ(-2, Fcntl(self->port, 0, TIOCFLUSH));
	ASSERT_TRUE(expect_calls(&one_calls, 1));
	EXPECT_EQ(0, one_calls.d0[0]);
}

TEST_F(call, goes_on_after_fclose_and_in_every_handshake)
{
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_CTS, one));
	for (int i = 0; i < 4; i++) {
		ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | (3 - i) << 12));
		ASSERT_EQ(E_OK, Fclose(self->port));
		ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, i % 2));
		EXPECT_TRUE(expect_calls(&one_calls, i + 1));
		self->port = (int)Fopen("u:/dev/modem1", FO_RW | O_DENYRW);
	}
	EXPECT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_CTS, one));
	ASSERT_EQ(E_OK, Fclose(self->port));
	/* Nothing holds the port now, so DTR drops. */
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));
}

TEST_F(call, says_that_an_unplugged_port_has_no_carrier)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_CAR, one));
	ASSERT_EQ(0, cable_unplug(&self->link));
	ASSERT_TRUE(expect_calls(&one_calls, 1));
	EXPECT_EQ(0, one_calls.d0[0]);
	EXPECT_EQ(E_OK, uninstall(self->port, FAST, TIOCM_CAR, one));
}

static RETROTTY_CALLBACK short tagged(short d0)
{
	return one((short)(d0 | 0x100));
}

TEST_F(call, keeps_10000_edges_on_two_lines_in_order_while_data_flows)
{
	struct transfer in = { .fd = self->far, .size = 12000, .seed = 5 };

	NEED_CABLE(&self->link);
	ASSERT_TRUE(set_both(&self->link, self->port, 115200, 0, ""));
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_CAR, one));
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_DSR, tagged));
	ASSERT_EQ(0, transfer_send(&in));
	for (int run = 0; run < 200; run++) {
		ASSERT_TRUE(edges(&self->link, run % 2 ? "dsr" : "dcd", 50));
		/* Edges on two lines within one sample have no order, and this takes one. */
		ASSERT_TRUE(near_status(&self->link).lines & RETROTTY_LINE_DCD);
	}

	ASSERT_TRUE(expect_calls(&one_calls, 10000));
	for (int i = 0; i < 10000; i++) {
		int wanted = (i / 50 % 2 ? 0x100 : 0) | (i % 2 ? ACTIVE : 0);

		ASSERT_EQ(wanted, one_calls.d0[i])
			TH_LOG("in call %d", i);
	}
	EXPECT_TRUE(expect_pattern(self->port, (long)in.size, in.seed));
	EXPECT_TRUE(transfer_finish(&in));
}

static sem_t gate;

/* Records its first call and then stays in it until the gate opens. */
static RETROTTY_CALLBACK short stuck(short d0)
{
	two(d0);
	if (two_calls.count == 1)
		sem_wait(&gate);
	return d0;
}

TEST_F(call, a_stuck_slow_routine_delays_no_fast_one_and_ends_at_the_true_level)
{
	NEED_CABLE(&self->link);
	sem_init(&gate, 0, 0);
	ASSERT_EQ(E_OK, install(self->port, SLOW, TIOCM_CAR, stuck));
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_CTS, one));
	ASSERT_TRUE(edges(&self->link, "dcd", 1));
	ASSERT_TRUE(expect_calls(&two_calls, 1));

	/* Three more edges of DCD, which those of CTS push out of the kernel's ring */
	ASSERT_TRUE(edges(&self->link, "dcd", 3));
	ASSERT_TRUE(edges(&self->link, "cts", 5000));
	EXPECT_TRUE(expect_calls(&one_calls, 5000));

	sem_post(&gate);
	EXPECT_TRUE(expect_calls(&two_calls, 2));
	EXPECT_TRUE(alternates(&two_calls));
}

static long wake_ups(void)
{
	struct rusage all, mine;

	getrusage(RUSAGE_SELF, &all);
	getrusage(RUSAGE_THREAD, &mine);
	return all.ru_nvcsw + all.ru_nivcsw - mine.ru_nvcsw - mine.ru_nivcsw;
}

TEST_F(call, an_idle_port_wakes_nothing)
{
	long before;

	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_CAR, one));
	ASSERT_EQ(E_OK, install(self->port, SLOW, TIOCM_RER, one));
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_RBF, one));
	ASSERT_EQ(E_OK, install(self->port, FAST, TIOCM_TBE, two));
	sleep_ms(500);
	before = wake_ups();
	ASSERT_GT(before, 0);
	sleep_ms(5000);
	EXPECT_EQ(before, wake_ups());
}

ATARI_FIXTURE(removal);

static RETROTTY_CALLBACK short lengthy(short d0)
{
	one(d0);
	sleep_ms(300);
	return two(d0);
}

TEST_F(removal, waits_for_a_running_call_and_drops_the_waiting_edges)
{
	ASSERT_EQ(E_OK, install(self->port, SLOW, TIOCM_CTS, lengthy));
	for (int i = 0; i < 4; i++)
		ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, i % 2));
	ASSERT_TRUE(WAIT_FOR(one_calls.count));
	EXPECT_EQ(E_OK, uninstall(self->port, SLOW, TIOCM_CTS, lengthy));
	EXPECT_EQ(1, atomic_load(&two_calls.count));

	/* Those edges are not for a routine that comes later either. */
	ASSERT_EQ(E_OK, install(self->port, SLOW, TIOCM_CTS, one));
	EXPECT_TRUE(expect_calls(&one_calls, 1));
}

static RETROTTY_CALLBACK short once(short d0)
{
	(void)d0;
	return one((short)uninstall(handle, FAST, TIOCM_CTS, once));
}

TEST_F(removal, from_inside_the_routine)
{
	handle = self->port;
	ASSERT_EQ(E_OK, install(handle, FAST, TIOCM_CTS, once));
	ASSERT_EQ(1, install(handle, FAST, TIOCM_CTS, two));
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, i));
		EXPECT_TRUE(expect_calls(&two_calls, i + 1));
	}
	EXPECT_EQ(1, atomic_load(&one_calls.count));
	EXPECT_EQ(E_OK, one_calls.d0[0]);
}

static pthread_barrier_t both_inside;
static atomic_int turn, removed;

static RETROTTY_CALLBACK short duel(short d0)
{
	static _Thread_local int code;

	/* Each thread learns from the first edge which of the two it is. */
	if (!code) {
		code = turn++ ? SLOW : FAST;
		return d0;
	}
	pthread_barrier_wait(&both_inside);
	removed += !uninstall(handle, code == FAST ? SLOW : FAST, TIOCM_CTS, duel);
	return d0;
}

TEST_F(removal, of_each_other_by_two_running_routines)
{
	handle = self->port;
	pthread_barrier_init(&both_inside, NULL, 2);
	ASSERT_EQ(E_OK, install(handle, FAST, TIOCM_CTS, duel));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	ASSERT_TRUE(WAIT_FOR(turn == 1));

	ASSERT_EQ(1, install(handle, SLOW, TIOCM_CTS, duel));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, true));
	ASSERT_TRUE(WAIT_FOR(turn == 2));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	EXPECT_TRUE(WAIT_FOR(removed == 2));
}

static int count_entries(const char *path)
{
	DIR *directory = opendir(path);
	int count = 0;

	while (directory && readdir(directory))
		count++;
	if (directory)
		closedir(directory);
	return count;
}

TEST_F(removal, leaves_no_thread_and_no_descriptor)
{
	static const int lines[] = { TIOCM_CAR, TIOCM_RBF, TIOCM_TBE };
	int threads = count_entries("/proc/self/task"), fds;

	ASSERT_EQ(E_OK, Fclose(self->port));
	fds = count_entries("/proc/self/fd");
	self->port = open_modem();
	for (int i = 0; i < 99; i++) {
		ASSERT_EQ(E_OK, install(self->port, FAST, lines[i % 3], one));
		sleep_ms(1);
		ASSERT_EQ(E_OK, uninstall(self->port, FAST, lines[i % 3], one));
	}
	ASSERT_EQ(E_OK, Fclose(self->port));
	EXPECT_TRUE(WAIT_FOR(count_entries("/proc/self/task") == threads));
	EXPECT_EQ(fds, count_entries("/proc/self/fd"));
}

static int news[2];

static RETROTTY_CALLBACK short tell(short d0)
{
	return (short)port_send_text(news[1], d0 ? "1" : "0");
}

static bool watch_too(void *unused)
{
	(void)unused;
	return uninstall(handle, FAST, TIOCM_CTS, tell) == -36 &&
	       install(handle, FAST, TIOCM_CTS, tell) == 1;
}

TEST_F(removal, by_fork_and_by_death_while_two_processes_watch)
{
	pid_t child;

	handle = self->port;
	ASSERT_EQ(0, pipe(news));
	ASSERT_EQ(E_OK, install(handle, FAST, TIOCM_CTS, tell));
	child = start_child(watch_too, NULL);
	ASSERT_GT(child, 0);
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	EXPECT_TRUE(port_expect_text(news[0], "00"));
	EXPECT_TRUE(port_expect_silence(news[0], 50));

	ASSERT_EQ(E_OK, uninstall(handle, FAST, TIOCM_CTS, tell));
	kill_child(child);
	EXPECT_EQ(E_OK, install(handle, FAST, TIOCM_CTS, tell));
}

TEST_HARNESS_MAIN
