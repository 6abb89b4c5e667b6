// SPDX-License-Identifier: GPL-2.0-only
/* Making and removing pairs: mkdir uart-NAME or adapter-NAME in configfs. */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "mimic.h"

static const struct mimic_knobs default_knobs = {
	.paced = 1,
	.counts_ri_falls = 1,
	.wakes = 1,
	.flags_errors = 1,
	.flags_breaks = 1,
	.has_counters = 1,
	.delay_ms = 10,
};

static int parent_prepare(struct device *dev)
{
	struct mimic_end *end = dev_get_drvdata(dev);

	return end->pair->kind->prepare ? end->pair->kind->prepare(end) : 0;
}

static const struct dev_pm_ops parent_pm = {
	.prepare = parent_prepare,
};

static struct class parent_class = {
	.name = KBUILD_MODNAME,
	.pm = &parent_pm,
};

static struct mimic_pair *pair_of(struct config_item *item)
{
	return container_of(to_config_group(item), struct mimic_pair, group);
}

static int add_end(struct mimic_end *end)
{
	const struct mimic_kind *kind = end->pair->kind;
	int ret = ida_alloc_max(kind->lines, MIMIC_LINES - 1, GFP_KERNEL);

	if (ret < 0)
		return ret;
	end->line = ret;
	end->parent = device_create(&parent_class, NULL, 0, end, "%s%d", kind->name, end->line);
	ret = PTR_ERR_OR_ZERO(end->parent);
	if (ret)
		goto free_line;
	ret = kind->add(end);
	if (ret)
		goto remove_parent;
	end->added = true;
	return 0;

remove_parent:
	device_unregister(end->parent);
free_line:
	ida_free(kind->lines, end->line);
	return ret;
}

static void remove_pair(struct mimic_pair *pair)
{
	struct mimic_end *end;

	for (end = pair->ends; end < pair->ends + ARRAY_SIZE(pair->ends) && end->added; end++) {
		pair->kind->remove(end);
		device_unregister(end->parent);
	}
	mimic_wire_stop(pair);
	config_group_put(&pair->group);
}

static void release_pair(struct config_item *item)
{
	struct mimic_pair *pair = pair_of(item);
	struct mimic_end *end;

	for (end = pair->ends; end < pair->ends + ARRAY_SIZE(pair->ends) && end->added; end++) {
		if (pair->kind->release)
			pair->kind->release(end);
		ida_free(pair->kind->lines, end->line);
	}
	kfree(pair);
}

static struct configfs_item_operations pair_ops = {
	.release = release_pair,
};

static const struct config_item_type pair_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &pair_ops,
};

static const struct mimic_kind *kind_named(const char *name)
{
	if (str_has_prefix(name, mimic_uart_kind.name))
		return &mimic_uart_kind;
	return str_has_prefix(name, mimic_adapter_kind.name) ? &mimic_adapter_kind : NULL;
}

static struct config_group *make_pair(struct config_group *root, const char *name)
{
	const struct mimic_kind *kind = kind_named(name);
	struct mimic_pair *pair;
	size_t i;
	int err;

	if (!kind)
		return ERR_PTR(-EINVAL);
	pair = kzalloc(sizeof(*pair), GFP_KERNEL);
	if (!pair)
		return ERR_PTR(-ENOMEM);
	pair->kind = kind;
	spin_lock_init(&pair->lock);
	pair->stopped = true;
	config_group_init_type_name(&pair->group, name, &pair_type);
	for (i = 0; i < ARRAY_SIZE(pair->ends); i++) {
		struct mimic_end *end = &pair->ends[i];

		end->pair = pair;
		end->peer = &pair->ends[!i];
		end->knobs = default_knobs;
		mimic_wire_init(end);
		config_group_init_type_name(&end->group, i ? "b" : "a", kind->end_type);
		configfs_add_default_group(&end->group, &pair->group);
	}

	err = add_end(&pair->ends[0]) ?: add_end(&pair->ends[1]);
	if (err) {
		remove_pair(pair);
		return ERR_PTR(err);
	}
	mimic_wire_start(pair);
	return &pair->group;
}

static void drop_pair(struct config_group *root, struct config_item *item)
{
	remove_pair(pair_of(item));
}

static struct configfs_group_operations root_ops = {
	.make_group = make_pair,
	.drop_item = drop_pair,
};

static const struct config_item_type root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &root_ops,
};

static struct configfs_subsystem subsystem = {
	.su_group.cg_item = {
		.ci_namebuf = KBUILD_MODNAME,
		.ci_type = &root_type,
	},
	.su_mutex = __MUTEX_INITIALIZER(subsystem.su_mutex),
};

static int __init mimic_init(void)
{
	int err = class_register(&parent_class);

	if (err)
		return err;
	err = mimic_uart_init();
	if (err)
		goto remove_class;
	err = mimic_adapter_init();
	if (err)
		goto remove_uart;
	config_group_init(&subsystem.su_group);
	err = configfs_register_subsystem(&subsystem);
	if (!err)
		return 0;

	mimic_adapter_exit();
remove_uart:
	mimic_uart_exit();
remove_class:
	class_unregister(&parent_class);
	return err;
}
module_init(mimic_init);

static void __exit mimic_exit(void)
{
	configfs_unregister_subsystem(&subsystem);
	mimic_adapter_exit();
	mimic_uart_exit();
	class_unregister(&parent_class);
}
module_exit(mimic_exit);

MODULE_DESCRIPTION("Imitations of serial drivers, for retrotty's tests");
MODULE_LICENSE("GPL");
