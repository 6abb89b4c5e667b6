/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_HOOK_H
#define RETROTTY_HOOK_H

#include "port.h"

struct bpf_prog;

/* hook.c */
struct file *rt_hook_open(struct rt_port *port, const struct retrotty_hook *request);
const s16 *__rt_hook_ask(struct rt_hook *hook, const u8 *bytes, size_t *count);
void __rt_hook_used(struct rt_hook *hook, size_t count);
bool __rt_hook_generating(const struct rt_hook *hook);
void __rt_hook_cancel(struct rt_hook *hook);
void __rt_hook_reap(struct rt_hook **slot);
bool __rt_hook_owned(const struct rt_hook *hook);

/* bpf.c */
struct bpf_prog *rt_bpf_load(void __user *insns, u32 count);
void rt_bpf_run(const struct bpf_prog *prog, u16 *state, const s16 *in, s16 *out, u32 count);
void rt_bpf_free(struct bpf_prog *prog);

#endif
