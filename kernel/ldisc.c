// SPDX-License-Identifier: GPL-2.0-only
/* What the tty core calls, and the module's parameters. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/module.h>
#include <linux/sizes.h>

#include "compat.h"
#include "interest.h"
#include "ioctl.h"
#include "ldisc.h"
#include "netlink.h"
#include "personality/personality.h"
#include "personality/posix.h"
#include "tty/access.h"

/* The one for development, and those whose disciplines are gone or never came */
#define RT_FREE_LDISCS	(BIT(N_DEVELOPMENT) | BIT(N_STRIP) | BIT(N_X25) | BIT(N_MASC) |	\
			 BIT(N_R3964) | BIT(N_PROFIBUS_FDL) | BIT(N_IRDA) | BIT(N_SMSBLOCK) |	\
			 BIT(N_GIGASET_M101) | BIT(N_TRACESINK) | BIT(N_TRACEROUTER))

static unsigned int ldisc = N_DEVELOPMENT;
module_param(ldisc, uint, 0444);
MODULE_PARM_DESC(ldisc, "Line discipline number: 29 (default), 4, 6, 8 to 12, 16, 23 or 24");

static bool allow_pty;
module_param(allow_pty, bool, 0644);
MODULE_PARM_DESC(allow_pty, "Let users without CAP_SYS_TTY_CONFIG attach to ptys (default: no)");

static int rt_set_slack(const char *text, const struct kernel_param *param)
{
	return param_set_uint_minmax(text, param, 0, RETROTTY_SLACK_MAX);
}

static const struct kernel_param_ops rt_slack_ops = {
	.set = rt_set_slack,
	.get = param_get_uint,
};

static unsigned int slack = SZ_16K;
module_param_cb(slack, &rt_slack_ops, &slack, 0644);
MODULE_PARM_DESC(slack,
		 "Hidden bytes beyond each new port's receive buffer, 0 to 1048576 (default: 16384)");

static int rt_ldisc_open(struct tty_struct *tty)
{
	int err = rt_tty_may_attach(tty, READ_ONCE(allow_pty));
	struct rt_port *port;
	struct rt_memo memo;

	if (err)
		return err;
	port = rt_port_attach(tty, rt_keep_recall(tty, &memo) ? &memo : NULL, READ_ONCE(slack),
			      sizeof(struct rt_personal), &rt_netlink_listener);
	if (IS_ERR(port))
		return PTR_ERR(port);
	rt_ioctl_init_port(port);
	rt_interest_attached(port);
	rt_keep_stir(tty);
	return 0;
}

static void rt_ldisc_close(struct tty_struct *tty)
{
	struct rt_port *port = rt_port_of(tty);
	u32 id = rt_port_id(port);

	rt_keep_detaching(port);
	rt_port_detach(port);
	rt_interest_detached(id);
}

static void rt_ldisc_hangup(struct tty_struct *tty)
{
	struct rt_port *port = rt_port_of(tty);

	rt_keep_hangup(port);
	rt_port_hangup(port);
}

static void rt_ldisc_flush_buffer(struct tty_struct *tty)
{
	rt_port_flush_buffer(rt_port_of(tty));
}

static int rt_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct rt_port *port = rt_port_of(tty);

	rt_port_check_restart(port);
	/* The caller may have come by a node that the keepers do not follow. */
	if (unlikely(rt_cooked_vacant(port)))
		rt_keep_stir(tty);
	if (_IOC_TYPE(cmd) == RETROTTY_IOC_MAGIC)
		return rt_ioctl(port, cmd, arg);
	return rt_posix_ioctl(port, cmd, arg);
}

static void rt_ldisc_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	rt_config_termios_changed(rt_port_of(tty), old);
}

static ldisc_count_t rt_ldisc_receive(struct tty_struct *tty, const u8 *bytes,
				      const ldisc_flag_t *flags, ldisc_count_t count)
{
	return rt_port_receive(rt_port_of(tty), bytes, (const u8 *)flags, count);
}

/* Only TIOCSTI calls this, as we also have receive_buf2. */
static void rt_ldisc_inject(struct tty_struct *tty, const u8 *bytes, const ldisc_flag_t *flags,
			    ldisc_count_t count)
{
	while (count--)
		rt_cooked_inject(rt_port_of(tty), *bytes++);
}

static void rt_ldisc_lookahead(struct tty_struct *tty, const u8 *bytes, const u8 *flags,
			       ldisc_lookahead_t count)
{
	rt_cooked_lookahead(rt_port_of(tty), bytes, flags, count);
}

static void rt_ldisc_write_wakeup(struct tty_struct *tty)
{
	rt_tx_wakeup(rt_port_of(tty));
}

/* Our structures have one layout, so the core's fallback serves 32-bit callers. */
static struct tty_ldisc_ops rt_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = KBUILD_MODNAME,
	.open = rt_ldisc_open,
	.close = rt_ldisc_close,
	.hangup = rt_ldisc_hangup,
	.flush_buffer = rt_ldisc_flush_buffer,
	.read = rt_posix_read,
	.write = rt_posix_write,
	.poll = rt_posix_poll,
	.ioctl = rt_ldisc_ioctl,
	.set_termios = rt_ldisc_set_termios,
	.receive_buf = rt_ldisc_inject,
	.receive_buf2 = rt_ldisc_receive,
	.lookahead_buf = rt_ldisc_lookahead,
	.write_wakeup = rt_ldisc_write_wakeup,
};

int __init rt_ldisc_register(void)
{
	/* tty_register_ldisc() would silently replace the number's owner. */
	if (ldisc >= NR_LDISCS || !(BIT(ldisc) & RT_FREE_LDISCS)) {
		pr_err("ldisc=%u is not free; modinfo lists the numbers that are\n", ldisc);
		return -EINVAL;
	}
	rt_ldisc_ops.num = ldisc;
	return tty_register_ldisc(&rt_ldisc_ops);
}

void rt_ldisc_unregister(void)
{
	tty_unregister_ldisc(&rt_ldisc_ops);
}
