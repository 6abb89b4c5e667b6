/* SPDX-License-Identifier: MIT */
/* Mark Williams C's names for devices, scan codes and shift keys. */
#ifndef RETROTTY_ATARI_BIOS_H
#define RETROTTY_ATARI_BIOS_H

#define BC_PRT		0
#define BC_AUX		1
#define BC_CON		2
#define BC_MID		3
#define BC_KBD		4
#define BC_RAW		5

#define KC_RET		0x1c
#define KC_F1		0x3b
#define KC_F2		0x3c
#define KC_F3		0x3d
#define KC_F4		0x3e
#define KC_F5		0x3f
#define KC_F6		0x40
#define KC_F7		0x41
#define KC_F8		0x42
#define KC_F9		0x43
#define KC_F10		0x44
#define KC_CLR		0x47
#define KC_CUP		0x48
#define KC_CLEFT	0x4b
#define KC_CRIGHT	0x4d
#define KC_CDOWN	0x50
#define KC_INS		0x52
#define KC_UNDO		0x61
#define KC_HELP		0x62
#define KC_ENT		0x72

#define GS_RSH		0x01
#define GS_LSH		0x02
#define GS_CTRL		0x04
#define GS_ALT		0x08
#define GS_CAPS		0x10

#endif /* RETROTTY_ATARI_BIOS_H */
