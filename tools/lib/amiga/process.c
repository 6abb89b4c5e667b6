// SPDX-License-Identifier: MIT
/* New tasks and processes, each a thread, and what a process knows of its surroundings. */
#include <stdlib.h>
#include <string.h>

#include <dos/dostags.h>

#include "files.h"
#include "task.h"

/* What a new task is to be. Each file is one of the process's standard three. */
struct launch {
	struct rt_task *task;
	void (*entry)(void);
	void (*exit_code)(LONG result, SIPTR data);
	SIPTR exit_data;
	const char *name, *arguments;
	LONG priority;
	UBYTE type;
	APTR window;
	struct {
		BPTR file;
		bool keep;
	} files[3];
};

static void *run(void *arg)
{
	struct launch launch = *(struct launch *)arg;

	free(arg);
	rt_amiga_own_task = launch.task;
	rt_amiga_woken();
	launch.entry();
	if (launch.exit_code)
		launch.exit_code(0, launch.exit_data);
	for (size_t i = 0; i < ARRAY_SIZE(launch.files); i++)
		if (launch.files[i].file && !launch.files[i].keep)
			Close(launch.files[i].file);
	rt_amiga_ending();
	return NULL;
}

static char *low_copy(const char *text)
{
	char *copy = text ? AllocMem(strlen(text) + 1, 0) : NULL;

	return copy ? strcpy(copy, text) : NULL; /* NOLINT: the size was measured */
}

static void describe(struct Process *process, const struct launch *launch)
{
	BPTR *files[] = { &process->pr_CIS, &process->pr_COS, &process->pr_CES };

	Forbid();
	process->pr_Task.tc_Node.ln_Type = launch->type;
	process->pr_Task.tc_Node.ln_Pri = (BYTE)launch->priority;
	process->pr_Task.tc_Node.ln_Name = low_copy(launch->name);
	process->pr_Arguments = low_copy(launch->arguments);
	process->pr_WindowPtr = launch->window;
	process->pr_ExitData = launch->exit_data;
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (launch->files[i].file)
			*files[i] = launch->files[i].file;
	Permit();
}

static struct Process *start(const struct launch *launch)
{
	const struct Task *parent = FindTask(NULL);
	struct rt_task *task;
	struct launch *copy;
	pthread_t thread;

	if (!launch->entry) {
		rt_amiga_dos_refuse(ERROR_REQUIRED_ARG_MISSING,
				    "a new task needs the address of a function");
		return NULL;
	}
	copy = malloc(sizeof(*copy));
	task = copy ? rt_amiga_new_task() : NULL;
	if (task) {
		*copy = *launch;
		copy->task = task;
		describe(&task->process, launch);
	}
	if (!task || rt_thread_start(&thread, run, copy)) {
		if (task)
			task->removed = true;
		free(copy);
		rt_amiga_dos_refuse(ERROR_NO_FREE_STORE, "no room for another thread");
		return NULL;
	}
	pthread_detach(thread);
	/* Programs count on such a child's having made its port by now. */
	if (launch->priority > parent->tc_Node.ln_Pri)
		rt_amiga_let_run(task);
	return &task->process;
}

struct Task *CreateTask(const void *name, LONG priority, const void *entry,
			ULONG stack __attribute__((unused)))
{
	const struct launch launch = {
		.entry = rt_amiga_address((IPTR)entry),
		.name = name,
		.priority = priority,
		.type = NT_TASK,
	};

	return (struct Task *)start(&launch);
}

/* Returns false for a tag that asks for what cannot be had. */
static bool take_tag(struct launch *launch, ULONG tag, IPTR data)
{
	switch (tag) {
	case NP_Entry:
		launch->entry = rt_amiga_address(data);
		break;
	case NP_Name:
		launch->name = rt_amiga_address(data);
		break;
	case NP_Arguments:
		launch->arguments = rt_amiga_address(data);
		break;
	case NP_ExitCode:
		launch->exit_code = rt_amiga_address(data);
		break;
	case NP_ExitData:
		launch->exit_data = (SIPTR)data;
		break;
	case NP_WindowPtr:
		launch->window = (APTR)data;
		break;
	case NP_Priority:
		launch->priority = (LONG)data;
		break;
	case NP_Input:
	case NP_Output:
		launch->files[tag - NP_Input].file = (BPTR)data;
		break;
	case NP_CloseInput:
	case NP_CloseOutput:
		launch->files[tag - NP_CloseInput].keep = !(LONG)data;
		break;
	case NP_Error:
		launch->files[2].file = (BPTR)data;
		break;
	case NP_CloseError:
		launch->files[2].keep = !(LONG)data;
		break;
	case NP_Seglist:
	case NP_CurrentDir:
	case NP_Synchronous:
		return !(LONG)data;
	default:
		break;
	}
	return true;
}

struct Process *CreateNewProc(const struct TagItem *tags)
{
	struct launch launch = {
		.name = "New Process",
		.arguments = "\n",
		.priority = FindTask(NULL)->tc_Node.ln_Pri,
		.type = NT_PROCESS,
		.files[2].keep = true,
	};

	while (tags && tags->ti_Tag != TAG_DONE) {
		if (!take_tag(&launch, tags->ti_Tag, tags->ti_Data)) {
			rt_amiga_dos_refuse(ERROR_NOT_IMPLEMENTED,
					    "a process is a thread, and cannot have NP_Dummy + %u",
					    tags->ti_Tag - NP_Dummy);
			return NULL;
		}
		if (tags->ti_Tag == TAG_MORE)
			tags = rt_amiga_address(tags->ti_Data);
		else
			tags += 1 + (tags->ti_Tag == TAG_SKIP ? (ULONG)tags->ti_Data : 0);
	}
	return start(&launch);
}

struct CommandLineInterface *Cli(void)
{
	struct rt_task *task = (struct rt_task *)FindTask(NULL);

	return task->process.pr_CLI ? &task->cli : NULL;
}

void Exit(LONG status)
{
	if (Cli())
		exit(status);
	RemTask(NULL);
}

LONG Execute(const void *command, BPTR input __attribute__((unused)),
	     BPTR output __attribute__((unused)))
{
	rt_amiga_dos_refuse(ERROR_NOT_IMPLEMENTED, "there is no AmigaDOS shell to run \"%s\"",
			    command ? (const char *)command : "");
	return DOSFALSE;
}

LONG SystemTagList(const void *command, const void *tags __attribute__((unused)))
{
	Execute(command, 0, 0);
	return -1;
}

LONG GetVar(const void *name, void *buffer, LONG size, LONG flags)
{
	const char *value = name ? getenv(name) : NULL;
	size_t length, copied;

	if (!value || size <= 0) {
		SetIoErr(value ? ERROR_BAD_NUMBER : ERROR_OBJECT_NOT_FOUND);
		return -1;
	}
	length = flags & GVF_BINARY_VAR ? strlen(value) : strcspn(value, "\n");
	copied = length < (size_t)size ? length : (size_t)size - 1;
	*(char *)mempcpy(buffer, value, copied) = '\0';
	SetIoErr((LONG)length);
	return (LONG)copied;
}
