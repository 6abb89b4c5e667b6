/* SPDX-License-Identifier: MIT */
/* Finding, opening and controlling a port, beyond what retrotty.h offers. */
#ifndef RT_PORT_H
#define RT_PORT_H

#include <stddef.h>
#include <stdint.h>

#include <retrotty.h>

/* How long a close waits for output that does not move, if it is held and if it is not */
#define RT_CLOSE_HELD_MS	1000
#define RT_CLOSE_STUCK_MS	30000

int rt_slot_path(unsigned int slot, char *path, size_t size);
/* 1 if RETROTTY_WIRING, or else the configuration, says so of that device; 0; or -EINVAL */
int rt_has_three_wires(const char *path);
/* Opens a tty as it is, without waiting. Returns the descriptor or a negative errno. */
int rt_open_tty(const char *path, int mode);
/* retrotty_open() by slot */
int rt_open_slot(unsigned int slot, const struct retrotty_claim *claim,
		 struct retrotty_port **port);

/* Returns the descriptor of one more reservation, or a negative errno. */
int rt_reserve(struct retrotty_port *port, const struct retrotty_claim *claim);

/*
 * Under an old system's reservation, output that has waited 5 s for a line that was
 * never asserted is named on standard error. Call this before giving up on it sooner.
 */
void rt_port_tell_if_held(struct retrotty_port *port);

/* The discipline's number; -ENOPKG if the module is missing or displaced. */
int rt_ldisc_number(void);
/* Puts the discipline on the open tty, unless it is there already. */
int rt_ldisc_attach(int fd, const char *path);

/*
 * An ioctl on the port's tty, which no signal ends or prolongs. Returns its
 * result, or a negative errno with a cause that says "cannot @what".
 */
int rt_ioctl(struct retrotty_port *port, unsigned long request, void *arg, const char *what);
/* The same for one that neither waits nor changes a setting, in one system call. */
int rt_ask(struct retrotty_port *port, unsigned long request, void *arg, const char *what);
/* And for one on the port's reservation */
int rt_ask_claim(struct retrotty_port *port, unsigned long request, uintptr_t arg, const char *what);

/* After the attached tty @fd has refused @rate: -ERANGE, with a cause that names the nearest. */
int rt_refuse_rate(int fd, uint32_t rate);

/* retrotty_write() by way of the reservation, which fails once the attach has ended. */
ssize_t rt_offer(struct retrotty_port *port, const void *buf, size_t len,
		 struct retrotty_write *outcome);

/* Within RT_POLL(): the answer depends on this port, which has a reservation. */
void rt_port_polled(struct retrotty_port *port);

#endif /* RT_PORT_H */
