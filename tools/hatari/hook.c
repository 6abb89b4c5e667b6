// SPDX-License-Identifier: MIT
/* Which real port leads to which chip. That follows the machine, which can change at any time. */
#include <stdio.h>

#include "emulator.h"
#include "hook.h"
#include "relay.h"

/* Timer D may run out every 13 cycles, which is far more often than we need. */
#define TICK_CYCLES 256

enum machine { UNKNOWN, WITHOUT_SCC, WITH_SCC, FALCON };

static struct relay *relays[SHIM_PORTS];
static enum machine machine;
static uint64_t last_tick;
static bool running;

static struct wire *wire_of(enum shim_port port)
{
	return relays[port] ? relay_wire(relays[port]) : NULL;
}

static void disconnect_chips(void)
{
	static struct wire *const none[SCC_SIDES];

	hook_mfp_connect(NULL);
	hook_scc_connect(none);
}

static void say_idle(enum shim_port port, const char *why)
{
	if (relays[port])
		fprintf(stderr, "retrotty: %s is not connected: %s\n", relay_path(relays[port]), why);
}

static void connect_chips(void)
{
	struct wire *wires[SCC_SIDES] = { NULL };

	if (machine != FALCON)
		hook_mfp_connect(wire_of(SHIM_MODEM1));
	if (machine == WITHOUT_SCC) {
		say_idle(SHIM_MODEM2, "only a Mega STE, TT or Falcon has MODEM2");
		say_idle(SHIM_SERIAL2, "only a Mega STE, TT or Falcon has SERIAL2");
		return;
	}
	if (layout.reach < REACH_SCC) {
		if (machine == FALCON)
			say_idle(SHIM_MODEM1, "the Falcon's modem port needs Hatari 2.5 or later");
		return;
	}

	wires[SCC_A] = wire_of(SHIM_SERIAL2);
	wires[SCC_B] = wire_of(SHIM_MODEM2);
	if (machine == FALCON && wires[SCC_B])
		say_idle(SHIM_MODEM1, "a Falcon has one modem port, and --modem2 names it");
	else if (machine == FALCON)
		wires[SCC_B] = wire_of(SHIM_MODEM1);
	hook_scc_connect(wires);
}

static enum machine present_machine(void)
{
	if (hook_on_falcon())
		return FALCON;
	return hook_scc_exists() ? WITH_SCC : WITHOUT_SCC;
}

static void tick(void)
{
	if (!running || emulator_cycles() - last_tick < TICK_CYCLES)
		return;
	last_tick = emulator_cycles();
	if (machine != present_machine()) {
		machine = present_machine();
		disconnect_chips();
		connect_chips();
	}
	hook_mfp_advance();
	hook_scc_advance();
}

int hook_start(const struct shim_options *options)
{
	int err = emulator_take_timers(tick);

	for (size_t i = 0; !err && i < SHIM_PORTS; i++)
		if (options->ports[i])
			err = relay_open(options->ports[i], options->cts, &relays[i]);
	if (err)
		return err;
	if (relays[SHIM_MODEM1])
		hook_mfp_install(options);
	hook_scc_install(options);
	running = true;
	return 0;
}

void hook_stop(void)
{
	running = false;
	disconnect_chips();
	for (size_t i = 0; i < SHIM_PORTS; i++)
		if (relays[i])
			relay_close(relays[i], -1);
}
