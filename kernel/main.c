// SPDX-License-Identifier: GPL-2.0-only
/* The retrotty line discipline: serial ports as the Atari, Mac and Amiga had them. */
#include <linux/module.h>

#include "compat.h"
#include "event.h"
#include "personality.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

struct workqueue_struct *rt_wq;

static int __init rt_init(void)
{
	int err;

	/* Per CPU and urgent: it stands between an interrupt and a callback. */
	rt_wq = alloc_workqueue("retrotty", WQ_HIGHPRI | WQ_PERCPU, 0);
	if (!rt_wq)
		return -ENOMEM;
	err = rt_netlink_init();
	if (err)
		goto err_wq;
	err = rt_ldisc_register();
	if (err)
		goto err_netlink;
	return 0;

err_netlink:
	rt_netlink_exit();
err_wq:
	destroy_workqueue(rt_wq);
	return err;
}
module_init(rt_init);

static void __exit rt_exit(void)
{
	rt_ldisc_unregister();
	rt_netlink_exit();
	destroy_workqueue(rt_wq);
}
module_exit(rt_exit);

/* There is no tty-ldisc alias on purpose: it would let any user load the module. */
MODULE_DESCRIPTION("Line discipline for Atari, classic Mac and Amiga serial software");
MODULE_LICENSE("GPL");
