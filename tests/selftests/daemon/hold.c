// SPDX-License-Identifier: MIT
/* Held ports: what outlives a program, reloads, hang-ups and replugs. */
#include <fcntl.h>
#include <sys/stat.h>

#include "events/daemon.h"
#include "events/genl.h"
#include "kselftest_harness.h"
#include "lib/listen.h"
#include "lib/rig.h"

#define BOTH (RETROTTY_RX | RETROTTY_TX)

RIG_FIXTURE(hold);

static const struct retrotty_claim exclusive = { .access = BOTH, .deny = BOTH };

static bool runs_at(const struct link *link, const char *settings)
{
	if (WAIT_FOR(!strcmp(cable_settings(link, LINK_NEAR), settings)))
		return true;
	test_note("the UART runs at %s, not %s", cable_settings(link, LINK_NEAR), settings);
	return false;
}

/* As a program that changes the port and exits. */
static int change(const char *name, const char *settings)
{
	struct retrotty_config config = { 0 };
	struct retrotty_port *port;
	int err = retrotty_open(name, &exclusive, &port);

	if (err)
		return err;
	err = retrotty_parse_settings(settings, &config);
	if (!err)
		err = retrotty_set_config(port, &config);
	retrotty_close(port);
	return err;
}

TEST_F(hold, file_sets_the_port_and_the_slot)
{
	static const char filler[64];
	struct rig *rig = &self->rig;
	struct retrotty_config config;
	struct retrotty_port *port;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_configure(rig, "slot = SERIAL2\nsettings = 19200 7E2 rtscts\n"
				   "receive-buffer = 1K\nlow-water = 16\nhigh-water = 64\n"
				   "slack = 100\ntransmit-buffer = 128\nmac-handshake = dtr"));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_STREQ("19200 7E2", cable_settings(&rig->link, LINK_NEAR));
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CAR | TIOCM_CTS, true));

	ASSERT_EQ(0, port_configure(rig->link.far_fd, "19200 7E2"));
	ASSERT_EQ(0, port_send(rig->link.far_fd, filler, sizeof(filler)));
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CTS, false));

	ASSERT_EQ(0, unsetenv("RETROTTY_PORTS"));
	ASSERT_EQ(0, retrotty_open("SERIAL2", NULL, &port));
	EXPECT_STREQ(rig->link.near, retrotty_path(port));
	ASSERT_EQ(0, retrotty_get_config(port, &config));
	EXPECT_EQ(1024U, config.rx_size);
	EXPECT_EQ(100U, config.rx_slack);
	EXPECT_EQ(128U, config.tx_size);
	EXPECT_EQ(RETROTTY_LINE_DTR, config.handshake_out);
}

TEST_F(hold, settings_and_data_outlive_a_program)
{
	struct rig *rig = &self->rig;
	struct retrotty_port *port;
	char text[8] = "";
	struct retrotty_read request = { .buf = (uintptr_t)text, .len = 5, .timeout_ms = WAIT_MS };

	ASSERT_EQ(0, rig_configure(rig, "settings = 9600 8N1"));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, change(rig->link.near, "38400 7O1"));

	ASSERT_EQ(0, port_configure(rig->link.far_fd, "38400 7O1"));
	ASSERT_EQ(0, port_send_text(rig->link.far_fd, "later"));
	ASSERT_EQ(0, port_drain(rig->link.far_fd));
	sleep_ms(100);
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CAR, true));
	ASSERT_EQ(0, retrotty_open(rig->link.near, &exclusive, &port));
	EXPECT_EQ(5, retrotty_read(port, &request));
	EXPECT_STREQ("later", text);
}

TEST_F(hold, reservations_and_close_rules_still_apply)
{
	const struct retrotty_claim mac = { .api = RETROTTY_API_MAC, .access = BOTH, .deny = BOTH };
	struct rig *rig = &self->rig;
	struct retrotty_port *port, *second;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_configure(rig, ""));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, retrotty_open(rig->link.near, &mac, &port));
	EXPECT_EQ(-EBUSY, retrotty_open(rig->link.near, &exclusive, &second));
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CAR, true));
	ASSERT_EQ(0, retrotty_set_break(port, RETROTTY_BREAK_NOW, 0));
	ASSERT_TRUE(cable_uart(&rig->link, LINK_NEAR).brk);

	/* Closing the Mac driver ends a break and drops DTR, though the tty stays open. */
	retrotty_close(port);
	EXPECT_TRUE(WAIT_FOR(!cable_uart(&rig->link, LINK_NEAR).brk));
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CAR, false));
	EXPECT_EQ(1, rig_descriptors(rig, rig->link.near));
	EXPECT_EQ(0, retrotty_open(rig->link.near, &exclusive, &second));
}

TEST_F(hold, reload_changes_only_what_changed)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, rig_configure(rig, "settings = 2400 8N1"));
	ASSERT_TRUE(rig_reload(rig, "holding it"));
	EXPECT_TRUE(runs_at(&rig->link, "2400 8N1"));

	ASSERT_EQ(0, change(rig->link.near, "4800"));
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	sleep_ms(200);
	EXPECT_STREQ("4800 8N1", cable_settings(&rig->link, LINK_NEAR));

	ASSERT_EQ(0, rig_configure(rig, "settings = 1200 7E1"));
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	EXPECT_TRUE(runs_at(&rig->link, "1200 7E1"));
	EXPECT_EQ(1, rig_logged(rig, "holding it"));

	ASSERT_EQ(0, rig_configure(rig, "hold = no"));
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CAR, false));
}

TEST_F(hold, bad_reload_keeps_the_old_configuration)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_configure(rig, "settings = 2400 8N1\non break = /bin/echo old-program"));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, rig_configure(rig, "settings = 300\nslak = 0"));
	ASSERT_TRUE(rig_reload(rig, "/conf:4: unknown key 'slak'"));
	ASSERT_EQ(0, rig_configure(rig, "settings = 300\nuser = no-such-user"));
	ASSERT_TRUE(rig_reload(rig, "/conf:4: there is no user"));
	ASSERT_EQ(0, unlink(rig->conf));
	ASSERT_TRUE(rig_reload(rig, "keeping the old configuration"));

	ASSERT_EQ(0, cable_inject(&rig->link, LINK_NEAR, "break"));
	EXPECT_TRUE(rig_await_log(rig, "old-program", 1));
	EXPECT_STREQ("2400 8N1", cable_settings(&rig->link, LINK_NEAR));
	EXPECT_EQ(1, rig_descriptors(rig, rig->link.near));
}

TEST_F(hold, refused_setting_is_logged)
{
	struct rig *rig = &self->rig;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_configure(rig, "settings = 31250 7E1"));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_EQ(1, rig_logged(rig, "cannot make that rate"));
	EXPECT_EQ(1, rig_logged(rig, "the nearest are 28800 and 38400"));
	EXPECT_STREQ("9600 8N1", cable_settings(&rig->link, LINK_NEAR));
}

/* As udev does it: the directory of the links comes and goes with them. */
TEST_F(hold, replugged_port_is_held_again)
{
	struct rig *rig = &self->rig;
	char dir[RIG_PATH_MAX], path[2 * RIG_PATH_MAX], text[4 * RIG_PATH_MAX];

	NEED_CABLE(&rig->link);
	snprintf(dir, sizeof(dir), "%s/by-id", rig->dir);
	snprintf(path, sizeof(path), "%s/adapter", dir);
	snprintf(text, sizeof(text), "[usb]\ndevice = %s\nsettings = 57600 8E1\n", path);
	ASSERT_EQ(0, file_write(rig->conf, text));
	ASSERT_TRUE(rig_start(rig));

	for (int round = 1; round <= 3; round++) {
		ASSERT_TRUE(rig_await_log(rig, "waiting for it", round));
		ASSERT_EQ(0, mkdir(dir, 0755));
		ASSERT_EQ(0, symlink(rig->link.near, path));
		ASSERT_TRUE(rig_await_log(rig, "holding it", round));
		EXPECT_TRUE(runs_at(&rig->link, "57600 8E1"));

		ASSERT_EQ(0, unlink(path) || rmdir(dir));
		link_close(&rig->link);
		ASSERT_EQ(0, link_open(&rig->link));
	}
}

TEST_F(hold, port_is_opened_again_after_a_hang_up)
{
	struct rig *rig = &self->rig;
	int fd;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_configure(rig, "settings = 2400 8N1"));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, change(rig->link.near, "300"));
	fd = open(rig->link.near, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, ioctl(fd, TIOCVHANGUP));
	ASSERT_TRUE(rig_await_log(rig, "holding it", 2));
	EXPECT_TRUE(runs_at(&rig->link, "2400 8N1"));
	EXPECT_EQ(1, rig_descriptors(rig, rig->link.near));
}

TEST_F(hold, release_and_detach_stand_until_the_next_reload)
{
	struct rig *rig = &self->rig;
	uint32_t device;
	int fd;

	ASSERT_EQ(0, rig_configure(rig, ""));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, rt_port_device(rig->link.near, &device));
	ASSERT_EQ(0, rt_daemon_release(device));
	sleep_ms(1000);
	EXPECT_EQ(0, rig_descriptors(rig, rig->link.near));
	ASSERT_TRUE(rig_reload(rig, "holding it"));

	fd = open(rig->link.near, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_TTY }));
	EXPECT_TRUE(WAIT_FOR(rig_descriptors(rig, rig->link.near) == 0));
	sleep_ms(1000);
	EXPECT_EQ(1, rig_logged(rig, "detached"));
	EXPECT_EQ(2, rig_logged(rig, "holding it"));
}

TEST_F(hold, requested_port_stays_attached_and_outlasts_reloads)
{
	struct rig *rig = &self->rig;
	struct retrotty_port *port;
	uint32_t device;

	ASSERT_EQ(0, rt_port_device(rig->link.near, &device));
	ASSERT_EQ(0, retrotty_open(rig->link.near, NULL, &port));
	EXPECT_EQ(-ECONNREFUSED, rt_daemon_hold(port));
	ASSERT_TRUE(rig_start(rig));
	EXPECT_EQ(rig->daemon, rt_daemon_pid());
	ASSERT_EQ(0, rt_daemon_hold(port));
	ASSERT_EQ(0, rt_daemon_hold(port));
	retrotty_close(port);
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CAR, true));

	/* Once the file names it too, one release still ends it. */
	ASSERT_EQ(0, rig_configure(rig, ""));
	ASSERT_TRUE(rig_reload(rig, "holding it"));
	ASSERT_EQ(0, rt_daemon_release(device));
	EXPECT_TRUE(port_expect_lines(rig->link.far_fd, TIOCM_CAR, false));
}

TEST_F(hold, close_that_waits_for_output_delays_no_event)
{
	struct rig *rig = &self->rig;
	struct retrotty_subscription *sub;
	struct tally tally = { 0 };
	struct retrotty_port *port;
	struct link other;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, link_open_cable(&other));
	ASSERT_GE(near_attach(&other, NULL), 0);
	ASSERT_EQ(0, rig_configure(rig, "settings = rtscts"));
	ASSERT_TRUE(rig_start(rig));
	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, false));
	ASSERT_EQ(0, retrotty_open(rig->link.near, NULL, &port));
	ASSERT_EQ(4, retrotty_write(port, "held", 4));
	retrotty_close(port);

	ASSERT_EQ(0, rig_configure(rig, "hold = no"));
	ASSERT_TRUE(rig_reload(rig, "reloaded"));
	sub = listen_to_dcd(other.near);
	ASSERT_NE(NULL, sub);
	ASSERT_EQ(0, cable_edges(&other, LINK_NEAR, "dcd", 2, 0));
	EXPECT_TRUE(tally_edges(sub, &tally, 2));

	ASSERT_EQ(0, port_set_lines(rig->link.far_fd, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(rig->link.far_fd, "held"));
	link_close(&other);
}

TEST_HARNESS_MAIN
