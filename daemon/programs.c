// SPDX-License-Identifier: MIT
/* The programs that the configuration runs on events. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "process.h"
#include "programs.h"

#define RUNNING_MAX	16
/* Runs of one "on" line, the one that is running included */
#define QUEUED_MAX	64
#define CANNOT_RUN	127

#define VARIABLES	10
#define VARIABLE_MAX	(RT_CONF_LINE_MAX + 32)

struct run {
	TAILQ_ENTRY(run) link;
	struct config *config;
	size_t section;
	const struct rt_conf_action *action;
	struct retrotty_event event;
	unsigned int skipped;	/* later events that found the queue full */
	pid_t pid;		/* 0 while it waits */
};

/* Oldest first */
static TAILQ_HEAD(, run) runs = TAILQ_HEAD_INITIALIZER(runs);
static struct run *running[RUNNING_MAX];
static struct config *current;
static uint64_t start_ns;
static bool may_start;

void programs_bind(struct port *port)
{
	struct stat node;

	port->section = -1;
	for (size_t i = 0; i < current->conf.nr_ports && port->section < 0; i++)
		if (!stat(current->conf.ports[i].device, &node) && S_ISCHR(node.st_mode) &&
		    node.st_rdev == port->key.device)
			port->section = (int)i;
}

void programs_configure(struct config *config)
{
	struct timespec now;
	struct port *port;

	if (!current) {
		clock_gettime(CLOCK_MONOTONIC, &now);
		start_ns = now.tv_sec * 1000000000ULL + now.tv_nsec;
	}
	config_put(current);
	current = config_get(config);
	TAILQ_FOREACH(port, &all_ports, link)
		programs_bind(port);
}

uint32_t programs_types(const struct port *port)
{
	uint32_t types = 0;

	for (size_t i = 0; i < current->conf.nr_ports; i++) {
		const struct rt_conf_port *section = &current->conf.ports[i];

		if (port && port->section != (int)i)
			continue;
		for (size_t line = 0; line < section->nr_actions; line++)
			types |= section->actions[line].types;
	}
	return types;
}

/* A line that a reload has kept is still the same line. */
static bool same_line(const struct run *a, const struct run *b)
{
	const struct rt_conf_action *one = a->action, *other = b->action;
	size_t i = 0;

	if (a->config == b->config)
		return one == other;
	if (one->types != other->types || one->lines != other->lines || one->level != other->level ||
	    strcmp(a->config->conf.ports[a->section].device,
		   b->config->conf.ports[b->section].device) != 0)
		return false;
	while (one->argv[i] && other->argv[i] && !strcmp(one->argv[i], other->argv[i]))
		i++;
	return !one->argv[i] && !other->argv[i];
}

static void queue_run(size_t section, const struct rt_conf_action *action,
		      const struct retrotty_event *event)
{
	const struct run new = {
		.config = current, .section = section, .action = action, .event = *event,
	};
	struct run *run, *last = NULL;
	unsigned int count = 0;

	TAILQ_FOREACH(run, &runs, link) {
		if (same_line(run, &new)) {
			last = run;
			count++;
		}
	}
	/* The newest event takes the last place, so that the final state is always told. */
	if (count >= QUEUED_MAX) {
		last->event = *event;
		if (!last->skipped++)
			log_msg(LOG_WARNING, "%s is too slow; skipping events", action->argv[0]);
		return;
	}
	run = malloc(sizeof(*run));
	if (!run) {
		log_msg(LOG_ERR, "cannot run %s: out of memory", action->argv[0]);
		return;
	}
	*run = new;
	config_get(current);
	TAILQ_INSERT_TAIL(&runs, run, link);
	may_start = true;
}

static bool triggers(const struct rt_conf_action *action, const struct retrotty_event *event)
{
	if (event->type == RETROTTY_EVENT_LOST)
		return action->types & RETROTTY_EVENT_BIT(RETROTTY_EVENT_LOST);
	return rt_event_wanted(event, action->types, action->lines) &&
	       (action->level < 0 || action->level == !!event->value);
}

void programs_queue(const struct port *port, const struct retrotty_event *event)
{
	const struct rt_conf_port *section;

	/* An earlier daemon may have acted on the history that the kernel replays. */
	if (port->section < 0 || event->time_ns < start_ns)
		return;
	section = &current->conf.ports[port->section];
	for (size_t i = 0; i < section->nr_actions; i++)
		if (triggers(&section->actions[i], event))
			queue_run(port->section, &section->actions[i], event);
}

static void describe(const struct run *run, char text[VARIABLES][VARIABLE_MAX])
{
	const struct rt_conf_port *port = &run->config->conf.ports[run->section];
	const struct retrotty_event *event = &run->event;
	bool is_line = event->type == RETROTTY_EVENT_LINE;

	snprintf(*text++, VARIABLE_MAX, "PATH=/usr/local/bin:/usr/bin:/bin");
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_NAME=%s", port->name);
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_DEVICE=%s", port->device);
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_EVENT=%s", retrotty_event_name(event->type));
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_LINE=%s",
		 is_line ? retrotty_line_name(event->what) : "");
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_WHAT=%u", event->what);
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_VALUE=%u", event->value);
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_SEQ=%llu", (unsigned long long)event->seq);
	snprintf(*text++, VARIABLE_MAX, "RETROTTY_TIME_NS=%llu",
		 (unsigned long long)event->time_ns);
	snprintf(*text, VARIABLE_MAX, "RETROTTY_SKIPPED=%u", run->skipped);
}

static void execute(const struct run *run, char *const *environment)
{
	const struct rlimit files = { FD_SETSIZE, FD_SETSIZE };
	int null = open("/dev/null", O_RDONLY);
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGPIPE, SIG_DFL);
	setsid();
	setrlimit(RLIMIT_NOFILE, &files);
	if (dup2(null, STDIN_FILENO) == STDIN_FILENO && !close_range(STDERR_FILENO + 1, ~0U, 0) &&
	    !chdir("/") && !credentials_become(&run->config->users[run->section]))
		execve(run->action->argv[0], run->action->argv, environment);
	_exit(CANNOT_RUN);
}

static void run_free(struct run *run)
{
	TAILQ_REMOVE(&runs, run, link);
	config_put(run->config);
	free(run);
}

static bool spawn(struct run *run)
{
	char text[VARIABLES][VARIABLE_MAX], *environment[VARIABLES + 1] = { NULL };

	describe(run, text);
	for (size_t i = 0; i < VARIABLES; i++)
		environment[i] = text[i];
	run->pid = fork();
	if (!run->pid)
		execute(run, environment);
	if (run->pid < 0)
		log_msg(LOG_ERR, "cannot run %s: %m", run->action->argv[0]);
	return run->pid > 0;
}

/* None while the same line's program runs, which keeps its events in order. */
static struct run **find_free_slot(const struct run *run)
{
	struct run **slot = NULL;

	for (size_t i = 0; i < RUNNING_MAX; i++) {
		if (!running[i])
			slot = &running[i];
		else if (same_line(running[i], run))
			return NULL;
	}
	return slot;
}

void programs_start(void)
{
	struct run *run, *next;

	if (!may_start)
		return;
	may_start = false;
	for (run = TAILQ_FIRST(&runs); run; run = next) {
		struct run **slot = find_free_slot(run);

		next = TAILQ_NEXT(run, link);
		if (slot && spawn(run))
			*slot = run;
		else if (slot)
			run_free(run);
	}
}

static void report(const char *program, int status)
{
	if (WIFSIGNALED(status))
		log_msg(LOG_WARNING, "%s was killed by signal %d", program, WTERMSIG(status));
	else if (WEXITSTATUS(status) == CANNOT_RUN)
		log_msg(LOG_ERR, "%s could not run; may its user execute it, and has it a #! line?",
			program);
	else if (WEXITSTATUS(status))
		log_msg(LOG_WARNING, "%s ended with status %d", program, WEXITSTATUS(status));
}

void programs_reap(void)
{
	int status;

	for (size_t i = 0; i < RUNNING_MAX; i++) {
		struct run *run = running[i];

		if (!run || waitpid(run->pid, &status, WNOHANG) <= 0)
			continue;
		report(run->action->argv[0], status);
		running[i] = NULL;
		run_free(run);
		may_start = true;
	}
	programs_start();
}
