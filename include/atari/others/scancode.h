/* SPDX-License-Identifier: MIT */
/* Pure C's names for keys without a character: the scan code, in the upper byte. */
#ifndef RETROTTY_ATARI_SCANCODE_H
#define RETROTTY_ATARI_SCANCODE_H

#define F1		0x3b00
#define F2		0x3c00
#define F3		0x3d00
#define F4		0x3e00
#define F5		0x3f00
#define F6		0x4000
#define F7		0x4100
#define F8		0x4200
#define F9		0x4300
#define F10		0x4400
#define HOME		0x4700
#define CUR_UP		0x4800
#define CUR_LEFT	0x4b00
#define CUR_RIGHT	0x4d00
#define CUR_DOWN	0x5000
#define INSERT		0x5200
#define UNDO		0x6100
#define HELP		0x6200

#define ALT_A		0x1e00
#define ALT_B		0x3000
#define ALT_C		0x2e00
#define ALT_D		0x2000
#define ALT_E		0x1200
#define ALT_F		0x2100
#define ALT_G		0x2200
#define ALT_H		0x2300
#define ALT_I		0x1700
#define ALT_J		0x2400
#define ALT_K		0x2500
#define ALT_L		0x2600
#define ALT_M		0x3200
#define ALT_N		0x3100
#define ALT_O		0x1800
#define ALT_P		0x1900
#define ALT_Q		0x1000
#define ALT_R		0x1300
#define ALT_S		0x1f00
#define ALT_T		0x1400
#define ALT_U		0x1600
#define ALT_V		0x2f00
#define ALT_W		0x1100
#define ALT_X		0x2d00
#define ALT_Y		0x1500
#define ALT_Z		0x2c00

#endif /* RETROTTY_ATARI_SCANCODE_H */
