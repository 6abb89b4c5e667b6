/* SPDX-License-Identifier: MIT */
/* The values of io_Error that all devices share. */
#ifndef RETROTTY_AMIGA_EXEC_ERRORS_H
#define RETROTTY_AMIGA_EXEC_ERRORS_H

#define IOERR_OPENFAIL		(-1)
#define IOERR_ABORTED		(-2)
#define IOERR_NOCMD		(-3)
#define IOERR_BADLENGTH		(-4)
#define IOERR_BADADDRESS	(-5)
#define IOERR_UNITBUSY		(-6)
#define IOERR_SELFTEST		(-7)

#endif /* RETROTTY_AMIGA_EXEC_ERRORS_H */
