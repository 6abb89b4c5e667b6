/* SPDX-License-Identifier: MIT */
/* One run of Hatari with the agent in it, with its ports on the near ends of fresh cables. */
#ifndef HATARI_SESSION_H
#define HATARI_SESSION_H

#include <stdbool.h>
#include <sys/types.h>

#include "agent.h"
#include "fixture.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define SNAPSHOT	"/tmp/hatari.snapshot"

enum method { STOCK, HOOK, TRACE, METHODS };

extern const char *const method_names[METHODS];

/**
 * struct setup - how Hatari is started
 * @machine: as for --machine
 * @port: the one under test
 * @option: for the command, or NULL
 * @exact: with the exact CPU, which is Hatari's default, and costly
 * @fast: at 32 MHz
 * @all_ports: the other two get cables as well
 * @by_file: a configuration file names the machine
 * @tos: under the image in $TOS; Bconmap's number for the port, or 1 on an ST
 */
struct setup {
	const char *machine;
	enum agent_port port;
	const char *option;
	bool exact;
	bool fast;
	bool all_ports;
	bool by_file;
	int tos;
};

/**
 * struct session - a running Hatari
 * @links: the cables, by port
 * @port: the one that the agent and the checks are at
 * @link: its cable
 * @far: the far end of that
 * @method: how Hatari is connected
 * @setup: how it was started
 * @pid: leads the process group; 0 once it has ended
 * @near: keeps the near end's termios for stock Hatari
 * @requests: to the agent
 * @answers: from the agent
 * @keyboard: to Hatari's debugger
 * @messages: what Hatari and the command print
 * @before_start: the far end's counters
 * @wr5: what the SCC's register was given last
 * @score: a check may leave a text such as "9 of 16" here
 */
struct session {
	struct link links[AGENT_PORTS];
	enum agent_port port;
	struct link *link;
	int far;
	enum method method;
	const struct setup *setup;
	pid_t pid;
	int near;
	int requests;
	int answers;
	int keyboard;
	int messages;
	struct port_counts before_start;
	unsigned int wr5;
	char score[32];
};

/* Is @condition, and notes where it was false. A check chains these with &&. */
#define HOLDS(condition) holds((condition), __FILE__, __LINE__, #condition)
bool holds(bool condition, const char *file, int line, const char *text);

/* Of $HATARI, or else of the one in the path: 25 for 2.5. */
int hatari_version(void);

bool session_start(struct session *s, enum method by, const struct setup *setup);
void session_end(struct session *s);

/* Kills Hatari, and starts it from SNAPSHOT on the same cables, connected @by. */
bool session_resume(struct session *s, enum method by);

/* Turns the agent and the checks to another port. */
bool session_choose(struct session *s, enum agent_port port);

/* How many lines have been printed that contain @text. An empty one prints them. */
int session_said(const struct session *s, const char *text);

/* Waits for the end. Returns the exit status, or -1. */
int session_status(struct session *s);

/* Gives Hatari a line for its --cmd-fifo. */
bool remote_control(const char *command);

/* A request, and its answer or -1. */
int ask(struct session *s, enum agent_request request, unsigned int a, unsigned int b);

/* The same, true if there was an answer. */
bool tell(struct session *s, enum agent_request request, unsigned int a, unsigned int b);

/* The second answer to AGENT_AWAIT, or -1. */
int awaited(struct session *s);

#endif /* HATARI_SESSION_H */
