// SPDX-License-Identifier: MIT
/* The doctor's findings, as text and as JSON. */
#include <stdio.h>

#include "doctor.h"

void record(struct visit *visit, const char *severity, const char *check, struct text text,
	    const char *remedy)
{
	struct json_object *finding;

	if (!visit->findings) {
		printf("%-8s %s\n", severity, printable(text.s).s);
		if (remedy)
			printf("%-8s remedy: %s\n", "", printable(remedy).s);
		return;
	}
	finding = append_object(visit->findings);
	visit->latest = finding;
	add_text(finding, "severity", severity);
	add_text(finding, "check", check);
	add_text(finding, "device", visit->path);
	add_text(finding, "text", text.s);
	add_text(finding, "remedy", remedy);
}

void problem(struct visit *visit, const char *check, struct text text, const char *remedy)
{
	visit->problems++;
	record(visit, "problem", check, text, remedy);
}
