/* SPDX-License-Identifier: MIT */
#ifndef HATARI_BIOS_H
#define HATARI_BIOS_H

/* What bios_start.S provides. Each takes the call's number and arguments, as seven words. */
int bios(const short *words);
int xbios(const short *words);

#endif /* HATARI_BIOS_H */
