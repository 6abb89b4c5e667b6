/* SPDX-License-Identifier: MIT */
/* A full-screen view on an ANSI terminal, redrawn row by row. */
#ifndef SCREEN_H
#define SCREEN_H

#include <termios.h>

#include "command.h"

/* In a row, these take no room and choose how the rest of it looks. */
#define STYLE_PLAIN	"\x01"
#define STYLE_BOLD	"\x02"
#define STYLE_LIT	"\x03"
#define STYLE_ALARM	"\x04"

/**
 * struct screen - the terminal, while we have it
 * @saved: its settings before
 * @signals: a signalfd for all that concerns the terminal
 * @rows: its height
 * @columns: its width
 * @row: the number of rows drawn in this frame
 */
struct screen {
	struct termios saved;
	int signals;
	unsigned int rows;
	unsigned int columns;
	unsigned int row;
};

/* Takes over the terminal on standard input and output. Returns 0 or -errno. */
int screen_open(struct screen *screen);
void screen_close(struct screen *screen);

/* Draws the next row, cut to the width; nothing once the screen is full. */
void screen_row(struct screen *screen, const char *format, ...) RT_PRINTF(2, 3);

/* Shows the frame, and waits up to @ms. Returns false if the user has quit. */
bool screen_show(struct screen *screen, int ms);

#endif /* SCREEN_H */
