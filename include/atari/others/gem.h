/* SPDX-License-Identifier: MIT */
/* GEMlib's name for <aes.h> and <vdi.h>. Its evnt_timer takes the time in one piece. */
#ifndef RETROTTY_ATARI_GEM_H
#define RETROTTY_ATARI_GEM_H

#include "aes.h"
#include "vdi.h"

#ifdef __cplusplus
extern "C" {
#endif

int retrotty_atari_evnt_timer_ms(unsigned long ms);

#ifdef __cplusplus
}
#endif

#define evnt_timer retrotty_atari_evnt_timer_ms

#endif /* RETROTTY_ATARI_GEM_H */
