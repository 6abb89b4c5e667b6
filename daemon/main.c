// SPDX-License-Identifier: MIT
/* retrottyd: holds the configured ports and serves their events to other users. */
#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "check.h"
#include "config.h"
#include "holds.h"
#include "monitor.h"
#include "process.h"
#include "programs.h"
#include "sender.h"
#include "server.h"
#include "wants.h"

#define EXIT_USAGE 2

static const char usage[] =
	"Usage: retrottyd [OPTION]...\n"
	"Hold the configured serial ports, and serve the events of all attached ports.\n"
	"\n"
	"  -c, --config FILE  read FILE in place of " RT_CONF_PATH "\n"
	"  -t, --check        check the file, print it as understood, warn of lines\n"
	"                     that seem to expect a shell, and exit\n"
	"  -f, --foreground   do not fork; log to standard error\n"
	"  -h, --help         show this text\n"
	"  -V, --version      show the version\n";

static const char version[] = "retrottyd " RETROTTY_BUILD_VERSION "\n";

static const char *config_file;
static bool check_only, foreground, stopping;
static struct source signals;

static void parse_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, NULL, 't' },
		{ "foreground", no_argument, NULL, 'f' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};
	int option;

	config_file = rt_conf_path();
	while ((option = getopt_long(argc, argv, "c:tfhV", options, NULL)) > 0 && option != '?') {
		if (option == 'h' || option == 'V') {
			fputs(option == 'h' ? usage : version, stdout);
			exit(EXIT_SUCCESS);
		}
		if (option == 'c')
			config_file = optarg;
		check_only |= option == 't';
		foreground |= option == 'f';
	}
	if (option != '?' && optind < argc)
		log_msg(LOG_ERR, "unexpected argument '%s'; name a file with --config",
			argv[optind]);
	if (option == '?' || optind < argc) {
		fputs("Try 'retrottyd --help'.\n", stderr);
		exit(EXIT_USAGE);
	}
}

static struct config *load(void)
{
	return config_load(config_file, !strcmp(config_file, RT_CONF_PATH));
}

static void reload(void)
{
	struct config *config = load();

	if (!config) {
		log_msg(LOG_ERR, "%s; keeping the old configuration", retrotty_error());
		return;
	}
	/* Events from before now are the old configuration's. */
	monitor_sync();
	programs_configure(config);
	wants_update();
	holds_configure(&config->conf);
	config_put(config);
	log_msg(LOG_INFO, "reloaded %s", config_file);
}

static void signal_ready(void *unused __attribute__((unused)))
{
	struct signalfd_siginfo info;

	if (read(signals.fd, &info, sizeof(info)) < 0)
		return;
	if (info.ssi_signo == SIGHUP)
		reload();
	else if (info.ssi_signo == SIGCHLD)
		programs_reap();
	else
		stopping = true;
}

static int signals_init(void)
{
	static const int taken[] = { SIGHUP, SIGCHLD, SIGINT, SIGTERM };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(taken); i++)
		sigaddset(&set, taken[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	/* Our parent may have ignored it, which would leave no child to wait for. */
	signal(SIGCHLD, SIG_DFL);
	signal(SIGPIPE, SIG_IGN);
	return loop_add(&signals, signalfd(-1, &set, SFD_CLOEXEC), signal_ready, NULL);
}

/* A reload must find the file from another working directory. */
static int anchor_config_file(void)
{
	char *dir, *path;
	int len;

	if (*config_file == '/')
		return 0;
	dir = get_current_dir_name();
	len = dir ? asprintf(&path, "%s/%s", dir, config_file) : -1;
	free(dir);
	if (len < 0)
		return rt_fail(errno, "cannot find the working directory: %m");
	config_file = path;
	return 0;
}

static int start(struct config *config)
{
	static int (*const steps[])(void) = {
		anchor_config_file, loop_init, signals_init, process_lock, process_confine,
		holds_init, senders_init, monitor_init, server_init,
	};
	int err = 0;

	if (geteuid() != 0)
		return rt_fail(EPERM, "must be started as root; only --check works for any user");
	if (!foreground)
		err = process_detach();
	programs_configure(config);
	for (size_t i = 0; i < ARRAY_SIZE(steps) && !err; i++)
		err = steps[i]();
	if (err)
		return err;

	holds_configure(&config->conf);
	while (loop_has_work() && !stopping)
		loop_once();
	process_ready();
	return 0;
}

int main(int argc, char **argv)
{
	struct config *config;
	int err = -EINVAL;

	parse_options(argc, argv);
	config = load();
	if (config && check_only) {
		check_print(&config->conf, stdout);
		err = fflush(stdout) ? rt_fail(errno, "cannot write: %m") : 0;
		check_warn(&config->conf, config_file, stderr);
	} else if (config) {
		err = start(config);
	}
	config_put(config);
	if (err)
		log_msg(LOG_ERR, "%s", retrotty_error());
	if (err || check_only)
		return err ? EXIT_FAILURE : EXIT_SUCCESS;

	while (!stopping)
		loop_once();
	process_unlock();
	return EXIT_SUCCESS;
}
