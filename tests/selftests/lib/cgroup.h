/* SPDX-License-Identifier: MIT */
/* A memory cgroup, to see what the kernel charges to a test. */
#ifndef SELFTESTS_CGROUP_H
#define SELFTESTS_CGROUP_H

#define CGROUP_DIR "/sys/fs/cgroup/retrotty-selftest"

/* Move this process into a fresh one. */
int cgroup_enter(void);

/* Bytes of kernel memory charged to it, to within a few hundred KiB; or -1. */
long cgroup_kernel_bytes(void);

/* Move back, and remove it. */
int cgroup_leave(void);

#endif
