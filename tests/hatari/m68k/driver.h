/* SPDX-License-Identifier: MIT */
/* Between the agent and its driver, which is bare.c or bios.c */
#ifndef HATARI_DRIVER_H
#define HATARI_DRIVER_H

#include "../agent.h"

/* In what port_get() returns, beside the status in bits 15 to 8 and the data */
#define PORT_DAMAGED 0x10000

void driver_start(void);
unsigned int driver_serve(enum agent_port port, unsigned int request, unsigned int a,
			  unsigned int b);
unsigned int frames(void);

/* Each get returns -1 if nothing has come. */
int midi_get(void);
void midi_put(unsigned int byte);
int port_get(enum agent_port port);
void port_put(enum agent_port port, unsigned int byte);

int port_is_ready(enum agent_port port, int needs_cts);
unsigned int port_data_mask(enum agent_port port);
void port_use_interrupts(enum agent_port port, int transmitter, int on);
void port_hang_up(enum agent_port port);

/* What the agent provides, for interrupts */
void agent_count(unsigned int vector);
void agent_note_status(enum agent_port port, unsigned int rr0);
void agent_send(enum agent_port port);
void agent_receive(enum agent_port port);

/* What the start-up code calls */
int agent_main(void);

#endif /* HATARI_DRIVER_H */
