// SPDX-License-Identifier: MIT
/* Plausible arguments. They start as zeros; waits are short and rates high. */
#include <linux/filter.h>

#include "calls.h"

#define XONXOFF	RETROTTY_FLOW_XONXOFF
#define WORD(arg) (*(uint32_t *)(arg))

uint32_t some_rate(void)
{
	return one_in(16) ? 4800 + dice(1000000) : PICK(38400, 57600, 115200, 230400, 921600);
}

static uint32_t some_size(void)
{
	return RETROTTY_BUFFER_MIN + dice(PICK(4, 100, 100, 5000));
}

static uint32_t some_bits(uint32_t mask)
{
	return dice_word() & mask;
}

static uint32_t some_direction(void)
{
	return PICK(RETROTTY_RX, RETROTTY_TX);
}

void fill_config(void *arg)
{
	struct retrotty_config *config = arg;

	config->set = some_bits(some_bits(RETROTTY_SET_ALL | RETROTTY_SET_NEAREST));
	config->rate = some_rate();
	config->rx_size = some_size();
	config->rx_high = 1 + dice(config->rx_size);
	config->rx_low = dice(config->rx_high);
	config->rx_slack = PICK(0, 0, 1, some_size());
	config->tx_size = 1 + dice(PICK(8, 4000));
	config->data_bits = PICK(5, 6, 7, 8, 8, 8);
	config->parity = dice(5);
	config->stop_bits = PICK(2, 2, 2, config->data_bits == 5 ? 3 : 4);
	config->flow_in = PICK(0, XONXOFF, some_bits(XONXOFF | RETROTTY_LINE_OUTPUTS));
	config->flow_out = PICK(0, XONXOFF,
				some_bits(XONXOFF | RETROTTY_LINE_CTS | RETROTTY_LINE_DSR));
	config->xon = PICK(0x11, dice(256));
	config->xoff = PICK(0x13, dice(256));
	config->bad_bytes = dice(4);
	config->replace = some_bits(RETROTTY_ERR_PARITY | RETROTTY_ERR_FRAMING |
				    RETROTTY_ERR_OVERRUN);
	config->replacement = dice(256);
	config->alternate = dice(256);
	config->break_flush = dice(2);
	config->rx_strip = PICK(0, 0x80, dice(256));
	config->tx_fill = PICK(0, 0x80, dice(256));
	config->handshake_out = 1 + dice(3);
	config->drop_at_close = dice(2);
	config->three_wire = one_in(4);
	config->hang_up = dice(2);
}

void fill_lines(void *arg)
{
	*(struct retrotty_lines *)arg = (struct retrotty_lines){ dice(4), PICK(0, 1, 2, 3, 3, 3) };
}

void fill_break(void *arg)
{
	struct retrotty_break *request = arg;

	request->mode = dice(3);
	request->duration_us = request->mode ? PICK(0, 1, dice(3000)) : 0;
	if (request->mode && one_in(4))
		request->mode |= RETROTTY_BREAK_LASTING;
}

void fill_keep(void *arg)
{
	struct retrotty_keep *request = arg;

	request->fd = one_in(8) ? FD_FAR + (int)dice(FD_END - FD_FAR) : FD_TTY;
}

void fill_errors(void *arg)
{
	WORD(arg) = some_bits(RETROTTY_ERR_ALL);
}

void fill_directions(void *arg)
{
	WORD(arg) = dice(4);
}

void fill_drain(void *arg)
{
	WORD(arg) = PICK(0, 0, 1, -1);
}

void fill_claim(void *arg)
{
	*(struct retrotty_claim *)arg = (struct retrotty_claim){
		.api = dice(4), .access = PICK(1, 2, 3, 3), .deny = one_in(8) ? dice(4) : 0,
		.flags = one_in(4) ? PICK(RETROTTY_CLAIM_ONE_WRITER, RETROTTY_CLAIM_BYSTANDER) : 0,
	};
	if (one_in(8))
		*(struct retrotty_claim *)arg = (struct retrotty_claim){
			.access = PICK(1, 2, 3, 3), .flags = RETROTTY_CLAIM_PASSIVE,
		};
}

void fill_read(void *arg)
{
	struct retrotty_read *request = arg;

	request->len = some_length();
	request->buf = (uintptr_t)doubtful_buffer(request->len);
	request->flags = one_in(4) ? dice(4) : 0;
	request->timeout_ms = one_in(32) ? (int)PICK(1, -1) : 0;
	request->stop_errors = some_bits(RETROTTY_ERR_RECEIVE);
	request->nr_terminators = dice(RETROTTY_TERMINATORS_MAX + 1);
	dice_fill(request->terminators, sizeof(request->terminators));
}

void fill_write(void *arg)
{
	struct retrotty_write *request = arg;

	request->len = some_length();
	request->buf = (uintptr_t)doubtful_buffer(request->len);
}

void fill_watch(void *arg)
{
	*(struct retrotty_watch *)arg = (struct retrotty_watch){
		.from_seq = PICK(0, 1, dice(1000)), .types = some_bits(RETROTTY_EVENTS_ALL),
		.lines = some_bits(RETROTTY_LINE_ALL),
	};
}

static struct sock_filter some_instruction(unsigned int left)
{
	const struct sock_filter choices[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, PICK(RETROTTY_BPF_BYTE, RETROTTY_BPF_STATE)),
		BPF_STMT(BPF_ALU | dice(11) << 4 | PICK(BPF_K, BPF_X), 1 + dice(31)),
		BPF_STMT(PICK(BPF_LD, BPF_LDX) | BPF_IMM, dice_word()),
		BPF_STMT(PICK(BPF_ST, BPF_STX, BPF_LD | BPF_MEM), dice(2)),
		BPF_STMT(BPF_MISC | PICK(BPF_TAX, BPF_TXA), 0),
		BPF_JUMP(BPF_JMP | (1 + dice(4)) << 4, dice(256), dice(left), dice(left)),
	};

	return choices[dice(6)];
}

void fill_hook(void *arg)
{
	unsigned int count = 4 + dice(one_in(32) ? RETROTTY_BPF_MAX_INSNS - 3 : 6);
	struct sock_filter *insns = scratch(count * sizeof(*insns));
	struct retrotty_hook *hook = arg;

	hook->direction = some_direction();
	if (one_in(2))
		return;

	/* Few make bytes of their own, since such a program may never stop. */
	insns[0] = (struct sock_filter)BPF_STMT(BPF_LD | BPF_W | BPF_ABS, RETROTTY_BPF_BYTE);
	insns[1] = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ, RETROTTY_BPF_NONE,
						one_in(64) ? 0 : count - 3, 0);
	for (unsigned int i = 2; i < count - 1; i++)
		insns[i] = some_instruction(count - 1 - i);
	insns[count - 1] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_A, 0);
	if (one_in(actor.spoil))
		spoil(insns + 2, (count - 2) * sizeof(*insns));
	hook->program = (uintptr_t)doubtful_buffer(count * sizeof(*insns));
	hook->nr_insns = count;
}

void fill_atari_flush(void *arg)
{
	WORD(arg) = PICK(-1, 0, 1, 1, 2, 2, 3, 3);
}

void fill_atari_rate(void *arg)
{
	WORD(arg) = PICK(-1, 0, some_rate(), some_rate(), some_rate());
}

void fill_atari_flags(void *arg)
{
	*(uint16_t *)arg = PICK(1, 1, 2, 3) | PICK(0, RETROTTY_T_EVENP, RETROTTY_T_ODDP) |
			   some_bits(RETROTTY_TF_CHARBITS | RETROTTY_T_TANDEM | RETROTTY_T_RTSCTS);
}

void fill_atari_buffer(void *arg)
{
	for (int i = 0; i < 4; i++)
		((int32_t *)arg)[i] = (int32_t)PICK(-1, -1, 0, some_size());
}

void fill_atari_lines(void *arg)
{
	*(struct retrotty_lines *)arg = (struct retrotty_lines){ dice(0x8000), dice(0x8000) };
}

void fill_atari_callback(void *arg)
{
	WORD(arg) = PICK(RETROTTY_TIOCM_RBF, RETROTTY_TIOCM_TBE, 1 << dice(15), 1 << dice(7));
}

void fill_atari_error(void *arg)
{
	WORD(arg) = PICK(-1, dice(0x400), dice(0x400));
}

void fill_mac_control(void *arg)
{
	struct retrotty_mac_call *call = arg;

	call->code = one_in(12) ? PICK(115, 230) : 8 + dice(24);
	for (size_t i = 0; i < sizeof(call->bytes); i++)
		call->bytes[i] = PICK(0, 1, 0x80, dice(256));
	/* The low ten bits of serConfig give the rate: these are the fastest. */
	if (call->code == RETROTTY_MAC_RESET)
		call->word = some_bits(0xfc00) | PICK(0, 1, 4);
	else if (call->code == RETROTTY_MAC_SET_BUFFER)
		call->count = PICK(0, some_size());
	else if (call->code == RETROTTY_MAC_SET_RATE)
		call->word = 9600 + dice(55000);
}

void fill_mac_status(void *arg)
{
	WORD(arg) = PICK(RETROTTY_MAC_INPUT_COUNT, RETROTTY_MAC_SERIAL_STATUS, RETROTTY_MAC_VERSION);
}

void fill_amiga_params(void *arg)
{
	struct retrotty_amiga_params *params = arg;

	params->ctl_char = PICK(0x11130000, dice_word());
	params->rbuf_len = 60 + some_size();
	params->ext_flags = PICK(0, dice(4));
	params->baud = some_rate();
	params->brk_time = dice(3000);
	dice_fill(params->term_array, sizeof(params->term_array));
	params->read_len = PICK(5, 6, 7, 8, 8, 8);
	params->write_len = PICK(params->read_len, 7, 8);
	params->stop_bits = PICK(1, 1, 2);
	params->ser_flags = some_bits(some_bits(0xff));
}

void fill_amiga_command(void *arg)
{
	WORD(arg) = PICK(RETROTTY_AMIGA_RESET, RETROTTY_AMIGA_CLEAR, RETROTTY_AMIGA_STOP,
			 RETROTTY_AMIGA_START, RETROTTY_AMIGA_START, RETROTTY_AMIGA_BREAK);
}
