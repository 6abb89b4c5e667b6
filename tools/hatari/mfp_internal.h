/* SPDX-License-Identifier: MIT */
/* What the parts of the chip share. */
#ifndef HATARI_MFP_INTERNAL_H
#define HATARI_MFP_INTERNAL_H

#include "mfp.h"

/*
 * Under RSVE the owner's clock may tick only every third character. A schedule
 * may lag by this much and catch up, so that the average rate is right.
 */
#define MFP_LAG_NS	(400 * NS_PER_US)

static inline uint64_t mfp_char_time(const struct mfp *mfp)
{
	return mfp->options & MFP_UNPACED ? 0 : mfp->char_ns;
}

/* When the next character is due, if the one due at @due starts now. */
static inline uint64_t mfp_schedule(const struct mfp *mfp, uint64_t due)
{
	uint64_t lag = mfp->options & MFP_UNPACED ? 0 : MFP_LAG_NS;

	return (mfp->now - due > lag ? mfp->now - lag : due) + mfp_char_time(mfp);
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

/* mfp_output.c */
void mfp_format_changed(struct mfp *mfp);
void mfp_output_advance(struct mfp *mfp);
void mfp_output_byte(struct mfp *mfp, uint8_t byte);
void mfp_output_break(struct mfp *mfp, bool on);
void mfp_write_port_a(struct mfp *mfp, uint8_t value);

/* mfp_transmitter.c */
void mfp_tx_advance(struct mfp *mfp);
void mfp_write_tsr(struct mfp *mfp, uint8_t value);
void mfp_write_udr(struct mfp *mfp, uint8_t value);

/* mfp_receiver.c */
void mfp_rx_advance(struct mfp *mfp);
void mfp_rx_loop(struct mfp *mfp, struct wire_char c);
void mfp_write_rsr(struct mfp *mfp, uint8_t value);
uint8_t mfp_read_udr(struct mfp *mfp);

#endif /* HATARI_MFP_INTERNAL_H */
