/* SPDX-License-Identifier: MIT */
/* The Unix calls that THINK C and CodeWarrior imitated. */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
