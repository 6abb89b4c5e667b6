/* SPDX-License-Identifier: MIT */
/* Talking to a modem that takes AT commands, attached or not. */
#ifndef MODEM_H
#define MODEM_H

#include "ports.h"

/* From the least to the most that was heard */
enum modem_reply { MODEM_SILENT, MODEM_NOISE, MODEM_ECHO, MODEM_OK };

/**
 * struct modem_response - what happens while one of our outputs is down
 * @tried: it was dropped
 * @fell: the inputs that fell with it
 * @held: the modem did not answer meanwhile
 */
struct modem_response {
	bool tried;
	unsigned int fell;
	bool held;
};

/**
 * struct modem - what a probe has found
 * @reply: the best that any rate gave
 * @rate: that rate
 * @old_rate: the port's own, which it has again
 * @has_lines: the port has modem lines, and is not set to three wires
 * @lines: the lines that are up, with DTR and RTS up
 * @rts: the response to RTS
 * @dtr: the response to DTR, which stays up while there may be a call
 */
struct modem {
	enum modem_reply reply;
	unsigned int rate;
	unsigned int old_rate;
	bool has_lines;
	unsigned int lines;
	struct modem_response rts;
	struct modem_response dtr;
};

/* Sends AT at each usual rate until OK comes back. However it ends, the settings are put back. */
int modem_probe(const struct port_view *view, struct modem *modem);

#endif /* MODEM_H */
