// SPDX-License-Identifier: MIT
/* retrotty cable: the virtual null-modem cables, by way of configfs. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"
#define NAME_LENGTH	32
#define CLOCK_MIN	153600
#define CLOCK_MAX	128000000
#define RING_MS		200

static const char ends[] = "ab";

static int check_module(void)
{
	if (!access(CABLE_DIRECTORY, F_OK))
		return 0;
	if (!access(CABLE_MODULE, F_OK))
		return rt_fail(ENOPKG, "configfs is not mounted; run '%s'",
			       "mount -t configfs none /sys/kernel/config");
	return rt_fail(ENOPKG,
		       "the retrotty_cable module is not loaded; run 'modprobe retrotty_cable'");
}

static int change_failed(const char *what, const char *name)
{
	if (errno == EACCES || errno == EPERM)
		return rt_fail(EACCES, "cannot %s %s: permission denied; run this as root", what,
			       name);
	return rt_fail(errno, "cannot %s %s: %m", what, name);
}

/* @directory is a cable or one of its ends, such as "cable0/a". */
static int write_attribute(const char *directory, const char *attribute, const char *value)
{
	struct text path = format_text(CABLE_DIRECTORY "/%s/%s", directory, attribute);
	int fd = open(path.s, O_WRONLY | O_CLOEXEC);
	int err = 0;

	if (fd < 0 || write(fd, value, strlen(value)) < 0)
		err = change_failed("write to", path.s);
	if (fd >= 0)
		close(fd);
	return err;
}

static struct text end_path(const char *name, char end)
{
	return format_text("/dev/%s", read_text(CABLE_DIRECTORY "/%s/%c/device", name, end).s);
}

static struct text end_link(const char *name, char end)
{
	return format_text(LINK_DIRECTORY "/%s%c", name, end);
}

static const char *parse_name(const char *name)
{
	if (!*name || strlen(name) > NAME_LENGTH || name[strspn(name, NAME_LETTERS)])
		usage_error("'%s' is not a cable name: use up to %d letters, digits, - and _", name,
			    NAME_LENGTH);
	return name;
}

static int is_cable(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

/* Stops when @visit returns true, and says so. */
static bool each_cable(bool (*visit)(const char *name, void *arg), void *arg)
{
	struct dirent **entries = NULL;
	int count = scandir(CABLE_DIRECTORY, &entries, is_cable, versionsort);
	bool done = false;

	for (int i = 0; i < count; i++) {
		done = done || visit(entries[i]->d_name, arg);
		free(entries[i]);
	}
	free(entries);
	return done;
}

static void print_cable(const char *name)
{
	for (const char *end = ends; *end; end++)
		printf("%s%c %s\n", name, *end, end_path(name, *end).s);
}

static bool list_one(const char *name, void *array)
{
	struct json_object *cable;

	if (!array) {
		print_cable(name);
		return false;
	}
	cable = append_object(array);
	add_text(cable, "name", name);
	add_text(cable, "a", end_path(name, 'a').s);
	add_text(cable, "b", end_path(name, 'b').s);
	add_number(cable, "clock",
		   strtoul(read_text(CABLE_DIRECTORY "/%s/clock", name).s, NULL, 10));
	add_bool(cable, "paced", read_text(CABLE_DIRECTORY "/%s/paced", name).s[0] == '1');
	return false;
}

static int list_cables(int argc, char **argv)
{
	bool json = json_option(argc, argv);
	struct json_object *array;
	int err;

	expect_operands(argc, argv, 0, 0);
	err = check_module();
	if (err)
		return err;

	array = json ? new_array() : NULL;
	each_cable(list_one, array);
	if (array)
		print_json(array);
	return 0;
}

/* udev makes the same link, but later, and not every system has udev. */
static int make_link(const char *name, char end)
{
	struct text target = format_text("../%s", basename(end_path(name, end).s));
	struct text link = end_link(name, end);
	struct text fresh = format_text(LINK_DIRECTORY "/.%d", getpid());
	int err = 0;

	umask(022);
	if ((mkdir(LINK_DIRECTORY, 0755) && errno != EEXIST) || symlink(target.s, fresh.s) ||
	    rename(fresh.s, link.s))
		err = change_failed("make the link", link.s);
	unlink(fresh.s);
	return err;
}

static int remove_cable(const char *name)
{
	struct stat node;

	if (rmdir(format_text(CABLE_DIRECTORY "/%s", name).s))
		return errno == ENOENT ?
		       rt_fail(ENOENT, "there is no cable %s; see 'retrotty cable list'", name) :
		       change_failed("remove", name);
	for (const char *end = ends; *end; end++)
		if (!lstat(end_link(name, *end).s, &node) && S_ISLNK(node.st_mode))
			unlink(end_link(name, *end).s);
	return 0;
}

static int make_cable(const char *name)
{
	if (!mkdir(format_text(CABLE_DIRECTORY "/%s", name).s, 0755))
		return 0;
	if (errno == EEXIST)
		return rt_fail(EEXIST, "the cable %s exists; delete it or use another name", name);
	if (errno == ENOSPC)
		return rt_fail(EBUSY, "no room for %s; %s", name, NO_ROOM_REMEDY);
	return change_failed("add", name);
}

static int make_unnamed_cable(struct text *name)
{
	int err = -EEXIST;

	for (unsigned int number = 0; err == -EEXIST; number++) {
		*name = format_text("cable%u", number);
		err = make_cable(name->s);
	}
	return err;
}

static int fit_out(const char *name, unsigned long clock, bool paced)
{
	int err = clock ? write_attribute(name, "clock", format_text("%lu", clock).s) : 0;

	if (!err && !paced)
		err = write_attribute(name, "paced", "0");
	for (const char *end = ends; *end && !err; end++)
		err = make_link(name, *end);
	if (err)
		remove_cable(name);
	return err;
}

static int add_cable(int argc, char **argv)
{
	static const struct option options[] = {
		{ "clock", required_argument, NULL, 'c' },
		{ "unpaced", no_argument, NULL, 'u' },
		OPTIONS_END
	};
	unsigned long clock = 0;
	struct text name = {};
	bool paced = true;
	int option, err;

	while ((option = next_option(argc, argv, options)) >= 0) {
		if (option == 'c')
			clock = parse_number(optarg, CLOCK_MIN, CLOCK_MAX);
		else
			paced = false;
	}
	expect_operands(argc, argv, 0, 1);
	if (argv[optind])
		name = format_text("%s", parse_name(argv[optind]));

	err = check_module();
	if (!err)
		err = name.s[0] ? make_cable(name.s) : make_unnamed_cable(&name);
	if (!err)
		err = fit_out(name.s, clock, paced);
	if (!err)
		print_cable(name.s);
	return err;
}

static int delete_cable(int argc, char **argv)
{
	const char *name;

	no_options(argc, argv);
	expect_operands(argc, argv, 1, 1);
	name = parse_name(argv[optind]);
	return check_module() ?: remove_cable(name);
}

struct end_search {
	dev_t device;
	struct text directory;
};

static bool has_end(const char *name, void *arg)
{
	struct end_search *search = arg;

	for (const char *end = ends; *end; end++) {
		search->directory = format_text("%s/%c", name, *end);
		if (device_at(end_path(name, *end).s) == search->device)
			return true;
	}
	return false;
}

static int find_end(const char *port, struct end_search *search)
{
	char path[PATH_MAX];
	int err = check_module() ?: retrotty_port_path(port, path, sizeof(path));

	if (err)
		return err;
	search->device = device_at(path);
	if (!search->device || !each_cable(has_end, search))
		return rt_fail(ENOENT, "%s is not the end of a cable; see 'retrotty cable list'",
			       port);
	return 0;
}

/* A signal ends the ringing, but never with RI left up. */
static int ring(const char *directory, unsigned long count, unsigned long ms)
{
	bool go_on = true;
	sigset_t stops;
	int err = 0;

	block_stop_signals(&stops);
	while (count-- && go_on && !err) {
		err = write_attribute(directory, "ring", "1");
		if (err)
			break;
		go_on = pause_until(now_ns() + ms * NS_PER_MS, &stops);
		err = write_attribute(directory, "ring", "0");
		go_on = go_on && (!count || pause_until(now_ns() + ms * NS_PER_MS, &stops));
	}
	return err;
}

static int ring_end(int argc, char **argv)
{
	static const struct option options[] = {
		{ "count", required_argument, NULL, 'n' },
		{ "duration", required_argument, NULL, 'd' },
		OPTIONS_END
	};
	unsigned long count = 1, ms = RING_MS;
	struct end_search end;
	int option;

	while ((option = next_option(argc, argv, options)) >= 0) {
		if (option == 'n')
			count = parse_number(optarg, 1, INT_MAX);
		else
			ms = parse_duration(optarg, true);
	}
	expect_operands(argc, argv, 1, 1);
	return find_end(argv[optind], &end) ?: ring(end.directory.s, count, ms);
}

static int inject_fault(int argc, char **argv)
{
	static const struct word faults[] = {
		{ "parity", RETROTTY_ERR_PARITY },
		{ "framing", RETROTTY_ERR_FRAMING },
		{ "overrun", RETROTTY_ERR_OVERRUN },
		{ "break", RETROTTY_ERR_BREAK },
		{}
	};
	struct end_search end;
	const char *fault;

	no_options(argc, argv);
	expect_operands(argc, argv, 2, 2);
	fault = parse_word(faults, argv[optind + 1])->name;
	return find_end(argv[optind], &end) ?: write_attribute(end.directory.s, "inject", fault);
}

static int run_cable(int argc, char **argv)
{
	static const struct {
		const char *name;
		int (*run)(int argc, char **argv);
	} actions[] = {
		{ "add", add_cable },
		{ "del", delete_cable },
		{ "list", list_cables },
		{ "ring", ring_end },
		{ "inject", inject_fault },
	};
	const char *nearest = NULL;

	if (argc < 2 || argv[1][0] == '-')
		return report(list_cables(argc, argv));
	for (size_t i = 0; i < ARRAY_SIZE(actions); i++) {
		if (!strcmp(argv[1], actions[i].name))
			return report(actions[i].run(argc - 1, argv + 1));
		nearest = rt_nearer(argv[1], nearest, actions[i].name);
	}
	mistyped(nearest, "'%s' is not one of add, del, list, ring, inject", argv[1]);
}

const struct command cable_command = {
	.name = "cable",
	.summary = "make virtual null-modem cables, ring them and inject faults",
	.usage = "add|del|list|ring|inject [OPTION]... [ARGUMENT]...",
	.help = "  add [NAME]           make the ports " LINK_DIRECTORY "/NAMEa and NAMEb\n"
		"    -c, --clock HZ     the UARTs' clock, 16 times the top rate (1843200)\n"
		"    -u, --unpaced      deliver bytes at once, whatever the rate\n"
		"  del NAME             pull the cable, which hangs up both ends\n"
		"  list                 print each end and its device\n"
		"    -j, --json         as JSON\n"
		"  ring PORT            raise and drop RI at that end\n"
		"    -n, --count N      this many times (1)\n"
		"    -d, --duration T   for this long, with as long between (200ms)\n"
		"  inject PORT FAULT    give that end a break now, or a parity, framing or\n"
		"                       overrun error with its next byte\n"
		"\n"
		"All but list need root.\n",
	.run = run_cable,
};
