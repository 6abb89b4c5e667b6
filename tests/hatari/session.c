// SPDX-License-Identifier: MIT
/* Starting Hatari and talking to the agent. */
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "session.h"

#define AGENT		"build/tests/hatari/agent.tos"
#define DRIVE		"build/tests/hatari/drive"
#define REMOTE		"/tmp/hatari.remote"
#define CONFIGURATION	"/tmp/hatari.cfg"
#define START_MS	60000
#define AWAIT_MS	30000
#define END_MS		20000
#define WORDS_MAX	64

const char *const method_names[METHODS] = { "stock", "hook", "trace" };

bool holds(bool condition, const char *file, int line, const char *text)
{
	if (!condition)
		test_note("%s:%d: %s", file, line, text);
	return condition;
}

static const char *hatari_program(void)
{
	return getenv("HATARI") ?: "hatari";
}

static _Noreturn void bail_out(const char *what)
{
	printf("Bail out! no %s\n", what);
	exit(EXIT_FAILURE);
}

int hatari_version(void)
{
	int output = memfd_create("version", MFD_CLOEXEC);
	char text[256] = "", *banner;
	pid_t pid = fork();

	if (!pid) {
		dup2(output, STDOUT_FILENO);
		execlp(hatari_program(), hatari_program(), "--version", NULL);
		_exit(127);
	}
	waitpid(pid, NULL, 0);
	banner = pread(output, text, sizeof(text) - 1, 0) > 0 ? strstr(text, "Hatari v") : NULL;
	close(output);
	if (!banner)
		bail_out("Hatari");
	banner += strlen("Hatari v");
	test_note("Hatari %.*s", (int)strcspn(banner, " "), banner);
	return 10 * (banner[0] - '0') + banner[2] - '0';
}

static void append(const char **argv, const char *const *words)
{
	while (*argv)
		argv++;
	while (*words)
		*argv++ = *words++;
}

#define APPEND(argv, ...) append(argv, (const char *const[]){ __VA_ARGS__, NULL })

static bool has_cable(const struct setup *setup, enum agent_port port)
{
	return setup->all_ports || port == setup->port;
}

static void add_ports(const struct session *s, const char **argv)
{
	static const char *const options[AGENT_PORTS][3] = {
		{ NULL, "--rs232-in", "--rs232-out" },
		{ "--modem2", "--scc-b-in", "--scc-b-out" },
		{ "--serial2", "--scc-a-in", "--scc-a-out" },
	};
	bool falcon = !strcmp(s->setup->machine, "falcon");

	for (enum agent_port port = AGENT_MODEM1; port < AGENT_PORTS; port++) {
		const char *near = s->links[port].near;

		if (!has_cable(s->setup, port))
			continue;
		if (s->method == STOCK)
			APPEND(argv, options[port][1], near, options[port][2], near);
		else if (port == AGENT_MODEM1 || (port == AGENT_MODEM2 && falcon))
			APPEND(argv, near);
		else
			APPEND(argv, options[port][0], near);
	}
}

static void add_machine(const struct setup *setup, const char **argv)
{
	const char *exact = setup->exact ? "on" : "off";

	if (setup->by_file) {
		FILE *file = fopen(CONFIGURATION, "w");

		/* What --machine falcon sets. At the default 8 MHz the agent misses requests. */
		if (!file ||
		    fputs("[System]\nnModelType = 5\nnCpuLevel = 3\nnCpuFreq = 16\n", file) < 0 ||
		    fclose(file))
			_exit(126);
		APPEND(argv, "-c", CONFIGURATION);
	} else {
		APPEND(argv, "--machine", setup->machine);
	}
	APPEND(argv, "--dsp", "none", "--sound", "off", "--disable-video", "on", "--frameskips", "8",
	       "--cpu-exact", exact, "--compatible", exact, "--alert-level", "fatal",
	       setup->fast ? "--cpuclock" : NULL, "32");
}

static _Noreturn void become_hatari(const struct session *s, int midi_in, int midi_out,
				    bool resuming)
{
	const char *argv[WORDS_MAX] = { NULL };
	char in[32], out[32];

	snprintf(in, sizeof(in), "/proc/self/fd/%d", dup(midi_in));
	snprintf(out, sizeof(out), "/proc/self/fd/%d", dup(midi_out));
	if (s->method == STOCK)
		APPEND(argv, hatari_program(), "--timer-d", "off");
	else
		APPEND(argv, "retrotty", "hatari", "--hatari", hatari_program(), "--method",
		       method_names[s->method], s->setup->option);
	add_ports(s, argv);
	APPEND(argv, s->method == STOCK ? NULL : "--");
	add_machine(s->setup, argv);
	APPEND(argv, "--cmd-fifo", REMOTE, "--midi-in", in, "--midi-out", out,
	       resuming ? "--memstate" : NULL, SNAPSHOT);
	if (s->setup->tos)
		APPEND(argv, "--tos", getenv("TOS"), "--fast-boot", "on", "--harddrive", DRIVE);
	else
		APPEND(argv, "--tos", "none", AGENT);

	setenv("SDL_VIDEODRIVER", "dummy", 1);
	setenv("SDL_AUDIODRIVER", "dummy", 1);
	setenv("HOME", "/tmp", 1);
	setpgid(0, 0);
	dup2(s->messages, STDOUT_FILENO);
	dup2(s->messages, STDERR_FILENO);
	execvp(argv[0], (char *const *)argv);
	perror(argv[0]);
	_exit(127);
}

static int answer(struct session *s, int ms)
{
	uint8_t word[2];

	if (port_receive(s->answers, word, 2, ms) == 2)
		return word[0] << 8 | word[1];
	test_note("the agent is silent");
	return -1;
}

static bool put_request(struct session *s, enum agent_request request, unsigned int a,
			unsigned int b)
{
	uint8_t bytes[] = { request, a, b >> 8, b };

	return write(s->requests, bytes, sizeof(bytes)) == sizeof(bytes);
}

static void *spin(void *stop)
{
	sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){});
	while (!atomic_load((atomic_bool *)stop))
		;
	return NULL;
}

/* Hatari loads from a host that may be slow, and an idle guest's clock leaps to its deadline. */
static int first_answer(struct session *s)
{
	atomic_bool stop = false;
	pthread_t spinner;
	int word;

	if (pthread_create(&spinner, NULL, spin, &stop))
		return -1;
	word = answer(s, START_MS);
	stop = true;
	pthread_join(spinner, NULL);
	return word;
}

static bool launch(struct session *s, bool resuming)
{
	int requests[2], answers[2], keyboard[2];
	bool cts = s->setup->option && !strcmp(s->setup->option, "--cts");

	if (pipe2(requests, O_CLOEXEC) || pipe2(answers, O_CLOEXEC) || pipe2(keyboard, O_CLOEXEC))
		bail_out("pipe");
	s->requests = requests[1];
	s->answers = answers[0];
	s->keyboard = keyboard[1];
	s->near = -1;
	if (s->method == STOCK)
		s->near = port_open(s->link->near, cts ? "9600 8N1 rtscts" : "9600 8N1");

	s->pid = fork();
	if (!s->pid) {
		dup2(keyboard[0], STDIN_FILENO);
		become_hatari(s, requests[0], answers[1], resuming);
	}
	close(keyboard[0]);
	close(requests[0]);
	close(answers[1]);
	/* An agent that resumes has said hello long ago. */
	if (resuming)
		put_request(s, AGENT_SCALE, 0, 0);
	return HOLDS(first_answer(s) == (resuming ? 0 : AGENT_HELLO));
}

static void turn_to(struct session *s, enum agent_port port)
{
	s->port = port;
	s->link = &s->links[port];
	s->far = s->link->far_fd;
}

bool session_choose(struct session *s, enum agent_port port)
{
	turn_to(s, port);
	return tell(s, AGENT_CHOOSE, port, s->setup->tos > 1 ? s->setup->tos : 0);
}

bool session_start(struct session *s, enum method by, const struct setup *setup)
{
	*s = (struct session){ .method = by, .setup = setup };
	for (enum agent_port port = AGENT_MODEM1; port < AGENT_PORTS; port++)
		if (has_cable(setup, port) && link_open_cable(&s->links[port]))
			bail_out("cable");
	turn_to(s, setup->port);
	/* Under RTS/CTS the far end's driver counts every edge. */
	if (port_configure(s->far, "9600 8N1 rtscts"))
		bail_out("far end");
	s->before_start = port_counts(s->far);
	s->messages = memfd_create("messages", MFD_CLOEXEC);
	fcntl(s->messages, F_SETFL, O_APPEND);
	return launch(s, false) && session_choose(s, setup->port);
}

int session_status(struct session *s)
{
	int status;

	if (!WAIT_FOR_MS(waitpid(s->pid, &status, WNOHANG) == s->pid, END_MS))
		return -1;
	s->pid = 0;
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void kill_hatari(struct session *s)
{
	if (s->pid > 0) {
		kill(-s->pid, SIGKILL);
		waitpid(s->pid, NULL, 0);
	}
}

static void close_descriptors(struct session *s)
{
	close(s->near);
	close(s->requests);
	close(s->answers);
	close(s->keyboard);
	unlink(REMOTE);
}

bool session_resume(struct session *s, enum method by)
{
	kill_hatari(s);
	close_descriptors(s);
	s->method = by;
	return HOLDS(port_expect_lines(s->far, TIOCM_CAR, false)) && launch(s, true);
}

void session_end(struct session *s)
{
	kill_hatari(s);
	/* First, so that no close waits for output that is held. */
	for (enum agent_port port = AGENT_MODEM1; port < AGENT_PORTS; port++)
		if (has_cable(s->setup, port))
			link_close(&s->links[port]);
	close_descriptors(s);
	close(s->messages);
}

int session_said(const struct session *s, const char *text)
{
	char all[8192] = "", *rest = all, *line;
	int count = 0;

	if (pread(s->messages, all, sizeof(all) - 1, 0) < 0)
		return -1;
	while ((line = strsep(&rest, "\n"))) {
		count += !!strstr(line, text);
		if (!*text && *line && !strstr(line, "INFO :") && !strstr(line, "Bus Error"))
			test_note("| %s", line);
	}
	return count;
}

bool remote_control(const char *command)
{
	return HOLDS(!file_write(REMOTE, command));
}

int ask(struct session *s, enum agent_request request, unsigned int a, unsigned int b)
{
	return put_request(s, request, a, b) ? answer(s, WAIT_MS) : -1;
}

bool tell(struct session *s, enum agent_request request, unsigned int a, unsigned int b)
{
	return ask(s, request, a, b) >= 0;
}

int awaited(struct session *s)
{
	return answer(s, AWAIT_MS);
}
