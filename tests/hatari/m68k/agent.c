// SPDX-License-Identifier: MIT
/* The agent: see agent.h. */
#include "driver.h"

static unsigned int interrupts[AGENT_VECTORS];
static struct port {
	unsigned int received, intact, sent, send_frames, statuses;
	unsigned int send_mode, send_count, send_began, receive_mode, data_mask;
	unsigned short log[AGENT_LOG_SIZE];
} ports[AGENT_PORTS];
static enum agent_port chosen;
static unsigned int scale;
static struct {
	unsigned int counter, target, last, changed_at;
} awaited;

static void answer(unsigned int word)
{
	midi_put(word >> 8 & 0xff);
	midi_put(word & 0xff);
}

void agent_count(unsigned int vector)
{
	interrupts[vector]++;
}

void agent_note_status(enum agent_port port, unsigned int rr0)
{
	ports[port].statuses = (ports[port].statuses << 8 | rr0) & 0xffff;
}

void agent_send(enum agent_port port)
{
	struct port *p = &ports[port];
	unsigned int index = p->sent;

	if (index == p->send_count || !port_is_ready(port, p->send_mode == AGENT_WATCHING_CTS))
		return;
	/* First: the write may interrupt. */
	p->sent++;
	port_put(port, AGENT_PATTERN(index));
	if (index + 1 != p->send_count)
		return;
	p->send_frames = frames() - p->send_began;
	if (p->send_mode == AGENT_THEN_HANG_UP)
		port_hang_up(port);
}

static void start_sending(unsigned int mode, unsigned int count)
{
	struct port *p = &ports[chosen];

	p->sent = 0;
	p->send_mode = mode;
	p->send_count = count << scale;
	p->send_began = frames();
	port_use_interrupts(chosen, 1, mode == AGENT_INTERRUPTS);
	agent_send(chosen);
}

void agent_receive(enum agent_port port)
{
	struct port *p = &ports[port];
	unsigned int index = p->received;
	int got = port_get(port);

	if (got < 0)
		return;
	if (index < AGENT_LOG_SIZE)
		p->log[index] = got;
	if (!(got & PORT_DAMAGED) && !((got ^ AGENT_PATTERN(index)) & p->data_mask))
		p->intact++;
	p->received++;
}

static void start_receiving(unsigned int mode)
{
	struct port *p = &ports[chosen];

	for (int i = 0; i < AGENT_VECTORS; i++)
		interrupts[i] = 0;
	p->received = 0;
	p->intact = 0;
	p->receive_mode = mode;
	p->data_mask = port_data_mask(chosen);
	port_use_interrupts(chosen, 0, mode == AGENT_INTERRUPTS);
}

static unsigned int counter(unsigned int which)
{
	const struct port *p = &ports[chosen];

	switch (which) {
	case AGENT_RECEIVED:
		return p->received;
	case AGENT_INTACT:
		return p->intact;
	case AGENT_SENT:
		return p->sent;
	case AGENT_SEND_FRAMES:
		return p->send_frames;
	case AGENT_FRAMES:
		return frames();
	case AGENT_STATUSES:
		return p->statuses;
	default:
		return interrupts[which];
	}
}

static void check_awaited(void)
{
	unsigned int value = counter(awaited.counter), now = frames();

	if (value != awaited.last) {
		awaited.last = value;
		awaited.changed_at = now;
	}
	if (value >= awaited.target || now - awaited.changed_at > AGENT_REST_FRAMES) {
		awaited.target = 0;
		answer(value >> scale);
	}
}

static unsigned int serve(unsigned int request, unsigned int a, unsigned int b)
{
	switch (request) {
	case AGENT_SEND:
		start_sending(a, b);
		return 0;
	case AGENT_RECEIVE:
		start_receiving(a);
		return 0;
	case AGENT_COUNTER:
		return counter(a) >> scale;
	case AGENT_AWAIT:
		awaited.counter = a;
		awaited.target = b << scale;
		awaited.changed_at = frames();
		return 0;
	case AGENT_LOG:
		return ports[chosen].log[b];
	case AGENT_SCALE:
		scale = a;
		return 0;
	case AGENT_QUIT:
		start_sending(AGENT_POLLING, b);
		while (ports[chosen].sent != b)
			agent_send(chosen);
		return 0;
	case AGENT_CHOOSE:
		chosen = a;
		break;
	default:
		break;
	}
	return driver_serve(chosen, request, a, b);
}

int agent_main(void)
{
	unsigned int request = 0, bytes = 0;

	driver_start();
	answer(AGENT_HELLO);
	for (;;) {
		int byte = midi_get();

		if (byte >= 0) {
			request = request << 8 | byte;
			bytes++;
		}
		if (bytes == 4) {
			bytes = 0;
			answer(serve(request >> 24, request >> 16 & 0xff, request & 0xffff));
			if (request >> 24 == AGENT_QUIT)
				return (int)(request >> 16 & 0xff);
		}
		for (enum agent_port port = AGENT_MODEM1; port < AGENT_PORTS; port++) {
			if (ports[port].send_mode && ports[port].send_mode != AGENT_INTERRUPTS)
				agent_send(port);
			if (ports[port].receive_mode == AGENT_POLLING)
				agent_receive(port);
		}
		if (awaited.target)
			check_awaited();
	}
}
