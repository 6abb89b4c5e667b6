/* SPDX-License-Identifier: MIT */
/* GEM's numbers, so that a serial file which also shows a dialog compiles. */
#ifndef RETROTTY_ATARI_GEM_NAMES_H
#define RETROTTY_ATARI_GEM_NAMES_H

/* Programs define some of them again. */
#pragma GCC system_header

/* Events */
#define MU_KEYBD	0x001
#define MU_BUTTON	0x002
#define MU_M1		0x004
#define MU_M2		0x008
#define MU_MESAG	0x010
#define MU_TIMER	0x020

/* Messages */
#define MN_SELECTED	10
#define WM_REDRAW	20
#define WM_TOPPED	21
#define WM_CLOSED	22
#define WM_FULLED	23
#define WM_ARROWED	24
#define WM_HSLID	25
#define WM_VSLID	26
#define WM_SIZED	27
#define WM_MOVED	28
#define WM_NEWTOP	29
#define AC_OPEN		40
#define AC_CLOSE	41
#define AP_TERM		50

/* The mouse */
#define ARROW		0
#define TEXT_CRSR	1
#define HOURGLASS	2
#define POINT_HAND	3
#define FLAT_HAND	4
#define THIN_CROSS	5
#define THICK_CROSS	6
#define OUTLN_CROSS	7
#define BUSYBEE		2
#define BUSY_BEE	2
#define USER_DEF	255
#define M_OFF		256
#define M_ON		257

/* Windows and forms */
#define END_UPDATE	0
#define BEG_UPDATE	1
#define END_MCTRL	2
#define BEG_MCTRL	3
#define WF_KIND		1
#define WF_NAME		2
#define WF_INFO		3
#define WF_WORKXYWH	4
#define WF_CURRXYWH	5
#define WF_PREVXYWH	6
#define WF_FULLXYWH	7
#define WF_HSLIDE	8
#define WF_VSLIDE	9
#define WF_TOP		10
#define WF_FIRSTXYWH	11
#define WF_NEXTXYWH	12
#define WF_NEWDESK	14
#define NAME		0x001
#define CLOSER		0x002
#define FULLER		0x004
#define MOVER		0x008
#define SIZER		0x020
#define WC_BORDER	0
#define WC_WORK		1
#define FMD_START	0
#define FMD_GROW	1
#define FMD_SHRINK	2
#define FMD_FINISH	3

/* Objects */
#define G_BOX		20
#define G_TEXT		21
#define G_BOXTEXT	22
#define G_IMAGE		23
#define G_USERDEF	24
#define G_IBOX		25
#define G_BUTTON	26
#define G_BOXCHAR	27
#define G_STRING	28
#define G_FTEXT		29
#define G_FBOXTEXT	30
#define G_ICON		31
#define G_TITLE		32
#define R_TREE		0
#define R_STRING	5
#define ROOT		0
#define MAX_DEPTH	8

/* Their flags and states */
#define NONE		0x000
#define SELECTABLE	0x001
#define DEFAULT		0x002
#define EXIT		0x004
#define EDITABLE	0x008
#define RBUTTON		0x010
#define LASTOB		0x020
#define TOUCHEXIT	0x040
#define HIDETREE	0x080
#define INDIRECT	0x100
#define NORMAL		0x000
#define SELECTED	0x001
#define CROSSED		0x002
#define CHECKED		0x004
#define DISABLED	0x008
#define OUTLINED	0x010
#define SHADOWED	0x020

/* Drawing */
#define MD_REPLACE	1
#define MD_TRANS	2
#define MD_XOR		3
#define MD_ERASE	4
#define FIS_HOLLOW	0
#define FIS_SOLID	1
#define FIS_PATTERN	2
#define S_ONLY		3

#endif /* RETROTTY_ATARI_GEM_NAMES_H */
