// SPDX-License-Identifier: MIT
/*
 * Packets to an open file, by which a terminal waits for a key and the port at once.
 *
 * Each packet gets a thread, which first joins that of the packet before it. Reads
 * have a lane of their own, so that one that waits holds up no write.
 */
#include <stdlib.h>

#include "files.h"
#include "task.h"

struct job {
	struct rt_file *file;
	struct Message *message;
	SIPTR second;
	pthread_t before;
	bool follows;
};

/* Guards the files' lanes. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static struct DosPacket *packet_of(const struct Message *message)
{
	return (struct DosPacket *)message->mn_Node.ln_Name;
}

/* Only the sender's thread can find a buffer on its own stack. */
static SIPTR second_argument(LONG action, SIPTR value)
{
	return action == ACTION_READ || action == ACTION_WRITE ? (SIPTR)rt_amiga_address(value) :
								 value;
}

static LONG carry_out(struct rt_file *file, LONG action, SIPTR a, SIPTR b, SIPTR c)
{
	if (action == ACTION_READ || action == ACTION_WRITE || action == ACTION_SEEK)
		return rt_amiga_file_act(file, action, b, c);
	return rt_amiga_file_act(file, action, a, 0);
}

static void send_back(struct rt_file *file, struct Message *message, LONG result, LONG error)
{
	struct DosPacket *packet = packet_of(message);
	struct MsgPort *port = packet->dp_Port;

	packet->dp_Res1 = result;
	packet->dp_Res2 = error;
	packet->dp_Port = &file->port;
	rt_amiga_deliver(port, message, NT_MESSAGE);
	rt_amiga_file_put(file);
}

static void *run(void *arg)
{
	struct job job = *(struct job *)arg;
	const struct DosPacket *packet = packet_of(job.message);
	/* It only keeps IoErr(), and ends with the thread. */
	struct rt_task task = { 0 };
	LONG result;

	free(arg);
	rt_amiga_own_task = &task;
	if (job.follows)
		pthread_join(job.before, NULL);
	result = carry_out(job.file, packet->dp_Type, packet->dp_Arg1, job.second, packet->dp_Arg3);
	send_back(job.file, job.message, result, IoErr());
	rt_amiga_own_task = NULL;
	return NULL;
}

static bool start(struct rt_file *file, struct Message *message)
{
	LONG action = packet_of(message)->dp_Type;
	size_t lane = action == ACTION_READ || action == ACTION_WAIT_CHAR ? 0 : 1;
	struct job *job = malloc(sizeof(*job));
	pthread_t thread;
	bool started;

	if (!job)
		return false;
	pthread_mutex_lock(&lock);
	*job = (struct job){
		.file = file,
		.message = message,
		.second = second_argument(action, packet_of(message)->dp_Arg2),
		.before = file->lanes[lane].thread,
		.follows = file->lanes[lane].used,
	};
	started = !rt_thread_start(&thread, run, job);
	if (started) {
		file->lanes[lane].thread = thread;
		file->lanes[lane].used = true;
	} else {
		free(job);
	}
	pthread_mutex_unlock(&lock);
	return started;
}

bool rt_amiga_take_packet(struct MsgPort *port, struct Message *message)
{
	struct rt_file *file = rt_amiga_file_of_port(port);

	if (!file)
		return false;
	if (!packet_of(message)) {
		rt_amiga_refuse("a message to a file needs its packet in ln_Name");
		rt_amiga_file_put(file);
	} else if (!start(file, message)) {
		send_back(file, message, -1, ERROR_NO_FREE_STORE);
	}
	return true;
}

void SendPkt(struct DosPacket *packet, struct MsgPort *port, struct MsgPort *reply)
{
	packet->dp_Port = reply;
	packet->dp_Link->mn_Node.ln_Name = (char *)packet;
	PutMsg(port, packet->dp_Link);
}

LONG DoPkt(struct MsgPort *port, LONG action, SIPTR a, SIPTR b, SIPTR c,
	   SIPTR d __attribute__((unused)), SIPTR e __attribute__((unused)))
{
	struct rt_file *file = rt_amiga_file_of_port(port);
	LONG result;

	if (!file) {
		rt_amiga_dos_refuse(ERROR_ACTION_NOT_KNOWN, "only an open file takes packets");
		return DOSFALSE;
	}
	result = carry_out(file, action, a, second_argument(action, b), c);
	rt_amiga_file_put(file);
	return result;
}

APTR AllocDosObject(ULONG kind, const void *tags __attribute__((unused)))
{
	struct StandardPacket *packet;

	if (kind == DOS_FIB)
		return AllocVec(sizeof(struct FileInfoBlock), MEMF_CLEAR);
	if (kind == DOS_RDARGS)
		return AllocVec(sizeof(struct RDArgs), MEMF_CLEAR);
	if (kind != DOS_STDPKT) {
		rt_amiga_dos_refuse(ERROR_NOT_IMPLEMENTED, "dos has no object of kind %u", kind);
		return NULL;
	}
	packet = AllocVec(sizeof(*packet), MEMF_CLEAR);
	if (!packet)
		return NULL;
	packet->sp_Msg.mn_Node.ln_Name = (char *)&packet->sp_Pkt;
	packet->sp_Pkt.dp_Link = &packet->sp_Msg;
	return &packet->sp_Pkt;
}

void FreeDosObject(ULONG kind, APTR object)
{
	if (object && kind == DOS_STDPKT)
		object = (char *)object - offsetof(struct StandardPacket, sp_Pkt);
	FreeVec(object);
}
