// SPDX-License-Identifier: MIT
/* On the other CPUs no instruction is served, and the owner of the address says so. */
#include "cpu.h"

#if !defined(__x86_64__) && !defined(__aarch64__)
bool rt_cpu_serve(ucontext_t *context, uintptr_t address, uint64_t value,
		  const struct rt_trap_ops *ops)
{
	(void)context;
	(void)address;
	(void)value;
	(void)ops;
	return false;
}

/* As a store, the look at the address has no effect. */
enum rt_access rt_cpu_access(const ucontext_t *context, uintptr_t address)
{
	(void)context;
	(void)address;
	return RT_ACCESS_STORE;
}

void rt_cpu_arm(void)
{
}
#endif
