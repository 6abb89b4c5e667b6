/* SPDX-License-Identifier: MIT */
/*
 * There is no GEM. Serial files include its headers all the same, mostly for what their
 * program's own header declares. So here are the types, and the one call that is used
 * as a delay. Any other call fails to link.
 */
#ifndef RETROTTY_ATARI_AES_H
#define RETROTTY_ATARI_AES_H

#include <retrotty-legacy.h>

typedef struct {
	short g_x, g_y, g_w, g_h;
} GRECT;

typedef struct {
	char *te_ptext, *te_ptmplt, *te_pvalid;
	short te_font, te_fontid, te_just, te_color, te_fontsize, te_thickness;
	short te_txtlen, te_tmplen;
} TEDINFO;

typedef struct {
	short ob_next, ob_head, ob_tail;
	unsigned short ob_type, ob_flags, ob_state;
	long ob_spec;
	short ob_x, ob_y, ob_width, ob_height;
} OBJECT;

#ifdef __cplusplus
extern "C" {
#endif

#ifndef RETROTTY_LEGACY
/* The two 16-bit halves of a time in milliseconds */
int evnt_timer(int low, int high) RETROTTY_SYMBOL(retrotty_atari_evnt_timer);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_ATARI_AES_H */
