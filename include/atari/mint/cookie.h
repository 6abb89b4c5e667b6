/* SPDX-License-Identifier: MIT */
/* The cookie jar, and the cookies that serial programs look for. */
#ifndef RETROTTY_ATARI_COOKIE_H
#define RETROTTY_ATARI_COOKIE_H

#include <retrotty-legacy.h>

#define C__AKP		0x5f414b50L
#define C__CPU		0x5f435055L
#define C__FDC		0x5f464443L
#define C__FLK		0x5f464c4bL
#define C__FPU		0x5f465055L
#define C__FRB		0x5f465242L
#define C__IDT		0x5f494454L
#define C__MCH		0x5f4d4348L
#define C__NET		0x5f4e4554L
#define C__SND		0x5f534e44L
#define C__SWI		0x5f535749L
#define C__VDO		0x5f56444fL
#define C___NF		0x5f5f4e46L
#define C_CT60		0x43543630L
#define C_FSEL		0x4653454cL
#define C_FSER		0x46534552L
#define C_Gnva		0x476e7661L
#define C_MagX		0x4d616758L
#define C_MgMc		0x4d674d63L
#define C_MgPC		0x4d675043L
#define C_MiNT		0x4d694e54L
#define C_NVDI		0x4e564449L
#define C_RSpd		0x52537064L
#define C_RSVE		0x52535645L
#define C_RSVF		0x52535646L
#define C_STiK		0x5354694bL

#define C_FOUND		0
#define C_NOTFOUND	(-1)

#ifdef __cplusplus
extern "C" {
#endif

#ifndef RETROTTY_LEGACY
int Getcookie(long name, long *value) RETROTTY_SYMBOL(retrotty_atari_getcookie);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_ATARI_COOKIE_H */
