// SPDX-License-Identifier: MIT
/* Hooks on the bytes: BPF programs, and owners that answer, stall or die. */
#include <linux/filter.h>
#include <linux/retrotty_atari.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(hooks, "115200 8N1");

#define LOAD(offset) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offset)
#define RETURN_A BPF_STMT(BPF_RET | BPF_A, 0)

static int install(int fd, uint32_t direction, const struct sock_filter *program, size_t count)
{
	struct retrotty_hook hook = {
		.direction = direction, .program = (uintptr_t)program, .nr_insns = count,
	};

	return RESULT(ioctl(fd, RETROTTY_HOOK, &hook));
}

static bool fetch(int hook, struct retrotty_hook_batch *batch)
{
	return polls(hook, POLLIN, WAIT_MS) && read(hook, batch, sizeof(*batch)) == sizeof(*batch);
}

static int answer(int hook, const struct retrotty_hook_batch *batch)
{
	return RESULT(write(hook, batch, sizeof(*batch))) == (int)sizeof(*batch) ? 0 : -errno;
}

/* Waits to be asked about @given first, and answers for that one alone. */
static bool turn(int hook, int16_t given, int16_t into)
{
	struct retrotty_hook_batch batch;

	if (!fetch(hook, &batch) || batch.data[0] != given)
		return false;
	batch.data[0] = into;
	batch.count = 1;
	return !answer(hook, &batch);
}

TEST_F(hooks, a_program_changes_and_drops_received_bytes_with_its_state)
{
	/* Drops a byte that repeats the one before, and adds one to the others. */
	static const struct sock_filter program[] = {
		LOAD(RETROTTY_BPF_STATE),
		BPF_STMT(BPF_MISC | BPF_TAX, 0),
		LOAD(RETROTTY_BPF_BYTE),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_X, 0, 0, 3),
		BPF_STMT(BPF_ALU | BPF_LSH | BPF_K, 16),
		BPF_STMT(BPF_ALU | BPF_OR | BPF_K, RETROTTY_BPF_NONE),
		RETURN_A,
		BPF_STMT(BPF_ALU | BPF_MUL | BPF_K, 0x10001),
		BPF_STMT(BPF_ALU | BPF_ADD | BPF_K, 1),
		RETURN_A,
	};
	int hook = install(self->fd, RETROTTY_RX, program, ARRAY_SIZE(program));

	ASSERT_LE(0, hook);
	EXPECT_EQ(-EBUSY, install(self->fd, RETROTTY_RX, NULL, 0));
	ASSERT_EQ(0, port_send_text(self->far, "HHHAAL"));
	EXPECT_TRUE(port_expect_text(self->fd, "IBM"));
	ASSERT_EQ(0, port_send_text(self->far, "L0"));
	EXPECT_TRUE(port_expect_text(self->fd, "1"));
	close(hook);
	ASSERT_EQ(0, port_send_text(self->far, "HAL"));
	EXPECT_TRUE(port_expect_text(self->fd, "HAL"));
}

TEST_F(hooks, a_program_generates_a_byte_when_the_queue_runs_empty)
{
	/* Passes bytes, and follows the last with one '$'. */
	static const struct sock_filter program[] = {
		LOAD(RETROTTY_BPF_BYTE),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, RETROTTY_BPF_NONE, 2, 0),
		BPF_STMT(BPF_ALU | BPF_OR | BPF_K, 1 << 16),
		RETURN_A,
		LOAD(RETROTTY_BPF_STATE),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, 1, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, '$'),
		BPF_STMT(BPF_RET | BPF_K, RETROTTY_BPF_NONE),
	};
	uint8_t buf[3000];

	pattern_fill(buf, sizeof(buf), 7, 0);
	ASSERT_LE(0, install(self->fd, RETROTTY_TX, program, ARRAY_SIZE(program)));
	ASSERT_EQ(0, tcflow(self->fd, TCOOFF));
	ASSERT_EQ(3000, write(self->fd, buf, sizeof(buf)));
	ASSERT_EQ(0, tcflow(self->fd, TCOON));
	EXPECT_TRUE(port_expect(self->far, buf, sizeof(buf)));
	EXPECT_TRUE(port_expect_text(self->far, "$"));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
}

TEST_F(hooks, a_program_can_load_nothing_else)
{
	static const struct sock_filter bad[] = {
		LOAD(8), LOAD(2), LOAD(SKF_AD_OFF + SKF_AD_RANDOM), LOAD(SKF_NET_OFF),
		BPF_STMT(BPF_LD | BPF_B | BPF_ABS, 0), BPF_STMT(BPF_LD | BPF_W | BPF_IND, 0),
		BPF_STMT(BPF_LD | BPF_W | BPF_LEN, 0), BPF_STMT(BPF_LDX | BPF_W | BPF_LEN, 0),
		BPF_STMT(BPF_LDX | BPF_B | BPF_MSH, 0), BPF_STMT(BPF_LDX | BPF_W | BPF_ABS, 64),
		BPF_STMT(BPF_LD | BPF_MEM, 0), BPF_STMT(BPF_JMP | BPF_JA, UINT32_MAX),
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		const struct sock_filter program[] = { bad[i], RETURN_A };

		EXPECT_EQ(-EINVAL, install(self->fd, RETROTTY_RX, program, 2))
			TH_LOG("instruction %zu", i);
	}
	EXPECT_EQ(-EINVAL, install(self->fd, RETROTTY_RX, bad, RETROTTY_BPF_MAX_INSNS + 1));
	EXPECT_EQ(-EINVAL, install(self->fd, BOTH, NULL, 0));
	ASSERT_EQ(0, port_send_text(self->far, "plain"));
	EXPECT_TRUE(port_expect_text(self->fd, "plain"));
}

TEST_F(hooks, an_owner_changes_drops_and_generates)
{
	int rx = install(self->fd, RETROTTY_RX, NULL, 0), tx = install(self->fd, RETROTTY_TX, NULL, 0);

	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	EXPECT_TRUE(turn(rx, 'a', 'A') && turn(rx, 'b', -1) && turn(rx, 'c', 'C'));
	EXPECT_TRUE(port_expect_text(self->fd, "AC"));

	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_NONBLOCK));
	ASSERT_EQ(3, write(self->fd, "xyz", 3));
	EXPECT_EQ(3, status_of(self->fd).tx_count);
	EXPECT_TRUE(turn(tx, 'x', -1) && turn(tx, 'y', 'Y') && turn(tx, 'z', 'Z'));
	EXPECT_TRUE(turn(tx, -1, '!') && turn(tx, -1, -1));
	EXPECT_TRUE(port_expect_text(self->far, "YZ!"));
	EXPECT_FALSE(polls(tx, POLLIN, 100));
}

TEST_F(hooks, a_stalled_owner_is_passed_by_until_it_returns)
{
	int watch = WATCH(self->fd, .types = EVENT(HOOK_STALL));
	int hook = install(self->fd, RETROTTY_RX, NULL, 0);
	struct retrotty_hook_batch batch;

	ASSERT_EQ(0, port_send_text(self->far, "late"));
	ASSERT_TRUE(fetch(hook, &batch));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_HOOK_STALL, RETROTTY_RX, 0));
	EXPECT_TRUE(port_expect_text(self->fd, "late"));
	ASSERT_EQ(0, port_send_text(self->far, "more"));
	EXPECT_TRUE(port_expect_text(self->fd, "more"));
	EXPECT_EQ(1, status_of(self->fd).counters.hook_stalls);

	EXPECT_EQ(-ESTALE, answer(hook, &batch));
	ASSERT_EQ(0, port_send_text(self->far, "a"));
	EXPECT_TRUE(turn(hook, 'a', 'b'));
	EXPECT_TRUE(port_expect_text(self->fd, "b"));
}

TEST_F(hooks, bytes_in_the_hands_of_a_dead_owner_pass_unchanged)
{
	int rx = install(self->fd, RETROTTY_RX, NULL, 0), tx = install(self->fd, RETROTTY_TX, NULL, 0);
	struct retrotty_hook_batch batch;

	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_NONBLOCK));
	ASSERT_EQ(0, port_send_text(self->far, "in"));
	ASSERT_EQ(3, write(self->fd, "out", 3));
	ASSERT_TRUE(fetch(rx, &batch) && fetch(tx, &batch));
	close(rx);
	close(tx);
	EXPECT_TRUE(port_expect_text(self->fd, "in"));
	EXPECT_TRUE(port_expect_text(self->far, "out"));
	EXPECT_EQ(0, status_of(self->fd).counters.hook_stalls);
}

TEST_F(hooks, answers_count_though_their_owner_has_gone)
{
	struct retrotty_hook_batch batch;
	int hook;

	/* A full buffer keeps the answer waiting. */
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 4));
	ASSERT_EQ(0, port_send_text(self->far, "full"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 4));
	for (int next = 0; next < 2; next++) {
		hook = install(self->fd, RETROTTY_RX, NULL, 0);
		ASSERT_LE(0, hook);
		if (!next) {
			ASSERT_EQ(0, port_send_text(self->far, "ab"));
			ASSERT_TRUE(turn(hook, 'a', 'A'));
		}
		/* The next owner is not asked about that byte again. */
		EXPECT_FALSE(polls(hook, POLLIN, 20) && fetch(hook, &batch));
		close(hook);
		EXPECT_EQ(0, status_of(self->fd).hooks);
	}
	EXPECT_TRUE(port_expect_text(self->fd, "fullAb"));
}

TEST_F(hooks, a_bad_answer_changes_nothing)
{
	int hook = install(self->fd, RETROTTY_RX, NULL, 0);
	struct retrotty_hook_batch batch, bad;

	ASSERT_EQ(0, port_send_text(self->far, "a"));
	ASSERT_TRUE(fetch(hook, &batch));
	bad = batch;
	bad.count = UINT32_MAX;
	EXPECT_EQ(-EINVAL, answer(hook, &bad));
	bad = batch;
	bad.data[0] = 256;
	EXPECT_EQ(-EINVAL, answer(hook, &bad));
	bad = batch;
	bad.id++;
	EXPECT_EQ(-ESTALE, answer(hook, &bad));
	EXPECT_EQ(0, answer(hook, &batch));
	EXPECT_TRUE(port_expect_text(self->fd, "a"));
}

TEST_F(hooks, a_slow_owner_makes_the_sender_wait)
{
	uint8_t buf[100] = {};

	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_LINE_RTS, 0, 64));
	ASSERT_LE(0, install(self->fd, RETROTTY_RX, NULL, 0));
	ASSERT_EQ(0, port_send(self->far, buf, sizeof(buf)));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_CTS, false));
	EXPECT_EQ(0, port_pending(self->fd));
}

/* How many of the three kinds of transmit hook a process with only this @mode gets. */
static int transmit_hooks_granted(const char *path, int other_fd, int mode)
{
	static const struct sock_filter pass[] = { LOAD(RETROTTY_BPF_BYTE), RETURN_A };
	struct retrotty_atari_callback callback = { .line = RETROTTY_TIOCM_TBE };
	int fd, granted = 0;
	pid_t child = fork();

	if (child)
		return reap(child);
	close(other_fd);
	fd = open(path, mode | O_NOCTTY);
	for (int kind = 0; kind < 3; kind++) {
		int hook = kind == 2 ? RESULT(ioctl(fd, RETROTTY_TIOCCTLSFAST, &callback)) :
				       install(fd, RETROTTY_TX, kind ? pass : NULL, kind ? 2 : 0);

		if (hook < 0 && hook != -EACCES)
			_exit(100 + kind);
		granted += hook >= 0;
		close(hook);
	}
	_exit(granted);
}

/* It sees what every other program sends. */
TEST_F(hooks, a_transmit_hook_needs_the_tty_open_for_reading_and_writing)
{
	EXPECT_EQ(0, transmit_hooks_granted(self->link.near, self->fd, O_WRONLY));
	EXPECT_EQ(0, transmit_hooks_granted(self->link.near, self->fd, O_RDONLY));
	EXPECT_EQ(3, transmit_hooks_granted(self->link.near, self->fd, O_RDWR));
}

TEST_F(hooks, the_example_turns_every_line_ending_into_a_newline)
{
	int out[2];
	pid_t child;

	ASSERT_EQ(0, pipe(out));
	child = fork();
	if (!child) {
		dup2(out[1], STDOUT_FILENO);
		execlp("bpf-newlines", "bpf-newlines", self->link.near, NULL);
		_exit(127);
	}
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).hooks == RETROTTY_RX));
	ASSERT_EQ(0, port_send_text(self->far, "atari\r\nmac\r\ramiga\n\n."));
	EXPECT_TRUE(port_expect_text(out[0], "atari\nmac\n\namiga\n\n."));
	ASSERT_EQ(0, ioctl(self->fd, TIOCSETD, &(int){ N_TTY }));
	EXPECT_EQ(0, reap(child));
}

TEST_HARNESS_MAIN
