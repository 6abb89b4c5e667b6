/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_UART_H
#define RETROTTY_TTY_UART_H

#include <linux/types.h>

struct tty_struct;

/**
 * struct rt_uart_info - what a uart_port says of itself
 * @fifo: size of its transmit FIFO
 * @is_8250: the 8250 driver runs it
 * @stock_divisor: that driver's own arithmetic programs its rate
 * @gpio_ri: RI is a GPIO
 */
struct rt_uart_info {
	u32 fifo;
	bool is_8250;
	bool stock_divisor;
	bool gpio_ri;
};

bool rt_uart_probe(struct tty_struct *tty, struct rt_uart_info *info);
bool rt_uart_rs485(struct tty_struct *tty);
bool rt_uart_in_break(struct tty_struct *tty);
bool rt_uart_tx_empty(struct tty_struct *tty);
void rt_uart_enable_ms(struct tty_struct *tty);

#endif
