// SPDX-License-Identifier: MIT
/* Writing and counting through a reservation's descriptor, and the passive reservation. */
#include <sys/mman.h>
#include <termios.h>

#include <linux/retrotty_amiga.h>

#include "kselftest_harness.h"
#include "lib/engine.h"

ENGINE_FIXTURE(transfer, "115200 8N1 rtscts");

#define PASSIVE(fd) CLAIM(fd, .access = BOTH, .flags = RETROTTY_CLAIM_PASSIVE)
#define COUNT(claim, direction) RESULT(ioctl(claim, RETROTTY_CLAIM_COUNT, direction))

static struct retrotty_write outcome;

static int offer(int claim, const void *data, size_t size)
{
	outcome = (struct retrotty_write){ .buf = (uintptr_t)data, .len = size };
	return RESULT(ioctl(claim, RETROTTY_CLAIM_WRITE, &outcome));
}

static int take(int claim, char *byte)
{
	struct retrotty_read request = { .buf = (uintptr_t)byte, .len = 1 };

	return RESULT(ioctl(claim, RETROTTY_CLAIM_READ, &request)) ?: (int)request.count;
}

TEST_F(transfer, a_write_takes_what_fits_and_tells_what_is_left)
{
	int claim = CLAIM(self->fd, .access = BOTH), room = COUNT(claim, RETROTTY_TX);
	static uint8_t data[3 * 4096];

	pattern_fill(data, sizeof(data), 1, 0);
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	ASSERT_TRUE(port_expect_lines(self->fd, TIOCM_CTS, false));
	ASSERT_EQ(1, offer(claim, data, 1));
	EXPECT_EQ(1, outcome.unsent);
	EXPECT_EQ(0, outcome.idle);
	EXPECT_EQ(room - 1, COUNT(claim, RETROTTY_TX));
	ASSERT_EQ(room - 1, offer(claim, data + 1, sizeof(data) - 1));
	EXPECT_EQ(0, offer(claim, data, 1));
	EXPECT_EQ((uint32_t)room, outcome.unsent);

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect(self->far, data, room));
	EXPECT_EQ(0, offer(claim, NULL, 0));
	EXPECT_EQ(1, outcome.idle);
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK,
			   &(struct retrotty_break){ .mode = RETROTTY_BREAK_NOW }));
	EXPECT_EQ(0, offer(claim, NULL, 0));
	EXPECT_EQ(0, outcome.idle);
}

TEST_F(transfer, a_long_write_keeps_its_order)
{
	int master, slave = pty_attach(&master);
	static uint8_t data[10000];

	pattern_fill(data, sizeof(data), 2, 0);
	ASSERT_EQ((int)sizeof(data), offer(PASSIVE(slave), data, sizeof(data)));
	EXPECT_TRUE(port_expect(master, data, sizeof(data)));
}

TEST_F(transfer, bad_requests_send_no_byte)
{
	struct retrotty_write *fixed = mmap(NULL, sizeof(*fixed), PROT_READ | PROT_WRITE,
					    MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct retrotty_write reserved = { .buf = (uintptr_t)"x", .len = 1, .reserved[2] = 1 };
	int claim = CLAIM(self->fd, .access = BOTH);

	ASSERT_NE(MAP_FAILED, fixed);
	*fixed = (struct retrotty_write){ .buf = (uintptr_t)"x", .len = 1 };
	ASSERT_EQ(0, mprotect(fixed, sizeof(*fixed), PROT_READ));
	EXPECT_EQ(-EFAULT, RESULT(ioctl(claim, RETROTTY_CLAIM_WRITE, fixed)));
	EXPECT_EQ(-EINVAL, RESULT(ioctl(claim, RETROTTY_CLAIM_WRITE, &reserved)));
	EXPECT_EQ(-EFAULT, offer(claim, NULL, 1));
	EXPECT_EQ(-EINVAL, offer(claim, "x", 1U << 31));
	EXPECT_EQ(-EBADF, offer(CLAIM(self->fd, .access = RETROTTY_RX), "x", 1));
	EXPECT_EQ(-EINVAL, COUNT(claim, BOTH));
	EXPECT_EQ(-ENOTTY, RESULT(ioctl(claim, RETROTTY_AMIGA_QUERY, &reserved)));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
}

TEST_F(transfer, a_passive_reservation_keeps_nobody_out)
{
	int claim = PASSIVE(self->fd);
	char byte = 0;

	ASSERT_LE(0, claim);
	EXPECT_EQ(0, status_of(self->fd).claims);
	EXPECT_LE(0, CLAIM(self->fd, .access = BOTH, .deny = BOTH));
	EXPECT_EQ(-EINVAL, CLAIM(self->fd, .access = BOTH, .deny = BOTH,
				 .flags = RETROTTY_CLAIM_PASSIVE));
	EXPECT_EQ(-EINVAL, CLAIM(self->fd, .api = RETROTTY_API_MAC, .access = BOTH,
				 .flags = RETROTTY_CLAIM_PASSIVE));
	EXPECT_EQ(-EINVAL, RESULT(ioctl(claim, RETROTTY_CLAIM_READ,
					&(struct retrotty_read){ .timeout_ms = 1 })));
	EXPECT_EQ(-EINVAL, RESULT(ioctl(claim, RETROTTY_CLAIM_PENDING, &(uint32_t){ BOTH })));

	ASSERT_EQ(0, port_send_text(self->far, "ab"));
	EXPECT_TRUE(WAIT_FOR(COUNT(claim, RETROTTY_RX) == 2));
	EXPECT_EQ(1, take(claim, &byte));
	EXPECT_EQ('a', byte);
}

TEST_F(transfer, it_goes_round_neither_cooked_mode_nor_job_control)
{
	int claim = PASSIVE(self->fd);
	struct termios raw, termios;
	char byte;

	ASSERT_EQ(0, tcgetattr(self->fd, &raw));
	termios = raw;
	termios.c_lflag |= ICANON;
	termios.c_oflag |= OPOST | ONLCR;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &termios));
	EXPECT_EQ(-EOPNOTSUPP, offer(claim, "\n", 1));
	EXPECT_EQ(-EOPNOTSUPP, take(claim, &byte));

	raw.c_lflag |= TOSTOP;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &raw));
	EXPECT_EQ(-EOPNOTSUPP, offer(claim, "x", 1));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
}

TEST_F(transfer, it_ends_with_its_attach)
{
	int claim = PASSIVE(self->fd);
	char byte;

	ASSERT_EQ(0, ioctl(self->fd, TIOCSETD, &(int){ N_TTY }));
	ASSERT_EQ(0, ldisc_attach(self->fd));
	EXPECT_EQ(-EIO, offer(claim, "x", 1));
	EXPECT_EQ(-EIO, take(claim, &byte));
	EXPECT_EQ(-EIO, COUNT(claim, RETROTTY_RX));
	EXPECT_EQ(-EIO, COUNT(claim, RETROTTY_TX));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
}

TEST_HARNESS_MAIN
