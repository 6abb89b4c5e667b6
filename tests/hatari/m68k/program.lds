/* SPDX-License-Identifier: MIT */
/* A TOS program that has only a text segment, and needs no relocation. */
SECTIONS
{
	.header : { *(.header) }
	.text : { *(.text.start) *(.text*) *(.rodata*) *(.data*) *(.bss*) . = ALIGN(2); }
	text_size = SIZEOF(.text);
	.relocations : { LONG(0) }
	/DISCARD/ : { *(*) }
}
