// SPDX-License-Identifier: MIT
/* Running a program as a user would, with pipes for its input and output. */
#include <fcntl.h>
#include <grp.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "job.h"
#include "system.h"
#include "wait.h"

#define USUAL_MS	(3L * WAIT_MS)
#define EXEC_FAILED	127

const char *built(const char *name)
{
	static char path[2 * PATH_MAX];
	char self[PATH_MAX] = "";

	if (readlink("/proc/self/exe", self, sizeof(self) - 1) < 0)
		return name;
	snprintf(path, sizeof(path), "%.*s../../../%s", (int)(basename(self) - self), self, name);
	return path;
}

static _Noreturn void become(const struct job *job, const char *const *argv, const int ends[3])
{
	/* Another user may be unable to reach the tree. */
	int program = job->unprivileged ? open(argv[0], O_RDONLY | O_CLOEXEC) : -1;
	int terminal = job->terminal && setsid() > 0 ? open(job->terminal, O_RDWR | O_CLOEXEC) : -1;

	for (int fd = 0; fd < 3; fd++)
		dup2(terminal >= 0 && fd != STDERR_FILENO ? terminal : ends[fd], fd);
	if (job->unprivileged &&
	    (setgroups(0, NULL) || setgid(UNPRIVILEGED_ID) || setuid(UNPRIVILEGED_ID)))
		_exit(EXEC_FAILED);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	/* At the same addresses, an emulator need not translate the code again. */
	personality(ADDR_NO_RANDOMIZE);
	if (job->unprivileged)
		fexecve(program, (char *const *)argv, environ);
	else
		execvp(argv[0], (char *const *)argv);
	perror(argv[0]);
	_exit(EXEC_FAILED);
}

static void begin_output(struct job_output *output, const int ends[2])
{
	close(ends[1]);
	output->fd = ends[0];
	output->len = 0;
	output->text[0] = '\0';
}

int job_start(struct job *job, const char *const *argv)
{
	int in[2], out[2], err[2];

	if (pipe2(in, O_CLOEXEC) || pipe2(out, O_CLOEXEC) || pipe2(err, O_CLOEXEC))
		return -1;
	job->pid = fork();
	if (!job->pid)
		become(job, argv, (const int[]){ in[0], out[1], err[1] });
	close(in[0]);
	job->in = in[1];
	begin_output(&job->out, out);
	begin_output(&job->err, err);
	return job->pid < 0 ? -1 : 0;
}

static void take(struct job_output *output)
{
	ssize_t len = read(output->fd, output->text + output->len,
			   sizeof(output->text) - 1 - output->len);

	if (len > 0) {
		output->len += len;
		output->text[output->len] = '\0';
	} else {
		close(output->fd);
		output->fd = -1;
	}
}

static int64_t deadline_for(const struct job *job)
{
	return now_ms() + (job->slow ? SLOW_MS : USUAL_MS);
}

/* False once both outputs have ended, or at the deadline. */
static bool gather(struct job *job, int64_t deadline_ms)
{
	struct pollfd fds[] = { { job->out.fd, POLLIN, 0 }, { job->err.fd, POLLIN, 0 } };
	int64_t left = deadline_ms - now_ms();

	if ((job->out.fd < 0 && job->err.fd < 0) || left <= 0 || poll(fds, 2, (int)left) <= 0)
		return false;
	if (fds[0].revents)
		take(&job->out);
	if (fds[1].revents)
		take(&job->err);
	return true;
}

static void note_lines(const char *text)
{
	while (*text) {
		size_t len = strcspn(text, "\n");

		test_note("| %.*s", (int)len, text);
		text += len + !!text[len];
	}
}

bool text_has(const char *text, const char *part)
{
	if (strstr(text, part))
		return true;
	test_note("no '%s' in:", part);
	note_lines(text);
	return false;
}

bool job_says(struct job *job, const struct job_output *output, const char *text)
{
	int64_t deadline = deadline_for(job);

	while (!strstr(output->text, text) && gather(job, deadline))
		;
	if (text_has(output->text, text))
		return true;
	note_lines(output == &job->out ? job->err.text : job->out.text);
	return false;
}

int job_finish(struct job *job)
{
	int64_t deadline = deadline_for(job);
	bool ended;
	int status;

	while (gather(job, deadline))
		;
	ended = job->out.fd < 0 && job->err.fd < 0;
	if (!ended) {
		test_note("the program, or something that has its output, has not ended");
		kill(job->pid, SIGKILL);
	}
	close(job->in);
	if (waitpid(job->pid, &status, 0) < 0 || !ended)
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int job_stop(struct job *job)
{
	kill(job->pid, SIGTERM);
	return job_finish(job);
}
