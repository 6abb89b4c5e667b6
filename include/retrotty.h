/* SPDX-License-Identifier: MIT */
/*
 * libretrotty: the native interface.
 *
 * A call that fails returns a negative errno and leaves a readable cause for
 * retrotty_error(). Any thread may use a port; only retrotty_close() must not
 * overlap with another call on it.
 */
#ifndef RETROTTY_H
#define RETROTTY_H

#include <stddef.h>
#include <sys/types.h>

#include <linux/retrotty.h>

#ifdef __cplusplus
extern "C" {
#endif

struct retrotty_port;

/**
 * retrotty_error() - why the calling thread's last failed call failed
 *
 * The Atari, Mac and Amiga calls leave their causes here too.
 *
 * Return: one line of text, valid until this thread's next call.
 */
const char *retrotty_error(void);

/**
 * retrotty_port_path() - find the device that a name stands for
 * @name: a path; a name below /dev or /dev/retrotty ("ttyS0", "cable0a"); or
 *	MODEM1, MODEM2, SERIAL1, SERIAL2 or AUX in any letter case
 * @path: receives the path
 * @size: size of @path
 *
 * Return: 0 or a negative errno. The device need not exist.
 */
int retrotty_port_path(const char *name, char *path, size_t size);

/**
 * retrotty_open() - open a port and attach the discipline if need be
 * @name: as for retrotty_port_path()
 * @claim: the reservation to make, or NULL for none; reading needs one
 * @port: receives the port
 *
 * Never waits for carrier.
 *
 * Return: 0; -ENOENT, no such port; -ENOPKG, the module is not loaded; -EACCES,
 * not permitted; -EBUSY, in use; or another negative errno.
 */
int retrotty_open(const char *name, const struct retrotty_claim *claim,
		  struct retrotty_port **port);

/**
 * retrotty_close() - end the reservation and close the port
 * @port: the port, or NULL
 */
void retrotty_close(struct retrotty_port *port);

/**
 * retrotty_fd() - the tty's descriptor, which is non-blocking
 * @port: the port
 *
 * Return: a descriptor for poll() and the ioctls. It belongs to @port.
 */
int retrotty_fd(const struct retrotty_port *port);

/**
 * retrotty_claim_fd() - the reservation's descriptor
 * @port: the port
 *
 * Return: a descriptor that polls as &struct retrotty_claim says, or -1 without
 * a reservation. It belongs to @port.
 */
int retrotty_claim_fd(const struct retrotty_port *port);

/**
 * retrotty_path() - the device that was opened
 * @port: the port
 *
 * Return: its path, which belongs to @port.
 */
const char *retrotty_path(const struct retrotty_port *port);

/**
 * retrotty_read() - read up to an error, a terminator or a time-out
 * @port: a port with a reservation for reading
 * @request: what to read; receives the outcome
 *
 * Return: the number of bytes stored, or a negative errno.
 */
ssize_t retrotty_read(struct retrotty_port *port, struct retrotty_read *request);

/**
 * retrotty_write() - queue as many bytes as fit, without waiting
 * @port: the port
 * @buf: the bytes
 * @len: how many
 *
 * Return: the number queued, which may be 0, or a negative errno.
 */
ssize_t retrotty_write(struct retrotty_port *port, const void *buf, size_t len);

/*
 * Each of these is the ioctl of the same name in <linux/retrotty.h>, and returns
 * what that returns or a negative errno.
 */
int retrotty_get_config(struct retrotty_port *port, struct retrotty_config *config);
int retrotty_set_config(struct retrotty_port *port, struct retrotty_config *config);
int retrotty_get_status(struct retrotty_port *port, struct retrotty_status *status);
int retrotty_set_lines(struct retrotty_port *port, unsigned int mask, unsigned int values);
int retrotty_set_break(struct retrotty_port *port, enum retrotty_break_mode mode,
		       unsigned int duration_us);
int retrotty_flush(struct retrotty_port *port, unsigned int directions);
int retrotty_drain(struct retrotty_port *port, int timeout_ms);
int retrotty_watch(struct retrotty_port *port, const struct retrotty_watch *watch);
int retrotty_hook(struct retrotty_port *port, const struct retrotty_hook *hook);

/**
 * retrotty_take_errors() - read and clear latched conditions
 * @port: the port
 * @mask: RETROTTY_ERR_* bits
 *
 * Return: those of @mask that were set, or a negative errno.
 */
int retrotty_take_errors(struct retrotty_port *port, unsigned int mask);

/**
 * retrotty_parse_settings() - turn words such as "115200 8N1 rtscts" into fields
 * @text: a rate, a frame, handshakes and 3-wire or 7-wire, each optional, in any
 *	order and letter case. retrotty(1) has their other spellings, such as
 *	"9600,N,8,1" and "cs7 parenb", some of which name only a part of the frame.
 * @config: the named fields and their bits in &retrotty_config.set are changed
 *
 * The handshakes are none, xonxoff, rtscts and dtrdsr, and the one-way forms
 * ixon, ixoff, cts, rts, dsr and dtr. Together they replace the port's. A @text
 * that only turns some off, as "-crtscts" does, takes them out of @config's.
 *
 * Return: 0, or -EINVAL with @config unchanged.
 */
int retrotty_parse_settings(const char *text, struct retrotty_config *config);

#define RETROTTY_SETTINGS_MAX	64

/**
 * retrotty_format_settings() - the reverse of retrotty_parse_settings()
 * @config: complete settings
 * @text: receives the words
 * @size: size of @text; RETROTTY_SETTINGS_MAX is always enough
 *
 * Return: @text.
 */
char *retrotty_format_settings(const struct retrotty_config *config, char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_H */
