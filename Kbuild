# SPDX-License-Identifier: GPL-2.0-only

subdir-ccflags-y += -I$(src)/include/uapi

obj-m += kernel/
