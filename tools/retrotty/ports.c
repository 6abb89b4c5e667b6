// SPDX-License-Identifier: MIT
/* Looking at ports through netlink, which moves no line. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "conf/conf.h"
#include "events/daemon.h"
#include "ports.h"

struct gathering {
	struct port_view *views;
	int count;
};

/* One client serves all requests, and lasts until we exit. */
static struct rt_genl *kernel;

static int reach_kernel(void)
{
	return kernel ? 0 : rt_genl_open(&kernel);
}

static bool is_tty(dev_t device)
{
	struct text link = format_text("/sys/dev/char/%u:%u/subsystem",
				       major(device), minor(device));
	char target[PATH_MAX] = "";

	/* Ptys are not in sysfs, and there may be no sysfs. */
	return readlink(link.s, target, sizeof(target) - 1) < 0 || !strcmp(basename(target), "tty");
}

struct port_view name_port(dev_t device, const char *name)
{
	return (struct port_view){
		.device = device,
		.path = format_text("/dev/%s", name),
		.name = short_name(device, name),
	};
}

int find_port(const char *name, struct port_view *view)
{
	char path[PATH_MAX], real[PATH_MAX];
	uint32_t device;
	int err = retrotty_port_path(name, path, sizeof(path)) ?: rt_port_device(path, &device);

	if (err)
		return err;
	if (!realpath(path, real))
		return rt_fail(ENOENT, "%s: %m; check the name and the cable", path);
	if (strlen(real) >= sizeof(view->path.s))
		return rt_fail(ENAMETOOLONG, "the port's path is too long; use its name in /dev");
	if (!is_tty(device) || is_virtual_console(device))
		return rt_fail(ENOENT, "%s: not a serial port; see 'retrotty list --all'", path);
	if (is_empty_slot(device))
		return rt_fail(ENOENT, "%s: there is no UART behind it; see 'retrotty list --all'",
			       path);

	*view = name_port(device, strncmp(real, "/dev/", 5) != 0 ? real : real + 5);
	view->path = format_text("%s", real);
	return 0;
}

static void take_state(struct port_view *view, const struct rt_message *message)
{
	view->attached = true;
	view->config = message->config;
	view->status = message->status;
}

int refresh_port(struct port_view *view)
{
	struct rt_message message;
	int err = reach_kernel() ?: rt_genl_get(kernel, view->device, &message);

	view->attached = false;
	if (!err)
		take_state(view, &message);
	if (err == -EACCES || (err == -ENODEV && access(view->path.s, R_OK) && errno == EACCES))
		return rt_fail(EACCES, "%s: permission denied; 'retrotty doctor %s' has the remedy",
			       view->path.s, view->name.s);
	return err == -ENODEV ? 0 : err;
}

int look_at(const char *name, struct port_view *view)
{
	return find_port(name, view) ?: refresh_port(view);
}

/* The daemon may have been given another file, so it has the last word. */
static bool is_configured(dev_t device)
{
	int err = rt_daemon_configured(device);
	bool found = false;
	struct rt_conf conf;

	if (!err || err == -ESRCH || rt_conf_load(rt_conf_path(), &conf))
		return !err;
	for (size_t i = 0; i < conf.nr_ports; i++)
		found |= conf.ports[i].hold && device_at(conf.ports[i].device) == device;
	rt_conf_free(&conf);
	return found;
}

bool lacks_holder(const struct port_view *view)
{
	return !(view->attached && (view->status.flags & RETROTTY_STATUS_KEPT)) &&
	       is_configured(view->device);
}

int look_at_attached(const char *name, struct port_view *view)
{
	int err = look_at(name, view);

	if (!err && !view->attached && lacks_holder(view))
		return rt_fail(ENODEV, "%s is configured but not attached; see 'retrotty doctor %s'",
			       view->path.s, view->name.s);
	if (!err && !view->attached)
		return rt_fail(ENODEV, "%s is not attached; run 'retrotty attach %s'", view->path.s,
			       view->name.s);
	return err;
}

static int gather(const struct rt_message *message, void *arg)
{
	struct gathering *all = arg;

	all->views = allocated(reallocarray(all->views, all->count + 1, sizeof(*all->views)));
	all->views[all->count] = name_port(message->port.device, message->port.name);
	take_state(&all->views[all->count++], message);
	return 0;
}

static int by_path(const void *a, const void *b)
{
	const struct port_view *first = a, *second = b;

	return strverscmp(first->path.s, second->path.s);
}

int look_at_all(struct port_view **views)
{
	struct gathering all = {};
	int err = reach_kernel() ?: rt_genl_list(kernel, gather, &all);

	if (err) {
		free(all.views);
		return err;
	}
	if (all.views)
		qsort(all.views, all.count, sizeof(*all.views), by_path);
	*views = all.views;
	return all.count;
}

int replay_events(const struct port_view *view, uint64_t seq, rt_genl_handler *handler, void *arg)
{
	return reach_kernel() ?: rt_genl_replay(kernel, view->device, seq, handler, arg);
}

int evict_port(const struct port_view *view)
{
	return reach_kernel() ?: rt_genl_detach(kernel, view->device);
}
