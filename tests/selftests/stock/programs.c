// SPDX-License-Identifier: MIT
/* Programs that know nothing of retrotty, on a port that it is attached to. */
#include <arpa/inet.h>
#include <fcntl.h>
#include <net/if.h>
#include <sched.h>
#include <sys/socket.h>

#include <linux/retrotty.h>

#include "kselftest_harness.h"
#include "fixture.h"
#include "command/lib/job.h"

#define SIZE		6000
#define TCP_PORT	20029

FIXTURE(stock) {
	struct link link;
	int holder;
};

static struct job job = { .slow = true };

FIXTURE_SETUP(stock)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->holder = near_attach(&self->link, "9600 8N1");
	ASSERT_GE(self->holder, 0);
}

FIXTURE_TEARDOWN(stock)
{
	link_close(&self->link);
}

/* The far end takes @settings, so data passes only if the program has made them. */
static bool agree_on(const struct link *link, const char *settings)
{
	if (port_configure(link->far_fd, settings))
		return false;
	if (!link->is_cable || WAIT_FOR(!strcmp(settings, cable_settings(link, LINK_NEAR))))
		return true;
	test_note("the UART has %s, not %s", cable_settings(link, LINK_NEAR), settings);
	return false;
}

/* Both ways at once, with every byte value. */
static bool exchange(const struct link *link, int to_program, int from_program)
{
	struct transfer transfers[] = {
		{ .fd = link->far_fd, .size = SIZE, .seed = 1 },
		{ .fd = to_program, .size = SIZE, .seed = 1 },
		{ .fd = from_program, .size = SIZE, .seed = 2 },
		{ .fd = link->far_fd, .size = SIZE, .seed = 2 },
	};
	bool ok = true;

	for (size_t i = 0; i < ARRAY_SIZE(transfers); i++)
		if (i % 2 ? transfer_send(&transfers[i]) : transfer_receive(&transfers[i]))
			return false;
	for (size_t i = 0; i < ARRAY_SIZE(transfers); i++)
		ok &= transfer_finish(&transfers[i]);
	return ok;
}

/* The discipline is still there, and it is what carried the data. */
static bool carried(int fd, unsigned long long bytes)
{
	struct retrotty_status status;

	return !ioctl(fd, RETROTTY_GET_STATUS, &status) && status.counters.read >= bytes &&
	       status.counters.sent >= bytes;
}

TEST_F_TIMEOUT(stock, picocom, SLOW_TEST_S)
{
	struct link *link = &self->link;
	const char *const argv[] = { "picocom", "--quiet", "--no-escape", "--baud", "57600",
				     "--parity", "even", "--initstring", "ready", link->near, NULL };

	ASSERT_EQ(0, port_configure(link->far_fd, "57600 8E1"));
	ASSERT_EQ(0, job_start(&job, argv));
	ASSERT_TRUE(WAIT_FOR_MS(port_pending(link->far_fd) > 0, SLOW_MS));
	ASSERT_TRUE(port_expect_text(link->far_fd, "ready"));
	ASSERT_TRUE(agree_on(link, "57600 8E1"));
	EXPECT_TRUE(exchange(link, job.in, job.out.fd));
	close(job.in);
	job.in = -1;
	EXPECT_EQ(0, job_finish(&job));
	EXPECT_TRUE(carried(self->holder, SIZE));
}

TEST_F_TIMEOUT(stock, pyserial, SLOW_TEST_S)
{
	static const char script[] =
		"import serial, sys\n"
		"port = serial.Serial(sys.argv[1], 38400, parity='O', stopbits=2, timeout=5,\n"
		"                     exclusive=True)\n"
		"print('cts', port.cts, 'ri', port.ri, flush=True)\n"
		"data = port.read(2000)\n"
		"port.write(data)\n"
		"port.flush()\n"
		"port.dtr = False\n"
		"port.send_break()\n"
		"port.timeout = 0.1\n"
		"print('left', port.in_waiting, port.out_waiting, port.read(1), flush=True)\n";
	struct link *link = &self->link;
	const char *const argv[] = { "/usr/bin/python3", "-I", "-c", script, link->near, NULL };
	int breaks = port_counts(link->far_fd).brk;
	char data[2000];

	pattern_fill(data, sizeof(data), 3, 0);
	ASSERT_EQ(0, job_start(&job, argv));
	ASSERT_TRUE(job_says(&job, &job.out, "cts True ri False\n"));
	ASSERT_TRUE(agree_on(link, "38400 8O2"));
	ASSERT_EQ(0, port_send(link->far_fd, data, sizeof(data)));
	EXPECT_TRUE(port_expect(link->far_fd, data, sizeof(data)));
	EXPECT_TRUE(job_says(&job, &job.out, "left 0 0 b''\n"));
	EXPECT_EQ(0, job_finish(&job));
	EXPECT_FALSE(port_lines(link->far_fd) & TIOCM_DSR);
	EXPECT_EQ(breaks + 1, port_counts(link->far_fd).brk);
	EXPECT_TRUE(carried(self->holder, sizeof(data)));
}

static int start_kermit(struct job *kermit, const char *port, const char *commands)
{
	char script[512];
	const char *const argv[] = { "kermit", "-Y", "-B", "-C", script, NULL };

	snprintf(script, sizeof(script), "%s, set line %s, if fail exit 1, %s, %s, exit",
		 "set carrier-watch off, set exit warning off", port,
		 "set speed 115200, set flow rts/cts, set file type binary", commands);
	return job_start(kermit, argv);
}

/* A file goes to a Kermit server at the far end, and is fetched back. */
TEST_F_TIMEOUT(stock, kermit, SLOW_TEST_S)
{
	static struct job server = { .slow = true };
	struct link *link = &self->link;
	char directory[] = "/tmp/retrotty-stock-XXXXXX", data[SIZE];
	int fd;

	ASSERT_NE(NULL, mkdtemp(directory));
	ASSERT_EQ(0, chdir(directory));
	pattern_fill(data, sizeof(data), 4, 0);
	fd = creat("sent", 0600);
	ASSERT_EQ(SIZE, write(fd, data, sizeof(data)));
	close(fd);

	ASSERT_EQ(0, start_kermit(&server, link->far, "enable all, server"));
	ASSERT_TRUE(job_says(&server, &server.out, "server mode"));
	ASSERT_EQ(0, start_kermit(&job, link->near, "send sent there, get there back, finish"));
	if (link->is_cable)
		EXPECT_TRUE(WAIT_FOR(!strcmp("115200 8N1", cable_settings(link, LINK_NEAR))));
	EXPECT_EQ(0, job_finish(&job));
	EXPECT_EQ(0, job_finish(&server));

	fd = open("back", O_RDONLY);
	EXPECT_EQ(SIZE, read(fd, data, sizeof(data)));
	EXPECT_TRUE(pattern_matches(data, sizeof(data), 4, 0));
	EXPECT_TRUE(carried(self->holder, SIZE));
	EXPECT_EQ(0, unlink("sent") | unlink("there") | unlink("back") | rmdir(directory));
}

/*
 * A network with nothing but loopback, where the TCP port is nobody else's. It
 * gets a second address, without which getaddrinfo() thinks that there is no IPv4.
 */
static int own_loopback(void)
{
	const struct sockaddr_in second = {
		.sin_family = AF_INET,
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK + 1),
	};
	struct ifreq up = { .ifr_name = "lo", .ifr_flags = IFF_UP }, alias = { .ifr_name = "lo:1" };
	int fd = unshare(CLONE_NEWNET) ?: socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	memcpy(&alias.ifr_addr, &second, sizeof(second));
	if (ioctl(fd, SIOCSIFFLAGS, &up) || ioctl(fd, SIOCSIFADDR, &alias))
		return close_failed(fd);
	return close(fd);
}

static int connect_to_loopback(void)
{
	const struct sockaddr_in address = {
		.sin_family = AF_INET,
		.sin_port = htons(TCP_PORT),
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK),
	};
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (connect(fd, (const struct sockaddr *)&address, sizeof(address)))
		return close_failed(fd);
	return fd;
}

TEST_F_TIMEOUT(stock, ser2net, SLOW_TEST_S)
{
	struct link *link = &self->link;
	char config[LINK_PATH_MAX + 256];
	const char *const argv[] = { built("tests/ser2net"), "-n", "-d", "-u", "-Y", config, NULL };
	int fd = -1;

	ASSERT_EQ(0, own_loopback());
	snprintf(config, sizeof(config),
		 "connection: &test\n"
		 "  accepter: tcp,127.0.0.1,%d\n"
		 "  connector: serialdev,%s,19200e82,local\n"
		 "  options:\n"
		 "    banner: ready\n", TCP_PORT, link->near);
	ASSERT_EQ(0, job_start(&job, argv));
	WAIT_FOR_MS((fd = connect_to_loopback()) >= 0, SLOW_MS);
	ASSERT_GE(fd, 0) {
		job_stop(&job);
		TH_LOG("%s%s", job.out.text, job.err.text);
	}
	ASSERT_TRUE(port_expect_text(fd, "ready"));
	ASSERT_TRUE(agree_on(link, "19200 8E2"));
	EXPECT_TRUE(exchange(link, fd, fd));
	close(fd);
	job_stop(&job);
	EXPECT_TRUE(carried(self->holder, SIZE));
}

TEST_HARNESS_MAIN
