// SPDX-License-Identifier: MIT
/* retrotty monitor: one flushed line for each event. */
#include <limits.h>
#include <stdio.h>

#include "feed.h"
#include "vcd.h"

#define BIT_OF(type)	RETROTTY_EVENT_BIT(RETROTTY_EVENT_##type)
#define LIFE_EVENTS	(BIT_OF(ATTACH) | BIT_OF(HANGUP) | BIT_OF(DETACH))

struct monitor;

/* One form of output */
struct format {
	void (*snapshot)(struct monitor *monitor, const struct port_view *view);
	void (*event)(struct monitor *monitor, const struct port_view *view,
		      const struct retrotty_event *event);
	void (*gone)(struct monitor *monitor, const struct port_view *view);
};

struct monitor {
	struct feed feed;	/* first, so that its address is ours */
	const struct format *format;
	unsigned long events_left;
	struct vcd vcd;
	/* Of the snapshot on which the dump rests */
	uint32_t dump_id;
	uint64_t dump_seq;
};

static void print_line(uint64_t time_ns, const struct port_view *view, const char *text)
{
	printf("%llu.%06llu %s %s\n", time_ns / NS_PER_S, time_ns % NS_PER_S / 1000,
	       view->device ? printable(view->name.s).s : "-", text);
}

static void text_snapshot(struct monitor *monitor, const struct port_view *view)
{
	struct text lines = lines_text(view->status.lines,
				       view->status.lines_present & monitor->feed.lines);

	print_line(now_ns(), view, format_text("snapshot %s %s", settings_text(view).s, lines.s).s);
}

static void text_event(struct monitor *monitor, const struct port_view *view,
		       const struct retrotty_event *event)
{
	(void)monitor;
	print_line(event->time_ns, view, event_text(event).s);
}

static void text_gone(struct monitor *monitor, const struct port_view *view)
{
	(void)monitor;
	print_line(now_ns(), view, "gone");
}

static struct json_object *new_news(const char *kind)
{
	struct json_object *object = new_object();

	add_text(object, "event", kind);
	add_number(object, "time_ns", now_ns());
	return object;
}

static void add_names(struct json_object *object, const struct port_view *view)
{
	add_text(object, "name", view->device ? view->name.s : NULL);
	add_text(object, "device", view->device ? view->path.s : NULL);
}

static void json_snapshot(struct monitor *monitor, const struct port_view *view)
{
	struct json_object *object = new_news("snapshot");

	(void)monitor;
	add_number(object, "next_seq", view->status.next_seq);
	add_port(object, view);
	print_json(object);
}

static void json_event(struct monitor *monitor, const struct port_view *view,
		       const struct retrotty_event *event)
{
	struct json_object *object = new_object();

	(void)monitor;
	add_event(object, event);
	add_names(object, view);
	if (event->type != RETROTTY_EVENT_LOST)
		add_lines(object, event->lines,
			  view->attached ? view->status.lines_present : RETROTTY_LINE_ALL);
	print_json(object);
}

static void json_gone(struct monitor *monitor, const struct port_view *view)
{
	struct json_object *object = new_news("gone");

	(void)monitor;
	add_names(object, view);
	print_json(object);
}

static void dump_snapshot(struct monitor *monitor, const struct port_view *view)
{
	/* A restarted daemon sends a new one, and then the events that we missed. */
	if (monitor->vcd.known && view->status.id == monitor->dump_id)
		return;
	monitor->dump_id = view->status.id;
	monitor->dump_seq = view->status.next_seq;
	vcd_snapshot(&monitor->vcd, view->name.s, view->status.lines_present & monitor->feed.lines,
		     view->status.lines);
}

static void dump_event(struct monitor *monitor, const struct port_view *view,
		       const struct retrotty_event *event)
{
	/* A dump cannot go back to before its snapshot. */
	if (!view->attached || event->seq >= monitor->dump_seq)
		vcd_event(&monitor->vcd, event);
}

static void dump_gone(struct monitor *monitor, const struct port_view *view)
{
	const struct retrotty_event end = { .type = RETROTTY_EVENT_DETACH, .time_ns = now_ns() };

	(void)view;
	vcd_event(&monitor->vcd, &end);
}

static const struct format text_format = { text_snapshot, text_event, text_gone };
static const struct format json_format = { json_snapshot, json_event, json_gone };
static const struct format dump_format = { dump_snapshot, dump_event, dump_gone };

static void flush(struct feed *feed)
{
	feed->done |= fflush(stdout) != 0;
}

static void on_snapshot(struct feed *feed, const struct port_view *view)
{
	struct monitor *monitor = (struct monitor *)feed;

	monitor->format->snapshot(monitor, view);
	flush(feed);
}

static void count_event(struct monitor *monitor)
{
	if (monitor->events_left && !--monitor->events_left)
		monitor->feed.done = true;
}

static void on_event(struct feed *feed, const struct port_view *view,
		     const struct retrotty_event *event)
{
	struct monitor *monitor = (struct monitor *)feed;

	monitor->format->event(monitor, view, event);
	count_event(monitor);
	flush(feed);
}

static void on_gone(struct feed *feed, const struct port_view *view)
{
	struct monitor *monitor = (struct monitor *)feed;

	monitor->format->gone(monitor, view);
	/* It stands for a detach that we did not see. */
	if (feed->types & RETROTTY_EVENT_BIT(RETROTTY_EVENT_DETACH))
		count_event(monitor);
	flush(feed);
}

static unsigned int parsed(int bits)
{
	if (bits < 0)
		usage_error("%s", retrotty_error());
	return bits;
}

static void choose_format(struct monitor *monitor, const struct format *format)
{
	if (monitor->format != &text_format && monitor->format != format)
		usage_error("choose one of --json and --vcd");
	monitor->format = format;
}

static void parse_options(int argc, char **argv, struct monitor *monitor)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		{ "vcd", no_argument, NULL, 'v' },
		{ "lines", required_argument, NULL, 'l' },
		{ "events", required_argument, NULL, 'e' },
		{ "count", required_argument, NULL, 'n' },
		OPTIONS_END
	};
	struct feed *feed = &monitor->feed;
	int option;

	while ((option = next_option(argc, argv, options)) >= 0) {
		if (option == 'l')
			feed->lines |= parsed(retrotty_parse_lines(optarg));
		else if (option == 'e')
			feed->types |= parsed(retrotty_parse_events(optarg));
		else if (option == 'n')
			monitor->events_left = parse_number(optarg, 1, ULONG_MAX);
		else
			choose_format(monitor, option == 'j' ? &json_format : &dump_format);
	}
	if (monitor->format == &dump_format && (feed->types || optind == argc))
		usage_error("--vcd takes a PORT, and no --events");
	expect_operands(argc, argv, 0, 1);

	if (monitor->format == &dump_format)
		feed->types = BIT_OF(LINE) | BIT_OF(BREAK) | BIT_OF(RX_ERROR) | BIT_OF(DETACH);
	else if (feed->lines)
		feed->types = (feed->types ?: LIFE_EVENTS) | BIT_OF(LINE);
	feed->types = feed->types ?: RETROTTY_EVENTS_ALL;
	feed->lines = feed->lines ?: RETROTTY_LINE_ALL;
}

static int run_monitor(int argc, char **argv)
{
	struct monitor monitor = {
		.feed = { .snapshot = on_snapshot, .event = on_event, .gone = on_gone },
		.format = &text_format,
	};
	struct port_view only;
	int err;

	parse_options(argc, argv, &monitor);
	if (optind < argc) {
		err = look_at(argv[optind], &only);
		if (err)
			return report(err);
		monitor.feed.only = &only;
	}
	err = feed_run(&monitor.feed);
	vcd_end(&monitor.vcd);
	return report(err);
}

const struct command monitor_command = {
	.name = "monitor",
	.summary = "print events as they happen",
	.usage = "[OPTION]... [PORT]",
	.help = "Print a snapshot of PORT, or of every port, and then a line for each event,\n"
		"until interrupted. A port that is not attached is waited for.\n"
		"\n"
		"  -l, --lines LIST   only the edges of these (dtr, rts, cts, dsr, dcd, ri), and\n"
		"                     attach, hangup and detach\n"
		"  -e, --events LIST  only these: line, break, rx-error, tx-error, tx-empty,\n"
		"                     data, water, hold, settings, hook-stall, attach, hangup,\n"
		"                     detach\n"
		"  -n, --count N      exit after N events\n"
		"  -j, --json         print each as a JSON object\n"
		"  -v, --vcd          print a value change dump of PORT, as for PulseView\n",
	.run = run_monitor,
};
