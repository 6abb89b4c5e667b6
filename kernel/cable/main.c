// SPDX-License-Identifier: GPL-2.0-only
#include <linux/init.h>
#include <linux/module.h>

#include "cable.h"

static int __init cable_init(void)
{
	int err = cable_ports_init();

	if (err)
		return err;
	err = cable_configfs_init();
	if (err)
		cable_ports_exit();
	return err;
}
module_init(cable_init);

/* A cable or an open tty pins the module, so none is left by now. */
static void __exit cable_exit(void)
{
	cable_configfs_exit();
	cable_ports_exit();
}
module_exit(cable_exit);

MODULE_DESCRIPTION("Pairs of software 16550A UARTs wired as a null modem");
MODULE_LICENSE("GPL");
