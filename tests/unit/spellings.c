// SPDX-License-Identifier: MIT
/*
 * Settings in the spellings of stty, minicom, DOS's MODE and modem manuals.
 * SEED in the environment chooses other random ones.
 */
#include <ctype.h>
#include <stdarg.h>

#include "conf/conf.h"
#include "dice.h"
#include "internal.h"
#include "kselftest_harness.h"

#define ROUNDS		3000
#define TEXT_MAX	512

#define XONXOFF		RETROTTY_FLOW_XONXOFF
#define RTS		RETROTTY_LINE_RTS
#define CTS		RETROTTY_LINE_CTS
#define DTR		RETROTTY_LINE_DTR
#define DSR		RETROTTY_LINE_DSR

static const struct retrotty_config before = {
	.rate = 300, .data_bits = 6, .parity = RETROTTY_PARITY_MARK, .stop_bits = RETROTTY_STOP_2,
	.flow_in = XONXOFF | RTS, .flow_out = XONXOFF | CTS,
};

static const char *reworded(const char *text)
{
	static char words[RETROTTY_SETTINGS_MAX];
	struct retrotty_config config = before;

	if (retrotty_parse_settings(text, &config))
		return memcmp(&config, &before, sizeof(before)) ? "changed" : retrotty_error();
	return retrotty_format_settings(&config, words, sizeof(words));
}

TEST(each_spelling_means_its_clean_form)
{
	static const char *const cases[][2] = {
		{ "9600,8,N,1", "9600 8N1" }, { "8-N-1", "8N1" }, { "N81", "8N1" }, { "81N", "8N1" },
		{ "9600/7/E/2", "9600 7E2" }, { "9600-8N1", "9600 8N1" }, { "9600.8.N.1", "9600 8N1" },
		{ "2400 - 7 - o - 1", "2400 7O1" }, { "9600N81", "9600 8N1" }, { "N51.5", "5N1.5" },
		{ "8\u2013N\u20131\u00a09600", "9600 8N1" }, { "9600:8:1:n", "9600 8N1" },
		{ "9600, 8, None, 1, None", "9600 8N1 none" }, { "115200n8r", "115200 8N1 rtscts" },

		{ "115,200 8N1", "115200 8N1" }, { "9.600", "9600" }, { "2,400,8,N,1", "2400 8N1" },
		{ "19.2k", "19200" }, { "38,4 kbps", "38400" }, { "115k2", "115200" },
		{ "250k", "250000" }, { "1M 8N1", "1000000 8N1" }, { "1.5 Mbit/s", "1500000" },
		{ "B9600", "9600" }, { "9600baud", "9600" }, { "96bps,N,8,1", "96 8N1" },

		/* stty(1) */
		{ "crtscts", "rtscts" }, { "speed 9600 baud;", "9600" },
		{ "ispeed 1200 ospeed 1200", "1200" }, { "cs8 -parenb -cstopb", "8N1" },
		{ "-parenb parodd -cmspar cs7 cstopb", "7N2" }, { "parenb parodd cs7", "7O2" },
		{ "evenp", "7E2" }, { "oddp -cstopb", "7O1" }, { "-parity", "8N2" },
		{ "parenb cmspar", "6S2" }, { "cs8", "8M2" }, { "-cstopb", "6M1" },
		{ "-crtscts", "xonxoff" }, { "-ixon -ixoff", "rtscts" }, { "-ixon", "rtscts ixoff" },
		{ "-crtscts ixon", "ixon" }, { "tandem", "ixoff" }, { "-crtscts -ixon -tandem", "none" },

		/* minicom */
		{ "Bps/Par/Bits : 38400 7E1", "38400 7E1" },
		{ "Hardware Flow Control : Yes\nSoftware Flow Control : No", "rtscts" },
		{ "pu baudrate 2400\npu bits 7\npu parity E\npu stopbits 1\npu rtscts No", "2400 7E1 xonxoff" },

		{ "baudrate 9600 bits 8 parity N stopbits 1 rtscts Yes", "9600 8N1 rtscts" },
		{ "bits=8 rtscts No parity N", "8N2 xonxoff" }, { "rtscts=1 xonxoff=0", "rtscts" },

		/* MODE */
		{ "MODE COM1:9600,N,8,1", "9600 8N1" }, { "com2: 1200,e,7", "1200 7E1" },
		{ "9600,n,8,1,x", "9600 8N1 xonxoff" },
		{ "COM1 BAUD=9600 PARITY=n DATA=8 STOP=1 to=off xon=off odsr=off octs=on dtr=on rts=hs idsr=off",
		  "9600 8N1 rtscts" },

		/* Manuals */
		{ "9600 bps, 8 data bits, no parity, 1 stop bit, no flow control", "9600 8N1 none" },
		{ "2400 baud, seven bits, even parity and two stop bits", "2400 7E2" },
		{ "even, 7 bits, 1 stop bit", "7E1" }, { "RTS/CTS", "rtscts" }, { "XON/XOFF", "xonxoff" },
		{ "flow control: hardware (RTS/CTS)", "rtscts" }, { "DSR-DTR handshake", "dtrdsr" },
		{ "xon/xoff, no parity", "6N2 xonxoff" }, { "rtscts, no xonxoff", "rtscts" },
		{ "no-crtscts", "xonxoff" }, { "three-wire", "3-wire" }, { "3wire", "3-wire" },
		{ "9600 bits per second, 1 start bit, 8 data bit, 1 stop bit", "9600 8M1" },
		{ "Hardware flow control: none", "xonxoff" }, { "hardware flow (DTR/DSR)", "dtrdsr" },
		{ "no hardware flow control (RTS/CTS)", "xonxoff" }, { "no rtscts, ixon", "ixon" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char clean[TEXT_MAX];

		snprintf(clean, sizeof(clean), "%s", reworded(cases[i][1]));
		ASSERT_TRUE(isdigit(*clean));
		EXPECT_STREQ(clean, reworded(cases[i][0]))
			TH_LOG("in '%s'", cases[i][0]);
	}
}

/* A new spelling could be read into each of these. */
TEST(version_1_keeps_its_meaning)
{
	static const char *const others[] = { "none", "8N1", "5M1.5", "7e2", "rts", "cts", "dtr" };

	for (unsigned int i = 0; i < 1000 * ARRAY_SIZE(others); i++) {
		const char *other = others[i % ARRAY_SIZE(others)];
		const unsigned int rate = i / ARRAY_SIZE(others) + 1;
		char text[32];

		snprintf(text, sizeof(text), "%u,%s", rate, other);
		ASSERT_EQ(rate, strtoul(reworded(text), NULL, 10));
		snprintf(text, sizeof(text), "%s %u", other, rate);
		ASSERT_EQ(rate, strtoul(reworded(text), NULL, 10));
	}
	EXPECT_STREQ("96 8N1 none", reworded("96,8N1,none"));
	EXPECT_STREQ("8 6M2 none", reworded("8 none"));
	EXPECT_STREQ("7 6M2 none", reworded("none,7"));
	EXPECT_STREQ("5 5N1 cts", reworded("5N1,5 cts"));
	EXPECT_STREQ("1 8M1 rtscts", reworded("1,8M1 rts,cts"));
	EXPECT_STREQ("200 8N1 none", reworded("8N1,200 none none"));
	EXPECT_STREQ("9600 7M2 dtr", reworded("09600,7m2,dtr"));
}

TEST(what_is_ambiguous_names_both_readings)
{
	static const char *const cases[][3] = {
		{ "96,N,8,1", "9600", "96 b/s" }, { "baud=19", "19200", "19 b/s" },
		{ "56k", "56000", "57600" }, { "115K", "115000", "115200" },
		{ "300,600", "300600", "second rate" }, { "110,E,7", "1, or", "2 as for MODE" },
		{ "7 even", "7 b/s", "frame" }, { "8 bits, none", "parity=none", "flow=none" },
		{ "9600,n,8,1,p", "retries", "rtscts" }, { "flow control: on", "rtscts", "xonxoff" },
		{ "dtr=on", "retrotty line", "handshake" }, { "rts=off", "retrotty line", "handshake" },
		{ "9600-crtscts", "crtscts (on)", "-crtscts (off)" }, { "parity", "evenp", "value" },
		{ "rtscts no xonxoff", "first", "second" }, { "96,8,n,1", "9600", "96 b/s" },
		{ "Xon/Off", "xonxoff", "none" }, { "--rtscts", "on", "off" },
		{ "9600 N81 dtr=on", "retrotty line", "handshake" },
		{ "no hardware/software flow control", "one", "both" }, { "no RTS and CTS", "one", "both" },
		{ "RTS/CTS and XON/XOFF disabled", "one", "both" }, { "no RTS/DTR", "one", "both" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *cause = reworded(cases[i][0]);

		EXPECT_TRUE(strstr(cause, "could") && strstr(cause, cases[i][1]) &&
			    strstr(cause, cases[i][2]))
			TH_LOG("'%s' gave: %s", cases[i][0], cause);
	}
}

TEST(no_mistake_passes_as_something_else)
{
	static const char *const cases[] = {
		"8,N,3", "N83", "N,8,3", "9,N,1", "8N1.6", "8N1.50", "9600 8 1", "9600,,8,1", "1200/75",
		"19.25", "1.0001k", "5000M", "96008N1", "8N1 parity=e", "cs7 cs8", "parodd", "cs9",
		"parenb -parenb", "8N1 parenb", "crtscts -crtscts", "no flow control rtscts", "-8N1",
		"-none", "raw", "9600 clocal", "-echo", "rts=tg", "to=on", "x", "-", "COM1", "baud=",
		"3-wire 7-wire", "9600 no", "stop=3", "data=9", "9600 8", "N", "8N1-2",
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *cause = reworded(cases[i]);

		EXPECT_FALSE(isdigit(*cause) || !strcmp(cause, "changed"))
			TH_LOG("'%s' gave: %s", cases[i], cause);
	}
}

/* One setting in one spelling. The tables hold what the other programs' manuals say. */

static char *RT_PRINTF(1, 2) text_of(const char *format, ...)
{
	static char texts[32][TEXT_MAX];
	static unsigned int next;
	char *text = texts[next++ % ARRAY_SIZE(texts)];
	va_list args;

	va_start(args, format);
	vsnprintf(text, TEXT_MAX, format, args);
	va_end(args);
	return text;
}

static const char *separator(void)
{
	static const char *const all[] = { " ", ",", ", ", "-", "/", ":", ";", "_", " - ", "\t", "|" };

	return all[dice(ARRAY_SIZE(all))];
}

static const char *on_off(unsigned int on)
{
	return on ? "on" : "off";
}

static const char *minus_unless(unsigned int on)
{
	return on ? "" : "-";
}

static const char *any_rate(uint32_t rate)
{
	const bool usual = rate > 1000 && rate < 1000000 && !(rate % 1200) && rate % 1000;

	switch (dice(usual ? 9 : 5)) {
	case 0: return text_of("%u", rate);
	case 1: return text_of("%ubps", rate);
	case 2: return text_of("%u baud", rate);
	case 3: return text_of("speed %u", rate);
	case 4: return text_of("B%u", rate);
	case 5: return text_of("%u,%03u", rate / 1000, rate % 1000);
	case 6: return text_of("%u.%uk", rate / 1000, rate % 1000 / 100);
	case 7: return text_of("%u,%u kbit/s", rate / 1000, rate % 1000 / 100);
	default: return text_of("%uk%u", rate / 1000, rate % 1000 / 100);
	}
}

static char letter(const struct retrotty_config *config)
{
	return "NOEMS"[config->parity];
}

static const char *parity(const struct retrotty_config *config)
{
	static const char *const names[] = { "none", "odd", "even", "mark", "space" };

	return names[config->parity];
}

static const char *stop(const struct retrotty_config *config)
{
	return config->stop_bits == RETROTTY_STOP_1 ? "1" :
	       config->stop_bits == RETROTTY_STOP_2 ? "2" : "1.5";
}

static const char *any_frame(const struct retrotty_config *c)
{
	const char *s = one_in(3) ? "" : separator();

	switch (dice(4)) {
	case 0: return text_of("%u%s%c%s%s", c->data_bits, s, letter(c), s, stop(c));
	case 1: return text_of("%c%s%u%s%s", letter(c), s, c->data_bits, s, stop(c));
	case 2: return text_of("%u%s%s%s%c", c->data_bits, s, stop(c), s, letter(c));
	default: return text_of("%u%s%s%s%s", c->data_bits, s, parity(c), s, stop(c));
	}
}

static const char *any_flow(const struct retrotty_config *c)
{
	static const struct {
		uint8_t in, out;
		const char *both[4], *in_only, *out_only;
	} methods[] = {
		{ XONXOFF, XONXOFF, { "xonxoff", "XON/XOFF", "software flow control", "xon=on" },
		  "ixoff", "ixon" },
		{ RTS, CTS, { "rtscts", "RTS/CTS", "hardware handshake", "crtscts" }, "rts", "cts" },
		{ DTR, DSR, { "dtrdsr", "DTR/DSR", "dsrdtr", "flow=dtr-dsr" }, "dtr", "dsr" },
	};
	const char *text = "";

	for (size_t i = 0; i < ARRAY_SIZE(methods); i++) {
		bool in = c->flow_in & methods[i].in, out = c->flow_out & methods[i].out;

		if (in || out)
			text = text_of("%s %s", text, in && out ? methods[i].both[dice(4)] :
				       in ? methods[i].in_only : methods[i].out_only);
	}
	return *text ? text : one_in(2) ? " no flow control" : " flow=none";
}

/* Whole settings. A spelling that cannot say them gives NULL. */

static const char *as_printed(const struct retrotty_config *c)
{
	return retrotty_format_settings(c, text_of("%s", ""), TEXT_MAX);
}

static const char *as_anybody(const struct retrotty_config *c)
{
	const char *rate = any_rate(c->rate), *frame = any_frame(c), *s = separator();

	switch (dice(3)) {
	case 0: return text_of("%s%s%s%s", rate, s, frame, any_flow(c));
	case 1: return text_of("%s%s%s%s", frame, s, rate, any_flow(c));
	default: return text_of("%s %s%s%s", any_flow(c), rate, s, frame);
	}
}

static const char *as_stty(const struct retrotty_config *c)
{
	const bool odd = c->parity == RETROTTY_PARITY_ODD || c->parity == RETROTTY_PARITY_MARK;

	if (c->stop_bits == RETROTTY_STOP_1_5 || !(c->flow_in & RTS) != !(c->flow_out & CTS) ||
	    (c->flow_in & DTR) || (c->flow_out & DSR))
		return NULL;
	return text_of("speed %u baud; %sparenb %sparodd %scmspar cs%u %scstopb %scrtscts %sixon %sixoff",
		       c->rate, minus_unless(c->parity), minus_unless(odd),
		       minus_unless(c->parity >= RETROTTY_PARITY_MARK), c->data_bits,
		       minus_unless(c->stop_bits == RETROTTY_STOP_2), minus_unless(c->flow_out & CTS),
		       minus_unless(c->flow_out & XONXOFF), minus_unless(c->flow_in & XONXOFF));
}

static const char *as_minicom(const struct retrotty_config *c)
{
	if ((c->flow_in & ~RTS) != (c->flow_out & ~CTS) || !(c->flow_in & RTS) != !(c->flow_out & CTS))
		return NULL;
	return text_of("pu baudrate %u pu bits %u pu parity %c pu stopbits %s pu rtscts %s pu xonxoff %s",
		       c->rate, c->data_bits, letter(c), stop(c), c->flow_in & RTS ? "Yes" : "No",
		       c->flow_in & XONXOFF ? "Yes" : "No");
}

static const char *as_mode(const struct retrotty_config *c)
{
	const char *line = one_in(2) ?
		text_of("%u,%c,%u,%s", c->rate, letter(c), c->data_bits, stop(c)) :
		text_of("baud=%u parity=%c data=%u stop=%s", c->rate, letter(c), c->data_bits, stop(c));

	if ((c->flow_in ^ c->flow_out) & XONXOFF)
		return NULL;
	return text_of("COM1:%s xon=%s odsr=%s octs=%s dtr=%s rts=%s", line,
		       on_off(c->flow_in & XONXOFF), on_off(c->flow_out & DSR),
		       on_off(c->flow_out & CTS), c->flow_in & DTR ? "hs" : "on",
		       c->flow_in & RTS ? "hs" : "on");
}

static const char *as_manual(const struct retrotty_config *c)
{
	const char *s = separator();

	return text_of("%s%s%u data bits%s%s parity%s%s stop bits,%s", any_rate(c->rate), s,
		       c->data_bits, s, c->parity ? parity(c) : "no", s, stop(c), any_flow(c));
}

static struct retrotty_config any_settings(void)
{
	struct retrotty_config config = {
		.set = RETROTTY_SET_RATE | RETROTTY_SET_FRAME | RETROTTY_SET_FLOW,
		.rate = one_in(2) ? 100 + dice(4000000) :
			PICK(110, 300, 1200, 2400, 9600, 14400, 19200, 31250, 57600, 115200, 921600),
		.data_bits = 5 + dice(4), .parity = dice(5), .stop_bits = RETROTTY_STOP_1 + dice(3),
		.flow_in = dice_word() & (XONXOFF | RTS | DTR),
		.flow_out = dice_word() & (XONXOFF | CTS | DSR),
	};

	if (one_in(2))
		config.flow_out = (config.flow_in & XONXOFF) | (config.flow_in & RTS ? CTS : 0) |
				  (config.flow_in & DTR ? DSR : 0);
	return config;
}

static int read_in_a_file(const char *text, struct retrotty_config *config)
{
	const char *file = text_of("[a]\ndevice = /dev/x\nsettings = %s\n", text);
	struct rt_conf conf;
	int err = rt_conf_parse(file, strlen(file), "f", &conf);

	if (!err)
		*config = conf.ports[0].settings;
	rt_conf_free(&conf);
	return err;
}

TEST(random_settings_read_back_equal_in_each_spelling)
{
	static const char *(*const spellings[])(const struct retrotty_config *) = {
		as_printed, as_anybody, as_anybody, as_stty, as_minicom, as_mode, as_manual,
	};
	unsigned long seed = strtoul(getenv("SEED") ?: "1", NULL, 10);
	unsigned int used[ARRAY_SIZE(spellings)] = {};

	dice_seed(seed);
	for (size_t i = 0; i < ROUNDS * ARRAY_SIZE(spellings); i++) {
		struct retrotty_config wanted = any_settings(), typed = {}, stored = {};
		const char *spelled = spellings[i / ROUNDS](&wanted);
		char *text;

		if (!spelled)
			continue;
		used[i / ROUNDS]++;
		text = text_of("%s", spelled);
		if (one_in(2))
			rt_map_chars(text, one_in(2) ? toupper : tolower);
		ASSERT_EQ(0, retrotty_parse_settings(text, &typed) ?: read_in_a_file(text, &stored))
			TH_LOG("seed %lu: '%s': %s", seed, text, retrotty_error());
		ASSERT_EQ(0, memcmp(&wanted, &typed, sizeof(wanted)) ?:
			     memcmp(&wanted, &stored, sizeof(wanted)))
			TH_LOG("seed %lu: '%s' is read as %s", seed, text, as_printed(&typed));
	}
	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++)
		EXPECT_GT(used[i], ROUNDS / 10U);
}

TEST_HARNESS_MAIN
