// SPDX-License-Identifier: MIT
/* The searches for the SCC. Before 2.5 Hatari has none that can interrupt. */
#include <errno.h>

#include "internal.h"
#include "search.h"
#include "trial.h"

#define CONTROL_B	(SCC_BASE + 5)
#define UNREAD		0x01	/* RR0 cannot be this */

static bool reads_control_b(uint32_t *variable, uint32_t value)
{
	uint32_t old = *variable;

	*io_byte(CONTROL_B) = UNREAD;
	*variable = value;
	image.scc.read();
	*variable = old;
	return *io_byte(CONTROL_B) != UNREAD;
}

static bool starts_accesses(void *variable)
{
	return reads_control_b(variable, CONTROL_B);
}

static bool sizes_accesses(void *variable)
{
	uint32_t *start = place(PLACE_ACCESS_START), old = *start;
	bool longer;

	*start = CONTROL_B - 1;
	longer = reads_control_b(variable, 2);
	*start = old;
	return longer;
}

/* The guest's last access was to one byte. */
static int find_access(void)
{
	const uint32_t address = io_address(), size = 1;
	int err;

	search_for(&address, sizeof(address), sizeof(address));
	keep_where(starts_accesses);
	err = search_end(PLACE_ACCESS_START, 0, "the start of an access");
	if (err)
		return err;
	search_for(&size, sizeof(size), sizeof(size));
	keep_where(sizes_accesses);
	return search_end(PLACE_ACCESS_SIZE, 0, "the size of an access");
}

static void put_divisor(enum scc_side side, const uint8_t *bytes)
{
	emulator_scc_write(side, SCC_DIVISOR_LOW, bytes[0]);
	emulator_scc_write(side, SCC_DIVISOR_HIGH, bytes[1]);
}

static int find_channel(enum scc_side side)
{
	static const uint8_t marks[][2] = { { 0xa5, 0x5a }, { 0xc3, 0x69 } };
	static const enum scc_register used[] = {
		SCC_INTERRUPTS, SCC_RECEIVE, SCC_MODE, SCC_TRANSMIT, SCC_CLOCKS, SCC_GENERATOR,
		SCC_WATCHED
	};
	int err;

	put_divisor(side, marks[0]);
	search_for(marks[0], 2, 1);
	put_divisor(side, marks[1]);
	keep_with(marks[1], 2);
	err = search_end(side == SCC_A ? PLACE_SCC_A : PLACE_SCC_B, SCC_DIVISOR_LOW, "the SCC");

	for (size_t i = 0; !err && i < ARRAY_SIZE(used); i++) {
		emulator_scc_write(side, used[i], 0x60);
		if (emulator_scc(side)->wr[used[i]] != 0x60)
			err = rt_fail(ENOEXEC, "it keeps the SCC's WR%d in an unknown place", used[i]);
	}
	return err;
}

/* The vector's status bits, for each receiver with and without a special condition */
static bool makes_vectors(void)
{
	emulator_scc_write(SCC_A, SCC_VECTOR, 0);
	for (unsigned int i = 0; i < 4; i++) {
		enum scc_side side = i & 2 ? SCC_A : SCC_B;
		uint8_t pending = SCC_PENDING_RX << (side == SCC_A ? 3 : 0);
		bool special[SCC_SIDES] = { false };

		special[side] = i & 1;
		emulator_scc_request(pending, special);
		if (emulator_scc_read(SCC_A, SCC_RR_PENDING) != pending ||
		    emulator_scc_read(SCC_B, SCC_VECTOR) != (side == SCC_A ? 12 : 4) + 2 * special[side])
			return false;
	}
	return true;
}

int find_scc(void)
{
	int err;

	if (!image.scc.read || *io_reader(CONTROL_B) != image.scc.read ||
	    *io_writer(CONTROL_B) != image.scc.write)
		return rt_fail(ENOEXEC, "its Mega STE does not have its TT's SCC");
	err = find_access();
	for (enum scc_side side = SCC_A; !err && side < SCC_SIDES; side++)
		err = find_channel(side);
	if (!err && !makes_vectors())
		return rt_fail(ENOEXEC, "its SCC does not make interrupt vectors as that of 2.5 does");
	return err;
}
