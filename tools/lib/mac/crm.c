// SPDX-License-Identifier: MIT
/* The Communications Resource Manager's list of devices. */
#include <string.h>

#include <CRMSerialDevices.h>

#include "channel.h"

struct name {
	StringPtr master;
	Str31 text;
};

struct device {
	CRMRec record;
	CRMSerialRecord serial;
	struct name input, output, name;
};

static pthread_once_t once = PTHREAD_ONCE_INIT;
/* Guards the list, and the choice of an ID. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static QHdr *devices;

static CRMRecPtr first(void)
{
	return devices ? (CRMRecPtr)devices->qHead : NULL;
}

static void install(CRMRecPtr device)
{
	long highest = 0;
	CRMRecPtr other;

	pthread_mutex_lock(&lock);
	for (other = first(); other && other != device; other = (CRMRecPtr)other->qLink)
		if (other->crmDeviceType == device->crmDeviceType && other->crmDeviceID > highest)
			highest = other->crmDeviceID;
	if (!other && devices) {
		device->qType = crmType;
		device->crmVersion = crmRecVersion;
		device->crmDeviceID = highest + 1;
		Enqueue((QElemPtr)device, devices);
	}
	pthread_mutex_unlock(&lock);
}

static StringHandle set_name(struct name *name, const char *text)
{
	rt_mac_set_text(name->text, text, strlen(text));
	name->master = name->text;
	return &name->master;
}

static void add_port(unsigned int slot, const struct rt_mac_port *port)
{
	struct device *device = rt_low_alloc(sizeof(*device));
	char name[RT_MAC_DRIVER_NAME_MAX];
	CRMSerialPtr serial;

	if (!device)
		return;
	serial = &device->serial;
	serial->version = curCRMSerRecVers;
	serial->inputDriverName = set_name(&device->input, rt_mac_driver_name(2 * slot, name));
	serial->outputDriverName = set_name(&device->output, rt_mac_driver_name(2 * slot + 1, name));
	serial->name = set_name(&device->name, port->name);
	serial->ratedSpeed = port->top_rate;
	serial->maxSpeed = port->top_rate;
	device->record.crmDeviceType = crmSerialDevice;
	device->record.crmAttributes = (long)serial;
	install(&device->record);
}

static void list_ports(void)
{
	struct rt_mac_port port;

	devices = rt_low_alloc(sizeof(*devices));
	for (unsigned int slot = 0; devices && slot < RT_MAC_PORTS; slot++)
		if (rt_mac_find_port(slot, &port))
			add_port(slot, &port);
}

/* The other calls make this one too: on a Mac, some other program usually had. */
CRMErr InitCRM(void)
{
	pthread_once(&once, list_ports);
	if (!devices)
		return rt_mac_refuse(crmGenericError, "out of memory");
	return crmNoErr;
}

short CRMGetCRMVersion(void)
{
	return curCRMVersion;
}

QHdrPtr CRMGetHeader(void)
{
	InitCRM();
	return devices;
}

CRMRecPtr CRMSearch(const void *request)
{
	const CRMRec *after = request;
	CRMRecPtr device;

	if (!after || InitCRM())
		return NULL;
	pthread_mutex_lock(&lock);
	for (device = first(); device; device = (CRMRecPtr)device->qLink)
		if (device->crmDeviceType == after->crmDeviceType &&
		    device->crmDeviceID > after->crmDeviceID)
			break;
	pthread_mutex_unlock(&lock);
	return device;
}

void CRMInstall(void *device)
{
	if (!device)
		rt_mac_missing("the device");
	else if (!InitCRM())
		install(device);
}

OSErr CRMRemove(void *device)
{
	OSErr err = InitCRM();

	if (err)
		return err;
	pthread_mutex_lock(&lock);
	err = Dequeue(device, devices);
	pthread_mutex_unlock(&lock);
	return err;
}
