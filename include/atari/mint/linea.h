/* SPDX-License-Identifier: MIT */
/* There is no Line-A. Serial files include this for their program's other parts. */
