/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the supported kernels. */
#ifndef RETROTTY_COMPAT_H
#define RETROTTY_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/types.h>
#include <linux/version.h>
#include <linux/workqueue.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
/* A macro, because a stable kernel may have gained the function. */
#define hrtimer_setup(timer, callback, clock, mode)			\
	({ hrtimer_init(timer, clock, mode); (timer)->function = callback; })
#endif

/* The arguments of uart_port.serial_in and serial_out. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define uart_offset_t	int
#define uart_value_t	int
#else
#define uart_offset_t	unsigned int
#define uart_value_t	u32
#endif

/* Exported, but declared in a header that only the kernel's tree has. */
struct tty_struct;
int tty_check_change(struct tty_struct *tty);

/* The arguments of tty_ldisc_ops.receive_buf2 and lookahead_buf. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define ldisc_flag_t		char
#define ldisc_count_t		int
#define ldisc_lookahead_t	unsigned int
#else
#define ldisc_flag_t		u8
#define ldisc_count_t		size_t
#define ldisc_lookahead_t	size_t
#endif

/* New in 6.8 and in some stable kernels, so net/genetlink.h has to come first. */
#ifndef GENL_MCAST_CAP_NET_ADMIN
#define GENL_MCAST_CAP_NET_ADMIN	GENL_UNS_ADMIN_PERM
#endif

/* The queue on which the tty core runs its flip buffers. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 19, 0)
#define tty_flip_wq(port)	((void)(port), system_unbound_wq)
#elif LINUX_VERSION_CODE < KERNEL_VERSION(7, 1, 0)
#define tty_flip_wq(port)	((void)(port), system_dfl_wq)
#else
#define tty_flip_wq(port)	(READ_ONCE((port)->buf.flip_wq) ?: system_dfl_wq)
#endif

/* For the drivers in tests/drivers: the level that tty_port_operations.dtr_rts is given, */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define tty_level_t		int
#else
#define tty_level_t		bool
#endif

/* the result of tty_operations.write, */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define tty_written_t		int
#else
#define tty_written_t		ssize_t
#endif

/* and the serial core's transmit queue. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 10, 0)
#define uart_fifo_len(uport)	uart_circ_chars_pending(&(uport)->state->xmit)
#define uart_fifo_get(uport, byte)						\
	(uart_fifo_len(uport) &&						\
	 (*(byte) = (uport)->state->xmit.buf[(uport)->state->xmit.tail],	\
	  uart_xmit_advance(uport, 1), true))
#else
#define uart_fifo_len(uport)	kfifo_len(&(uport)->state->port.xmit_fifo)
#endif

/* Up to here a queue is per CPU by default, whether or not the flag exists. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 19, 0)
#define WQ_PERCPU		0
#endif

#endif
