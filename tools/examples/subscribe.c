// SPDX-License-Identifier: MIT
/* Follow the carrier of one port, or of all: subscribe [PORT] */
#include <stdio.h>

#include <retrotty-events.h>

static void show_carrier(const char *name, unsigned int lines)
{
	printf("%s: carrier %s\n", name, lines & RETROTTY_LINE_DCD ? "up" : "down");
}

int main(int argc, char **argv)
{
	const struct retrotty_filter filter = {
		.port = argc > 1 ? argv[1] : NULL,
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_LINE),
		.lines = RETROTTY_LINE_DCD,
	};
	struct retrotty_subscription *subscription = NULL;
	struct retrotty_notice notice;
	int err = retrotty_subscribe(&filter, &subscription);

	while (!err && retrotty_next_notice(subscription, &notice, -1) > 0) {
		if (notice.kind == RETROTTY_NOTICE_SNAPSHOT)
			show_carrier(notice.name, notice.status.lines);
		else if (notice.kind != RETROTTY_NOTICE_EVENT)
			continue;
		else if (notice.event.type == RETROTTY_EVENT_LOST)
			printf("%s: %u changes missed\n", notice.name, notice.event.value);
		else
			show_carrier(notice.name, notice.event.lines);
		fflush(stdout);
	}
	fprintf(stderr, "%s\n", retrotty_error());
	retrotty_unsubscribe(subscription);
	return 1;
}
