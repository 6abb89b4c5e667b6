// SPDX-License-Identifier: MIT
/* How a program reports an error: beeps, the debugger, and alerts, whose resources it lacks. */
#include <stdio.h>
#include <unistd.h>

#include "mac.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Str255 texts[4];
static _Thread_local OSErr resource_error;

void SysBeep(short duration)
{
	(void)duration;
	if (isatty(STDERR_FILENO))
		dprintf(STDERR_FILENO, "\a");
}

void DebugStr(const void *debuggerMsg)
{
	struct rt_mac_text text = rt_mac_text(debuggerMsg);

	dprintf(STDERR_FILENO, "%.*s\n", (int)text.length, text.chars);
}

void Debugger(void)
{
	rt_tell_text("the program called Debugger(); set a breakpoint on retrotty_mac_debugger");
}

/* NULL leaves a text as it is. */
void ParamText(const void *param0, const void *param1, const void *param2, const void *param3)
{
	const void *const params[] = { param0, param1, param2, param3 };

	pthread_mutex_lock(&lock);
	for (size_t i = 0; i < ARRAY_SIZE(params); i++) {
		struct rt_mac_text text = rt_mac_text(params[i]);

		if (params[i])
			rt_mac_set_text(texts[i], text.chars, text.length);
	}
	pthread_mutex_unlock(&lock);
}

short Alert(short alertID, ModalFilterUPP filter)
{
	char line[sizeof(texts) + 1] = "";
	size_t length = 0;

	(void)filter;
	pthread_mutex_lock(&lock);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		if (texts[i][0])
			length += snprintf(line + length, sizeof(line) - length, " %.*s", texts[i][0],
					   texts[i] + 1);
	pthread_mutex_unlock(&lock);
	resource_error = resNotFound;
	return rt_mac_refuse(-1, "cannot show alert %d%s%s", alertID, length ? ":" : "", line);
}

static void *not_found(void)
{
	resource_error = rt_mac_refuse(resNotFound, "the program has no resources here");
	return NULL;
}

Handle GetResource(ResType type, short id)
{
	(void)type;
	(void)id;
	return not_found();
}

Handle GetNamedResource(ResType type, const void *name)
{
	(void)type;
	(void)name;
	return not_found();
}

StringHandle GetString(short id)
{
	(void)id;
	return not_found();
}

void GetIndString(void *string, short listID, short number)
{
	(void)listID;
	(void)number;
	rt_mac_set_text(string, "", 0);
	not_found();
}

void ReleaseResource(Handle resource)
{
	(void)resource;
	resource_error = resNotFound;
}

OSErr ResError(void)
{
	return resource_error;
}
