// SPDX-License-Identifier: MIT
/* On arm64, C reaches a variable with one class of instructions, which is carried out here. */
#include "cpu.h"

#ifdef __aarch64__
/* "Load/store register", in all its addressing modes */
#define CLASS_MASK	0x3a000000
#define CLASS_REGISTER	0x38000000
/* Within it: the atomic operations and the loads with authentication */
#define OTHER_MASK	0x01200000
#define OTHER_FORMS	0x00200000
#define FORM_MASK	0x00000c00
#define FORM_REGISTER	0x00000800
/* The forms that change their base register */
#define INDEXED_MASK	0x01200400
#define INDEXED		0x00000400

#define VECTOR		0x04000000
#define ZERO_REGISTER	31

enum operation { STORE, LOAD, LOAD_SIGNED_64, LOAD_SIGNED_32 };

static uint32_t instruction_of(const ucontext_t *context)
{
	return *(const uint32_t *)context->uc_mcontext.pc;
}

static uint32_t field(uint32_t instruction, unsigned int low, unsigned int bits)
{
	return instruction >> low & ((1U << bits) - 1);
}

static int64_t sign_extend(uint64_t value, unsigned int bits)
{
	return (int64_t)(value << (64 - bits)) >> (64 - bits);
}

static bool is_plain(uint32_t instruction)
{
	if ((instruction & CLASS_MASK) != CLASS_REGISTER)
		return false;
	if ((instruction & OTHER_MASK) == OTHER_FORMS && (instruction & FORM_MASK) != FORM_REGISTER)
		return false;
	/* The other two operations move 128 bits there. */
	return !(instruction & VECTOR) || field(instruction, 22, 2) <= LOAD;
}

static uint64_t widen(uint64_t value, unsigned int bits, enum operation operation)
{
	if (operation == LOAD_SIGNED_64)
		return sign_extend(value, bits);
	if (operation == LOAD_SIGNED_32)
		return (uint32_t)sign_extend(value, bits);
	return value;
}

bool rt_cpu_serve(ucontext_t *context, uintptr_t address, uint64_t value,
		  const struct rt_trap_ops *ops)
{
	mcontext_t *cpu = &context->uc_mcontext;
	/* The kernel puts this record first. */
	struct fpsimd_context *vectors = (struct fpsimd_context *)cpu->__reserved;
	uint32_t instruction = instruction_of(context);
	enum operation operation = field(instruction, 22, 2);
	unsigned int data = field(instruction, 0, 5), base = field(instruction, 5, 5);
	unsigned int bits = 8U << field(instruction, 30, 2);
	uint64_t mask = UINT64_MAX >> (64 - bits), stored = 0;

	if (!is_plain(instruction) || base == ZERO_REGISTER || vectors->head.magic != FPSIMD_MAGIC)
		return false;

	if (instruction & VECTOR) {
		stored = (uint64_t)vectors->vregs[data];
		if (operation == LOAD)
			vectors->vregs[data] = value & mask;
	} else if (data != ZERO_REGISTER) {
		stored = cpu->regs[data];
		if (operation != STORE)
			cpu->regs[data] = widen(value & mask, bits, operation);
	}
	if ((instruction & INDEXED_MASK) == INDEXED)
		cpu->regs[base] += sign_extend(field(instruction, 12, 9), 9);
	cpu->pc += sizeof(instruction);

	if (operation == STORE)
		ops->store(address, (value & ~mask) | (stored & mask));
	return true;
}

enum rt_access rt_cpu_access(const ucontext_t *context, uintptr_t address)
{
	if (context->uc_mcontext.pc == address)
		return RT_ACCESS_FETCH;
	return field(instruction_of(context), 22, 2) == STORE ? RT_ACCESS_STORE : RT_ACCESS_LOAD;
}

void rt_cpu_arm(void)
{
}
#endif /* __aarch64__ */
