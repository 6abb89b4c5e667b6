// SPDX-License-Identifier: MIT
/* Line settings as words, and the names of ports. */
#include <limits.h>

#include <retrotty.h>

#include "kselftest_harness.h"

static const char *reworded(const char *text)
{
	static char words[RETROTTY_SETTINGS_MAX];
	struct retrotty_config config = {
		.rate = 300, .data_bits = 7, .parity = RETROTTY_PARITY_ODD,
		.stop_bits = RETROTTY_STOP_2, .flow_out = RETROTTY_LINE_DSR,
	};

	if (retrotty_parse_settings(text, &config))
		return config.set ? "changed by a failure" : retrotty_error();
	return retrotty_format_settings(&config, words, sizeof(words));
}

TEST(words_set_their_fields)
{
	struct retrotty_config config = {};

	ASSERT_EQ(0, retrotty_parse_settings("115200 5M1.5 rtscts ixon", &config));
	EXPECT_EQ(RETROTTY_SET_RATE | RETROTTY_SET_FRAME | RETROTTY_SET_FLOW, config.set);
	EXPECT_EQ(115200, config.rate);
	EXPECT_EQ(5, config.data_bits);
	EXPECT_EQ(RETROTTY_PARITY_MARK, config.parity);
	EXPECT_EQ(RETROTTY_STOP_1_5, config.stop_bits);
	EXPECT_EQ(RETROTTY_LINE_RTS, config.flow_in);
	EXPECT_EQ(RETROTTY_LINE_CTS | RETROTTY_FLOW_XONXOFF, config.flow_out);
}

TEST(what_is_not_named_stays)
{
	EXPECT_STREQ("300 7O2 dsr", reworded(""));
	EXPECT_STREQ("9600 7O2 dsr", reworded("9600"));
	EXPECT_STREQ("300 7O2 dsr 3-wire", reworded("3-Wire"));
	EXPECT_STREQ("300 7O2 dsr", reworded("7-wire"));
	EXPECT_STREQ("300 8N1 none", reworded(" NONE,\t8n1 "));
	EXPECT_STREQ("300 7O2 xonxoff rtscts", reworded("cts ixoff rts ixon"));
}

TEST(a_bad_word_is_named)
{
	static const char *const bad[] = {
		"0", "-9600", "9600x", "99999999999999999999", "4N1", "8X1", "8N", "8N3",
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_NE(NULL, strstr(reworded(bad[i]), "is not a rate"));
	EXPECT_STREQ("'300' is a second rate", reworded("9600 300"));
	EXPECT_STREQ("'7E1' is a second frame", reworded("8N1 7E1"));
	EXPECT_NE(NULL, strstr(reworded("rtscts none"), "contradicts"));
}

TEST(names_lead_to_devices)
{
	char path[PATH_MAX];

	setenv("RETROTTY_PORTS", "/dev/one,, /dev/three ", 1);
	ASSERT_EQ(0, retrotty_port_path("aux", path, sizeof(path)));
	EXPECT_STREQ("/dev/one", path);
	ASSERT_EQ(0, retrotty_port_path("SERIAL1", path, sizeof(path)));
	EXPECT_STREQ("/dev/three", path);
	ASSERT_EQ(0, retrotty_port_path("ttyUSB7", path, sizeof(path)));
	EXPECT_STREQ("/dev/ttyUSB7", path);
	EXPECT_EQ(-ENOENT, retrotty_port_path("MODEM2", path, sizeof(path)));
	EXPECT_EQ(-ENOENT, retrotty_port_path("SERIAL2", path, sizeof(path)));
	EXPECT_EQ(-ENAMETOOLONG, retrotty_port_path("MODEM1", path, 8));
}

TEST_HARNESS_MAIN
