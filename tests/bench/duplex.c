// SPDX-License-Identifier: MIT
/* Both directions at once over the paced cable, with each API on both ends. */
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "fixture.h"
#include "matrix/lib/api.h"

#define BUFFER		4096
#define SECONDS		2
#define TURN_US		2000
#define BITS_PER_BYTE	10

struct direction {
	size_t sent, received;
	int64_t end;
};

/* Only the Atari's calls can ask for 921600, and a port's settings are everybody's. */
static void set_rate(const char *path, uint32_t rate)
{
	struct retrotty_config config = {
		.set = RETROTTY_SET_RATE | RETROTTY_SET_RX_SIZE, .rate = rate, .rx_size = BUFFER,
	};
	struct retrotty_port *port;

	MUST(!retrotty_open(path, NULL, &port));
	MUST(!retrotty_set_config(port, &config));
	retrotty_close(port);
}

/* Sends on @slot, and reads at most @ration bytes on the other. */
static void take_turn(const struct api *api, int slot, struct direction *way, const uint8_t *data,
		      size_t size, size_t ration)
{
	uint8_t buf[BUFFER];
	long count = way->sent < size ? api->send(slot, data + way->sent, size - way->sent) : 0;

	MUST(count >= 0);
	way->sent += count;
	count = api->receive(!slot, buf, ration);
	MUST(count >= 0 && way->received + count <= size);
	MUST(bytes_match(buf, data + way->received, count, way->received));
	way->received += count;
	if (count)
		way->end = now_us();
}

/* Returns the slower direction's share of the line rate, in per cent. */
static double run(const struct api *api, uint32_t rate, bool slow)
{
	const double line_rate = (double)rate / BITS_PER_BYTE;
	/* A slow reader takes a quarter of what the line brings. */
	size_t ration = slow ? (size_t)(line_rate * TURN_US / 4e6) : BUFFER;
	size_t size = (size_t)rate / BITS_PER_BYTE * SECONDS;
	struct direction ways[2] = {};
	uint8_t *data = malloc(size);
	int64_t start, end;
	struct link link;

	MUST(data && !link_open(&link) && !cable_set_clock(&link, 16 * 921600));
	link_close_far(&link);
	pattern_fill(data, size, rate, 0);
	for (int slot = 0; slot < 2; slot++)
		MUST(!api->open(slot, &(struct handshake){ .rtscts = true }));
	set_rate(link.near, rate);
	set_rate(link.far, rate);

	start = now_us();
	while (ways[0].received < size || ways[1].received < size) {
		MUST(now_us() - start < 20000000LL * SECONDS);
		for (int slot = 0; slot < 2; slot++)
			take_turn(api, slot, &ways[slot], data, size, ration);
		sleep_us(TURN_US);
	}
	end = ways[0].end > ways[1].end ? ways[0].end : ways[1].end;

	api->close(0);
	api->close(1);
	link_close(&link);
	free(data);
	return 100.0 * SECONDS * 1e6 / (double)(end - start);
}

void bench_duplex(void)
{
	static const struct {
		const char *name;
		const struct api *api;
	} apis[] = {
		{ "Atari", &api_atari }, { "Mac", &api_mac }, { "Amiga", &api_amiga },
		{ "termios", &api_termios },
	};
	static const uint32_t rates[] = { 115200, 921600 };

	for (size_t i = 0; i < ARRAY_SIZE(apis) * ARRAY_SIZE(rates); i++) {
		const struct api *api = apis[i / 2].api;
		double fast = run(api, rates[i % 2], false);
		char name[64];

		snprintf(name, sizeof(name), "%s, %u", apis[i / 2].name, rates[i % 2]);
		/* A lost or changed byte has ended the program by now. */
		report(name, fast >= 99, "fast %.1f %% (at least 99), slow %.0f %%, no loss", fast,
		       run(api, rates[i % 2], true));
	}
}
