/* SPDX-License-Identifier: MIT */
/* MiNT's terminal modes in terms of termios. The two share names, so this file has neither. */
#ifndef RT_ATARI_TERMINAL_H
#define RT_ATARI_TERMINAL_H

/* sg_flags */
#define RT_SG_CRMOD	0x0001
#define RT_SG_CBREAK	0x0002
#define RT_SG_ECHO	0x0004
#define RT_SG_RAW	0x0010
#define RT_SG_TANDEM	0x1000
#define RT_SG_RTSCTS	0x2000
#define RT_SG_EVENP	0x4000
#define RT_SG_ODDP	0x8000

/* struct sgttyb */
struct rt_atari_modes {
	signed char in_speed, out_speed;
	unsigned char erase, kill;
	unsigned short flags;
};

/* struct tchars */
struct rt_atari_chars {
	unsigned char interrupt, quit, start, stop, end, line_break;
};

/* What a code does to a terminal. Each returns 0, or -1 with errno. */
int rt_atari_tty_get_modes(int fd, void *modes);
int rt_atari_tty_set_modes(int fd, void *modes);
int rt_atari_tty_drain_and_set_modes(int fd, void *modes);
int rt_atari_tty_get_chars(int fd, void *chars);
int rt_atari_tty_set_chars(int fd, void *chars);
int rt_atari_tty_get_size(int fd, void *size);
int rt_atari_tty_set_size(int fd, void *size);
int rt_atari_tty_hang_up_at_close(int fd, void *unused);
int rt_atari_tty_heed_carrier(int fd, void *unused);
int rt_atari_tty_ignore_carrier(int fd, void *unused);
int rt_atari_tty_raise_dtr(int fd, void *unused);
int rt_atari_tty_drop_dtr(int fd, void *unused);
int rt_atari_tty_start_break(int fd, void *unused);
int rt_atari_tty_end_break(int fd, void *unused);
/* These take or give an int. The lines have the Atari's bits; flushing 1 is input, 2 output. */
int rt_atari_tty_get_lines(int fd, void *lines);
int rt_atari_tty_count_input(int fd, void *count);
int rt_atari_tty_count_output(int fd, void *count);
int rt_atari_tty_flush(int fd, void *mode);

#endif /* RT_ATARI_TERMINAL_H */
