// SPDX-License-Identifier: MIT
/* What --check says about a file that has no mistake. */
#include <ctype.h>
#include <string.h>

#include <retrotty-events.h>

#include "check.h"
#include "config.h"
#include "internal.h"

/* Each kind of quote protects the other. */
static void print_quoted(const char *word, FILE *out)
{
	char quote = strchr(word, '"') ? '\'' : '"';

	fputc(quote, out);
	for (; *word; word++) {
		if (*word == quote)
			fputs("'\"'\"'", out);
		else
			fputc(*word, out);
	}
	fputc(quote, out);
}

static void print_text(const char *key, const char *text, FILE *out)
{
	bool plain = true;

	for (const unsigned char *c = (const unsigned char *)text; *c; c++)
		plain &= *c > ' ' && *c <= '~' && !strchr("\"'#;", *c);
	fprintf(out, "%s = %s", key, plain ? text : "");
	if (!plain)
		print_quoted(text, out);
	fputc('\n', out);
}

/* @frame is as in "8N1". */
static void print_frame(const char *frame, uint32_t set, FILE *out)
{
	if ((set & RETROTTY_SET_FRAME) == RETROTTY_SET_FRAME) {
		fprintf(out, " %s", frame);
		return;
	}
	if (set & RETROTTY_SET_DATA_BITS)
		fprintf(out, " data=%c", frame[0]);
	if (set & RETROTTY_SET_PARITY)
		fprintf(out, " parity=%c", frame[1]);
	if (set & RETROTTY_SET_STOP_BITS)
		fprintf(out, " stop=%s", frame + 2);
}

static void print_line_settings(const struct retrotty_config *settings, FILE *out)
{
	char text[RETROTTY_SETTINGS_MAX], *flow = text;
	struct retrotty_config line = *settings;
	uint32_t parts = settings->set & RETROTTY_SET_FRAME;
	bool in_parts = parts && parts != RETROTTY_SET_FRAME;
	const char *rate, *frame;

	if (!(settings->set & (RETROTTY_SET_RATE | RETROTTY_SET_FRAME | RETROTTY_SET_FLOW)))
		return;
	line.three_wire = 0;
	retrotty_format_settings(&line, text, sizeof(text));
	rate = strsep(&flow, " ");
	frame = strsep(&flow, " ");
	/* Beside a part of a frame, a bare number or "none" could be another part. */
	fputs("settings =", out);
	if (settings->set & RETROTTY_SET_RATE)
		fprintf(out, " %s%s", rate, in_parts ? "bps" : "");
	print_frame(frame, settings->set, out);
	if (settings->set & RETROTTY_SET_FLOW)
		fprintf(out, " %s%s", in_parts ? "flow=" : "", flow);
	fputc('\n', out);
}

static void print_settings(const struct retrotty_config *settings, FILE *out)
{
	const struct {
		const char *key;
		uint32_t field, value;
	} sizes[] = {
		{ "receive-buffer", RETROTTY_SET_RX_SIZE, settings->rx_size },
		{ "low-water", RETROTTY_SET_RX_MARKS, settings->rx_low },
		{ "high-water", RETROTTY_SET_RX_MARKS, settings->rx_high },
		{ "slack", RETROTTY_SET_RX_SLACK, settings->rx_slack },
		{ "transmit-buffer", RETROTTY_SET_TX_SIZE, settings->tx_size },
	};

	print_line_settings(settings, out);
	if (settings->set & RETROTTY_SET_WIRING)
		fprintf(out, "wiring = %s\n", settings->three_wire ? "3-wire" : "7-wire");
	if (settings->set & RETROTTY_SET_HANG_UP)
		fprintf(out, "hang-up = %s\n", settings->hang_up ? "yes" : "no");
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (settings->set & sizes[i].field)
			fprintf(out, "%s = %u\n", sizes[i].key, sizes[i].value);
	if (settings->set & RETROTTY_SET_HANDSHAKE_OUT)
		fprintf(out, "mac-handshake = %s\n",
			settings->handshake_out == RETROTTY_LINE_OUTPUTS ?
			"both" : retrotty_line_name(settings->handshake_out));
}

static void print_action(const struct rt_conf_action *action, FILE *out)
{
	bool by_line = action->types == RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE);
	const char *before = "on ";

	for (unsigned int bit = 0; bit < 32; bit++) {
		if (!((by_line ? action->lines : action->types) & 1U << bit))
			continue;
		fprintf(out, "%s%s", before,
			by_line ? retrotty_line_name(1U << bit) : retrotty_event_name(bit));
		before = ",";
	}
	fprintf(out, "%s =", action->level < 0 ? "" : action->level ? " up" : " down");
	for (char *const *word = action->argv; *word; word++) {
		fputc(' ', out);
		print_quoted(*word, out);
	}
	fputc('\n', out);
}

void check_print(const struct rt_conf *conf, FILE *out)
{
	fprintf(out, "version = %d\n", RT_CONF_VERSION);
	for (size_t i = 0; i < conf->nr_ports; i++) {
		const struct rt_conf_port *port = &conf->ports[i];

		fprintf(out, "\n[%s]\n", port->name);
		print_text("device", port->device, out);
		if (port->slot >= 0)
			fprintf(out, "slot = %d\n", port->slot);
		fprintf(out, "hold = %s\n", port->hold ? "yes" : "no");
		print_settings(&port->settings, out);
		if (port->nr_actions || port->user)
			print_text("user", config_user(port), out);
		for (size_t j = 0; j < port->nr_actions; j++)
			print_action(&port->actions[j], out);
	}
}

/* What a shell would act on, and what happens without one */
enum shellism { REDIRECTION, PIPE, LIST, VARIABLE, SUBSTITUTION, HOME, NOTHING };

static const char *const outcomes[] = {
	[REDIRECTION] = "redirects nothing: the program gets it as an argument",
	[PIPE] = "makes no pipe: the program gets it and the rest as arguments",
	[LIST] = "starts no other command: the program gets it and the rest as arguments",
	[VARIABLE] = "is not expanded: the program gets that very text",
	[SUBSTITUTION] = "runs nothing: the program gets that very text",
	[HOME] = "is no home directory: the program gets that very text",
};

static bool ends_word(char c)
{
	return !c || c == ' ';
}

/* @len is how much of it to show. An '&' or ';' within a word is usual in a URL. */
static enum shellism shellism_at(const char *at, bool starts_word, bool quoted, int *len)
{
	*len = 1;
	if (*at == '`' || !strncmp(at, "$(", 2)) {
		*len += *at == '$';
		return SUBSTITUTION;
	}
	if (*at == '$' && (at[1] == '{' || at[1] == '_' || isalpha((unsigned char)at[1]))) {
		while (at[*len] && (strchr("_{}", at[*len]) || isalnum((unsigned char)at[*len])))
			++*len;
		return VARIABLE;
	}
	if (quoted)
		return NOTHING;
	if (strchr("<>|&", *at))
		*len = (int)strspn(at, "<>|&");
	if (memchr(at, '<', *len) || memchr(at, '>', *len))
		return REDIRECTION;
	if (*at == '|' && *len == 1)
		return PIPE;
	if (*len > 1 || (strchr("&;", *at) && (ends_word(at[1]) || at[1] == '/')))
		return LIST;
	return *at == '~' && starts_word && at[1] == '/' ? HOME : NOTHING;
}

/* What follows -c, or a cluster such as -ec, is for a shell to read. */
static bool has_script(const struct rt_conf_action *action)
{
	bool shell = false;

	for (char *const *word = action->argv; *word; word++) {
		size_t len = strlen(*word);

		if (shell && len > 1 && **word == '-' && (*word)[len - 1] == 'c')
			return true;
		shell |= len > 1 && !strcmp(*word + len - 2, "sh") && !strstr(*word, ".sh") &&
			 !strstr(*word, "ssh");
	}
	return false;
}

static void warn_of_action(const struct rt_conf_action *action, const char *file, FILE *out)
{
	const bool script = has_script(action);
	unsigned int told = 0;
	int quote = 0, len;

	for (const char *at = action->command; *at; at += len) {
		enum shellism found = NOTHING;
		const int before = quote;

		len = 1;
		quote = rt_conf_track_quote(quote, *at);
		if (quote == before && (!quote || (quote == '"' && !script)))
			found = shellism_at(at, at > action->command && at[-1] == ' ', quote, &len);
		if (found == NOTHING || (told & 1U << found))
			continue;
		fprintf(out, "%s:%u: warning: '%.*s' %s\n", file, action->line, len, at,
			outcomes[found]);
		told |= 1U << found;
	}
	if (action->cut)
		fprintf(out, "%s:%u: warning: ';' begins a comment: what follows it does not run %s\n",
			file, action->line, "(a comment with '#' gets no warning)");
	if (told || action->cut)
		fprintf(out, "%s:%u: note: there is no shell; for one, write /bin/sh -c 'COMMAND'\n",
			file, action->line);
}

void check_warn(const struct rt_conf *conf, const char *file, FILE *out)
{
	for (size_t i = 0; i < conf->nr_ports; i++) {
		const struct rt_conf_port *port = &conf->ports[i];

		if (port->cut_line)
			fprintf(out, "%s:%u: warning: %s\n", file, port->cut_line,
				"';' after a space begins a comment: the settings in it are not applied");
		for (size_t j = 0; j < port->nr_actions; j++)
			warn_of_action(&port->actions[j], file, out);
	}
}
