// SPDX-License-Identifier: MIT
/* Making and removing cables, and refusing bad input. */
#include <fcntl.h>
#include <limits.h>
#include <linux/serial.h>
#include <sys/stat.h>
#include <termios.h>

#include "lib/ends.h"

/* More than max_cables can be. */
#define TOO_MANY 1025
#define AT_ONCE 16

static const struct {
	const char *attribute, *value;
	int error;
} bad_values[] = {
	{ "clock", "fast", EINVAL },
	{ "clock", "-1", EINVAL },
	{ "clock", "0", ERANGE },
	{ "clock", "153599", ERANGE },
	{ "clock", "128000001", ERANGE },
	{ "clock", "4296810496", ERANGE },
	{ "paced", "2", EINVAL },
	{ "a/ring", "loud", EINVAL },
	{ "a/has_parity", "\n", EINVAL },
	{ "a/inject", "noise", EINVAL },
	{ "a/inject", "parity break", EINVAL },
	{ "a/edges", "cts", EINVAL },
	{ "a/edges", "dtr 1", EINVAL },
	{ "a/edges", "cts -1", EINVAL },
	{ "a/edges", "cts 1 x", EINVAL },
	{ "a/edges", "cts 1 1 1", EINVAL },
	{ "a/edges", "cts 1000001", ERANGE },
	{ "a/pulses", "cts 1 1000001", ERANGE },
	{ "a/device", "ttyS0", EACCES },
	{ "a/sent", "0", EACCES },
};

/* The errno of a call that returned @result, or 0. */
static int error_of(int result)
{
	return result ? errno : 0;
}

static const char *spare_cable(int number)
{
	static char path[LINK_PATH_MAX];

	(void)snprintf(path, sizeof(path), CABLE_ROOT "/selftest-%d-x%d",
		       getpid(), number);
	return path;
}

/* Make cables until that fails, remove them, and return how many there were. */
static int count_free_pairs(int *error)
{
	int made = 0;

	while (made < TOO_MANY && mkdir(spare_cable(made), 0755) == 0)
		made++;
	*error = errno;
	for (int i = 0; i < made; i++) {
		if (rmdir(spare_cable(i)))
			return -1;
	}
	return made;
}

/* Look upwards from a tty for an attribute, as udev does. */
static int read_ancestor(const char *device, const char *name, char *text,
			 size_t size)
{
	char path[PATH_MAX], dir[PATH_MAX], *slash;

	(void)snprintf(path, sizeof(path), "/sys/class/tty%s",
		       strrchr(device, '/'));
	if (!realpath(path, dir))
		return -1;
	while ((slash = strrchr(dir, '/'))) {
		*slash = '\0';
		if (snprintf(path, sizeof(path), "%s/%s", dir, name) < PATH_MAX &&
		    file_read(path, text, size) == 0)
			return 0;
	}
	return -1;
}

static int try_to_ring(void *link)
{
	return error_of(cable_ring(link, LINK_NEAR, true));
}

static void *wait_for_ring(void *fd)
{
	ioctl(*(int *)fd, TIOCMIWAIT, TIOCM_RNG);
	return NULL;
}

TEST_F(ends, a_new_cable_is_a_pair_of_paced_16550as)
{
	struct serial_struct serial;
	char text[16];

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_read(&self->link, "clock", text, sizeof(text)));
	EXPECT_STREQ("1843200", text);
	ASSERT_EQ(0, cable_read(&self->link, "paced", text, sizeof(text)));
	EXPECT_STREQ("1", text);
	ASSERT_EQ(0, ioctl(self->near, TIOCGSERIAL, &serial));
	EXPECT_EQ(PORT_16550A, serial.type);
	EXPECT_EQ(115200, serial.baud_base);
	EXPECT_EQ(16, serial.xmit_fifo_size);
}

TEST_F(ends, udev_can_find_the_name_of_each_end)
{
	char text[64];

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, read_ancestor(self->link.far, "cable", text, sizeof(text)));
	EXPECT_STREQ(strrchr(self->link.dir, '/') + 1, text);
	ASSERT_EQ(0, read_ancestor(self->link.far, "end", text, sizeof(text)));
	EXPECT_STREQ("b", text);
	ASSERT_EQ(0, read_ancestor(self->link.near, "end", text, sizeof(text)));
	EXPECT_STREQ("a", text);
}

TEST_F(ends, bad_values_change_nothing)
{
	int lines = port_lines(self->near);

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(bad_values); i++) {
		const char *attribute = bad_values[i].attribute;
		const char *value = bad_values[i].value;

		EXPECT_EQ(bad_values[i].error,
			  error_of(cable_write(&self->link, attribute, value)))
			TH_LOG("\"%s\" in %s", value, attribute);
	}
	EXPECT_EQ(EACCES, run_unprivileged(try_to_ring, &self->link));

	CONFIGURE_BOTH("115200 8E1 parmrk");
	EXPECT_STREQ("115200 8E1", cable_settings(&self->link, LINK_NEAR));
	EXPECT_EQ(lines, port_lines(self->near));
	ASSERT_EQ(0, port_send_text(self->far, "intact"));
	EXPECT_TRUE(port_expect_text(self->near, "intact"));
}

TEST_F(ends, bad_names_are_refused)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(EINVAL, error_of(mkdir(CABLE_ROOT "/two words", 0755)));
	EXPECT_EQ(EINVAL, error_of(mkdir(CABLE_ROOT "/100%s", 0755)));
	EXPECT_EQ(ENAMETOOLONG,
		  error_of(mkdir(CABLE_ROOT "/123456789012345678901234567890123",
				 0755)));
	EXPECT_EQ(EEXIST, error_of(mkdir(self->link.dir, 0755)));
}

TEST_F(ends, removal_hangs_up_both_ends_in_mid_transfer)
{
	uint8_t data[2048] = { };
	char path[2 * LINK_PATH_MAX];
	int attribute;

	NEED_CABLE(&self->link);
	(void)snprintf(path, sizeof(path), "%s/a/ring", self->link.dir);
	attribute = open(path, O_WRONLY);
	ASSERT_GE(attribute, 0);
	ASSERT_EQ(0, port_send(self->near, data, sizeof(data)));
	ASSERT_EQ(0, port_send(self->far, data, sizeof(data)));
	ASSERT_TRUE(port_expect(self->far, data, 8));

	ASSERT_EQ(0, cable_unplug(&self->link));
	EXPECT_EQ(0, read(self->near, data, 1));
	EXPECT_EQ(0, read(self->far, data, 1));
	EXPECT_EQ(EIO, error_of(write(self->near, data, 1) < 0));
	EXPECT_EQ(ENOENT, error_of(write(attribute, "1", 1) < 0));
	close(attribute);
}

TEST_F(ends, removal_ends_a_wait_for_a_modem_line)
{
	struct link *link = &self->link;
	pthread_t waiter;

	NEED_CABLE(link);
	ASSERT_EQ(0, pthread_create(&waiter, NULL, wait_for_ring, &self->near));
	/* Only TIOCMIWAIT turns on the interrupt that makes this count. */
	ASSERT_TRUE(WAIT_FOR(cable_pulses(link, LINK_NEAR, "dsr", 1, 0) == 0 &&
			     port_counts(self->near).dsr > 0));

	ASSERT_EQ(0, cable_unplug(link));
	EXPECT_EQ(0, pthread_join(waiter, NULL));
	EXPECT_EQ(EIO, error_of(ioctl(self->near, TIOCMIWAIT, TIOCM_RNG)));
}

static void *drain(void *fd)
{
	tcdrain(*(int *)fd);
	return NULL;
}

TEST_F(ends, removal_ends_a_drain)
{
	pthread_t drainer;

	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("50 8N1");
	ASSERT_EQ(0, port_send_text(self->near, "in the FIFO"));
	ASSERT_EQ(0, pthread_create(&drainer, NULL, drain, &self->near));
	ASSERT_TRUE(port_expect_text(self->far, "i"));

	ASSERT_EQ(0, cable_unplug(&self->link));
	EXPECT_EQ(0, pthread_join(drainer, NULL));
}

/* "setserial auto_irq autoconfig", whose probe cannot find a software interrupt */
TEST_F(ends, an_end_keeps_its_interrupt_when_it_is_probed)
{
	struct serial_struct serial;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, ioctl(self->near, TIOCGSERIAL, &serial));
	serial.flags |= ASYNC_AUTO_IRQ;
	ASSERT_EQ(0, ioctl(self->near, TIOCSSERIAL, &serial));
	ASSERT_EQ(0, ioctl(self->near, TIOCSERCONFIG));
	ASSERT_EQ(0, close(self->near));
	self->near = port_open(self->link.near, "9600 8N1");
	ASSERT_EQ(0, port_send_text(self->far, "probed"));
	EXPECT_TRUE(port_expect_text(self->near, "probed"));
}

TEST_F(ends, a_new_cable_works_while_the_old_ttys_are_still_open)
{
	struct link next;
	int fd;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_unplug(&self->link));
	ASSERT_EQ(0, link_open_cable(&next));
	EXPECT_STREQ(self->link.near, next.near);

	/* This is the old tty again, whose device has gone. */
	fd = near_attach(&next, NULL);
	EXPECT_EQ(0, port_send_text(fd, "again"));
	EXPECT_TRUE(port_expect_text(next.far_fd, "again"));
	link_close(&next);
	close(fd);
}

TEST_F(ends, a_new_cable_inherits_nothing)
{
	NEED_CABLE(&self->link);
	CONFIGURE_BOTH("50 7E2");
	/* An XOFF that has to wait for the transmit FIFO. */
	ASSERT_EQ(0, port_send_text(self->near, "sixteen bytes..."));
	ASSERT_TRUE(port_expect_text(self->far, "s"));
	ASSERT_EQ(0, tcflow(self->near, TCIOFF));
	ASSERT_EQ(0, cable_unplug(&self->link));
	link_close_far(&self->link);
	ASSERT_EQ(0, close(self->near));

	ASSERT_EQ(0, link_open_cable(&self->link));
	self->near = open(self->link.near, O_RDWR | O_NOCTTY);
	ASSERT_GE(self->near, 0);
	EXPECT_STREQ("9600 8N1", cable_settings(&self->link, LINK_NEAR));
	ASSERT_EQ(0, port_send_text(self->near, "first"));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "first"));
}

TEST_F(ends, a_new_cable_drains_at_close_though_the_last_did_not)
{
	struct serial_struct serial;
	char data[300];

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, ioctl(self->near, TIOCGSERIAL, &serial));
	serial.closing_wait = ASYNC_CLOSING_WAIT_NONE;
	ASSERT_EQ(0, ioctl(self->near, TIOCSSERIAL, &serial));
	ASSERT_EQ(0, close(self->near));
	link_close(&self->link);

	ASSERT_EQ(0, link_open_cable(&self->link));
	self->near = port_open(self->link.near, "9600 8N1");
	pattern_fill(data, sizeof(data), 1, 0);
	ASSERT_EQ(0, port_send(self->near, data, sizeof(data)));
	ASSERT_EQ(0, close(self->near));
	self->near = -1;
	EXPECT_TRUE(port_expect(self->link.far_fd, data, sizeof(data)));
}

TEST_F(ends, running_out_of_ttys_is_reported_and_leaks_none)
{
	int free_pairs, error;

	NEED_CABLE(&self->link);
	free_pairs = count_free_pairs(&error);
	EXPECT_GT(free_pairs, 0);
	EXPECT_EQ(ENOSPC, error);
	EXPECT_EQ(free_pairs, count_free_pairs(&error));

	ASSERT_EQ(0, port_send_text(self->near, "still here"));
	EXPECT_TRUE(port_expect_text(self->far, "still here"));
}

TEST_F(ends, sixteen_more_cables_carry_data_both_ways_at_once)
{
	static struct link links[AT_ONCE];
	char boot[1024], data[2000];
	int fds[2 * AT_ONCE];

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, file_read("/proc/cmdline", boot, sizeof(boot)));
	ASSERT_EQ(NULL, strstr(boot, "nr_uarts"));
	for (int i = 0; i < AT_ONCE; i++) {
		ASSERT_EQ(0, link_open_cable(&links[i]));
		fds[i] = port_open(links[i].near, "9600 8N1");
		fds[AT_ONCE + i] = links[i].far_fd;
	}
	/* Every one has its bytes queued before any may begin. */
	for (int i = 0; i < 2 * AT_ONCE; i++) {
		pattern_fill(data, sizeof(data), i + 1, 0);
		ASSERT_EQ(0, ioctl(fds[i], TCXONC, TCOOFF));
		ASSERT_EQ(0, port_send(fds[i], data, sizeof(data)));
	}
	for (int i = 0; i < 2 * AT_ONCE; i++)
		ASSERT_EQ(0, ioctl(fds[i], TCXONC, TCOON));

	for (int i = 0; i < 2 * AT_ONCE; i++) {
		pattern_fill(data, sizeof(data), i + 1, 0);
		EXPECT_TRUE(port_expect(fds[(i + AT_ONCE) % (2 * AT_ONCE)], data, sizeof(data)));
	}
	for (int i = 0; i < AT_ONCE; i++) {
		close(fds[i]);
		link_close(&links[i]);
	}
}

TEST_HARNESS_MAIN
