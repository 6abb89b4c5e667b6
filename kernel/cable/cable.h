/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Two software 16550As wired as a null modem, under the real 8250 code.
 *
 * The model is lazy: it is brought up to date when a register that matters is
 * written, and by one timer set for the next moment a driver could notice.
 *
 * Lock order: either uart_port.lock, then cable_pair.lock.  Interrupts are
 * delivered with no lock held, so the two port locks never nest.
 */
#ifndef RETROTTY_CABLE_H
#define RETROTTY_CABLE_H

#include <linux/hrtimer.h>
#include <linux/ioport.h>
#include <linux/irq_work.h>
#include <linux/kfifo.h>
#include <linux/serial_8250.h>
#include <linux/serial_reg.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#define CABLE_ENDS		2
#define CABLE_FIFO_SIZE		16
#define CABLE_NAME_MAX		32
#define CABLE_CLOCK_DEFAULT	1843200
#define CABLE_CLOCK_MIN		153600	/* the serial core wants 9600 baud */
#define CABLE_CLOCK_MAX		128000000

/**
 * struct cable_format - the frame that LCR and the divisor describe
 * @frame_ns: length of a frame with its stop bits
 * @bit_ns: length of a bit
 * @rate: bits a second, rounded
 * @data_bits: 5 to 8
 * @stop_halves: stop bits, times two
 * @parity: 'N', 'O', 'E', 'M' or 'S'
 */
struct cable_format {
	u64 frame_ns;
	u64 bit_ns;
	u32 rate;
	u8 data_bits;
	u8 stop_halves;
	char parity;
};

/**
 * struct cable_tx - a transmitter
 * @fifo: bytes that wait for the shift register
 * @format: the format that the current frame started with
 * @start: when the current or last frame began
 * @done: when it ends
 * @sent: frames finished
 * @byte: the current frame's data
 * @traced: how many of its bits the receiver has been shown
 * @level: the last bit shown, before a break is applied
 * @shifting: a frame is under way
 * @backlog: the driver has more, and waits only for the THRE interrupt
 * @thre: that interrupt is latched
 */
struct cable_tx {
	DECLARE_KFIFO(fifo, u8, CABLE_FIFO_SIZE);
	struct cable_format format;
	ktime_t start;
	ktime_t done;
	u64 sent;
	u8 byte;
	u8 traced;
	bool level;
	bool shifting;
	bool backlog;
	bool thre;
};

enum cable_rx_state {
	CABLE_RX_IDLE,		/* waiting for a falling edge */
	CABLE_RX_FRAME,		/* sampling bits */
	CABLE_RX_LOW,		/* no stop bit: this may be a break */
};

struct cable_char {
	u8 byte;
	u8 errors;		/* UART_LSR_* */
};

/**
 * struct cable_rx - a receiver
 * @fifo: received characters.  The sender waits once there are
 *	  %CABLE_FIFO_SIZE, but one slow frame can read as several.
 * @timeout_at: when the character time-out expires
 * @start: the falling edge that began the frame being sampled
 * @fell: the last falling edge
 * @state: what the sampler is doing
 * @bits: the samples so far, the start bit lowest
 * @sampled: how many there are
 * @damaged: characters in @fifo whose errors LSR has yet to show
 * @injected: errors for the next character
 * @head_seen: LSR has shown the errors of the first character
 * @level: the line now
 * @timed_out: the time-out interrupt is latched
 */
struct cable_rx {
	DECLARE_KFIFO(fifo, struct cable_char, 2 * CABLE_FIFO_SIZE);
	ktime_t timeout_at;
	ktime_t start;
	ktime_t fell;
	enum cable_rx_state state;
	u16 bits;
	u8 sampled;
	u8 damaged;
	u8 injected;
	bool head_seen;
	bool level;
	bool timed_out;
};

/**
 * struct cable_port - what makes an end a tty
 * @uart: the port as the 8250 code sees it.  Its device is the tty's parent,
 *	  which udev takes the name from.
 * @ops: the 8250's, but for set_termios
 * @window: unused addresses for the 8250 code to reserve
 * @evict: wakes TIOCMIWAIT sleepers during removal
 * @irq: the software interrupt
 * @has_parity: false makes the driver clear PARENB; read without a lock
 */
struct cable_port {
	struct uart_8250_port uart;
	struct uart_ops ops;
	struct resource window;
	struct delayed_work evict;
	int irq;
	bool has_parity;
};

/**
 * struct cable_end - one UART; the pair's lock guards all but @port
 * @pair: the cable
 * @peer: its other end
 * @port: its tty
 * @tx: the transmitter
 * @rx: the receiver
 * @format: decoded from @lcr, @divisor and the clock
 * @divisor: the divisor latch
 * @ier: interrupt enable register
 * @fcr: FIFO control register, its lasting bits
 * @lcr: line control register
 * @mcr: modem control register
 * @msr: modem status register
 * @scr: scratch register
 * @inverted: UART_MSR_* inputs that are the opposite of what the peer drives
 * @letter: 'a' or 'b'
 */
struct cable_end {
	struct cable_pair *pair;
	struct cable_end *peer;
	struct cable_port port;
	struct cable_tx tx;
	struct cable_rx rx;
	struct cable_format format;
	u16 divisor;
	u8 ier;
	u8 fcr;
	u8 lcr;
	u8 mcr;
	u8 msr;
	u8 scr;
	u8 inverted;
	char letter;
};

/**
 * struct cable_pair - a cable
 * @lock: guards the fields after @name, and both UARTs
 * @timer: runs the pair at its next event
 * @irq_work: runs the pair as soon as the caller's port lock is released
 * @name: the configfs directory's name
 * @ends: the UARTs
 * @armed_for: when @timer expires, or KTIME_MAX
 * @clock: the UARTs' input clock in Hz
 * @paced: frames take time
 * @running: a CPU is in cable_pair_run(), and will see any change
 * @dead: the pair is being removed
 */
struct cable_pair {
	spinlock_t lock;	/* see above */
	struct hrtimer timer;
	struct irq_work irq_work;
	char name[CABLE_NAME_MAX + 1];
	struct cable_end ends[CABLE_ENDS];
	ktime_t armed_for;
	u32 clock;
	bool paced;
	bool running;
	bool dead;
};

/* The end at the other side of @end's data wires, if they are connected. */
static inline struct cable_end *cable_partner(struct cable_end *end)
{
	if (end->mcr & UART_MCR_LOOP)
		return end;
	return end->peer->mcr & UART_MCR_LOOP ? NULL : end->peer;
}

static inline unsigned int cable_fifo_depth(const struct cable_end *end)
{
	return end->fcr & UART_FCR_ENABLE_FIFO ? CABLE_FIFO_SIZE : 1;
}

/* The driver enables the receive interrupt for as long as the port is open. */
static inline bool cable_listening(const struct cable_end *end)
{
	return end->ier & UART_IER_RDI;
}

/* format.c */
void cable_format_update(struct cable_end *end);
bool cable_format_agrees(const struct cable_format *a,
			 const struct cable_format *b);
unsigned int cable_format_stop_bit(const struct cable_format *format);
u8 cable_format_data(const struct cable_format *format, unsigned int value);
u16 cable_format_encode(const struct cable_format *format, u8 byte);

/* transmitter.c: call with the pair's lock held */
void cable_tx_write(struct cable_end *end, u8 byte);
void cable_tx_clear(struct cable_end *end);
void cable_tx_trace(struct cable_end *end, ktime_t until);
void cable_tx_drive(struct cable_end *end, ktime_t when);
void cable_tx_advance(struct cable_end *end, ktime_t now);
ktime_t cable_tx_deadline(struct cable_end *end);
u8 cable_tx_status(struct cable_end *end);

/* receiver.c: call with the pair's lock held */
void cable_rx_put(struct cable_end *end, u8 byte, u8 errors, ktime_t when);
void cable_rx_sample(struct cable_end *end, ktime_t until);
void cable_rx_edge(struct cable_end *end, bool level, ktime_t when);
ktime_t cable_rx_next_char(const struct cable_end *end);
void cable_rx_advance(struct cable_end *end, ktime_t now);
ktime_t cable_rx_deadline(struct cable_end *end);
bool cable_rx_full(struct cable_end *end);
unsigned int cable_rx_until_trigger(struct cable_end *end);
u8 cable_rx_interrupt(struct cable_end *end);
u8 cable_rx_read_status(struct cable_end *end);
u8 cable_rx_read(struct cable_end *end);
void cable_rx_clear(struct cable_end *end);

/* modem.c: cable_modem_update() needs the pair's lock, the others take it */
void cable_modem_update(struct cable_end *end);
void cable_modem_ring(struct cable_end *end, bool up);
void cable_modem_invert(struct cable_end *end, u8 line, unsigned int times);

/* registers.c: cable_pending() needs the pair's lock, the others take it */
u8 cable_pending(struct cable_end *end);
u8 cable_register_read(struct cable_end *end, unsigned int offset);
void cable_register_write(struct cable_end *end, unsigned int offset, u8 value);

/* pair.c */
int cable_pair_create(struct cable_pair *pair, const char *name);
void cable_pair_destroy(struct cable_pair *pair);
void cable_pair_set_clock(struct cable_pair *pair, u32 clock);
void cable_pair_run(struct cable_pair *pair);
ktime_t cable_pair_advance(struct cable_pair *pair);
void cable_pair_changed(struct cable_pair *pair);
ktime_t cable_pair_enter(struct cable_pair *pair) __acquires(&pair->lock);
void cable_pair_leave(struct cable_pair *pair) __releases(&pair->lock);

/* port.c */
int cable_ports_init(void);
void cable_ports_exit(void);
int cable_port_add(struct cable_end *end);
void cable_port_remove(struct cable_end *end);
void cable_port_free(struct cable_end *end);
void cable_port_set_clock(struct cable_end *end, u32 clock);

/* configfs.c */
int cable_configfs_init(void);
void cable_configfs_exit(void);

#endif
