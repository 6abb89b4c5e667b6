/* SPDX-License-Identifier: MIT */
/* The configuration file, which the library reads for slots and the daemon for all. */
#ifndef RT_CONF_H
#define RT_CONF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <retrotty.h>

#ifndef RT_CONF_PATH
#define RT_CONF_PATH		"/etc/retrotty.conf"
#endif
#define RT_CONF_VERSION		1
#define RT_CONF_SIZE_MAX	(1 << 20)
#define RT_CONF_PORTS_MAX	256
#define RT_CONF_ACTIONS_MAX	32
#define RT_CONF_SLOT_MAX	255
#define RT_CONF_LINE_MAX	4096

/* A program to run on events. */
struct rt_conf_action {
	uint32_t types;
	uint32_t lines;
	int level;		/* of the line; -1 for both */
	char **argv;
	char *command;		/* as it was written, with its quotes */
	bool cut;		/* a comment that begins with ';' follows it */
	unsigned int line;	/* in the file */
};

struct rt_conf_port {
	char *name;
	char *device;
	char *user;		/* NULL if not given */
	int slot;		/* -1 if not given */
	bool hold;
	struct retrotty_config settings;
	struct rt_conf_action actions[RT_CONF_ACTIONS_MAX];
	size_t nr_actions;
	uint32_t keys;		/* a bit for each key that was given */
	unsigned int line;
	unsigned int user_line;
	unsigned int cut_line;	/* where a ';' has made a comment of settings, or 0 */
};

struct rt_conf {
	struct rt_conf_port *ports;
	size_t nr_ports;
};

/* $RETROTTY_CONF, or else RT_CONF_PATH. */
const char *rt_conf_path(void);

/*
 * These fill @conf, or leave it empty and fail with a cause that reads
 * "FILE:LINE: ...". Parsing looks at nothing but @text. Only a missing file
 * gives -ENOENT.
 */
int rt_conf_parse(const char *text, size_t size, const char *file, struct rt_conf *conf);
int rt_conf_load(const char *file, struct rt_conf *conf);
void rt_conf_free(struct rt_conf *conf);

/* Sets @config's wiring, and its bit in @config->set, from "3-wire" or "7-wire". */
int rt_parse_wiring(const char *word, struct retrotty_config *config);

/* Sets @config's hang_up and its bit. Turning it on also sets HUPCL, which it depends on. */
void rt_set_hang_up(struct retrotty_config *config, bool on);

/* The RETROTTY_LINE_* bit that @word names, or 0. */
unsigned int rt_line_by_name(const char *word);
/* 1 for "on", "up" and the like; 0 for "off" and "down"; else -1. */
int rt_level_by_name(const char *word);

/* The quote that is open after @c, given the one that was open before; 0 for none. */
int rt_conf_track_quote(int quote, char c);

/* The slot that MODEM1, AUX and the like stand for, or -1. */
int rt_slot_by_name(const char *name);

/* The rest is shared by the parser's own files. Causes lack the file and line. */

/* The spellings of the wirings, for scan.h */
#define RT_3_WIRE	"3 wire|three wire"
#define RT_7_WIRE	"7 wire|seven wire"

/* Text in UTF-8, being cut into lines. */
struct rt_conf_text {
	const char *next, *end;
	char *converted;
	unsigned int line;
	const char *cut;	/* the last line's comment after its ';', or NULL */
	size_t cut_len;
};

int rt_conf_text_open(struct rt_conf_text *text, const char *data, size_t size);
void rt_conf_text_close(struct rt_conf_text *text);
/* The next line less its comment and outer spaces. Returns 1, 0 at the end, or an error. */
int rt_conf_text_line(struct rt_conf_text *text, char line[RT_CONF_LINE_MAX + 1]);
/* Splits at spaces outside quotes. The result is one allocation that ends in NULL. */
int rt_conf_split(const char *value, char ***words);
/* For a value that is one text, which may stand in quotes as a whole or in parts. */
int rt_conf_unquote(const char *value, char text[RT_CONF_LINE_MAX + 1]);

/* @text has just given the line with @key and @value. */
int rt_conf_set_key(struct rt_conf_port *port, const char *key, const char *value,
		    const struct rt_conf_text *text);
/* The same for an "on" line. @trigger is the rest of its key, with '-' between words. */
int rt_conf_add_action(struct rt_conf_port *port, char *trigger, const char *value,
		       const struct rt_conf_text *text);
/* Checks the keys of a complete section against each other. */
int rt_conf_check_port(const struct rt_conf_port *port);

#endif /* RT_CONF_H */
