/* SPDX-License-Identifier: MIT */
/* Pure C's cursor control, with the sequences of Linux's terminals. */
#ifndef RETROTTY_ATARI_SCREEN_H
#define RETROTTY_ATARI_SCREEN_H

#include <stdio.h>
#include <tos.h>

#define Bell()		Cconout(7)
#define Tab()		Cconout(9)
#define Cur_up()	Cconws("\033[A")
#define Cur_down()	Cconws("\033[B")
#define Cur_right()	Cconws("\033[C")
#define Cur_left()	Cconws("\033[D")
#define Clear_home()	Cconws("\033[H\033[J")
#define Cur_home()	Cconws("\033[H")
#define Up_scroll()	Cconws("\033M")
#define Del_eop()	Cconws("\033[J")
#define Del_eol()	Cconws("\033[K")
#define Ins_line()	Cconws("\033[L")
#define Del_line()	Cconws("\033[M")
#define Cur_on()	Cconws("\033[?25h")
#define Cur_off()	Cconws("\033[?25l")
#define Save_pos()	Cconws("\0337")
#define Restore_pos()	Cconws("\0338")
#define Erase_line()	Cconws("\033[2K\r")
#define Rev_on()	Cconws("\033[7m")
#define Rev_off()	Cconws("\033[27m")
#define Wrap_on()	Cconws("\033[?7h")
#define Wrap_off()	Cconws("\033[?7l")
#define Goto_pos(row, column) \
	(printf("\033[%d;%dH", (int)(row) + 1, (int)(column) + 1), fflush(stdout))

#endif /* RETROTTY_ATARI_SCREEN_H */
