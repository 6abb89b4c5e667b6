/* SPDX-License-Identifier: MIT */
/* What the doctor's checks share. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "ports.h"

#define CONSOLE_REMEDY	"take its console= off the kernel's command line"
#define BREAK_REMEDY	"end the break with 'retrotty line PORT break=off'"

/**
 * struct visit - one run of the doctor
 * @findings: the JSON output, or NULL for text
 * @latest: the last of them, for more keys; NULL for text
 * @problems: how many were found
 * @modem: ask each port for a modem
 * @loaded: the discipline is there to be asked
 * @path: the port being examined, or NULL
 * @view: its state
 * @users: the processes seen to have it open, its holders aside
 */
struct visit {
	struct json_object *findings;
	struct json_object *latest;
	unsigned int problems;
	bool modem;
	bool loaded;
	const char *path;
	struct port_view view;
	unsigned int users;
};

/* findings.c. The @remedy is NULL for what is ok. */
void record(struct visit *visit, const char *severity, const char *check, struct text text,
	    const char *remedy);
void problem(struct visit *visit, const char *check, struct text text, const char *remedy);

/* doctor-modem.c: for the port that has just been examined */
void check_modem(struct visit *visit);

#endif /* DOCTOR_H */
