/* SPDX-License-Identifier: MIT */
/* A TOS program's header. All that follows it runs at any address. */

	.section .header, "a"
	.word	0x601a
	.long	text_size
	.fill	22, 1, 0

	.section .note.GNU-stack, "", @progbits
