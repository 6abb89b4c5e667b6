/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_ENGINE_BPF_H
#define RETROTTY_ENGINE_BPF_H

#include <linux/types.h>

struct bpf_prog;

struct bpf_prog *rt_bpf_load(void __user *insns, u32 count);
void rt_bpf_run(const struct bpf_prog *prog, u16 *state, const s16 *in, s16 *out, u32 count);
void rt_bpf_free(struct bpf_prog *prog);

#endif
