// SPDX-License-Identifier: MIT
/*
 * Stock sz and rz on two attached ports, with a receiver that keeps stopping.
 * ZMODEM would repair a loss, so the counters must show that there was none.
 */
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/support.h"

#define FILE_SIZE	24576
#define PAUSES		3
#define SEED		7

FIXTURE(zmodem) {
	struct link link;
	char directory[32];
	int near, far;
	pid_t rz, sz;
};

FIXTURE_VARIANT(zmodem) {
	const char *settings;
	unsigned int hold;
};

FIXTURE_VARIANT_ADD(zmodem, xonxoff) { "115200 xonxoff", RETROTTY_FLOW_XONXOFF };
FIXTURE_VARIANT_ADD(zmodem, rtscts) { "115200 rtscts", RETROTTY_LINE_CTS };
FIXTURE_VARIANT_ADD(zmodem, dtrdsr) { "115200 dtrdsr", RETROTTY_LINE_DSR };

static char data[FILE_SIZE + 1];

static bool configure(int fd, const char *settings)
{
	struct retrotty_config config = { 0 };

	return !retrotty_parse_settings(settings, &config) &&
	       !ioctl(fd, RETROTTY_SET_CONFIG, &config);
}

static bool end_xonxoff(int fd)
{
	struct termios termios;

	if (tcgetattr(fd, &termios))
		return false;
	termios.c_iflag &= ~(IXON | IXOFF);
	return !tcsetattr(fd, TCSANOW, &termios);
}

static struct retrotty_status status_of(int fd)
{
	struct retrotty_status status = { 0 };

	ioctl(fd, RETROTTY_GET_STATUS, &status);
	return status;
}

/* In even steps: WAIT_FOR's naps could grow longer than the whole transfer. */
static bool has_read(int fd, unsigned int count)
{
	for (int step = 0; step < 3000; step++) {
		if (status_of(fd).counters.read > count)
			return true;
		sleep_ms(20);
	}
	return false;
}

static pid_t start(int port, const char *directory, const char *program, const char *file)
{
	pid_t child = fork();

	if (child)
		return child;
	if (!chdir(directory) && dup2(port, STDIN_FILENO) >= 0 && dup2(port, STDOUT_FILENO) >= 0)
		execlp(program, program, "-qq", file, NULL);
	_exit(127);
}

static bool succeeds(pid_t *child)
{
	int status = -1;

	if (WAIT_FOR_MS(waitpid(*child, &status, WNOHANG), 30000))
		*child = 0;
	return !status;
}

FIXTURE_SETUP(zmodem)
{
	int file;

	ASSERT_EQ(0, link_open(&self->link));
	self->near = near_attach(&self->link, NULL);
	self->far = self->link.far_fd;
	ASSERT_EQ(0, ldisc_attach(self->far));
	ASSERT_TRUE(configure(self->near, variant->settings));
	ASSERT_TRUE(configure(self->far, variant->settings));

	strcpy(self->directory, "/tmp/lrzsz-XXXXXX");
	ASSERT_NE(NULL, mkdtemp(self->directory));
	ASSERT_EQ(0, chdir(self->directory));
	ASSERT_EQ(0, mkdir("in", 0700));
	pattern_fill(data, FILE_SIZE, SEED, 0);
	file = creat("file", 0600);
	ASSERT_EQ(FILE_SIZE, write(file, data, FILE_SIZE));
	close(file);
}

FIXTURE_TEARDOWN(zmodem)
{
	kill_child(self->rz);
	kill_child(self->sz);
	link_close(&self->link);
	if (!chdir(self->directory)) {
		unlink("in/file");
		unlink("file");
		rmdir("in");
		rmdir(self->directory);
	}
}

TEST_F_TIMEOUT(zmodem, a_slow_reader_holds_the_sender_and_loses_nothing, 120)
{
	struct retrotty_status near;
	int file;

	self->rz = start(self->near, "in", "rz", NULL);
	self->sz = start(self->far, ".", "sz", "file");
	for (unsigned int pause = 0; pause < PAUSES; pause++) {
		ASSERT_TRUE(has_read(self->near, 500 + pause * 6000));
		/* rz and sz choose XON/XOFF for themselves. Let it hide no other handshake. */
		if (!pause && variant->hold != RETROTTY_FLOW_XONXOFF) {
			ASSERT_TRUE(end_xonxoff(self->near));
			ASSERT_TRUE(end_xonxoff(self->far));
		}
		kill(self->rz, SIGSTOP);
		ASSERT_TRUE(WAIT_FOR(status_of(self->far).holds_out == variant->hold));
		sleep_ms(1000);
		/* A second's data would have filled the 2048 bytes five times. */
		EXPECT_LT(status_of(self->near).rx_fill, 2048);
		EXPECT_GT(status_of(self->far).tx_count, 0);
		kill(self->rz, SIGCONT);
	}
	EXPECT_TRUE(succeeds(&self->rz));
	EXPECT_TRUE(succeeds(&self->sz));

	near = status_of(self->near);
	EXPECT_EQ(0, near.counters.dropped + near.counters.overruns);
	/* Escapes and headers add about 4 %; a repeated block would add more. */
	EXPECT_LT(near.counters.received, FILE_SIZE + FILE_SIZE / 16);
	memset(data, 0, sizeof(data));
	file = open("in/file", O_RDONLY);
	ASSERT_EQ(FILE_SIZE, read(file, data, sizeof(data)));
	EXPECT_TRUE(pattern_matches(data, FILE_SIZE, SEED, 0));
}

TEST_HARNESS_MAIN
