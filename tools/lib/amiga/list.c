// SPDX-License-Identifier: MIT
/* exec's lists. As on the Amiga, they have no lock of their own. */
#include <string.h>

#include "amiga.h"

/* The start of every node. A list is two of them, which overlap. */
struct __attribute__((may_alias)) link {
	struct link *next, *previous;
};

static struct link *head_of(void *list)
{
	return list;
}

static struct link *tail_of(void *list)
{
	return (struct link *)((struct link **)list + 1);
}

void NewList(void *list)
{
	head_of(list)->next = tail_of(list);
	tail_of(list)->next = NULL;
	tail_of(list)->previous = head_of(list);
}

void Insert(void *list, void *node, void *before)
{
	struct link *link = node, *previous = before ? before : list;

	if (!previous->next)
		previous = previous->previous;
	link->next = previous->next;
	link->previous = previous;
	previous->next->previous = link;
	previous->next = link;
}

void AddHead(void *list, void *node)
{
	Insert(list, node, NULL);
}

void AddTail(void *list, void *node)
{
	Insert(list, node, tail_of(list)->previous);
}

void Enqueue(void *list, void *node)
{
	struct link *link = head_of(list)->next;

	while (link->next && ((struct Node *)link)->ln_Pri >= ((struct Node *)node)->ln_Pri)
		link = link->next;
	Insert(list, node, link->previous);
}

static void unlink_node(struct link *link)
{
	link->previous->next = link->next;
	link->next->previous = link->previous;
}

/* Programs also take a finished request off its port this way. */
void Remove(void *node)
{
	if (!rt_amiga_withdraw(node))
		unlink_node(node);
}

static struct Node *remove_unless_end(struct link *link)
{
	if (!link->next || !link->previous)
		return NULL;
	Remove(link);
	return (struct Node *)link;
}

struct Node *RemHead(void *list)
{
	return remove_unless_end(head_of(list)->next);
}

struct Node *RemTail(void *list)
{
	return remove_unless_end(tail_of(list)->previous);
}

struct Node *FindName(void *start, const void *name)
{
	for (struct link *link = head_of(start)->next; name && link->next; link = link->next) {
		struct Node *node = (struct Node *)link;

		if (node->ln_Name && !strcmp(node->ln_Name, name))
			return node;
	}
	return NULL;
}

void rt_amiga_unlist(struct List *list, const void *memory, size_t size)
{
	Forbid();
	for (struct link *link = head_of(list)->next; link->next; link = link->next)
		if (rt_amiga_is_within(link, memory, size))
			unlink_node(link);
	Permit();
}
