// SPDX-License-Identifier: MIT
/* TOS around the ports: cookies, memory, time, files, programs and the calls by number. */
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "lib/support.h"

#include <ext.h>
#include <mint/cookie.h>

/* NOLINTBEGIN(performance-no-int-to-ptr) */

struct rsvf_entry {
	const char *name;
	unsigned char flags, spare, bios_device, unused;
};

LINK_FIXTURE(ports);

TEST_F(ports, rsvf_lists_those_that_exist)
{
	const struct rsvf_entry *entry;
	char name[32];
	long list;

	ASSERT_EQ(C_FOUND, Getcookie(0x52535646, &list));
	entry = (const void *)list;
	EXPECT_STREQ("MODEM1", entry[0].name);
	EXPECT_EQ(0xe0, entry[0].flags & 0xe0);
	EXPECT_EQ(6, entry[0].bios_device);
	EXPECT_STREQ("MODEM2", entry[1].name);
	EXPECT_EQ(NULL, entry[2].name);
	EXPECT_EQ(C_NOTFOUND, Getcookie(C_MiNT, &list));
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, FAR_DSR, false));

	snprintf(name, sizeof(name), "U:\\DEV\\%s", entry->name);
	EXPECT_GE(Fopen(name, FO_RW), 0);
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, FAR_DSR, true));
}

TEST_F(ports, are_reached_by_trap_number)
{
	char got[2];

	ASSERT_EQ(0, port_configure(self->link.far_fd, "19200 8N1"));
	EXPECT_EQ(6, xbios(44, -1));
	ASSERT_EQ(0, xbios(15, 0, 0, 0x88, -1, -1, -1) & 0xff);
	EXPECT_EQ(-1, bios(3, 1, 'b'));
	EXPECT_EQ(2, gemdos(0x40, 2, 2L, "gd"));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "bgd"));
	ASSERT_EQ(0, port_send_text(self->link.far_fd, "in"));
	ASSERT_TRUE(WAIT_FOR(gemdos(0x105, 2) == 2));
	EXPECT_EQ(2, gemdos(0x3f, 2, 2L, got));
	EXPECT_TRUE(bytes_match(got, "in", 2, 0));
}

TEST(what_cannot_be_had_fails_and_is_named)
{
	told_begin();
	EXPECT_EQ(-32, Dosound("x"));
	EXPECT_EQ(-32, Pdomain(1));
	EXPECT_EQ(-1, Tsetdate(0));
	EXPECT_EQ(-33, Fopen("PRN:", FO_WRITE));
	EXPECT_EQ(4, told_end("retrotty: "));
}

TEST(memory_is_low_and_checked)
{
	char *block = Malloc(1000);

	ASSERT_NE(NULL, block);
	EXPECT_EQ((long)block, (int)(long)block);
	EXPECT_GT((long)Malloc(-1), 1 << 20);
	EXPECT_EQ(E_OK, Mshrink(0, block, 500L));
	EXPECT_EQ(-67, Mshrink(block, 600L));
	EXPECT_EQ(-40, Mfree(block + 2));
	EXPECT_EQ(E_OK, Mfree(block));
	EXPECT_EQ(-40, Mfree(block));
	EXPECT_EQ(E_OK, Mfree(Mxalloc(10, 3)));
}

FIXTURE(files) { char dir[32]; };

FIXTURE_SETUP(files)
{
	snprintf(self->dir, sizeof(self->dir), "/tmp/atari-XXXXXX");
	ASSERT_NE(NULL, mkdtemp(self->dir));
	ASSERT_EQ(E_OK, Dsetpath(self->dir));
	setenv("TZ", "UTC", 1);
	tzset();
}

FIXTURE_TEARDOWN(files)
{
	unlink("A.TXT");
	unlink("b.txt");
	rmdir("SUB");
	rmdir(self->dir);
}

TEST_F(files, are_found_by_pattern_with_size_and_date)
{
	/* 15 June 1991, 12:30:10 */
	DOSTIME stamp = { 12 << 11 | 30 << 5 | 5, 11 << 9 | 6 << 5 | 15 };
	int file = (int)Fcreate("A.TXT", 0);
	struct stat node;
	DTA found;

	ASSERT_EQ(5, Fwrite(file, 5, "12345"));
	ASSERT_EQ(E_OK, Fdatime(&stamp, file, 1));
	ASSERT_EQ(0, stat("A.TXT", &node));
	EXPECT_EQ(676989010, node.st_mtime);
	ASSERT_GE(Fcreate("b.txt", 0), 0);
	ASSERT_EQ(E_OK, Dcreate("SUB"));

	Fsetdta(&found);
	ASSERT_EQ(E_OK, Fsfirst("*.*", 0));
	EXPECT_STREQ("A.TXT", found.d_fname);
	EXPECT_EQ(5, found.d_length);
	EXPECT_EQ(stamp.date, found.d_date);
	ASSERT_EQ(E_OK, Fsnext());
	EXPECT_STREQ("b.txt", found.d_fname);
	EXPECT_EQ(-49, Fsnext());
	EXPECT_EQ(E_OK, Fsfirst("S*", 0x10));
	EXPECT_EQ(-33, Fsfirst("*.ARC", 0));
}

TEST_F(files, a_rename_replaces_nothing)
{
	ASSERT_GE(Fcreate("A.TXT", 0), 0);
	ASSERT_GE(Fcreate("b.txt", 0), 0);
	EXPECT_EQ(-36, Frename(0, "A.TXT", "b.txt"));
	ASSERT_EQ(E_OK, Fdelete("b.txt"));
	EXPECT_EQ(E_OK, Frename(0, "A.TXT", "b.txt"));
	EXPECT_EQ(-33, Fattrib("A.TXT", 0, 0));
	EXPECT_EQ(0, Fattrib("b.txt", 1, 1));
	EXPECT_EQ(1, Fattrib("b.txt", 0, 0));
}

TEST_F(files, pexec_runs_a_program_without_a_shell)
{
	EXPECT_EQ(0, Pexec(0, "/usr/bin/touch", "\015A.TXT  b.txt;", NULL));
	EXPECT_EQ(0, access("A.TXT", F_OK));
	EXPECT_EQ(0, unlink("b.txt;"));
	EXPECT_EQ(1, Pexec(0, "\\bin\\false", "", NULL));
	EXPECT_EQ(-33, Pexec(0, "NONE.TTP", "", NULL));
	EXPECT_EQ(-32, Pexec(3, "/bin/true", "", NULL));
}

TEST(the_calendar_and_the_waits_follow_linux)
{
	time_t now = time(NULL);
	int64_t start = now_ms();
	struct tm local;

	ASSERT_NE(NULL, localtime_r(&now, &local));
	EXPECT_LE(labs((Tgetdate() >> 9) + 80 - local.tm_year), 1);
	delay(60);
	Vsync();
	Vsync();
	EXPECT_GE(now_ms() - start, 60 + 19);
}

TEST(pure_cs_strings)
{
	char text[40];

	EXPECT_STREQ("-2400", itoa(-2400, text, 10));
	EXPECT_STREQ("FFFFFFFF", strupr(ltoa(-1, text, 16)));
	EXPECT_STREQ("ffffffff", strlwr(text));
	EXPECT_EQ(0, stricmp("Connect", "CONNECT"));
	EXPECT_EQ(0, strmid("CONNECT 2400", text, 9, 3));
	EXPECT_STREQ("042", strrev(text));
}

/* NOLINTEND(performance-no-int-to-ptr) */

TEST_HARNESS_MAIN
