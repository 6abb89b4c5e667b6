// SPDX-License-Identifier: MIT
#include <errno.h>
#include <time.h>

#include "wait.h"

#define SHORTEST_NAP_US 200

int64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

int64_t now_ms(void)
{
	return now_us() / 1000;
}

void sleep_us(int64_t us)
{
	struct timespec left = {
		.tv_sec = (time_t)(us / 1000000),
		.tv_nsec = (long)(us % 1000000) * 1000,
	};

	while (clock_nanosleep(CLOCK_MONOTONIC, 0, &left, &left) == EINTR)
		;
}

void sleep_ms(int ms)
{
	sleep_us((int64_t)ms * 1000);
}

bool wait_again(int64_t start_us, int limit_ms)
{
	int64_t waited = now_us() - start_us;
	int64_t left = (int64_t)limit_ms * 1000 - waited;
	int64_t nap = waited / 8;

	if (left <= 0)
		return false;
	if (nap < SHORTEST_NAP_US)
		nap = SHORTEST_NAP_US;
	sleep_us(nap < left ? nap : left);
	return true;
}
