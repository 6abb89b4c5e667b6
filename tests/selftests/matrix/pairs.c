// SPDX-License-Identifier: MIT
/* All 256 values, each way, between each pair of APIs under each handshake that they share. */
#include <string.h>

#include <retrotty.h>

#include "kselftest_harness.h"
#include "fixture.h"
#include "lib/api.h"

#define DC1	0x11
#define DC3	0x13
#define ESCAPE	0x7d
#define FLIP	0x20

/* Sent beyond the receiver's buffer, so that the handshake has to act */
#define EXCESS	512
#define MOST	(4096 + EXCESS + 300)
#define STILL_MS 30

static const struct handshake none;
static const struct handshake rtscts = { .rtscts = true };
static const struct handshake dtrdsr = { .dtrdsr = true };
static const struct handshake xonxoff = { .xon = DC1, .xoff = DC3 };
static const struct handshake both = { .xon = DC1, .xoff = DC3, .rtscts = true };
static const struct handshake other_chars = { .xon = 0x91, .xoff = 0x93 };

/* Bytes on their way from the slot @from to the other. */
struct stream {
	const struct api *sender, *receiver;
	int from;
	unsigned char out[MOST], in[MOST];
	size_t size, sent, received;
	bool failed;
};

static void push(struct stream *stream)
{
	long count;

	if (stream->sent == stream->size)
		return;
	count = stream->sender->send(stream->from, stream->out + stream->sent,
				     stream->size - stream->sent);
	stream->failed |= count < 0;
	stream->sent += count > 0 ? count : 0;
}

static size_t pump(struct stream *stream)
{
	long count;

	push(stream);
	count = stream->receiver->receive(!stream->from, stream->in + stream->received,
					  MOST - stream->received);
	stream->failed |= count < 0;
	stream->received += count > 0 ? count : 0;
	return stream->received;
}

/* Exactly these bytes arrive. */
static bool delivers(struct stream *stream, const void *wanted, size_t size)
{
	size_t before;

	do {
		before = stream->received;
	} while (WAIT_FOR_MS(pump(stream) > before, before < size ? WAIT_MS : STILL_MS));

	if (!stream->failed && stream->received == size)
		return bytes_match(stream->in, wanted, size, 0);
	test_note("slot %d: %zu bytes of %zu arrived; %s", !stream->from, stream->received, size,
		  retrotty_error());
	return false;
}

/* While nobody reads, the sender's UART starts, and stops short of the end. */
static bool is_held(struct stream *stream, const struct link *link)
{
	long start = cable_uart(link, stream->from).sent, before, now = start;

	do {
		before = now;
		push(stream);
		sleep_ms(STILL_MS);
		now = cable_uart(link, stream->from).sent;
	} while (now > before);
	return now - start >= (long)stream->receiver->buffer / 2 &&
	       now - start < (long)stream->size;
}

static bool is_flow_char(const struct handshake *handshake, int value)
{
	return handshake->xon && (value == handshake->xon || value == handshake->xoff);
}

/* Adds all values. As in PPP, flow characters travel as an escape and another byte. */
static void add_all_values(struct stream *stream, const struct handshake *handshake)
{
	for (int value = 0; value < 256; value++) {
		bool escaped = is_flow_char(handshake, value) || (handshake->xon && value == ESCAPE);

		if (escaped)
			stream->out[stream->size++] = ESCAPE;
		stream->out[stream->size++] = escaped ? value ^ FLIP : value;
	}
}

/* Sends every value bare, XOFF before XON: the flow characters go, and nothing else. */
static bool consumes_just_flow_chars(struct stream *stream, const struct handshake *handshake)
{
	unsigned char wanted[256];
	size_t size = 0;

	for (int value = 255; value >= 0; value--) {
		stream->out[stream->size++] = value;
		if (!is_flow_char(handshake, value))
			wanted[size++] = value;
	}
	return delivers(stream, wanted, size);
}

static bool one_way(const struct link *link, const struct api *ends[2], int from,
		    const struct handshake *handshake)
{
	/* They outlive the writes of a failed test. */
	static struct stream bulk, bare;

	bulk = (struct stream){ .sender = ends[from], .receiver = ends[!from], .from = from };
	bare = bulk;
	do
		add_all_values(&bulk, handshake);
	while (handshake != &none && bulk.size < bulk.receiver->buffer + EXCESS);

	if (handshake != &none && link->is_cable && !is_held(&bulk, link)) {
		test_note("slot %d was not held in mid-stream", from);
		return false;
	}
	return delivers(&bulk, bulk.out, bulk.size) &&
	       (!handshake->xon || consumes_just_flow_chars(&bare, handshake));
}

static bool exchange(const struct api *near, const struct api *far,
		     const struct handshake *handshake)
{
	const struct api *ends[2] = { near, far };
	struct link link;
	bool ok;

	if (link_open(&link))
		return false;
	link_close_far(&link);
	ok = !near->open(LINK_NEAR, handshake) && !far->open(LINK_FAR, handshake);
	if (!ok)
		test_note("%s", retrotty_error());
	ok = ok && one_way(&link, ends, LINK_NEAR, handshake) &&
	     one_way(&link, ends, LINK_FAR, handshake);
	near->close(LINK_NEAR);
	far->close(LINK_FAR);
	link_close(&link);
	return ok;
}

FIXTURE(pair) {};

FIXTURE_VARIANT(pair) {
	const struct api *near, *far;
};

FIXTURE_VARIANT_ADD(pair, atari_atari) { &api_atari, &api_atari };
FIXTURE_VARIANT_ADD(pair, atari_mac) { &api_atari, &api_mac };
FIXTURE_VARIANT_ADD(pair, atari_amiga) { &api_atari, &api_amiga };
FIXTURE_VARIANT_ADD(pair, atari_termios) { &api_atari, &api_termios };
FIXTURE_VARIANT_ADD(pair, mac_mac) { &api_mac, &api_mac };
FIXTURE_VARIANT_ADD(pair, mac_amiga) { &api_mac, &api_amiga };
FIXTURE_VARIANT_ADD(pair, mac_termios) { &api_mac, &api_termios };
FIXTURE_VARIANT_ADD(pair, amiga_amiga) { &api_amiga, &api_amiga };
FIXTURE_VARIANT_ADD(pair, amiga_termios) { &api_amiga, &api_termios };

FIXTURE_SETUP(pair) {}
FIXTURE_TEARDOWN(pair) {}

TEST_F(pair, none)
{
	EXPECT_TRUE(exchange(variant->near, variant->far, &none));
}

TEST_F(pair, rtscts)
{
	EXPECT_TRUE(exchange(variant->near, variant->far, &rtscts));
}

TEST_F(pair, xonxoff)
{
	EXPECT_TRUE(exchange(variant->near, variant->far, &xonxoff));
}

TEST_F(pair, both)
{
	EXPECT_TRUE(exchange(variant->near, variant->far, &both));
}

/* DC1 and DC3 pass bare. The Atari cannot choose its flow characters. */
TEST(other_flow_characters)
{
	EXPECT_TRUE(exchange(&api_mac, &api_amiga, &other_chars));
	EXPECT_TRUE(exchange(&api_mac, &api_termios, &other_chars));
	EXPECT_TRUE(exchange(&api_amiga, &api_termios, &other_chars));
}

TEST(dtr_and_dsr_which_only_the_mac_has)
{
	EXPECT_TRUE(exchange(&api_mac, &api_mac, &dtrdsr));
}

TEST_HARNESS_MAIN
