// SPDX-License-Identifier: GPL-2.0-only
/* Classic BPF programs as hooks. They see one byte and their state, and nothing else. */
#include <linux/filter.h>
#include <linux/retrotty.h>

#include "bpf.h"

#define RT_BPF_NONE_BIT	0x8000

struct rt_bpf_context {
	u32 byte;
	u32 state;
};

static_assert(offsetof(struct rt_bpf_context, byte) == RETROTTY_BPF_BYTE);
static_assert(offsetof(struct rt_bpf_context, state) == RETROTTY_BPF_STATE);

/*
 * Runs after the core's own check, which knows every opcode and keeps jumps and
 * scratch memory in bounds. What is left is that there is no packet here.
 */
static int rt_bpf_check(struct sock_filter *insns, unsigned int count)
{
	struct sock_filter *insn;

	for (insn = insns; insn < insns + count; insn++) {
		if (BPF_CLASS(insn->code) != BPF_LD && BPF_CLASS(insn->code) != BPF_LDX)
			continue;
		if (BPF_MODE(insn->code) == BPF_IMM || BPF_MODE(insn->code) == BPF_MEM)
			continue;
		if (insn->code != (BPF_LD | BPF_W | BPF_ABS) ||
		    (insn->k != RETROTTY_BPF_BYTE && insn->k != RETROTTY_BPF_STATE))
			return -EINVAL;
		/* The core translates this opcode into a load from the context. */
		insn->code = BPF_LDX | BPF_W | BPF_ABS;
	}
	return 0;
}

struct bpf_prog *rt_bpf_load(void __user *insns, u32 count)
{
	struct sock_fprog source = { .len = count, .filter = insns };
	struct bpf_prog *prog;
	int err;

	if (!count || count > RETROTTY_BPF_MAX_INSNS)
		return ERR_PTR(-EINVAL);
	err = bpf_prog_create_from_user(&prog, &source, rt_bpf_check, false);
	return err ? ERR_PTR(err) : prog;
}

void rt_bpf_run(const struct bpf_prog *prog, u16 *state, const s16 *in, s16 *out, u32 count)
{
	struct rt_bpf_context context = { .state = *state };
	u32 i, result;

	migrate_disable();
	for (i = 0; i < count; i++) {
		context.byte = (u16)in[i];
		result = bpf_prog_run(prog, &context);
		context.state = upper_16_bits(result);
		out[i] = result & RT_BPF_NONE_BIT ? -1 : (u8)result;
	}
	migrate_enable();
	*state = context.state;
}

void rt_bpf_free(struct bpf_prog *prog)
{
	if (prog)
		bpf_prog_destroy(prog);
}
