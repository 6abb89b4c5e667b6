/* SPDX-License-Identifier: MIT */
/* What the parts of the SCC share. The names of bits are the data sheet's. */
#ifndef HATARI_SCC_INTERNAL_H
#define HATARI_SCC_INTERNAL_H

#include "scc.h"

#define WR1_STATUS_IE		0x01
#define WR1_TX_IE		0x02
#define WR1_PARITY_SPECIAL	0x04
#define WR1_RX_MODE		0x18
#define WR1_RX_FIRST		0x08
#define WR1_RX_ALL		0x10

#define WR3_ENABLE		0x01
#define WR3_AUTO_ENABLES	0x20

#define WR4_PARITY		0x01
#define WR4_EVEN		0x02
#define WR4_STOP		0x0c	/* none: synchronous */

#define WR5_RTS			0x02
#define WR5_ENABLE		0x08
#define WR5_BREAK		0x10
#define WR5_DTR			0x80

#define WR14_ENABLE		0x01
#define WR14_FROM_PCLK		0x02
#define WR14_LOOPBACK		0x10

/* WR15 has the same places for those that can interrupt. 1 is asserted. */
#define RR0_RX_AVAILABLE	0x01
#define RR0_ZERO_COUNT		0x02
#define RR0_TX_EMPTY		0x04
#define RR0_DCD			0x08
#define RR0_SYNC		0x10	/* the Atari has DSR on this pin */
#define RR0_CTS			0x20
#define RR0_UNDERRUN		0x40
#define RR0_BREAK		0x80

#define RR1_ALL_SENT		0x01
#define RR1_RESIDUE		0x06
#define RR1_PARITY		0x10
#define RR1_OVERRUN		0x20
#define RR1_FRAMING		0x40

static inline bool scc_looped(const struct scc_channel *ch)
{
	return ch->wr[SCC_GENERATOR] & WR14_LOOPBACK;
}

/* Under auto enables, CTS lets the transmitter work and DCD the receiver. */
static inline bool scc_allowed_by(const struct scc_channel *ch, uint8_t line)
{
	return !(ch->wr[SCC_RECEIVE] & WR3_AUTO_ENABLES) || scc_looped(ch) ||
	       ch->status.lines & line;
}

/* scc_format.c */
void scc_format_changed(struct scc_channel *ch);
uint8_t scc_rx_word(const struct scc_channel *ch, uint8_t byte);
uint8_t scc_tx_word(const struct scc_channel *ch, uint8_t byte);

/* scc_transmitter.c */
void scc_tx_advance(struct scc_channel *ch);
void scc_tx_write(struct scc_channel *ch, uint8_t value);
void scc_tx_acknowledge(struct scc_channel *ch);
void scc_tx_reset(struct scc_channel *ch);

/* scc_receiver.c */
void scc_rx_advance(struct scc_channel *ch);
void scc_rx_loop(struct scc_channel *ch, uint8_t byte);
uint8_t scc_rx_read(struct scc_channel *ch);
uint8_t scc_rx_errors(const struct scc_channel *ch);
bool scc_rx_special(const struct scc_channel *ch);
bool scc_rx_pending(const struct scc_channel *ch);
void scc_rx_await_first(struct scc_channel *ch);
void scc_rx_clear_errors(struct scc_channel *ch);
void scc_rx_reset(struct scc_channel *ch);

/* scc_status.c */
void scc_status_advance(struct scc_channel *ch);
uint8_t scc_status_read(const struct scc_channel *ch);
void scc_status_acknowledge(struct scc_channel *ch);

#endif /* HATARI_SCC_INTERNAL_H */
