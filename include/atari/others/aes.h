/* SPDX-License-Identifier: MIT */
/*
 * There is no GEM, but serial files include its headers and show a dialog in passing.
 * So here are its types and numbers, and its common calls, which fail and say so on
 * standard error. Only evnt_timer and appl_yield work.
 */
#ifndef RETROTTY_ATARI_AES_H
#define RETROTTY_ATARI_AES_H

/* The calls have no prototypes, since each compiler gave them other types. */
#pragma GCC system_header

#include <retrotty-atari-gem-names.h>
#include <retrotty-legacy.h>

#ifdef __cplusplus
#define RETROTTY_ATARI_ANY ...
#else
#define RETROTTY_ATARI_ANY
#endif

typedef struct {
	short g_x, g_y, g_w, g_h;
} GRECT;

typedef struct {
	char *te_ptext, *te_ptmplt, *te_pvalid;
	short te_font, te_fontid, te_just, te_color, te_fontsize, te_thickness;
	short te_txtlen, te_tmplen;
} TEDINFO;

typedef struct {
	short *bi_pdata;
	short bi_wb, bi_hl, bi_x, bi_y, bi_color;
} BITBLK;

typedef struct {
	short *ib_pmask, *ib_pdata;
	char *ib_ptext;
	short ib_char, ib_xchar, ib_ychar, ib_xicon, ib_yicon, ib_wicon, ib_hicon;
	short ib_xtext, ib_ytext, ib_wtext, ib_htext;
} ICONBLK;

typedef struct {
	short mf_xhot, mf_yhot, mf_nplanes, mf_fg, mf_bg, mf_mask[16], mf_data[16];
} MFORM;

typedef struct {
	short m_out, m_x, m_y, m_w, m_h;
} MOBLK;

/* Pure C and GEMlib made a union of what was a LONG. */
#ifndef RETROTTY_ATARI_OBSPEC
#define RETROTTY_ATARI_OBSPEC union retrotty_atari_obspec
#endif

typedef union retrotty_atari_obspec {
	long index;
	TEDINFO *tedinfo;
	BITBLK *bitblk;
	ICONBLK *iconblk;
	char *free_string;
} OBSPEC;

typedef struct {
	short ob_next, ob_head, ob_tail;
	unsigned short ob_type, ob_flags, ob_state;
	RETROTTY_ATARI_OBSPEC ob_spec;
	short ob_x, ob_y, ob_width, ob_height;
} OBJECT;

typedef struct {
	OBJECT *pb_tree;
	short pb_obj, pb_prevstate, pb_currstate, pb_x, pb_y, pb_w, pb_h;
	short pb_xc, pb_yc, pb_wc, pb_hc;
	long pb_parm;
} PARMBLK;

typedef struct {
	int (*ub_code)(PARMBLK *block);
	long ub_parm;
} USERBLK;

#ifdef __cplusplus
extern "C" {
#endif

#ifndef RETROTTY_LEGACY
/* The two 16-bit halves of a time in milliseconds */
int evnt_timer(int low, int high) RETROTTY_SYMBOL(retrotty_atari_evnt_timer);
#endif

/* Says that @call has no effect, with the @text of an alert or NULL. */
void retrotty_atari_no_gem(const char *call, const char *text);

#if !defined(RETROTTY_LEGACY) && !defined(RETROTTY_LIBRARY)
int appl_exit(RETROTTY_ATARI_ANY);
int appl_find(RETROTTY_ATARI_ANY);
int appl_init(RETROTTY_ATARI_ANY);
int appl_read(RETROTTY_ATARI_ANY);
int appl_write(RETROTTY_ATARI_ANY);
int appl_yield(RETROTTY_ATARI_ANY);
int evnt_button(RETROTTY_ATARI_ANY);
int evnt_keybd(RETROTTY_ATARI_ANY);
int evnt_mesag(RETROTTY_ATARI_ANY);
int evnt_mouse(RETROTTY_ATARI_ANY);
int evnt_multi(RETROTTY_ATARI_ANY);
int form_alert(RETROTTY_ATARI_ANY);
int form_center(RETROTTY_ATARI_ANY);
int form_dial(RETROTTY_ATARI_ANY);
int form_do(RETROTTY_ATARI_ANY);
int form_error(RETROTTY_ATARI_ANY);
int fsel_exinput(RETROTTY_ATARI_ANY);
int fsel_input(RETROTTY_ATARI_ANY);
int graf_growbox(RETROTTY_ATARI_ANY);
int graf_handle(RETROTTY_ATARI_ANY);
int graf_mkstate(RETROTTY_ATARI_ANY);
int graf_mouse(RETROTTY_ATARI_ANY);
int graf_shrinkbox(RETROTTY_ATARI_ANY);
int menu_bar(RETROTTY_ATARI_ANY);
int menu_icheck(RETROTTY_ATARI_ANY);
int menu_ienable(RETROTTY_ATARI_ANY);
int menu_register(RETROTTY_ATARI_ANY);
int menu_text(RETROTTY_ATARI_ANY);
int menu_tnormal(RETROTTY_ATARI_ANY);
int objc_change(RETROTTY_ATARI_ANY);
int objc_draw(RETROTTY_ATARI_ANY);
int objc_edit(RETROTTY_ATARI_ANY);
int objc_find(RETROTTY_ATARI_ANY);
int objc_offset(RETROTTY_ATARI_ANY);
int rsrc_free(RETROTTY_ATARI_ANY);
int rsrc_gaddr(RETROTTY_ATARI_ANY);
int rsrc_load(RETROTTY_ATARI_ANY);
int rsrc_obfix(RETROTTY_ATARI_ANY);
int shel_find(RETROTTY_ATARI_ANY);
int shel_read(RETROTTY_ATARI_ANY);
int shel_write(RETROTTY_ATARI_ANY);
int wind_calc(RETROTTY_ATARI_ANY);
int wind_close(RETROTTY_ATARI_ANY);
int wind_create(RETROTTY_ATARI_ANY);
int wind_delete(RETROTTY_ATARI_ANY);
int wind_find(RETROTTY_ATARI_ANY);
int wind_get(RETROTTY_ATARI_ANY);
int wind_open(RETROTTY_ATARI_ANY);
int wind_set(RETROTTY_ATARI_ANY);
int wind_update(RETROTTY_ATARI_ANY);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_ATARI_AES_H */
