// SPDX-License-Identifier: GPL-2.0-only
/* Finding the personality for an ioctl, and moving its argument in and out. */
#include <linux/file.h>
#include <linux/nospec.h>
#include <linux/uaccess.h>

#include "ioctl.h"
#include "personality/personality.h"
#include "tty/access.h"

static const struct rt_personality *const rt_personalities[] = {
	[RETROTTY_API_NATIVE] = &rt_native,
	[RETROTTY_API_ATARI] = &rt_atari,
	[RETROTTY_API_MAC] = &rt_mac,
	[RETROTTY_API_AMIGA] = &rt_amiga,
};

/* The one ioctl that belongs to whichever personality its argument names */
static struct file *rt_ioctl_claim(struct rt_port *port, void *arg)
{
	const struct retrotty_claim *request = arg;
	u32 api;

	if (request->api >= ARRAY_SIZE(rt_personalities))
		return ERR_PTR(-EINVAL);
	api = array_index_nospec(request->api, ARRAY_SIZE(rt_personalities));
	return rt_claim_open(port, request, &rt_personalities[api]->claim);
}

void rt_ioctl_init_port(struct rt_port *port)
{
	size_t api;

	for (api = 0; api < ARRAY_SIZE(rt_personalities); api++)
		if (rt_personalities[api]->init)
			rt_personalities[api]->init(port);
}

static const struct rt_ioctl *rt_ioctl_find(unsigned int cmd)
{
	static const struct rt_ioctl claim = { RETROTTY_CLAIM, true, .open = rt_ioctl_claim };
	const struct rt_ioctl *ioctl;
	size_t api;

	if (cmd == claim.cmd)
		return &claim;
	for (api = 0; api < ARRAY_SIZE(rt_personalities); api++)
		for (ioctl = rt_personalities[api]->ioctls; ioctl->cmd; ioctl++)
			if (ioctl->cmd == cmd)
				return ioctl;
	return NULL;
}

static int rt_ioctl_copy_out(unsigned int cmd, void __user *user, const void *buf)
{
	if (!(_IOC_DIR(cmd) & _IOC_READ))
		return 0;
	return copy_to_user(user, buf, _IOC_SIZE(cmd)) ? -EFAULT : 0;
}

static int rt_ioctl_open(struct rt_port *port, const struct rt_ioctl *ioctl, void __user *user,
			 void *buf)
{
	int err, fd = get_unused_fd_flags(O_CLOEXEC);
	struct file *file;

	if (fd < 0)
		return fd;
	file = ioctl->open(port, buf);
	if (IS_ERR(file)) {
		put_unused_fd(fd);
		return PTR_ERR(file);
	}
	err = rt_ioctl_copy_out(ioctl->cmd, user, buf);
	if (err) {
		fput(file);
		put_unused_fd(fd);
		return err;
	}
	fd_install(fd, file);
	return fd;
}

int rt_ioctl(struct rt_port *port, unsigned int cmd, unsigned long arg)
{
	const struct rt_ioctl *ioctl = rt_ioctl_find(cmd);
	void __user *user = (void __user *)arg;
	u8 buf[RT_IOCTL_SIZE] __aligned(8) = {};
	size_t size = _IOC_SIZE(cmd);
	int ret;

	if (!ioctl || WARN_ON_ONCE(size > sizeof(buf)))
		return -ENOIOCTLCMD;
	if (!size)
		*(int *)buf = arg;
	else if ((_IOC_DIR(cmd) & _IOC_WRITE) && copy_from_user(buf, user, size))
		return -EFAULT;

	/* Nothing is changed or cleared unless the result can be stored. */
	ret = rt_ioctl_copy_out(cmd, user, buf);
	if (!ret && ioctl->changes)
		ret = rt_tty_check_change(rt_port_tty(port));
	if (ret)
		return ret;
	if (ioctl->open)
		return rt_ioctl_open(port, ioctl, user, buf);

	ret = ioctl->run(port, buf);
	/* A range error can come with the value that would do. */
	if (ret < 0 && ret != -ERANGE)
		return ret;
	return rt_ioctl_copy_out(cmd, user, buf) ?: ret;
}
