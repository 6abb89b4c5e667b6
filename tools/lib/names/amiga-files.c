// SPDX-License-Identifier: MIT
/* Lattice's table of files, which only a program that uses it pays for. */
#include <ios1.h>
#include <proto/dos.h>

#include "names.h"

RT_WEAK struct UFB _ufbs[3];

static void __attribute__((constructor(102))) set_files(void)
{
	_ufbs[0].ufbfh = Input();
	_ufbs[1].ufbfh = Output();
	_ufbs[2].ufbfh = ErrorOutput();
}
