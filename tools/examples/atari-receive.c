// SPDX-License-Identifier: MIT
/*
 * Answer a call on MODEM1 and save what arrives, using Atari calls only.
 *
 *	atari-receive FILE
 */
#include <stdio.h>
#include <tos.h>

static volatile short last_error;

/* TIOCCTLGET says that a byte was bad; only a routine learns why. */
static RETROTTY_CALLBACK short note_error(short d0)
{
	last_error = d0;
	return d0;
}

static long set_up(short port)
{
	unsigned short flags = TF_8BIT | TF_1STOP | T_EVENP | T_RTSCTS;
	long routine[2] = { TIOCM_RER, (long)note_error };
	long speed = 38400;
	long err;

	err = Fcntl(port, &speed, TIOCIBAUD);
	if (!err)
		err = Fcntl(port, &flags, TIOCSFLAGS);
	if (!err)
		err = Fcntl(port, routine, TIOCCTLSFAST);
	return err;
}

/* Waits a tenth of a second at most for data, then returns the lines. */
static long next_lines(short port)
{
	long readable = 1L << port, lines = -1;
	long err;

	Fselect(100, &readable, 0L, 0L);
	err = Fcntl(port, &lines, TIOCCTLGET);
	return err ? err : lines;
}

static void report(long lines, long total)
{
	static const char *const errors[] = {
		"receive error", "overrun", "buffer overflow", "parity error", "framing error",
	};
	char text[80];

	if (lines & TIOCM_BRK)
		Cconws("break received\r\n");
	if (last_error) {
		sprintf(text, "%s after %ld bytes\r\n", errors[last_error], total);
		last_error = 0;
		Cconws(text);
	}
}

/* Returns the number of bytes saved, or an error. */
static long receive(short port, short file)
{
	static const char answer[] = "Atari here, saving your text\r\n";
	long lines, count, done, put, total = 0;
	char buffer[512];

	Cconws("MODEM1 is at 38400 8E1 with RTS/CTS; waiting for carrier\r\n");
	do
		lines = next_lines(port);
	while (lines >= 0 && !(lines & TIOCM_CAR));
	if (lines < 0)
		return lines;
	Cconws("carrier detected\r\n");

	do {
		lines = next_lines(port);
		if (lines < 0)
			return lines;
		count = Fread(port, sizeof(buffer), buffer);
		if (count < 0)
			return count;
		for (done = 0; done < count; done += put) {
			put = Fwrite(file, count - done, buffer + done);
			if (put < 0)
				return put;
		}
		if (count && !total)
			Fwrite(port, sizeof(answer) - 1, answer);
		total += count;
		report(lines, total);
	} while (count || (lines & TIOCM_CAR));
	return total;
}

static long check(long result)
{
	if (result < 0)
		fprintf(stderr, "atari-receive: error %ld: %s\n", result, retrotty_error());
	return result;
}

int main(int argc, char **argv)
{
	short port, file;
	long total;
	char text[80];

	if (argc != 2) {
		fputs("usage: atari-receive FILE\n", stderr);
		return 2;
	}
	port = (short)check(Fopen("U:\\DEV\\MODEM1", O_RDWR | O_DENYRW));
	if (port < 0 || check(set_up(port)) < 0)
		return 1;
	file = (short)check(Fcreate(argv[1], 0));
	if (file < 0)
		return 1;
	total = check(receive(port, file));
	if (total < 0)
		return 1;

	sprintf(text, "the caller hung up; %ld bytes saved\r\n", total);
	Cconws(text);
	Fclose(file);
	Fclose(port);
	return 0;
}
