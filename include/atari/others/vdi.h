/* SPDX-License-Identifier: MIT */
/* There is no VDI; see <aes.h>. */
#ifndef RETROTTY_ATARI_VDI_H
#define RETROTTY_ATARI_VDI_H

typedef struct {
	void *fd_addr;
	short fd_w, fd_h, fd_wdwidth, fd_stand, fd_nplanes, fd_r1, fd_r2, fd_r3;
} MFDB;

#endif /* RETROTTY_ATARI_VDI_H */
