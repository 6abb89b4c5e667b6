// SPDX-License-Identifier: MIT
/*
 * Where a comment says "Listed", the session steps round one of the differences in
 * Documentation/stock-programs.md.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

#include "dice.h"
#include "fixture.h"
#include "session.h"

#define FILES		3
/* A step is over when the line has been quiet for this long. */
#define QUIET_MS	20
/* A blocking call is given up after this, and what happens meanwhile comes half-way. */
#define PATIENCE_MS	1300
#define MEANWHILE_MS	600
/* Listed: the receive buffer's size and marks. PARMRK can make three bytes of one. */
#define UNREAD_MAX	450

static const struct link *cable;
static FILE *out;
static int files[FILES];
/* The one of them that this step uses */
static int fd;
static size_t unread;
static bool sent_xoff;
static volatile sig_atomic_t signals[NSIG];

static void count_signal(int number)
{
	signals[number]++;
}

static void note_bytes(const char *label, const uint8_t *bytes, size_t size)
{
	fprintf(out, " %s=", label);
	for (size_t i = 0; i < size; i++)
		fprintf(out, bytes[i] > ' ' && bytes[i] < 0x7f ? "%c" : "<%02x>", bytes[i]);
}

static long note_result(long result)
{
	fprintf(out, " -> %ld", result < 0 ? -errno : result);
	return result;
}

static int open_files(void)
{
	int count = 0;

	for (int i = 0; i < FILES; i++)
		count += files[i] >= 0;
	return count;
}

/* An index into @files; there must be one of that kind. */
static int some_file(bool open)
{
	int i;

	do {
		i = (int)dice(FILES);
	} while ((files[i] >= 0) != open);
	return i;
}

static void alarm_in(int ms)
{
	const struct itimerval once = { .it_value = { ms / 1000, ms % 1000 * 1000L } };

	setitimer(ITIMER_REAL, &once, NULL);
}

static size_t some_text(uint8_t *text, size_t most)
{
	static const char keys[] = "\r\r\r\n\n\t \x7f\x7f\b\x15\x17\x12\x16\x04\x03\x1c\x1a"
				   "\x11\x11\x11\x13\xff\xc3\xa9\x93;";
	size_t size = 1 + dice(one_in(8) ? (long)most : PICK(1, 4, 12));

	for (size_t i = 0; i < size; i++)
		text[i] = one_in(size > 12 ? 24 : 3) ? keys[dice(sizeof(keys))] :
						       PICK('a', 'A') + dice(26);
	return size;
}

/* Toggles one bit of @bits in so many. */
static void toggle(tcflag_t *flags, tcflag_t bits, unsigned int odds)
{
	for (tcflag_t bit = 1; bit; bit <<= 1)
		if ((bits & bit) && one_in(odds))
			*flags ^= bit;
}

static void make_cooked(struct termios *termios)
{
	termios->c_iflag = ICRNL | IXON;
	termios->c_oflag = OPOST | ONLCR;
	termios->c_lflag = ICANON | ISIG | IEXTEN | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE;
}

static struct termios some_termios(void)
{
	unsigned int odds = PICK(4, 12, 40);
	struct termios termios;

	tcgetattr(fd, &termios);
	if (one_in(3))
		cfmakeraw(&termios);
	else if (one_in(3))
		make_cooked(&termios);
	toggle(&termios.c_iflag, IGNBRK | BRKINT | IGNPAR | PARMRK | INPCK | ISTRIP | IXON | IXANY |
	       IXOFF | IMAXBEL | IUTF8, 6);
	toggle(&termios.c_iflag, INLCR | IGNCR | ICRNL | IUCLC, 2 * odds);
	toggle(&termios.c_oflag, OPOST | OLCUC | ONLCR | OCRNL | ONOCR | ONLRET, odds);
	toggle(&termios.c_lflag, ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHONL | NOFLSH | TOSTOP |
	       ECHOCTL | ECHOPRT | ECHOKE | IEXTEN, odds);
	toggle(&termios.c_lflag, EXTPROC, 40);
	toggle(&termios.c_cflag, CRTSCTS | HUPCL, 8);
	if (one_in(8))
		termios.c_oflag ^= XTABS;
	/* Listed: VMIN above 64. */
	termios.c_cc[VMIN] = PICK(0, 1, 1, 2, 5, 64);
	termios.c_cc[VTIME] = PICK(0, 0, 4);
	termios.c_cc[VEOL] = PICK(0, 0, ';');
	return termios;
}

static void note_termios(const struct termios *termios)
{
	/* Listed: c_line. */
	fprintf(out, " i%o o%o c%o l%o min%d time%d", termios->c_iflag, termios->c_oflag,
		termios->c_cflag, termios->c_lflag, termios->c_cc[VMIN], termios->c_cc[VTIME]);
}

static void set_termios(void)
{
	struct termios termios = some_termios();
	int when = (int)PICK(TCSANOW, TCSANOW, TCSANOW, TCSADRAIN, TCSAFLUSH);

	fprintf(out, "tcsetattr %d", when);
	alarm_in(PATIENCE_MS);
	note_result(tcsetattr(fd, when, &termios));
	tcgetattr(fd, &termios);
	note_termios(&termios);
}

static void far_input(void)
{
	uint8_t text[200];
	size_t size = some_text(text, sizeof(text));

	if (unread + size > UNREAD_MAX) {
		tcflush(fd, TCIFLUSH);
		unread = 0;
	}
	unread += size;
	note_bytes("far end sends", text, size);
	/* One by one, or it would be chance how much a signal key flushes. */
	for (size_t i = 0; i < size; i++) {
		port_send(cable->far_fd, &text[i], 1);
		sleep_ms(5);
	}
}

static void far_fault(void)
{
	static const char *const faults[] = { "parity", "framing", "break" };
	const char *fault = faults[dice(3)];
	uint8_t byte = PICK('x', '\r', 0x13, 0xe9, 0xff);

	fprintf(out, "far end makes a %s <%02x>", fault, byte);
	cable_inject(cable, LINK_NEAR, fault);
	sleep_ms(5);
	port_send(cable->far_fd, &byte, 1);
	unread += 2;
}

static void far_rts(void)
{
	bool up = !one_in(3);

	fprintf(out, "far end sets RTS %d", up);
	port_set_lines(cable->far_fd, TIOCM_RTS, up);
}

static void read_some(void)
{
	size_t size = PICK(0, 1, 3, 20, 64, 65, 2000, 2000);
	uint8_t data[2000];
	long got;

	fprintf(out, "read %zu", size);
	alarm_in(PATIENCE_MS);
	got = note_result(read(fd, data, size));
	note_bytes("data", data, got > 0 ? got : 0);
}

struct interlude {
	bool sets;
	struct termios termios;
	uint8_t byte;
};

static void *play_interlude(void *arg)
{
	const struct interlude *interlude = arg;
	sigset_t all;

	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, NULL);
	sleep_ms(MEANWHILE_MS);
	if (interlude->sets)
		tcsetattr(fd, TCSANOW, &interlude->termios);
	port_send(cable->far_fd, &interlude->byte, 1);
	return NULL;
}

/* A byte comes while the reader sleeps, and before it perhaps a switch to or from cooked mode. */
static void blocking_read(void)
{
	struct interlude interlude = { .byte = PICK('z', '\n', '\r', 3, 4) };
	int64_t start = now_ms();
	pthread_t thread;

	tcgetattr(fd, &interlude.termios);
	interlude.sets = one_in(2);
	interlude.termios.c_lflag ^= PICK(ECHO, ISIG, ICANON, ICANON);
	interlude.termios.c_iflag ^= PICK(0, ICRNL);
	fprintf(out, "<%02x> %s comes during a blocking ", interlude.byte,
		interlude.sets ? "after tcsetattr" : "alone");
	pthread_create(&thread, NULL, play_interlude, &interlude);
	fcntl(fd, F_SETFL, 0);
	read_some();
	/* In steps that no timer is late enough to cross */
	fprintf(out, " after %d", (int)(now_ms() - start + 50) / 200);
	fcntl(fd, F_SETFL, O_NONBLOCK);
	pthread_join(thread, NULL);
	unread++;
}

static void write_some(void)
{
	uint8_t text[700];
	size_t size = some_text(text, sizeof(text));
	int queued = 0;

	/* Listed: echo that finds the queue full. */
	ioctl(fd, TIOCOUTQ, &queued);
	if (queued > 500)
		tcflush(fd, TCOFLUSH);
	fprintf(out, "write %zu", size);
	note_result(write(fd, text, size));
}

static void flush(void)
{
	int queues = (int)PICK(TCIFLUSH, TCOFLUSH, TCIOFLUSH, 7);

	fprintf(out, "tcflush %d", queues);
	note_result(tcflush(fd, queues));
}

static void flow(void)
{
	int action = (int)PICK(TCOOFF, TCOON, TCOON, TCIOFF, TCION, 7);

	fprintf(out, "tcflow %d", action);
	if (!note_result(tcflow(fd, action)) && (action == TCIOFF || action == TCION))
		sent_xoff = action == TCIOFF;
}

static void other_ioctl(void)
{
	unsigned long request = PICK(TIOCSTI, TIOCSTI, TIOCSTI, TIOCEXCL, TIOCNXCL, TIOCGSOFTCAR,
				     TIOCGWINSZ, TIOCPKT, TIOCCBRK);
	char arg[sizeof(struct winsize)] = { (char)PICK('s', '\r', 3, 0x11, 0x13, 0x7f) };

	fprintf(out, "ioctl %lx <%02x>", request, arg[0]);
	note_result(ioctl(fd, request, arg));
	unread++;
}

/* Listed: what stays in a held port, which is its input, its column and its terminal's role. */
static void start_afresh(void)
{
	struct termios termios, fresh;

	tcgetattr(fd, &termios);
	fresh = termios;
	make_cooked(&fresh);
	fresh.c_cflag &= ~CRTSCTS;
	fresh.c_lflag = 0;
	tcsetattr(fd, TCSANOW, &fresh);
	port_send_text(fd, "\n");
	fresh.c_lflag = ICANON;
	alarm_in(PATIENCE_MS);
	tcsetattr(fd, TCSAFLUSH, &fresh);
	tcsetattr(fd, TCSANOW, &termios);
	ioctl(fd, TIOCSCTTY, 0);
	unread = 0;
}

static void open_one(void)
{
	bool first = !open_files();
	int i;

	fputs("open", out);
	if (open_files() == FILES)
		return;
	i = some_file(false);
	fd = open(cable->near, O_RDWR | O_NOCTTY | O_NONBLOCK);
	files[i] = fd;
	if (note_result(fd < 0 ? -1 : 0) == 0 && first)
		start_afresh();
}

static void close_one(void)
{
	int i = some_file(true);
	struct termios termios;

	fputs("close", out);
	if (open_files() == 1) {
		/* Listed: the XON that ends a TCIOFF, and held output without a hang-up. */
		if (sent_xoff)
			tcflow(files[i], TCION);
		sent_xoff = false;
		tcgetattr(files[i], &termios);
		if (!(termios.c_cflag & HUPCL))
			tcflush(files[i], TCOFLUSH);
		if (one_in(4)) {
			tcflush(files[i], TCOFLUSH);
			sleep_ms(5);
			ioctl(files[i], TIOCSBRK);
			sleep_ms(5);
			fputs(" in a break", out);
		}
	}
	note_result(close(files[i]));
	files[i] = -1;
}

static void observe(void)
{
	static uint8_t seen[16384];
	int lines, input = -1, output = -1, exclusive = -1;
	struct pollfd ready = { .events = POLLIN | POLLOUT | POLLPRI };

	alarm_in(0);
	note_bytes("| far", seen, port_receive(cable->far_fd, seen, sizeof(seen), QUIET_MS));
	lines = port_lines(cable->far_fd);
	fprintf(out, " dtr%d brk%d", !!(lines & TIOCM_DSR), cable_uart(cable, LINK_NEAR).brk);
	fprintf(out, " int%d quit%d tstp%d", signals[SIGINT], signals[SIGQUIT], signals[SIGTSTP]);
	/* Listed: RTS stays up between users. */
	if (open_files()) {
		ready.fd = files[some_file(true)];
		poll(&ready, 1, 0);
		ioctl(ready.fd, FIONREAD, &input);
		ioctl(ready.fd, TIOCOUTQ, &output);
		ioctl(ready.fd, TIOCGEXCL, &exclusive);
		fprintf(out, " rts%d poll%x in%d out%d excl%d", !!(lines & TIOCM_CTS), ready.revents,
			input, output, exclusive);
	}
	fputc('\n', out);
}

static void take_step(void)
{
	static const struct {
		void (*take)(void);
		unsigned int weight;
	} steps[] = {
		{ set_termios, 20 }, { far_input, 28 }, { far_fault, 5 }, { far_rts, 3 },
		{ read_some, 14 }, { blocking_read, 6 }, { write_some, 8 }, { flush, 2 },
		{ flow, 3 }, { other_ioctl, 4 }, { open_one, 2 }, { close_one, 5 },
	};
	unsigned int roll = dice(100);
	size_t i = 0;

	for (; roll >= steps[i].weight; i++)
		roll -= steps[i].weight;
	if (!open_files()) {
		open_one();
		return;
	}
	fd = files[some_file(true)];
	steps[i].take();
}

void run_session(const struct link *link, uint64_t seed, unsigned int steps, FILE *record)
{
	static const int caught[] = { SIGINT, SIGQUIT, SIGTSTP, SIGALRM };
	const struct sigaction action = { .sa_handler = count_signal };

	cable = link;
	out = record;
	dice_seed(seed);
	setsid();
	for (size_t i = 0; i < sizeof(caught) / sizeof(*caught); i++)
		sigaction(caught[i], &action, NULL);
	for (int i = 0; i < FILES; i++)
		files[i] = -1;

	while (steps--) {
		take_step();
		observe();
	}
	fflush(out);
}
