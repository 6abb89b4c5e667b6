// SPDX-License-Identifier: MIT
/* Ports and events, as text and as JSON. */
#include <string.h>

#include "ports.h"

static const struct word water_words[] = { { "low", 0 }, { "high", 1 }, {} };

/* What an event's two numbers mean. A value without words is a plain number. */
static const struct event_form {
	const char *what_key;
	const struct word *what_words;
	const char *value_key;
	const struct word *value_words;
} event_forms[] = {
	[RETROTTY_EVENT_LOST] = { NULL, NULL, "count", NULL },
	[RETROTTY_EVENT_LINE] = { "line", line_words, "level", NULL },
	[RETROTTY_EVENT_RX_ERROR] = { "error", error_words, "count", NULL },
	[RETROTTY_EVENT_TX_ERROR] = { NULL, NULL, "errno", NULL },
	[RETROTTY_EVENT_DATA] = { NULL, NULL, "bytes", NULL },
	[RETROTTY_EVENT_WATER] = { "mark", water_words, "bytes", NULL },
	[RETROTTY_EVENT_HOLD] = { "direction", direction_words, "holds", hold_words },
	[RETROTTY_EVENT_SETTINGS] = { NULL, NULL, "changed", field_words },
	[RETROTTY_EVENT_HOOK_STALL] = { "direction", direction_words, NULL, NULL },
};

static struct event_form form_of(const struct retrotty_event *event)
{
	return event->type < ARRAY_SIZE(event_forms) ? event_forms[event->type] :
						       (struct event_form){};
}

struct text event_text(const struct retrotty_event *event)
{
	struct text text = format_text("%s", retrotty_event_name(event->type));
	struct event_form form = form_of(event);

	if (event->type == RETROTTY_EVENT_LINE)
		return format_text("%s %s", text.s,
				   lines_text(event->value ? event->what : 0, event->what).s);
	if (form.what_key)
		text = format_text("%s %s", text.s, word_for(form.what_words, event->what));
	if (form.value_words)
		return format_text("%s %s=%s", text.s, form.value_key,
				   bits_text(form.value_words, event->value).s);
	if (form.value_key)
		return format_text("%s %s=%u", text.s, form.value_key, event->value);
	return text;
}

void add_event(struct json_object *object, const struct retrotty_event *event)
{
	struct event_form form = form_of(event);

	add_text(object, "event", retrotty_event_name(event->type));
	add_number(object, "time_ns", event->time_ns);
	add_number(object, "seq", event->seq);
	if (form.what_key)
		add_text(object, form.what_key, word_for(form.what_words, event->what));
	if (event->type == RETROTTY_EVENT_LINE)
		add_bool(object, form.value_key, event->value);
	else if (form.value_words)
		add_bits(object, form.value_key, form.value_words, event->value);
	else if (form.value_key)
		add_number(object, form.value_key, event->value);
}

struct text port_title(const struct port_view *view)
{
	if (!strcmp(format_text("/dev/%s", view->name.s).s, view->path.s))
		return printable(view->path.s);
	return printable(format_text("%s (%s)", view->name.s, view->path.s).s);
}

struct text settings_text(const struct port_view *view)
{
	struct text text;

	retrotty_format_settings(&view->config, text.s, sizeof(text.s));
	return text;
}

struct text reservation_text(const struct port_view *view)
{
	const struct retrotty_status *status = &view->status;
	struct text text = format_text("%s", word_for(api_words, status->holder_api));

	if (!status->claims)
		return format_text("no");
	if (status->holder_pid)
		text = format_text("%s, by %s (%d)", text.s,
				   printable(process_name(status->holder_pid).s).s,
				   status->holder_pid);
	if (status->claims > 1)
		text = format_text("%s and %u more", text.s, status->claims - 1);
	return text;
}

struct text mode_text(const struct port_view *view)
{
	uint32_t flags = view->status.flags;

	return format_text("%s%s%s", flags & RETROTTY_STATUS_COOKED ? "cooked" : "raw",
			   flags & RETROTTY_STATUS_EXCLUSIVE ? ", exclusive" : "",
			   in_break(view) ? ", sending a break" : "");
}

struct text holding_text(const struct port_view *view)
{
	if (!(view->status.flags & RETROTTY_STATUS_KEPT))
		return format_text("no%s", lacks_holder(view) ? ", though it is configured" : "");
	if (!view->config.hang_up)
		return format_text("yes");
	return format_text("yes, %s", view->config.drop_at_close ? "with hang-up" :
			   "with hang-up, which -hupcl suspends");
}

struct text errors_text(const struct port_view *view)
{
	const struct retrotty_counters *total = &view->status.counters;
	struct text transmit = format_text(", transmit %llu", total->tx_errors);

	return format_text("break %llu, parity %llu, framing %llu, overrun %llu, dropped %llu%s",
			   total->breaks, total->parity, total->framing, total->overruns,
			   total->dropped,
			   total->tx_errors ? transmit.s : "");
}

static void add_settings(struct json_object *object, const struct port_view *view)
{
	const struct retrotty_config *config = &view->config;

	add_text(object, "settings", settings_text(view).s);
	add_number(object, "rate", config->rate);
	add_number(object, "true_rate", view->status.true_rate);
	add_number(object, "data_bits", config->data_bits);
	add_text(object, "parity", word_for(parity_words, config->parity));
	add_real(object, "stop_bits", config->stop_bits / 2.0);
	add_bool(object, "three_wire", view->status.flags & RETROTTY_STATUS_3_WIRE);
}

static void add_buffers(struct json_object *object, const struct port_view *view)
{
	const struct retrotty_config *config = &view->config;
	const struct retrotty_status *status = &view->status;
	struct json_object *rx = add_object(object, "rx"), *tx = add_object(object, "tx");

	add_number(rx, "fill", status->rx_fill);
	add_number(rx, "size", config->rx_size);
	add_number(rx, "low", config->rx_low);
	add_number(rx, "high", config->rx_high);
	add_number(rx, "slack", config->rx_slack);
	add_bits(rx, "flow", hold_words, config->flow_in);
	add_bits(rx, "holds", hold_words, status->holds_in);

	add_number(tx, "fill", status->tx_count);
	add_number(tx, "size", config->tx_size);
	add_bits(tx, "flow", hold_words, config->flow_out);
	add_bits(tx, "holds", hold_words, status->holds_out);
}

static void add_counters(struct json_object *object, const struct retrotty_counters *total)
{
	add_number(object, "received", total->received);
	add_number(object, "inserted", total->inserted);
	add_number(object, "read", total->read);
	add_number(object, "consumed", total->consumed);
	add_number(object, "flushed", total->flushed);
	add_number(object, "dropped", total->dropped);
	add_number(object, "sent", total->sent);
	add_number(object, "breaks", total->breaks);
	add_number(object, "parity", total->parity);
	add_number(object, "framing", total->framing);
	add_number(object, "overruns", total->overruns);
	add_number(object, "tx_errors", total->tx_errors);
	add_number(object, "hook_stalls", total->hook_stalls);
}

static void add_holder(struct json_object *object, const struct retrotty_status *status)
{
	struct json_object *holder;

	add_number(object, "reservations", status->claims);
	if (!status->claims) {
		add_text(object, "holder", NULL);
		return;
	}
	holder = add_object(object, "holder");
	add_text(holder, "api", word_for(api_words, status->holder_api));
	add_number(holder, "pid", status->holder_pid);
	add_text(holder, "command", process_name(status->holder_pid).s);
}

void add_identity(struct json_object *object, const struct port_view *view)
{
	add_text(object, "name", view->name.s);
	add_text(object, "device", view->path.s);
	add_bool(object, "attached", view->attached);
}

void add_port(struct json_object *object, const struct port_view *view)
{
	const struct retrotty_status *status = &view->status;

	add_identity(object, view);
	if (!view->attached)
		return;
	add_settings(object, view);
	add_lines(object, status->lines, status->lines_present);
	add_bool(object, "polled", status->flags & RETROTTY_STATUS_POLLED);
	add_bool(object, "cooked", status->flags & RETROTTY_STATUS_COOKED);
	add_bool(object, "exclusive", status->flags & RETROTTY_STATUS_EXCLUSIVE);
	add_bool(object, "break", in_break(view));
	add_bool(object, "held", status->flags & RETROTTY_STATUS_KEPT);
	add_bool(object, "hang_up", view->config.hang_up);
	add_number(object, "users", status->users);
	add_buffers(object, view);
	add_bits(object, "latched", error_words, status->errors);
	add_bits(object, "hooks", direction_words, status->hooks);
	add_counters(add_object(object, "counters"), &status->counters);
	add_holder(object, status);
}
