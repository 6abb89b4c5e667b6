// SPDX-License-Identifier: MIT
/* The course of the trial run, and the proof that interrupts reach the guest. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emulator.h"
#include "internal.h"
#include "trial.h"

#define CPU_SECONDS_MAX	30
/* Each step has this many ticks to take effect, and they must come at over 4 kHz. */
#define STEP_TICKS	200
#define STEP_NS_MAX	(50 * NS_PER_MS)

#define TRAP_0_VECTOR	0x20
#define MFP_VECTORS	0x40
#define SCC_VECTORS	0x60
#define SCC_B_RECEIVE	4
#define SCC_ENABLE	0x09	/* interrupts, with the status in the vector */
#define GUEST_FLAG	0x8f0
#define GUEST_HANDLER	0x900
#define GUEST_IDLE	0x910
#define GUEST_PROGRAM	0x1100

static const char *const arguments[PRELOAD_TRIAL_WORDS] = {
	"--machine", "megaste", "--tos", "none", "--sound", "off", "--cpu-exact", "off",
	"--compatible", "off", "--alert-level", "fatal", "--run-vbls", "25", "--fast-forward", "on",
};

/* Shared with the process that waits, and true at every moment in case we crash. */
static struct verdict *result;

static void reached(enum reach reach)
{
	layout.reach = reach;
	layout.fingerprint = image.fingerprint;
	result->layout = layout;
}

static void end_unless(int err)
{
	if (!err)
		return;
	snprintf(result->misfit, sizeof(result->misfit), "%s", retrotty_error());
	_exit(EXIT_SUCCESS);
}

static void plant(unsigned int vector, uint16_t address, const uint8_t *code, size_t size)
{
	const uint8_t entry[] = { 0, 0, address >> 8, address & 0xff };

	memcpy(emulator_ram() + address, code, size);
	memcpy(emulator_ram() + sizeof(entry) * vector, entry, sizeof(entry));
}

static void plant_handler(unsigned int vector)
{
	/* st GUEST_FLAG.w; rte */
	static const uint8_t code[] = { 0x50, 0xf8, GUEST_FLAG >> 8, GUEST_FLAG & 0xff, 0x4e, 0x73 };

	plant(vector, GUEST_HANDLER, code, sizeof(code));
	emulator_ram()[GUEST_FLAG] = 0;
}

static int check_handler(const char *chip)
{
	if (!emulator_ram()[GUEST_FLAG])
		return rt_fail(ENOEXEC, "an interrupt of its %s does not reach the guest", chip);
	return 0;
}

/* Without a program the guest runs in a loop, in 2.4 with all interrupts masked. */
static void let_interrupts_in(void)
{
	/* move #$2400,sr; bra.s * */
	static const uint8_t idle[] = { 0x46, 0xfc, 0x24, 0x00, 0x60, 0xfe };
	static const uint8_t trap_0[] = { 0x4e, 0x40 };

	end_unless(find_ram());
	plant(TRAP_0_VECTOR, GUEST_IDLE, idle, sizeof(idle));
	memcpy(emulator_ram() + GUEST_PROGRAM, trap_0, sizeof(trap_0));
}

static void try_mfp(void)
{
	const uint8_t bit = 1 << (MFP_IRQ_RX_FULL - 8);

	plant_handler(MFP_VECTORS + MFP_IRQ_RX_FULL);
	*emulator_mfp(PLACE_MFP, MFP_VR) = MFP_VECTORS;
	*emulator_mfp(PLACE_MFP, MFP_IERA) = bit;
	*emulator_mfp(PLACE_MFP, MFP_IMRA) = bit;
	emulator_raise(PLACE_MFP, MFP_IRQ_RX_FULL);
}

static void try_scc(void)
{
	static const bool special[SCC_SIDES];

	end_unless(check_handler("MFP"));
	reached(REACH_MFP);

	end_unless(find_scc());
	plant_handler(SCC_VECTORS + SCC_B_RECEIVE);
	emulator_scc_request(0, special);
	emulator_scc_write(SCC_A, SCC_VECTOR, SCC_VECTORS);
	emulator_scc_write(SCC_A, SCC_MASTER, SCC_ENABLE);
	emulator_scc_request(SCC_PENDING_RX, special);
}

static void conclude(void)
{
	end_unless(check_handler("SCC"));
	reached(REACH_SCC);
	_exit(EXIT_SUCCESS);
}

static void tick(void)
{
	static void (*const steps[])(void) = { let_interrupts_in, try_mfp, try_scc, conclude };
	static unsigned int ticks;
	static uint64_t cycles;
	unsigned int step = ticks / STEP_TICKS;
	uint64_t ns;

	if (++ticks % STEP_TICKS)
		return;
	emulator_elapsed(&cycles, &ns);
	/* The first also covers the wait states of the searches. */
	if (step && (!ns || ns > STEP_NS_MAX))
		end_unless(rt_fail(ENOEXEC, "its timers do not follow the CPU's clock closely"));
	steps[step]();
}

static void on_write(void)
{
	static bool done;

	if (done)
		return;
	done = true;
	end_unless(find_io());
	end_unless(find_mfp());
	reached(REACH_PINS);
	end_unless(find_interrupts());
	end_unless(find_machine());
	end_unless(find_timers(tick));
}

/* Nothing of the user's is opened: no configuration, disk, window or port. */
static void become_trial(int argc, char **argv)
{
	const struct rlimit no_core = { 0, 0 }, cpu = { CPU_SECONDS_MAX, CPU_SECONDS_MAX };
	int null = open("/dev/null", O_WRONLY | O_CLOEXEC);

	if (null < 0 || dup2(null, STDOUT_FILENO) < 0 || dup2(null, STDERR_FILENO) < 0 ||
	    setenv("HOME", "/dev/null", 1) || setenv("HATARI_TEST", "1", 1) ||
	    setenv("SDL_VIDEODRIVER", "dummy", 1) || setenv("SDL_AUDIODRIVER", "dummy", 1))
		end_unless(rt_fail(errno, "cannot prepare a trial run: %m"));
	setrlimit(RLIMIT_CORE, &no_core);
	setrlimit(RLIMIT_CPU, &cpu);

	/* A wrapper script may have added words of its own. */
	for (int i = 1; i < argc; i++)
		argv[i] = (char *)(i <= PRELOAD_TRIAL_WORDS ? arguments[i - 1] : "--window");
	/* The handlers from the UCR's on are what the lists of handlers are known by. */
	for (unsigned int reg = MFP_GPIP; reg < MFP_UCR; reg += 2)
		image_patch(MFP_BASE + reg, NULL, on_write);
}

bool trial_start(int argc, char **argv, struct verdict *verdict)
{
	int status = 0, err = image_inspect();
	pid_t pid = -1;

	if (!err && argc <= PRELOAD_TRIAL_WORDS)
		err = rt_fail(ENOEXEC, "its wrapper does not pass all arguments on");
	if (!err) {
		result = mmap(NULL, sizeof(*result), PROT_READ | PROT_WRITE,
			      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
		if (result != MAP_FAILED)
			pid = fork();
		if (pid < 0)
			err = rt_fail(errno, "cannot start a trial run: %m");
	}
	if (err) {
		*verdict = (struct verdict){};
		snprintf(verdict->misfit, sizeof(verdict->misfit), "%s", retrotty_error());
		return false;
	}
	if (!pid) {
		become_trial(argc, argv);
		return true;
	}

	while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
		;
	*verdict = *result;
	if (verdict->layout.reach != REACH_SCC && !verdict->misfit[0])
		snprintf(verdict->misfit, sizeof(verdict->misfit), "a trial run with --tos none %s",
			 WIFSIGNALED(status) ? "crashed" : "ended early");
	return false;
}
