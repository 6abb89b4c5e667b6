// SPDX-License-Identifier: MIT
/* Hatari's trace, and the MFP behind it: how the text is split makes no difference. */
#include "bench.h"
#include "target.h"
#include "trace.h"

#define FRAME_NS 20000000

static void on_write(void *digest, enum mfp_register reg, uint8_t value)
{
	assert(reg < MFP_REGISTERS);
	*(uint64_t *)digest = *(uint64_t *)digest * 65599 + (reg << 8 | value) + 2;
	mfp_write(&bench.mfp, reg, value);
	wire_log();
}

static void on_frame(void *digest)
{
	*(uint64_t *)digest = *(uint64_t *)digest * 65599 + 1;
	mfp_advance(&bench.mfp, FRAME_NS);
	wire_log();
}

static uint64_t parse(const uint8_t *data, size_t size, size_t piece)
{
	uint64_t digest = 0;
	struct trace trace = { .write = on_write, .frame = on_frame, .context = &digest };

	bench_power(MFP_UNPACED | (size & 1 ? MFP_RSVE : 0));
	for (size_t done = 0; done < size; done += piece)
		trace_feed(&trace, data + done, piece < size - done ? piece : size - done);
	mfp_finish(&bench.mfp);
	return digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	uint64_t whole = parse(data, size, size), split = parse(data, size, 1 + size % 61);

	assert(whole == split);
	return 0;
}
