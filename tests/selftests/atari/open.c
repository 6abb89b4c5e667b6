// SPDX-License-Identifier: MIT
/* Fopen's names, share modes and failures; bad arguments; ordinary files. */
#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/support.h"

LINK_FIXTURE(names);

TEST_F(names, each_spelling_reaches_the_port)
{
	const char *const names[] = {
		"U:\\DEV\\MODEM1", "u:\\dev\\modem1", "u:/dev/Modem1", "/dev/modem1", "MODEM1",
		"\\DEV\\MODEM1", "AUX:", "aux:", "U:\\DEV\\AUX", "U:\\DEV\\ttyS0", self->link.near,
	};
	int first = open_modem();

	ASSERT_GE(first, 0);
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		int port = (int)Fopen(names[i], FO_RW | 0x100);

		EXPECT_EQ(1, Fwrite(port, 1, names[i]));
		EXPECT_TRUE(port_expect(self->link.far_fd, names[i], 1));
		EXPECT_EQ(E_OK, Fclose(port));
	}
}

TEST_F(names, slots_follow_the_list)
{
	static const char *const names[] = { "U:\\DEV\\MODEM2", "u:/dev/serial1", "SERIAL2" };
	char list[LINK_PATH_MAX + 8];

	ASSERT_GE(open_modem(), 0);
	for (int i = 0; i < 3; i++) {
		snprintf(list, sizeof(list), "%.*s%s", i + 1, ",,,", self->link.near);
		setenv("RETROTTY_PORTS", list, 1);
		EXPECT_EQ(1, Fwrite(Fopen(names[i], FO_WRITE), 1, "x"));
		EXPECT_TRUE(port_expect_text(self->link.far_fd, "x"));
		EXPECT_EQ(-33, Fopen(MODEM1, FO_RW));
	}
}

LINK_FIXTURE(failure);

TEST_F(failure, a_missing_port)
{
	setenv("RETROTTY_PORTS", "/dev/unplugged", 1);
	EXPECT_EQ(-33, Fopen(MODEM1, FO_RW));
	EXPECT_TRUE(cause_has("/dev/unplugged: no such port"));
	EXPECT_EQ(-33, Fopen("U:\\DEV\\MIDI", FO_RW));
}

TEST_F(failure, a_missing_module)
{
	/* Other tests may be using the module, so hide it from this process only. */
	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	ASSERT_EQ(0, mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL));
	ASSERT_EQ(0, mount("none", "/sys/module", "tmpfs", 0, NULL));
	EXPECT_EQ(-15, Fopen(MODEM1, FO_RW));
	EXPECT_TRUE(cause_has("modprobe n_retrotty"));
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, FAR_DSR, false));
}

static int is_denied(void *unused)
{
	(void)unused;
	return Fopen(MODEM1, FO_RW) == -36 && cause_has("permission denied");
}

TEST_F(failure, no_permission)
{
	EXPECT_EQ(1, run_unprivileged(is_denied, NULL));
}

static bool hold(void *mode)
{
	return Fopen(MODEM1, *(int *)mode) >= 0;
}

TEST_F(failure, a_busy_port_is_free_once_its_holder_dies)
{
	pid_t holder = start_child(hold, &(int){ FO_RW | O_DENYRW });
	char cause[64];

	ASSERT_GT(holder, 0);
	snprintf(cause, sizeof(cause), "busy: process %d", holder);
	EXPECT_EQ(-36, Fopen(MODEM1, FO_READ | O_DENYNONE));
	EXPECT_TRUE(cause_has(cause));
	EXPECT_EQ(-36, Rsconf(1, -1, -1, -1, -1, -1));
	kill_child(holder);
	EXPECT_GE(Fopen(MODEM1, FO_RW | O_DENYRW), 0);
}

LINK_FIXTURE(share);

static bool denies(int mode, int other)
{
	int share = mode & 0x70, access = other & 3;

	return share == O_DENYRW || (share == O_DENYW && access != FO_READ) ||
	       (share == O_DENYR && access != FO_WRITE);
}

static bool compatible_writer(int mode)
{
	return (mode & 0x70) == O_COMPAT && (mode & 3) != FO_READ;
}

static int mode_number(int n)
{
	return n / 3 << 4 | n % 3;
}

TEST_F(share, every_pair_of_modes_between_processes)
{
	int keep_attached = near_attach(&self->link, NULL);

	ASSERT_GE(keep_attached, 0);
	for (int i = 0; i < 15; i++) {
		int old = mode_number(i);
		pid_t holder = start_child(hold, &old);

		ASSERT_GT(holder, 0);
		for (int j = 0; j < 15; j++) {
			int new = mode_number(j), port = (int)Fopen(MODEM1, new);
			bool writers = (old & 3) != FO_READ && (new & 3) != FO_READ;
			bool only_one = compatible_writer(old) || compatible_writer(new);
			bool denied = denies(old, new) || denies(new, old);
			bool refused = denied || (writers && only_one);

			EXPECT_EQ(refused ? -36 : 0, port < 0 ? port : Fclose(port))
				TH_LOG("%#x, then %#x", old, new);
		}
		kill_child(holder);
	}
}

TEST_F(share, one_process_may_write_twice_but_obeys_its_own_denial)
{
	int first = (int)Fopen(MODEM1, FO_RW), second = (int)Fopen(MODEM1, FO_RW);

	EXPECT_EQ(-36, Fopen(MODEM1, FO_RW | O_DENYRW));
	ASSERT_EQ(E_OK, Fclose(first));
	ASSERT_EQ(E_OK, Fclose(second));
	ASSERT_GE(Fopen(MODEM1, FO_RW | O_DENYRW), 0);
	EXPECT_EQ(-36, Fopen(MODEM1, FO_READ));
}

static bool is_closed(void *port)
{
	return Finstat(*(int *)port) == -37;
}

static bool can_write(void *port)
{
	return Fwrite(*(int *)port, 1, "c") == 1;
}

TEST_F(share, a_child_inherits_a_handle_unless_bit_7_says_no)
{
	int port = (int)Fopen(MODEM1, FO_RW | O_DENYRW | O_NOINHERIT);
	pid_t child = start_child(is_closed, &port);

	ASSERT_GT(child, 0);
	ASSERT_EQ(E_OK, Fclose(port));
	port = open_modem();
	ASSERT_GE(port, 0);
	kill_child(child);

	child = start_child(can_write, &port);
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "c"));
	kill_child(child);
}

TEST_F(share, the_access_mode_limits_the_transfers)
{
	char byte = 'x';

	EXPECT_EQ(-36, Fwrite(Fopen(MODEM1, FO_READ), 1, &byte));
	EXPECT_TRUE(cause_has("reading only"));
	EXPECT_EQ(-36, Fread(Fopen(MODEM1, FO_WRITE), 1, &byte));
	EXPECT_TRUE(port_expect_silence(self->link.far_fd, 50));
}

ATARI_FIXTURE(bad);

TEST_F(bad, addresses_change_and_lose_nothing)
{
	static const int codes[] = {
		FIONREAD, FIONWRITE, TIOCIBAUD, TIOCOBAUD, TIOCGFLAGS, TIOCSFLAGS, TIOCBUFFER,
		TIOCCTLMAP, TIOCCTLGET, TIOCCTLSET, TIOCCTLSFAST, TIOCCTLSSLOW, TIONOTSEND,
		TIOCERROR,
	};
	static const long fixed_speed = 300;
	void *hole = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	ASSERT_EQ(0, port_send_text(self->far, "kept"));
	ASSERT_TRUE(WAIT_FOR(Finstat(self->port) == 4));
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		EXPECT_EQ(-40, Fcntl(self->port, NULL, codes[i]));
		EXPECT_EQ(-40, Fcntl(self->port, hole, codes[i]));
	}
	EXPECT_EQ(-40, Fcntl(self->port, &fixed_speed, TIOCIBAUD));
	EXPECT_EQ(-40, Fread(self->port, 4, NULL));
	EXPECT_EQ(-40, Fread(self->port, 4, hole));
	EXPECT_EQ(-40, Fwrite(self->port, 4, hole));
	EXPECT_EQ(-40, Fopen(NULL, FO_RW));
	EXPECT_EQ(-40, Cconws(NULL));

	EXPECT_TRUE(expect_text(self->port, "kept"));
	ASSERT_EQ(2, Fwrite(self->port, 2, "ok"));
	EXPECT_TRUE(port_expect_text(self->far, "ok"));
}

TEST_F(bad, handles_counts_codes_and_modes)
{
	static const int handles[] = { -33, -7, 5, 40, 64, 32767 };
	static const int modes[] = { 3, 0x52, 0x202, 0x401, -1 };
	long word = 0;

	for (size_t i = 0; i < ARRAY_SIZE(handles); i++) {
		EXPECT_EQ(-37, Fread(handles[i], 1, &word));
		EXPECT_EQ(-37, Fwrite(handles[i], 1, &word));
		EXPECT_EQ(-37, Fcntl(handles[i], &word, FIONREAD));
		EXPECT_EQ(-37, Fclose(handles[i]));
	}
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		EXPECT_EQ(-64, Fopen(MODEM1, modes[i]));
	EXPECT_EQ(-64, Fread(self->port, -1, &word));
	EXPECT_EQ(-64, Fwrite(self->port, -1, &word));
	EXPECT_EQ(-64, ask(self->port, TIOCIBAUD, -2));
	EXPECT_EQ(-64, ask(self->port, TIOCIBAUD, BEYOND_32_BITS(300)));
	EXPECT_EQ(-32, Fcntl(self->port, &word, ('T' << 8) | 136));
	EXPECT_TRUE(cause_has("0x5488"));
	EXPECT_EQ(9600, ask(self->port, TIOCIBAUD, -1));
	EXPECT_TRUE(port_expect_silence(self->far, 50));
}

TEST_F(bad, handles_run_out_and_come_back)
{
	long last = -1, next;

	while ((next = Fopen("/dev/null", FO_READ)) >= 0)
		last = next;
	EXPECT_EQ(-35, next);
	EXPECT_EQ(-35, Fopen(MODEM1, FO_RW));
	ASSERT_EQ(E_OK, Fclose(last));
	EXPECT_EQ(-37, Fclose(last));
	EXPECT_EQ(last, Fopen(MODEM1, FO_RW));
}

TEST(ordinary_files_pass_through)
{
	char directory[] = "/tmp/atari-XXXXXX", text[8] = "";
	long file, speed = -1;

	ASSERT_NE(NULL, mkdtemp(directory));
	ASSERT_EQ(0, chdir(directory));
	ASSERT_EQ(0, mkdir("IN", 0700));
	file = Fcreate("IN\\A.TXT", 0);
	EXPECT_EQ(6, Fwrite(file, 6, "abcdef"));
	EXPECT_EQ(E_OK, Fclose(file));
	EXPECT_EQ(0, file_read("IN/A.TXT", text, sizeof(text)));
	EXPECT_STREQ("abcdef", text);

	file = Fopen("IN/A.TXT", FO_READ);
	EXPECT_EQ(4, Fseek(-2, file, 2));
	EXPECT_EQ(2, Finstat(file));
	EXPECT_EQ(2, Fread(file, 7, text));
	EXPECT_STREQ("efcdef", text);
	EXPECT_EQ(0, Fread(file, 7, text));
	EXPECT_EQ(-32, Fcntl(file, &speed, TIOCIBAUD));
	EXPECT_EQ(-64, Fseek(-1, file, 0));

	EXPECT_EQ(E_OK, Fdelete("IN\\A.TXT"));
	EXPECT_EQ(-33, Fopen("IN\\A.TXT", FO_READ));
	EXPECT_EQ(-34, Fopen("OUT\\A.TXT", FO_READ));
	EXPECT_EQ(-46, Fopen("C:\\A.TXT", FO_READ));
	EXPECT_EQ(-10, Fwrite(Fopen("/dev/full", FO_WRITE), 1, "x"));
	EXPECT_EQ(0, rmdir("IN") | rmdir(directory));
}

TEST_HARNESS_MAIN
