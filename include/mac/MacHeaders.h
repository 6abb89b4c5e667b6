/* SPDX-License-Identifier: MIT */
/*
 * Stands for the precompiled header of THINK C and CodeWarrior. A program that
 * relied on it is compiled with -include MacHeaders.h.
 */
#ifndef RETROTTY_MAC_MACHEADERS_H
#define RETROTTY_MAC_MACHEADERS_H

#include "Serial.h"
#include "Strings.h"
#include "ToolUtils.h"

/* Only THINK C had the low-memory globals as variables, and thePort outside qd. */
#ifdef THINK_C
#include "LoMem.h"
extern GrafPtr thePort;
#endif

#endif /* RETROTTY_MAC_MACHEADERS_H */
