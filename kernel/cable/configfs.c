// SPDX-License-Identifier: GPL-2.0-only
/* The user's interface, which Documentation/cable.md describes. */
#include <linux/configfs.h>
#include <linux/ctype.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "cable.h"

#define MAX_CHANGES	1000000
#define MAX_GAP_US	USEC_PER_SEC

struct end_dir {
	struct config_group group;
	struct cable_end *end;
};

struct pair_dir {
	struct config_group group;
	struct end_dir ends[CABLE_ENDS];
	struct mutex clock_mutex;	/* one change of clock at a time */
	struct cable_pair pair;
};

struct named_bit {
	const char *name;
	u8 bit;
};

static const struct named_bit faults[] = {
	{ "parity", UART_LSR_PE },
	{ "framing", UART_LSR_FE },
	{ "overrun", UART_LSR_OE },
	{ "break", UART_LSR_BI },
	{ }
};

static const struct named_bit inputs[] = {
	{ "cts", UART_MSR_CTS },
	{ "dsr", UART_MSR_DSR },
	{ "dcd", UART_MSR_DCD },
	{ "ri", UART_MSR_RI },
	{ }
};

/* Returns 0 for an unknown name. */
static u8 find_bit_named(const struct named_bit *table, const char *name)
{
	while (table->name && !sysfs_streq(table->name, name))
		table++;
	return table->bit;
}

static struct cable_end *to_end(struct config_item *item)
{
	return container_of(to_config_group(item), struct end_dir, group)->end;
}

static struct pair_dir *to_pair_dir(struct config_item *item)
{
	return container_of(to_config_group(item), struct pair_dir, group);
}

static ssize_t show_number(char *page, u64 value)
{
	return scnprintf(page, PAGE_SIZE, "%llu\n", value);
}

static ssize_t end_device_show(struct config_item *item, char *page)
{
	return scnprintf(page, PAGE_SIZE, "%s\n", to_end(item)->port.uart.port.name);
}
CONFIGFS_ATTR_RO(end_, device);

static ssize_t end_registers_show(struct config_item *item, char *page)
{
	struct cable_end *end = to_end(item);
	struct cable_format format;
	u8 lcr, mcr;

	spin_lock_irq(&end->pair->lock);
	format = end->format;
	lcr = end->lcr;
	mcr = end->mcr;
	spin_unlock_irq(&end->pair->lock);

	return scnprintf(page, PAGE_SIZE,
			 "%u %u%c%u%s dtr=%d rts=%d break=%d\n",
			 format.rate, format.data_bits, format.parity,
			 format.stop_halves / 2,
			 format.stop_halves % 2 ? ".5" : "",
			 !!(mcr & UART_MCR_DTR), !!(mcr & UART_MCR_RTS),
			 !!(lcr & UART_LCR_SBC));
}
CONFIGFS_ATTR_RO(end_, registers);

static ssize_t end_sent_show(struct config_item *item, char *page)
{
	struct cable_end *end = to_end(item);
	u64 sent;

	cable_pair_enter(end->pair);
	sent = end->tx.sent;
	cable_pair_leave(end->pair);
	return show_number(page, sent);
}
CONFIGFS_ATTR_RO(end_, sent);

static ssize_t end_ring_show(struct config_item *item, char *page)
{
	u8 inverted = READ_ONCE(to_end(item)->inverted);

	return show_number(page, !!(inverted & UART_MSR_RI));
}

static ssize_t end_ring_store(struct config_item *item, const char *page,
			      size_t size)
{
	bool up;

	if (kstrtobool(page, &up))
		return -EINVAL;
	cable_modem_ring(to_end(item), up);
	return size;
}
CONFIGFS_ATTR(end_, ring);

static ssize_t end_has_parity_show(struct config_item *item, char *page)
{
	return show_number(page, READ_ONCE(to_end(item)->port.has_parity));
}

static ssize_t end_has_parity_store(struct config_item *item, const char *page,
				    size_t size)
{
	bool has;

	if (kstrtobool(page, &has))
		return -EINVAL;
	WRITE_ONCE(to_end(item)->port.has_parity, has);
	return size;
}
CONFIGFS_ATTR(end_, has_parity);

static ssize_t end_inject_store(struct config_item *item, const char *page,
				size_t size)
{
	struct cable_end *end = to_end(item);
	u8 fault = find_bit_named(faults, page);
	ktime_t now;

	if (!fault)
		return -EINVAL;

	now = cable_pair_enter(end->pair);
	if (fault == UART_LSR_BI)
		cable_rx_put(end, 0, UART_LSR_BI | UART_LSR_FE, now);
	else
		end->rx.injected |= fault;
	cable_pair_leave(end->pair);
	return size;
}
CONFIGFS_ATTR_WO(end_, inject);

struct disturbance {
	unsigned int count;
	unsigned int gap_us;
	u8 line;
};

/* "LINE COUNT [GAP_US]" */
static int parse_disturbance(const char *page, struct disturbance *what)
{
	int argc, err = -EINVAL;
	char **argv = argv_split(GFP_KERNEL, page, &argc);

	if (!argv)
		return -ENOMEM;
	what->gap_us = 0;
	if (argc == 2 || argc == 3) {
		what->line = find_bit_named(inputs, argv[0]);
		if (what->line)
			err = kstrtouint(argv[1], 10, &what->count);
	}
	if (!err && argc == 3)
		err = kstrtouint(argv[2], 10, &what->gap_us);
	argv_free(argv);

	if (!err && (what->count > MAX_CHANGES || what->gap_us > MAX_GAP_US))
		return -ERANGE;
	return err;
}

static int disturb(struct cable_end *end, const char *page,
		   unsigned int edges_at_once)
{
	struct disturbance what;
	int err = parse_disturbance(page, &what);

	if (err)
		return err;
	while (what.count--) {
		/* Other signals wait, since a restart would repeat edges. */
		if (fatal_signal_pending(current))
			return -EINTR;
		cable_modem_invert(end, what.line, edges_at_once);
		if (what.count && what.gap_us)
			usleep_range(what.gap_us, what.gap_us + 1);
		cond_resched();
	}
	return 0;
}

static ssize_t end_edges_store(struct config_item *item, const char *page,
			       size_t size)
{
	return disturb(to_end(item), page, 1) ?: (ssize_t)size;
}
CONFIGFS_ATTR_WO(end_, edges);

static ssize_t end_pulses_store(struct config_item *item, const char *page,
				size_t size)
{
	return disturb(to_end(item), page, 2) ?: (ssize_t)size;
}
CONFIGFS_ATTR_WO(end_, pulses);

static struct configfs_attribute *end_attrs[] = {
	&end_attr_device,
	&end_attr_registers,
	&end_attr_sent,
	&end_attr_ring,
	&end_attr_has_parity,
	&end_attr_inject,
	&end_attr_edges,
	&end_attr_pulses,
	NULL
};

static const struct config_item_type end_type = {
	.ct_owner = THIS_MODULE,
	.ct_attrs = end_attrs,
};

static ssize_t pair_clock_show(struct config_item *item, char *page)
{
	return show_number(page, READ_ONCE(to_pair_dir(item)->pair.clock));
}

static ssize_t pair_clock_store(struct config_item *item, const char *page,
				size_t size)
{
	struct pair_dir *dir = to_pair_dir(item);
	u32 clock;
	int err = kstrtou32(page, 10, &clock);

	if (err)
		return err;
	if (clock < CABLE_CLOCK_MIN || clock > CABLE_CLOCK_MAX)
		return -ERANGE;

	mutex_lock(&dir->clock_mutex);
	cable_pair_set_clock(&dir->pair, clock);
	mutex_unlock(&dir->clock_mutex);
	return size;
}
CONFIGFS_ATTR(pair_, clock);

static ssize_t pair_paced_show(struct config_item *item, char *page)
{
	return show_number(page, READ_ONCE(to_pair_dir(item)->pair.paced));
}

static ssize_t pair_paced_store(struct config_item *item, const char *page,
				size_t size)
{
	struct cable_pair *pair = &to_pair_dir(item)->pair;
	bool paced;

	if (kstrtobool(page, &paced))
		return -EINVAL;
	cable_pair_enter(pair);
	pair->paced = paced;
	cable_pair_leave(pair);
	return size;
}
CONFIGFS_ATTR(pair_, paced);

static struct configfs_attribute *pair_attrs[] = {
	&pair_attr_clock,
	&pair_attr_paced,
	NULL
};

static void pair_release(struct config_item *item)
{
	struct pair_dir *dir = to_pair_dir(item);

	mutex_destroy(&dir->clock_mutex);
	kfree(dir);
}

static struct configfs_item_operations pair_item_ops = {
	.release = pair_release,
};

static const struct config_item_type pair_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &pair_item_ops,
	.ct_attrs = pair_attrs,
};

/* The name ends up in /dev, by way of udev. */
static int check_name(const char *name)
{
	if (strlen(name) > CABLE_NAME_MAX)
		return -ENAMETOOLONG;
	for (; *name; name++) {
		if (!isascii(*name) || !(isalnum(*name) || strchr("-_", *name)))
			return -EINVAL;
	}
	return 0;
}

static void add_end_dir(struct pair_dir *dir, unsigned int index)
{
	struct end_dir *end_dir = &dir->ends[index];
	const char name[] = { dir->pair.ends[index].letter, '\0' };

	end_dir->end = &dir->pair.ends[index];
	config_group_init_type_name(&end_dir->group, name, &end_type);
	configfs_add_default_group(&end_dir->group, &dir->group);
}

static struct config_group *make_pair(struct config_group *root,
				      const char *name)
{
	int err = check_name(name);
	struct pair_dir *dir;
	unsigned int i;

	if (err)
		return ERR_PTR(err);
	dir = kzalloc(sizeof(*dir), GFP_KERNEL);
	if (!dir)
		return ERR_PTR(-ENOMEM);

	mutex_init(&dir->clock_mutex);
	config_group_init_type_name(&dir->group, name, &pair_type);
	/* That call hides a failure to allocate a long name. */
	err = config_item_name(&dir->group.cg_item) ? 0 : -ENOMEM;
	if (!err)
		err = cable_pair_create(&dir->pair, name);
	if (err) {
		config_group_put(&dir->group);
		return ERR_PTR(err);
	}
	for (i = 0; i < CABLE_ENDS; i++)
		add_end_dir(dir, i);
	return &dir->group;
}

/* configfs has waited for attribute calls under way, and allows no more. */
static void drop_pair(struct config_group *root, struct config_item *item)
{
	struct pair_dir *dir = to_pair_dir(item);

	cable_pair_destroy(&dir->pair);
	configfs_remove_default_groups(&dir->group);
	config_item_put(item);
}

static struct configfs_group_operations root_group_ops = {
	.make_group = make_pair,
	.drop_item = drop_pair,
};

static const struct config_item_type root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &root_group_ops,
};

static struct configfs_subsystem subsystem;

int cable_configfs_init(void)
{
	config_group_init_type_name(&subsystem.su_group, KBUILD_MODNAME,
				    &root_type);
	mutex_init(&subsystem.su_mutex);
	return configfs_register_subsystem(&subsystem);
}

void cable_configfs_exit(void)
{
	configfs_unregister_subsystem(&subsystem);
}
