// SPDX-License-Identifier: MIT
#include "fixture.h"
#include "listen.h"

#define SILENCE_MS 200

static bool take(struct retrotty_subscription *sub, struct retrotty_notice *notice)
{
	int ret = retrotty_next_notice(sub, notice, WAIT_MS);

	if (ret != 1)
		test_note("no notice: %s", ret ? retrotty_error() : "timed out");
	return ret == 1;
}

static bool reject(const struct retrotty_notice *notice)
{
	test_note("unexpected notice %u of '%s': event %llu, %s %#x %u", notice->kind, notice->name,
		  notice->event.seq, retrotty_event_name(notice->event.type), notice->event.what,
		  notice->event.value);
	return false;
}

bool next_is(struct retrotty_subscription *sub, enum retrotty_notice_kind kind,
	     struct retrotty_notice *notice)
{
	struct retrotty_notice own;

	if (!notice)
		notice = &own;
	return take(sub, notice) && (notice->kind == kind || reject(notice));
}

bool await_notice(struct retrotty_subscription *sub, enum retrotty_notice_kind kind)
{
	struct retrotty_notice notice;

	while (take(sub, &notice))
		if (notice.kind == kind)
			return true;
	return false;
}

bool await_event(struct retrotty_subscription *sub, enum retrotty_event_type type,
		 struct retrotty_notice *notice)
{
	while (take(sub, notice))
		if (notice->kind == RETROTTY_NOTICE_EVENT && notice->event.type == type)
			return true;
	return false;
}

bool stays_silent(struct retrotty_subscription *sub)
{
	struct retrotty_notice notice = { 0 };

	return !retrotty_next_notice(sub, &notice, SILENCE_MS) || reject(&notice);
}

struct retrotty_subscription *listen_to_dcd(const char *port)
{
	const struct retrotty_filter filter = { .port = port, DCD_ONLY };
	struct retrotty_subscription *sub;

	if (retrotty_subscribe(&filter, &sub)) {
		test_note("%s", retrotty_error());
		return NULL;
	}
	if (await_notice(sub, RETROTTY_NOTICE_READY))
		return sub;
	retrotty_unsubscribe(sub);
	return NULL;
}

static bool count(struct tally *tally, const struct retrotty_event *event)
{
	if (event->seq <= tally->last.seq)
		return false;
	if (event->type == RETROTTY_EVENT_LOST) {
		tally->lost += event->value;
		tally->beyond_gaps = 0;
	} else {
		if (event->type != RETROTTY_EVENT_LINE || event->what != RETROTTY_LINE_DCD)
			return false;
		if (tally->beyond_gaps++ &&
		    (event->value == tally->last.value || event->time_ns < tally->last.time_ns))
			return false;
		tally->delivered++;
	}
	tally->last = *event;
	return true;
}

bool tally_edges(struct retrotty_subscription *sub, struct tally *tally, unsigned int total)
{
	struct retrotty_notice notice;

	while (tally->delivered + tally->lost < total && take(sub, &notice))
		if (notice.kind == RETROTTY_NOTICE_EVENT && !count(tally, &notice.event))
			return reject(&notice);
	if (tally->delivered + tally->lost == total)
		return true;
	test_note("%u delivered and %u lost are not %u", tally->delivered, tally->lost, total);
	return false;
}
