/* SPDX-License-Identifier: MIT */
/*
 * Two serial ports joined as a null modem: RTS to CTS, DTR to DSR and DCD.
 * The near end is under test and the far end is the witness.
 */
#ifndef SELFTESTS_LINK_H
#define SELFTESTS_LINK_H

#include <stdbool.h>

#define LINK_PATH_MAX 128

enum link_end { LINK_NEAR, LINK_FAR };

/* The virtual cable, and the imitated drivers of tests/drivers */
enum link_kind { LINK_CABLE, LINK_UART, LINK_ADAPTER };

/**
 * struct link - the two ports of one test
 * @near: device path of the near end, which link_open() leaves closed
 * @far: device path of the far end
 * @far_fd: the far end from port_open(), for the port_*() calls.  A test that
 *	    wants to open that end itself calls link_close_far() first.
 * @is_cable: true on the virtual cable or an imitated pair, false on real ports
 * @dir: the cable's configfs directory
 */
struct link {
	char near[LINK_PATH_MAX];
	char far[LINK_PATH_MAX];
	int far_fd;
	bool is_cable;
	char dir[LINK_PATH_MAX];
};

/*
 * Make a fresh cable, or take the ports in RETROTTY_TEST_PORTS=NEAR,FAR; open
 * the far end at "9600 8N1" with DTR and RTS up; and set
 * RETROTTY_PORTS=NEAR,FAR.  Cables that dead tests left behind are removed.
 */
int link_open(struct link *link);

/* The same for an additional cable: leaves RETROTTY_PORTS as it is. */
int link_open_cable(struct link *link);

/* Or for an imitated pair, which takes most of the cable_*() calls too. */
int link_open_kind(struct link *link, enum link_kind kind);

/* Close the far end and remove the cable.  Harmless when repeated. */
void link_close(struct link *link);

/* Close @link->far_fd, which drops the far end's DTR and RTS. */
void link_close_far(struct link *link);

/* The discipline's number, from sysfs. */
int ldisc_number(void);

/* Put the discipline on an open tty. */
int ldisc_attach(int fd);

/*
 * port_open() the near end with @settings (NULL for "9600 8N1") and attach
 * the discipline.  Returns a blocking descriptor.
 */
int near_attach(const struct link *link, const char *settings);

#endif
