/* SPDX-License-Identifier: MIT */
/* There is no VDI; see <aes.h>. */
#ifndef RETROTTY_ATARI_VDI_H
#define RETROTTY_ATARI_VDI_H

#pragma GCC system_header

#include "aes.h"

typedef struct {
	void *fd_addr;
	short fd_w, fd_h, fd_wdwidth, fd_stand, fd_nplanes, fd_r1, fd_r2, fd_r3;
} MFDB, FDB;

#if !defined(RETROTTY_LEGACY) && !defined(RETROTTY_LIBRARY)
#ifdef __cplusplus
extern "C" {
#endif

int v_bar(RETROTTY_ATARI_ANY);
int v_circle(RETROTTY_ATARI_ANY);
int v_clrwk(RETROTTY_ATARI_ANY);
int v_clsvwk(RETROTTY_ATARI_ANY);
int v_ellipse(RETROTTY_ATARI_ANY);
int v_fillarea(RETROTTY_ATARI_ANY);
int v_gtext(RETROTTY_ATARI_ANY);
int v_hide_c(RETROTTY_ATARI_ANY);
int v_opnvwk(RETROTTY_ATARI_ANY);
int v_pline(RETROTTY_ATARI_ANY);
int v_rbox(RETROTTY_ATARI_ANY);
int v_rfbox(RETROTTY_ATARI_ANY);
int v_show_c(RETROTTY_ATARI_ANY);
int vq_extnd(RETROTTY_ATARI_ANY);
int vq_key_s(RETROTTY_ATARI_ANY);
int vq_mouse(RETROTTY_ATARI_ANY);
int vqt_attributes(RETROTTY_ATARI_ANY);
int vqt_extent(RETROTTY_ATARI_ANY);
int vqt_fontinfo(RETROTTY_ATARI_ANY);
int vr_recfl(RETROTTY_ATARI_ANY);
int vro_cpyfm(RETROTTY_ATARI_ANY);
int vrt_cpyfm(RETROTTY_ATARI_ANY);
int vs_clip(RETROTTY_ATARI_ANY);
int vsf_color(RETROTTY_ATARI_ANY);
int vsf_interior(RETROTTY_ATARI_ANY);
int vsf_perimeter(RETROTTY_ATARI_ANY);
int vsf_style(RETROTTY_ATARI_ANY);
int vsl_color(RETROTTY_ATARI_ANY);
int vsl_type(RETROTTY_ATARI_ANY);
int vsl_width(RETROTTY_ATARI_ANY);
int vst_alignment(RETROTTY_ATARI_ANY);
int vst_color(RETROTTY_ATARI_ANY);
int vst_effects(RETROTTY_ATARI_ANY);
int vst_font(RETROTTY_ATARI_ANY);
int vst_height(RETROTTY_ATARI_ANY);
int vst_point(RETROTTY_ATARI_ANY);
int vswr_mode(RETROTTY_ATARI_ANY);

#ifdef __cplusplus
}
#endif
#endif

#endif /* RETROTTY_ATARI_VDI_H */
