/* SPDX-License-Identifier: MIT */
/* Each check gets a tidy session. main.c says what it shows, and for which paths. */
#ifndef HATARI_CHECKS_H
#define HATARI_CHECKS_H

#include "hardware.h"
#include "session.h"

#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))

/* How long nothing must happen, where that is the point */
#define QUIET_MS 200

/* data.c */
bool check_polling(struct session *s);
bool check_interrupts(struct session *s);
bool check_both_modes(struct session *s);
bool check_rates(struct session *s);
bool check_frames(struct session *s);
bool check_rsve(struct session *s);
bool check_rsve_detection(struct session *s);
bool check_complaints(struct session *s);
bool check_pacing(struct session *s);
bool check_loopback(struct session *s);

/* signals.c */
bool check_break_out(struct session *s);
bool check_break_in(struct session *s);
bool check_outputs(struct session *s);
bool check_order(struct session *s);
bool check_dcd(struct session *s);
bool check_cts(struct session *s);
bool check_ri(struct session *s);
bool check_errors(struct session *s);
bool check_reset(struct session *s);
bool check_snapshot(struct session *s);
bool check_unplug(struct session *s);

/* flow.c */
bool check_port_obeys_cts(struct session *s);
bool check_guest_obeys_cts(struct session *s);
bool check_stopped(struct session *s);
bool check_guest_rts(struct session *s);
bool check_throttle(struct session *s);
bool check_exit(struct session *s);
bool check_exit_while_held(struct session *s);

#endif /* HATARI_CHECKS_H */
