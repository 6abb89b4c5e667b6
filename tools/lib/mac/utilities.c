// SPDX-License-Identifier: MIT
/* Queues, the A5 register, bits, and the end of the program. */
#include <stdlib.h>

#include <ToolUtils.h>

#include "mac.h"

/* In place of masked interrupts */
static pthread_mutex_t queue_lock = PTHREAD_MUTEX_INITIALIZER;

/* Programs take 0 for no world at all. */
#define OWN_A5 0xa5a5L
static _Thread_local long a5 = OWN_A5;

void Enqueue(QElemPtr qElement, QHdrPtr qHeader)
{
	if (!qElement || !qHeader) {
		rt_mac_missing(qHeader ? "the queue element" : "the queue");
		return;
	}
	pthread_mutex_lock(&queue_lock);
	qElement->qLink = NULL;
	/* The main program watches qHead without the lock. */
	__atomic_store_n(qHeader->qHead ? &qHeader->qTail->qLink : &qHeader->qHead, qElement,
			 __ATOMIC_RELEASE);
	qHeader->qTail = qElement;
	pthread_mutex_unlock(&queue_lock);
}

OSErr Dequeue(QElemPtr qElement, QHdrPtr qHeader)
{
	QElemPtr before = NULL, element;

	if (!qHeader)
		return rt_mac_missing("the queue");
	pthread_mutex_lock(&queue_lock);
	for (element = qHeader->qHead; element && element != qElement; element = element->qLink)
		before = element;
	if (element) {
		*(before ? &before->qLink : &qHeader->qHead) = element->qLink;
		if (qHeader->qTail == element)
			qHeader->qTail = before;
	}
	pthread_mutex_unlock(&queue_lock);
	if (!element)
		return rt_mac_fail(qErr, "the element is not in the queue");
	return noErr;
}

long SetA5(long newA5)
{
	long before = a5;

	a5 = newA5;
	return before;
}

long SetCurrentA5(void)
{
	return SetA5(OWN_A5);
}

long BitAnd(long value1, long value2)
{
	return value1 & value2;
}

long BitOr(long value1, long value2)
{
	return value1 | value2;
}

long BitXor(long value1, long value2)
{
	return value1 ^ value2;
}

long BitNot(long value)
{
	return ~value;
}

long BitShift(long value, short count)
{
	if (count <= -32 || count >= 32)
		return 0;
	return (int32_t)(count < 0 ? (uint32_t)value >> -count : (uint32_t)value << count);
}

void ExitToShell(void)
{
	exit(EXIT_SUCCESS);
}
