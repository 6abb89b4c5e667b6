// SPDX-License-Identifier: MIT
/* From a fault to the owner of its address, or on to the program. */
#include <errno.h>
#include <stddef.h>

#include "base/spin.h"
#include "cpu.h"

static const struct rt_trap_ops *_Atomic owner;

static void fault(int signal, siginfo_t *info, void *context);

static struct rt_chain faults = { .signal = SIGSEGV, .handler = fault };

/* Programs read the clocks and the chips in loops. */
static bool load(const struct rt_trap_ops *ops, uintptr_t address, bool writing, uint64_t *value)
{
	RT_POLL_IF(!writing);

	return ops->load(address, writing, value);
}

static bool serve(uintptr_t address, ucontext_t *context)
{
	enum rt_access access = rt_cpu_access(context, address);
	const struct rt_trap_ops *ops = owner;
	uint64_t value;

	rt_spin_excuse_fault();
	if (access == RT_ACCESS_FETCH || !load(ops, address, access == RT_ACCESS_STORE, &value))
		return false;
	if (!rt_cpu_serve(context, address, value, ops))
		ops->stuck(address);
	return true;
}

static void fault(int signal, siginfo_t *info, void *context)
{
	bool by_address = info->si_code == SEGV_MAPERR || info->si_code == SEGV_ACCERR;
	int saved_errno = errno;
	bool served = by_address && serve((uintptr_t)info->si_addr, context);

	(void)signal;
	errno = saved_errno;
	if (!served)
		rt_chain_pass(&faults, info, context);
}

void rt_trap_arm(const struct rt_trap_ops *ops)
{
	owner = ops;
	rt_cpu_arm();
	rt_chain_take(&faults);
}
