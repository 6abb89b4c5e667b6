// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "mac.h"

static void require(OSErr err, const char *what)
{
	if (!err)
		return;
	test_note("%s gave %d: %s", what, err, retrotty_error());
	abort();
}

int mac_link_open(struct link *link)
{
	if (link_open(link))
		return -1;
	require(RAMSDOpen(sPortA), "RAMSDOpen");
	return port_configure(link->far_fd, "9600 8N2");
}

void mac_close(void)
{
	KillIO(OUT);
	RAMSDClose(sPortA);
	RAMSDClose(sPortB);
}

bool mac_go_fast(int far, const char *options)
{
	char settings[64];

	require(SerReset(OUT, baud57600 + data8 + stop10 + noParity), "SerReset");
	require(Control(OUT, 115, NULL), "control 115");
	snprintf(settings, sizeof(settings), "115200 8N1%s%s", *options ? " " : "", options);
	return !port_configure(far, settings);
}

OSErr mac_shake(SerShk shake)
{
	if (!shake.xOn) {
		shake.xOn = XON[0];
		shake.xOff = XOFF[0];
	}
	return Control(OUT, 14, &shake);
}

SerStaRec mac_status(void)
{
	SerStaRec status;

	require(Status(OUT, 8, &status), "status 8");
	return status;
}

long mac_waiting(void)
{
	long count;

	require(SerGetBuf(IN, &count), "SerGetBuf");
	return count;
}

static bool comes_to_hold(long total)
{
	if (WAIT_FOR(mac_waiting() == total))
		return true;
	test_note("the input buffer holds %ld bytes, not %ld", mac_waiting(), total);
	return false;
}

bool mac_arrives(int far, const char *text, long total)
{
	return !port_send_text(far, text) && comes_to_hold(total);
}

OSErr mac_send(const char *text)
{
	long count = (long)strlen(text);

	return FSWrite(OUT, &count, text);
}

bool mac_expect(const void *data, long size)
{
	char got[1024];
	long count = size;

	if (size > (long)sizeof(got) || !comes_to_hold(size))
		return false;
	require(FSRead(IN, &count, got), "FSRead");
	return count == size && bytes_match(got, data, size, 0);
}

bool mac_expect_text(const char *text)
{
	return mac_expect(text, (long)strlen(text));
}

static void fill(IOParam *io, short ref_num, const void *data, long size, IOCompletionUPP routine)
{
	io->ioCompletion = routine;
	io->ioRefNum = ref_num;
	io->ioBuffer = (Ptr)data;
	io->ioReqCount = size;
}

void mac_start_read(ParmBlkPtr block, void *buffer, long size, IOCompletionUPP routine)
{
	fill(&block->ioParam, IN, buffer, size, routine);
	require(PBReadAsync(block), "PBReadAsync");
}

void mac_start_write(ParmBlkPtr block, const void *data, long size, IOCompletionUPP routine)
{
	fill(&block->ioParam, OUT, data, size, routine);
	require(PBWriteAsync(block), "PBWriteAsync");
}

void mac_start_control(ParmBlkPtr block, short code, short param)
{
	block->cntrlParam = (CntrlParam) { .ioCRefNum = OUT, .csCode = code, .csParam = { param } };
	require(PBControlAsync(block), "PBControlAsync");
}

OSErr mac_result(ParmBlkPtr block)
{
	return __atomic_load_n(&block->ioParam.ioResult, __ATOMIC_ACQUIRE);
}

long mac_actual(ParmBlkPtr block)
{
	return __atomic_load_n(&block->ioParam.ioActCount, __ATOMIC_ACQUIRE);
}

OSErr mac_await(ParmBlkPtr block)
{
	WAIT_FOR(mac_result(block) != 1);
	return mac_result(block);
}

bool mac_hold_output(int far)
{
	return !port_set_lines(far, TIOCM_RTS, false) && WAIT_FOR(mac_status().ctsHold);
}

bool mac_cause_has(const char *words)
{
	if (strstr(retrotty_error(), words))
		return true;
	test_note("the cause is \"%s\"", retrotty_error());
	return false;
}
