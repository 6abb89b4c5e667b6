// SPDX-License-Identifier: MIT
/* Starting Hatari and talking to the agent. $HATARI names another Hatari. */
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hardware.h"
#include "session.h"

#define AGENT		"build/tests/hatari/agent.tos"
#define REMOTE		"/tmp/hatari.remote"
#define START_MS	60000
#define AWAIT_MS	30000
#define SETTLE_MS	1500
#define END_MS		20000
#define PATTERN_MAX	16384
#define WORDS_MAX	48

const char *const method_names[METHODS] = { "stock", "hook", "trace" };

/* The exact CPU is Hatari's default, and costly. */
static const struct {
	const char *machine;
	const char *exact;
	const char *option;
} setups[] = {
	[PLAIN_ST] = { "st", "off", NULL },
	[ST_CTS] = { "st", "off", "--cts" },
	[ST_RSVE] = { "st", "off", "--rsve" },
	[PLAIN_STE] = { "ste", "on", NULL },
	[PLAIN_TT] = { "tt", "off", NULL },
};

bool holds(bool condition, const char *file, int line, const char *text)
{
	if (!condition)
		test_note("%s:%d: %s", file, line, text);
	return condition;
}

static void append(const char **argv, const char *const *words)
{
	while (*argv)
		argv++;
	while (*words)
		*argv++ = *words++;
}

#define APPEND(argv, ...) append(argv, (const char *const[]){ __VA_ARGS__, NULL })

static _Noreturn void become_hatari(const struct session *session, int midi_in, int midi_out)
{
	const char *hatari = getenv("HATARI") ?: "hatari", *near = session->link.near;
	const char *exact = setups[session->setup].exact;
	const char *argv[WORDS_MAX] = { NULL };
	char in[32], out[32];

	snprintf(in, sizeof(in), "/proc/self/fd/%d", dup(midi_in));
	snprintf(out, sizeof(out), "/proc/self/fd/%d", dup(midi_out));
	if (session->method == STOCK) {
		APPEND(argv, hatari, "--rs232-in", near, "--rs232-out", near, "--timer-d", "off");
	} else {
		APPEND(argv, "retrotty", "hatari", "--hatari", hatari, "--method",
		       method_names[session->method], setups[session->setup].option);
		APPEND(argv, near, "--");
	}
	APPEND(argv, "--machine", setups[session->setup].machine, "--tos", "none", "--sound", "off",
	       "--disable-video", "on", "--frameskips", "8", "--cpu-exact", exact,
	       "--compatible", exact, "--alert-level", "fatal", "--cmd-fifo", REMOTE, "--midi-in",
	       in, "--midi-out", out, AGENT);

	setenv("SDL_VIDEODRIVER", "dummy", 1);
	setenv("SDL_AUDIODRIVER", "dummy", 1);
	setenv("HOME", "/tmp", 1);
	setpgid(0, 0);
	dup2(session->messages, STDOUT_FILENO);
	dup2(session->messages, STDERR_FILENO);
	execvp(argv[0], (char *const *)argv);
	perror(argv[0]);
	_exit(127);
}

static int answer(struct session *session, int ms)
{
	uint8_t word[2];

	if (port_receive(session->answers, word, 2, ms) == 2)
		return word[0] << 8 | word[1];
	test_note("the agent is silent");
	return -1;
}

static void *spin(void *stop)
{
	sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){});
	while (!atomic_load((atomic_bool *)stop))
		;
	return NULL;
}

/* Hatari loads from a host that may be slow, and an idle guest's clock leaps to its deadline. */
static bool greeted(struct session *session)
{
	atomic_bool stop = false;
	pthread_t spinner;
	int word;

	if (pthread_create(&spinner, NULL, spin, &stop))
		return false;
	word = answer(session, START_MS);
	stop = true;
	pthread_join(spinner, NULL);
	return word == AGENT_HELLO;
}

bool session_start(struct session *session, enum method method, enum setup setup)
{
	int requests[2] = { -1, -1 }, answers[2] = { -1, -1 };

	*session = (struct session){ .method = method, .setup = setup, .near = -1 };
	if (link_open_cable(&session->link) || pipe2(requests, O_CLOEXEC) ||
	    pipe2(answers, O_CLOEXEC)) {
		puts("Bail out! no cable or no pipe");
		exit(EXIT_FAILURE);
	}
	session->far = session->link.far_fd;
	session->requests = requests[1];
	session->answers = answers[0];
	session->messages = memfd_create("messages", MFD_CLOEXEC);
	fcntl(session->messages, F_SETFL, O_APPEND);
	if (method == STOCK)
		session->near = port_open(session->link.near,
					  setup == ST_CTS ? "9600 8N1 rtscts" : "9600 8N1");

	session->pid = fork();
	if (!session->pid)
		become_hatari(session, requests[0], answers[1]);
	close(requests[0]);
	close(answers[1]);
	return HOLDS(greeted(session));
}

int session_status(struct session *session)
{
	int status;

	if (!WAIT_FOR_MS(waitpid(session->pid, &status, WNOHANG) == session->pid, END_MS))
		return -1;
	session->pid = 0;
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void session_end(struct session *session)
{
	if (session->pid > 0) {
		kill(-session->pid, SIGKILL);
		waitpid(session->pid, NULL, 0);
	}
	/* First, so that no close waits for output that is held. */
	link_close(&session->link);
	if (session->near >= 0)
		close(session->near);
	close(session->requests);
	close(session->answers);
	close(session->messages);
	unlink(REMOTE);
}

/* An empty @text prints the lines. */
int session_said(const struct session *session, const char *text)
{
	char all[8192] = "", *rest = all, *line;
	int count = 0;

	if (pread(session->messages, all, sizeof(all) - 1, 0) < 0)
		return -1;
	while ((line = strsep(&rest, "\n"))) {
		count += !!strstr(line, text);
		if (!*text && *line && !strstr(line, "INFO :"))
			test_note("| %s", line);
	}
	return count;
}

bool remote_control(const char *command)
{
	return HOLDS(!file_write(REMOTE, command));
}

int ask(struct session *session, enum agent_request request, unsigned int a, unsigned int b)
{
	uint8_t bytes[] = { request, a, b >> 8, b };

	if (write(session->requests, bytes, sizeof(bytes)) != sizeof(bytes))
		return -1;
	return answer(session, WAIT_MS);
}

bool tell(struct session *session, enum agent_request request, unsigned int a, unsigned int b)
{
	return ask(session, request, a, b) >= 0;
}

int awaited(struct session *session)
{
	return answer(session, AWAIT_MS);
}

static bool counter_is(unsigned int counter, int got, unsigned int wanted)
{
	if (got != (int)wanted)
		test_note("the agent's counter %u is %d, not %u", counter, got, wanted);
	return got == (int)wanted;
}

bool counts(struct session *session, unsigned int counter, unsigned int value)
{
	if (!value)
		return counter_is(counter, ask(session, AGENT_COUNTER, counter, 0), 0);
	return tell(session, AGENT_AWAIT, counter, value) &&
	       counter_is(counter, awaited(session), value);
}

bool configure(struct session *session, unsigned int ucr, unsigned int timer, const char *settings)
{
	if (!tell(session, AGENT_RSCONF, ucr, timer))
		return false;
	if (WAIT_FOR_MS(!strcmp(cable_settings(&session->link, LINK_NEAR), settings), SETTLE_MS))
		return HOLDS(!port_configure(session->far, settings));
	test_note("the UART is at %s, not %s", cable_settings(&session->link, LINK_NEAR), settings);
	return false;
}

bool session_tidy(struct session *session)
{
	session->score[0] = '\0';
	return tell(session, AGENT_POKE, IERA, 0) && tell(session, AGENT_POKE, IERB, 0) &&
	       tell(session, AGENT_PORT_A, 0, LINES_UP) &&
	       configure(session, UCR_8N1, TIMER_9600, "9600 8N1") &&
	       HOLDS(port_expect_lines(session->far, TIOCM_CTS | TIOCM_CAR, true)) &&
	       tell(session, AGENT_RECEIVE, AGENT_OFF, 0);
}

static const uint8_t *pattern(int bits)
{
	static uint8_t bytes[PATTERN_MAX];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = AGENT_PATTERN(i) & ((1 << bits) - 1);
	return bytes;
}

bool far_sends(struct session *session, size_t count)
{
	return HOLDS(!port_send(session->far, pattern(8), count));
}

bool far_receives(struct session *session, size_t count, int bits)
{
	return HOLDS(port_expect(session->far, pattern(bits), count));
}

bool exchange(struct session *session, enum agent_mode mode, size_t count, int bits)
{
	return tell(session, AGENT_RECEIVE, mode, 0) &&
	       tell(session, AGENT_AWAIT, AGENT_INTACT, count) && far_sends(session, count) &&
	       counter_is(AGENT_INTACT, awaited(session), count) &&
	       tell(session, AGENT_SEND, mode, count) && far_receives(session, count, bits);
}
