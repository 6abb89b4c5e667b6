// SPDX-License-Identifier: GPL-2.0-only
/* Three wires for one program: a descriptor, so that it ends however the program does. */
#include <linux/file.h>
#include <linux/module.h>

#include "config.h"

static int rt_wiring_release(struct inode *inode, struct file *file)
{
	struct rt_port *port = file->private_data;

	if (rt_port_enter(port)) {
		rt_config_put_three_wires(port);
		rt_port_leave(port);
	}
	rt_port_put(port);
	return 0;
}

static const struct file_operations rt_wiring_fops = {
	.owner = THIS_MODULE,
	.release = rt_wiring_release,
};

struct file *rt_wiring_open(struct rt_port *port)
{
	int err = rt_config_get_three_wires(port);
	struct file *file;

	if (err)
		return ERR_PTR(err);
	file = rt_port_file(port, "[retrotty-3-wire]", &rt_wiring_fops, port);
	if (IS_ERR(file))
		rt_config_put_three_wires(port);
	return file;
}
