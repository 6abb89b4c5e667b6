// SPDX-License-Identifier: MIT
/*
 * Almost any x86 instruction can touch memory, so none is decoded. The faulting one
 * is copied to a pad, behind a GS prefix that leads its address to a cell of ours,
 * and the CPU runs it there for one step.
 */
#include "cpu.h"

#ifdef __x86_64__
#include <asm/prctl.h>
#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#define GS_PREFIX	0x65
#define INSTRUCTION_MAX	15
#define FLAG_TRAP	0x100
#define FAULT_WRITE	0x02
/* The kernel's part of a sigset_t, which is all that a context has room for */
#define MASK_SIZE	(_NSIG / 8)

/* The cell is as wide as the widest operand. Code on its page would be slow to emulate. */
struct pad {
	uint8_t code[4096];
	uint64_t cell[8];
};

/**
 * struct step - an instruction that is running on the pad
 * @ops: the owner of @address, or NULL if the thread has no such instruction
 * @address: what it accesses
 * @origin: where it came from
 * @stores: it writes
 * @mask: the thread's blocked signals
 */
struct step {
	const struct rt_trap_ops *ops;
	uintptr_t address;
	greg_t origin;
	bool stores;
	sigset_t mask;
};

/* Held from the fault to the end of the step, during which no other signal is taken */
static pthread_mutex_t pad_lock = PTHREAD_MUTEX_INITIALIZER;
static struct pad *pad;
static _Thread_local struct step step;

static void stepped(int signal, siginfo_t *info, void *context);

static struct rt_chain traps = { .signal = SIGTRAP, .handler = stepped };

static void stepped(int signal, siginfo_t *info, void *context)
{
	ucontext_t *state = context;
	greg_t *regs = state->uc_mcontext.gregs;
	const struct step done = step;
	int saved_errno = errno;
	uint64_t value;
	greg_t length;

	(void)signal;
	if (!done.ops) {
		rt_chain_pass(&traps, info, context);
		return;
	}
	length = regs[REG_RIP] - (greg_t)&pad->code[1];
	value = pad->cell[0];
	step.ops = NULL;
	pthread_mutex_unlock(&pad_lock);
	pthread_sigmask(SIG_SETMASK, &done.mask, NULL);

	/* It was a jump, or has a repeat prefix. */
	if (length < 1 || length >= INSTRUCTION_MAX)
		done.ops->stuck(done.address);
	regs[REG_RIP] = done.origin + length;
	regs[REG_EFL] &= ~FLAG_TRAP;
	memcpy(&state->uc_sigmask, &done.mask, MASK_SIZE);
	if (done.stores)
		done.ops->store(done.address, value);
	errno = saved_errno;
}

static bool fill_pad(const void *instruction, uintptr_t address, uint64_t value)
{
	if (!pad) {
		void *pages = mmap(NULL, sizeof(*pad), PROT_READ | PROT_WRITE | PROT_EXEC,
				   MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

		if (pages == MAP_FAILED)
			return false;
		pad = pages;
		pad->code[0] = GS_PREFIX;
	}
	if (memcmp(&pad->code[1], instruction, INSTRUCTION_MAX - 1) != 0)
		memcpy(&pad->code[1], instruction, INSTRUCTION_MAX - 1);
	memset(pad->cell, 0, sizeof(pad->cell));
	pad->cell[0] = value;
	return !syscall(SYS_arch_prctl, ARCH_SET_GS, (uintptr_t)pad->cell - address);
}

bool rt_cpu_serve(ucontext_t *context, uintptr_t address, uint64_t value,
		  const struct rt_trap_ops *ops)
{
	greg_t *regs = context->uc_mcontext.gregs;
	sigset_t others;

	/* The prefix does not move the destination of a string instruction. */
	if (step.ops)
		return false;
	sigfillset(&others);
	sigdelset(&others, SIGSEGV);
	sigdelset(&others, SIGFPE);
	sigdelset(&others, SIGTRAP);
	pthread_sigmask(SIG_SETMASK, &others, &step.mask);

	pthread_mutex_lock(&pad_lock);
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	if (!fill_pad((const void *)regs[REG_RIP], address, value)) {
		pthread_mutex_unlock(&pad_lock);
		return false;
	}
	step.ops = ops;
	step.address = address;
	step.origin = regs[REG_RIP];
	step.stores = regs[REG_ERR] & FAULT_WRITE;
	regs[REG_RIP] = (greg_t)pad->code;
	regs[REG_EFL] |= FLAG_TRAP;
	memcpy(&context->uc_sigmask, &others, MASK_SIZE);
	return true;
}

enum rt_access rt_cpu_access(const ucontext_t *context, uintptr_t address)
{
	const greg_t *regs = context->uc_mcontext.gregs;

	if ((uintptr_t)regs[REG_RIP] == address)
		return RT_ACCESS_FETCH;
	return regs[REG_ERR] & FAULT_WRITE ? RT_ACCESS_STORE : RT_ACCESS_LOAD;
}

void rt_cpu_arm(void)
{
	rt_chain_take(&traps);
}
#endif /* __x86_64__ */
