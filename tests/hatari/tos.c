// SPDX-License-Identifier: MIT
/* Under a real TOS, as the manual's recipe starts it, with a program that knows only the BIOS. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"

/* Four times what the BIOS's buffers hold */
#define PLENTY 1000

/* The larger EmuTOS runs on all. Of any other image, the header's major version tells. */
bool tos_runs_on(const char *machine)
{
	static const char *const machines[] = { "", " st ", " st megaste ", " tt ", " falcon " };
	static uint8_t image[512 << 10];
	const char *name = getenv("TOS");
	FILE *file = name ? fopen(name, "rb") : NULL;
	char word[16];
	size_t size;

	if (!file)
		return false;
	size = fread(image, 1, sizeof(image), file);
	fclose(file);
	snprintf(word, sizeof(word), " %s ", machine);
	return (size == sizeof(image) && !memcmp(image + 0x2c, "ETOS", 4)) ||
	       (image[2] < ARRAY_SIZE(machines) && strstr(machines[image[2]], word));
}

/* The program does not read until all has arrived. */
static bool send_to_busy_program(struct session *s)
{
	return tell(s, AGENT_RECEIVE, AGENT_OFF, 0) && far_sends(s, PLENTY) &&
	       HOLDS(!port_drain(s->far)) && HOLDS(port_expect_silence(s->far, QUIET_MS)) &&
	       tell(s, AGENT_RECEIVE, AGENT_POLLING, 0);
}

static bool upload_waits_for_cts(struct session *s)
{
	return HOLDS(!port_set_lines(s->far, TIOCM_RTS, false)) &&
	       tell(s, AGENT_SEND, AGENT_POLLING, PLENTY) && HOLDS(port_expect_silence(s->far, 1000)) &&
	       HOLDS(!port_set_lines(s->far, TIOCM_RTS, true)) && far_receives(s, PLENTY, 8);
}

bool check_bios(struct session *s)
{
	return check_start(s) && send_to_busy_program(s) && counts(s, AGENT_INTACT, PLENTY) &&
	       configure(s, "19200 8E1") && exchange(s, AGENT_POLLING, PLENTY, 8) &&
	       upload_waits_for_cts(s) && check_break_out(s) && (on_scc(s) || check_outputs(s));
}

/* The control: the loss is there when we do not prevent it. */
bool check_bios_overflow(struct session *s)
{
	return send_to_busy_program(s) && tell(s, AGENT_AWAIT, AGENT_RECEIVED, PLENTY) &&
	       HOLDS((unsigned int)awaited(s) < PLENTY / 2);
}
