// SPDX-License-Identifier: MIT
/* The parser of Hatari's trace. */
#include "kselftest_harness.h"

#include "trace.h"

static char heard[256];

static void on_write(void *context, enum mfp_register reg, uint8_t value)
{
	size_t len = strlen(context);

	snprintf((char *)context + len, sizeof(heard) - len, "%02x=%02x ", reg, value);
}

static void on_frame(void *context)
{
	size_t len = strlen(context);

	snprintf((char *)context + len, sizeof(heard) - len, "frame ");
}

static const char *parse_in_pieces(const char *text, size_t piece)
{
	struct trace trace = { .write = on_write, .frame = on_frame, .context = heard };

	heard[0] = '\0';
	for (size_t left = strlen(text); left; text += piece, left -= piece) {
		piece = piece < left ? piece : left;
		trace_feed(&trace, text, piece);
	}
	return heard;
}

static const char *parse(const char *text)
{
	return parse_in_pieces(text, SIZE_MAX);
}

TEST(lines_may_be_split_anywhere)
{
	for (size_t piece = 1; piece < 100; piece++)
		EXPECT_STREQ("2f=41 frame 2f=41 ",
			     parse_in_pieces("IO write.b $fffffa2f = $41 pc=11f2\n"
					     "VBL 17 video_cyc=68 pending_cyc=0 vbl_cycles=160256\n"
					     "IO write.b $00fffa2f = $41 pc=11f2\n", piece));
}

TEST(words_and_longs_reach_the_odd_addresses)
{
	EXPECT_STREQ("29=88 2b=01 2d=05 ", parse("IO write.w $fffffa28 = $ff88 pc=0\n"
						 "IO write.l $fffffa2a = $aa01bb05 pc=0\n"));
}

TEST(only_port_a_of_the_sound_chip_counts)
{
	EXPECT_STREQ("00=17 ", parse("IO write.b $ffff8800 = $07 pc=0\n"
				     "IO write.b $ffff8802 = $c0 pc=0\n"
				     "IO write.b $ffff8800 = $0e pc=0\n"
				     "IO write.b $ffff8802 = $17 pc=0\n"
				     "IO write.b $ffff8800 = $1e pc=0\n"
				     "IO write.b $ffff8802 = $07 pc=0\n"));
}

TEST(the_sound_chip_has_mirrors)
{
	EXPECT_STREQ("00=0f 00=07 00=17 ", parse("IO write.l $ffff88fc = $0e010f02 pc=0\n"
						 "IO write.w $ffff8806 = $0755 pc=0\n"
						 "IO write.b $ffff8801 = $0e pc=0\n"
						 "IO write.b $ffff8803 = $17 pc=0\n"
						 "IO write.b $ffff8902 = $99 pc=0\n"));
}

TEST(other_chips_and_other_lines_are_skipped)
{
	EXPECT_STREQ("", parse("IO write.b $fffffaaf = $41 pc=0\n"
			       "IO write.w $ffff8240 = $0777 pc=0\n"
			       "IO read.b $fffffa2f = $41 pc=0\n"
			       "IO write.q $fffffa2f = $41 pc=0\n"
			       "IO write.b $fffffa2f = $4 pc=0\n"
			       "IO write.b $fffffa2f = $411 pc=0\n"
			       "IO write.b $fffffa2f = $41\n"
			       "VBL 3, new pending VBL set just before iack video_cyc=1\n"
			       "VBL 3 delayed too much video_cyc=1\n\n"
			       "IO write.b $fffffa2f = $41 pc=0"));
}

TEST(a_long_line_does_not_spill_into_the_next)
{
	char text[1024];

	for (int len = 1; len < 200; len++) {
		snprintf(text, sizeof(text), "%*sIO write.b $fffffa2f = $01 pc=0\n%s", len, "",
			 "IO write.b $fffffa2f = $02 pc=0\n");
		EXPECT_STREQ("2f=02 ", parse(text));
	}
}

TEST_HARNESS_MAIN
