/* SPDX-License-Identifier: MIT */
/* The start on a machine without TOS, and what C cannot say. */

#define MIDI		0xfffffc04
#define MIDI_RING	8
#define VECTORS		48
#define FRAME_COUNT	0x466	/* where TOS has it */

	.section .text.start, "ax"
	clr.l	-(%sp)
	move.w	#0x20, -(%sp)		/* Super */
	trap	#1
	lea	entries(%pc), %a0
	lea	0x100, %a1		/* the vectors of both MFPs and the SCC */
	moveq	#VECTORS - 1, %d0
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
	.set	vector, 0
	.rept	VECTORS
	pea	vector:w
	bra.w	interrupt
	.set	vector, vector + 1
	.endr
interrupt:
	movem.l	%d0-%d1/%a0-%a1, -(%sp)
	bsr	midi_collect
	move.l	16(%sp), -(%sp)
	bsr	driver_interrupt
	bsr	midi_collect
	addq.l	#4, %sp
	movem.l	(%sp)+, %d0-%d1/%a0-%a1
	addq.l	#4, %sp
	rte

/* The next byte overwrites a request's within 320 us, however busy the handlers are. */
	.globl	midi_collect, midi_ring, midi_count
midi_collect:
	move.w	%sr, %d1
	or.w	#0x700, %sr
	btst	#0, MIDI:w
	beq.s	1f
	lea	midi_count(%pc), %a0
	moveq	#MIDI_RING - 1, %d0
	and.b	(%a0), %d0
	addq.b	#1, (%a0)
	lea	midi_ring(%pc), %a0
	move.b	MIDI + 2:w, (%a0, %d0.w)
1:	move.w	%d1, %sr
	rts
midi_ring:
	.fill	MIDI_RING, 1, 0
midi_count:
	.word	0

	.globl	peek, poke, point_and_peek, point_and_poke, frames, select_and_write, reset
peek:
	move.l	4(%sp), %a0
	moveq	#0, %d0
	move.b	(%a0), %d0
	rts
poke:
	move.l	4(%sp), %a0
	move.b	11(%sp), (%a0)
	rts
point_and_peek:
	move.l	4(%sp), %a0
	moveq	#0, %d0
	move.w	%sr, %d1
	or.w	#0x700, %sr
	move.b	11(%sp), (%a0)
	move.b	(%a0), %d0
	move.w	%d1, %sr
	rts
point_and_poke:
	move.l	4(%sp), %a0
	move.w	%sr, %d1
	or.w	#0x700, %sr
	move.b	11(%sp), (%a0)
	move.b	15(%sp), (%a0)
	move.w	%d1, %sr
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
