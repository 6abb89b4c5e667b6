// SPDX-License-Identifier: MIT
/* GEM's common calls. There is no GEM, so each fails with its own result for failure. */
#include <stddef.h>

#include <aes.h>
#include <mintbind.h>

#include "names.h"

#define FAILS(name, result) \
	RT_WEAK long name(void); \
	long name(void) { retrotty_atari_no_gem(#name, NULL); return result; }

FAILS(appl_exit, 0)
FAILS(appl_find, -1)
FAILS(appl_init, -1)
FAILS(appl_read, 0)
FAILS(appl_write, 0)
FAILS(evnt_button, 0)
FAILS(evnt_keybd, 0)
FAILS(evnt_mesag, 0)
FAILS(evnt_mouse, 0)
FAILS(evnt_multi, 0)
FAILS(form_center, 0)
FAILS(form_dial, 0)
FAILS(form_do, -1)
FAILS(form_error, 0)
FAILS(fsel_exinput, 0)
FAILS(fsel_input, 0)
FAILS(graf_growbox, 0)
FAILS(graf_handle, 0)
FAILS(graf_mkstate, 0)
FAILS(graf_mouse, 0)
FAILS(graf_shrinkbox, 0)
FAILS(menu_bar, 0)
FAILS(menu_icheck, 0)
FAILS(menu_ienable, 0)
FAILS(menu_register, -1)
FAILS(menu_text, 0)
FAILS(menu_tnormal, 0)
FAILS(objc_change, 0)
FAILS(objc_draw, 0)
FAILS(objc_edit, 0)
FAILS(objc_find, -1)
FAILS(objc_offset, 0)
FAILS(rsrc_free, 0)
FAILS(rsrc_gaddr, 0)
FAILS(rsrc_load, 0)
FAILS(rsrc_obfix, 0)
FAILS(shel_find, 0)
FAILS(shel_read, 0)
FAILS(shel_write, 0)
FAILS(wind_calc, 0)
FAILS(wind_close, 0)
FAILS(wind_create, -1)
FAILS(wind_delete, 0)
FAILS(wind_find, 0)
FAILS(wind_get, 0)
FAILS(wind_open, 0)
FAILS(wind_set, 0)
FAILS(wind_update, 0)
FAILS(v_bar, 0)
FAILS(v_circle, 0)
FAILS(v_clrwk, 0)
FAILS(v_clsvwk, 0)
FAILS(v_ellipse, 0)
FAILS(v_fillarea, 0)
FAILS(v_gtext, 0)
FAILS(v_hide_c, 0)
FAILS(v_opnvwk, 0)
FAILS(v_pline, 0)
FAILS(v_rbox, 0)
FAILS(v_rfbox, 0)
FAILS(v_show_c, 0)
FAILS(vq_extnd, 0)
FAILS(vq_key_s, 0)
FAILS(vq_mouse, 0)
FAILS(vqt_attributes, 0)
FAILS(vqt_extent, 0)
FAILS(vqt_fontinfo, 0)
FAILS(vr_recfl, 0)
FAILS(vro_cpyfm, 0)
FAILS(vrt_cpyfm, 0)
FAILS(vs_clip, 0)
FAILS(vsf_color, 0)
FAILS(vsf_interior, 0)
FAILS(vsf_perimeter, 0)
FAILS(vsf_style, 0)
FAILS(vsl_color, 0)
FAILS(vsl_type, 0)
FAILS(vsl_width, 0)
FAILS(vst_alignment, 0)
FAILS(vst_color, 0)
FAILS(vst_effects, 0)
FAILS(vst_font, 0)
FAILS(vst_height, 0)
FAILS(vst_point, 0)
FAILS(vswr_mode, 0)

/* An alert is often a program's only word of an error. No button is pressed. */
RT_WEAK long form_alert(int button, const char *text);
long form_alert(int button, const char *text)
{
	(void)button;
	retrotty_atari_no_gem("form_alert", text);
	return 0;
}

RT_WEAK long appl_yield(void);
long appl_yield(void)
{
	return !Syield();
}
