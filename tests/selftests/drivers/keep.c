// SPDX-License-Identifier: MIT
/* RETROTTY_KEEP on each kind of driver: the last close, hang-ups and loans. */
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>

#include <linux/tty.h>

#include "kselftest_harness.h"
#include "lib/drivers.h"

/* The tty core's closing_wait */
#define CLOSING_WAIT_MS	30000

EVERY_DRIVER_FIXTURE(keep);

/* Returns a keeper, and leaves the port without a user. */
static int keep_port(const struct link *link, const char *settings, bool hang_up)
{
	struct retrotty_config config = { .set = RETROTTY_SET_HANG_UP, .hang_up = hang_up };
	int fd = attach_settled(link, "9600 8N1"), keeper;

	if (fd < 0 || port_configure(fd, settings) || ioctl(fd, RETROTTY_SET_CONFIG, &config))
		return -1;
	keeper = KEEP(fd);
	close(fd);
	return keeper;
}

static int visit(const struct link *link)
{
	return open(link->near, O_RDWR | O_NOCTTY | O_NONBLOCK);
}

static struct retrotty_keep_state state_of(int keeper)
{
	struct retrotty_keep_state state = { .state = UINT32_MAX };

	ioctl(keeper, RETROTTY_KEEP_STATE, &state);
	return state;
}

static int ldisc_of(int fd)
{
	int number = -1;

	ioctl(fd, TIOCGETD, &number);
	return number;
}

static bool dtr_is_up(const struct link *link)
{
	return port_lines(link->far_fd) & TIOCM_DSR;
}

static bool dtr_goes(const struct link *link, bool up)
{
	return port_expect_lines(link->far_fd, TIOCM_DSR, up);
}

/* As a program that says one thing and ends */
static int say(const struct link *link, const char *text)
{
	int fd = visit(link);

	return port_send_text(fd, text) | close(fd);
}

TEST_F(keep, what_a_program_left_on_ends_with_the_last_user_only)
{
	struct link *link = &self->link;
	int keeper = keep_port(link, "9600 8N1", false), other = visit(link), fd = visit(link);
	int exclusive = 0;

	ASSERT_GE(keeper, 0);
	ASSERT_EQ(0, ioctl(fd, TIOCEXCL));
	ASSERT_EQ(0, tcflow(fd, TCOOFF));
	close(fd);
	EXPECT_EQ(1, status_of(other).users);
	EXPECT_TRUE(status_of(other).flags & RETROTTY_STATUS_EXCLUSIVE);
	EXPECT_EQ(RETROTTY_HOLD_STOP, status_of(other).holds_out);
	close(other);

	fd = visit(link);
	EXPECT_EQ(0, ioctl(fd, TIOCGEXCL, &exclusive) || exclusive);
	ASSERT_EQ(0, port_send_text(fd, "next"));
	EXPECT_TRUE(port_expect_text(self->far, "next"));
}

TEST_F(keep, a_break_ends_with_its_program_unless_it_is_to_last)
{
	const struct retrotty_break lasting = { RETROTTY_BREAK_NOW | RETROTTY_BREAK_LASTING, 0 };
	struct link *link = &self->link;
	int fd;

	ASSERT_GE(keep_port(link, "9600 8N1", false), 0);
	for (int stock = 0; stock < 2; stock++) {
		fd = visit(link);
		ASSERT_EQ(0, stock ? ioctl(fd, TIOCSBRK) : SET_BREAK(fd, 0));
		sleep_ms(SETTLE_MS);
		close(fd);
		sleep_ms(SETTLE_MS);
		tcflush(self->far, TCIFLUSH);
		ASSERT_EQ(0, say(link, "next"));
		EXPECT_TRUE(port_expect_text(self->far, "next"));
	}

	fd = visit(link);
	ASSERT_EQ(0, ioctl(fd, RETROTTY_SET_BREAK, &lasting));
	close(fd);
	EXPECT_TRUE(status_of(visit(link)).flags & RETROTTY_STATUS_IN_BREAK);
}

static int stopped_visit(const struct link *link)
{
	int fd = visit(link);

	if (port_send_text(link->far_fd, "\x13") || !WAIT_FOR(status_of(fd).holds_out))
		return close_failed(fd);
	return fd;
}

TEST_F_TIMEOUT(keep, an_xoff_ends_with_its_program_but_not_before_that_ones_output, 120)
{
	struct link *link = &self->link;
	int fd;

	ASSERT_GE(keep_port(link, "9600 8N1 ixon", false), 0);
	fd = stopped_visit(link);
	ASSERT_GE(fd, 0);
	close(fd);
	ASSERT_EQ(0, say(link, "next"));
	EXPECT_TRUE(port_expect_text(self->far, "next"));

	/* The adapter takes no bytes while it is stopped, so it has none to leave behind. */
	if (variant->kind == LINK_ADAPTER)
		return;
	fd = stopped_visit(link);
	ASSERT_GE(fd, 0);
	ASSERT_EQ(0, port_send_text(fd, "job"));
	close(fd);
	EXPECT_TRUE(port_expect_silence(self->far, CLOSING_WAIT_MS / 10));
	ASSERT_EQ(0, say(link, "next"));
	EXPECT_TRUE(port_expect_silence(self->far, CLOSING_WAIT_MS / 2));
	EXPECT_TRUE(polls(self->far, POLLIN, CLOSING_WAIT_MS / 2));
	EXPECT_TRUE(port_expect_text(self->far, "jobnext"));
}

TEST_F(keep, an_xoff_that_has_nothing_left_to_hold_is_not_passed_on)
{
	struct link *link = &self->link;
	int fd;

	ASSERT_GE(keep_port(link, "9600 8N1 ixon", false), 0);
	/* The adapter takes no bytes while it is stopped. */
	if (variant->kind != LINK_ADAPTER) {
		/* A flow character is still on the wire at the close. */
		fd = stopped_visit(link);
		ASSERT_EQ(0, tcflow(fd, TCION));
		close(fd);
		ASSERT_EQ(0, say(link, "next"));
		EXPECT_TRUE(port_expect_text(self->far, "\x11next"));

		/* The next program throws away what was left. */
		fd = stopped_visit(link);
		ASSERT_EQ(0, port_send_text(fd, "job"));
		close(fd);
		fd = visit(link);
		ASSERT_EQ(0, tcflush(fd, TCOFLUSH));
		EXPECT_TRUE(WAIT_FOR(!status_of(fd).holds_out));
		close(fd);
	}

	/* One that comes in the next program's time is that program's. */
	fd = stopped_visit(link);
	ASSERT_GE(fd, 0);
	if (variant->kind != LINK_ADAPTER)
		ASSERT_EQ(0, port_send_text(fd, "job"));
	close(fd);
	fd = visit(link);
	ASSERT_EQ(0, port_send_text(self->far, "\x13x"));
	ASSERT_TRUE(port_expect_text(fd, "x"));
	ASSERT_EQ(0, tcflush(fd, TCOFLUSH));
	sleep_ms(1000);
	EXPECT_EQ(RETROTTY_FLOW_XONXOFF, status_of(fd).holds_out);
}

TEST_F(keep, input_for_nobody_stays_and_is_not_echoed_until_somebody_reads)
{
	struct link *link = &self->link;
	struct termios termios;
	int fd;

	ASSERT_GE(keep_port(link, "9600 8N1", false), 0);
	fd = visit(link);
	ASSERT_EQ(0, tcgetattr(fd, &termios));
	termios.c_lflag = ICANON | ECHO;
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &termios));
	close(fd);

	ASSERT_EQ(0, port_send_text(self->far, "RING\n"));
	EXPECT_TRUE(port_expect_silence(self->far, SETTLE_MS));
	fd = visit(link);
	EXPECT_TRUE(port_expect_silence(self->far, SETTLE_MS));
	EXPECT_TRUE(port_expect_text(fd, "RING\n"));
}

TEST_F(keep, hang_up_drops_dtr_after_the_last_byte_and_before_close_returns)
{
	static const char text[200] = "goodbye";
	struct link *link = &self->link;
	int fd, sent;

	ASSERT_GE(keep_port(link, "9600 8N1", true), 0);
	EXPECT_TRUE(dtr_goes(link, false));
	fd = visit(link);
	ASSERT_TRUE(dtr_goes(link, true));
	ASSERT_EQ(0, port_send(fd, text, sizeof(text)));
	close(fd);
	sent = port_counts(self->far).rx;
	EXPECT_TRUE(WAIT_FOR_MS(!dtr_is_up(link), 50));
	/* The far end's FIFO may still have some. */
	EXPECT_GE(sent, (int)sizeof(text) - 16);
	EXPECT_TRUE(port_expect(self->far, text, sizeof(text)));
	sleep_ms(3000);
	EXPECT_FALSE(dtr_is_up(link));
}

TEST_F_TIMEOUT(keep, hang_up_gives_up_output_that_never_leaves_and_says_so, 120)
{
	struct link *link = &self->link;
	int64_t start;
	int fd;

	ASSERT_GE(keep_port(link, "9600 8N1 rtscts", true), 0);
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	fd = visit(link);
	sleep_ms(SETTLE_MS);
	ASSERT_EQ(0, port_send_text(fd, "stuck"));
	start = now_ms();
	close(fd);
	EXPECT_GE(now_ms() - start, CLOSING_WAIT_MS);
	EXPECT_TRUE(dtr_goes(link, false));
	EXPECT_EQ(1, status_of(visit(link)).counters.tx_errors);
}

TEST_F(keep, hang_up_notices_an_open_that_never_got_its_carrier)
{
	struct link *link = &self->link;
	pid_t getty;

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false));
	ASSERT_GE(keep_port(link, "9600 8N1 carrier", true), 0);
	ASSERT_TRUE(dtr_goes(link, false));
	getty = fork();
	if (!getty)
		_exit(open(link->near, O_RDWR | O_NOCTTY) < 0 ? 1 : pause());
	ASSERT_TRUE(dtr_goes(link, true));
	sleep_ms(3000);
	EXPECT_TRUE(dtr_is_up(link));
	kill(getty, SIGKILL);
	waitpid(getty, NULL, 0);
	EXPECT_TRUE(dtr_goes(link, false));
}

TEST_F(keep, an_open_that_is_given_up_hides_no_last_close)
{
	struct link *link = &self->link;
	pid_t getty;
	int fd;

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR, false) || chmod(link->near, 0666));
	ASSERT_GE(keep_port(link, "9600 8N1 carrier", false), 0);
	getty = fork();
	if (!getty)
		_exit(open(link->near, O_RDWR | O_NOCTTY) < 0 ? 1 : pause());
	ASSERT_TRUE(WAIT_FOR(is_asleep(getty)));
	fd = visit(link);
	ASSERT_EQ(0, ioctl(fd, TIOCEXCL) || close(fd));
	EXPECT_EQ(EBUSY, run_unprivileged(try_to_open, link->near));
	kill(getty, SIGKILL);
	waitpid(getty, NULL, 0);
	EXPECT_TRUE(WAIT_FOR(!run_unprivileged(try_to_open, link->near)));
}

TEST_F(keep, a_dropped_dtr_goes_back_down_unless_the_port_is_used)
{
	struct link *link = &self->link;
	int fd;

	ASSERT_GE(keep_port(link, "9600 8N1", false), 0);
	fd = visit(link);
	ASSERT_EQ(0, SET_LINES(fd, RETROTTY_LINE_DTR, false));
	close(fd);
	close(visit(link));
	sleep_ms(SETTLE_MS);
	EXPECT_FALSE(dtr_is_up(link));

	ASSERT_EQ(0, say(link, "ATDT1\r"));
	sleep_ms(SETTLE_MS);
	EXPECT_TRUE(dtr_is_up(link));
}

TEST_F(keep, a_hang_up_keeps_every_setting_and_lets_a_modem_see_dtr_fall)
{
	struct link *link = &self->link;
	int keeper = keep_port(link, "2400 7E1 carrier", false), fd = visit(link);
	struct retrotty_config before, after;
	struct termios termios, again;
	uint32_t id = state_of(keeper).id;

	ASSERT_EQ(0, set_flow(fd, RETROTTY_LINE_RTS, RETROTTY_LINE_DSR, 300));
	ASSERT_EQ(0, tcgetattr(fd, &termios));
	termios.c_lflag = ICANON;
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &termios) || ioctl(fd, TIOCEXCL));
	before = config_of(fd);
	ASSERT_EQ(0, ioctl(fd, TIOCVHANGUP));

	EXPECT_TRUE(polls(keeper, POLLIN, 0));
	EXPECT_EQ(RETROTTY_KEEP_ATTACHED, state_of(keeper).state);
	EXPECT_NE(id, state_of(keeper).id);
	EXPECT_EQ(-EIO, RESULT(write(fd, "x", 1)));
	sleep_ms(SETTLE_MS);
	EXPECT_FALSE(dtr_is_up(link));
	EXPECT_TRUE(dtr_goes(link, true));

	fd = visit(link);
	after = config_of(fd);
	EXPECT_EQ(0, memcmp(&before, &after, sizeof(after)));
	EXPECT_FALSE(status_of(fd).flags & RETROTTY_STATUS_EXCLUSIVE);
	ASSERT_EQ(0, tcgetattr(fd, &again));
	EXPECT_EQ(termios.c_cflag, again.c_cflag);
	ASSERT_EQ(0, port_configure(self->far, "2400 7E1"));
	ASSERT_EQ(0, port_send_text(self->far, "ab\177\n"));
	EXPECT_TRUE(port_expect_text(fd, "a\n"));
}

TEST_F(keep, a_borrower_has_its_own_rate_and_the_port_until_it_closes)
{
	struct link *link = &self->link;
	int keeper = keep_port(link, "2400 8N1", false), fd = visit(link);

	ASSERT_EQ(0, port_configure(fd, "19200 8N1"));
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_NULL }));
	close(visit(link));
	sleep_ms(2000);
	EXPECT_EQ(N_NULL, ldisc_of(fd));
	EXPECT_EQ(RETROTTY_KEEP_AWAY, state_of(keeper).state);

	/* As pppd ends, or dials again. */
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_TTY }));
	ASSERT_EQ(0, port_configure(self->far, "19200 8N1"));
	ASSERT_EQ(0, port_send_text(self->far, "OK"));
	sleep_ms(2000);
	EXPECT_TRUE(port_expect_text(fd, "OK"));
	close(fd);

	EXPECT_EQ(RETROTTY_KEEP_ATTACHED, state_of(keeper).state);
	ASSERT_EQ(0, port_configure(self->far, "2400 8N1"));
	ASSERT_EQ(0, say(link, "back"));
	EXPECT_TRUE(port_expect_text(self->far, "back"));
}

/* As slattach does */
TEST_F(keep, a_borrower_that_gives_the_discipline_back_leaves_no_rate_behind)
{
	struct link *link = &self->link;
	int keeper = keep_port(link, "2400 8N1", false), fd = visit(link);

	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_NULL }) || ldisc_attach(fd));
	EXPECT_EQ(RETROTTY_KEEP_ATTACHED, state_of(keeper).state);
	ASSERT_EQ(0, port_configure(fd, "38400 8N1") || close(fd));
	ASSERT_EQ(0, port_configure(self->far, "2400 8N1") || say(link, "back"));
	EXPECT_TRUE(port_expect_text(self->far, "back"));
}

TEST_F(keep, a_borrower_that_dies_or_is_hung_up_leaves_no_discipline_behind)
{
	int keeper = keep_port(&self->link, "9600 8N1", false);

	for (int hang_up = 0; hang_up < 2; hang_up++) {
		int fd = visit(&self->link);

		ASSERT_EQ(ldisc_number(), ldisc_of(fd));
		ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_NULL }));
		ASSERT_EQ(0, hang_up ? ioctl(fd, TIOCVHANGUP) : close(fd));
		EXPECT_TRUE(WAIT_FOR(state_of(keeper).state == RETROTTY_KEEP_ATTACHED));
	}
}

TEST_F(keep, asking_for_n_tty_ends_it_and_restores_the_first_termios)
{
	struct link *link = &self->link;
	int keeper = keep_port(link, "2400 8N1", false), fd = visit(link);

	ASSERT_EQ(0, ioctl(fd, TIOCVHANGUP));
	fd = visit(link);
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_TTY }));
	EXPECT_TRUE(polls(keeper, POLLHUP, 0));
	EXPECT_EQ(RETROTTY_KEEP_DETACHED, state_of(keeper).state);
	ASSERT_EQ(0, port_send_text(fd, "at 9600"));
	EXPECT_TRUE(port_expect_text(self->far, "at 9600"));
	close(fd);
	EXPECT_EQ(N_TTY, ldisc_of(visit(link)));
}

TEST_F(keep, an_unplugged_port_is_lost)
{
	int keeper = keep_port(&self->link, "9600 8N1", false);

	ASSERT_EQ(0, cable_unplug(&self->link));
	EXPECT_TRUE(polls(keeper, POLLHUP, WAIT_MS));
	EXPECT_EQ(RETROTTY_KEEP_LOST, state_of(keeper).state);
	EXPECT_EQ(-EIO, RESULT(ioctl(keeper, RETROTTY_KEEP_CONFIG, &(struct retrotty_config){})));
}

TEST_F(keep, two_keepers_are_no_users_to_each_other)
{
	struct link *link = &self->link;
	int first = keep_port(link, "9600 8N1", true), fd = visit(link), second = KEEP(fd);

	ASSERT_GE(second, 0);
	close(fd);
	EXPECT_TRUE(dtr_goes(link, false));
	ASSERT_EQ(0, ioctl(visit(link), TIOCVHANGUP));
	EXPECT_TRUE(WAIT_FOR(state_of(first).id == state_of(second).id));
	close(first);
	ASSERT_EQ(0, say(link, "still"));
	EXPECT_TRUE(port_expect_text(self->far, "still"));
	EXPECT_TRUE(dtr_goes(link, false));
}

/* As in a container, which has a /dev of its own. */
TEST_F(keep, a_user_by_another_node_counts_too)
{
	static const char twin[] = "/dev/retrotty-twin";
	struct link *link = &self->link;
	struct termios termios;
	struct stat node;
	int fd;

	ASSERT_GE(keep_port(link, "9600 8N1", false), 0);
	ASSERT_EQ(0, stat(link->near, &node) || mknod(twin, node.st_mode, node.st_rdev));
	fd = open(twin, O_RDWR | O_NOCTTY);
	unlink(twin);
	ASSERT_EQ(0, tcgetattr(fd, &termios) || ioctl(fd, TIOCSBRK));
	sleep_ms(SETTLE_MS);
	close(fd);
	sleep_ms(1000);
	tcflush(self->far, TCIFLUSH);
	ASSERT_EQ(0, port_send_text(visit(link), "next"));
	EXPECT_TRUE(port_expect_text(self->far, "next"));
}

static int lose_the_port(void *link)
{
	int keeper = keep_port(link, "9600 8N1", false);

	if (keeper < 0 || say(link, "held"))
		return 1;
	return polls(keeper, POLLHUP, 4 * WAIT_MS) && state_of(keeper).state == RETROTTY_KEEP_LOST ?
	       0 : 2;
}

/* As a getty takes a port: it changes the owner and hangs it up. */
TEST_F(keep, a_hang_up_takes_the_port_from_one_who_may_no_longer_open_it)
{
	struct link *link = &self->link;
	pid_t user;

	ASSERT_EQ(0, chmod(link->near, 0666));
	user = fork();
	if (!user)
		_exit(run_unprivileged(lose_the_port, link));
	ASSERT_TRUE(port_expect_text(self->far, "held"));
	ASSERT_EQ(0, chmod(link->near, 0600));
	ASSERT_EQ(0, ioctl(visit(link), TIOCVHANGUP));
	EXPECT_EQ(0, reap(user));
}

static int wait_for_the_port(void *link)
{
	int keeper = keep_port(link, "9600 8N1", false);

	if (keeper < 0 || say(link, "held") ||
	    !WAIT_FOR(state_of(keeper).state == RETROTTY_KEEP_AWAY))
		return 1;
	return WAIT_FOR(state_of(keeper).state == RETROTTY_KEEP_ATTACHED) ? 0 : 2;
}

TEST_F(keep, exclusive_mode_keeps_a_users_keeper_out_after_a_hang_up)
{
	struct link *link = &self->link;
	pid_t user;
	int fd;

	ASSERT_EQ(0, chmod(link->near, 0666));
	user = fork();
	if (!user)
		_exit(run_unprivileged(wait_for_the_port, link));
	ASSERT_TRUE(port_expect_text(self->far, "held"));
	fd = visit(link);
	ASSERT_EQ(0, ioctl(fd, TIOCEXCL) || ioctl(fd, TIOCVHANGUP));
	sleep_ms(1000);
	EXPECT_EQ(EBUSY, run_unprivileged(try_to_open, link->near));
	close(fd);
	EXPECT_EQ(0, reap(user));
}

TEST_F(keep, bad_requests_are_refused)
{
	const struct retrotty_config unknown = { .set = 0x1000000 };
	int fd = attach_settled(&self->link, "9600 8N1"), keeper;
	int reader = open(self->link.near, O_RDONLY | O_NOCTTY);
	const struct {
		int error;
		struct retrotty_keep request;
	} cases[] = {
		{ EBADF, { .fd = -1 } },
		{ EINVAL, { .fd = self->far } },
		{ EINVAL, { .fd = fd, .reserved[2] = 1 } },
		{ EACCES, { .fd = reader } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_EQ(-cases[i].error, RESULT(ioctl(fd, RETROTTY_KEEP, &cases[i].request)));
	EXPECT_FALSE(status_of(fd).flags & RETROTTY_STATUS_KEPT);

	keeper = KEEP(fd);
	EXPECT_EQ(-EBUSY, KEEP(fd));
	EXPECT_EQ(-EINVAL, RESULT(ioctl(keeper, RETROTTY_KEEP_CONFIG, &unknown)));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(keeper, RETROTTY_KEEP_STATE, NULL)));
	EXPECT_TRUE(status_of(fd).flags & RETROTTY_STATUS_KEPT);
	close(keeper);
	EXPECT_FALSE(status_of(fd).flags & RETROTTY_STATUS_KEPT);
}

TEST_HARNESS_MAIN
