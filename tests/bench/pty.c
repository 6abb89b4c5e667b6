// SPDX-License-Identifier: MIT
/* The cost of moving bytes. The master is a raw N_TTY in every case. */
#include <pty.h>
#include <sched.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "bench.h"
#include "fixture.h"

#define BATCH		2048
#define SAMPLES		301
#define PORTS_MAX	30
#define FLAT		1.2

struct pty {
	int master, slave;
	size_t arriving;	/* what one batch becomes */
};

static uint8_t batch[BATCH];

static struct pty pty_open(bool ours, tcflag_t iflag)
{
	struct pty pty = { .arriving = BATCH };
	struct termios termios;

	MUST(!openpty(&pty.master, &pty.slave, NULL, NULL, NULL));
	MUST(!ours || !ldisc_attach(pty.slave));
	MUST(!tcgetattr(pty.slave, &termios));
	cfmakeraw(&termios);
	termios.c_iflag = iflag;
	MUST(!tcsetattr(pty.slave, TCSANOW, &termios));

	pattern_fill(batch, sizeof(batch), PATTERN_NO_XONXOFF | 1, 0);
	for (size_t i = 0; (iflag & PARMRK) && i < sizeof(batch); i++)
		pty.arriving += batch[i] == 0xff;
	return pty;
}

static void pty_close(const struct pty *pty)
{
	close(pty->slave);
	close(pty->master);
}

static void move(int from, int to, size_t size, size_t arriving)
{
	static uint8_t sink[2 * BATCH];

	MUST(write(from, batch, size) == (ssize_t)size);
	while (arriving) {
		ssize_t count = read(to, sink, arriving);

		MUST(count > 0);
		arriving -= count;
	}
}

static void receive(const struct pty *pty)
{
	move(pty->master, pty->slave, BATCH, pty->arriving);
}

/* A reader that finds old bytes does not wait for the new ones, so this does. */
static void receive_settled(const struct pty *pty)
{
	int level = port_pending(pty->slave);

	receive(pty);
	while (port_pending(pty->slave) != level)
		sched_yield();
}

static void transmit(const struct pty *pty)
{
	move(pty->slave, pty->master, BATCH, BATCH);
}

static void round_trip(const struct pty *pty)
{
	move(pty->master, pty->slave, 1, 1);
	move(pty->slave, pty->master, 1, 1);
}

/* The median time of @work, which goes round the ptys. */
static double measure(void (*work)(const struct pty *), const struct pty *ptys, size_t count)
{
	double samples[SAMPLES];

	for (size_t i = 0; i < SAMPLES; i++) {
		int64_t start = now_ns();

		work(&ptys[i % count]);
		samples[i] = (double)(now_ns() - start);
	}
	return median(samples, SAMPLES);
}

void bench_bytes(void)
{
	static const struct {
		const char *name;
		void (*work)(const struct pty *pty);
		tcflag_t iflag;
		double bytes, limit;
	} cases[] = {
		{ "receive, IXON and PARMRK", receive, IXON | INPCK | PARMRK, BATCH, 0.4 },
		{ "receive, raw", receive, 0, BATCH, 1 },
		{ "transmit, raw", transmit, 0, BATCH, 1 },
		{ "one byte there and back", round_trip, 0, 1, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct pty ours = pty_open(true, cases[i].iflag);
		struct pty base = pty_open(false, cases[i].iflag);
		double cost = measure(cases[i].work, &ours, 1) / cases[i].bytes;

		report_ratio(cases[i].name, cost, measure(cases[i].work, &base, 1) / cases[i].bytes,
			     cases[i].limit);
		pty_close(&ours);
		pty_close(&base);
	}
}

/* Each buffer is kept half full, so that its size is really in use. */
static double scaled_cost(size_t ports, uint32_t size)
{
	struct pty ptys[PORTS_MAX];
	double cost;

	for (size_t i = 0; i < ports; i++) {
		struct retrotty_config config = { .set = RETROTTY_SET_RX_SIZE, .rx_size = size };

		ptys[i] = pty_open(true, 0);
		MUST(!ioctl(ptys[i].slave, RETROTTY_SET_CONFIG, &config));
		for (uint32_t fill = 0; fill < size / 2; fill += BATCH)
			MUST(write(ptys[i].master, batch, BATCH) == BATCH);
		MUST(WAIT_FOR(port_pending(ptys[i].slave) == (int)size / 2));
	}
	cost = measure(receive_settled, ptys, ports) / BATCH;
	for (size_t i = 0; i < ports; i++)
		pty_close(&ptys[i]);
	return cost;
}

void bench_scale(void)
{
	static const struct {
		size_t ports;
		uint32_t kib;
	} cases[] = { { 3, 4 }, { PORTS_MAX, 4 }, { 1, 64 }, { 1, 1024 }, { 1, 16384 } };
	double first = scaled_cost(1, 4096);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		double cost = scaled_cost(cases[i].ports, cases[i].kib * 1024);
		char name[64];

		snprintf(name, sizeof(name), "%zu x %u KiB / 1 x 4 KiB", cases[i].ports, cases[i].kib);
		report(name, cost <= first * FLAT && cost >= first * (2 - FLAT),
		       "%8.1f / %8.1f = %.2f (0.8 to 1.2)", cost, first, cost / first);
	}
}
