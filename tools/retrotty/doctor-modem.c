// SPDX-License-Identifier: MIT
/* retrotty doctor --modem: what a probe's result means. */
#include "doctor.h"
#include "modem.h"

/* Why the probe would take somebody's bytes or spoil them, or else empty. */
static struct text objection(const struct visit *visit, const char **remedy)
{
	const struct retrotty_status *status = &visit->view.status;
	const bool attached = visit->view.attached;

	*remedy = "end the program that uses it";
	if (visit->users || (attached && (status->users || status->claims)))
		return format_text("it is in use");
	*remedy = CONSOLE_REMEDY;
	if (is_console(visit->path))
		return format_text("it is a console");
	*remedy = "read them, or discard them with 'retrotty detach --force PORT'";
	if (attached && (status->rx_fill || status->tx_count))
		return format_text("%u unread and %u unsent bytes would be lost", status->rx_fill,
				   status->tx_count);
	*remedy = BREAK_REMEDY;
	return format_text("%s", attached && in_break(&visit->view) ? "it is sending a break" : "");
}

static void tell_reply(struct visit *visit, const struct modem *modem)
{
	static const struct {
		const char *text, *remedy;
	} failures[] = {
		[MODEM_SILENT] = { "nothing answers AT at any usual rate",
				   "check the power, and that the cable is straight and no null modem" },
		[MODEM_NOISE] = { "something sends, but does not answer AT at any usual rate",
				  "if it is a modem, end its call or switch it off and on" },
		[MODEM_ECHO] = { "AT comes back, but no OK",
				 "take off a loop-back plug, or give the modem ATQ0" },
	};
	struct text text = format_text("%s: a modem answers at %u b/s", visit->path, modem->rate);

	if (modem->reply != MODEM_OK) {
		problem(visit, "modem", format_text("%s: %s", visit->path, failures[modem->reply].text),
			failures[modem->reply].remedy);
		return;
	}
	if (modem->rate == modem->old_rate)
		record(visit, "ok", "modem", text, NULL);
	else
		record(visit, "note", "modem",
		       format_text("%s, and not at the port's %u", text.s, modem->old_rate),
		       format_text("run 'retrotty set %s %u'", visit->view.name.s, modem->rate).s);
	if (visit->latest)
		add_number(visit->latest, "rate", modem->rate);
}

static void tell_input(struct visit *visit, const struct modem *modem, unsigned int line,
		       const char *remedy)
{
	const char *name = word_for(line_words, line);
	const bool up = modem->lines & line;
	struct text text = format_text("%s: %s is %s", visit->path, name, up ? "on" : "off");

	if (up == (line != RETROTTY_LINE_DCD))
		record(visit, "ok", name, text, NULL);
	else if (visit->view.attached && (visit->view.config.flow_out & line))
		problem(visit, name, format_text("%s, which holds the output", text.s), remedy);
	else
		record(visit, "note", name, text, remedy);
	if (visit->latest)
		add_bool(visit->latest, "level", up);
}

static void tell_output(struct visit *visit, const char *name,
			const struct modem_response *response, const char *remedy)
{
	const bool responds = response->held || response->fell;
	struct text fell = bits_text(line_words, response->fell);

	if (!response->tried)
		return;
	if (responds)
		record(visit, "ok", name,
		       format_text("%s: with %s off, %s%s%s%s", visit->path, name,
				   response->held ? "the modem does not answer" : "",
				   response->held && response->fell ? " and " : "",
				   response->fell ? fell.s : "", response->fell ? " went off" : ""),
		       NULL);
	else
		record(visit, "note", name,
		       format_text("%s: with %s off, nothing changes", visit->path, name), remedy);
	if (visit->latest)
		add_bool(visit->latest, "responds", responds);
}

static void tell_lines(struct visit *visit, const struct modem *modem)
{
	if (!modem->has_lines) {
		record(visit, "note", "lines",
		       format_text("%s has no handshake lines to try", visit->path),
		       "if it is wired with them, run 'retrotty set PORT 7-wire'");
		return;
	}
	tell_input(visit, modem, RETROTTY_LINE_CTS, "check that wire; without it, use 3-wire");
	tell_input(visit, modem, RETROTTY_LINE_DSR, "check that wire, or give the modem AT&S0");
	tell_input(visit, modem, RETROTTY_LINE_DCD,
		   "dtr is not tried during a call; if there is none, give the modem AT&C1");
	tell_output(visit, "rts", &modem->rts,
		    "many modems obey it only in a call; on most, AT&K3 turns that on");
	tell_output(visit, "dtr", &modem->dtr,
		    "many modems obey it only in a call; AT&D2 makes it hang up");
}

void check_modem(struct visit *visit)
{
	const char *remedy;
	struct text cause = objection(visit, &remedy);
	struct modem modem;

	if (cause.s[0]) {
		problem(visit, "modem", format_text("%s: nothing was sent: %s", visit->path, cause.s),
			remedy);
	} else if (modem_probe(&visit->view, &modem)) {
		problem(visit, "modem", format_text("cannot ask the modem: %s", retrotty_error()),
			"end any program that uses the port, and see to its other problems");
	} else {
		tell_reply(visit, &modem);
		tell_lines(visit, &modem);
	}
}
