// SPDX-License-Identifier: GPL-2.0-only
/* The retrotty line discipline: serial ports as the Atari, Mac and Amiga had them. */
#include <linux/module.h>

#include "ldisc.h"
#include "netlink.h"
#include "tty/ntty.h"
#include "tty/opens.h"

static int __init rt_init(void)
{
	int err;

	rt_ntty_init();
	err = rt_wq_init();
	if (err)
		return err;
	err = rt_opens_module_init();
	if (err)
		goto err_wq;
	err = rt_netlink_init();
	if (err)
		goto err_opens;
	err = rt_ldisc_register();
	if (err)
		goto err_netlink;
	return 0;

err_netlink:
	rt_netlink_exit();
err_opens:
	rt_opens_module_exit();
err_wq:
	rt_wq_exit();
	return err;
}
module_init(rt_init);

static void __exit rt_exit(void)
{
	rt_ldisc_unregister();
	rt_netlink_exit();
	rt_opens_module_exit();
	rt_wq_exit();
}
module_exit(rt_exit);

/* There is no tty-ldisc alias on purpose: it would let any user load the module. */
MODULE_DESCRIPTION("Line discipline for Atari, classic Mac and Amiga serial software");
MODULE_LICENSE("GPL");
