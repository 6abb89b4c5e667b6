// SPDX-License-Identifier: MIT
/* Standing before a program's own handling of a signal. */
#include <pthread.h>

#include "cpu.h"

/* A program may set its handler at any time, so this is asked again and again. */
void rt_chain_take(struct rt_chain *chain)
{
	struct sigaction now, ours = {
		.sa_sigaction = chain->handler,
		.sa_flags = SA_SIGINFO | SA_NODEFER,
	};

	if (sigaction(chain->signal, NULL, &now))
		return;
	/* signal() puts our handler back without its flags. */
	if (now.sa_sigaction != chain->handler)
		chain->previous = now;
	else if (now.sa_flags & SA_SIGINFO)
		return;
	ours.sa_flags |= chain->previous.sa_flags & SA_ONSTACK;
	sigaction(chain->signal, &ours, NULL);
}

void rt_chain_pass(struct rt_chain *chain, siginfo_t *info, void *context)
{
	struct sigaction action = chain->previous;
	bool sent = info->si_code <= 0;

	if (action.sa_handler == SIG_IGN && sent)
		return;
	if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) {
		signal(chain->signal, SIG_DFL);
		/* A fault comes again by itself, which leaves a debugger the true place. */
		if (sent || chain->signal != SIGSEGV)
			raise(chain->signal);
		return;
	}

	if (action.sa_flags & SA_RESETHAND)
		chain->previous.sa_handler = SIG_DFL;
	if (!(action.sa_flags & SA_NODEFER))
		sigaddset(&action.sa_mask, chain->signal);
	pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
	if (action.sa_flags & SA_SIGINFO)
		action.sa_sigaction(chain->signal, info, context);
	else
		action.sa_handler(chain->signal);
}
