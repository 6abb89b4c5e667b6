/* SPDX-License-Identifier: MIT */
/* Comparing what the public headers say with what was released. */
#ifndef SELFTESTS_PIN_H
#define SELFTESTS_PIN_H

#include <linux/retrotty_amiga.h>
#include <linux/retrotty_atari.h>
#include <linux/retrotty_mac.h>
#include <retrotty-daemon.h>
#include <retrotty-events.h>

#include "kselftest_harness.h"
#include "system.h"

struct pin {
	const char *name;
	unsigned long is, released;
};

#define PIN(name, released) { #name, name, released }

static inline int count_moved(const struct pin *pins, size_t count)
{
	int moved = 0;

	for (const struct pin *pin = pins; pin < pins + count; pin++) {
		if (pin->is != pin->released) {
			test_note("%s is %#lx, and was %#lx", pin->name, pin->is, pin->released);
			moved++;
		}
	}
	return moved;
}

#endif
