/* SPDX-License-Identifier: MIT */
/* What each CPU's file gives to trap.c, and what chain.c gives to both. */
#ifndef RT_TRAP_CPU_H
#define RT_TRAP_CPU_H

#include <signal.h>
#include <ucontext.h>

#include "trap.h"

enum rt_access { RT_ACCESS_FETCH, RT_ACCESS_LOAD, RT_ACCESS_STORE };

void rt_cpu_arm(void);
enum rt_access rt_cpu_access(const ucontext_t *context, uintptr_t address);
/* Has the faulting instruction find @value at @address. False if that cannot be done. */
bool rt_cpu_serve(ucontext_t *context, uintptr_t address, uint64_t value,
		  const struct rt_trap_ops *ops);

/* A handler of ours, and what the program had asked for that signal */
struct rt_chain {
	int signal;
	void (*handler)(int signal, siginfo_t *info, void *context);
	struct sigaction previous;
};

void rt_chain_take(struct rt_chain *chain);
/* From the handler: lets the signal do what it would have done without us. */
void rt_chain_pass(struct rt_chain *chain, siginfo_t *info, void *context);

#endif /* RT_TRAP_CPU_H */
