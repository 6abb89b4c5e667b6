// SPDX-License-Identifier: MIT
/* The life of a Device Manager request: queueing, its result, its completion routine. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "channel.h"

/* Code for every kind of block goes through IOParam. */
_Static_assert(offsetof(IOParam, ioRefNum) == offsetof(CntrlParam, ioCRefNum), "common header");

OSErr rt_mac_missing(const char *what)
{
	return rt_mac_refuse(paramErr, "%s is NULL", what);
}

OSErr rt_mac_result(int status)
{
	static const struct {
		int status;
		OSErr result;
	} results[] = {
		{ 0, noErr },
		{ -ECANCELED, abortErr },
		{ -ESHUTDOWN, notOpenErr },
		{ -EINVAL, paramErr },
		{ -EFAULT, paramErr },
		{ -E2BIG, paramErr },
		{ -ENOMEM, memFullErr },
	};

	for (size_t i = 0; i < ARRAY_SIZE(results); i++)
		if (results[i].status == status)
			return results[i].result;
	return ioErr;
}

OSErr rt_mac_set_result(ParmBlkPtr block, OSErr result)
{
	/* A program that sees the result must see the data and the count too. */
	if (block)
		__atomic_store_n(&((IOParam *)block)->ioResult, result, __ATOMIC_RELEASE);
	return result;
}

/* Once it has the result the program may reuse the block, so @routine was read before. */
static void publish(ParmBlkPtr block, IOCompletionUPP routine, OSErr result)
{
	rt_mac_enter_routine();
	rt_mac_set_result(block, result);
	if (routine)
		routine(block);
	rt_mac_leave_routine();
}

OSErr rt_mac_complete(ParmBlkPtr block, bool async, OSErr result)
{
	if (!async || result)
		return rt_mac_set_result(block, result);
	publish(block, ((IOParam *)block)->ioCompletion, noErr);
	return noErr;
}

static struct rt_mac_job *job_of(struct rt_request *request)
{
	return rt_container_of(request, struct rt_mac_job, request);
}

static void show_progress(struct rt_request *request)
{
	__atomic_store_n(job_of(request)->actual, (long)request->count, __ATOMIC_RELEASE);
	rt_spin_wake();
}

static void uncount(struct rt_mac_job *job)
{
	if (job->counted)
		atomic_fetch_sub(rt_mac_backlog(job->channel, job->request.direction), 1);
	job->counted = false;
}

static int act(struct rt_request *request)
{
	struct rt_mac_job *job = job_of(request);

	if (!job->performed)
		rt_mac_perform(job);
	else if (job->result)
		rt_fail(EIO, "%s", job->cause ?: "the driver refused the call");
	uncount(job);
	/* Any failure will do: it makes the queue carry the cause along. */
	return job->result ? -EIO : 0;
}

static OSErr receive_error(const struct rt_mac_job *job)
{
	const char *path = retrotty_path(job->channel->port);
	unsigned int errors = job->request.read.errors;

	if (errors & RETROTTY_ERR_BREAK)
		return rt_mac_fail(breakRecd, "%s: a break ended the read", path);
	return rt_mac_fail(rcvrErr, "%s: %s ended the read", path,
			   errors & RETROTTY_ERR_PARITY ? "a parity error" :
			   errors & RETROTTY_ERR_FRAMING ? "a framing error" : "an overrun");
}

static OSErr conclude(struct rt_mac_job *job, int status)
{
	uncount(job);
	if (job->performed)
		return job->result;
	if (!status && job->request.read.errors)
		return receive_error(job);
	if (status && status != -ECANCELED)
		rt_tell();
	return rt_mac_result(status);
}

static void done(struct rt_request *request)
{
	struct rt_mac_job *job = job_of(request);
	IOCompletionUPP routine = job->routine;
	OSErr result = conclude(job, request->status);
	ParmBlkPtr block = job->block;

	free(job->cause);
	free(job);
	publish(block, routine, result);
}

static void prepare(struct rt_mac_job *job)
{
	job->request.action = act;
	job->request.progress = show_progress;
	job->request.done = done;
	job->counted = !job->performed;
	if (job->counted)
		atomic_fetch_add(rt_mac_backlog(job->channel, job->request.direction), 1);
	rt_mac_set_result(job->block, ioInProgress);
}

OSErr rt_mac_run(struct rt_mac_job *job)
{
	prepare(job);
	return conclude(job, rt_request_run(job->channel->queues, &job->request));
}

OSErr rt_mac_submit(const struct rt_mac_job *job)
{
	struct rt_mac_job *copy = malloc(sizeof(*copy));
	int err;

	if (!copy)
		return rt_mac_fail(memFullErr, "out of memory");
	*copy = *job;
	copy->cause = job->result ? strdup(retrotty_error()) : NULL;
	copy->routine = ((IOParam *)job->block)->ioCompletion;
	prepare(copy);
	err = rt_request_submit(copy->channel->queues, &copy->request);
	if (err) {
		uncount(copy);
		free(copy->cause);
		free(copy);
	}
	return rt_mac_result(err);
}
