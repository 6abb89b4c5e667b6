/* SPDX-License-Identifier: MIT */
/* Short forms of the calls on Input() and Output(). */
#ifndef RETROTTY_AMIGA_DOS_STDIO_H
#define RETROTTY_AMIGA_DOS_STDIO_H

#define ReadChar()		FGetC(Input())
#define WriteChar(c)		FPutC(Output(), (c))
#define UnReadChar(c)		UnGetC(Input(), (c))
#define ReadChars(buffer, n)	FRead(Input(), (buffer), 1, (n))
#define ReadLn(buffer, size)	FGets(Input(), (buffer), (size))
#define WriteStr(text)		FPuts(Output(), (text))

#define ENDSTREAMCH		(-1)

#endif /* RETROTTY_AMIGA_DOS_STDIO_H */
