// SPDX-License-Identifier: MIT
/* retrotty list: a line for each port. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "ports.h"

#define COLUMNS "%-9s %-12s "

struct listing {
	struct port_view *views;
	int count;
};

static void add_if_missing(const char *name, void *arg)
{
	struct listing *listing = arg;
	struct port_view view;

	if (find_port(format_text("/dev/%s", name).s, &view))
		return;
	for (int i = 0; i < listing->count; i++)
		if (listing->views[i].device == view.device)
			return;
	listing->views = allocated(reallocarray(listing->views, listing->count + 1, sizeof(view)));
	listing->views[listing->count++] = view;
}

/* The kernel does not say whether such a port is attached. */
static bool is_hidden(const struct port_view *view)
{
	return !view->attached && access(view->path.s, R_OK);
}

static void print_row(const struct port_view *view)
{
	const struct retrotty_status *status = &view->status;

	printf(COLUMNS, printable(view->name.s).s, printable(view->path.s).s);
	if (!view->attached) {
		puts(is_hidden(view) ? "no permission" : "not attached");
		return;
	}
	printf("%-18s %-19s %5u %5u %s\n", settings_text(view).s,
	       bits_text(line_words, status->lines).s, status->rx_fill, status->tx_count,
	       status->claims ? word_for(api_words, status->holder_api) : "-");
}

static void print_table(const struct listing *listing, bool all)
{
	if (!listing->count) {
		notice("%s", all ? "there is no serial port; 'retrotty cable add' makes two" :
				   "no port is attached; 'retrotty list --all' shows the others");
		return;
	}
	printf(COLUMNS "%-18s %-19s %5s %5s %s\n", "PORT", "DEVICE", "SETTINGS", "LINES UP", "RX",
	       "TX", "API");
	for (int i = 0; i < listing->count; i++)
		print_row(&listing->views[i]);
}

static void print_array(const struct listing *listing)
{
	struct json_object *array = new_array();

	for (int i = 0; i < listing->count; i++) {
		struct json_object *object = append_object(array);

		add_port(object, &listing->views[i]);
		if (is_hidden(&listing->views[i]))
			add_text(object, "attached", NULL);
	}
	print_json(array);
}

static int run_list(int argc, char **argv)
{
	static const struct option options[] = {
		{ "all", no_argument, NULL, 'a' },
		{ "json", no_argument, NULL, 'j' },
		OPTIONS_END
	};
	struct listing listing = {};
	bool all = false, json = false;
	int option;

	while ((option = next_option(argc, argv, options)) >= 0) {
		all |= option == 'a';
		json |= option == 'j';
	}
	expect_operands(argc, argv, 0, 0);

	listing.count = look_at_all(&listing.views);
	if (listing.count < 0)
		return report(listing.count);
	if (all)
		each_serial_port(add_if_missing, &listing);
	if (json)
		print_array(&listing);
	else
		print_table(&listing, all);
	free(listing.views);
	return EXIT_OK;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the ports",
	.usage = "[--all] [--json]",
	.help = "Print a line for each attached port: its settings, the lines that are up, the\n"
		"bytes waiting each way and the API that has reserved it. No port is opened.\n"
		"\n"
		"  -a, --all   add the serial ports that are not attached\n"
		"  -j, --json  print an array with one object for each port\n",
	.run = run_list,
};
