// SPDX-License-Identifier: MIT
/* retrotty watch: a breakout box on the terminal. It never opens the port. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

#include "ports.h"
#include "screen.h"

#define FRAME_MS	100
#define SLOT_NS		(250 * NS_PER_MS)
#define SLOTS		256
#define NR_LINES	6
#define LOG_SIZE	64
/* The columns of a line's row before its trace */
#define TRACE_AT	31
#define BAR_WIDTH	20

/* What the lines did during one column of the traces */
struct slot {
	uint64_t number;
	uint8_t levels;
	uint8_t moved;
};

/**
 * struct box - all that is shown
 * @view: the port now
 * @id: the attach that the sequence numbers belong to
 * @next_seq: the next event to fetch; 0 before the first attach
 * @start_ns: when we began. Earlier events are logged but not counted.
 * @slots: the traces, by slot number modulo SLOTS
 * @edges: of each line
 * @last_edge_ns: of each line, or 0
 * @log: the latest events, by @logged modulo LOG_SIZE
 * @logged: how many there have been
 */
struct box {
	struct port_view view;
	uint32_t id;
	uint64_t next_seq;
	uint64_t start_ns;
	struct slot slots[SLOTS];
	unsigned long edges[NR_LINES];
	uint64_t last_edge_ns[NR_LINES];
	struct retrotty_event log[LOG_SIZE];
	uint64_t logged;
};

static struct slot *slot_at(struct box *box, uint64_t time_ns)
{
	uint64_t number = time_ns / SLOT_NS;
	struct slot *slot = &box->slots[number % SLOTS];

	if (slot->number < number)
		*slot = (struct slot){ .number = number, .levels = box->view.status.lines };
	return slot;
}

static void count_edge(struct box *box, const struct retrotty_event *event)
{
	for (int i = 0; i < NR_LINES; i++) {
		if (event->what != line_words[i].value)
			continue;
		box->last_edge_ns[i] = event->time_ns;
		if (event->time_ns < box->start_ns)
			continue;
		box->edges[i]++;
		slot_at(box, event->time_ns)->moved |= event->what;
	}
}

static int take_events(const struct rt_message *message, void *arg)
{
	struct box *box = arg;

	if (message->port.id != box->id)
		return -ENODEV;
	for (size_t i = 0; i < message->nr_events; i++) {
		struct retrotty_event event = rt_message_event(message, i);

		box->next_seq = event.seq + 1;
		if (event.type == RETROTTY_EVENT_LINE)
			count_edge(box, &event);
		/* Another watcher may have asked for these, and they would drown the rest. */
		if (event.type != RETROTTY_EVENT_DATA && event.type != RETROTTY_EVENT_TX_EMPTY)
			box->log[box->logged++ % LOG_SIZE] = event;
	}
	/* However fast they come, the screen is drawn again. */
	return box->next_seq < box->view.status.next_seq ? 0 : -EAGAIN;
}

static int update(struct box *box)
{
	const struct retrotty_status *status = &box->view.status;
	int err = refresh_port(&box->view);

	if (err || !box->view.attached)
		return err;
	if (!box->next_seq || box->id != status->id) {
		box->id = status->id;
		box->next_seq = status->next_seq > LOG_SIZE ? status->next_seq - LOG_SIZE : 1;
	}
	slot_at(box, now_ns())->levels = status->lines;
	if (box->next_seq < status->next_seq)
		err = replay_events(&box->view, box->next_seq, take_events, box);
	return err == -ENODEV || err == -EAGAIN ? 0 : err;
}

static struct text age_text(uint64_t time_ns)
{
	uint64_t tenths = (now_ns() - time_ns) / (100 * NS_PER_MS);

	if (!time_ns)
		return format_text("-");
	if (tenths < 1000)
		return format_text("%u.%u s", (unsigned int)tenths / 10, (unsigned int)tenths % 10);
	if (tenths < 60000)
		return format_text("%u min", (unsigned int)tenths / 600);
	return format_text("%u h", (unsigned int)(tenths / 36000));
}

static unsigned int trace_width(const struct screen *screen)
{
	unsigned int width = screen->columns > TRACE_AT ? screen->columns - TRACE_AT - 1 : 0;

	return width < SLOTS ? width : SLOTS - 1;
}

static struct text trace_text(const struct box *box, unsigned int line, unsigned int width)
{
	uint64_t number = now_ns() / SLOT_NS;
	struct text text = {};

	for (; width--; number--) {
		const struct slot *slot = &box->slots[number % SLOTS];

		if (!slot->number || slot->number != number)
			text.s[width] = ' ';
		else if (slot->moved & line)
			text.s[width] = '|';
		else
			text.s[width] = slot->levels & line ? '#' : '_';
	}
	return text;
}

static void draw_line(struct screen *screen, const struct box *box, int index)
{
	const struct retrotty_status *status = &box->view.status;
	unsigned int line = line_words[index].value;
	struct text name = format_text("%s", line_words[index].name);
	const char *way = line & RETROTTY_LINE_OUTPUTS ? "out" : "in";

	for (char *c = name.s; *c; c++)
		*c = (char)toupper(*c);
	if (!box->view.attached || !(status->lines_present & line))
		screen_row(screen, "%-3s %-3s   -", name.s, way);
	else
		screen_row(screen, "%-3s %-3s %s%s %6lu %7s   %s", name.s, way,
			   status->lines & line ? STYLE_LIT " ON  " : " off ", STYLE_PLAIN,
			   box->edges[index], age_text(box->last_edge_ns[index]).s,
			   trace_text(box, line, trace_width(screen)).s);
}

static void draw_buffer(struct screen *screen, const char *name, uint64_t fill, uint64_t size,
			unsigned long long total, unsigned int holds)
{
	uint64_t marks = size ? (fill * BAR_WIDTH + size - 1) / size : 0;
	char bar[BAR_WIDTH + 1] = "";

	for (unsigned int i = 0; i < BAR_WIDTH; i++)
		bar[i] = i < marks ? '#' : '.';
	screen_row(screen, "%-8s [%s] %-12s total %-10llu %s%s", name, bar,
		   format_text("%u/%u", (unsigned int)fill, (unsigned int)size).s, total,
		   holds ? STYLE_ALARM "held: " : "", holds ? bits_text(hold_words, holds).s : "");
}

static void draw_state(struct screen *screen, const struct port_view *view)
{
	const struct retrotty_status *status = &view->status;

	draw_buffer(screen, "receive", status->rx_fill, view->config.rx_size,
		    status->counters.received, status->holds_in);
	draw_buffer(screen, "transmit", status->tx_count, view->config.tx_size,
		    status->counters.sent, status->holds_out);
	screen_row(screen, "errors   %s", errors_text(view).s);
	screen_row(screen, "reserved %s", reservation_text(view).s);
}

static void draw_log(struct screen *screen, const struct box *box)
{
	screen_row(screen, STYLE_BOLD "%8s %s", "ago", "event");
	for (uint64_t back = 1; back <= box->logged && back <= LOG_SIZE; back++) {
		const struct retrotty_event *event = &box->log[(box->logged - back) % LOG_SIZE];

		screen_row(screen, "%8s %s", age_text(event->time_ns).s, event_text(event).s);
	}
}

static void draw(struct screen *screen, const struct box *box)
{
	const struct port_view *view = &box->view;
	struct text title = port_title(view);

	if (view->attached)
		title = format_text("%s  %s  true rate %u", title.s, settings_text(view).s,
				    view->status.true_rate);
	else
		title = format_text("%s  waiting for 'retrotty attach'", title.s);
	screen_row(screen, STYLE_BOLD "%-*s" STYLE_PLAIN " q quits",
		   screen->columns > 9 && screen->columns < 512 ? (int)screen->columns - 9 : 0,
		   title.s);
	screen_row(screen, "%s", "");

	screen_row(screen, STYLE_BOLD "%-7s %-5s %6s %7s   last %u s: # on, _ off, | edge", "line",
		   "level", "edges", "ago",
		   (unsigned int)(trace_width(screen) * SLOT_NS / NS_PER_S));
	for (int i = 0; i < NR_LINES; i++)
		draw_line(screen, box, i);
	screen_row(screen, "%s", "");
	if (view->attached) {
		draw_state(screen, view);
		screen_row(screen, "%s", "");
	}
	draw_log(screen, box);
}

static int choose_port(const char *name, struct port_view *view)
{
	struct port_view *views = NULL;
	int count;

	if (name)
		return look_at(name, view);
	count = look_at_all(&views);
	if (count == 1)
		*view = *views;
	free(views);
	if (count < 0 || count == 1)
		return count < 0 ? count : 0;
	return rt_fail(EINVAL, "%d ports are attached; name one from 'retrotty list --all'", count);
}

static int run_watch(int argc, char **argv)
{
	struct box box = { .start_ns = now_ns() };
	struct screen screen;
	int err;

	no_options(argc, argv);
	expect_operands(argc, argv, 0, 1);
	err = choose_port(argv[optind], &box.view) ?: screen_open(&screen);
	if (err)
		return report(err);

	do {
		err = update(&box);
		draw(&screen, &box);
	} while (!err && screen_show(&screen, FRAME_MS));
	screen_close(&screen);
	return report(err);
}

const struct command watch_command = {
	.name = "watch",
	.summary = "show the lines and buffers live, like a breakout box",
	.usage = "[PORT]",
	.help = "Show the levels and recent edges of PORT's lines, its buffers, errors and latest\n"
		"events, until q or Ctrl-C. PORT may be left out if just one is attached. It is\n"
		"not opened, so no line moves.\n",
	.run = run_watch,
};
