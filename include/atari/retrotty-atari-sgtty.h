/* SPDX-License-Identifier: MIT */
/* MiNT's terminal codes and structures, for Fcntl and ioctl(). */
#ifndef RETROTTY_ATARI_SGTTY_H
#define RETROTTY_ATARI_SGTTY_H

#include "retrotty-atari-numbers.h"

struct sgttyb {
	char sg_ispeed;
	char sg_ospeed;
	char sg_erase;
	char sg_kill;
	short sg_flags;
};

struct tchars {
	char t_intrc;
	char t_quitc;
	char t_startc;
	char t_stopc;
	char t_eofc;
	char t_brkc;
};

/* Linux has some of these names, with other numbers. */
#undef TIOCGETP
#undef TIOCSETN
#undef TIOCGETC
#undef TIOCSETC
#undef TIOCGPGRP
#undef TIOCSPGRP
#undef TIOCGWINSZ
#undef TIOCSWINSZ
#undef TIOCOUTQ
#undef TIOCSETP
#undef TIOCHPCL
#undef TIOCCAR
#undef TIOCNCAR
#undef TIOCWONLINE
#undef TIOCSFLAGSB
#undef TIOCMGET
#undef TIOCCDTR
#undef TIOCSDTR
enum {
	TIOCGETP = 0x5400,
	TIOCSETN = 0x5401,
	TIOCGETC = 0x5402,
	TIOCSETC = 0x5403,
	TIOCGPGRP = 0x5406,
	TIOCSPGRP = 0x5407,
	TIOCGWINSZ = 0x540b,
	TIOCSWINSZ = 0x540c,
	TIOCOUTQ = 0x5418,
	TIOCSETP = 0x5419,
	TIOCHPCL = 0x541a,
	TIOCCAR = 0x541b,
	TIOCNCAR = 0x541c,
	TIOCWONLINE = 0x541d,
	TIOCSFLAGSB = 0x541e,
	TIOCMGET = 0x54f8,
	TIOCCDTR = 0x54f9,
	TIOCSDTR = 0x54fa
};

/* sg_flags. ECHO stays that of <termios.h>, so a file cannot use both interfaces. */
#ifndef CRMOD
enum { CRMOD = 0x0001 };
#endif
#ifndef CBREAK
enum { CBREAK = 0x0002 };
#endif
#ifndef ECHO
enum { ECHO = 0x0004 };
#endif
#ifndef XTABS
enum { XTABS = 0x0008 };
#endif
#ifndef RAW
enum { RAW = 0x0010 };
#endif
#ifndef LCASE
enum { LCASE = 0x0020 };
#endif
#ifndef NOFLSH
enum { NOFLSH = 0x0040 };
#endif
#ifndef TOSTOP
enum { TOSTOP = 0x0100 };
#endif
#ifndef XKEY
enum { XKEY = 0x0200 };
#endif
#ifndef ECHOCTL
enum { ECHOCTL = 0x0400 };
#endif
#ifndef TANDEM
enum { TANDEM = 0x1000 };
#endif
#ifndef RTSCTS
enum { RTSCTS = 0x2000 };
#endif
#ifndef EVENP
enum { EVENP = 0x4000 };
#endif
#ifndef ODDP
enum { ODDP = 0x8000 };
#endif
#ifndef ANYP
enum { ANYP = 0 };
#endif
#ifndef ALLDELAY
enum { ALLDELAY = 0 };
#endif

/* sg_ispeed and sg_ospeed */
#ifndef B0
enum { B0 = 0 };
#endif
#ifndef B50
enum { B50 = 1 };
#endif
#ifndef B75
enum { B75 = 2 };
#endif
#ifndef B110
enum { B110 = 3 };
#endif
#ifndef B134
enum { B134 = 4 };
#endif
#ifndef B150
enum { B150 = 5 };
#endif
#ifndef B200
enum { B200 = 6 };
#endif
#ifndef B300
enum { B300 = 7 };
#endif
#ifndef B600
enum { B600 = 8 };
#endif
#ifndef B1200
enum { B1200 = 9 };
#endif
#ifndef B1800
enum { B1800 = 10 };
#endif
#ifndef B2400
enum { B2400 = 11 };
#endif
#ifndef B4800
enum { B4800 = 12 };
#endif
#ifndef B9600
enum { B9600 = 13 };
#endif
#ifndef B19200
enum { B19200 = 14 };
#endif
#ifndef B38400
enum { B38400 = 15 };
#endif
#ifndef B57600
enum { B57600 = 16 };
#endif
#ifndef B115200
enum { B115200 = 17 };
#endif
#ifndef B230400
enum { B230400 = 18 };
#endif
#ifndef B460800
enum { B460800 = 19 };
#endif
#ifndef B921600
enum { B921600 = 20 };
#endif

/* TIOCGFLAGS and TIOCSFLAGS */
#ifndef TF_BRKINT
enum { TF_BRKINT = 0x0080 };
#endif
#ifndef TF_CAR
enum { TF_CAR = 0x0800 };
#endif

/* MiNT's names for the lines of TIOCCTLGET */
#ifndef TIOCMH_LE
enum { TIOCMH_LE = 0x01 };
#endif
#ifndef TIOCMH_DTR
enum { TIOCMH_DTR = 0x02 };
#endif
#ifndef TIOCMH_RTS
enum { TIOCMH_RTS = 0x04 };
#endif
#ifndef TIOCMH_CTS
enum { TIOCMH_CTS = 0x08 };
#endif
#ifndef TIOCMH_CAR
enum { TIOCMH_CAR = 0x10 };
#endif
#ifndef TIOCMH_CD
enum { TIOCMH_CD = 0x10 };
#endif
#ifndef TIOCMH_RNG
enum { TIOCMH_RNG = 0x20 };
#endif
#ifndef TIOCMH_RI
enum { TIOCMH_RI = 0x20 };
#endif
#ifndef TIOCMH_DSR
enum { TIOCMH_DSR = 0x40 };
#endif

#endif /* RETROTTY_ATARI_SGTTY_H */
