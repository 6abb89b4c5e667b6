/* SPDX-License-Identifier: MIT */
/* One run of Hatari with the agent in it, on the near end of a fresh cable. */
#ifndef HATARI_SESSION_H
#define HATARI_SESSION_H

#include <stdbool.h>
#include <sys/types.h>

#include "agent.h"
#include "fixture.h"

enum method { STOCK, HOOK, TRACE, METHODS };

extern const char *const method_names[METHODS];

/* The machine, and the command's options */
enum setup { PLAIN_ST, ST_CTS, ST_RSVE, PLAIN_STE, PLAIN_TT };

/**
 * struct session - a running Hatari
 * @link: the cable
 * @far: its far end
 * @method: how Hatari is connected
 * @setup: how it was started
 * @pid: leads the process group; 0 once it has ended
 * @near: keeps the near end's termios for stock Hatari
 * @requests: to the agent
 * @answers: from the agent
 * @messages: what Hatari and the command print
 * @score: a check may leave a text such as "9 of 16" here
 */
struct session {
	struct link link;
	int far;
	enum method method;
	enum setup setup;
	pid_t pid;
	int near;
	int requests;
	int answers;
	int messages;
	char score[32];
};

/* Is @condition, and notes where it was false. A check chains these with &&. */
#define HOLDS(condition) holds((condition), __FILE__, __LINE__, #condition)
bool holds(bool condition, const char *file, int line, const char *text);

bool session_start(struct session *session, enum method method, enum setup setup);
void session_end(struct session *session);

/* 9600 8N1 at both ends, lines up, nothing waiting, no interrupt enabled. */
bool session_tidy(struct session *session);

/* How many lines have been printed that contain @text. */
int session_said(const struct session *session, const char *text);

/* Waits for the end. Returns the exit status, or -1. */
int session_status(struct session *session);

/* Gives Hatari a line for its --cmd-fifo. */
bool remote_control(const char *command);

/* A request, and its answer or -1. */
int ask(struct session *session, enum agent_request request, unsigned int a, unsigned int b);

/* The same, true if there was an answer. */
bool tell(struct session *session, enum agent_request request, unsigned int a, unsigned int b);

/* The second answer to AGENT_AWAIT, or -1. */
int awaited(struct session *session);

/* The counter reaches exactly @value. */
bool counts(struct session *session, unsigned int counter, unsigned int value);

/* Sets the guest's registers, and expects the near UART at @settings. The far end follows. */
bool configure(struct session *session, unsigned int ucr, unsigned int timer, const char *settings);

/* The far end sends, or receives, @count bytes of the pattern with these data bits. */
bool far_sends(struct session *session, size_t count);
bool far_receives(struct session *session, size_t count, int bits);

/* The pattern goes to the guest and then from it, in the given mode. */
bool exchange(struct session *session, enum agent_mode mode, size_t count, int bits);

#endif /* HATARI_SESSION_H */
