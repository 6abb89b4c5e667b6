/* SPDX-License-Identifier: MIT */
/* What all parts of the Mac interface share. */
#ifndef RT_MAC_H
#define RT_MAC_H

#include <Serial.h>

#include "internal.h"

#define RT_MAC_TICK_RATE	60
#define RT_MAC_SYSTEM_VERSION	0x0755
#define RT_MAC_STRING_MAX	255

/* Records the cause for retrotty_error() and gives @code. */
#define rt_mac_fail(code, ...) (rt_fail(0, __VA_ARGS__), (OSErr)(code))
/* The same for a refusal, which is also named on standard error. */
#define rt_mac_refuse(code, ...) rt_mac_told(rt_mac_fail(code, __VA_ARGS__))

/* Names the recorded cause on standard error if @err is one. */
static inline OSErr rt_mac_told(OSErr err)
{
	if (err)
		rt_tell();
	return err;
}

/* job.c: refuses a NULL. */
OSErr rt_mac_missing(const char *what);

/* channel.c: around each call of a routine of the program's. */
void rt_mac_enter_routine(void);
void rt_mac_leave_routine(void);

/* strings.c: the characters of a Pascal string */
struct rt_mac_text {
	const char *chars;
	size_t length;
};

/* Reads a Pascal string in any of its forms. NULL is the empty string. */
struct rt_mac_text rt_mac_text(const void *string);
/* Writes one, cut to 255 characters. @chars may lie in @string. */
void rt_mac_set_text(void *string, const char *chars, size_t length);

/* files.c */
bool rt_mac_is_file(short ref_num);
OSErr rt_mac_file_read(short ref_num, long *count, void *buffer);
OSErr rt_mac_file_write(short ref_num, long *count, const void *data);
OSErr rt_mac_file_close(short ref_num);

#endif /* RT_MAC_H */
