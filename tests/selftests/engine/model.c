// SPDX-License-Identifier: MIT
/*
 * The receive path against a model that follows the comments of the uapi header.
 * Random settings, bytes, errors, reads and flushes go to both, which must agree
 * on every byte read and on every counter. $SEED picks other sequences.
 */
#include <linux/filter.h>

#include "kselftest_harness.h"
#include "dice.h"
#include "lib/engine.h"

#define STEPS		600
#define QUEUE_MAX	4096
#define BURST_MAX	40
/* The hook drops this value, and flips the lowest bit of every other. */
#define HOOK_DROPS	7

ENGINE_FIXTURE(model, "115200 8N1");

/* What came from the line: a byte, perhaps with an error, or a break or an overrun. */
struct arrival {
	uint8_t byte, error;
};

static struct model {
	struct retrotty_config config;
	struct retrotty_counters sum;
	bool hooked;
	/* Whether bytes wait for room, or are lost without it */
	bool patient;
	uint8_t stored[QUEUE_MAX];
	size_t nr_stored;
	struct arrival waiting[QUEUE_MAX];
	size_t nr_waiting;
} model;

/* Puts what is stored for a good byte into @out, and returns the length. */
static size_t model_good(uint8_t byte, uint8_t *out)
{
	const struct retrotty_config *config = &model.config;
	uint8_t kept = byte & ~config->rx_strip;

	if (config->flow_out && (kept == config->xon || kept == config->xoff))
		return 0;
	if (model.hooked && byte == HOOK_DROPS)
		return 0;
	kept ^= model.hooked;
	if (config->replace && kept == config->replacement)
		kept = config->alternate;
	out[0] = kept;
	out[1] = kept;
	return config->bad_bytes == RETROTTY_BAD_ESCAPE && kept == 0xff ? 2 : 1;
}

static size_t model_bad(struct arrival arrival, uint8_t *out)
{
	const struct retrotty_config *config = &model.config;
	uint8_t kept = arrival.byte & ~config->rx_strip;

	if (config->replace & arrival.error) {
		out[0] = config->replacement;
		return 1;
	}
	if (arrival.error & (RETROTTY_ERR_BREAK | RETROTTY_ERR_OVERRUN) ||
	    config->bad_bytes == RETROTTY_BAD_DROP)
		return 0;
	if (config->bad_bytes == RETROTTY_BAD_ESCAPE) {
		memcpy(out, (uint8_t[]){ 0xff, 0, kept }, 3);
		return 3;
	}
	out[0] = config->bad_bytes == RETROTTY_BAD_KEEP ? kept : 0;
	return 1;
}

static void model_flush(void)
{
	model.sum.flushed += model.nr_stored;
	model.nr_stored = 0;
}

static bool model_take(struct arrival arrival)
{
	size_t from_line = !(arrival.error & (RETROTTY_ERR_BREAK | RETROTTY_ERR_OVERRUN));
	uint8_t out[3];
	size_t count = arrival.error ? model_bad(arrival, out) : model_good(arrival.byte, out);
	bool fits = !count ||
		    model.nr_stored + count <= model.config.rx_size + model.config.rx_slack;

	if (!fits && model.patient)
		return false;
	if (arrival.error == RETROTTY_ERR_BREAK && model.config.break_flush)
		model_flush();
	model.sum.received += from_line;
	model.sum.inserted += count > from_line ? count - from_line : 0;
	model.sum.consumed += count < from_line;
	model.sum.dropped += fits ? 0 : count;
	if (fits) {
		memcpy(model.stored + model.nr_stored, out, count);
		model.nr_stored += count;
	}
	return true;
}

static void model_run(void)
{
	size_t taken = 0;

	while (taken < model.nr_waiting && model_take(model.waiting[taken]))
		taken++;
	model.nr_waiting -= taken;
	memmove(model.waiting, model.waiting + taken, model.nr_waiting * sizeof(*model.waiting));
}

static void model_arrive(uint8_t byte, uint8_t error)
{
	model.waiting[model.nr_waiting++] = (struct arrival){ byte, error };
	model.sum.breaks += error == RETROTTY_ERR_BREAK;
	model.sum.parity += error == RETROTTY_ERR_PARITY;
	model.sum.framing += error == RETROTTY_ERR_FRAMING;
	model.sum.overruns += error == RETROTTY_ERR_OVERRUN;
	model_run();
}

static bool agrees(int fd)
{
	struct retrotty_status status = status_of(fd);

	return status.rx_fill == model.nr_stored &&
	       !memcmp(&status.counters, &model.sum, sizeof(model.sum));
}

static void describe(const char *who, const struct retrotty_counters *sum, size_t fill)
{
	test_note("%s: received %llu inserted %llu read %llu consumed %llu flushed %llu", who,
		  sum->received, sum->inserted, sum->read, sum->consumed, sum->flushed);
	test_note("%s: dropped %llu, %zu in the buffer", who, sum->dropped, fill);
}

/* The port under test. Each step acts on it and on the model, and is false if it cannot. */
static struct {
	const struct link *link;	/* NULL on a pty */
	int fd, far, hook;
} port;

static uint8_t some_byte(void)
{
	const struct retrotty_config *config = &model.config;

	return one_in(4) ? PICK(0, 0xff, 0xfe, HOOK_DROPS, config->xon, config->xoff | 0x80,
				config->replacement) : dice(256);
}

static bool step_send(void)
{
	size_t count = 1 + dice(BURST_MAX);
	uint8_t bytes[BURST_MAX];

	for (size_t i = 0; i < count; i++) {
		bytes[i] = some_byte();
		model_arrive(bytes[i], 0);
	}
	return !port_send(port.far, bytes, count) && !port_drain(port.far);
}

static bool step_fault(void)
{
	static const char *const names[] = { "break", "parity", "framing", "overrun" };
	unsigned int fault = dice(4);
	uint8_t error = 1 << fault, byte = some_byte();

	if (!port.link)
		return step_send();
	/* The last bytes must have left the UART's FIFO. */
	sleep_ms(1);
	if (cable_inject(port.link, LINK_NEAR, names[fault]))
		return false;
	if (error == RETROTTY_ERR_OVERRUN)
		model_arrive(byte, 0);
	model_arrive(byte, error);
	return error == RETROTTY_ERR_BREAK || (!port_send(port.far, &byte, 1) && !port_drain(port.far));
}

static bool read_up_to(size_t count)
{
	uint8_t got[QUEUE_MAX];

	if (count > model.nr_stored)
		count = model.nr_stored;
	if (!count)
		return true;
	if (read(port.fd, got, count) != (ssize_t)count ||
	    !bytes_match(got, model.stored, count, model.sum.read))
		return false;
	model.sum.read += count;
	model.nr_stored -= count;
	memmove(model.stored, model.stored + count, model.nr_stored);
	model_run();
	return true;
}

/* The model does not say how much room it takes for waiting bytes to be fetched. */
static bool step_read(void)
{
	return read_up_to(model.nr_waiting ? QUEUE_MAX : 1 + dice(3 * BURST_MAX));
}

/* Whether waiting bytes would meet the old settings or the new is not promised. */
static bool catch_up(void)
{
	while (model.nr_waiting)
		if (!step_read() || !WAIT_FOR(agrees(port.fd)))
			return false;
	return true;
}

static bool step_flush(void)
{
	model_flush();
	model.nr_waiting = 0;
	return !ioctl(port.fd, RETROTTY_FLUSH, &(uint32_t){ RETROTTY_RX });
}

static bool step_configure(void)
{
	struct retrotty_config config = {
		.set = RETROTTY_SET_FLOW_OUT | RETROTTY_SET_FLOW_CHARS | RETROTTY_SET_RX_SIZE |
		       RETROTTY_SET_RX_SLACK | RETROTTY_SET_BAD_BYTES | RETROTTY_SET_REPLACE |
		       RETROTTY_SET_BREAK_FLUSH | RETROTTY_SET_MASKS,
	};

	config.flow_out = one_in(2) ? RETROTTY_FLOW_XONXOFF : 0;
	config.xon = 1 + dice(63);
	config.xoff = 64 + dice(64);
	config.rx_size = RETROTTY_BUFFER_MIN + dice(PICK(4, 60, 300));
	config.rx_slack = PICK(0, 1, dice(100));
	config.bad_bytes = dice(4);
	config.replace = one_in(2) ? dice(8) * RETROTTY_ERR_PARITY : 0;
	config.replacement = some_byte();
	config.alternate = some_byte();
	config.break_flush = one_in(4);
	config.rx_strip = one_in(4) ? 0x80 : 0;
	if (!catch_up())
		return false;
	model.config = config;
	return !ioctl(port.fd, RETROTTY_SET_CONFIG, &config);
}

static bool step_hook(void)
{
	static const struct sock_filter program[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, RETROTTY_BPF_BYTE),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, HOOK_DROPS, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, RETROTTY_BPF_NONE),
		BPF_STMT(BPF_ALU | BPF_XOR | BPF_K, 1),
		BPF_STMT(BPF_RET | BPF_A, 0),
	};
	const struct retrotty_hook request = {
		.program = (uintptr_t)program, .nr_insns = ARRAY_SIZE(program),
		.direction = RETROTTY_RX,
	};

	if (!catch_up())
		return false;
	model.hooked = !model.hooked;
	if (!model.hooked)
		return !close(port.hook);
	port.hook = ioctl(port.fd, RETROTTY_HOOK, &request);
	return port.hook >= 0;
}

static bool follows_the_model(const struct link *link, int fd, int far, bool patient)
{
	static bool (*const steps[])(void) = {
		step_send, step_send, step_send, step_send, step_fault, step_fault, step_fault,
		step_read, step_read, step_read, step_configure, step_hook, step_flush,
	};
	unsigned long seed = strtoul(getenv("SEED") ?: "1", NULL, 10);
	struct retrotty_status status;
	int step = 0;
	bool good;

	port.link = link;
	port.fd = fd;
	port.far = far;
	model.patient = patient;
	dice_seed(4 * seed + (link ? 2 : 0) + patient);
	for (good = step_configure(); good && step < STEPS; step++) {
		good = steps[dice(ARRAY_SIZE(steps))]();
		/* No counter shows bytes that wait, and a flush must not overtake them. */
		if (model.nr_waiting)
			sleep_ms(2);
		good = good && WAIT_FOR(agrees(fd));
	}

	if (!good) {
		status = status_of(fd);
		test_note("seed %lu, step %d", seed, step);
		describe("model", &model.sum, model.nr_stored);
		describe("port", &status.counters, status.rx_fill);
	}
	return good && model.sum.read && model.sum.consumed && model.sum.inserted;
}

TEST_F_TIMEOUT(model, a_reserved_port_drops_what_does_not_fit, 300)
{
	NEED_CABLE(&self->link);
	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH));
	EXPECT_TRUE(follows_the_model(&self->link, self->fd, self->far, false));
	EXPECT_LT(0, model.sum.dropped);
}

TEST_F_TIMEOUT(model, a_plain_port_lets_it_wait, 300)
{
	NEED_CABLE(&self->link);
	EXPECT_TRUE(follows_the_model(&self->link, self->fd, self->far, true));
}

TEST_F_TIMEOUT(model, a_pty_lets_it_wait_although_reserved, 300)
{
	int master, fd = pty_attach(&master);

	ASSERT_LE(0, CLAIM(fd, .access = BOTH));
	EXPECT_TRUE(follows_the_model(NULL, fd, master, true));
}

TEST_HARNESS_MAIN
