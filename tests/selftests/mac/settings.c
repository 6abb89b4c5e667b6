// SPDX-License-Identifier: MIT
/* Rates, frames and breaks: controls 8, 11, 12, 13, 15, 27, 115 and 230; status 9. */
#include <stdio.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

MAC_FIXTURE(settings);

#define EXPECT_UART(text) EXPECT_STREQ(text, cable_settings(&self->link, LINK_NEAR))

static bool talks_at(int far, const char *settings)
{
	return !port_configure(far, settings) && !mac_send("ping") &&
	       port_expect_text(far, "ping") && !port_send_text(far, "pong") &&
	       mac_expect_text("pong");
}

TEST_F(settings, reset_makes_each_named_rate)
{
	static const int rates[][2] = {
		{ baud150, 150 }, { baud300, 300 }, { baud600, 600 }, { baud1200, 1200 },
		{ baud1800, 1800 }, { baud2400, 2400 }, { baud3600, 3600 }, { baud4800, 4800 },
		{ baud7200, 7200 }, { baud9600, 9600 }, { baud14400, 14400 }, { baud19200, 19200 },
		{ baud28800, 28800 }, { baud38400, 38400 }, { baud57600, 57600 },
	};
	char wanted[32];

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		snprintf(wanted, sizeof(wanted), "%d 8N1", rates[i][1]);
		ASSERT_EQ(noErr, SerReset(OUT, rates[i][0] + data8 + stop10 + noParity));
		EXPECT_UART(wanted);
	}
	EXPECT_TRUE(talks_at(self->far, "57600 8N1"));
}

TEST_F(settings, reset_makes_each_frame)
{
	static const struct {
		short config;
		const char *uart;
	} frames[] = {
		{ data5 + noParity + stop10, "9600 5N1" },
		{ data5 + evenParity + stop15, "9600 5E1.5" },
		{ data6 + oddParity + stop20, "9600 6O2" },
		{ data8 + oddParity + stop10, "9600 8O1" },
		{ (short)0xCC00, "9600 8N2" },
		{ data7 + evenParity + stop10, "9600 7E1" },
	};

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		ASSERT_EQ(noErr, SerReset(OUT, baud9600 + frames[i].config));
		EXPECT_UART(frames[i].uart);
	}
	EXPECT_TRUE(talks_at(self->far, "9600 7E1"));
}

TEST_F(settings, an_impossible_frame_changes_nothing)
{
	NEED_CABLE(&self->link);
	EXPECT_EQ(controlErr, SerReset(OUT, baud2400 + data8 + stop15));
	EXPECT_TRUE(mac_cause_has("rate and frame"));
	EXPECT_EQ(controlErr, SerReset(OUT, baud2400 + data5 + stop20));
	EXPECT_EQ(paramErr, SerReset(OUT, baud2400 + data8));
	EXPECT_UART("9600 8N2");
}

TEST_F(settings, parity_fails_on_a_uart_without_it)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_has_parity(&self->link, LINK_NEAR, false));
	EXPECT_EQ(controlErr, SerReset(OUT, baud2400 + data8 + evenParity + stop10));
	EXPECT_UART("9600 8N2");
}

TEST_F(settings, control_13_takes_and_returns_the_closest_rate)
{
	CntrlParam block = { .ioCRefNum = OUT, .csCode = 13, .csParam = { 31250 } };
	static const unsigned short constant = 57600;
	unsigned short rate = 20000;

	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, PBControlSync((ParmBlkPtr)&block));
	EXPECT_EQ(28800, block.csParam[0]);
	EXPECT_UART("28800 8N2");

	ASSERT_EQ(noErr, Control(OUT, 13, &rate));
	EXPECT_EQ(19200, rate);
	EXPECT_UART("19200 8N2");

	ASSERT_EQ(noErr, Control(OUT, 13, &constant));
	EXPECT_TRUE(talks_at(self->far, "57600 8N2"));
}

TEST_F(settings, one_setting_leaves_the_others)
{
	short rate = 2400;
	ParamBlockRec write;

	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, SerReset(OUT, baud9600 + data7 + oddParity + stop10));
	ASSERT_EQ(noErr, Control(OUT, 18, NULL));
	ASSERT_EQ(noErr, Control(OUT, 13, &rate));
	ASSERT_EQ(noErr, SerSetBuf(IN, NULL, 0));
	ASSERT_EQ(noErr, MAC_SHAKE(.fCTS = 1, .fXOn = 1));
	EXPECT_UART("2400 7O1");
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).dtr);

	ASSERT_EQ(noErr, SerReset(OUT, baud9600 + data8 + stop20));
	ASSERT_TRUE(mac_hold_output(self->far));
	mac_start_write(&write, "x", 1, NULL);
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
	KillIO(OUT);
}

TEST_F(settings, controls_115_and_230)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, Control(OUT, 115, NULL));
	EXPECT_TRUE(talks_at(self->far, "115200 8N2"));
	EXPECT_EQ(controlErr, Control(OUT, 230, NULL));
	EXPECT_UART("115200 8N2");

	ASSERT_EQ(0, cable_set_clock(&self->link, 16 * 460800));
	ASSERT_EQ(noErr, Control(OUT, 230, NULL));
	EXPECT_UART("230400 8N2");
	EXPECT_TRUE(talks_at(self->far, "230400 8N2"));
}

TEST_F(settings, control_15_is_midi_where_the_port_can)
{
	Byte times_32 = 0x80;

	NEED_CABLE(&self->link);
	EXPECT_EQ(controlErr, Control(OUT, 15, &times_32));
	EXPECT_TRUE(mac_cause_has("31250"));
	EXPECT_UART("9600 8N2");

	ASSERT_EQ(0, cable_set_clock(&self->link, 16 * 125000));
	ASSERT_EQ(noErr, Control(OUT, 15, &times_32));
	EXPECT_UART("31250 8N1");
	EXPECT_TRUE(talks_at(self->far, "31250 8N1"));
}

TEST_F(settings, a_break_lasts_from_12_to_11_and_spares_the_data)
{
	ASSERT_EQ(0, port_configure(self->far, "9600 8N2 parmrk"));
	ASSERT_EQ(noErr, mac_send("before"));
	ASSERT_EQ(noErr, SerSetBrk(OUT));
	EXPECT_TRUE(port_expect(self->far, "before\377\0\0", 9));
	ASSERT_EQ(noErr, SerClrBrk(OUT));
	ASSERT_EQ(noErr, mac_send("after"));
	EXPECT_TRUE(port_expect_text(self->far, "after"));
}

TEST_F(settings, a_new_rate_waits_for_the_last_stop_bit)
{
	ASSERT_EQ(noErr, mac_send("0123456789abcdefghij"));
	ASSERT_EQ(noErr, SerReset(OUT, baud300 + data7 + evenParity + stop10));
	EXPECT_TRUE(port_expect_text(self->far, "0123456789abcdefghij"));
}

TEST_F(settings, control_27_clears_the_channel)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(noErr, MAC_SHAKE(.fXOn = 1));
	ASSERT_TRUE(mac_arrives(self->far, XOFF "stale", 5));
	ASSERT_EQ(noErr, SerSetBrk(OUT));
	ASSERT_TRUE(port_expect(self->far, "", 1));

	ASSERT_EQ(noErr, Control(OUT, 27, NULL));
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).brk);
	EXPECT_EQ(0, mac_waiting());
	ASSERT_EQ(0, mac_status().xOffHold);
	ASSERT_EQ(noErr, SerReset(OUT, baud19200 + data8 + stop10));
	EXPECT_TRUE(talks_at(self->far, "19200 8N1"));
}

TEST_F(settings, the_version_is_in_the_first_byte)
{
	CntrlParam block = { .ioCRefNum = IN, .csCode = 9, .csParam = { -1, -1 } };

	ASSERT_EQ(noErr, PBStatusSync((ParmBlkPtr)&block));
	EXPECT_TRUE(bytes_match(block.csParam, "\x09\x00\xff\xff", 4, 0));
}

TEST_HARNESS_MAIN
