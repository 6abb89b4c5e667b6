/* SPDX-License-Identifier: MIT */
/*
 * Fcntl in pre-standard C. Only a macro can see that a result goes to an int, but a
 * program may also declare or define Fcntl itself. So the macro acts if the last
 * argument is a code, by its name or in parentheses, and leaves all else as it was.
 */
#ifndef RETROTTY_ATARI_FCNTL_H
#define RETROTTY_ATARI_FCNTL_H

#pragma GCC system_header

#define RETROTTY_ATARI_CODE_FIONREAD ()
#define RETROTTY_ATARI_CODE_FIONWRITE ()
#define RETROTTY_ATARI_CODE_TIONOTSEND ()
#define RETROTTY_ATARI_CODE_TIOCOUTQ ()
#define RETROTTY_ATARI_CODE_TIOCIBAUD ()
#define RETROTTY_ATARI_CODE_TIOCOBAUD ()
#define RETROTTY_ATARI_CODE_TIOCGFLAGS ()
#define RETROTTY_ATARI_CODE_TIOCBUFFER ()
#define RETROTTY_ATARI_CODE_TIOCERROR ()
#define RETROTTY_ATARI_CODE_TIOCCTLMAP ()
#define RETROTTY_ATARI_CODE_TIOCCTLGET ()
#define RETROTTY_ATARI_CODE_TIOCCTLSET ()
#define RETROTTY_ATARI_CODE_TIOCMGET ()
#define RETROTTY_ATARI_CODE_TIOCFLUSH ()
#define RETROTTY_ATARI_CODE_0x4601 ()
#define RETROTTY_ATARI_CODE_0x4602 ()

#define RETROTTY_ATARI_THIRD(first, second, third, ...) third
#define RETROTTY_ATARI_CHOOSE(...) RETROTTY_ATARI_THIRD(__VA_ARGS__)
#define RETROTTY_ATARI_PUSH(...) ~, ~
/* Gives @yes if @text starts with a parenthesis, else @no. */
#define RETROTTY_ATARI_IF_OPEN(text, yes, no) \
	RETROTTY_ATARI_CHOOSE(RETROTTY_ATARI_PUSH text, yes, no, ~)

#define RETROTTY_ATARI_BY_VALUE(code) RETROTTY_ATARI_CALL
#define RETROTTY_ATARI_BY_NAME(code) \
	RETROTTY_ATARI_IF_OPEN(RETROTTY_ATARI_CODE_##code, RETROTTY_ATARI_CALL, RETROTTY_ATARI_KEEP)
#define RETROTTY_ATARI_FORM(code) \
	RETROTTY_ATARI_IF_OPEN(code, RETROTTY_ATARI_BY_VALUE, RETROTTY_ATARI_BY_NAME)(code)
#define RETROTTY_ATARI_APPLY(form, ...) form(__VA_ARGS__)
#define RETROTTY_ATARI_SELECT(code, ...) \
	RETROTTY_ATARI_APPLY(RETROTTY_ATARI_FORM(code), __VA_ARGS__)

#define RETROTTY_ATARI_KEEP(...) Fcntl(__VA_ARGS__)
#ifdef RETROTTY_MINT_TIOCFLUSH
#define RETROTTY_ATARI_CALL RETROTTY_ATARI_FCNTL
#else
#define RETROTTY_ATARI_CALL(handle, special, code) \
	(RETROTTY_ATARI_NARROW(special) ? \
	 retrotty_atari_fcntl_32(handle, (long)(special), code, 0) : Fcntl(handle, special, code))
#endif

#define Fcntl(...) RETROTTY_ATARI_SELECT(RETROTTY_ATARI_THIRD(__VA_ARGS__, , , ~), __VA_ARGS__)

#endif /* RETROTTY_ATARI_FCNTL_H */
