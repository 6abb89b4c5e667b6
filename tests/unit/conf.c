// SPDX-License-Identifier: MIT
/* The configuration file: the frozen sample, its other spellings, and mistakes. */
#include <ctype.h>

#include "conf/conf.h"
#include "internal.h"
#include "kselftest_harness.h"
#include "port/port.h"

#define SAMPLE	"tests/unit/data/version-1.conf"
#define PORT	"[a]\ndevice = /dev/x\n"

static int parse(const char *text, struct rt_conf *conf)
{
	return rt_conf_parse(text, strlen(text), "f", conf);
}

static size_t read_sample(char *text, size_t size)
{
	FILE *file = fopen(SAMPLE, "r");

	size = file ? fread(text, 1, size, file) : 0;
	if (file)
		fclose(file);
	return size;
}

static void expect_modem(struct __test_metadata *_metadata, const struct rt_conf_port *port)
{
	const struct retrotty_config settings = {
		.set = RETROTTY_SET_RATE | RETROTTY_SET_FRAME | RETROTTY_SET_FLOW |
		       RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_MARKS | RETROTTY_SET_RX_SLACK |
		       RETROTTY_SET_TX_SIZE | RETROTTY_SET_HANDSHAKE_OUT,
		.rate = 38400, .data_bits = 7, .parity = RETROTTY_PARITY_EVEN,
		.stop_bits = RETROTTY_STOP_1, .flow_in = RETROTTY_LINE_RTS,
		.flow_out = RETROTTY_LINE_CTS, .rx_size = 16384, .rx_low = 1024, .rx_high = 12288,
		.tx_size = 256, .handshake_out = RETROTTY_LINE_RTS,
	};

	EXPECT_STREQ("/dev/ttyS0", port->device);
	EXPECT_EQ(1, port->slot);
	EXPECT_TRUE(port->hold);
	EXPECT_EQ(0, memcmp(&settings, &port->settings, sizeof(settings)));
}

static void expect_sample(struct __test_metadata *_metadata, const char *text, size_t size)
{
	static const char *const words[] = {
		"/bin/echo", "carrier ; lost", "say \"#1\"", "two\\", "words",
	};
	const struct rt_conf_action *actions;
	struct rt_conf conf;

	ASSERT_EQ(0, rt_conf_parse(text, size, "f", &conf))
		TH_LOG("%s", retrotty_error());
	ASSERT_EQ(2U, conf.nr_ports);
	expect_modem(_metadata, &conf.ports[0]);
	EXPECT_STREQ("daemon", conf.ports[0].user);

	actions = conf.ports[0].actions;
	ASSERT_EQ(2U, conf.ports[0].nr_actions);
	EXPECT_EQ(17U, actions[0].line);
	EXPECT_EQ(RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE), actions[0].types);
	EXPECT_EQ((uint32_t)RETROTTY_LINE_DCD, actions[0].lines);
	EXPECT_EQ(0, actions[0].level);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		EXPECT_STREQ(words[i], actions[0].argv[i]);
	EXPECT_EQ(NULL, actions[0].argv[ARRAY_SIZE(words)]);
	EXPECT_EQ(RETROTTY_EVENT_BIT(RETROTTY_EVENT_BREAK) |
		  RETROTTY_EVENT_BIT(RETROTTY_EVENT_RX_ERROR), actions[1].types);

	EXPECT_STREQ("spare port", conf.ports[1].name);
	EXPECT_STREQ("/dev/serial/by-id/usb-FTDI_FT232R_USB_UART_A10K3XYZ-if00-port0",
		     conf.ports[1].device);
	EXPECT_EQ(7, conf.ports[1].slot);
	EXPECT_FALSE(conf.ports[1].hold);
	EXPECT_EQ(-1, conf.ports[1].actions[0].level);
	rt_conf_free(&conf);
}

TEST(version_1_reads_the_same_however_it_was_saved)
{
	static const struct {
		const char *mark, *line_end;
		bool wide;
	} forms[] = {
		{ "", "\n", false }, { "", "\r\n", false }, { "", "\r", false },
		{ "\xef\xbb\xbf", "\r\n", false }, { "", " \t\n\t  ", false },
		{ "", "\xc2\xa0\n", false }, { "\xff\xfe", "\r\n", true },
	};
	char sample[2048], text[8192];
	size_t size = read_sample(sample, sizeof(sample));

	ASSERT_GT(size, 0U);
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		char *end = stpcpy(text, forms[i].mark);

		/* Less the last line's end, which editors leave out too */
		for (size_t at = 0; at < size - 1; at++) {
			const char one[] = { sample[at], '\0' };

			for (const char *c = *one == '\n' ? forms[i].line_end : one; *c; c++) {
				*end++ = *c;
				*end = '\0';
				end += forms[i].wide;
			}
		}
		expect_sample(_metadata, text, end - text);
	}
}

TEST(letter_case_and_spacing_do_not_matter)
{
	struct rt_conf conf;

	ASSERT_EQ(0, parse("VERSION='1'\n[ Modem ] # x\n  DEVICE=/dev/ttyS0\n\tSlot\t=\tmodem2\n"
			   "Hold : TRUE\nSETTINGS = RTSCTS, 7e1, 38400\nReceive_Buffer=16k\n"
			   "low  water = 1K\nHIGH-WATER = 12288\nslack = '0'\n"
			   "transmit buffer = 0256\nMac-Handshake = RTS\nON_DCD_Up = /X", &conf));
	EXPECT_STREQ("Modem", conf.ports[0].name);
	expect_modem(_metadata, &conf.ports[0]);
	EXPECT_EQ(1, conf.ports[0].actions[0].level);
	EXPECT_STREQ("/X", conf.ports[0].actions[0].argv[0]);
	rt_conf_free(&conf);
}

static const struct {
	const char *text, *cause;
} mistakes[] = {
	{ "version = 2\n[new syntax", "f:1: version 2 needs a newer retrotty" },
	{ "version = one", "f:1: 'one' is not a version" },
	{ "\n\ndevice = /dev/x", "f:3: 'device' stands before the first [section]" },
	{ "[a", "f:1: a section starts with [name]" },
	{ "[ ]", "f:1: a section starts with [name]" },
	{ "[a] device = /dev/x", "f:1: a section starts with [name]" },
	{ "#\n[a]\n[b]\ndevice = /dev/x", "f:2: [a] has no device" },
	{ "[a]\ndevice = ttyS0", "f:2: 'ttyS0' is not a full path" },
	{ "[a]\ndevice =", "f:2: the value is missing" },
	{ "[a]\ndevice = ''", "f:2: the value is missing" },
	{ PORT "[A]", "f:3: [A] is on line 1 already" },
	{ PORT "[b]\ndevice = /dev/x", "f:4: /dev/x is in [a] already" },
	{ PORT "slot = 0\n[b]\nslot = aux", "f:5: [a] has slot 0 already" },
	{ PORT "device = /dev/y", "f:3: 'device' is given twice" },
	{ PORT "colour = red", "f:3: unknown key 'colour'" },
	{ PORT "  9600 8N1\nslot = 1", "f:3: expected 'key = value'" },
	{ PORT "hold", "f:3: expected 'key = value'" },
	{ PORT "hold = maybe", "f:3: 'maybe' is neither yes nor no" },
	{ PORT "hold = no\nslack = 0", "f:1: [a] has settings, which need hold = yes" },
	{ PORT "slot = -1", "f:3: '-1' is not a slot" },
	{ PORT "slot = 4294967296", "f:3: '4294967296' is not a slot" },
	{ PORT "settings = 9600 9N1", "f:3: '9N1' is not a rate" },
	{ PORT "settings = 1200,300", "f:3: '300' is a second rate" },
	{ PORT "settings = 110,300", "f:3: '110,300' could be 110300 b/s, or 110 b/s and" },
	{ PORT "receive-buffer = 3", "f:3: '3' is outside 4 to 16777216" },
	{ PORT "receive-buffer = 17M", "f:3: '17M' is outside" },
	{ PORT "slack = 18014398509481984K", "f:3: '18014398509481984K' is outside" },
	{ PORT "slack = 1.1K", "f:3: '1.1K' is not a size" },
	{ PORT "slack = 4,09", "f:3: '4,09' is not a size" },
	{ PORT "slack = 16 kbit", "f:3: '16 kbit' is not a size" },
	{ PORT "slack = 1.500K", "f:3: '1.500K' could be 1500K, or 1K and a fraction" },
	{ PORT "low-water = 1", "f:1: [a] needs low-water, high-water and receive-buffer" },
	{ PORT "receive-buffer = 8\nlow-water = 1\nhigh-water = 9", "f:1: [a] needs low-water <" },
	{ PORT "wiring = 3", "f:3: '3' is neither 3-wire nor 7-wire" },
	{ PORT "wiring = 7-wire\nsettings = 3-wire", "f:4: [a] is both 3-wire and 7-wire" },
	{ PORT "mac-handshake = cts", "f:3: 'cts' is not dtr, rts or both" },
	{ PORT "on call = /x", "f:3: 'call' is not an event" },
	{ PORT "on dcd,break = /x", "f:3: 'dcd,break' is not an event" },
	{ PORT "on dcd up=off = /x", "f:3: 'dcd-up' is not a line" },
	{ PORT "on break up = /x", "f:3: 'break' is not a line" },
	{ PORT "on dcd = logger", "f:3: 'logger' is not the full path" },
	{ PORT "on dcd = /x it's", "f:3: the closing ' is missing" },
	{ PORT "on dcd = /x \x1b[2J", "f:3: control character 0x1b" },
	{ "\xff\xfe[", "f:1: not valid UTF-16" },
};

TEST(mistakes_give_file_line_and_cause)
{
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		const char *cause = mistakes[i].cause;
		struct rt_conf conf;

		EXPECT_EQ(-EINVAL, parse(mistakes[i].text, &conf));
		EXPECT_EQ(0U, conf.nr_ports);
		EXPECT_EQ(0, strncmp(retrotty_error(), cause, strlen(cause)))
			TH_LOG("wanted \"%s\", got \"%s\"", cause, retrotty_error());
	}
}

TEST(a_mistyped_word_names_the_nearest)
{
	static const char *const cases[][2] = {
		{ PORT "recieve-buffer = 8", "'receive-buffer'" }, { PORT "Setings = 300", "'settings'" },
		{ PORT "hangup = yes", "'hang-up'" }, { PORT "baud = 9600", "'settings'" },
		{ "[a]\nport = /dev/x", "'device'" }, { "verison = 1", "'version'" },
		{ PORT "on brake = /x", "'break'" }, { PORT "on dcc = /x", "'dcd'" },
		{ PORT "on cst up = /x", "'cts'" }, { PORT "settings = rtsct", "'rtscts'" },
	};
	struct rt_conf conf;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char wanted[64];

		snprintf(wanted, sizeof(wanted), "; did you mean %s?", cases[i][1]);
		EXPECT_EQ(-EINVAL, parse(cases[i][0], &conf));
		EXPECT_NE(NULL, strstr(retrotty_error(), wanted))
			TH_LOG("wanted %s, got \"%s\"", cases[i][1], retrotty_error());
	}
	EXPECT_EQ(-EINVAL, parse(PORT "colour = red", &conf));
	EXPECT_EQ(NULL, strstr(retrotty_error(), "did you mean"));
}

TEST(sizes_as_people_write_them)
{
	static const struct {
		const char *text;
		uint32_t bytes;
	} sizes[] = {
		{ "16KB", 16384 }, { "16 kb", 16384 }, { "16 Kbytes", 16384 }, { "1MB", 1 << 20 },
		{ "512B", 512 }, { "512 bytes", 512 }, { "1.5K", 1536 }, { "0,5 MiB", 1 << 19 },
		{ "4,096", 4096 }, { "4.096", 4096 }, { "1 048 576", 1 << 20 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct rt_conf conf;
		char text[128];

		snprintf(text, sizeof(text), PORT "receive-buffer = %s", sizes[i].text);
		ASSERT_EQ(0, parse(text, &conf))
			TH_LOG("%s", retrotty_error());
		EXPECT_EQ(sizes[i].bytes, conf.ports[0].settings.rx_size);
		rt_conf_free(&conf);
	}
}

TEST(triggers_as_people_write_them)
{
	static const struct {
		const char *text;
		uint32_t lines;
		int level;
	} triggers[] = {
		{ "cd down", RETROTTY_LINE_DCD, 0 }, { "dcd off", RETROTTY_LINE_DCD, 0 },
		{ "dcd=off", RETROTTY_LINE_DCD, 0 }, { "line dcd=on", RETROTTY_LINE_DCD, 1 },
		{ "DCD: 1", RETROTTY_LINE_DCD, 1 }, { "carrier lost", RETROTTY_LINE_DCD, 0 },
		{ "Carrier Detect", RETROTTY_LINE_DCD, -1 }, { "RLSD high", RETROTTY_LINE_DCD, 1 },
		{ "ring", RETROTTY_LINE_RI, 0 }, { "ring on", RETROTTY_LINE_RI, 1 },
		{ "ri", RETROTTY_LINE_RI, -1 }, { "line", RETROTTY_LINE_ALL, -1 },
		{ "cts/dsr low", RETROTTY_LINE_CTS | RETROTTY_LINE_DSR, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(triggers); i++) {
		const struct rt_conf_action *action;
		struct rt_conf conf;
		char text[128];

		snprintf(text, sizeof(text), PORT "on %s = /x a=b", triggers[i].text);
		ASSERT_EQ(0, parse(text, &conf))
			TH_LOG("%s", retrotty_error());
		action = conf.ports[0].actions;
		EXPECT_EQ(RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE), action->types);
		EXPECT_EQ(triggers[i].lines, action->lines);
		EXPECT_EQ(triggers[i].level, action->level)
			TH_LOG("on %s", triggers[i].text);
		EXPECT_STREQ("/x", action->argv[0]);
		EXPECT_STREQ("a=b", action->argv[1]);
		rt_conf_free(&conf);
	}
}

TEST(long_line_is_whole_or_refused)
{
	const int fits = 4096 - (int)strlen("on ri = /x ");
	struct rt_conf conf;
	char text[16384];

	snprintf(text, sizeof(text), "#%05000d\n" PORT "on ri = /x %0*d # %05000d\n", 0, fits, 0, 0);
	ASSERT_EQ(0, parse(text, &conf));
	EXPECT_EQ(fits, (int)strlen(conf.ports[0].actions[0].argv[1]));
	rt_conf_free(&conf);

	snprintf(text, sizeof(text), PORT "on ri = /x %0*d\n", fits + 1, 0);
	EXPECT_EQ(-EINVAL, parse(text, &conf));
	EXPECT_STREQ("f:3: the line is longer than 4096 bytes", retrotty_error());

	snprintf(text, sizeof(text), PORT "hold = %04000d\n", 0);
	EXPECT_EQ(-EINVAL, parse(text, &conf));
	EXPECT_NE(NULL, strstr(retrotty_error(), "is neither yes nor no"));
}

TEST(damaged_file_is_read_or_refused_with_its_line)
{
	static const char damage[] = { '\0', '\n', ' ', '"', '[', ']', '=', '#', '\xff' };
	char text[2048];
	size_t size = read_sample(text, sizeof(text));

	ASSERT_GT(size, 0U);
	for (size_t i = 0; i < size * sizeof(damage); i++) {
		char *place = &text[i / sizeof(damage)], good = *place;
		struct rt_conf conf;

		*place = damage[i % sizeof(damage)];
		if (rt_conf_parse(text, size, "f", &conf))
			ASSERT_TRUE(isdigit(retrotty_error()[2]));
		rt_conf_free(&conf);
		*place = good;
	}
}

TEST(shipped_file_names_no_port_and_its_example_is_valid)
{
	FILE *file = fopen("daemon/retrotty.conf", "r");
	char line[256], text[4096], *end = text;
	struct rt_conf conf;

	ASSERT_EQ(0, rt_conf_load("daemon/retrotty.conf", &conf));
	EXPECT_EQ(0U, conf.nr_ports);

	while (fgets(line, sizeof(line), file))
		end = stpcpy(end, line + (line[0] == '#' && line[1] != ' '));
	fclose(file);
	ASSERT_EQ(0, rt_conf_parse(text, end - text, "f", &conf));
	EXPECT_EQ(1U, conf.nr_ports);
	rt_conf_free(&conf);
}

TEST(slots_come_from_the_variable_then_the_file_then_the_default)
{
	char path[64];

	ASSERT_EQ(0, unsetenv("RETROTTY_PORTS") || setenv("RETROTTY_CONF", SAMPLE, 1));
	ASSERT_EQ(0, retrotty_port_path("MODEM2", path, sizeof(path)));
	EXPECT_STREQ("/dev/ttyS0", path);
	ASSERT_EQ(0, retrotty_port_path("SERIAL1", path, sizeof(path)));
	EXPECT_STREQ("/dev/ttyS2", path);
	EXPECT_EQ(-ENAMETOOLONG, rt_slot_path(7, path, 16));

	ASSERT_EQ(0, setenv("RETROTTY_CONF", "tests/unit/data/missing.conf", 1));
	EXPECT_EQ(-ENOENT, retrotty_port_path("AUX", path, sizeof(path)));
	ASSERT_EQ(0, setenv("RETROTTY_CONF", __FILE__, 1));
	EXPECT_EQ(-EINVAL, retrotty_port_path("AUX", path, sizeof(path)));
	EXPECT_EQ(retrotty_error(), strstr(retrotty_error(), __FILE__ ":1: "));

	ASSERT_EQ(0, setenv("RETROTTY_PORTS", "/dev/a,/dev/b", 1));
	ASSERT_EQ(0, retrotty_port_path("MODEM2", path, sizeof(path)));
	EXPECT_STREQ("/dev/b", path);
}

TEST_HARNESS_MAIN
