// SPDX-License-Identifier: MIT
/* retrotty doctor: why a port does not work. Only with --modem does it open one. */
#include <errno.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "doctor.h"
#include "events/daemon.h"
#include "port/port.h"

#define PARAMETERS	"/sys/module/n_retrotty/parameters"
#define DEFAULT_LDISC	29

/* The name of the discipline that has @number; empty if none. */
static struct text ldisc_name(long number)
{
	FILE *list = fopen("/proc/tty/ldiscs", "re");
	struct text name = {};
	char line[64];

	while (list && fgets(line, sizeof(line), list)) {
		const char *last = strrchr(line, ' ');

		if (last && strtol(last, NULL, 10) == number)
			name = format_text("%.*s", (int)strcspn(line, " "), line);
	}
	if (list)
		fclose(list);
	return name;
}

static void check_discipline(struct visit *visit)
{
	struct text parameter = read_text(PARAMETERS "/ldisc");
	long number = parameter.s[0] ? strtol(parameter.s, NULL, 10) : DEFAULT_LDISC;
	struct text owner = ldisc_name(number);

	visit->loaded = rt_ldisc_number() >= 0;
	if (visit->loaded)
		record(visit, "ok", "module",
		       format_text("n_retrotty is loaded as discipline %ld", number), NULL);
	else if (!parameter.s[0])
		problem(visit, "module", format_text("the n_retrotty module is not loaded"),
			"run 'modprobe n_retrotty'; if that fails, see 'dkms status' and 'dmesg'");
	if (!visit->loaded && (parameter.s[0] || owner.s[0]))
		problem(visit, "number",
			format_text("discipline number %ld was taken by %s", number,
				    owner.s[0] ? owner.s : "a module that has left since"),
			"unload that module and load n_retrotty afresh, or give it another ldisc=");
}

static void check_cables(struct visit *visit)
{
	unsigned long room = room_for_cables();

	if (access(CABLE_MODULE, F_OK))
		record(visit, "note", "cable", format_text("retrotty_cable is not loaded"),
		       "for virtual cables, run 'modprobe retrotty_cable'");
	else if (access(CABLE_DIRECTORY, F_OK))
		problem(visit, "configfs", format_text("cables need configfs to be mounted"),
			"run 'mount -t configfs none /sys/kernel/config'");
	else if (!room)
		problem(visit, "slots", format_text("no room for another cable"), NO_ROOM_REMEDY);
	else
		record(visit, "ok", "slots", format_text("room for more cables: %lu", room), NULL);
}

static void check_daemon(struct visit *visit)
{
	int pid = rt_daemon_pid();

	if (pid >= 0)
		record(visit, "ok", "daemon", format_text("retrottyd is running (%d)", pid), NULL);
	else if (pid == -ECONNREFUSED)
		record(visit, "note", "daemon", format_text("retrottyd is not running"),
		       "to have /etc/retrotty.conf applied, run 'systemctl start retrottyd'");
	else
		problem(visit, "daemon", format_text("%s", retrotty_error()),
			"remove that socket and run 'systemctl restart retrottyd'");
}

static void check_permission(struct visit *visit)
{
	const struct group *group;
	struct stat node;

	if (!access(visit->path, R_OK | W_OK) || stat(visit->path, &node))
		return;
	group = getgrgid(node.st_gid);
	problem(visit, "permission", format_text("you may not read and write %s", visit->path),
		group && node.st_gid && (node.st_mode & 0060) == 0060 ?
		format_text("run 'sudo usermod -aG %s $USER' and log in again", group->gr_name).s :
		"give it a group, such as dialout, and mode 0660 with a udev rule");
}

static void check_kind(struct visit *visit)
{
	if (is_pty(visit->view.device) && geteuid() &&
	    read_text(PARAMETERS "/allow_pty").s[0] == 'N')
		problem(visit, "pty", format_text("only root may attach the pty %s", visit->path),
			"load n_retrotty with allow_pty=1");
	if (is_console(visit->view.path.s))
		problem(visit, "console", format_text("the kernel logs to %s", visit->path),
			CONSOLE_REMEDY);
}

/* ModemManager probes what udev has marked as a candidate and not to be ignored. */
static bool may_be_probed(dev_t device)
{
	struct text path = format_text("/run/udev/data/c%u:%u", major(device), minor(device));
	bool candidate = false, ignored = false;
	FILE *properties = fopen(path.s, "re");
	char line[256];

	if (!properties)
		return false;
	while (fgets(line, sizeof(line), properties)) {
		candidate |= !strcmp(line, "E:ID_MM_CANDIDATE=1\n");
		ignored |= !strcmp(line, "E:ID_MM_DEVICE_IGNORE=1\n") ||
			   !strcmp(line, "E:ID_MM_PORT_IGNORE=1\n");
	}
	fclose(properties);
	return candidate && !ignored;
}

static void check_process(const struct process *process, void *arg)
{
	static const char ignore[] = "set ENV{ID_MM_DEVICE_IGNORE}=\"1\" for it in a udev rule";
	struct visit *visit = arg;
	const char *name = process->name.s;
	bool modem_manager = !strcmp(name, "ModemManager");
	struct text text = format_text("%s is open in %s (%d)", visit->path, name, process->pid);

	if (!process_uses(process, visit->view.device)) {
		if (modem_manager && may_be_probed(visit->view.device))
			record(visit, "note", "modemmanager",
			       format_text("ModemManager may send AT commands to %s", visit->path),
			       ignore);
		return;
	}
	if (!strcmp(name, "retrotty-hold") || !strcmp(name, "retrottyd"))
		return;
	visit->users++;
	if (modem_manager) {
		problem(visit, "modemmanager", text, ignore);
	} else if (strstr(name, "getty")) {
		problem(visit, "getty", text,
			format_text("run 'systemctl mask --now serial-getty@%s'",
				    basename(visit->view.path.s)).s);
	} else if (process->pid != visit->view.status.holder_pid) {
		record(visit, "note", "open", text, "end that program if it takes your bytes");
	}
}

static void check_state(struct visit *visit)
{
	const struct retrotty_status *status = &visit->view.status;
	const struct retrotty_counters *total = &status->counters;

	if (status->claims)
		record(visit, "note", "reserved",
		       format_text("%s is reserved (%s)", visit->path,
				   reservation_text(&visit->view).s),
		       "end that program if another finds the port busy");
	if (status->flags & RETROTTY_STATUS_EXCLUSIVE)
		problem(visit, "exclusive",
			format_text("%s is in exclusive mode: only root can open it", visit->path),
			"end the program that has it open");
	if (in_break(&visit->view) && !(status->holds_out & RETROTTY_HOLD_BREAK))
		problem(visit, "break",
			format_text("%s is sending a break, which swallows its output", visit->path),
			BREAK_REMEDY);
	if (status->users && !visit->users)
		record(visit, "note", "open",
		       format_text("%s is open in a program that you cannot see", visit->path),
		       "run 'retrotty doctor' as root to learn which");
	if (status->holds_out)
		problem(visit, "held",
			format_text("the output of %s is held by %s", visit->path,
				    bits_text(hold_words, status->holds_out).s),
			status->holds_out & RETROTTY_HOLD_BREAK ?
			BREAK_REMEDY :
			"check the far end and the wiring, or 'retrotty set PORT none'");
	if (total->parity || total->framing)
		record(visit, "note", "errors",
		       format_text("%s has had %llu parity and %llu framing errors", visit->path,
				   total->parity, total->framing),
		       "give both ends the same rate and frame");
	if (total->overruns || total->dropped)
		record(visit, "note", "overruns",
		       format_text("%s has had %llu overruns and dropped %llu bytes", visit->path,
				   total->overruns, total->dropped),
		       "use a handshake, such as rtscts, at both ends");
}

static void check_port(const char *name, void *arg)
{
	struct visit *visit = arg;
	unsigned int problems = visit->problems;
	bool known;

	visit->path = name;
	if (find_port(name, &visit->view)) {
		problem(visit, "port", format_text("%s", retrotty_error()),
			"check the adapter and 'dmesg', or choose from 'retrotty list --all'");
		return;
	}
	visit->path = visit->view.path.s;
	check_permission(visit);
	check_kind(visit);
	visit->users = 0;
	known = visit->loaded && !refresh_port(&visit->view);
	each_process(check_process, visit);
	if (known && visit->view.attached)
		check_state(visit);
	if (known && lacks_holder(&visit->view))
		problem(visit, "unheld", format_text("%s is configured but not held", visit->path),
			"end any program that has it open, and run 'systemctl reload-or-restart retrottyd'");
	if (visit->problems == problems)
		record(visit, "ok", "port",
		       format_text("%s: %s", port_title(&visit->view).s,
				   visit->view.attached ? settings_text(&visit->view).s :
							  "not attached"), NULL);
	if (visit->modem)
		check_modem(visit);
}

static int run_doctor(int argc, char **argv)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		{ "modem", no_argument, NULL, 'm' },
		OPTIONS_END
	};
	struct visit visit = {};
	int option;

	while ((option = next_option(argc, argv, options)) >= 0) {
		if (option == 'm')
			visit.modem = true;
		else if (!visit.findings)
			visit.findings = new_array();
	}
	if (visit.modem && optind == argc)
		usage_error("--modem sends to a port, so it takes the PORT's name");

	check_discipline(&visit);
	check_daemon(&visit);
	if (optind == argc) {
		check_cables(&visit);
		each_serial_port(check_port, &visit);
	}
	for (int i = optind; i < argc; i++)
		check_port(argv[i], &visit);

	if (visit.findings)
		print_json(visit.findings);
	else if (geteuid())
		puts("Only root sees which ports other users' programs have open.");
	return visit.problems ? EXIT_PROBLEMS : EXIT_OK;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "find out why a port does not work",
	.usage = "[--json] [--modem] [PORT]...",
	.help = "Check the modules and each PORT, or every serial port, and give a remedy for\n"
		"each problem. No port is opened without --modem. The exit code is 9 if there is\n"
		"a problem.\n"
		"\n"
		"  -j, --json   print an array with one object for each finding\n"
		"  -m, --modem  send AT to PORT at each usual rate until a modem answers, try\n"
		"               the handshake lines, and put the settings back\n",
	.run = run_doctor,
};
