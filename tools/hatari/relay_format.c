// SPDX-License-Identifier: MIT
/* The guest's rate and frame on a UART that may not have them. */
#include <errno.h>

#include "relay_internal.h"

static const char *const stop_names[] = {
	[RETROTTY_STOP_1] = "1", [RETROTTY_STOP_1_5] = "1.5", [RETROTTY_STOP_2] = "2",
};

/* A UART has one long stop for each number of data bits, of 1.5 bits or of 2. */
static int set_frame(struct relay *relay, const struct retrotty_config *wanted)
{
	uint8_t other = wanted->stop_bits == RETROTTY_STOP_2 ? RETROTTY_STOP_1_5 : RETROTTY_STOP_2;
	struct retrotty_config config = *wanted;
	int err;

	config.set = RETROTTY_SET_FRAME;
	err = retrotty_set_config(relay->port, &config);
	if (err != -EOPNOTSUPP || wanted->stop_bits == RETROTTY_STOP_1)
		return err;

	config.stop_bits = other;
	err = retrotty_set_config(relay->port, &config);
	if (!err)
		relay_say_once(relay, "%s cannot send %s stop bits after %u data bits; using %s",
			       retrotty_path(relay->port), stop_names[wanted->stop_bits],
			       wanted->data_bits, stop_names[other]);
	return err;
}

/* One field at a time, so that what the port refuses does not hold up the rest. */
static void set_piecemeal(struct relay *relay, const struct retrotty_config *wanted)
{
	struct retrotty_config config;
	struct retrotty_status status;
	int err = set_frame(relay, wanted);

	if (err == -EOPNOTSUPP)
		relay_say_once(relay, "%s cannot make the frame %u%c%s; keeping the one it has",
			       retrotty_path(relay->port), wanted->data_bits, "NOE"[wanted->parity],
			       stop_names[wanted->stop_bits]);
	else
		relay_failed(relay, err);

	config = (struct retrotty_config){ .set = RETROTTY_SET_RATE, .rate = wanted->rate };
	err = retrotty_set_config(relay->port, &config);
	if (err == -ERANGE) {
		config.set = RETROTTY_SET_RATE | RETROTTY_SET_NEAREST;
		config.rate = wanted->rate;
		err = retrotty_set_config(relay->port, &config);
		if (!err)
			err = retrotty_get_status(relay->port, &status);
		if (!err)
			relay_say_once(relay, "%s cannot make %u bit/s; using the nearest, %u",
				       retrotty_path(relay->port), wanted->rate, status.true_rate);
	}
	relay_failed(relay, err);
}

static void fit_queue(struct relay *relay, unsigned int rate)
{
	struct retrotty_config config = {
		.set = RETROTTY_SET_TX_SIZE,
		.tx_size = relay_burst(rate),
	};
	int err = retrotty_set_config(relay->port, &config);

	/* E2BIG: the driver's queue is shorter than that anyway. */
	if (err != -E2BIG)
		relay_failed(relay, err);
	relay->rate = rate;
}

void relay_set_format(struct relay *relay, const struct wire_format *format)
{
	struct retrotty_config wanted = {
		.set = RETROTTY_SET_RATE | RETROTTY_SET_FRAME,
		.rate = format->rate,
		.data_bits = format->data_bits,
		.parity = format->parity,
		.stop_bits = format->stop_bits,
	};
	struct retrotty_config config;

	if (!format->stop_bits) {
		relay_say_once(relay, "%s has no synchronous mode; nothing is sent or received in it",
			       retrotty_path(relay->port));
		return;
	}
	if (format->split)
		relay_say_once(relay, "%s has one rate and frame for both ways; using the transmitter's",
			       retrotty_path(relay->port));
	config = wanted;
	if (retrotty_set_config(relay->port, &config))
		set_piecemeal(relay, &wanted);
	fit_queue(relay, format->rate);
}
