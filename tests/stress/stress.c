// SPDX-License-Identifier: MIT
/*
 * Usage: stress SECONDS SEED
 *
 * Each round sets workers on a cable, a pty, a USB adapter and both imitated drivers,
 * kills some of them at random, and ends by removing the ports or the module from
 * under the rest.
 */
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest.h"
#include "stress.h"

#define HANG_MS		60000
#define KILLS_PER_ROUND	4
/* How long a run may go on for the sake of calls that have not succeeded yet */
#define OVERTIME_MS	240000

atomic_int *phase;

static struct crew {
	struct target target;
	pid_t workers[2];
	unsigned int nr_workers;
	pid_t sleeper;
} crews[NR_KINDS];

static struct {
	unsigned long kills, removals, unloads;
} done;

#define for_each_crew() for (struct crew *crew = crews; crew < crews + NR_KINDS; crew++)

static void hang(const char *what)
{
	/* The runner shows the kernel's log from this line on, with running and blocked tasks. */
	file_write("/proc/sys/kernel/printk", "7");
	file_write("/dev/kmsg", "retrotty-vm: the stress test is stuck\n");
	file_write("/proc/sysrq-trigger", "l");
	file_write("/proc/sysrq-trigger", "w");
	ksft_exit_fail_msg("stuck: %s\n", what);
}

static void show(const char *path)
{
	char text[4096], *rest = text, *line;

	file_read(path, text, sizeof(text));
	while ((line = strsep(&rest, "\n")) && *line)
		ksft_print_msg("%s: %s\n", path, line);
}

static void await_end(pid_t pid, int wanted, const char *what)
{
	char path[64];
	int status = 0;

	if (!WAIT_FOR_MS(waitpid(pid, &status, WNOHANG) == pid, HANG_MS)) {
		snprintf(path, sizeof(path), "/proc/%d/syscall", pid);
		show(path);
		hang(what);
	}
	if (status && status != wanted)
		tally_fault("it ended by itself", what);
}

static void kill_one(pid_t pid)
{
	kill(pid, SIGKILL);
	await_end(pid, SIGKILL, "a killed process");
	done.kills++;
}

static void start_round(void)
{
	*phase = BUSY;
	for_each_crew()
		if (target_create(&crew->target, crew - crews))
			ksft_exit_fail_msg("cannot make %s: %m\n", crew->target.link.near);
	for_each_crew() {
		/* The fewer they are, the more often a close is the last. */
		crew->nr_workers = 1 + dice(2);
		for (unsigned int i = 0; i < crew->nr_workers; i++)
			crew->workers[i] = start_worker(&crew->target);
		crew->sleeper = start_sleeper(&crew->target);
	}
}

static void kill_at_random(void)
{
	for (int i = 0; i < KILLS_PER_ROUND; i++) {
		struct crew *crew = &crews[dice(NR_KINDS)];
		pid_t *worker = &crew->workers[dice(crew->nr_workers)];

		sleep_ms((int)dice(2000));
		kill_one(*worker);
		*worker = start_worker(&crew->target);
	}
}

static void remove_ports(void)
{
	for_each_crew()
		if (target_remove(&crew->target))
			ksft_exit_fail_msg("cannot remove %s: %m\n", crew->target.link.near);
}

static void kill_workers(void)
{
	for_each_crew()
		for (unsigned int i = 0; i < crew->nr_workers; i++)
			kill_one(crew->workers[i]);
}

static void end_by_removal(void)
{
	*phase = REMOVING;
	remove_ports();
	for_each_crew()
		await_end(crew->sleeper, 0, "a sleeper whose port is gone");
	kill_workers();
	done.removals++;
}

static void load_module(void)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/n_retrotty.ko", getenv("RETROTTY_VM_MODULES") ?: ".");
	fd = open(path, O_RDONLY);
	if (fd < 0 || syscall(SYS_finit_module, fd, "", 0))
		ksft_exit_fail_msg("cannot load %s: %m\n", path);
	close(fd);
}

static void end_by_unloading(void)
{
	*phase = UNLOADING;
	for_each_crew()
		kill_one(crew->sleeper);
	if (!WAIT_FOR_MS(!syscall(SYS_delete_module, "n_retrotty", O_NONBLOCK), HANG_MS)) {
		show("/sys/module/n_retrotty/refcnt");
		/* An unfinished dump holds a reference too. */
		show("/proc/net/netlink");
		hang("the module stays in use");
	}
	kill_workers();
	remove_ports();
	load_module();
	done.unloads++;
}

int main(int argc, char **argv)
{
	int64_t start = now_ms(), end;
	unsigned long seed;

	if (argc != 3)
		errx(2, "usage: stress SECONDS SEED");
	end = start + 1000 * (int64_t)number_argument(argv[1]);
	seed = number_argument(argv[2]);
	phase = mmap(NULL, sizeof(*phase), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (phase == MAP_FAILED)
		err(1, "mmap");
	ksft_print_header();
	ksft_set_plan(2);
	ksft_print_msg("seed %lu\n", seed);
	dice_seed(seed);
	tally_start();

	for (unsigned int round = 0;
	     round < 2 || now_ms() < end + (tally_missing() ? OVERTIME_MS : 0); round++) {
		start_round();
		kill_at_random();
		if (round % 3 == 1)
			end_by_unloading();
		else
			end_by_removal();
		ksft_print_msg("%ld s: %lu calls\n", (long)(now_ms() - start) / 1000, tally_calls());
	}

	tally_print();
	ksft_print_msg("seed %lu, %ld s: %lu kills, %lu removals of each port, %lu unloads\n", seed,
		       (long)(now_ms() - start) / 1000, done.kills, done.removals, done.unloads);
	ksft_test_result(!tally_missing(), "every kind of call succeeds\n");
	ksft_test_result(!tally_faults(), "the kernel keeps its promises\n");
	ksft_finished();
}
