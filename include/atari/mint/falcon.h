/* SPDX-License-Identifier: MIT */
/* The Falcon's ports need nothing beyond <osbind.h>. Its video, sound and DSP are absent. */
#include "../osbind.h"
