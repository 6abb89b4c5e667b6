/* SPDX-License-Identifier: MIT */
/* There is no screen: a requester's text goes to standard error, and the answer is no. */
#ifndef RETROTTY_AMIGA_CLIB_INTUITION_PROTOS_H
#define RETROTTY_AMIGA_CLIB_INTUITION_PROTOS_H

#include <stdarg.h>

#include <exec/calls.h>
#include <intuition/intuition.h>

RETROTTY_AMIGA_CALL(BOOL, AutoRequest, auto_request, (void *window, const struct IntuiText *body,
		    const void *yes, const void *no, ULONG yes_flags, ULONG no_flags, LONG width,
		    LONG height));
RETROTTY_AMIGA_CALL(BOOL, DisplayAlert, display_alert,
		    (ULONG number, const void *lines, LONG height));
RETROTTY_AMIGA_CALL(void, CurrentTime, current_time, (void *seconds, void *microseconds));
RETROTTY_AMIGA_VARIADIC(LONG, EasyRequest,
			(void *window, const struct EasyStruct *easy, void *flags, ...));

/* For EasyRequest() */
RETROTTY_AMIGA_EXTERN LONG retrotty_amiga_request(const struct EasyStruct *easy, va_list values);

#ifdef RETROTTY_AMIGA_REDECLARABLE
#pragma GCC system_header
#define AutoRequest(...) RETROTTY_CALL(AutoRequest, __VA_ARGS__)
#define CurrentTime(...) RETROTTY_CALL(CurrentTime, __VA_ARGS__)
#define DisplayAlert(...) RETROTTY_CALL(DisplayAlert, __VA_ARGS__)
#endif

#endif /* RETROTTY_AMIGA_CLIB_INTUITION_PROTOS_H */
