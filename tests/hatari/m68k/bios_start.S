/* SPDX-License-Identifier: MIT */
/* The start under a TOS, and its traps. */

	.section .text.start, "ax"
	bsr	agent_main
	move.w	%d0, -(%sp)
	move.w	#0x4c, -(%sp)		/* Pterm */
	trap	#1

	.globl	bios, xbios, frames
bios:
	movem.l	%d2/%a2, -(%sp)
	bsr	push_words
	trap	#13
	bra	pop_words
xbios:
	movem.l	%d2/%a2, -(%sp)
	bsr	push_words
	trap	#14
pop_words:
	lea	14(%sp), %sp
	movem.l	(%sp)+, %d2/%a2
	rts
push_words:
	move.l	(%sp)+, %a1
	move.l	12(%sp), %a0
	lea	14(%a0), %a0
	moveq	#6, %d0
1:	move.w	-(%a0), -(%sp)
	dbra	%d0, 1b
	jmp	(%a1)

frames:
	movem.l	%d2/%a2, -(%sp)
	pea	read_frames(%pc)
	move.w	#38, -(%sp)		/* Supexec */
	trap	#14
	addq.l	#6, %sp
	movem.l	(%sp)+, %d2/%a2
	rts
read_frames:
	move.l	0x466, %d0
	rts

	.section .note.GNU-stack, "", @progbits
