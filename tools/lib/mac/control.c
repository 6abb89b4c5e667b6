// SPDX-License-Identifier: MIT
/* Control and status calls in all their forms, and when each is made. */
#include <stdint.h>

#include "channel.h"

enum timing { SYNCHRONOUS, ASYNCHRONOUS, IMMEDIATE };

static bool is_idle(struct rt_mac_channel *channel, unsigned int direction)
{
	return !atomic_load(rt_mac_backlog(channel, direction));
}

static OSErr dispatch(struct rt_mac_job *job, enum timing timing)
{
	bool behind_writes = rt_mac_follows_writes(job) && !is_idle(job->channel, RETROTTY_TX);

	if (timing == ASYNCHRONOUS) {
		/* An idle driver acts at once, so the next call finds it done. */
		if (!behind_writes && is_idle(job->channel, job->request.direction))
			rt_mac_perform(job);
		return rt_mac_submit(job);
	}

	/* Waiting behind a read, or to release a held write, would be for ever. */
	if (timing == IMMEDIATE || !behind_writes)
		return rt_mac_perform(job);
	job->request.direction = RETROTTY_TX;
	return rt_mac_run(job);
}

static OSErr call(struct rt_mac_job *job, short ref_num, enum timing timing)
{
	RT_POLL_IF(job->is_status && timing == IMMEDIATE);
	OSErr err = rt_mac_get(ref_num, &job->channel);

	if (err)
		return rt_mac_told(err);
	job->request.kind = RT_REQUEST_ACTION;
	job->request.direction = rt_mac_direction(ref_num);
	err = dispatch(job, timing);
	rt_mac_put(job->channel);
	return err;
}

static OSErr call_block(ParmBlkPtr block, bool is_status, enum timing timing)
{
	struct rt_mac_job job = { .block = block, .is_status = is_status };
	CntrlParam *params = (CntrlParam *)block;
	OSErr err;

	if (!params)
		return rt_mac_missing("the parameter block");
	if (!is_status && params->csCode == killCode)
		return PBKillIO(block, timing == ASYNCHRONOUS);

	job.code = params->csCode;
	job.param = params->csParam;
	job.param_size = sizeof(params->csParam);
	err = call(&job, params->ioCRefNum, timing);
	if (err || timing != ASYNCHRONOUS)
		rt_mac_set_result(block, err);
	return err;
}

OSErr PBControl(ParmBlkPtr paramBlock, Boolean async)
{
	return call_block(paramBlock, false, async ? ASYNCHRONOUS : SYNCHRONOUS);
}

OSErr PBControlImmed(ParmBlkPtr paramBlock)
{
	return call_block(paramBlock, false, IMMEDIATE);
}

OSErr PBStatus(ParmBlkPtr paramBlock, Boolean async)
{
	return call_block(paramBlock, true, async ? ASYNCHRONOUS : IMMEDIATE);
}

OSErr Control(short refNum, short csCode, const void *csParamPtr)
{
	struct rt_mac_job job = { .code = csCode, .param = (void *)csParamPtr };

	if (csCode == killCode)
		return KillIO(refNum);
	return call(&job, refNum, SYNCHRONOUS);
}

static OSErr read_status(short ref_num, short code, void *param, size_t size)
{
	struct rt_mac_job job = {
		.is_status = true, .code = code, .param = param, .param_size = size,
	};

	return call(&job, ref_num, IMMEDIATE);
}

OSErr retrotty_mac_status_into(short refNum, short csCode, void *csParamPtr, size_t room)
{
	/* Less than the shortest record is the address of its first field. */
	if (csCode == kSERDStatus && room < offsetof(SerStaRec, dsrHold))
		room = SIZE_MAX;
	return read_status(refNum, csCode, csParamPtr, room);
}

OSErr Status(short refNum, short csCode, void *csParamPtr)
{
	return read_status(refNum, csCode, csParamPtr, SIZE_MAX);
}

/* Programs that were built when the version was a byte may have room for no more. */
OSErr retrotty_mac_status(short refNum, short csCode, void *csParamPtr);
OSErr retrotty_mac_status(short refNum, short csCode, void *csParamPtr)
{
	return read_status(refNum, csCode, csParamPtr, csCode == kSERDVersion ? 1 : SIZE_MAX);
}

OSErr SerReset(short refNum, short serConfig)
{
	return Control(refNum, kSERDConfiguration, &serConfig);
}

OSErr SerSetBuf(short refNum, Ptr serBPtr, short serBLen)
{
	struct {
		Ptr buffer;
		short size;
	} param;

	param.buffer = serBPtr;
	param.size = serBLen;
	return Control(refNum, kSERDInputBuffer, &param);
}

OSErr SerHShake(short refNum, const SerShk *flags)
{
	return Control(refNum, kSERDSerHShake, flags);
}

OSErr SerSetBrk(short refNum)
{
	return Control(refNum, kSERDSetBreak, NULL);
}

OSErr SerClrBrk(short refNum)
{
	return Control(refNum, kSERDClearBreak, NULL);
}

OSErr SerGetBuf(short refNum, long *count)
{
	return Status(refNum, kSERDInputCount, count);
}

OSErr SerStatus(short refNum, SerStaRec *serSta)
{
	return read_status(refNum, kSERDStatus, serSta, offsetof(SerStaRec, dsrHold));
}
