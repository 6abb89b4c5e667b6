// SPDX-License-Identifier: MIT
/*
 * The same random session on a plain port and on a held one must look the same.
 * RETROTTY_TEST_SEEDS=FIRST-LAST runs others than the usual.
 */
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "differential/session.h"
#include "engine/lib/engine.h"

#define STEPS	150
#define CONTEXT	12

LINK_FIXTURE(differential);

/* Returns a keeper for a held port, or a descriptor that stands for nothing. */
static int prepare(struct link *link, bool held)
{
	struct retrotty_config config = { .set = RETROTTY_SET_HANG_UP, .hang_up = 1 };
	int fd, keeper;

	if (link_open_cable(link) || port_configure(link->far_fd, "115200 8N1"))
		return -1;
	fd = held ? near_attach(link, "115200 8N1") : port_open(link->near, "115200 8N1");
	if (fd < 0 || port_configure(fd, "115200 8N1"))
		return -1;
	if (held && ioctl(fd, RETROTTY_SET_CONFIG, &config))
		return close_failed(fd);
	keeper = held ? KEEP(fd) : dup(STDOUT_FILENO);
	close(fd);
	return keeper;
}

/* The session's record, or NULL. */
static FILE *record_of(uint64_t seed, bool held)
{
	FILE *record = tmpfile();
	struct link link;
	int keeper = prepare(&link, held), status = -1;

	if (record && keeper >= 0) {
		pid_t child = fork();

		if (!child) {
			run_session(&link, seed, STEPS, record);
			_exit(0);
		}
		waitpid(child, &status, 0);
	}
	link_close(&link);
	close(keeper);
	return status || fseek(record, 0, SEEK_SET) ? NULL : record;
}

static bool records_agree(FILE *plain, FILE *held)
{
	static char *lines[CONTEXT], *other;
	static size_t sizes[CONTEXT], other_size;
	int step = 0;

	for (; step < STEPS; step++) {
		if (getline(&lines[step % CONTEXT], &sizes[step % CONTEXT], plain) < 0 ||
		    getline(&other, &other_size, held) < 0)
			return false;
		if (strcmp(lines[step % CONTEXT], other) != 0)
			break;
	}
	if (step == STEPS)
		return true;
	for (int i = step < CONTEXT ? 0 : step - CONTEXT + 1; i <= step; i++)
		printf("# %s %3d: %s", i < step ? "both " : "plain", i, lines[i % CONTEXT]);
	printf("# held  %3d: %s", step, other);
	return false;
}

TEST_F_TIMEOUT(differential, a_held_port_answers_as_a_plain_one, 1000000)
{
	const char *range = getenv("RETROTTY_TEST_SEEDS") ?: "1-10";
	char *rest;
	uint64_t first = strtoull(range, &rest, 10);
	uint64_t last = *rest ? strtoull(rest + 1, NULL, 10) : first;

	NEED_CABLE(&self->link);
	ASSERT_LE(first, last);
	for (uint64_t seed = first; seed <= last; seed++) {
		FILE *plain = record_of(seed, false), *held = record_of(seed, true);

		ASSERT_TRUE(plain && held);
		EXPECT_TRUE(records_agree(plain, held))
			TH_LOG("with the seed %llu", (unsigned long long)seed);
		fclose(plain);
		fclose(held);
	}
}

TEST_HARNESS_MAIN
