/* SPDX-License-Identifier: MIT */
/* What the parts of the chip share. */
#ifndef HATARI_MFP_INTERNAL_H
#define HATARI_MFP_INTERNAL_H

#include "mfp.h"

static inline uint64_t mfp_char_time(const struct mfp *mfp)
{
	return mfp->options & MFP_UNPACED ? 0 : mfp->char_ns;
}

/* When the next character is due, if the one due at @due starts now. */
static inline uint64_t mfp_schedule(const struct mfp *mfp, uint64_t due)
{
	return mfp->options & MFP_UNPACED ? mfp->now : wire_schedule(mfp->now, due, mfp->char_ns);
}

static inline bool mfp_looped(const struct mfp *mfp)
{
	return (mfp->reg[MFP_TSR] & TSR_LOOPBACK) == TSR_LOOPBACK;
}

static inline bool mfp_synchronous(const struct mfp *mfp)
{
	return !(mfp->reg[MFP_UCR] & UCR_STOP);
}

static inline uint8_t mfp_word(const struct mfp *mfp, uint8_t byte)
{
	return byte & 0xff >> (8 - mfp->format.data_bits);
}

/* mfp.c */
bool mfp_enabled(const struct mfp *mfp, enum mfp_channel channel);
void mfp_raise(const struct mfp *mfp, enum mfp_channel channel);

/* mfp_format.c */
void mfp_format_changed(struct mfp *mfp);

/* mfp_transmitter.c */
void mfp_tx_advance(struct mfp *mfp);
void mfp_write_tsr(struct mfp *mfp, uint8_t value);
void mfp_write_udr(struct mfp *mfp, uint8_t value);

/* mfp_receiver.c */
void mfp_rx_advance(struct mfp *mfp);
void mfp_rx_announce(struct mfp *mfp);
void mfp_rx_loop(struct mfp *mfp, struct wire_char c);
void mfp_write_rsr(struct mfp *mfp, uint8_t value);
uint8_t mfp_read_udr(struct mfp *mfp);

#endif /* HATARI_MFP_INTERNAL_H */
