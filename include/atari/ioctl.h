/* SPDX-License-Identifier: MIT */
/* MiNTLib's ioctl(), which takes the codes of Fcntl. */
#ifndef RETROTTY_ATARI_IOCTL_H
#define RETROTTY_ATARI_IOCTL_H

#include "osbind.h"
#include "retrotty-atari-sgtty.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * @fd is a descriptor from open() or a handle from Fopen. A request that is not MiNT's
 * goes to Linux. @narrow: the argument's LONGs have 32 bits. A failure is -1, with errno.
 */
int retrotty_atari_ioctl(int fd, unsigned long request, long argument, int narrow);

#ifndef RETROTTY_LEGACY
int gtty(int fd, struct sgttyb *modes) RETROTTY_SYMBOL(retrotty_atari_gtty);
int stty(int fd, const struct sgttyb *modes) RETROTTY_SYMBOL(retrotty_atari_stty);
#endif

#ifdef __cplusplus
}
#endif

#define ioctl(fd, request, argument) \
	retrotty_atari_ioctl(fd, request, (long)(argument), RETROTTY_ATARI_NARROW(argument))

#endif /* RETROTTY_ATARI_IOCTL_H */
