/* SPDX-License-Identifier: MIT */
/* Each check gets a tidy session. main.c says what it shows, and for which paths. */
#ifndef HATARI_CHECKS_H
#define HATARI_CHECKS_H

#include "steps.h"

/* data.c, for either chip */
bool check_polling(struct session *s);
bool check_interrupts(struct session *s);
bool check_both_modes(struct session *s);
bool check_frames(struct session *s);
bool check_pacing(struct session *s);
bool check_all_ports(struct session *s);
bool check_mebibyte(struct session *s);

/* signals.c, for either chip */
bool check_start(struct session *s);
bool check_break_out(struct session *s);
bool check_outputs(struct session *s);
bool check_order(struct session *s);
bool check_levels(struct session *s);
bool check_ring(struct session *s);
bool check_snapshot(struct session *s);
bool check_resume(struct session *s);
bool check_unplug(struct session *s);

/* flow.c, for either chip */
bool check_port_obeys_cts(struct session *s);
bool check_guest_obeys_cts(struct session *s);
bool check_stopped(struct session *s);
bool check_guest_rts(struct session *s);
bool check_throttle(struct session *s);
bool check_exit(struct session *s);
bool check_exit_while_held(struct session *s);

/* mfp.c */
bool check_mfp_rates(struct session *s);
bool check_rsve(struct session *s);
bool check_rsve_detection(struct session *s);
bool check_complaints(struct session *s);
bool check_loopback(struct session *s);
bool check_mfp_break_in(struct session *s);
bool check_mfp_errors(struct session *s);
bool check_mfp_dcd(struct session *s);
bool check_mfp_cts(struct session *s);
bool check_no_ring(struct session *s);
bool check_reset(struct session *s);
/* The far end drives an MFP's pin, whose interrupts count in @counter. */
bool pin_interrupts(struct session *s, int line, unsigned int counter, int pin);

/* scc.c */
bool check_scc_rates(struct session *s);
bool check_fast_rates(struct session *s);
bool check_timer_c(struct session *s);
bool check_scc_break_in(struct session *s);
bool check_scc_errors(struct session *s);
bool check_scc_dcd(struct session *s);
bool check_scc_cts(struct session *s);
bool check_bus_mode(struct session *s);
bool check_scc_reset(struct session *s);

/* tos.c */
bool tos_runs_on(const char *machine);
bool check_bios(struct session *s);
bool check_bios_overflow(struct session *s);

#endif /* HATARI_CHECKS_H */
