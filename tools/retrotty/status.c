// SPDX-License-Identifier: MIT
/* retrotty status: everything about some ports. */
#include <stdio.h>
#include <stdlib.h>

#include "ports.h"

struct user_search {
	dev_t device;
	struct json_object *array;
};

static void show_user(const struct process *process, void *arg)
{
	const struct user_search *search = arg;
	struct json_object *user;

	if (!process_uses(process, search->device))
		return;
	if (!search->array) {
		printf("  open in    %s (%d)\n", printable(process->name.s).s, process->pid);
		return;
	}
	user = append_object(search->array);
	add_number(user, "pid", process->pid);
	add_text(user, "command", process->name.s);
}

static void print_status(const struct port_view *view)
{
	const struct retrotty_config *config = &view->config;
	const struct retrotty_status *status = &view->status;

	puts(port_title(view).s);
	printf("  settings   %s\n", settings_text(view).s);
	printf("  true rate  %u\n", status->true_rate);
	printf("  mode       %s\n", mode_text(view).s);
	printf("  lines      %s%s\n", lines_text(status->lines, status->lines_present).s,
	       status->flags & RETROTTY_STATUS_POLLED ? " (polled)" : "");
	printf("  receive    %u of %u bytes, marks %u and %u, %llu in all\n", status->rx_fill,
	       config->rx_size, config->rx_low, config->rx_high, status->counters.received);
	printf("  transmit   %u of %u bytes, %llu in all\n", status->tx_count, config->tx_size,
	       status->counters.sent);
	printf("  holds      rx=%s tx=%s\n", bits_text(hold_words, status->holds_in).s,
	       bits_text(hold_words, status->holds_out).s);
	printf("  errors     %s\n", errors_text(view).s);
	if (status->hooks || status->counters.hook_stalls)
		printf("  hooks      %s, %llu stalls\n",
		       bits_text(direction_words, status->hooks).s, status->counters.hook_stalls);
	printf("  reserved   %s\n", reservation_text(view).s);
	printf("  held       %s\n", holding_text(view).s);
	printf("  users      %u\n", status->users);
}

static void show_ports(const struct port_view *views, int count, bool json)
{
	struct json_object *array = json ? new_array() : NULL;

	for (int i = 0; i < count; i++) {
		struct user_search search = { .device = views[i].device };

		if (array) {
			struct json_object *object = append_object(array);

			add_port(object, &views[i]);
			search.array = add_array(object, "open_in");
		} else {
			printf("%s", i ? "\n" : "");
			print_status(&views[i]);
		}
		each_process(show_user, &search);
	}
	if (array)
		print_json(array);
	else if (!count)
		notice("no port is attached; see 'retrotty list --all' and 'retrotty attach'");
}

static int look_at_each(char **names, int count, struct port_view **views)
{
	int err = 0;

	*views = allocated(calloc(count, sizeof(**views)));
	for (int i = 0; i < count && !err; i++)
		err = look_at_attached(names[i], &(*views)[i]);
	return err ?: count;
}

static void mention_if_missing(const char *name, void *unused __attribute__((unused)))
{
	struct port_view view;

	if (!look_at(name, &view) && !view.attached && lacks_holder(&view))
		notice("%s is configured but not attached; see 'retrotty doctor %s'", view.path.s,
		       view.name.s);
}

static int run_status(int argc, char **argv)
{
	struct port_view *views = NULL;
	bool json = json_option(argc, argv);
	int count;

	count = optind < argc ? look_at_each(argv + optind, argc - optind, &views) :
				look_at_all(&views);
	if (count >= 0)
		show_ports(views, count, json);
	if (count >= 0 && optind == argc)
		each_serial_port(mention_if_missing, NULL);
	free(views);
	return report(count);
}

const struct command status_command = {
	.name = "status",
	.summary = "show settings, lines, buffers, holds, errors and holders",
	.usage = "[--json] [PORT]...",
	.help = "Show the state of each PORT, or of every attached port. This opens no port,\n"
		"moves no line and clears nothing.\n"
		"\n"
		"  -j, --json  print an array with one object for each port\n",
	.run = run_status,
};
