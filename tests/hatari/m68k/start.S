/* SPDX-License-Identifier: MIT */
/* The program's header, and what C cannot say. All of it runs at any address. */

#define FRAME_COUNT 0x466	/* where TOS has it */

	.section .header, "a"
	.word	0x601a
	.long	text_size
	.fill	22, 1, 0

	.section .text.start, "ax"
	clr.l	-(%sp)
	move.w	#0x20, -(%sp)		/* Super */
	trap	#1
	lea	entries(%pc), %a0
	lea	0x100, %a1		/* the MFP's vectors */
	moveq	#15, %d0
1:	move.l	%a0, (%a1)+
	addq.l	#8, %a0
	dbra	%d0, 1b
	lea	count_frame(%pc), %a0
	move.l	%a0, 0x70		/* the vertical blank's */
	move.w	#0x2300, %sr
	bsr	agent_main
	move.w	%d0, -(%sp)
	move.w	#0x4c, -(%sp)		/* Pterm */
	trap	#1

count_frame:
	addq.l	#1, FRAME_COUNT
	rte

entries:
	.irp	channel, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
	pea	\channel:w
	bra.w	interrupt
	.endr
interrupt:
	movem.l	%d0-%d1/%a0-%a1, -(%sp)
	move.l	16(%sp), -(%sp)
	bsr	agent_interrupt
	addq.l	#4, %sp
	movem.l	(%sp)+, %d0-%d1/%a0-%a1
	addq.l	#4, %sp
	rte

	.globl	peek, poke, frames, select_and_write, reset
peek:
	move.l	4(%sp), %a0
	moveq	#0, %d0
	move.b	(%a0), %d0
	rts
poke:
	move.l	4(%sp), %a0
	move.b	11(%sp), (%a0)
	rts
frames:
	move.l	FRAME_COUNT, %d0
	rts
/* One long write to a mirror of the sound chip, as replay routines do it. */
select_and_write:
	move.b	7(%sp), %d0
	lsl.w	#8, %d0
	swap	%d0
	move.b	11(%sp), %d0
	lsl.w	#8, %d0
	move.l	%d0, 0xffff8804
	rts
reset:
	reset
	rts

	.section .note.GNU-stack, "", @progbits
